//! Splits a master into sections and items. Unlike in a config, only `:` follows a name and indentation means nothing.

use std::borrow::Cow;

use super::format::declared_format;
use super::long_text::covered;
use super::pairs::is_name;
use super::{Format, PROPERTIES, REMARKS};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::error::Error;
use crate::diagnostic::findings::Findings;
use crate::dialect::auto::scan::{closing_bracket, find_separator};
use crate::encoding::{Decoded, decode_text_file};
use crate::place::lines::{for_each_line, line_start};
use crate::place::span::Span;
use crate::syntax::comment::{Quoting, cut_comment};
use crate::syntax::rules::ScanOptions;
use crate::text::quote::unquote;
use crate::text::{is_none, is_space, keyword, parse_bool, trim, trim_end, trim_start};

/// A master as sections and items.
#[derive(Default)]
pub struct Outline {
    /// The decoded text.
    pub text: String,
    /// As the text declares it.
    pub format: Format,
    /// The text with comments and odd white space as spaces and line ends as LF, at unchanged offsets. Text in
    /// triple quotes is a quoted word.
    pub clean: String,
    /// In the order of the file.
    pub sections: Vec<OutlineSection>,
    /// The lines that cannot be read.
    pub mistakes: Findings,
    /// The lesser mistakes, which only the lint shows.
    pub remarks: Findings,
}

/// A header of a master and the items below it.
pub struct OutlineSection {
    /// What stands between the brackets.
    pub name: Span,
    /// In the order of the file.
    pub items: Vec<OutlineItem>,
}

/// An item of a master.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OutlineItem {
    /// What stands before the colon.
    pub name: Span,
    /// All that follows it, over any number of lines.
    pub body: Span,
}

impl Outline {
    /// Decodes and splits a master, which messages call `name`. `is_text` tells the properties whose value is prose.
    ///
    /// # Errors
    ///
    /// If it is no text, or is past a limit.
    pub fn new(name: &str, bytes: Vec<u8>, is_text: fn(&str) -> bool) -> Result<Self, Error> {
        let Decoded { text, problem, .. } = decode_text_file(name, bytes, None)?;
        let clean = String::with_capacity(text.len());
        let mut outline = Outline { clean, remarks: Findings::from_iter(problem), ..Outline::default() };
        let mut refuse = |span: Span, message: String, help: &str| {
            outline.mistakes.push(Diagnostic::error(Code::Master, message).at(span).with_fixed_message().advise(help));
        };
        let declared = declared_format(&text).map(|span| (span, span.of(&text)));
        let (format, source) = match declared {
            Some((span, "2")) => {
                let source = covered(&text).unwrap_or_else(|opening| {
                    let help = "end the text with the same three quotes";
                    refuse(opening, "these triple quotes are never closed".to_owned(), help);
                    text[..line_start(&text, opening.start()).max(span.end())].into()
                });
                (Format::Two, source)
            }
            // Its lines may mean anything, so none of them is read.
            Some((span, number)) if number.parse().is_ok_and(|number: u64| number > 2) => {
                let help = "this version reads the formats 1 and 2";
                refuse(span, format!("a master of format {number} needs a newer inicheck"), help);
                (Format::Two, "".into())
            }
            _ => (Format::One, text.as_str().into()),
        };
        let outline = Outline { format, ..outline };
        let mut outliner = Outliner::new(&source, outline, is_text);
        for_each_line(&source, |line| outliner.line(line)).map_err(|too_long| too_long.in_file(name))?;
        let outline = outliner.outline;
        Ok(Outline { text, ..outline })
    }
}

struct Outliner<'a> {
    text: &'a str,
    outline: Outline,
    is_text: fn(&str) -> bool,
    /// The text has no white space but spaces and line ends.
    is_plain: bool,
    /// No `#` or `;` stands between the current line and this offset. Most lines have none, and so need no search.
    next_mark: usize,
    /// The property that is open before `unread` is a description, in which punctuation is text.
    in_prose: bool,
    /// The last lines of the current item. Their properties matter only to a later comment or list.
    unread: Vec<&'a str>,
    /// The last line up to its final `=`, after which a `[` opens a list and not a section.
    awaiting: Option<&'a str>,
    after_mistake: bool,
}

impl<'a> Outliner<'a> {
    fn new(text: &'a str, outline: Outline, is_text: fn(&str) -> bool) -> Self {
        Outliner {
            text,
            outline,
            is_text,
            is_plain: is_plain(text),
            next_mark: 0,
            in_prose: false,
            unread: Vec::new(),
            awaiting: None,
            after_mistake: false,
        }
    }

    fn line(&mut self, line: &'a str) {
        let content = trim_start(line);
        if content.is_empty() || content.starts_with(['#', ';']) {
            return;
        }
        let content = if self.has_mark(content) { trim(self.without_comment(content)) } else { trim_end(content) };
        self.copy(content);
        let open_property = std::mem::replace(&mut self.awaiting, content.strip_suffix('=').map(trim));
        // A default may be empty, so below one a lone `[word]` in the first column is the next section.
        let could_be_header = || !line.starts_with(is_space) && content.ends_with(']');
        let opens_list =
            open_property.is_some_and(|name| !(self.read_on() || could_be_header() && name.ends_with("default")));
        if !content.starts_with('[') || opens_list {
            self.item_or_more(content);
        } else if let Some(close) = closing_bracket(content).filter(|&close| !trim(&content[1..close]).is_empty()) {
            let name = Span::within(self.text, trim(&content[1..close]));
            self.outline.sections.push(OutlineSection { name, items: Vec::new() });
            self.start_item();
            if close + 1 < content.len() {
                self.item_or_more(trim(&content[close + 1..]));
            }
        } else {
            self.refuse(content, "this header has no name or no closing `]`", "write it as `[name]`");
        }
    }

    fn has_mark(&mut self, content: &str) -> bool {
        let line = Span::within(self.text, content);
        if self.next_mark <= line.start() {
            let rest = &self.text.as_bytes()[line.start()..];
            self.next_mark = line.start() + memchr::memchr2(b'#', b';', rest).unwrap_or(rest.len());
        }
        self.next_mark < line.end()
    }

    fn without_comment(&mut self, content: &'a str) -> &'a str {
        self.read_on();
        let (content, comment) = content.split_at(self.before_comment(content).len());
        if let Some((message, help)) = self.loss_to_comment(content, comment) {
            let remark = Diagnostic::warning(Code::Master, message).with_fixed_message();
            self.outline.remarks.push(remark.at(Span::within(self.text, &comment[..1])).advise(help));
        }
        content
    }

    /// What a `comment` takes from the `content` before it, if it does not look meant as one, and the help for that.
    fn loss_to_comment(&self, content: &str, comment: &str) -> Option<(&'static str, &'static str)> {
        let (after, before) = (trim_end(comment.get(1..)?), trim_end(content));
        let is_glued = after.starts_with(|c: char| !is_space(c) && !matches!(c, '#' | ';'));
        if self.is_prose_after(content) {
            let is_set_off = content.len() - before.len() > 1 || before.ends_with(['.', ',', '"', '\'']);
            let message = match after {
                _ if properties_in(comment).next().is_some() => {
                    "this mark starts a comment within a description, and hides the property after it"
                }
                "" => return None,
                _ if is_set_off && !is_glued => return None,
                _ => "this mark starts a comment, which cuts the description short",
            };
            return Some((message, "put the description in quotes, or the comment on a line of its own"));
        }
        let takes_value = before.ends_with('=') && (is_glued || after.is_empty() || after.starts_with(','));
        let cuts_value = content.len() == before.len()
            && is_glued
            && (before.ends_with(',') || after.starts_with(|c: char| c.is_ascii_digit()));
        (takes_value || cuts_value && properties_in(before).next() == Some("default"))
            .then_some(("this mark starts a comment, so the value after it is lost", "put the value in quotes"))
    }

    fn item_or_more(&mut self, content: &'a str) {
        let find = || {
            end_of_quoted_name(content)
                .or_else(|| find_separator(content, ScanOptions { inline_comments: false, ..ScanOptions::USUAL }))
        };
        let separator = memchr::memchr(b':', content.as_bytes()).and_then(|_| find());
        let colon = separator.filter(|&at| at > 0 && content.as_bytes()[at] == b':');
        let span = |part: &str| Span::within(self.text, part);
        match (self.outline.sections.last_mut(), colon) {
            (None, _) => {
                let header = if content.starts_with("format") { "`[@inicheck]`" } else { "a `[section]`" };
                self.refuse(content, "this line is above the first header", &format!("add {header} above it"));
            }
            (Some(section), Some(at)) => {
                section.items.push(OutlineItem {
                    name: span(unquoted_name(trim(&content[..at]))),
                    body: span(&content[at + 1..]),
                });
                self.start_item();
            }
            (Some(section), None) => match section.items.last_mut() {
                Some(item) => item.body.end = span(content).end,
                None => {
                    let help = match &*self.section() {
                        "@inicheck" => "a setting is written with a colon, as in `format: 2`",
                        _ => {
                            "an entry is written `name: type = int`, and a section's own properties follow `@section:`"
                        }
                    };
                    self.refuse(content, "this text belongs to no item", help);
                }
            },
        }
        self.unread.push(content);
    }

    fn start_item(&mut self) {
        (self.in_prose, self.after_mistake) = (false, false);
        self.unread.clear();
    }

    /// Brings `in_prose` up to the current line, and returns it.
    fn read_on(&mut self) -> bool {
        for position in 0..self.unread.len() {
            self.in_prose = self.is_prose_after(self.unread[position]);
        }
        self.unread.clear();
        self.in_prose
    }

    /// Whether a description is open at the end of `part`, which starts a line.
    fn is_prose_after(&self, part: &str) -> bool {
        if self.outline.format == Format::Two {
            let is_value = |name: &str| !(self.is_text)(name) || self.section().starts_with("@recipe");
            return names_in(part).find(|name| is_name(name)).map_or(self.in_prose, |name| !is_value(name));
        }
        let is_prose = |name: &str| matches!(name, "description" | "title") || REMARKS.contains(&name);
        // A recipe or a setting may hold the name of a remark as an item's.
        let declares = || !self.section().contains("recipe") && !matches!(&*self.section(), "@inicheck" | "");
        properties_in(part).find(|name| !REMARKS.contains(name) || declares()).map_or(self.in_prose, is_prose)
    }

    /// The name of the last header.
    fn section(&self) -> Cow<'a, str> {
        keyword(self.outline.sections.last().map_or("", |section| section.name.of(self.text)))
    }

    /// A mark directly after text starts a comment too, unless it is plainly inside a value (`ab#12`, a URL) or is
    /// the semicolon of a sentence.
    fn before_comment(&self, content: &'a str) -> &'a str {
        // Each mark is judged by all that precedes it, so their number is bounded to keep the time linear.
        const MOST_MARKS: usize = 64;
        let mut marks = 0..MOST_MARKS;
        cut_comment(content, Quoting::Words, |mark| {
            let word = || mark.before.rsplit([' ', '\t', '=']).next().unwrap_or("");
            let is_whole = |word: &str| is_none(word) || parse_bool(word).is_some() || word.parse::<f64>().is_ok();
            if marks.next().is_none() {
                false
            } else if mark.before.ends_with(is_space) {
                true
            } else if self.is_prose_after(mark.before) {
                mark.stands_apart() && mark.sign == "#"
            } else {
                mark.stands_apart() || is_whole(word()) || mark.before.ends_with([',', ']', ':', '"', '\''])
            }
        })
    }

    fn copy(&mut self, content: &str) {
        let clean = &mut self.outline.clean;
        let gap = Span::within(self.text, content).start as usize - clean.len();
        if gap > 0 {
            clean.push('\n');
            const SPACES: &str = "                                                                ";
            (1..gap).step_by(SPACES.len()).for_each(|done| clean.push_str(&SPACES[..SPACES.len().min(gap - done)]));
        }
        if self.is_plain || is_plain(content) {
            return clean.push_str(content);
        }
        for c in content.chars() {
            if is_space(c) { clean.extend(std::iter::repeat_n(' ', c.len_utf8())) } else { clean.push(c) }
        }
    }

    /// One mistake is reported for a run of bad lines.
    fn refuse(&mut self, content: &str, message: &str, help: &str) {
        if !std::mem::replace(&mut self.after_mistake, true) {
            let mistake = Diagnostic::error(Code::Master, message).at(Span::within(self.text, content));
            self.outline.mistakes.push(mistake.with_fixed_message().advise(help));
        }
    }
}

/// Whether the only white space is spaces and line ends. These searches stay fast in a build that is optimised for size.
fn is_plain(text: &str) -> bool {
    let bytes = text.as_bytes();
    text.is_ascii() && memchr::memchr3(b'\t', 0x0b, 0x0c, bytes).is_none() && memchr::memchr(0x1a, bytes).is_none()
}

/// What stands before each `=` in part of a line, the last one first.
fn names_in(part: &str) -> impl Iterator<Item = &str> {
    memchr::memrchr_iter(b'=', part.as_bytes()).map(move |at| {
        let start = memchr::memrchr3(b',', b':', b'=', &part.as_bytes()[..at]).map_or(0, |joint| joint + 1);
        trim(&part[start..at])
    })
}

/// Those of them that are known properties.
fn properties_in(part: &str) -> impl Iterator<Item = &'static str> {
    let known = |name: &str| PROPERTIES.iter().copied().chain(REMARKS).find(|known| known.eq_ignore_ascii_case(name));
    names_in(part).filter_map(known)
}

/// The separator after a name that stands in quotes because it holds a colon.
fn end_of_quoted_name(content: &str) -> Option<usize> {
    let quote = content.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let (name, rest) = content[1..].split_once(quote)?;
    let rest = trim_start(rest);
    (name.contains(':') && !name.contains('=') && rest.starts_with(':')).then(|| content.len() - rest.len())
}

/// Other quotes are part of a name, as they are in a config.
fn unquoted_name(name: &str) -> &str {
    unquote(name).filter(|inside| inside.contains(':')).unwrap_or(name)
}
