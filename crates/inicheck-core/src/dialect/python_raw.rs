//! What CPython's `RawConfigParser()` reads from a file in UTF-8, as mypy, flake8 and coverage do.

use std::borrow::Cow;

use super::python::{self, Python};
use crate::diagnostic::code::Code;
use crate::name::{Folding, Naming};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::ambiguity::{Reading, Weight};
use crate::syntax::builder::TreeBuilder;
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions, Variant};
use crate::syntax::tree::{RawValue, Tree};
use crate::value::Value;

pub(super) struct PythonRaw<const IS_STRICT: bool, const INTERPOLATES: bool>;

impl<const IS_STRICT: bool, const INTERPOLATES: bool> Syntax for PythonRaw<IS_STRICT, INTERPOLATES> {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                naming: Naming { sections: Folding::EXACT, items: Folding::CASELESS },
                repeats: if IS_STRICT { Repeats::Refused } else { Repeats::Replace },
                has_global_section: false,
                inherited_section: Some("DEFAULT"),
                interpolates: INTERPOLATES,
                indents_values: true,
                bools: Bools::of(&["True", "yes", "on", "1"], &["False", "no", "off", "0"]),
                ..Rules::USUAL
            }
        }
    }

    fn variant(&self, variant: Variant) -> Option<&'static dyn Syntax> {
        Some(match (!variant.allows_repeats, variant.interpolates.unwrap_or(INTERPOLATES)) {
            (true, true) => &PythonRaw::<true, true>,
            (true, false) => &PythonRaw::<true, false>,
            (false, true) => &PythonRaw::<false, true>,
            (false, false) => &PythonRaw::<false, false>,
        })
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let mut builder = TreeBuilder { text, tree: python::scan(text, options)? };
        if options.storage.has_bom {
            builder.byte_order_mark(Reaction::Refuses);
        }
        // Each is looked at as the last item, and put back.
        for item in std::mem::take(&mut builder.tree.items) {
            builder.tree.items.push(item);
            builder.note_comment_in(before_marker(item.value.of(text)));
            if let Some(second_line) = builder.tree.more_lines(&item).first().map(|line| line.span.of(text)) {
                note_indented_item(&mut builder, second_line);
            }
        }
        builder.note_no_break_spaces();
        Ok(builder.tree)
    }

    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        Python::<true, false>.whole_text(value)
    }

    fn spell(&self, value: &Value) -> Result<String, &'static str> {
        python::spell(self.rules(), value)
    }
}

/// A requirement without its marker. The `;` of `six ; python_version < "3"` is no comment.
fn before_marker(value: &str) -> &str {
    const MARKERS: [&str; 6] = ["python_", "sys_platform", "platform_", "os_name", "implementation_", "extra "];
    let has_marker = |(_, rest): &(&str, &str)| {
        let rest = rest.trim_start_matches([' ', '(']);
        MARKERS.iter().any(|marker| rest.starts_with(marker)) && rest.contains(['"', '\''])
    };
    value.split_once(';').filter(has_marker).map_or(value, |(requirement, _)| requirement)
}

/// Looks at a `line` that continues the last item.
pub(super) fn note_indented_item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    if builder.tree.items.last().is_some_and(|item| !item.value.is_empty()) && line.contains(" = ") {
        builder.ambiguous(line, &IS_INDENTED_ITEM);
    }
}

const IS_INDENTED_ITEM: Reading = Reading {
    weight: Weight::Cause,
    code: Code::MissingSeparator,
    message: "the indented line below is read as more of the value",
    help: "if it is an item, do not indent it",
};
