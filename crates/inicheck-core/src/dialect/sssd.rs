//! sssd.conf, as SSSD has libini_config read it: with no continuation, and up to the first mistake.

use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, is_blank, strip};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::Tree;

const MOVE_LEFT: &str = "remove the white space before it";

pub(super) struct Sssd;

impl Syntax for Sssd {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                reopens_sections: true,
                has_global_section: false,
                bools: Bools::of(&["true"], &["false"]),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        let mut open_comment = None;
        for line in lines {
            // The reader misses a `*/` that starts its line.
            let closes = |rest: &str| rest.trim_end_matches(is_blank).strip_suffix("*/").map(str::len);
            if open_comment.is_some() {
                open_comment = open_comment.filter(|_| closes(line).is_none_or(|before| before == 0));
            } else if line.starts_with("/*") || line.starts_with("//") {
                let (mark, rest) = line.split_at(2);
                open_comment = (mark == "/*" && closes(rest).is_none()).then_some(mark);
                let message = "SSSD reads this as a comment, although its manual knows only `#` and `;`";
                builder.say(Severity::Note, Code::AmbiguousComment, mark, message, "start each line with `#`");
            } else if !strip(line).is_empty() && !is_comment(line) {
                statement(&mut builder, line);
            }
        }
        if let Some(mark) = open_comment {
            builder.refuse(
                mark,
                "this comment is never closed",
                "end a line with ` */`, or write `#` before each line",
            );
        }
        Ok(builder.finish_for_unix())
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        vec![elements.join(", ")]
    }
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['#', ';']) || line.starts_with("//")
}

fn statement<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let content = strip(line);
    if line.starts_with('[') {
        return header(builder, content);
    } else if line.trim_start_matches([' ', '\t']).starts_with(is_blank) {
        builder.refuse(content, "there is a control character before this line", MOVE_LEFT);
    }
    let pair = content.split_once('=');
    pair.into_iter().for_each(|(name, _)| judge_name(builder, strip(name)));
    match pair {
        None if is_comment(content) => builder.refuse(content, "a comment cannot be indented here", MOVE_LEFT),
        None if content.starts_with('[') => {
            builder.refuse(content, "a header cannot be indented here", MOVE_LEFT);
            header(builder, content);
        }
        None => builder.unseparated(line, Reaction::Refuses),
        Some(("", _)) => builder.refuse(&content[..1], "this item has no name", "write `name = value`"),
        Some(_) if is_comment(content) => {
            let message = "an indented comment is read as an item with an unknown name";
            builder.say(Severity::Warning, Code::AmbiguousComment, &content[..1], message, MOVE_LEFT);
        }
        Some(_) if !builder.has_header() => {
            builder.skip(content, "this line is above the first header", "add a `[section]` above it")
        }
        Some(pair) => {
            let value = builder.pair(pair);
            builder.note_colon_in(strip(pair.0));
            builder.note_comment_in(value);
            builder.note_useless_backslash(value);
        }
    }
}

fn header<'a>(builder: &mut TreeBuilder<'a>, content: &'a str) {
    let Some((inside, after)) = content[1..].rsplit_once(']') else { return builder.unclosed_header(content) };
    if !after.is_empty() {
        builder.refuse(strip(after), "text follows this header", "a comment also needs a line of its own");
    } else if strip(inside).is_empty() {
        builder.refuse(content, "this header has no name", "write it as `[name]`");
    }
    judge_name(builder, strip(inside));
    builder.header(&content[..content.len() - after.len()], strip(inside), strip(inside));
}

fn judge_name<'a>(builder: &mut TreeBuilder<'a>, name: &'a str) {
    if let Some(character) = name.matches(|c: char| c < ' ' || c == '!' || !c.is_ascii()).next() {
        builder.refuse(character, "a name cannot contain this character", "use printable ASCII other than `!`");
    }
}
