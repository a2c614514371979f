//! dnf.conf and `.repo` files, as libdnf reads them.

use std::borrow::Cow;

use crate::diagnostic::code::Code;
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::ambiguity::{Reading, Weight};
use crate::syntax::builder::TreeBuilder;
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

const BLANKS: [char; 2] = [' ', '\t'];

const IS_INDENTED_ITEM: Reading = Reading {
    weight: Weight::CauseOrWarning,
    code: Code::MissingSeparator,
    message: "this indented line is read as more of the value above",
    help: "if it is an item, do not indent it",
};
const IS_INDENTED_COMMENT: Reading = Reading {
    weight: Weight::CauseOrWarning,
    code: Code::AmbiguousComment,
    message: "this indented comment is read as more of the value above",
    help: "start it in the first column, below the last line of the value",
};

pub(super) struct Dnf;

impl Syntax for Dnf {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                has_global_section: false,
                indents_values: true,
                separator: "=",
                bools: Bools::of(&["1", "true", "yes", "on"], &["0", "false", "no", "off"]),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        // While a value may go on, the blank lines since its last. They are a part of it only if more follows.
        let mut open: Option<usize> = None;
        for line in lines {
            let content = line.trim_matches(BLANKS);
            // The carriage return of an empty line counts as white space.
            let is_empty = line.is_empty() && !text[builder.span(line).end()..].starts_with('\r');
            if options.has_statements && !line.is_empty() && line.bytes().all(|byte| byte == b'#') {
                // A statement leaves no comment behind that would end the value.
            } else if is_empty || line.starts_with(['#', ';']) {
                open = None;
            } else if content.is_empty() {
                open = open.map(|blanks| blanks + 1);
            } else if content.starts_with('[') {
                header(&mut builder, content);
                open = None;
            } else if !builder.has_header() && !content.starts_with(['#', ';']) {
                builder.refuse(content, "this line is above the first header", "add a `[section]` above it");
            } else if line.starts_with(BLANKS) {
                continuation(&mut builder, content, open);
                open = open.map(|_| 0);
            } else {
                open = item(&mut builder, content).then_some(0);
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        if value.item.is_continued() {
            unquoted(&Vec::from_iter(value.lines()).join("\n")).to_owned().into()
        } else {
            unquoted(value.first_line()).into()
        }
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        let text = self.whole_text(value);
        text.split([' ', ',', '\n']).filter(|part| !part.is_empty()).map(|part| part.to_owned().into()).collect()
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        vec![text.to_owned(), format!("\"{text}\"")]
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        self.spellings(&elements.join(" "))
    }
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

fn header<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let Some((name, rest)) = line[1..].split_once(']') else { return builder.unclosed_header(line) };
    let (header, rest) = (&line[..name.len() + 2], rest.trim_start_matches(BLANKS));
    if name.is_empty() {
        builder.refuse(header, "this header has no name", "write it as `[name]`");
    }
    builder.header(header, name, name);
    // libdnf does not look at the last byte of the line.
    if rest.len() > 1 && !rest.starts_with(['#', ';']) {
        builder.refuse(rest, "this text follows a header", "give it a line of its own");
    } else {
        builder.drop_after_header(rest);
    }
}

/// Whether the line is one.
fn item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) -> bool {
    match line.split_once('=') {
        None if line.contains("://") && !line.contains(BLANKS) => {
            builder.refuse(line, "this URL is neither an item nor indented", "indent it to continue the value above");
        }
        None => builder.unseparated(line, Reaction::Refuses),
        Some(("", _)) => builder.refuse(&line[..1], "this item has no name", "write `name=value`"),
        Some((name, value)) => {
            let (name, value) = (name.trim_end_matches(BLANKS), value.trim_start_matches(BLANKS));
            builder.item(name, value);
            builder.note_colon_in(name);
            builder.note_comment_in(value);
            return true;
        }
    }
    false
}

/// `blanks` is `None` if no value is open.
fn continuation<'a>(builder: &mut TreeBuilder<'a>, line: &'a str, blanks: Option<usize>) {
    let is_comment = line.starts_with(['#', ';']);
    let Some(blanks) = blanks else {
        let (message, help) = if is_comment {
            ("a comment must start in the first column", "remove the indentation")
        } else {
            (
                "this line is indented, and there is no value directly above it to continue",
                "remove the indentation; a comment or an empty line ends a value",
            )
        };
        return builder.refuse(line, message, help);
    };
    let is_name = |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
    if is_comment {
        builder.ambiguous(&line[..1], &IS_INDENTED_COMMENT);
    } else if line.split_once('=').is_some_and(|(name, _)| is_name(name.trim_end_matches(BLANKS))) {
        builder.ambiguous(line, &IS_INDENTED_ITEM);
    }
    builder.note_comment_in(line);
    (0..blanks).for_each(|_| builder.continue_item(&line[..0]));
    builder.continue_item(line);
}
