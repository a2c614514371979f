//! Where a program reads something other than the author surely meant, in words that name the cause.

use super::ambiguity::{Reading, Weight};
use super::builder::{TreeBuilder, is_blank, strip};
use super::comment::{Mark, Quoting, cut_comment};
use super::escape::escapes;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::text::parse_bool;

const COMMENT_IN_VALUE: Reading = Reading {
    weight: Weight::CauseOrWarning,
    code: Code::AmbiguousComment,
    message: "the comment is read as part of the value",
    help: "put it on a line of its own",
};
/// In running text or a command, such a mark is usually meant.
const MARK_IN_VALUE: Reading = Reading { weight: Weight::Cause, ..COMMENT_IN_VALUE };
const VALUE_IS_CUT: Reading = Reading {
    weight: Weight::CauseOrWarning,
    code: Code::AmbiguousComment,
    message: "this mark starts a comment, which cuts the value short",
    help: "put the value in quotes, or a space before a comment",
};

/// Where quotes protect no mark.
const VALUE_IS_CUT_IN_QUOTES: Reading = Reading {
    message: "this mark starts a comment even within quotes, which cuts the value short",
    help: "move a command that needs it into a script, or put a space before a comment",
    ..VALUE_IS_CUT
};

const STARTS_WITH_BOM: &str = "the file starts with a byte-order mark";

/// Whether a finding of a scan is the one about a byte-order mark.
pub fn is_about_bom(finding: &Diagnostic) -> bool {
    finding.code() == Code::Syntax && finding.message().starts_with(STARTS_WITH_BOM)
}

/// What a program does with a line that it cannot read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reaction {
    Refuses,
    Skips,
}

impl<'a> TreeBuilder<'a> {
    /// Looks in the last item's `value` for what was meant as a comment.
    pub fn note_comment_in(&mut self, value: &'a str) {
        let is_like_comment = |mark: &Mark<'_>| match mark.before {
            "" => mark.after.starts_with(is_blank),
            before => {
                before.ends_with(is_blank) && (mark.stands_apart() || mark.after.starts_with(char::is_alphabetic))
            }
        };
        let before = cut_comment(value, Quoting::Words, is_like_comment);
        if let Some((sign, after)) = value[before.len()..].split_at_checked(1) {
            // `#ff0000` and `#general` are words, and a `;` after several words may part commands.
            let is_remark = after.starts_with(is_blank) || strip(after).contains(is_blank);
            let is_sure =
                is_remark && (!strip(before).contains(is_blank) || sign == "#" && after.starts_with(is_blank));
            self.ambiguous(sign, if is_sure { &COMMENT_IN_VALUE } else { &MARK_IN_VALUE });
        }
    }

    /// The same for the `lines` of an item that backslashes join.
    pub fn note_comment_in_lines(&mut self, lines: &[&'a str]) {
        let first = lines.first().and_then(|line| line.split_once('=')).map(|(_, value)| value);
        first.into_iter().chain(lines.iter().skip(1).copied()).for_each(|line| self.note_comment_in(strip(line)));
    }

    /// Warns of `name: a=b`, where the `=` of the value has become the separator.
    pub fn note_colon_in(&mut self, name: &'a str) {
        if let Some((meant, _)) = name.split_once(": ").filter(|(meant, _)| is_plain_name(meant)) {
            let message = "this line has `:` where the program accepts only `=`, so the name continues to a later `=`";
            self.say(
                Severity::Warning,
                Code::MissingSeparator,
                &name[meant.len()..][..1],
                message,
                "write `name=value`",
            );
        }
    }

    /// Warns of a `value` that was meant to go on, where no line can.
    pub fn note_useless_backslash(&mut self, value: &'a str) {
        if value.strip_suffix('\\').is_some_and(|before| before.ends_with([' ', '\t', ','])) {
            let message = "a backslash does not continue a line here";
            self.say(
                Severity::Warning,
                Code::Escape,
                &value[value.len() - 1..],
                message,
                "write the value on one line",
            );
        }
    }

    /// Looks at the `comment` that ends the last item's line, after its `value`.
    pub fn note_cut(&mut self, value: &str, comment: &'a str) {
        if self.is_cut(value, comment) {
            self.ambiguous(&comment[..1], &VALUE_IS_CUT);
        }
    }

    /// The same where a mark starts a comment within quotes too.
    pub fn note_cut_despite_quotes(&mut self, value: &str, comment: &'a str) {
        let open_quote = value.chars().fold(None, |open, c| match c {
            '"' | '\'' if open.is_none() => Some(c),
            _ => open.filter(|quote| *quote != c),
        });
        if open_quote.is_some_and(|quote| comment.contains(quote)) || self.is_cut(value, comment) {
            self.ambiguous(&comment[..1], &VALUE_IS_CUT_IN_QUOTES);
        }
    }

    fn is_cut(&self, value: &str, comment: &'a str) -> bool {
        let is_tight = self.text[..self.span(comment).start()].ends_with(|c| !is_blank(c) && c != '"' && c != '\'');
        let is_whole = value.parse::<f64>().is_ok() || parse_bool(value).is_some() || value.ends_with('=');
        // A command goes on after its `;`, and a colour starts with its `#`.
        let is_meant = comment.starts_with(';') && value.starts_with('!')
            || value.is_empty() && !comment[comment.len().min(1)..].starts_with([' ', '\t', '#', ';']);
        strip(comment).len() > 1 && (is_tight && !is_whole && !value.is_empty() || is_meant)
    }

    /// Warns if `value` looks like a path of Windows, in which a backslash and one of `letters` is an escape.
    pub fn note_escaped_path(&mut self, value: &'a str, letters: &[char]) {
        if !is_windows_path(value) {
            return;
        }
        if let Some(escape) = escapes(value).find(|escape| escape.ends_with(letters)) {
            let meaning = match escape.as_bytes()[1] {
                b't' => "a tab",
                b'n' => "a line break",
                b'r' => "a carriage return",
                b'b' => "a backspace",
                _ => "a space",
            };
            let message = format!("in this path, a backslash and a letter are read as {meaning}");
            self.say(
                Severity::Warning,
                Code::Escape,
                escape,
                &message,
                "write the path with `/`, or double each backslash",
            );
        }
    }

    /// Warns if the backslash that joins `next` to `line` was meant as the last character of its value.
    pub fn note_swallowed_line(&mut self, line: &'a str, next: &str) {
        let (line, next) = (strip(line), strip(next));
        let Some(before) = line.strip_suffix('\\').filter(|before| before.ends_with(char::is_alphanumeric)) else {
            return;
        };
        let is_path = is_windows_path(before.split_once('=').map_or(before, |(_, value)| value));
        let stands_alone = next.starts_with('[') && next.ends_with(']')
            || next.split_once('=').is_some_and(|(name, _)| is_plain_name(name));
        if is_path && !next.is_empty() || before.contains('\\') && stands_alone {
            let message = "the backslash that ends this value joins the next line to it";
            self.say(Severity::Warning, Code::Escape, &line[before.len()..], message, "remove it");
        }
    }

    /// Warns of a `line` that was meant to go on.
    pub fn note_space_after_backslash(&mut self, line: &'a str) {
        let content = line.trim_end_matches(is_blank);
        if content.len() < line.len() && (content.len() - content.trim_end_matches('\\').len()) % 2 == 1 {
            let message = "a space follows this backslash, so it does not continue the line";
            self.say(Severity::Warning, Code::Escape, &line[content.len() - 1..], message, "remove the space");
        }
    }

    /// The first line is spoilt for a program that takes a byte-order mark for text.
    pub fn byte_order_mark(&mut self, reaction: Reaction) {
        let (severity, outcome) = match reaction {
            Reaction::Refuses => (Severity::Error, "so the program refuses it"),
            Reaction::Skips => (Severity::Warning, "which the program reads as part of the first line"),
        };
        let message = format!("{STARTS_WITH_BOM}, {outcome}");
        self.say(severity, Code::Syntax, &self.text[..0], &message, "save it as UTF-8 with no mark");
    }

    /// A `line` that is neither a header nor has an `=`.
    pub fn unseparated(&mut self, line: &'a str, reaction: Reaction) {
        let (cause, help) = cause_of_stray(line);
        match reaction {
            Reaction::Refuses => self.refuse(strip(line), cause, help),
            Reaction::Skips => self.skip(strip(line), cause, help),
        }
    }

    /// Warns of what stands after a header, unless it is a comment.
    pub fn drop_after_header(&mut self, rest: &'a str) {
        if !strip(rest).is_empty() && !strip(rest).starts_with(['#', ';']) {
            self.skip(strip(rest), "this text follows a header", "give it a line of its own");
        }
    }

    pub fn unclosed_header(&mut self, header: &'a str) {
        self.refuse(header, "this header has no closing `]`", "write it as `[name]`");
        let name = header[1..].split(['=', ' ', '\t']).next().unwrap_or(&header[1..]);
        self.header(&header[..=name.len()], name, name);
    }
}

/// Whether `value` holds a drive, or starts with a share, `.\` or `..\`.
fn is_windows_path(value: &str) -> bool {
    let is_drive = |at: usize| match value.as_bytes()[..at] {
        // `%s:\t` is a format.
        [.., before, _, b':'] if before.is_ascii_alphanumeric() || b"%\\".contains(&before) => false,
        [.., letter, b':'] => letter.is_ascii_alphabetic(),
        _ => false,
    };
    let start = strip(value).trim_start_matches(['"', '\'']);
    let is_relative = start.starts_with(".\\") || start.starts_with("..\\");
    let is_share =
        start.strip_prefix("\\\\").is_some_and(|host| host.starts_with(|c: char| c.is_alphanumeric() || c == '%'));
    is_relative || is_share || memchr::memchr_iter(b'\\', value.as_bytes()).any(is_drive)
}

fn is_plain_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || " _-.".contains(c))
}

/// Why a line with no `=` is there, and how to fix it.
pub(crate) fn cause_of_stray(line: &str) -> (&'static str, &'static str) {
    let content = strip(line);
    match content.split_once(':') {
        _ if content.starts_with(';') => ("`;` does not start a comment here", "start the line with `#`"),
        _ if content.starts_with('#') => ("`#` does not start a comment here", "start the line with `;`"),
        _ if content.starts_with("//") => {
            ("`//` does not start a comment here", "use the same mark as the other comments in the file")
        }
        Some((name, rest)) if is_plain_name(name) && !rest.starts_with(['\\', ':']) && !rest.starts_with("//") => {
            ("this line has `:` where the program accepts only `=`", "write `name=value`")
        }
        _ if content.starts_with('[') => ("text follows this header", "give the header a line of its own"),
        _ if content.ends_with(']') && !content.contains('[') => {
            ("this header has no opening `[`", "write it as `[name]`")
        }
        _ if line.starts_with(is_blank) => (
            "this line has no `=`, and indentation continues no value",
            "join it to the line above, or give it a value",
        ),
        _ => ("this line has no `=`", "write `name=value`"),
    }
}
