//! A value for an item, and what becomes of the lines that the item has.

use std::collections::BTreeSet;
use std::fmt;

use inicheck_core::text::unquote;
use inicheck_core::wording::{shown, without_logins};
use inicheck_core::{Document, Error, ErrorKind, Identifier, ItemRef, SectionRef, Value};

use super::lines::{Change, ENDS_WITH_BACKSLASH, changed, spelled};
use super::scope::Scope;

/// A name or a value that every dialect reads as it is.
const PLAIN_WORD: &str = "x";

/// A value for an item, for [`Revision::set`](super::Revision::set). `Debug` leaves the value out.
#[derive(Clone, Copy)]
#[must_use]
pub struct Assignment<'a> {
    pub(super) item: &'a str,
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

    /// Does not change an item that is already set.
    pub fn if_absent(self) -> Self {
        Assignment { mode: Mode::IfAbsent, ..self }
    }

    /// Adds a line below the existing lines of the item, unless one of them has this value.
    pub fn adding(self) -> Self {
        Assignment { mode: Mode::Add, ..self }
    }

    /// Replaces all lines of the item, except a line that resets it.
    pub fn replacing_all(self) -> Self {
        Assignment { mode: Mode::ReplaceAll, ..self }
    }

    /// Writes the text with no quotes or escapes, so that `E_ALL & ~E_NOTICE` or `None` keeps its meaning. The text
    /// still cannot affect other items.
    pub fn raw(self) -> Self {
        Assignment { is_raw: true, ..self }
    }

    /// Whether the item must have this value afterwards.
    pub(super) fn is_binding(&self) -> bool {
        self.mode != Mode::IfAbsent
    }

    /// The document with the value in it, unless nothing changes.
    pub(super) fn made_in(self, scope: Scope<'_>, warnings: &mut Vec<String>) -> Result<Option<Document>, Error> {
        let (document, item) = (scope.config.document(), scope.item(self.item));
        let (lines, effective) = (scope.lines(&item), scope.effective(&item));
        let literal = if document.rules().interpolates { self.text.replace('%', "%%") } else { self.text.to_owned() };
        // PHP reads a bare `Off` as false, and one in quotes as a word.
        let is_keyword = self.is_bool_in(&scope, &item) && spell(document, self.text).as_deref() != Ok(self.text);
        let is_bare = self.is_raw || is_keyword;
        let is_there = effective.iter().any(|(_, line)| match is_bare {
            true => spelled(line).is_some_and(|written| written == self.text),
            false => line.value().is_some_and(|value| scope.decoded(&item, value) == literal),
        });
        let synonym = scope.overriding_synonym(&item);
        let replaced = match self.mode {
            Mode::IfAbsent if !lines.is_empty() || synonym.is_some() => return Ok(None),
            Mode::Replace if effective.len() > 1 => {
                let cause = format!(
                    "it has {} lines that add up; add to them (--add), or replace them all (--all)",
                    effective.len()
                );
                return Err(self.refusal(&scope, ErrorKind::Usage, &cause));
            }
            Mode::ReplaceAll if lines.len() > 1 => lines.len(),
            _ if is_there && synonym.is_none() => return Ok(None),
            Mode::Add if !lines.is_empty() && scope.keeps_first(&item) => {
                return Err(self.refusal(&scope, ErrorKind::Usage, "the program reads only its first line"));
            }
            Mode::Add => 0,
            _ => scope.replaceable(&item),
        };
        let written = if is_bare { self.text.to_owned() } else { self.spelling(&scope, &item, &literal)? };
        // A line that empties the item stays, or those of another file would count again.
        let emptying = lines[lines.len() - replaced..].iter().rev().find(|(_, line)| scope.empties(line));
        let is_kept = replaced > 1 && scope.adds_up(&item) && !self.text.is_empty();
        let emptying = emptying.filter(|_| is_kept).map(|(_, line)| spelled(line));
        let with_value = |written: &str| {
            let values = emptying.clone().into_iter().chain([Some(written.to_owned())]).collect();
            changed(document, &[(&scope, vec![Change { item: item.clone(), replaced, values }])])
        };
        let is_expression =
            |bare: Document| last_line(&bare, &scope, &item).is_some_and(|line| is_evaluated(&bare, &line));
        if written != self.text && takes_expressions(&scope, &item) && with_value(self.text).is_ok_and(is_expression) {
            let cause = "in quotes it would be a text, and not be evaluated; --raw writes it as it is";
            return Err(self.refusal(&scope, ErrorKind::Unwritable, cause));
        }
        // What a value means may depend on the item's name.
        let reads_back = |edited: &Document| {
            last_line(edited, &scope, &item)
                .and_then(|line| line.value())
                .is_some_and(|read| scope.decoded(&item, read) == literal)
        };
        // Many programs would take the quotes for part of the value.
        let master = &scope.config.master().schema;
        let may_keep_quotes = written != literal && master.is_syntax_only() && master.settings.dialect.is_none();
        if may_keep_quotes && let Some(edited) = with_value(&literal).ok().filter(reads_back) {
            return Ok(Some(edited));
        }
        let edited = with_value(&written).map_err(|error| {
            let cause = if with_value(PLAIN_WORD).is_ok() {
                flaw_of_value(document, &written)
            } else {
                flaw_of_name(&scope, &item)
            };
            cause.map_or(error, |cause| self.refusal(&scope, ErrorKind::Unwritable, cause))
        })?;
        if !is_bare && !reads_back(&edited) {
            return Err(self.refusal(
                &scope,
                ErrorKind::Unwritable,
                "it would not read back the same; --raw writes it as it is",
            ));
        } else if may_keep_quotes {
            warnings.push(format!(
                "the value of {} is written in quotes, which some programs keep as part of it; \
                 name the file's dialect (--dialect), or write the value as it is (--raw)",
                shown(self.item)
            ));
        }
        Ok(Some(edited))
    }

    /// Whether the text is a word for a bool, and neither the master nor the old value says that the item is a text.
    fn is_bool_in(&self, scope: &Scope<'_>, item: &Identifier) -> bool {
        let is_bool = |text: &str| scope.config.document().dialect().parse_bool(text).is_some();
        let is_word = |text: &str| text.starts_with(char::is_alphabetic) && is_bool(text);
        let old = scope.effective(item).last().map(|(_, line)| line);
        let takes_bools = match scope.typed_entry(item) {
            Some(typed) if !typed.traits.is_text || typed.entry.options().len() > 0 => true,
            Some(_) => old.and_then(spelled).is_some_and(|old| is_word(&old)),
            None => old.and_then(ItemRef::value).is_none_or(|old| is_bool(&old) || old.parse::<i64>().is_ok()),
        };
        takes_bools && is_word(self.text)
    }

    fn spelling(&self, scope: &Scope<'_>, item: &Identifier, literal: &str) -> Result<String, Error> {
        let (document, typed) = (scope.config.document(), scope.typed_entry(item));
        let needs_no_quotes = |piece: &str| spell(document, piece.trim()).is_ok_and(|written| written == piece.trim());
        // With no entry, the old value shows what kind of item it is.
        let old = scope.effective(item).last().and_then(|(_, line)| spelled(line)).unwrap_or_default();
        let is_list = typed.map_or(old.contains(',') && unquote(&old).is_none(), |typed| typed.splits_commas);
        if is_list && literal.trim() == literal && literal.split(',').all(needs_no_quotes) {
            Ok(literal.to_owned())
        } else {
            spell(document, literal).map_err(|cause| self.refusal(scope, ErrorKind::Unwritable, cause))
        }
    }

    fn refusal(&self, scope: &Scope<'_>, kind: ErrorKind, cause: &str) -> Error {
        let section = without_logins(scope.name.spelling());
        Error::new(kind, format!("cannot set {} in [{section}]: {cause}", shown(self.item)))
    }
}

fn spell(document: &Document, text: &str) -> Result<String, &'static str> {
    document.syntax().spell(&Value::from(text))
}

/// Why a value cannot be written in a place where a plain word can. A template has reasons of its own.
fn flaw_of_value(document: &Document, written: &str) -> Option<&'static str> {
    let has_open_quote = ['"', '\''].iter().any(|quote| written.matches(*quote).count() % 2 == 1);
    Some(match written {
        _ if written.contains(['\n', '\r']) => "the value contains a line break, which would end it",
        _ if written.ends_with('\\') => ENDS_WITH_BACKSLASH,
        _ if written.trim() != written => "the value starts or ends with a space, which would be lost",
        _ if document.is_template() => return None,
        _ if has_open_quote => "the value contains a quote that is not closed",
        _ if written.contains(['#', ';']) => "a `#` or `;` in the value would start a comment",
        _ => "the file's dialect cannot read this value back as it is written",
    })
}

/// Why a new item cannot be written in a place where one with a plain name can.
fn flaw_of_name(scope: &Scope<'_>, item: &Identifier) -> Option<&'static str> {
    let plain = Change { item: scope.item(PLAIN_WORD), replaced: 0, values: vec![Some(PLAIN_WORD.to_owned())] };
    let is_cause = scope.lines(item).is_empty() && changed(scope.config.document(), &[(scope, vec![plain])]).is_ok();
    is_cause.then_some("the file's dialect does not allow this name for an item")
}

/// The last line of `item` once `scope` is edited. A new section above the first header is the first one.
fn last_line<'d>(edited: &'d Document, scope: &Scope<'_>, item: &Identifier) -> Option<ItemRef<'d>> {
    let blocks = scope.blocks.iter().chain(scope.lines(item).iter().map(|(block, _)| block));
    let blocks = BTreeSet::from_iter(blocks.map(SectionRef::position));
    let blocks = if blocks.is_empty() { BTreeSet::from([0]) } else { blocks };
    let items = blocks.into_iter().filter_map(|position| edited.section_at(position)).flat_map(|block| block.items());
    items.filter(|line| scope.item(line.name()) == *item).last()
}

/// Whether the program works the value out, from constants, operators or variables.
fn is_evaluated(document: &Document, line: &ItemRef<'_>) -> bool {
    document.value_of(&document.tree().items[line.position()]).is_opaque()
}

/// Whether what looks like an expression is meant as one: the item is no text, or has an expression now.
fn takes_expressions(scope: &Scope<'_>, item: &Identifier) -> bool {
    scope.typed_entry(item).is_some_and(|typed| !typed.traits.is_text)
        || scope.effective(item).iter().any(|(_, line)| is_evaluated(scope.config.document(), line))
}

impl fmt::Debug for Assignment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Assignment").field("item", &self.item).finish_non_exhaustive()
    }
}
