//! An outline from an annotated sample.

mod facts;
mod old_names;
mod oslo;

use indexmap::IndexMap;
use inicheck::text::has_placeholder;
use inicheck::wording::shown;
use inicheck::{Dialect, Document, Error, GLOBAL_SECTION, is_master};

use super::annotated::{self, Annotated, Header, Item};
use super::configspec::is_configspec;
use super::guess::{self, Evidence, is_switch_word};
use super::outline::{ANY_SECTION, Declaration, Outline, refusal};
use crate::corpus::is_a_setting;
use crate::fit::{BOOL, INT};

pub(super) fn outline(sample: &Document) -> Result<Outline, Error> {
    let (file, naming) = (sample.name(), sample.naming());
    check_kind(sample)?;
    let is_oslo = oslo::is_sample(sample.text());
    let has_oslo_syntax = is_oslo && sample.dialect() == Dialect::Auto;
    let options = sample.read_options();
    let Annotated { mut headers, loose_prose } =
        annotated::read(sample, if has_oslo_syntax { options.inline_comments(false) } else { options }, is_oslo);
    let all_items = || headers.iter().flat_map(|header| &header.items);
    check_items(sample, all_items().count())?;
    let evidence = evidence(all_items());
    let is_ours = 2 * all_items().filter(|item| facts::has_facts(&item.prose)).count() > all_items().count();

    let advice = if is_oslo || is_ours { "" } else { " The types are guesses from the defaults, so check them." };
    let mut outline = Outline::new(format!("This master was made from the sample {file}.{advice}"), sample.dialect());
    outline.settings.extend(options.settings());
    // Few samples show every section that their program reads.
    outline.set("unknown_sections", "warning");
    if has_oslo_syntax {
        outline.set("inline_comments", "false");
        outline.set("continuation", "indent");
    }
    if is_ours {
        facts::read_loose_prose(&mut headers, &loose_prose, file, &mut outline);
    }
    let mut sections = IndexMap::<String, Vec<&Header>>::new();
    for header in headers.iter().filter(|header| header.name != GLOBAL_SECTION || !header.items.is_empty()) {
        sections.entry(naming.section(&header.name).key().to_owned()).or_default().push(header);
    }
    for headers in sections.values() {
        let name = naming.section(&headers[0].name);
        add_section(&mut outline, name.spelling(), file, headers, is_ours);
        let mut items = IndexMap::<String, Vec<&Item>>::new();
        for item in headers.iter().flat_map(|header| &header.items) {
            // Our own samples call every pattern of names `NAME`.
            let line = if is_ours && item.name == "NAME" { item.line.to_string() } else { String::new() };
            items.entry(naming.item(&item.name).key().to_owned() + &line).or_default().push(item);
        }
        for lines in items.values() {
            let mut entry = Declaration::new(&lines[0].name, format!("{file}:{}", lines[0].line));
            let prose = lines.iter().map(|line| &line.prose[..]).find(|prose| !prose.is_empty()).unwrap_or_default();
            let text = match () {
                () if is_oslo => oslo::read(prose, name.spelling(), &mut entry, &mut outline),
                () if is_ours => facts::read_item(prose, &mut entry, &mut outline),
                () => prose.join("\n"),
            };
            if !entry.has("type") {
                entry.set("type", guess::type_of(lines, evidence));
                let are_all_active = lines.iter().all(|line| line.is_active);
                let repeats = sample.rules().repeats;
                if distinct_values(lines).len() > 1 && (repeats.add_up() || are_all_active && !repeats.are_refused()) {
                    entry.set("repeat", true);
                }
            }
            let is_example = is_oslo && oslo::has_example_default(prose) || !is_oslo && !is_ours && entry.has("repeat");
            // oslo.config can demand brackets around a list, which no list of ours has.
            if is_oslo && entry.is_list() && lines[0].value.starts_with('[') {
                entry.set("type", "string");
            }
            set_default(&mut entry, lines, is_example, &mut outline);
            entry.set_text("description", &text);
            outline.add_entry(name.spelling(), entry);
        }
    }
    if is_oslo {
        oslo::finish(&mut outline);
    }
    if !is_ours {
        outline.read_none_as_text();
    }
    Ok(outline)
}

fn check_kind(sample: &Document) -> Result<(), Error> {
    let (file, text) = (sample.name(), sample.text());
    let start = text.trim_start_matches('\u{feff}').trim_start();
    let items = || sample.sections().flat_map(|section| section.items());
    let has_only_colons = || !text.contains(['=', '[']) && items().any(|item| item.separator_span().is_some());
    let other_comments = format!("not in the dialect {}, in which some of its comments are items", sample.dialect());
    let kind = match () {
        () if is_master(text) => "already a master",
        () if is_configspec(text) => "a configspec, and not a sample of a config",
        () if start.starts_with('{') => "JSON, and not a sample of a config",
        () if start.starts_with('<') => "XML, and not a sample of a config",
        () if [".yaml", ".yml"].iter().any(|ending| file.ends_with(ending)) => "YAML, and not a sample of a config",
        () if has_only_colons() => "not a sample of a config: it has no header and no `name = value`",
        () if items().any(|item| item.name().starts_with(['#', ';'])) => &other_comments,
        () => return Ok(()),
    };
    Err(refusal(format!("{file} is {kind}")))
}

/// Any text has a few lines that look like items.
fn check_items(sample: &Document, items: usize) -> Result<(), Error> {
    let active = || sample.sections().flat_map(|section| section.items());
    let is_prose = |item: &inicheck::ItemRef<'_>| !is_a_setting(item) || item.name().split(' ').count() > 6;
    let others = active().filter(is_prose).count() + sample.report().errors().count();
    let with_values =
        items.saturating_sub(active().filter(|item| is_a_setting(item) && item.separator_span().is_none()).count());
    match with_values {
        0 => {
            Err(refusal(format!("{} is not a sample of a config: it has no item, commented out or not", sample.name())))
        }
        _ if others >= with_values => {
            Err(refusal(format!("{} is not a sample of a config: most of its lines are not items", sample.name())))
        }
        _ => Ok(()),
    }
}

fn evidence<'a>(items: impl Iterator<Item = &'a Item>) -> Evidence {
    let bools = items.filter(|item| item.fit.is_some_and(|fit| fit & (BOOL | INT) == BOOL));
    let (switch_words, others): (Vec<&Item>, Vec<&Item>) = bools.partition(|item| is_switch_word(&item.value));
    Evidence::Sample { has_switch_words: 8 * switch_words.len() >= others.len() }
}

fn add_section(outline: &mut Outline, name: &str, file: &str, headers: &[&Header], is_ours: bool) {
    let place = format!("{file}:{}", headers[0].line);
    let prose = headers.iter().map(|header| &header.prose[..]).find(|prose| !prose.is_empty()).unwrap_or_default();
    let mut own = outline.section(name, &place).own.clone();
    let text = if is_ours { facts::read_section(prose, &mut own, outline) } else { prose.join("\n") };
    own.set_text("description", &text);
    // Its defaults apply only once a config has its header.
    if headers.iter().all(|header| !header.is_active) && name != ANY_SECTION && !own.has("match") && !own.has("repeat")
    {
        own.set("required", false);
    }
    outline.section(name, &place).own = own;
}

fn distinct_values<'a>(lines: &[&'a Item]) -> indexmap::IndexSet<&'a str> {
    lines.iter().map(|line| line.value.as_str()).collect()
}

/// `is_example` says that the program's real default may be another.
fn set_default(entry: &mut Declaration, lines: &[&Item], is_example: bool, outline: &mut Outline) {
    // A line that is not commented out overrides the default that a commented-out one shows.
    let has_commented = lines.iter().any(|line| !line.is_active);
    let shown_lines = Vec::from_iter(lines.iter().copied().filter(|line| line.is_active != has_commented));
    let values = distinct_values(&shown_lines);
    let is_unset = |value: &&str| value.is_empty() || *value == oslo::NONE || *value == "None" && !entry.has("options");
    if values.iter().all(is_unset) || entry.has("match") {
        return;
    }
    // Only the program can expand a reference to another item or to a variable.
    let is_expanded = |value: &&str| has_placeholder(value) || value.contains("%(") || oslo::has_reference(value);
    let property = if is_example || values.iter().any(is_expanded) { "program_default" } else { "default" };
    match &shown_lines[..] {
        _ if entry.has("repeat") => entry.set_list(property, shown_lines.iter().map(|line| &line.value)),
        [first, ..] if values.len() == 1 && entry.is_list() && first.value == "[]" => entry.set_list(property, [""; 0]),
        [first, ..] if values.len() == 1 && entry.is_list() => entry.set_list(property, &first.elements),
        [first, ..] if values.len() == 1 => entry.set(property, &first.value),
        _ => outline.note(
            &entry.place,
            format!("{} gets no default, because the sample shows several values", shown(&entry.name)),
        ),
    }
}
