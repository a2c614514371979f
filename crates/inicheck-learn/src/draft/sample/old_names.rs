//! Settles the old names of a sample that cannot simply be renamed.

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use inicheck::wording::shown;

use crate::draft::outline::{Declaration, Outline, Property};

/// A section and an item, in lower case.
type Path = (String, String);

/// The section and the item of an old name, which is in the entry's own section unless it has a `/`.
fn parts<'a>(section: &'a str, old: &'a str) -> (&'a str, &'a str) {
    old.split_once('/').unwrap_or((section, old))
}

fn path(section: &str, old: &str) -> Path {
    let (section, item) = parts(section, old);
    (section.to_lowercase(), item.to_lowercase())
}

/// An old name that is still in use is left out. One that sets several items becomes a deprecated entry, since a fix
/// that renamed it to one of them would change the others.
pub(super) fn settle(outline: &mut Outline) {
    let (mut current, mut heirs) = (HashSet::default(), IndexMap::<Path, Vec<(String, String, Declaration)>>::new());
    for (section, entry) in
        outline.sections.iter().flat_map(|(name, section)| section.entries.values().map(move |entry| (name, entry)))
    {
        current.insert(path(section, &entry.name));
        let distinct = IndexMap::<Path, &String>::from_iter(
            entry.words("renamed_from").iter().map(|old| (path(section, old), old)),
        );
        for (path, old) in distinct {
            let mut heir = Declaration::new(&entry.name, entry.place.clone());
            heir.set("type", entry.type_name());
            heirs.entry(path).or_default().push((section.clone(), old.clone(), heir));
        }
    }
    if heirs.is_empty() {
        return;
    }
    // The program still reads an item under its old name.
    outline.set("old_names", "warning");
    for (name, section) in &mut outline.sections {
        for entry in section.entries.values_mut() {
            let (Some(Property::List(old_names)), mut seen) =
                (entry.properties.get_mut("renamed_from"), HashSet::default())
            else {
                continue;
            };
            old_names.retain(|old| {
                let path = path(name, old);
                !current.contains(&path) && heirs.get(&path).is_some_and(|heirs| heirs.len() == 1) && seen.insert(path)
            });
            entry
                .properties
                .retain(|property, value| *property != "renamed_from" || *value != Property::List(Vec::new()));
        }
    }
    let spellings = HashMap::from_iter(outline.sections.keys().map(|name| (name.to_lowercase(), name.clone())));
    for (path, heirs) in heirs.iter().filter(|(path, heirs)| current.contains(*path) || heirs.len() > 1) {
        let (section, old, heir) = &heirs[0];
        let new_names =
            Vec::from_iter(heirs.iter().map(|(section, _, heir)| format!("[{section}] {}", heir.name))).join(" and ");
        if current.contains(path) {
            outline.note(
                &heir.place,
                format!(
                    "{} is not made an old name of {new_names}, because the sample still has that item",
                    shown(old)
                ),
            );
            continue;
        }
        let (home, item) = parts(section, old);
        let mut entry = Declaration { name: item.to_owned(), ..heir.clone() };
        entry.set_text("deprecated", &format!("use {new_names} instead"));
        outline.add_entry(spellings.get(&path.0).map_or(home, String::as_str), entry);
        outline.note(
            &heir.place,
            format!("{} is deprecated but not renamed, because it is an old name of {new_names}", shown(old)),
        );
    }
}
