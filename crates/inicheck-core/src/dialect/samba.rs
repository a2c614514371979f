//! Samba's smb.conf.

use std::borrow::Cow;

use crate::name::{Folding, Naming, Spaces};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, is_blank, strip};
use crate::syntax::escape::{join_words, quoted_words};
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::mistakes::Reaction;
use crate::syntax::order::{Rank, Reference};
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

pub(super) struct Samba;

/// Names ignore case and all spaces, and items above the first header are global.
pub(super) const RULES: Rules = Rules {
    naming: Naming::alike(Folding { spaces: Spaces::Ignored, ..Folding::LOOSE }),
    global_alias: Some("global"),
    joins_at_backslash: true,
    bools: Bools::of(&["yes", "true", "on", "1"], &["no", "false", "off", "0"]),
    reads_every_line: true,
    ..Rules::USUAL
};

impl Syntax for Samba {
    fn rules(&self) -> &'static Rules {
        // `[my share]` and `[myshare]` are two shares.
        &const { Rules { naming: Naming { sections: Folding::LOOSE, ..RULES.naming }, ..RULES } }
    }

    fn rank(&self, section: &str) -> Rank {
        if is_named(section, "global") || is_named(section, "globals") { Rank::Inherited } else { Rank::Plain }
    }

    fn references<'a>(&self, name: &str, value: RawValue<'a>) -> Vec<Reference<'a>> {
        Vec::from_iter(is_named(name, "copy").then(|| Reference::Section(value.decoded())))
    }

    /// A path with a `%` differs from client to client, and the registry is no file.
    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let start = |path: &str| match path {
            _ if path.contains('%') => IncludeStart::Unknown("Samba fills in its `%` variables at run time"),
            _ if path.eq_ignore_ascii_case("registry") => IncludeStart::Unknown("the registry is not a file"),
            _ => IncludeStart::WorkingFolder,
        };
        let paths = tree.named_values(text).filter(|(_, _, name, path)| is_named(name, "include") && !path.is_empty());
        paths
            .map(|(span, .., path)| Include {
                span,
                path: path.to_owned(),
                target: IncludeTarget::File,
                is_required: false,
                scope: IncludeScope::Shared,
                start: start(path),
            })
            .collect()
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        scan(text, options, |builder, joined, lines| statement(builder, &shrunk(joined), lines))
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        quoted_words(value.decoded(), is_gap, &['"'])
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        vec![join_words(elements, is_gap, ", ")]
    }
}

/// Whether `name` is a spelling of `key`.
pub(super) fn is_named(name: &str, key: &str) -> bool {
    name.chars().filter(|&c| !is_blank(c)).map(|c| c.to_ascii_lowercase()).eq(key.chars())
}

fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r' | ',' | ';')
}

/// Calls `statement` with each line that is no comment, joined to the next where it ends in a backslash, and with
/// the lines that it is made of. rsync has this from Samba.
pub(super) fn scan<'a>(
    text: &'a str,
    options: ScanOptions,
    statement: impl Fn(&mut TreeBuilder<'a>, &str, &[&'a str]),
) -> Result<Tree, LongLine> {
    let (mut builder, lines) = TreeBuilder::new(text)?;
    let (mut joined, mut parts) = (String::new(), Vec::new());
    if options.storage.has_bom {
        builder.byte_order_mark(Reaction::Skips);
        joined.push('\u{feff}');
    }
    for line in lines {
        if joined.is_empty() && parts.is_empty() && (strip(line).is_empty() || strip(line).starts_with(['#', ';'])) {
            continue;
        }
        let has_line_end = builder.span(line).end() < text.len();
        let continued = line.trim_end_matches(is_blank).strip_suffix('\\').filter(|_| has_line_end);
        if let Some(&above) = parts.last() {
            builder.note_swallowed_line(above, line);
        }
        joined.push_str(continued.unwrap_or(line));
        parts.push(line);
        if continued.is_none() {
            statement(&mut builder, strip(&joined), &parts);
            joined.clear();
            parts.clear();
        }
    }
    if !parts.is_empty() {
        statement(&mut builder, strip(&joined), &parts);
    }
    Ok(builder.finish_for_unix())
}

/// Each run of white space as its first character.
fn shrunk(text: &str) -> String {
    let mut after_blank = false;
    text.chars().filter(|&c| !(std::mem::replace(&mut after_blank, is_blank(c)) && after_blank)).collect()
}

fn statement<'a>(builder: &mut TreeBuilder<'a>, content: &str, lines: &[&'a str]) {
    match content.strip_prefix('[') {
        Some(rest) => {
            // A line with only a backslash may stand above it.
            let line = lines.iter().find(|line| line.contains('[')).unwrap_or(&lines[0]);
            header(builder, rest.split_once(']').map(|(name, _)| name), strip(line))
        }
        None => item(builder, content, lines, |name| name.into()),
    }
}

/// `name` is what stands before the closing bracket, if there is one.
pub(super) fn header<'a>(builder: &mut TreeBuilder<'a>, name: Option<&str>, line: &'a str) {
    let (Some(name), Some(rest)) = (name, line.strip_prefix('[')) else {
        return builder.refuse(line, "this header has no closing `]`", "write it as `[name]`");
    };
    if name.is_empty() {
        builder.refuse(line, "this header has no name", "write it as `[name]`");
    }
    let (written, after) = rest.split_once(']').unwrap_or((rest, &rest[rest.len()..]));
    builder.header(&line[..line.len() - after.len()], strip(written), name);
    builder.drop_after_header(after);
}

pub(super) fn item<'a>(
    builder: &mut TreeBuilder<'a>,
    content: &str,
    lines: &[&'a str],
    read_name: impl Fn(&str) -> String,
) {
    match content.split_once('=') {
        // The mark has had its warning.
        None if content.is_empty() || content.starts_with('\u{feff}') => {}
        None => builder.unseparated(lines[0], Reaction::Skips),
        Some(("", _)) => builder.refuse(strip(lines[0]), "this item has no name", "write `name = value`"),
        Some((name, value)) => {
            builder.joined_item(lines, &read_name(strip(name)), strip(value));
            builder.note_comment_in_lines(lines);
        }
    }
}
