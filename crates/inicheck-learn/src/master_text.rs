//! Writes what was learned as a master.

use std::fmt::Write;

use indexmap::IndexMap;
use inicheck::wording::counted;
use inicheck::{Dialect, Error, GLOBAL_SECTION, MasterConfig};

use crate::family::Family;
use crate::fit::{self, DEFINITIONS};
use crate::names::exact_pattern;
use crate::{Hint, Learned, Rule};

const ANY_SECTION: &str = "@any";

impl Learned {
    /// The text of an ordinary master, for a person to go on editing.
    pub fn master_text(&self) -> String {
        write(self)
    }

    /// That master, compiled.
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn master(&self) -> Result<MasterConfig, Error> {
        MasterConfig::builder().text("the learned master", self.master_text()).build()
    }
}

fn write(learned: &Learned) -> String {
    let mut text = format!(
        "# Learned by inilearn from {}. Edit it as you would any master.\n\
         # Support is the share of files that have an item; confidence is the share of those in which its type holds.\n\n\
         [@inicheck]\nunknown_items: similar\nunknown_sections: similar\n",
        counted(learned.files, "file")
    );
    text += if learned.folds_dashes { "fold_dashes: true\n" } else { "" };
    if learned.dialect != Dialect::default() {
        text += &format!("dialect: {}\n", learned.dialect);
    }
    text += if learned.allows_placeholders { "placeholders: true\n" } else { "" };
    let used = learned.rules.iter().map(|rule| rule.types).chain(learned.families.iter().map(|family| family.types));
    let used = used.fold(0, |all, types| all | types);
    let definitions: String = DEFINITIONS.iter().filter(|(one, _)| used & one != 0).map(|(_, text)| *text).collect();
    if !definitions.is_empty() {
        text += &format!("\n[@types]\n{definitions}");
    }

    let is_pooled = learned.rules.iter().any(|rule| rule.section.is_none());
    let names = is_pooled
        .then_some(ANY_SECTION)
        .into_iter()
        .chain(learned.sections.iter().map(String::as_str).filter(|name| *name != ANY_SECTION));
    let mut sections: IndexMap<&str, Vec<&Rule>> = names.map(|name| (name, Vec::new())).collect();
    for rule in &learned.rules {
        sections.get_mut(rule.section().unwrap_or(ANY_SECTION)).into_iter().for_each(|rules| rules.push(rule));
    }
    let mut hints: IndexMap<&str, IndexMap<&str, Vec<&Hint>>> = IndexMap::default();
    for hint in &learned.hints {
        hints.entry(hint.section().unwrap_or(ANY_SECTION)).or_default().entry(hint.item()).or_default().push(hint);
    }
    let pooled: IndexMap<&str, &Rule> =
        learned.rules.iter().filter(|_| is_pooled).map(|rule| (rule.item(), rule)).collect();

    for (position, (name, mut rules)) in sections.into_iter().enumerate() {
        let mut hints = hints.swap_remove(name).unwrap_or_default();
        let is_special = name == GLOBAL_SECTION || name == ANY_SECTION;
        match pattern(name) {
            _ if is_special || is_plain(name) && !name.contains("recipe") => text += &format!("\n[{name}]\n"),
            Some(pattern) if !rules.is_empty() => {
                text += &format!("\n[odd name {position}]\n@section: match = \"{pattern}\"\n")
            }
            _ => continue,
        }
        rules.sort_by_key(|rule| !rule.is_supported);
        let first_rare = rules.iter().position(|rule| !rule.is_supported);
        for (position, rule) in rules.into_iter().enumerate() {
            if first_rare == Some(position) {
                text += "\n# Too rare to be sure of. They are listed so that they are not taken for typos.\n";
            }
            entry(&mut text, position, rule, &hints.swap_remove(rule.item()).unwrap_or_default());
        }
        // An entry of `[@any]` cannot be required in one section, so that section gets a copy.
        for (item, hint) in
            hints.iter().filter(|(item, _)| is_plain(item)).filter_map(|(item, hints)| Some((item, hints.first()?)))
        {
            let type_name = pooled.get(item).map_or("rawstring", |rule| rule.type_name());
            let _ = writeln!(text, "# {item}: type = {type_name}, {}  # {}", hint.properties, hint.reason);
        }
        if name == ANY_SECTION && !learned.families.is_empty() {
            text += "\n# For names that no file has had, and that end like those of numbers.\n";
            learned.families.iter().for_each(|each| family(&mut text, each));
        }
        for relation in learned.relations.iter().filter(|relation| relation.section == name) {
            let _ = writeln!(text, "# @rule {}: {}  # {}", relation.name, relation.properties, relation.reason);
        }
    }
    text
}

fn family(text: &mut String, Family { word, types, keys }: &Family) {
    let (type_name, keys) = (fit::type_name(*types), counted(*keys, "key"));
    let _ = writeln!(
        text,
        "any other {word}: match = \".*[-_. ]{word}\", fallback = true, type = {type_name}, allow_empty = true, \
         description = Like {keys}"
    );
}

fn entry(text: &mut String, position: usize, rule: &Rule, hints: &[&Hint]) {
    let start = match pattern(&rule.item) {
        _ if is_plain(&rule.item) => format!("{}:", rule.item),
        Some(pattern) if rule.is_supported => format!("odd name {position}: match = \"{pattern}\","),
        _ => return,
    };
    let options = [
        (rule.repeats, ", repeat = true"),
        (rule.allows_empty, ", allow_empty = true"),
        (rule.refuses_exponents, ", not_pattern = \"[0-9]+[eE][0-9]+\""),
    ];
    let options: String = options.iter().filter(|(holds, _)| *holds).map(|(_, text)| *text).collect();
    let properties = format!("type = {}{options}", rule.type_name);
    let figures = format!(
        "Support {:.1}% ({}), confidence {:.1}%",
        rule.support * 100.0,
        counted(rule.files, "file"),
        rule.confidence * 100.0
    );
    if !rule.is_supported {
        let _ = writeln!(text, "{start} {properties}, description = {figures}");
        return;
    }
    let _ = writeln!(text, "\n{start}\n    {properties},");
    for hint in hints {
        let _ = writeln!(text, "    # {},  # {}", hint.properties, hint.reason);
    }
    let _ = writeln!(text, "    description = {figures}");
}

/// Whether a master can hold the name as it is.
fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric() || "_-.".contains(c))
        && name.chars().all(|c| c.is_alphanumeric() || "_-. /+".contains(c))
        && name.len() <= 200
}

fn pattern(name: &str) -> Option<String> {
    (1..=200).contains(&name.len()).then(|| exact_pattern(name))
}
