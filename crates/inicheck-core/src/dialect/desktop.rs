//! Desktop entries, and GLib's other key files.

use std::borrow::Cow;

use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::ambiguity::{Reading, Weight};
use crate::syntax::builder::TreeBuilder;
use crate::syntax::escape::{escaped, escapes, unescaped};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

const ESCAPES: &[(char, char)] = &[('\\', '\\'), ('n', '\n'), ('t', '\t'), ('r', '\r'), ('s', ' '), (';', ';')];
/// Outside a list, `\;` is none.
const TEXT_ESCAPES: &[(char, char)] = ESCAPES.split_last().unwrap().1;

const ENDS_IN_SPACE: Reading = Reading {
    weight: Weight::Cause,
    code: Code::InvalidType,
    message: "the space at the end of the line is part of the value",
    help: "remove it",
};

pub(super) struct Desktop;

impl Syntax for Desktop {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                has_global_section: false,
                comment_marks: &['#'],
                separator: "=",
                bools: Bools { ignores_case: false, ..Bools::of(&["true", "1"], &["false", "0"]) },
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom {
            builder.byte_order_mark(Reaction::Refuses);
        }
        for line in
            lines.into_iter().filter(|line| !line.trim_ascii().is_empty() && !line.trim_ascii().starts_with('#'))
        {
            let content = line.trim_start_matches(is_blank);
            let header = content.strip_prefix('[').and_then(|rest| rest.split_once(']'));
            match (header.filter(|(_, rest)| rest.trim_matches([' ', '\t']).is_empty()), content.split_once('=')) {
                (Some((name, _)), _) => {
                    if name.is_empty() || name.contains(|c: char| c == '[' || c.is_ascii_control()) {
                        builder.refuse(
                            line.trim_ascii(),
                            "this is not a valid name for a group",
                            "write it as `[Name]`",
                        );
                    }
                    builder.header(line.trim_ascii(), name, name);
                }
                (None, None) if header.is_none() && content.starts_with('[') => {
                    builder.unclosed_header(line.trim_ascii())
                }
                (None, None) => builder.unseparated(line, Reaction::Refuses),
                (None, Some(("", _))) => builder.refuse(&content[..1], "this item has no name", "write `Name=value`"),
                (None, Some(_)) if !builder.has_header() => {
                    builder.refuse(line.trim_ascii(), "this line is above the first header", "add a `[Group]` above it")
                }
                (None, Some((name, rest))) => item(&mut builder, name.trim_ascii(), rest.trim_start_matches(is_blank)),
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        let mut is_escaped = false;
        let separates = |c: char| {
            let is_plain = !is_escaped;
            is_escaped = is_plain && c == '\\';
            is_plain && c == ';'
        };
        value.first_line().split_terminator(separates).map(|element| unescaped(element, ESCAPES)).collect()
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        vec![spell_text(text)]
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        vec![elements.iter().map(|element| spell_text(element).replace(';', "\\;") + ";").collect()]
    }
}

/// Only a space at the start needs its escape.
fn spell_text(text: &str) -> String {
    let rest = text.strip_prefix(' ');
    let start = if rest.is_some() { "\\s" } else { "" };
    start.to_owned() + &escaped(rest.unwrap_or(text), &[('\\', '\\'), ('n', '\n'), ('t', '\t'), ('r', '\r')])
}

fn item<'a>(builder: &mut TreeBuilder<'a>, name: &'a str, value: &'a str) {
    if !is_key(name) {
        return builder.refuse(name, "brackets in a name can only contain a locale", "write it as `Name[de_AT]`");
    }
    if name.starts_with(';') {
        let message = "`;` does not start a comment here, so this line is an item";
        builder.say(Severity::Warning, Code::AmbiguousComment, &name[..1], message, "start the line with `#`");
    }
    if name == "Encoding" && is_in_first_group(builder) && !value.eq_ignore_ascii_case("UTF-8") {
        builder.refuse(value, "the program reads only UTF-8", "remove this line");
    }
    builder.note_colon_in(name);
    builder.item(name, value);
    let is_known =
        |escape: &str, table: &[(char, char)]| table.iter().any(|(letter, _)| escape[1..].starts_with(*letter));
    if let Some(unknown) = escapes(value).find(|escape| !is_known(escape, ESCAPES)) {
        let message = match unknown {
            "\\" | "\\ " if value.trim_ascii_end().ends_with('\\') => {
                "a backslash does not continue a line here, and the program cannot read this value"
            }
            _ => "this is not a valid escape, so the program cannot read this value",
        };
        builder.say(Severity::Warning, Code::Escape, unknown, message, "write two backslashes for a literal backslash");
    } else if escapes(value).all(|escape| is_known(escape, TEXT_ESCAPES)) {
        builder.note_escaped_path(value, &['n', 't', 'r', 's']);
        builder.read_value_as(&unescaped(value, TEXT_ESCAPES));
    }
    builder.note_comment_in(value);
    if value.ends_with(is_blank) {
        builder.ambiguous(&value[value.trim_ascii().len()..], &ENDS_IN_SPACE);
    }
}

/// To GLib a vertical tab is no white space.
fn is_blank(c: char) -> bool {
    c.is_ascii_whitespace()
}

fn is_in_first_group(builder: &TreeBuilder<'_>) -> bool {
    let blocks = &builder.tree.blocks;
    blocks
        .first()
        .zip(blocks.last())
        .is_some_and(|(first, last)| first.name.of(builder.text) == last.name.of(builder.text))
}

fn is_key(name: &str) -> bool {
    let Some((plain, locale)) = name.split_once('[') else { return !name.contains(']') };
    let is_locale = |locale: &str| locale.chars().all(|c| c.is_alphanumeric() || "-_.@".contains(c));
    !plain.is_empty()
        && !plain.contains(']')
        && !plain.ends_with(' ')
        && locale.strip_suffix(']').is_some_and(is_locale)
}
