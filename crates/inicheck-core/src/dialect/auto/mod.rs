//! The dialect for files whose program is not known. It reads what their author most probably meant.

mod elements;
pub(crate) mod scan;

use std::borrow::Cow;

use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::elements::{Element, Elements, Expected};
use crate::syntax::tree::{RawValue, Tree};
use crate::text::quote::{quoted_if_needed, unquote};

pub(super) struct Auto;

impl Syntax for Auto {
    fn scan(&self, text: &str, inline_comments: bool) -> Result<Tree, LongLine> {
        let mut tree = scan::scan(text, inline_comments)?;
        if let Some(at) = memchr::memchr(0, text.as_bytes()) {
            tree.refuse(Span::new(at, at + 1), "the file holds a NUL character", "it may be damaged, or in UTF-32");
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

    fn list_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        value.lines().collect::<Vec<_>>().join("\n").into()
    }

    fn spell_element<'t>(&self, text: &'t str, _: bool) -> Result<Cow<'t, str>, &'static str> {
        quoted_if_needed(text)
    }
}
