//! systemd's units and drop-ins.

mod drop_ins;
mod words;

use std::borrow::Cow;

use self::words::{Splitting, is_gap};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::elements::{Elements, Expected};
use crate::syntax::escape::join_words;
use crate::syntax::mistakes::Reaction;
use crate::syntax::order::LaterLine;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

pub(super) struct Systemd;

impl Syntax for Systemd {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                repeats: Repeats::AddUpFromEmpty,
                reopens_sections: true,
                has_global_section: false,
                joins_at_backslash: true,
                separator: "=",
                bools: Bools::of(&["yes", "true", "on", "1", "y", "t"], &["no", "false", "off", "0", "n", "f"]),
                reads_every_line: true,
                ignores_empty_sections: true,
                last_section: Some("Install"),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        let (mut joined, mut parts) = (String::new(), Vec::new());
        // Comments are dropped first, even between the lines of one item.
        for line in lines.into_iter().filter(|line| !trim(line).starts_with(['#', ';'])) {
            let goes_on = (line.len() - line.trim_end_matches('\\').len()) % 2 == 1;
            builder.note_space_after_backslash(line);
            joined.extend(if goes_on { [&line[..line.len() - 1], " "] } else { [line, ""] });
            parts.push(line);
            if !goes_on {
                statement(&mut builder, trim(&joined), &parts);
                joined.clear();
                parts.clear();
            }
        }
        statement(&mut builder, trim(&joined), &parts);
        Ok(builder.finish())
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        Splitting::of(name_of(value)).words(value.decoded())
    }

    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        if let Some(list) = expected.filter(|expected| expected.is_list() && !value.is_opaque()) {
            return Elements::literal(self.list(value), value, Some(list));
        }
        let whole = Elements::literal(vec![self.whole_text(value)], value, None);
        // Quotes that systemd takes off are never the cause of an error.
        if words::drops_quotes(name_of(value)) { Elements { ambiguity: value.ambiguity(), ..whole } } else { whole }
    }

    /// A timer or a path starts one unit, and not even a drop-in can name another.
    fn later_line(&self, key: &str) -> LaterLine {
        if key == "Unit" { LaterLine::Loses } else { LaterLine::Wins }
    }

    fn shared_list(&self, key: &str) -> Option<&'static str> {
        match key {
            "OnActiveSec" | "OnBootSec" | "OnCalendar" | "OnStartupSec" | "OnUnitActiveSec" | "OnUnitInactiveSec" => {
                Some("On")
            }
            "DirectoryNotEmpty" | "PathChanged" | "PathExists" | "PathExistsGlob" | "PathModified" => Some("Path"),
            _ => ["Assert", "Condition", "Listen"].into_iter().find(|start| key.starts_with(start)),
        }
    }

    fn drop_in_folders(&self, name: &str) -> Vec<String> {
        drop_ins::folders(name)
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        vec![join_words(elements, is_gap, " ")]
    }
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_gap)
}

fn name_of(value: RawValue<'_>) -> &str {
    value.tree.name(value.text, value.item.name)
}

fn statement<'a>(builder: &mut TreeBuilder<'a>, content: &str, lines: &[&'a str]) {
    // A backslash alone only joins.
    let lines = &lines[lines.iter().take_while(|line| line.trim_start_matches(is_gap) == "\\").count()..];
    let Some(&line) = lines.first().filter(|_| !content.is_empty()) else { return };
    if content.starts_with('[') {
        return header(builder, content, trim(line));
    }
    match content.split_once('=') {
        _ if !builder.has_header() => {
            builder.skip(strip(line), "this line is above the first header", "add a `[Section]` above it")
        }
        None => builder.unseparated(line, Reaction::Skips),
        Some(("", _)) => builder.skip(strip(line), "this item has no name", "write `Name=value`"),
        Some((name, value)) => {
            builder.joined_item(lines, trim(name), trim(value));
            builder.note_colon_in(strip(line.split_once('=').map_or(line, |(name, _)| name)));
            note_comments(builder, trim(name), lines);
        }
    }
}

pub(super) fn note_comments<'a>(builder: &mut TreeBuilder<'a>, name: &str, lines: &[&'a str]) {
    if !words::has_c_escapes(name) {
        return builder.note_comment_in_lines(lines);
    }
    let mut from_separator = lines.iter().copied().skip_while(|line| !line.contains('='));
    let first = from_separator.next().and_then(|line| line.split_once('=')).map(|(_, value)| value);
    for part in words::parts_with_marks(first.into_iter().chain(from_separator), words::is_command(name)) {
        builder.note_comment_in(strip(part));
    }
}

/// `line` is the first of those that `content` is joined from.
fn header<'a>(builder: &mut TreeBuilder<'a>, content: &str, line: &'a str) {
    let Some(close) = content.rfind(']').filter(|_| line.starts_with('[')) else {
        return builder.refuse(line, "this header has no closing `]`", "write it as `[Name]`, on one line");
    };
    let name = &content[1..close];
    let (written, after) =
        line.split_at_checked(close + 1).filter(|(written, _)| written.ends_with(']')).unwrap_or((line, line));
    let written_name = written[1..].strip_suffix(']').unwrap_or(&written[1..]);
    if content.len() > close + 1 {
        builder.refuse(strip(after), "text follows this header", "a comment also needs a line of its own");
    } else if name.contains(|c: char| c.is_ascii_control() || matches!(c, '"' | '\'' | '\\')) {
        builder.refuse(
            written_name,
            "the name of a section cannot contain quotes, backslashes or control characters",
            "remove them",
        );
    }
    builder.header(written, written_name, name);
}
