//! Splits a file into headers and items. The rules depend on the lines before, which suits a grammar badly.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::place::lines::{LongLine, for_each_line};
use crate::place::span::Span;
use crate::syntax::comment::before_spaced_comment;
use crate::syntax::rules::ScanOptions;
use crate::syntax::tree::{Joint, Separator, Tree};
use crate::text::quote::quoted_prefix;
use crate::text::{is_space, trim, trim_end, trim_start};

pub(super) fn scan(text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
    let mut scanner = Scanner { text, options, tree: Tree::default(), open: None, after_blank: false };
    scanner.tree.items.reserve(text.len() / 48);
    for_each_line(text, |line| scanner.line(line))?;
    Ok(scanner.tree)
}

struct Scanner<'a> {
    text: &'a str,
    options: ScanOptions,
    tree: Tree,
    open: Option<OpenItem<'a>>,
    /// A blank line stands between the last line with content and this one.
    after_blank: bool,
}

/// The item that the next line may continue.
#[derive(Clone, Copy)]
struct OpenItem<'a> {
    indent: &'a str,
    separator: Separator,
    first_line: &'a str,
    last_line: &'a str,
}

impl OpenItem<'_> {
    fn ends_in_comma(&self) -> bool {
        self.last_line.ends_with(',')
    }

    /// The backslash of `C:\data\` is part of a path.
    fn ends_in_backslash(&self) -> bool {
        self.last_line.strip_suffix('\\').is_some_and(|before| before.is_empty() || before.ends_with(is_space))
    }

    /// `name =` and nothing else, below which every deeper line is part of the value.
    fn starts_block(&self) -> bool {
        self.separator == Separator::Equals && self.first_line.is_empty()
    }
}

impl<'a> Scanner<'a> {
    #[inline]
    fn line(&mut self, line: &'a str) {
        let content = trim_start(line);
        self.after_blank |= content.is_empty();
        let Some(&first) = content.as_bytes().first().filter(|first| !matches!(first, b'#' | b';')) else { return };
        let indent = &line[..line.len() - content.len()];
        let after_blank = std::mem::take(&mut self.after_blank);
        if self.options.joins_at_backslash
            && !after_blank
            && self.open.is_some_and(|open| open.last_line.ends_with('\\'))
        {
            return self.continue_item(content, Joint::Backslash);
        }
        let above = self.open.filter(|open| !indent.is_empty() && width(indent) > width(open.indent));
        if let Some(open) = above {
            if open.ends_in_backslash() {
                return self.continue_item(content, Joint::Backslash);
            }
            let ends_empty_value = after_blank && open.last_line.is_empty() && self.is_lone_header(content);
            if open.starts_block() && !ends_empty_value {
                return self.continue_item(content, Joint::Plain);
            }
        }
        let is_more = |open: OpenItem<'_>, at| {
            open.ends_in_comma() && is_element_with_colon(content) || is_comparison(content, at)
        };
        match first {
            b'[' => self.header(indent, content),
            b'!' => self.directive(content),
            _ => match find_separator(content, self.options) {
                Some(at) if above.is_some_and(|open| is_more(open, at)) => self.continue_item(content, Joint::Plain),
                Some(at) => self.item(indent, content, at),
                None => self.unseparated(content, above.is_some()),
            },
        }
    }

    fn is_lone_header(&self, content: &'a str) -> bool {
        let words = self.without_comment(content);
        words.starts_with('[') && closing_bracket(words) == Some(words.len() - 1) && !words.contains([',', '{'])
    }

    fn header(&mut self, indent: &'a str, content: &'a str) {
        self.open = None;
        let Some(close) = closing_bracket(content) else {
            return self.unclosed_header(indent, content);
        };
        let (header, rest) = content.split_at(close + 1);
        let name = trim(&header[1..close]);
        if name.is_empty() {
            self.tree.refuse(self.span(header), "this header has no name", "write it as `[name]`");
        }
        self.tree.open_block(self.span(name), self.span(header));
        let rest = trim(rest);
        if rest.is_empty() || rest.starts_with(['#', ';']) {
            return;
        }
        match find_separator(rest, self.options) {
            _ if rest.starts_with('[') => {
                self.tree.refuse(self.span(rest), "a second header follows on this line", "give it a line of its own");
            }
            Some(at) => self.item(indent, rest, at),
            None => self.bare_item(rest),
        }
    }

    /// An item may follow on its line. As part of the name, its value would show in every finding of the section.
    fn unclosed_header(&mut self, indent: &'a str, content: &'a str) {
        let words = self.without_comment(content);
        let separator = words.find('=').into_iter().chain(words.find(": ")).min();
        let before = trim_end(&words[..separator.unwrap_or(words.len())]);
        let item = separator.zip(before.rsplit_once(is_space).map(|(_, name)| before.len() - name.len()));
        let header = trim_end(&before[..item.map_or(before.len(), |(_, start)| start)]);
        self.tree.refuse(self.span(header), "this header has no closing `]`", "write it as `[name]`");
        self.tree.open_block(self.span(trim(&header[1..])), self.span(header));
        if let Some((at, start)) = item {
            self.item(indent, &content[start..], at - start);
        }
    }

    fn directive(&mut self, content: &'a str) {
        self.open = None;
        let note = Diagnostic::note(Code::Directive, "this directive is kept, and not followed");
        self.tree.problems.push(note.at(self.span(trim(content))));
    }

    #[inline]
    fn item(&mut self, indent: &'a str, content: &'a str, at: usize) {
        let name = trim_end(&content[..at]);
        if name.is_empty() {
            self.open = None;
            return self.tree.refuse(self.span(&content[..1]), "this item has no name", "write it as `name: value`");
        }
        let separator = if content.as_bytes()[at] == b':' { Separator::Colon } else { Separator::Equals };
        let rest = &content[at + 1..];
        let uncommented = if self.options.inline_comments { before_spaced_comment(rest) } else { rest };
        let value = match trim(uncommented) {
            "" => &rest[..0],
            value => value,
        };
        self.tree.push_item(self.span(name), separator, self.span(value), uncommented.len() < rest.len());
        self.open = Some(OpenItem { indent, separator, first_line: value, last_line: value });
    }

    fn unseparated(&mut self, content: &'a str, deeper: bool) {
        let loose = !deeper && self.open.is_none_or(|open| !open.ends_in_comma());
        let words = self.without_comment(content);
        let in_brackets = self.open.is_some_and(|open| open.first_line.starts_with('['));
        if loose
            && !in_brackets
            && let Some(name) = words.strip_suffix(']').filter(|name| !name.contains('['))
        {
            self.open = None;
            self.tree.refuse(self.span(words), "this header has no opening `[`", "write it as `[name]`");
            return self.tree.open_block(self.span(trim(name)), self.span(words));
        }
        match self.open {
            Some(open) if open.separator == Separator::Colon || !loose => {
                self.continue_item(content, if loose { Joint::Loose } else { Joint::Plain })
            }
            _ => self.bare_item(content),
        }
    }

    fn bare_item(&mut self, content: &'a str) {
        self.open = None;
        let name = self.without_comment(content);
        self.tree.push_item(self.span(name), Separator::None, self.span(&name[name.len()..]), false);
    }

    fn continue_item(&mut self, content: &'a str, joint: Joint) {
        let line = self.without_comment(content);
        self.tree.continue_item(self.span(line), joint);
        if let Some(open) = &mut self.open {
            open.last_line = line;
        }
    }

    fn without_comment(&self, content: &'a str) -> &'a str {
        trim(if self.options.inline_comments { before_spaced_comment(content) } else { content })
    }

    #[inline]
    fn span(&self, part: &str) -> Span {
        Span::within(self.text, part)
    }
}

/// `D:/data` and `fe80::1` could be items, but not where a list goes on.
fn is_element_with_colon(content: &str) -> bool {
    let first = content.split([',', ' ', '\t', '/', '%']).next().unwrap_or(content);
    matches!(content.as_bytes(), [drive, b':', b'/', ..] if drive.is_ascii_alphabetic())
        || first.parse::<std::net::Ipv6Addr>().is_ok()
}

/// Whether the `=` at `at` is part of an operator, as in the requirements `six>=1.0` and `attrs==21`.
fn is_comparison(content: &str, at: usize) -> bool {
    let (before, operator) = content.split_at(at);
    let is_operand =
        |operand: &str| trim_start(operand).starts_with(|c: char| c.is_ascii_digit() || matches!(c, '"' | '\'' | '{'));
    operator.starts_with('=')
        && !before.is_empty()
        && (before.ends_with(['<', '>', '!', '~']) || operator.starts_with("=="))
        && is_operand(operator.trim_start_matches('='))
}

/// A tab reaches the next multiple of eight, as it does on the screen.
fn width(indent: &str) -> usize {
    indent.chars().fold(0, |width, c| match c {
        '\t' => width / 8 * 8 + 8,
        _ => width + usize::from(c.is_whitespace()),
    })
}

/// The `]` that matches the `[` at the start, so that a name may hold brackets.
pub(crate) fn closing_bracket(content: &str) -> Option<usize> {
    let mut depth = 0;
    let mut brackets = content.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'[' | b']'));
    let matching = brackets.find(|(_, byte)| {
        depth += if *byte == b'[' { 1 } else { -1 };
        depth == 0
    });
    matching.map(|(at, _)| at)
}

/// The first `:` or `=` that separates a name from a value.
#[inline]
pub(crate) fn find_separator(content: &str, options: ScanOptions) -> Option<usize> {
    let bytes = content.as_bytes();
    // A quoted element on a line of its own may hold anything.
    if quoted_prefix(content).is_some() {
        return None;
    }
    // Letters and `_` come after all four marks, so one comparison skips most of a name.
    for (at, &byte) in bytes.iter().enumerate().filter(|(_, byte)| **byte <= b'=') {
        match byte {
            b'=' if options.only_separator != Some(b':') => return Some(at),
            // No name holds a URL, so an `=` further on belongs to its query.
            b':' if bytes[at + 1..].starts_with(b"//") => return None,
            b':' if options.only_separator == Some(b'=') => {}
            b':' if !is_in_time(bytes, at) && !is_in_drive(bytes, at) => return Some(at),
            b'#' | b';' if options.inline_comments && content[..at].ends_with(is_space) => return None,
            _ => {}
        }
    }
    None
}

/// `12:00` and `2019-10-01T15:00:00-07:00` hold times; `veg_41:11` is an item.
#[inline]
fn is_in_time(bytes: &[u8], colon: usize) -> bool {
    const LONGEST_TIMESTAMP: usize = 40;
    if !bytes.get(colon + 1..colon + 3).is_some_and(|minutes| minutes.iter().all(u8::is_ascii_digit)) {
        return false;
    }
    let before = &bytes[colon.saturating_sub(LONGEST_TIMESTAMP)..colon];
    let hour_digits = before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let word = before.rsplit(|byte| !byte.is_ascii_graphic() || matches!(byte, b',' | b'"' | b'\'' | b'[')).next();
    let is_timestamp = |word: &[u8]| {
        matches!(word.first(), Some(b'0'..=b'9' | b'+' | b'-'))
            && word.iter().all(|byte| byte.is_ascii_digit() || b"-/.:+T_".contains(byte))
    };
    (1..=2).contains(&hour_digits) && word.is_some_and(is_timestamp)
}

#[inline]
fn is_in_drive(bytes: &[u8], colon: usize) -> bool {
    bytes.get(colon + 1) == Some(&b'\\')
        && match bytes[..colon] {
            [letter] | [.., b' ' | b'\t' | b',' | b'"' | b'\'' | b'[', letter] => letter.is_ascii_alphabetic(),
            _ => false,
        }
}
