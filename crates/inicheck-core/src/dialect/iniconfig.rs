//! What the Python package iniconfig reads, as pytest uses it.

use std::borrow::Cow;

use super::python::{self, is_python_space};
use super::python_raw::note_indented_item;
use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::TreeBuilder;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Separator, Tree};
use crate::value::Value;

/// Where Python's `str.splitlines` ends a line, besides the usual places.
const RARE_LINE_ENDS: [char; 8] = ['\u{b}', '\u{c}', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'];

pub(super) struct IniConfig;

impl Syntax for IniConfig {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                repeats: Repeats::Refused,
                has_global_section: false,
                indents_values: true,
                bools: Bools::of(&["true", "yes", "on", "1", "t", "y"], &["false", "no", "off", "0", "f", "n"]),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        for line in lines.into_iter().flat_map(|line| line.split(RARE_LINE_ENDS)) {
            let content = line.trim_matches(is_python_space);
            if content.is_empty() || content.starts_with(['#', ';']) {
                continue;
            }
            if line.starts_with(is_python_space) {
                continuation(&mut builder, content);
            } else if line.starts_with('[') {
                header(&mut builder, content);
            } else {
                item(&mut builder, content);
            }
        }
        builder.note_no_break_spaces();
        Ok(builder.tree)
    }

    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        if value.item.is_continued() {
            Vec::from_iter(value.lines().filter(|line| !line.is_empty())).join("\n").into()
        } else {
            value.first_line().into()
        }
    }

    fn spell(&self, value: &Value) -> Result<String, &'static str> {
        let text = python::spell(self.rules(), value)?;
        if text.contains(RARE_LINE_ENDS) || text.starts_with('\n') || text.contains("\n\n") {
            Err("iniconfig drops an empty line, and ends a line at a form feed or a similar character")
        } else {
            Ok(text)
        }
    }
}

fn has_open_item(builder: &TreeBuilder<'_>) -> bool {
    builder.tree.blocks.last().is_some_and(|block| !block.items.is_empty())
}

fn header<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let header = line.split(['#', ';']).next().unwrap_or(line).trim_end_matches(is_python_space);
    match header[1..].strip_suffix(']') {
        Some("") => builder.refuse(header, "this header has no name", "write it as `[name]`"),
        Some(name) => builder.header(header, name, name),
        None if has_open_item(builder) => {
            let message = "this line does not end in `]`, so it is read as more of the value above";
            builder.say(
                Severity::Warning,
                Code::Syntax,
                line,
                message,
                "write a header as `[name]`, alone on its line",
            );
            builder.continue_item(line);
        }
        None => builder.refuse(line, "this header does not end in `]`", "write it as `[name]`, alone on its line"),
    }
}

fn item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    match line.find(['=', ':']) {
        _ if !builder.has_header() => {
            builder.refuse(line, "this line is above the first header", "add a `[section]` above it");
        }
        None => builder.refuse(
            line,
            "this line is neither a header nor an item",
            "write `[section]` or `name = value`, or indent it to continue the value above",
        ),
        Some(0) => builder.refuse(&line[..1], "this item has no name", "write it as `name = value`"),
        Some(at) => {
            let name = line[..at].trim_end_matches(is_python_space);
            let value = line[at + 1..].trim_start_matches(is_python_space);
            let separator = if line.as_bytes()[at] == b':' { Separator::Colon } else { Separator::Equals };
            builder.tree.push_item(builder.span(name), separator, builder.span(value), false);
            note_comment(builder, value);
        }
    }
}

fn continuation<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    if !has_open_item(builder) {
        let message = "this line is indented, and there is no value above it to continue";
        return builder.refuse(line, message, "remove the indentation");
    }
    note_comment(builder, line);
    note_indented_item(builder, line);
    builder.continue_item(line);
}

/// After the colon of `slow: takes long # or hangs`, all is a description.
fn note_comment<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    builder.note_comment_in(line.split_once(": ").map_or(line, |(before, _)| before));
}
