//! The dialect for files whose program is not known. It reads what their author most probably meant.

mod elements;
pub(crate) mod scan;

use std::borrow::Cow;

use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::elements::{Element, Elements, Expected};
use crate::syntax::rules::{Rules, ScanOptions};
use crate::syntax::spelling::spell_by_elements;
use crate::syntax::tree::{RawValue, Tree};
use crate::text::quote::{quoted_if_needed, split_commas, unquote};
use crate::value::Value;

pub(super) struct Auto;

impl Syntax for Auto {
    fn rules(&self) -> &'static Rules {
        &Rules { has_empty_values: false, guesses_separators: true, ..Rules::LENIENT }
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        value.lines().flat_map(split_commas).map(|piece| piece.text.into()).collect()
    }

    fn spell(&self, value: &Value) -> Result<String, &'static str> {
        spell_by_elements(self.rules(), value, quoted_if_needed)
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let mut tree = scan::scan(text, options)?;
        if let Some(at) = memchr::memchr(0, text.as_bytes()) {
            tree.refuse(Span::new(at, at + 1), "the file contains a NUL character", "it may be damaged, or in UTF-32");
        }
        Ok(tree)
    }

    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        if !value.item.is_continued() {
            return Cow::Borrowed(unquote(value.first_line()).unwrap_or(value.first_line()));
        }
        let joined = value.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
        Cow::Owned(unquote(&joined).map_or_else(|| joined.clone(), str::to_owned))
    }

    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        let line = value.first_line();
        let is_plain = |byte: u8| !matches!(byte, b',' | b'#' | b';' | b'"' | b'\'' | b'[' | 0xE2);
        // The fold has no early exit, so it is vectorised; nearly all values pass it.
        if !value.item.is_continued()
            && !line.is_empty()
            && line.bytes().fold(true, |plain, byte| plain & is_plain(byte))
        {
            return Element { text: line.into(), quoted: false, span: Some(value.item.value) }.into();
        }
        elements::split(value, expected)
    }
}
