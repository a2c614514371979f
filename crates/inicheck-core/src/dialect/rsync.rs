//! The rsync daemon's rsyncd.conf.

use std::borrow::Cow;

use super::samba;
use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, is_blank, strip};
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::order::Rank;
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

pub(super) struct Rsync;

impl Syntax for Rsync {
    fn rules(&self) -> &'static Rules {
        &const { Rules { bools: Bools::of(&["yes", "true", "1"], &["no", "false", "0"]), ..samba::RULES } }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        samba::scan(text, options, statement)
    }

    /// A comma at the start lets the elements hold spaces.
    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        let text = value.decoded();
        let is_gap = |c: char| c == ',' || is_blank(c) && !text.starts_with(',');
        text.split(is_gap).map(strip).filter(|element| !element.is_empty()).map(Into::into).collect()
    }

    fn rank(&self, section: &str) -> Rank {
        if samba::is_named(section, "global") { Rank::Inherited } else { Rank::Plain }
    }

    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let include = |(span, word, path): (Span, &str, &str)| {
            let (ending, scope) = if word.eq_ignore_ascii_case("merge") {
                ("inc", IncludeScope::Shared)
            } else {
                ("conf", IncludeScope::Apart)
            };
            Include {
                span,
                path: path.to_owned(),
                target: IncludeTarget::FileOrFolder(ending),
                is_required: true,
                scope,
                start: IncludeStart::WorkingFolder,
            }
        };
        tree.directives(text).map(include).collect()
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        // Some lists are split at spaces alone, and all of them are split there.
        vec![elements.join(" "), format!(", {}", elements.join(", "))]
    }
}

fn statement<'a>(builder: &mut TreeBuilder<'a>, content: &str, lines: &[&'a str]) {
    let (line, read_name) = (strip(lines[0]), |name: &str| {
        name.split(is_blank).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    });
    if let Some(rest) = content.strip_prefix('[') {
        let name = rest.split_once(']').map(|(name, _)| read_name(name));
        if name.as_ref().is_some_and(|name| name.contains('/')) {
            builder.refuse(line, "the name of a module cannot contain a `/`", "set the folder with `path`");
        }
        return samba::header(builder, name.as_deref(), line);
    }
    match content.strip_prefix('&').map(|rest| rest.split(|c| is_blank(c) || c == '=').next().unwrap_or(rest)) {
        Some(word) if word.eq_ignore_ascii_case("include") || word.eq_ignore_ascii_case("merge") => {
            builder.directive(line)
        }
        Some(_) => builder.refuse(line, "this is not a directive", "write `&include PATH` or `&merge PATH`"),
        None => {
            builder.note_colon_in(line.split_once('=').map_or(&line[..0], |(name, _)| name));
            samba::item(builder, content, lines, read_name);
            if let Some(value) = value_below_name(content, line) {
                builder.read_value_as(value);
            }
        }
    }
}

/// A value that starts below the `line` of its name keeps its indentation.
fn value_below_name<'c>(content: &'c str, line: &str) -> Option<&'c str> {
    let (name, rest) = line.split_once('=')?;
    content.get(line.len() - 1..).filter(|_| !name.is_empty() && strip(rest) == "\\" && content.starts_with(name))
}
