//! The files that Podman's Quadlet turns into units. Its reader is not systemd's, but systemd gets most values.

use std::borrow::Cow;

use super::systemd::Systemd;
use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::TreeBuilder;
use crate::syntax::elements::{Elements, Expected};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

pub(super) struct Quadlet;

impl Syntax for Quadlet {
    fn rules(&self) -> &'static Rules {
        Systemd.rules()
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom {
            builder.byte_order_mark(Reaction::Refuses);
        }
        let (mut joined, mut parts, mut has_gap) = (String::new(), Vec::<&str>::new(), false);
        let last = lines.len().saturating_sub(1);
        for (number, line) in lines.into_iter().map(str::trim).enumerate() {
            // Not even a blank line ends a value that goes on.
            if line.is_empty() || line.starts_with(['#', ';']) {
                has_gap |= line.is_empty();
                continue;
            }
            let content = line.strip_suffix('\\').unwrap_or(line);
            if let Some(above) = parts.last() {
                note_joint(&mut builder, above, line, has_gap);
            }
            has_gap = false;
            joined.push_str(content);
            // A backslash alone only joins.
            parts.extend((!joined.is_empty()).then_some(line));
            if content.len() == line.len() || number == last {
                statement(&mut builder, &joined, &parts);
                joined.clear();
                parts.clear();
            }
        }
        if let Some(line) = parts.last() {
            builder.skip(&line[line.len() - 1..], "no line continues this item", "remove the backslash");
        }
        Ok(builder.finish_for_unix())
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        Systemd.list(value)
    }

    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        let elements = Systemd.elements(value, expected);
        // Quotes that Quadlet takes off are never the cause of an error.
        match value.tree.name(value.text, value.item.name) {
            "Annotation" | "Exec" | "GlobalArgs" | "Label" | "Mount" | "PodmanArgs" | "ReloadCmd" | "Secret" => {
                Elements { ambiguity: value.ambiguity(), ..elements }
            }
            _ => elements,
        }
    }

    fn shared_list(&self, key: &str) -> Option<&'static str> {
        Systemd.shared_list(key)
    }

    fn drop_in_folders(&self, name: &str) -> Vec<String> {
        Systemd.drop_in_folders(name)
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        Systemd.list_spellings(elements)
    }
}

/// Warns if the backslash that ends `above` joins `line` to it in a way that was not meant.
fn note_joint(builder: &mut TreeBuilder<'_>, above: &str, line: &str, has_gap: bool) {
    let (before, backslash) = above.split_at(above.len() - 1);
    let is_word = |word: &str| word.starts_with(char::is_uppercase) && word.chars().all(char::is_alphabetic);
    let is_header = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).is_some_and(is_word);
    let is_key = |(name, _): (&str, &str)| is_word(name) && name.contains(char::is_lowercase);
    let (message, help) = if is_header || has_gap && line.split_once('=').is_some_and(is_key) {
        ("this backslash makes the next item or header a part of the value", "remove it")
    } else if line.starts_with("--") && before.ends_with(char::is_alphanumeric) {
        ("Quadlet joins the next line to this one with no space between them", "put a space before the backslash")
    } else {
        return;
    };
    builder.say(Severity::Warning, Code::Escape, backslash, message, help);
}

/// `content` is joined from the `lines`.
fn statement<'a>(builder: &mut TreeBuilder<'a>, content: &str, lines: &[&'a str]) {
    let Some(&line) = lines.first() else { return };
    let header = content.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    match (header.filter(|(_, rest)| rest.trim_matches([' ', '\t']).is_empty()), content.split_once('=')) {
        (Some((name, _)), _) => {
            if name.is_empty() || name.contains(|c: char| c == '[' || c.is_control()) {
                builder.refuse(line, "this is not a valid name for a section", "write it as `[Name]`");
            }
            builder.header(line, line[1..].split(']').next().unwrap_or(line), name);
        }
        (None, None) if header.is_none() && content.starts_with('[') => builder.unclosed_header(line),
        (None, None) => builder.unseparated(line, Reaction::Refuses),
        (None, Some(("", _))) => builder.refuse(line, "this item has no name", "write `Name=value`"),
        (None, Some(_)) if !builder.has_header() => {
            builder.refuse(line, "this line is above the first header", "add a `[Section]` above it")
        }
        (None, Some((name, value))) => {
            let name = name.trim_ascii_end();
            builder.joined_item(lines, name, value.trim_ascii());
            builder.note_colon_in(line.split_once('=').map_or(line, |(name, _)| name));
            super::systemd::note_comments(builder, name, lines);
        }
    }
}
