//! What CPython's `ConfigParser()` reads.

use std::borrow::Cow;

use crate::name::{Folding, Naming, Spaces};
use crate::place::lines::{LongLine, for_each_line};
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::elements::{Elements, Expected, kept_quotes};
use crate::syntax::rules::{Repeats, Rules, ScanOptions, Variant};
use crate::syntax::spelling::spell_by_elements;
use crate::syntax::tree::{Joint, RawValue, Separator, Tree};
use crate::value::Value;

pub(super) struct Python<const IS_STRICT: bool, const INTERPOLATES: bool>;

impl<const IS_STRICT: bool, const INTERPOLATES: bool> Syntax for Python<IS_STRICT, INTERPOLATES> {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                naming: Naming::alike(Folding { spaces: Spaces::Trimmed, ..Folding::LOOSE }),
                repeats: if IS_STRICT { Repeats::Refused } else { Repeats::Replace },
                has_global_section: false,
                inherited_section: Some("DEFAULT"),
                interpolates: INTERPOLATES,
                ..Rules::LENIENT
            }
        }
    }

    fn variant(&self, variant: Variant) -> Option<&'static dyn Syntax> {
        Some(match (!variant.allows_repeats, variant.interpolates.unwrap_or(INTERPOLATES)) {
            (true, true) => &Python::<true, true>,
            (true, false) => &Python::<true, false>,
            (false, true) => &Python::<false, true>,
            (false, false) => &Python::<false, false>,
        })
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        scan(text, options)
    }

    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        if value.item.is_continued() {
            value.lines().collect::<Vec<_>>().join("\n").into()
        } else {
            value.first_line().into()
        }
    }

    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        let mut elements = Elements::of_text(self.whole_text(value), value.span(), expected);
        if expected.is_some_and(|expected| !expected.is_list()) {
            elements.ambiguity = kept_quotes(&elements.parts);
        }
        elements
    }

    fn spell(&self, value: &Value) -> Result<String, &'static str> {
        spell(self.rules(), value)
    }
}

pub(super) fn spell(rules: &Rules, value: &Value) -> Result<String, &'static str> {
    spell_by_elements(rules, value, |text| spell_text(text, matches!(value, Value::List(_))))
}

fn spell_text(text: &str, is_in_list: bool) -> Result<Cow<'_, str>, &'static str> {
    if is_in_list && (text.is_empty() || text.contains([',', '\n'])) {
        Err("the python dialect has no quotes to keep an element of a list together")
    } else if text.contains('\r') || text.ends_with('\n') {
        Err("it contains a carriage return, or ends in a line break")
    } else if text.split('\n').any(|line| line.trim_matches(is_python_space) != line) {
        Err("the python dialect has no quotes to keep white space at the ends of a line")
    } else if text.split('\n').skip(1).any(|line| line.starts_with(['#', ';'])) {
        Err("one of its lines would be a comment")
    } else {
        Ok(text.into())
    }
}

/// What Python's `str.strip` removes.
pub(super) fn is_python_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1c}'..='\u{1f}')
}

pub(super) fn scan(text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
    let mut tree = Tree::default();
    let span = |part: &str| Span::within(text, part);
    let mut open_indent: Option<usize> = None;
    // Blank lines are part of a value only if more of it follows.
    let mut blank_lines = 0;
    for_each_line(text, |line| {
        let content = line.trim_matches(is_python_space);
        if content.is_empty() || content.starts_with(['#', ';']) {
            blank_lines += usize::from(content.is_empty());
            return;
        }
        let comment =
            content.match_indices(options.python_marks).find(|(at, _)| content[..*at].ends_with(char::is_whitespace));
        let content = comment.map_or(content, |(at, _)| content[..at].trim_end_matches(is_python_space));
        let indent = line.chars().take_while(|&c| is_python_space(c)).count();
        let blanks = std::mem::take(&mut blank_lines);
        if open_indent.is_some_and(|open| indent > open) {
            (0..blanks).for_each(|_| tree.continue_item(span(&content[..0]), Joint::Plain));
            return tree.continue_item(span(content), Joint::Plain);
        }
        open_indent = None;
        if let Some(close) = content.rfind(']').filter(|&close| close > 1 && content.starts_with('[')) {
            return tree.open_block(span(&content[1..close]), span(&content[..=close]));
        }
        match content.find(['=', ':']) {
            _ if tree.blocks.is_empty() => {
                tree.refuse(span(content), "this line is above the first header", "add a `[section]` above it");
            }
            None => tree.refuse(
                span(content),
                "this line is neither a header nor an item",
                "write `[section]` or `name = value`, or indent it to continue the value above",
            ),
            Some(0) => tree.refuse(span(&content[..1]), "this item has no name", "write it as `name = value`"),
            Some(at) => {
                let name = content[..at].trim_end_matches(is_python_space);
                let value = content[at + 1..].trim_start_matches(is_python_space);
                let separator = if content.as_bytes()[at] == b':' { Separator::Colon } else { Separator::Equals };
                tree.push_item(span(name), separator, span(value), false);
                open_indent = Some(indent);
            }
        }
    })?;
    Ok(tree)
}
