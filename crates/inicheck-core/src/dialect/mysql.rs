//! The option files of MySQL and MariaDB.

use std::borrow::Cow;

use crate::diagnostic::code::{Code, Severity};
use crate::encoding::Storage;
use crate::name::{Folding, Naming};
use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, is_blank, strip};
use crate::syntax::comment::{Quoting, cut_comment};
use crate::syntax::escape::{escaped, unescaped};
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::mistakes::{Reaction, cause_of_stray};
use crate::syntax::order::LaterLine;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::Tree;

const ESCAPES: &[(char, char)] =
    &[('\\', '\\'), ('"', '"'), ('n', '\n'), ('t', '\t'), ('r', '\r'), ('b', '\u{8}'), ('\'', '\''), ('s', ' ')];

pub(super) struct MySql;

impl Syntax for MySql {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                naming: Naming { sections: Folding::CASELESS, items: Folding { dashes: true, ..Folding::EXACT } },
                repeats: Repeats::AddUp,
                reopens_sections: true,
                has_global_section: false,
                bools: Bools::of(&["ON", "TRUE", "1"], &["OFF", "FALSE", "0"]),
                reads_every_line: true,
                ignores_empty_sections: true,
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom {
            builder.byte_order_mark(Reaction::Refuses);
        }
        for line in lines {
            let content = strip(unindented(line, options.storage));
            match content.chars().next() {
                None | Some('#' | ';') => {}
                Some('!') => directive(&mut builder, content),
                Some('[') => header(&mut builder, content, options.storage),
                _ if !builder.has_header() => {
                    builder.refuse(content, "this line is above the first header", "add a `[group]` above it")
                }
                _ => item(&mut builder, line, options.storage),
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let include = |(span, word, path): (Span, &str, &str)| {
            let is_folder = word == "includedir";
            Include {
                span,
                path: path.to_owned(),
                target: if is_folder { IncludeTarget::OnlyFolder("cnf") } else { IncludeTarget::File },
                is_required: is_folder,
                scope: IncludeScope::Own,
                start: IncludeStart::WorkingFolder,
            }
        };
        tree.directives(text).map(include).collect()
    }

    /// `loose-skip-log-bin` sets `log-bin`. `maximum-` is no such prefix: it sets a limit of its own.
    fn later_line(&self, key: &str) -> LaterLine {
        if self.without_modifiers(key) == "log_warnings" { LaterLine::Counts } else { LaterLine::Wins }
    }

    fn without_modifiers<'k>(&self, mut key: &'k str) -> &'k str {
        const MODIFIERS: [&str; 5] = ["loose_", "skip_", "disable_", "enable_", "autoset_"];
        while let Some(rest) = MODIFIERS.iter().find_map(|prefix| key.strip_prefix(prefix)) {
            key = rest;
        }
        key
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        let written = &[('\\', '\\'), ('"', '"'), ('n', '\n'), ('t', '\t'), ('r', '\r'), ('b', '\u{8}')];
        vec![text.to_owned(), format!("\"{}\"", escaped(text, written))]
    }
}

fn directive<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    const HELP: &str = "write `!include FILE` or `!includedir FOLDER`";
    match strip(&line[1..]).split_once(is_blank) {
        Some(("include" | "includedir", _)) => builder.directive(line),
        None if matches!(strip(&line[1..]), "include" | "includedir") => {
            builder.refuse(line, "this directive has no path", HELP)
        }
        _ => builder.skip(line, "this is not a directive followed by a path", HELP),
    }
}

fn header<'a>(builder: &mut TreeBuilder<'a>, line: &'a str, storage: Storage) {
    let Some((name, rest)) = line[1..].split_once(']') else { return builder.unclosed_header(line) };
    let (header, name) = (&line[..name.len() + 2], name.trim_end_matches(is_blank));
    if name.starts_with(is_blank) {
        let message = "the space is part of this name, so no program reads the group";
        builder.say(Severity::Warning, Code::Syntax, name, message, "remove the space");
    }
    let read = trimmed_as_latin1(builder, name, storage);
    builder.header(header, name, &read);
    builder.drop_after_header(rest);
}

/// The program trims bytes as if they were Latin-1, where this one is a no-break space.
const LATIN1_SPACE: u8 = 0xa0;

fn is_space(c: char, storage: Storage) -> bool {
    is_blank(c)
        || !c.is_ascii() && storage.encode(c.encode_utf8(&mut [0; 4])).is_some_and(|bytes| *bytes == [LATIN1_SPACE])
}

/// What the program leaves of `text`. In UTF-8 that byte ends `à`, and in some code pages it is a letter.
fn trimmed_as_latin1<'a>(builder: &mut TreeBuilder<'a>, text: &'a str, storage: Storage) -> Cow<'a, str> {
    let kept = text.trim_end_matches(|c| is_space(c, storage));
    let last = &kept[kept.char_indices().next_back().map_or(0, |(at, _)| at)..];
    let is_split = !last.is_ascii() && storage.encode(last).is_some_and(|bytes| bytes.ends_with(&[LATIN1_SPACE]));
    let lost = if is_split { last } else { text[kept.len()..].trim() };
    if !lost.is_empty() {
        let encoding = storage.encoding.name();
        let message =
            format!("in {encoding}, the program reads the last byte of this character as a space, and drops it");
        builder.say(Severity::Warning, Code::Encoding, lost, &message, "remove it, or put the value in quotes");
    }
    if is_split { [&kept[..kept.len() - last.len()], "\u{fffd}"].concat().into() } else { kept.into() }
}

/// `text` without the white space at its start, in which the program counts a no-break space of one byte.
fn unindented(text: &str, storage: Storage) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() && is_space(c, storage))
}

fn item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str, storage: Storage) {
    let uncommented = cut_comment(line, Quoting::Anywhere, |mark| mark.sign == "#");
    let content = strip(unindented(uncommented, storage));
    let Some(pair) = content.split_once('=').map(|(name, rest)| (name, unindented(rest, storage))) else {
        let name = content;
        if name.contains(|c| is_blank(c) || c == ':') {
            let (cause, help) = cause_of_stray(uncommented);
            builder.say(
                Severity::Warning,
                Code::MissingSeparator,
                name,
                &format!("{cause}, so all of it is one name"),
                help,
            );
        }
        let read = trimmed_as_latin1(builder, name, storage);
        builder.read_name_as(name, &read);
        return builder.bare_item(name);
    };
    if pair.0.is_empty() {
        let message = "this item has no name, so a program that reads its group fails";
        builder.say(Severity::Warning, Code::Syntax, strip(uncommented), message, "write `name = value`");
    }
    let value = builder.pair(pair);
    let (name, text) = (trimmed_as_latin1(builder, strip(pair.0), storage), trimmed_as_latin1(builder, value, storage));
    builder.read_name_as(strip(pair.0), &name);
    let inside = ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
    builder.read_value_as(&unescaped(inside.unwrap_or(&text), ESCAPES));
    builder.note_escaped_path(value, &['n', 't', 'r', 'b', 's']);
    builder.note_cut(value, &line[uncommented.len()..]);
    builder.note_comment_in(value);
    builder.note_useless_backslash(value);
    builder.note_colon_in(strip(pair.0));
}
