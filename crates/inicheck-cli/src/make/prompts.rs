//! The words of a question, and of the help for one that was not answered.

use inicheck::wording::{escape_controls, shown};
use inicheck::{GLOBAL_SECTION, MasterConfig, Question, Section};

fn section_of<'m>(master: &'m MasterConfig, question: &Question) -> Option<&'m Section> {
    master.section(question.section_spelling()?)
}

/// What a name is wanted for, and the rule that it must follow.
fn wanted_name(master: &MasterConfig, question: &Question) -> (String, String) {
    let (what, pattern) = match question.entry() {
        Some(entry) => (format!("{} item", shown(entry.spelling())), entry.name_pattern()),
        None => (
            format!("{} section", shown(question.section_spelling().unwrap_or_default())),
            section_of(master, question).and_then(Section::name_pattern),
        ),
    };
    (what, pattern.map_or("fits the master".to_owned(), |pattern| format!("matches {}", shown(pattern))))
}

/// The lines above a question: what the item is for, and why it is needed.
pub(super) fn introduction<'a>(master: &'a MasterConfig, question: &'a Question) -> impl Iterator<Item = &'a str> {
    let of_section = || section_of(master, question).map(Section::description);
    let description = question.entry().map(|entry| entry.description()).or_else(of_section);
    description.into_iter().chain(question.reason()).flat_map(str::lines)
}

/// How to answer a question on the command line.
pub(super) fn how_to_set(master: &MasterConfig, question: &Question) -> String {
    let Some((section, item)) = question.section_spelling().zip(question.item_spelling()) else {
        return how_to_name(master, question);
    };
    let name = if section == GLOBAL_SECTION { item.to_owned() } else { format!("{section}.{item}") };
    let quote = if name.contains(' ') { "'" } else { "" };
    let reason = question.reason().map_or_else(|| format!("{} needs a value", shown(item)), str::to_owned);
    format!("help: {reason}; add `--set {quote}{name}=VALUE{quote}`")
}

fn how_to_name(master: &MasterConfig, question: &Question) -> String {
    let (what, rule) = wanted_name(master, question);
    let entries = || {
        section_of(master, question)
            .into_iter()
            .flat_map(Section::entries)
            .filter(|entry| entry.name_pattern().is_none())
    };
    let target = match question.entry() {
        Some(_) => Some(format!("{}.NAME", question.section_spelling().unwrap_or_default())),
        None => entries()
            .find(|entry| entry.is_required())
            .or(entries().next())
            .map(|entry| format!("NAME.{}", entry.spelling())),
    };
    let remedy = target.map_or("answer the questions".to_owned(), |target| format!("add `--set {target}=VALUE`"));
    format!("help: inimake cannot choose the name of a {what}; {remedy}, with a NAME that {rule}")
}

/// With `has_alternative`, a rule accepts another item instead.
pub(super) fn prompt(master: &MasterConfig, question: &Question, has_alternative: bool) -> String {
    escape_controls(&unescaped_prompt(master, question, has_alternative)).into_owned()
}

fn unescaped_prompt(master: &MasterConfig, question: &Question, has_alternative: bool) -> String {
    if question.asks_for_name() {
        let (what, rule) = wanted_name(master, question);
        let home = question.entry().and(question.section_spelling()).map(|section| format!(" in [{section}]"));
        return format!("A name for a {what}{} ({rule})", home.unwrap_or_default());
    }
    let (Some(section), Some(item), Some(entry)) =
        (question.section_spelling(), question.item_spelling(), question.entry())
    else {
        return "Which of these sections".to_owned();
    };
    let options = (entry.options().len() > 0 && question.choices().is_empty() && !entry.is_secret())
        .then(|| format!("any of {}", Vec::from_iter(entry.options()).join(" ")));
    let facts = [
        master.declaration(section, Some(item)).and_then(|declaration| declaration.shown_type()),
        options,
        entry.min().map(|min| format!("at least {min}")),
        entry.max().map(|max| format!("at most {max}")),
        question.default().map(|default| format!("default: {default}")),
        has_alternative.then(|| "can be skipped if you set another item instead".to_owned()),
        (question.is_optional() && !has_alternative).then(|| "can be skipped".to_owned()),
    ];
    format!("[{section}] {item} ({})", facts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}
