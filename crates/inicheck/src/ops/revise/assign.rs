//! A value for an item, and what becomes of the lines that the item has.

use std::fmt;

use inicheck_core::text::unquote;
use inicheck_core::wording::shown;
use inicheck_core::{Document, Error, ErrorKind, Identifier, Value};

use super::lines::{Change, changed, spelled};
use super::scope::Scope;

/// A value for an item, for [`Revision::set`](super::Revision::set). `Debug` leaves the value out.
#[derive(Clone, Copy)]
#[must_use]
pub struct Assignment<'a> {
    item: &'a str,
    text: &'a str,
    mode: Mode,
    is_raw: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Replace,
    ReplaceAll,
    IfAbsent,
    Add,
}

impl<'a> Assignment<'a> {
    /// `text` is to be the item's value, quoted as its dialect needs. If the master calls the item a list, its commas
    /// separate elements. An item with several lines that add up is refused.
    pub fn new(item: &'a str, text: &'a str) -> Self {
        Assignment { item, text, mode: Mode::Replace, is_raw: false }
    }

    /// Leaves an item that is there as it is.
    pub fn if_absent(self) -> Self {
        Assignment { mode: Mode::IfAbsent, ..self }
    }

    /// Adds a line below those of the item, unless one has this value.
    pub fn adding(self) -> Self {
        Assignment { mode: Mode::Add, ..self }
    }

    /// Replaces all lines of the item.
    pub fn replacing_all(self) -> Self {
        Assignment { mode: Mode::ReplaceAll, ..self }
    }

    /// Writes the text with no quotes or escapes, so that `E_ALL & ~E_NOTICE` or `None` keeps its meaning. It still cannot
    /// reach beyond its item.
    pub fn raw(self) -> Self {
        Assignment { is_raw: true, ..self }
    }

    /// The document with the value in it, unless nothing changes.
    pub(super) fn made_in(self, scope: Scope<'_>) -> Result<Option<Document>, Error> {
        let (document, item) = (scope.config.document(), scope.config.naming().item(self.item));
        let (lines, effective) = (scope.lines(&item), scope.effective(&item));
        let literal = if document.rules().interpolates { self.text.replace('%', "%%") } else { self.text.to_owned() };
        let is_there = effective.iter().any(|(_, line)| match self.is_raw {
            true => spelled(line).is_some_and(|written| written == self.text),
            false => line.value().is_some_and(|value| value == literal),
        });
        let replaced = match self.mode {
            Mode::IfAbsent if !lines.is_empty() => return Ok(None),
            Mode::Replace if effective.len() > 1 => {
                let cause = format!(
                    "it has {} lines that add up; add to them (--add), or replace them all (--all)",
                    effective.len()
                );
                return Err(self.refusal(&scope, ErrorKind::Usage, &cause));
            }
            Mode::ReplaceAll if lines.len() > 1 => lines.len(),
            _ if is_there => return Ok(None),
            Mode::Add => 0,
            _ => scope.replaceable(&item),
        };
        let written = self.spelling(&scope, &item, &literal)?;
        let is_vouched_for = self.is_raw || written == self.text && document.dialect().parse_bool(self.text).is_some();
        let change = Change { item: item.clone(), replaced, values: vec![Some(written)] };
        let edited = changed(document, &[(&scope, vec![change])])?;

        // What a value means may depend on the item's name. A new section above the first header is the first one.
        let blocks = scope.blocks.iter().map(|block| block.position()).chain(scope.blocks.is_empty().then_some(0));
        let items = blocks.filter_map(|position| edited.section_at(position)).flat_map(|block| block.items());
        let line = items.filter(|line| scope.config.naming().item(line.name()) == item).last();
        if is_vouched_for || line.and_then(|line| line.value()).is_some_and(|read| read == literal) {
            return Ok(Some(edited));
        }
        Err(self.refusal(&scope, ErrorKind::Unwritable, "it would not read back the same"))
    }

    fn spelling(&self, scope: &Scope<'_>, item: &Identifier, literal: &str) -> Result<String, Error> {
        let (document, known) = (scope.config.document(), scope.typed_entry(item));
        let spell = |text: &str| document.syntax().spell(&Value::from(text));
        let needs_no_quotes = |piece: &str| spell(piece.trim()).is_ok_and(|written| written == piece.trim());
        let is_bool_word =
            |text: &str| text.starts_with(char::is_alphabetic) && document.dialect().parse_bool(text).is_some();
        // With no entry, the old value shows what kind of item it is.
        let old = scope.effective(item).last().and_then(|(_, line)| spelled(line)).unwrap_or_default();
        let is_list = known.map_or(old.contains(',') && unquote(&old).is_none(), |known| known.splits_commas);
        let takes_bools =
            known.map_or(is_bool_word(&old), |known| !known.traits.is_text || known.entry.options().len() > 0);
        // PHP reads a bare `Off` as false, and one in quotes as a word.
        let is_bool = takes_bools && is_bool_word(literal);
        if self.is_raw {
            Ok(self.text.to_owned())
        } else if is_bool || is_list && literal.trim() == literal && literal.split(',').all(needs_no_quotes) {
            Ok(literal.to_owned())
        } else {
            spell(literal).map_err(|cause| self.refusal(scope, ErrorKind::Unwritable, cause))
        }
    }

    fn refusal(&self, scope: &Scope<'_>, kind: ErrorKind, cause: &str) -> Error {
        Error::new(kind, format!("cannot set {} in [{}]: {cause}", shown(self.item), scope.name))
    }
}

impl fmt::Debug for Assignment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Assignment").field("item", &self.item).finish_non_exhaustive()
    }
}
