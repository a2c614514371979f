//! Finds the items that lack their separator. Only a master can tell them from bare items and from more of a value.

use inicheck_core::internal::{Effort, LineRange, RawItem, Separator};
use inicheck_core::text::{is_space, trim};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Identifier, Severity, Span};

use super::gather::Gatherer;
use super::state::Source;
use crate::schema::is_misspelling;
use crate::schema::name_table::Spelled;
use crate::schema::typed_entry::TypedEntry;

/// The most words that a name is looked for in.
const MOST_WORDS: usize = 5;

/// An item and the name that it stands for, if that is not what is written.
type Found<'a> = (RawItem, Option<&'a Identifier>);

impl<'a> Gatherer<'a> {
    /// Places a bare item, or one of several lines.
    pub(crate) fn place_unseparated(&mut self, section: usize, raw: RawItem) {
        let (text, lines) = (self.inputs.document.text(), &self.inputs.document.tree().lines);
        let mut current: Found<'a> = (raw, None);
        if let Some(found) = self.split_secret_of_pattern(section, raw) {
            current = (found, None);
        } else if raw.is_bare() && !self.knows(section, raw.name.of(text)) {
            current = self.split(section, raw.name, "").unwrap_or(current);
            if current.0.is_bare() && self.follows_secret(section, raw) {
                self.state.secrets.push(raw.name);
            }
        } else if self.has_secret_in_name(raw) && !self.knows(section, raw.name.of(text)) {
            let found = self.split(section, raw.name.to(raw.value), "");
            current =
                found.map_or(current, |(found, meant)| (RawItem { continuation: raw.continuation, ..found }, meant));
        }
        for position in
            (raw.continuation.start..raw.continuation.end).filter(|&position| lines[position as usize].is_loose())
        {
            let line = lines[position as usize].span;
            let current_name = current.0.name.of(text);
            if self.knows(section, line.of(text)) {
                self.warn_of_swallowed_item(section, line, current_name);
            } else if let Some((next, meant)) = self.split(section, line, current_name) {
                current.0.continuation.end = position;
                self.place_found(section, current);
                current =
                    (RawItem { continuation: LineRange { start: position + 1, ..raw.continuation }, ..next }, meant);
            }
        }
        self.place_found(section, current);
    }

    /// `password c2VjcmV0==` has a separator, but only within the password.
    #[inline]
    pub(crate) fn has_secret_in_name(&self, raw: RawItem) -> bool {
        let (master, text) = (self.inputs.master, self.inputs.document.text());
        master.has_secrets()
            && raw.separator == Separator::Equals
            && text[raw.name.end()..].starts_with('=')
            && raw
                .name
                .of(text)
                .split_once(is_space)
                .is_some_and(|(first, _)| master.is_like_a_secret(&master.naming.item(first)))
    }

    /// A pattern for the names of passwords would take all of `bob hunter2` for a name.
    fn split_secret_of_pattern(&mut self, section: usize, raw: RawItem) -> Option<RawItem> {
        let line = raw.name.of(self.inputs.document.text());
        let (name, value) = line.split_once(is_space).filter(|_| raw.is_bare())?;
        self.entry_of(section, line).filter(|typed| typed.traits.is_secret && !typed.is_named())?;
        Some(self.without_separator(section, (name, trim(value)), None, format!("write `{name}: ...`")))
    }

    /// Whether a line may be the end of a password that was wrapped, and is not a typo for a name.
    fn follows_secret(&mut self, section: usize, raw: RawItem) -> bool {
        let (master, document) = (self.inputs.master, self.inputs.document);
        let items = &document.tree().items;
        let position = items.partition_point(|item| item.name.start() < raw.name.start());
        let is_just_above = |above: &RawItem| {
            let between = document.text().get(document.tree().value_span(above).end()..raw.name.start());
            between.is_some_and(|between| matches!(between, "\n" | "\r\n"))
        };
        let above = position.checked_sub(1).map(|above| &items[above]).filter(|above| is_just_above(above));
        let is_secret = |above: &RawItem| {
            self.entry_of(section, above.name.of(document.text())).is_some_and(|typed| typed.traits.is_secret)
        };
        above.is_some_and(is_secret) && {
            self.searches += 1;
            let (home, name) = (self.state.sections[section].section_id, self.inputs.name_of(&raw));
            let near = master.nearest_item(home, &name, Effort::after(self.searches));
            !near.is_some_and(|near| is_misspelling(&name, &master.typed_entry(near).name))
        }
    }

    fn place_found(&mut self, section: usize, (raw, meant): Found<'a>) {
        match meant {
            Some(name) => self.place(section, name, Spelled::Elsewhere, raw, Source::File(raw)),
            None => self.place_as_written(section, raw, Source::File(raw)),
        }
    }

    fn entry_of(&self, section: usize, written: &str) -> Option<&'a TypedEntry> {
        let (master, home) = (self.inputs.master, self.state.sections[section].section_id);
        master.find_item_as(home, &master.naming.item(written), Spelled::InFile).map(|id| master.typed_entry(id))
    }

    fn knows(&self, section: usize, written: &str) -> bool {
        self.entry_of(section, written).is_some()
    }

    /// Reads `line` as the name of an item other than `current`, or nearly so, and then a value.
    fn split(&mut self, section: usize, line: Span, current: &str) -> Option<Found<'a>> {
        let (master, text) = (self.inputs.master, line.of(self.inputs.document.text()));
        let home = self.state.sections[section].section_id;
        let is_gap = |c: char| is_space(c) || matches!(c, '：' | '＝');
        let word_ends = text.match_indices(is_gap).map(|(at, _)| at).filter(|&at| !text[..at].ends_with(is_gap));
        let names: Vec<&str> = word_ends.take(MOST_WORDS).map(|at| &text[..at]).collect();
        let is_old = |name: &str| {
            master.changelog.retires(master, &self.state.sections.keys()[section], &master.naming.item(name))
        };
        let exact = names.iter().rev().find(|name| self.knows(section, name) || is_old(name)).map(|name| (*name, None));
        let (name, meant) = exact.or_else(|| {
            let first = *names.first()?;
            self.searches += 1;
            let near = master
                .nearest_item(home, &master.naming.item(first), Effort::after(self.searches))
                .map(|id| &master.typed_entry(id).name);
            match near.filter(|near| is_misspelling(&master.naming.item(first), near)) {
                Some(near) => Some((first, Some(near))),
                // Otherwise the password would be part of a name, and names are shown.
                None => {
                    (current.is_empty() && master.is_like_a_secret(&master.naming.item(first))).then_some((first, None))
                }
            }
        })?;
        let item = meant.map_or_else(|| master.naming.item(name), Identifier::clone);
        let rest = &text[name.len()..];
        let value = trim(rest.trim_start_matches(is_gap));
        if item == master.naming.item(current) || value.is_empty() {
            return None;
        }
        let help = match meant {
            _ if trim(rest).starts_with(is_gap) => "this mark is full-width; type a plain `:` or `=`".to_owned(),
            Some(meant) => format!("did you mean `{meant}: ...`? If this line continues the value above, indent it"),
            None => format!("write `{name}: ...`"),
        };
        Some((self.without_separator(section, (name, value), meant, help), meant))
    }

    /// Reports an item whose separator is missing, and gives it as it was meant.
    fn without_separator(
        &mut self,
        section: usize,
        (name, value): (&str, &str),
        meant: Option<&Identifier>,
        help: String,
    ) -> RawItem {
        let item = meant.map_or_else(|| self.inputs.master.naming.item(name), Identifier::clone);
        let message = format!("{} has no `:` or `=` before its value", shown(name));
        self.note_missing_separator(Severity::Error, section, &item, self.span(name), (message, help));
        let (name, value) = (self.span(name), self.span(value));
        RawItem { name, value, continuation: LineRange::default(), separator: Separator::Colon, commented: false }
    }

    /// A line that is an item's name and nothing else continues the value above, which is rarely what was meant.
    fn warn_of_swallowed_item(&mut self, section: usize, line: Span, current: &str) {
        let (master, name) = (self.inputs.master, line.of(self.inputs.document.text()));
        let find = |name| {
            master
                .find_item(self.state.sections[section].section_id, &master.naming.item(name))
                .map(|id| master.typed_entry(id))
        };
        if find(current).is_none_or(|typed| !typed.entry.is_list()) && find(name).is_some_and(|typed| typed.is_named())
        {
            let message = format!("{} is read as more of the value of {}", shown(name), shown(current));
            let help = "if it is an item, give it a `:` and a value; if not, indent it".to_owned();
            self.note_missing_separator(Severity::Warning, section, &master.naming.item(name), line, (message, help));
        }
    }

    fn note_missing_separator(
        &mut self,
        severity: Severity,
        section: usize,
        item: &Identifier,
        span: Span,
        (message, help): (String, String),
    ) {
        let section = self.state.sections.get_index(section).map_or("", |(name, _)| name.name());
        let finding = Diagnostic::new(severity, Code::MissingSeparator, message).of_item(section, item.name());
        self.state.findings.push(finding.at(span).with_help(help));
    }
}
