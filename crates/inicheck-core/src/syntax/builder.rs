//! What the scans of programs' dialects share: from slices of a text to its tree.

use super::ambiguity::{Ambiguity, Reading};
use super::tree::{Joint, Separator, Tree, ValueDetail};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::{LongLine, for_each_line};
use crate::place::span::Span;
use crate::wording::NO_BREAK_SPACES;

/// White space as C has it. To these programs a no-break space is a letter.
pub(crate) fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r')
}

pub(crate) fn strip(text: &str) -> &str {
    text.trim_matches(is_blank)
}

pub(crate) struct TreeBuilder<'a> {
    pub text: &'a str,
    pub tree: Tree,
}

impl<'a> TreeBuilder<'a> {
    /// A builder, and the lines of `text`.
    pub fn new(text: &'a str) -> Result<(Self, Vec<&'a str>), LongLine> {
        let mut lines = Vec::new();
        for_each_line(text, |line| lines.push(line))?;
        Ok((TreeBuilder { text, tree: Tree::default() }, lines))
    }

    pub fn span(&self, part: &str) -> Span {
        Span::within(self.text, part)
    }

    pub fn has_header(&self) -> bool {
        self.tree.blocks.last().is_some_and(|block| !block.header.is_empty())
    }

    /// Opens a section whose name is read as `read`.
    pub fn header(&mut self, header: &'a str, name: &'a str, read: &str) {
        self.tree.open_block(self.span(name), self.span(header));
        self.read_name_as(name, read);
    }

    /// Adds an item of one line. An empty `value` stands directly after the `=`.
    pub fn item(&mut self, name: &'a str, value: &'a str) {
        self.tree.push_item(self.span(name), Separator::Equals, self.span(value), false);
    }

    /// The same for `name=value`, without the white space around both.
    pub fn pair(&mut self, (name, rest): (&'a str, &'a str)) -> &'a str {
        let value = Some(strip(rest)).filter(|value| !value.is_empty()).unwrap_or(&rest[..0]);
        self.item(strip(name), value);
        value
    }

    /// Adds an item that has only white space between its name and its value.
    pub fn spaced_item(&mut self, name: &'a str, value: &'a str) {
        self.tree.push_item(self.span(name), Separator::Space, self.span(value), false);
    }

    pub fn bare_item(&mut self, name: &'a str) {
        self.tree.push_item(self.span(name), Separator::None, self.span(&name[name.len()..]), false);
    }

    /// Adds an item whose `lines` the program has joined, and read as `name` and `value`.
    pub fn joined_item(&mut self, lines: &[&'a str], name: &str, value: &str) {
        // The name too may go on over lines. Its span is the first of them.
        let separated = lines.iter().position(|line| line.contains('=')).unwrap_or(0);
        let Some((line, more)) = lines[separated..].split_first() else { return };
        let (written, rest) = line.split_once('=').unwrap_or((line, &line[line.len()..]));
        let pair = (if separated == 0 { written } else { lines[0] }, rest);
        self.pair(pair);
        more.iter().map(|line| strip(line)).filter(|line| !line.is_empty()).for_each(|line| self.continue_item(line));
        self.read_name_as(strip(pair.0), name);
        self.read_value_as(value);
    }

    pub fn continue_item(&mut self, line: &'a str) {
        self.tree.continue_item(self.span(line), Joint::Plain);
    }

    pub fn read_name_as(&mut self, name: &'a str, read: &str) {
        if name != read {
            self.tree.names.insert(self.span(name).start(), read.into());
        }
    }

    /// Gives the last item its decoded value.
    pub fn read_value_as(&mut self, read: &str) {
        if self.tree.items.last().is_some_and(|item| item.value.of(self.text) != read) {
            self.detail().decoded = Some(read.into());
        }
    }

    /// Notes that `part` of the last item's line may not be read as it was meant.
    pub fn ambiguous(&mut self, part: &'a str, reading: &'static Reading) {
        let span = self.span(part);
        self.detail().ambiguity.get_or_insert(Ambiguity { span, reading });
    }

    pub fn detail(&mut self) -> &mut ValueDetail {
        let start = self.tree.items.last().map_or(0, |item| item.value.start());
        self.tree.values.entry(start).or_default()
    }

    /// The program refuses the file for `part`.
    pub fn refuse(&mut self, part: &str, message: &str, help: &str) {
        self.say(Severity::Error, Code::Syntax, part, message, help);
    }

    /// The program skips `part`.
    pub fn skip(&mut self, part: &str, cause: &str, help: &str) {
        self.say(Severity::Warning, Code::Syntax, part, &format!("{cause}, so the program skips it"), help);
    }

    pub fn say(&mut self, severity: Severity, code: Code, part: &str, message: &str, help: &str) {
        let span = self.span(part);
        // It looks like any space, so the line seems to be right.
        let finding = if part.contains(NO_BREAK_SPACES) && !message.contains("no-break") {
            Diagnostic::new(severity, code, format!("{message}; there is a no-break space here"))
        } else {
            Diagnostic::new(severity, code, message)
        };
        self.tree.problems.push(finding.with_fixed_message().at(span).advise(help));
    }

    pub fn directive(&mut self, line: &'a str) {
        let span = self.span(line);
        self.tree.problems.push(Diagnostic::note(Code::Directive, "this directive is kept, and not followed").at(span));
    }

    /// For a program that ends lines at LF alone.
    pub fn finish_for_unix(mut self) -> Tree {
        let bytes = self.text.as_bytes();
        if let Some(at) =
            memchr::memchr_iter(b'\r', bytes).find(|at| bytes.get(at + 1).is_some_and(|next| *next != b'\n'))
        {
            let message = "this line ends in a carriage return alone, which the program does not treat as a line end";
            self.refuse(&self.text[at..at], message, "save the file with LF line ends");
        }
        self.finish()
    }

    pub fn finish(mut self) -> Tree {
        if let Some(at) = memchr::memchr(0, self.text.as_bytes()) {
            self.refuse(&self.text[at..=at], "the file contains a NUL character", "it may be damaged, or in UTF-32");
        }
        self.note_no_break_spaces();
        self.tree
    }
}
