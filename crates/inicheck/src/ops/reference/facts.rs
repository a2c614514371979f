//! What there is to say about a section or an entry, as labels and plain texts.

use inicheck_core::master::spec::{ANY_SECTION, Count, Matcher};
use inicheck_core::{GLOBAL_SECTION, Identifier, Severity, Target, Unknown};

use super::versions;
use crate::schema::Schema;
use crate::schema::relation::{ItemName, Relation};
use crate::schema::section::Section;
use crate::schema::type_rule::TypeRule;
use crate::schema::type_words;
use crate::schema::typed_entry::TypedEntry;

pub(crate) type Facts = Vec<(&'static str, String)>;

pub(crate) const LINK: &str = "Link";

pub(crate) fn of_section(master: &Schema, section: &Section) -> Facts {
    let meaning = match section.name() {
        GLOBAL_SECTION => Some("above the first header"),
        ANY_SECTION if master.subscripted.is_some() => Some("in the brackets of the names that a section lists"),
        ANY_SECTION => Some("in every section"),
        _ => None,
    };
    let unknown = section.spec.unknown_items.map(|policy| match policy {
        Unknown::Error => "errors",
        Unknown::Warning => "warnings",
        Unknown::Similar => "allowed, unless they are close to a known name",
        _ => "allowed",
    });
    let mut facts = Facts::from_iter(meaning.map(|meaning| ("These items appear", meaning.to_owned())));
    facts.extend(of_names(section.spec.matcher.as_ref(), section.is_required(), &section.spec.count));
    facts.extend(
        master.is_optional(section).then(|| ("Required", "no; without it, its defaults do not apply".to_owned())),
    );
    facts.extend(section.repeats().then(|| ("Repeats", "each header starts a section of its own".to_owned())));
    facts.extend(unknown.map(|unknown| ("Other items", unknown.to_owned())));
    let prefixes = Vec::from_iter(section.spec.prefixes.iter().map(|prefix| prefix.text.as_str())).join(", ");
    facts.extend((!prefixes.is_empty()).then_some(("Prefixes", prefixes)));
    let outer = Vec::from_iter(master.outer_names(Some(section.id))).join(", ");
    facts.extend((!outer.is_empty()).then_some(("Names with brackets", outer)));
    facts.extend(section.lifetime.as_ref().map(|lifetime| (versions::LABEL, lifetime.in_words())));
    facts.extend(section.spec.deprecation.as_deref().map(deprecation));
    facts.extend(section.url().map(|url| (LINK, url.to_owned())));
    facts.extend(master.relations_of(section.id).map(of_relation));
    facts
}

/// The same, with the rules across sections that name it.
pub(crate) fn of_section_in(master: &Schema, section: &Section) -> Facts {
    let names_it = |relation: &&Relation| {
        let mut names = relation.sections.iter().chain(relation.items.iter().flat_map(|name| &name.section));
        names.any(|name| *name == section.name)
    };
    of_section(master, section).into_iter().chain(master.relations.iter().filter(names_it).map(of_relation)).collect()
}

pub(crate) fn of_entry(master: &Schema, targets: &[Target], section: Option<u32>, whole: &TypedEntry) -> Facts {
    let targets = master.targets_of(section, targets);
    let typed = whole.last_variant(&targets);
    let entry = &typed.entry;
    let joined = |texts: &mut dyn Iterator<Item = &str>| {
        Some(texts.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
    };
    let shown = |text: String| master.shown_text(typed, &text).into_owned();
    let lacking = if typed.spec.has_empty_default() && entry.is_list() { "an empty list" } else { "None" };
    let default = joined(&mut entry.default())
        .map(shown)
        .or_else(|| versions::default(whole, &targets).map(shown))
        .or_else(|| master.knows_default(typed).then(|| lacking.to_owned()));
    let is_from_code = typed
        .rule
        .any_source(&mut |rule| matches!(rule, TypeRule::Test(..) | TypeRule::Not(..) | TypeRule::All(_)))
        || matches!(&*typed.rule, TypeRule::Any(rules) if rules.iter().any(|rule| !matches!(**rule, TypeRule::Type(..))));
    let mut options = versions::options(whole, &targets);
    // The rule below names those of the alternatives.
    options.truncate(if entry.options().len() > 0 || master.is_from_ready_master(typed) { options.len() } else { 0 });
    let facts = [
        ("Type", Some(type_of(master, typed))),
        ("Default", default),
        (
            "Options",
            joined(&mut options.into_iter()).map(|options| if entry.is_secret() { shown(options) } else { options }),
        ),
        ("Forbidden", joined(&mut entry.not_options())),
        ("Min", versions::bound(whole, &targets, |variant| variant.entry.min())),
        ("Max", versions::bound(whole, &targets, |variant| variant.entry.max())),
        ("Min length", entry.min_length().map(|length| length.to_string())),
        ("Max length", entry.max_length().map(|length| length.to_string())),
        ("Pattern", entry.pattern().map(str::to_owned)),
        ("Forbidden pattern", entry.not_pattern().map(str::to_owned)),
        ("Rule", (is_from_code && !master.is_from_ready_master(typed)).then(|| typed.rule.describe())),
        ("None", (!entry.allows_none()).then(|| "not allowed".to_owned())),
        ("Synonym of", joined(&mut typed.spec.synonym_of.iter().map(|other| other.text.as_str()))),
        ("Repeats", entry.repeats().then(|| "repeated lines add up to a list".to_owned())),
    ];
    let facts = facts.into_iter().filter_map(|(label, text)| Some((label, text?)));
    let link =
        master.url_of(section, typed, typed.name.spelling()).filter(|_| typed.is_named() || typed.spec.url.is_some());
    let facts = facts.chain(of_names(typed.spec.matcher.as_ref(), entry.is_required(), &typed.spec.count));
    let facts = facts.chain(versions::facts(whole, &targets));
    facts.chain(entry.deprecation().map(deprecation)).chain(link.map(|link| (LINK, link))).collect()
}

/// What one value is, if the master has words for that. The names of a ready master's types mean nothing to its users.
pub(crate) fn type_words(master: &Schema, typed: &TypedEntry) -> Option<String> {
    let built_in = || master.is_from_ready_master(typed).then(|| type_words::in_words(&typed.rule));
    typed.type_words.as_deref().map(str::to_owned).or_else(built_in)
}

pub(crate) fn type_of(master: &Schema, typed: &TypedEntry) -> String {
    match type_words(master, typed) {
        Some(words) if typed.splits_commas => format!("a list, in which each element is {words}"),
        Some(words) => words,
        None => [typed.entry.type_name(), if typed.splits_commas { " list" } else { "" }].concat(),
    }
}

fn of_names(
    matcher: Option<&Matcher>,
    is_required: bool,
    count: &Count,
) -> impl Iterator<Item = (&'static str, String)> {
    let names = matcher.map(|matcher| match matcher {
        Matcher::Regex(pattern) => format!("any that matches {}", pattern.text),
        Matcher::Cased(_) => "exactly this one, in this case".to_owned(),
        Matcher::Custom(_) => "any that the program accepts".to_owned(),
    });
    let facts = [
        ("Names", names),
        ("Required", is_required.then(|| "yes".to_owned())),
        ("Count", count.is_set().then(|| count.describe())),
    ];
    facts.into_iter().filter_map(|(label, text)| Some((label, text?)))
}

/// The rules that name an item, wherever they are declared.
pub(crate) fn rules_naming(master: &Schema, section: Option<u32>, item: &Identifier) -> Facts {
    let is_here = |name: &ItemName, home: Option<u32>| {
        name.section.as_ref().map_or(home == section || home == master.any, |own| master.find_section(own) == section)
    };
    let ids = 0..master.sections.len() as u32;
    let declared = ids.flat_map(|id| master.relations_of(id).map(move |relation| (relation, Some(id))));
    let all = declared.chain(master.relations.iter().map(|relation| (relation, None)));
    all.filter(|(relation, home)| relation.items.iter().any(|name| name.item == *item && is_here(name, *home)))
        .map(|(relation, _)| of_relation(relation))
        .collect()
}

pub(crate) fn of_relation(relation: &Relation) -> (&'static str, String) {
    let spec = &relation.spec;
    let severity =
        spec.severity.filter(|severity| *severity != Severity::Error).map(|severity| format!(" (a {severity})"));
    let message = spec.message.as_ref().map(|message| format!(". {message}"));
    (
        "Rule",
        format!(
            "{}{}: {}{}",
            spec.name,
            severity.unwrap_or_default(),
            relation.sentence.replace('`', ""),
            message.unwrap_or_default()
        ),
    )
}

fn deprecation(reason: &str) -> (&'static str, String) {
    ("Deprecated", if reason.is_empty() { "yes" } else { reason }.to_owned())
}
