//! An outline that some configs pass.

use indexmap::IndexMap;
use inicheck::wording::{listed, shown};
use inicheck::{Code, Document, Error, GLOBAL_SECTION, MasterConfig, Severity, is_master};

use super::annotated::{self, Header, Item};
use super::guess::{self, Evidence};
use super::outline::{Declaration, Outline, refusal};

/// The lines of each item, with their files.
type Items<'a> = IndexMap<String, Vec<(&'a str, &'a Item)>>;

pub(super) fn outline(configs: &[Document]) -> Result<Outline, Error> {
    let Some(first) = configs.first() else {
        return Err(refusal("there is no config to make a master from".to_owned()));
    };
    configs.iter().try_for_each(check_syntax)?;
    let (options, naming) = (first.read_options(), first.naming());
    let files =
        Vec::from_iter(configs.iter().map(|config| (config.name(), annotated::read(config, options, false).headers)));
    let mut sections = IndexMap::<String, (Vec<(&str, &Header)>, Items<'_>)>::new();
    for (file, header) in files.iter().flat_map(|(file, headers)| headers.iter().map(move |header| (*file, header))) {
        if !header.is_active || header.name == GLOBAL_SECTION && !header.items.iter().any(|item| item.is_active) {
            continue;
        }
        let (headers, items) = sections.entry(naming.section(&header.name).key().to_owned()).or_default();
        headers.push((file, header));
        for item in &header.items {
            items.entry(naming.item(&item.name).key().to_owned()).or_default().push((file, item));
        }
    }
    // A commented-out item only lends its description to the line that replaces it.
    sections.values_mut().for_each(|(_, items)| items.retain(|_, lines| lines.iter().any(|(_, item)| item.is_active)));
    let names = listed(Vec::from_iter(configs.iter().map(Document::name)).into_iter(), "and").replace('`', "");
    if sections.values().all(|(_, items)| items.is_empty()) {
        let is_sample = files.iter().flat_map(|(_, headers)| headers).any(|header| !header.items.is_empty());
        let hint = if is_sample { "; to read commented-out items, use `inilearn --from sample`" } else { "" };
        return Err(refusal(format!("there is no item in {names} to make a master from{hint}")));
    }
    let heading = format!(
        "This master was made from {names}. The types are guesses, so check them.\n\
         An entry can also have `default`, `options`, `min`, `max` and `required = true`."
    );
    let mut outline = Outline::new(heading, first.dialect());
    outline.settings.extend(options.settings());
    if configs.iter().any(Document::is_template) {
        outline.set("placeholders", "true");
    }
    for (headers, items) in sections.values() {
        let (file, header) = headers[0];
        let name = naming.section(&header.name);
        let own = &mut outline.section(name.spelling(), &format!("{file}:{}", header.line)).own;
        own.set_text("description", &first_description(headers.iter().map(|(_, header)| &header.prose)));
        items.values().for_each(|lines| outline.add_entry(name.spelling(), entry(lines)));
    }
    Ok(outline)
}

fn check_syntax(config: &Document) -> Result<(), Error> {
    let (name, report) = (config.name(), config.report());
    if is_master(config.text()) {
        return Err(refusal(format!("{name} is a master, and not a config")));
    }
    let message =
        format!("{name} has syntax errors in the dialect {}; fix them, or choose another dialect", config.dialect());
    if report.is_valid() { Ok(()) } else { Err(refusal(message).with_report(report)) }
}

fn entry(lines: &[(&str, &Item)]) -> Declaration {
    let typical = Vec::from_iter(lines.iter().filter(|(_, item)| item.is_active));
    let (file, first) = typical[0];
    let mut entry = Declaration::new(&first.name, format!("{file}:{}", first.line));
    entry.set("type", guess::type_of(&Vec::from_iter(typical.iter().map(|(_, item)| *item)), Evidence::Configs));
    entry.set_text("description", &first_description(lines.iter().map(|(_, item)| &item.prose)));
    entry
}

fn first_description<'a>(prose: impl Iterator<Item = &'a Vec<String>>) -> String {
    prose.map(|prose| prose.join("\n")).find(|text| !text.is_empty()).unwrap_or_default()
}

/// Widens the outline where the configs do not pass its master, and says whether that changed anything.
pub(super) fn widen(outline: &mut Outline, master: &MasterConfig, configs: &[Document]) -> Result<bool, Error> {
    let Some(naming) = configs.first().map(Document::naming) else { return Ok(false) };
    let sections: IndexMap<String, usize> =
        outline.sections.keys().enumerate().map(|(id, name)| (naming.section(name).key().to_owned(), id)).collect();
    let entries: IndexMap<(usize, String), usize> = (outline.sections.values().enumerate())
        .flat_map(|(id, section)| {
            (0..)
                .zip(section.entries.keys())
                .map(move |(position, name)| ((id, naming.item(name).key().to_owned()), position))
        })
        .collect();
    let mut has_changed = false;
    for config in configs {
        let checked = master.load_document(config.clone())?;
        for finding in checked.report().diagnostics().iter().filter(|finding| finding.severity() != Severity::Note) {
            let Some(&id) = finding.section().and_then(|name| sections.get(naming.section(name).key())) else {
                continue;
            };
            let position = finding.item().and_then(|name| entries.get(&(id, naming.item(name).key().to_owned())));
            let section = &mut outline.sections[id];
            let declaration = match position {
                Some(&position) => &mut section.entries[position],
                None if finding.code() == Code::DuplicateSection => &mut section.own,
                None => continue,
            };
            let before = declaration.properties.clone();
            match finding.code() {
                Code::DuplicateItem | Code::DuplicateSection => declaration.set("repeat", true),
                Code::UnexpectedList if declaration.type_name() != "password" => declaration.set("type", "string list"),
                _ if declaration.type_name() != "password" && declaration.type_name() != "string list" => {
                    declaration.set("type", "string")
                }
                _ => {}
            }
            has_changed |= declaration.properties != before;
            if declaration.has("repeat") && !before.contains_key("repeat") {
                let message = format!(
                    "{} is repeated, so the master allows that; if it is a mistake, remove `repeat = true`",
                    shown(&declaration.name)
                );
                outline.note(&format!("{}:{}", config.name(), finding.line().unwrap_or(1)), message);
            }
        }
    }
    Ok(has_changed)
}
