//! Reads the entries of a section, its rules, and its `@section` line.

use std::sync::Arc;

use super::DeclarationReader;
use super::properties::Property;
use crate::grammar::Format;
use crate::grammar::outline::{OutlineItem, OutlineSection};
use crate::grammar::pairs::Owner;
use crate::master::keywords::{self, EntryDraft, MOST_CLAUSES, Role, RuleDraft};
use crate::master::spec::{Clause, ClauseKind, EntrySpec, NamedEntry, RULES_SECTION, RelationSpec, SectionSpec};
use crate::place::lines::line_start;
use crate::place::span::Span;
use crate::text::{is_space, keyword, trim};
use crate::wording::shown;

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
                _ => {
                    self.note_indented_entry(item, section.entries.last());
                    section.entries.push(self.declaration(item));
                }
            }
        }
        section
    }

    /// A line of a description that starts with `words:` takes the properties below it away from their entry.
    fn note_indented_entry(&mut self, item: OutlineItem, before: Option<&NamedEntry>) {
        let is_described = |entry: &&NamedEntry| self.format == Format::Two && !entry.spec.description.is_empty();
        let Some(site) = before.filter(is_described).and_then(|entry| entry.site) else { return };
        let column = |name: Span| name.start() - line_start(self.text, name.start());
        // A name in quotes starts one column later.
        if column(item.name) > column(site.span) + usize::from(item.name.of(self.text).contains(':')) {
            let message = format!("{} is indented, but starts a new entry", shown(item.name.of(self.text)));
            self.remark(item.name, message, "if it is part of the description above, put that in triple quotes");
        }
    }

    fn section_properties(&mut self, item: OutlineItem, section: &mut SectionSpec) {
        for property in self.properties(item, Owner::Entry) {
            if let Some((set, value)) = self.look_up(property, Role::Section, |keyword| &keyword.section) {
                set(section, value);
            }
        }
    }

    pub(super) fn relation(&mut self, item: OutlineItem) -> Option<Arc<RelationSpec>> {
        let written = item.name.of(self.text);
        let name =
            written.split_once(is_space).filter(|_| written.starts_with('@')).map_or(written, |(_, name)| trim(name));
        let spec = RelationSpec { name: name.into(), site: Some(self.site(item.name)), ..RelationSpec::default() };
        let mut rule = RuleDraft { spec, check: None };
        let (mistakes, properties) = (self.mistakes.len(), self.properties(item, Owner::Entry));
        self.note_repeated_properties(&properties);
        for property in properties {
            if let Some((set, value)) = self.look_up(property, Role::Rule, |keyword| &keyword.rule) {
                set(&mut rule, value);
            }
        }
        if rule.check.is_none() && self.mistakes.len() == mistakes {
            self.refuse(
                item.name,
                format!("the rule {} has no `check`", shown(name)),
                Some("write it like `check = \"min <= max\"`".to_owned()),
            );
        }
        Some(Arc::new(RelationSpec { check: rule.check?, ..rule.spec }))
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
        let mistakes = self.mistakes.len();
        let declaration = NamedEntry::from(self.entry(item));
        if is_type_alone && self.mistakes.len() == mistakes {
            self.plain_entries.insert(body, declaration.spec.clone());
        }
        declaration
    }

    pub(super) fn entry(&mut self, item: OutlineItem) -> EntrySpec {
        let mut draft = EntryDraft::default();
        (draft.spec.name, draft.spec.site) = (item.name.of(self.text).into(), Some(self.site(item.name)));
        draft.spec.format = self.format;
        let properties = self.properties(item, Owner::Entry);
        properties.chunk_by(|_, next| !starts_clause(next)).for_each(|part| self.note_repeated_properties(part));
        self.refuse_empty_clauses(&properties);
        for property in properties {
            if starts_clause(&property) && draft.spec.clauses().len() == MOST_CLAUSES {
                self.refuse(property.name_span, format!("this is past the limit of {MOST_CLAUSES} clauses"), None);
                break;
            }
            match draft.spec.about.as_mut().and_then(|about| Arc::make_mut(&mut about.clauses).last_mut()) {
                Some(clause) if !starts_clause(&property) => self.add_to_clause(clause, property),
                _ => {
                    if let Some((set, value)) = self.look_up(property, Role::Entry, |keyword| &keyword.entry) {
                        set(&mut draft, value);
                    }
                }
            }
        }
        draft.finish()
    }

    /// `option = [a b]` by itself is a typo of `options`, and must not turn that check off.
    fn refuse_empty_clauses(&mut self, properties: &[Property]) {
        for part in properties.chunk_by(|_, next| !starts_clause(next)) {
            if let [start] = part
                && starts_clause(start)
            {
                let help = if start.name == "option" {
                    "did you mean `options`?"
                } else {
                    "add the properties that change there"
                };
                let message = format!("no property follows `{}`, which starts a clause", start.name);
                self.refuse(start.name_span, message, Some(help.to_owned()));
            }
        }
    }

    fn add_to_clause(&mut self, clause: &mut Clause, property: Property) {
        let Some(keyword) = keywords::find(Role::Entry, &property.name) else {
            return self.refuse_unknown(&property, Role::Entry);
        };
        let start = clause.kind.name();
        if !clause.kind.properties().split(' ').any(|name| name == keyword.name) {
            let help = match clause.kind {
                ClauseKind::Option if clause.properties.is_empty() => "did you mean `options`?".to_owned(),
                _ => format!("if it is about the whole entry, put it before `{start}`"),
            };
            let message = format!("`{}` is not allowed in a clause that starts with `{start}`", keyword.name);
            return self.refuse(property.name_span, message, Some(help));
        }
        let value = self.value(property, keyword.form);
        clause.properties.extend(value.map(|value| (keyword.name, value.words, value.is_list)));
    }
}

fn starts_clause(property: &Property) -> bool {
    [ClauseKind::Option, ClauseKind::From].iter().any(|kind| property.name == kind.name())
}
