//! Reads the entries of a section, its rules, and its `@section` line.

use std::sync::Arc;

use super::DeclarationReader;
use super::properties::Property;
use super::settings::UNKNOWN_POLICIES;
use crate::diagnostic::code::Severity;
use crate::grammar::outline::{OutlineItem, OutlineSection};
use crate::grammar::pairs::Owner;
use crate::master::spec::RULES_SECTION;
use crate::master::spec::RelationSpec;
use crate::master::spec::{EntrySpec, Matcher, NamedEntry, Presence, RuleSpec, SectionSpec};
use crate::text::{is_space, keyword, parse_bool, trim};
use crate::word::Limits;
use crate::wording::shown;

#[rustfmt::skip]
pub const ENTRY_PROPERTIES: &[&str] = &[
    "default", "type", "options", "min", "max", "allow_none", "pattern", "not_pattern", "not_options", "repeat",
    "description", "required", "match", "min_count", "max_count", "min_length", "max_length", "deprecated", "url",
    "exact_case", "allow_empty", "severity", "expected", "fallback", "synonym_of", "keep_case",
];
pub const SECTION_PROPERTIES: &[&str] = &[
    "description",
    "required",
    "match",
    "min_count",
    "max_count",
    "title",
    "unknown_items",
    "repeat",
    "deprecated",
    "url",
    "groups",
    "prefixes",
];
pub const RULE_PROPERTIES: &[&str] = &["check", "when", "message", "severity"];
const SEVERITIES: &[(&str, Severity)] =
    &[("error", Severity::Error), ("warning", Severity::Warning), ("note", Severity::Note)];

impl DeclarationReader<'_> {
    pub(super) fn section(&mut self, outline: &OutlineSection) -> SectionSpec {
        let name = outline.name.of(self.text).into();
        let mut section = SectionSpec { name, site: Some(self.site(outline.name)), ..SectionSpec::default() };
        let holds_rules = keyword(&section.name) == RULES_SECTION;
        for &item in &outline.items {
            match &*keyword(item.name.of(self.clean)) {
                name if holds_rules || name.starts_with("@rule ") => section.relations.extend(self.relation(item)),
                "@section" => self.section_properties(item, &mut section),
                other if other.starts_with('@') => {
                    let help = "did you mean `@section`, or `@rule NAME`?".to_owned();
                    self.refuse(item.name, format!("unknown special item {}", shown(other)), Some(help));
                }
                _ => section.entries.push(self.declaration(item)),
            }
        }
        section
    }

    fn section_properties(&mut self, item: OutlineItem, section: &mut SectionSpec) {
        for property in self.properties(item, Owner::Entry) {
            match property.name.as_str() {
                "title" => section.title = Some(prose(property)),
                "description" => section.description = Some(prose(property)),
                "required" => section.required = self.flag(property).map(Presence::required_if),
                "repeat" => section.repeat = self.flag(property),
                "deprecated" => section.deprecation = deprecation(property),
                "url" => section.url = self.single(property).map(|word| word.text.into()),
                "groups" => section.groups.extend(property.words),
                "prefixes" => section.prefixes.extend(property.words),
                "unknown_items" => section.unknown_items = self.choice(property, UNKNOWN_POLICIES),
                "match" => section.matcher = self.regex(property).map(Matcher::Regex),
                "min_count" => section.count.min = self.count(property),
                "max_count" => section.count.max = self.count(property),
                _ => self.refuse_unknown(&property, "property", SECTION_PROPERTIES),
            }
        }
    }

    fn relation(&mut self, item: OutlineItem) -> Option<Arc<RelationSpec>> {
        let written = item.name.of(self.text);
        let name =
            written.split_once(is_space).filter(|_| written.starts_with('@')).map_or(written, |(_, name)| trim(name));
        let (mut relation, mut check, faults) =
            (RelationSpec { name: name.into(), ..RelationSpec::default() }, None, self.faults.len());
        let properties = self.properties(item, Owner::Entry);
        self.note_repeated_properties(&properties);
        for property in properties {
            match property.name.as_str() {
                "check" => check = self.single(property),
                "when" => relation.when = self.single(property),
                "message" => relation.message = Some(prose(property)),
                "severity" => relation.severity = self.choice(property, SEVERITIES),
                _ => self.refuse_unknown(&property, "property", RULE_PROPERTIES),
            }
        }
        if check.is_none() && self.faults.len() == faults {
            self.refuse(
                item.name,
                format!("the rule {} has no `check`", shown(name)),
                Some("write it like `check = \"min <= max\"`".to_owned()),
            );
        }
        Some(Arc::new(RelationSpec { check: check?, ..relation }))
    }

    /// Most entries of a large master are `type = …` and no more, in a few variants that are each read once.
    fn declaration(&mut self, item: OutlineItem) -> NamedEntry {
        let body = item.body.of(self.clean);
        let is_type_alone = body.len() < 40 && body.starts_with(" type = ") && !body.contains([',', '\n']);
        if let Some(spec) = is_type_alone.then(|| self.plain_entries.get(body)).flatten() {
            return NamedEntry {
                name: item.name.of(self.text).into(),
                site: Some(self.site(item.name)),
                spec: spec.clone(),
            };
        }
        let faults = self.faults.len();
        let declaration = NamedEntry::from(self.entry(item));
        if is_type_alone && self.faults.len() == faults {
            self.plain_entries.insert(body, declaration.spec.clone());
        }
        declaration
    }

    fn entry(&mut self, item: OutlineItem) -> EntrySpec {
        let name = item.name.of(self.text).into();
        let mut entry = EntrySpec { name, site: Some(self.site(item.name)), ..EntrySpec::default() };
        let (mut type_name, mut limits) = (None, None::<Limits>);
        let properties = self.properties(item, Owner::Entry);
        self.note_repeated_properties(&properties);
        for property in properties {
            match property.name.as_str() {
                "default" => (entry.default, entry.has_bracketed_default) = (property.words, property.is_list),
                "type" => type_name = self.single(property),
                "description" => entry.description = prose(property),
                "options" => limits.get_or_insert_default().options = property.words,
                "not_options" => limits.get_or_insert_default().not_options = property.words,
                "min" => limits.get_or_insert_default().min = self.single(property).filter(|word| !word.is("none")),
                "max" => limits.get_or_insert_default().max = self.single(property).filter(|word| !word.is("none")),
                "pattern" => limits.get_or_insert_default().pattern = self.regex(property),
                "not_pattern" => limits.get_or_insert_default().not_pattern = self.regex(property),
                "min_length" => limits.get_or_insert_default().min_length = self.count(property),
                "max_length" => limits.get_or_insert_default().max_length = self.count(property),
                "exact_case" => limits.get_or_insert_default().exact_case = self.flag(property) == Some(true),
                "expected" => limits.get_or_insert_default().expected = Some(prose(property)),
                "deprecated" => entry.deprecation = deprecation(property),
                "url" => entry.url = self.single(property).map(|word| word.text.into()),
                "keep_case" => entry.keeps_case = self.flag(property) == Some(true),
                "synonym_of" => entry.synonym_of = property.words,
                "severity" => entry.severity = self.choice(property, SEVERITIES),
                "fallback" => entry.is_fallback = self.flag(property) == Some(true),
                "allow_empty" => entry.allow_empty = self.flag(property) == Some(true),
                "allow_none" => entry.allow_none = self.flag(property),
                "required" => entry.required = Presence::required_if(self.flag(property) == Some(true)),
                "repeat" => entry.repeat = self.flag(property).unwrap_or(false),
                "match" => entry.matcher = self.regex(property).map(Matcher::Regex),
                "min_count" => entry.count.min = self.count(property),
                "max_count" => entry.count.max = self.count(property),
                _ => self.refuse_unknown(&property, "property", ENTRY_PROPERTIES),
            }
        }
        let limits = limits.map(|limits| RuleSpec::Limits(Arc::new(limits)));
        entry.rules = type_name.map(RuleSpec::Type).into_iter().chain(limits).collect();
        entry
    }
}

/// `true` gives no reason.
fn deprecation(property: Property) -> Option<String> {
    let text = prose(property);
    parse_bool(&text).map_or(Some(text), |is_deprecated| is_deprecated.then(String::new))
}

fn prose(mut property: Property) -> String {
    property.words.pop().map(|word| word.text.into_string()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::grammar::{LATER_PROPERTIES, LEADING_PROPERTIES, PROPERTIES};

    use super::*;

    #[test]
    fn the_grammar_knows_exactly_these_properties() {
        let own = BTreeSet::from_iter([ENTRY_PROPERTIES, SECTION_PROPERTIES, RULE_PROPERTIES].concat());
        assert_eq!(own, [PROPERTIES, LATER_PROPERTIES, LEADING_PROPERTIES].concat().into_iter().collect());
    }
}
