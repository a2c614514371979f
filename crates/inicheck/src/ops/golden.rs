//! A known-good file as a master.

use std::path::Path;

use foldhash::{HashMap, HashSet};
use inicheck_checkers::cast::{float, int};
use inicheck_checkers::{Checker, Context, Problem, Registry, Shape};
use inicheck_core::master::Word;
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::{EntrySpec, NamedEntry, Presence, RuleSpec, SectionSpec};
use inicheck_core::wording::looks_secret;
use inicheck_core::{Code, Document, Error, ErrorKind, Identifier, ReadOptions, Severity, Unknown, Value};

use super::host::syntax_only_master;
use crate::resolve::item::Item;
use crate::schema::sources::Layer;

/// The last alternative of a type: it takes any text, with a warning that it is not what the golden file has.
struct GoldenMismatch(&'static str);

impl Checker for GoldenMismatch {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        Err(Problem::expected(self.0).severity(Severity::Warning).with_value(text))
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }
}

pub(crate) fn layers(path: &Path, options: ReadOptions, registry: &mut Registry) -> Result<Vec<Layer>, Error> {
    let golden = syntax_only_master(options)?.load_document(Document::read(path, options)?)?;
    let report = golden.report();
    if !report.is_valid() {
        let errors = report.filtered(|finding| finding.severity() == Severity::Error);
        return Err(
            Error::new(ErrorKind::Master, format!("the golden file {} has errors", path.display())).with_report(errors)
        );
    }
    registry.insert("@number", GoldenMismatch("a number, as in the golden file"));
    registry.insert("@bool", GoldenMismatch("true or false, as in the golden file"));
    let repeats = report.diagnostics().iter().filter(|finding| finding.code() == Code::DuplicateItem);
    let repeated: HashSet<_> = repeats.map(|finding| (finding.section(), finding.item())).collect();
    let section = |identifier: &Identifier| {
        let name = identifier.name();
        let mut counts: HashMap<&str, usize> = HashMap::default();
        golden.items_in(name).for_each(|item| *counts.entry(item.name()).or_default() += 1);
        let occurrences = golden.occurrences(name).count();
        let entry = |item: Item<'_>| {
            let repeats = item.slot().source.raws().len() > 1 || repeated.contains(&(Some(name), Some(item.name())));
            let entry = entry(&item, repeats);
            NamedEntry::from(if counts[item.name()] < occurrences {
                EntrySpec { required: Presence::Optional, ..entry }
            } else {
                entry
            })
        };
        let entries = golden.items_in(name).map(entry).collect();
        let required = Some(Presence::Expected);
        Layer::Section(Box::new(SectionSpec {
            name: identifier.spelling().into(),
            required,
            entries,
            ..SectionSpec::default()
        }))
    };
    let closed = SettingsSpec { unknown_items: Some(Unknown::Error), ..SettingsSpec::default() };
    // Each section already has the items that it inherits.
    let inherited = golden.document().rules().inherited_section;
    let is_inherited = |name: &str| inherited.is_some_and(|inherited| inherited.eq_ignore_ascii_case(name));
    let names = golden
        .state
        .sections
        .keys()
        .filter(|key| key.occurrence == 0 && golden.has_section(key.name()))
        .map(|key| &key.name);
    Ok(names.filter(|name| !is_inherited(name.name())).map(section).chain([Layer::Settings(closed)]).collect())
}

fn entry(item: &Item<'_>, repeat: bool) -> EntrySpec {
    let text = if let Value::Text(text) = item.value() { Some(text.as_str()) } else { None };
    let type_name = match text {
        _ if looks_secret(item.name()) => "password",
        // As an int, `1.000` would be warned of.
        Some(text) if !repeat && text.contains('.') && float(text).is_ok() && int(text).is_ok() => "float | @number",
        Some(text) if !repeat && float(text).is_ok() && text.contains(|c: char| c.is_ascii_digit()) => {
            "int | float | @number"
        }
        Some(text) if !repeat && !text.is_empty() && item.config.document().dialect().parse_bool(text).is_some() => {
            "bool | @bool"
        }
        _ => "rawstring",
    };
    EntrySpec {
        name: item.identifier().spelling().into(),
        rules: vec![RuleSpec::Type(Word::new(type_name))],
        // An empty value counts as not given, so it cannot be asked for.
        required: if matches!(text, Some("" | ",")) { Presence::Optional } else { Presence::Expected },
        repeat,
        ..EntrySpec::default()
    }
}
