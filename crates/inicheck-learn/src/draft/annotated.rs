//! Reads the items of a file with the prose above them, whether or not they are commented out.

use std::ops::Range;

use inicheck::text::is_space;
use inicheck::{Document, GLOBAL_SECTION, ItemRef, ReadOptions, SectionRef};

use super::line::{Below, Comment, Habits};
use super::secrets::{is_secret_name, masked};
use crate::corpus::{is_a_setting, name_is_secret};
use crate::fit::{self, Fit};

pub(super) struct Header {
    pub name: String,
    pub line: usize,
    pub is_active: bool,
    /// It is commented out in the manner of prose, so it may be an example.
    pub is_doubtful: bool,
    pub prose: Vec<String>,
    pub items: Vec<Item>,
}

pub(super) struct Item {
    pub name: String,
    pub line: usize,
    /// It is not commented out.
    pub is_active: bool,
    /// Empty if the item is bare.
    pub value: String,
    /// The elements of the value, if it is read as a list.
    pub elements: Vec<String>,
    pub fit: Option<Fit>,
    pub prose: Vec<String>,
}

enum Line<'a> {
    Blank,
    Comment(Comment<'a>),
    CommentedHeader(Comment<'a>),
    CommentedItem(Comment<'a>),
    /// It has headers or items that are not commented out.
    Active,
}

/// The headers of a file with their items, and each paragraph of prose that belongs to none of them.
pub(super) struct Annotated {
    pub headers: Vec<Header>,
    pub loose_prose: Vec<(usize, Vec<String>)>,
}

/// `options` are those for the lines that are commented out. `is_strict` says that these never have a space after the mark.
pub(super) fn read(document: &Document, options: ReadOptions, is_strict: bool) -> Annotated {
    let (lines, habits) = lines(document, is_strict);
    let top = Header {
        name: GLOBAL_SECTION.to_owned(),
        line: 1,
        is_active: true,
        is_doubtful: false,
        prose: Vec::new(),
        items: Vec::new(),
    };
    let mut reader =
        Reader { headers: vec![top], loose_prose: Vec::new(), prose: Vec::new(), active: 0, current: 0, example: None };
    let secrets = document.secret_spans();
    let mut headers =
        document.sections().filter_map(|section| Some((section.header_span()?.start, section))).peekable();
    let mut items = document.sections().flat_map(|section| section.items()).peekable();
    let mut lines = (1..).zip(lines).peekable();
    while let Some((number, (range, line))) = lines.next() {
        match line {
            Line::Blank => reader.end_paragraph(number),
            Line::Comment(comment) if comment.is_banner() => reader.end_paragraph(number),
            Line::Comment(comment) if comment.is_directive() => {}
            Line::Comment(comment) => reader.prose.push(comment.prose()),
            Line::CommentedHeader(comment) => {
                let alone = Document::from_text("", comment.text, options).ok();
                let section =
                    alone.iter().flat_map(Document::sections).rfind(|section| section.header_span().is_some());
                // An example is in the midst of prose.
                let is_certain = habits.stands_out(&comment) || reader.prose.iter().all(String::is_empty);
                section.into_iter().for_each(|section| reader.header(section, number, false, is_certain));
            }
            Line::CommentedItem(comment) => {
                let (mut text, mut last) = (format!("[s]\n{}\n", comment.text), comment);
                while let Some((_, (_, Line::Comment(next)))) = lines
                    .next_if(|(_, (_, line))| matches!(line, Line::Comment(next) if next.continues(&comment, &last)))
                {
                    text.extend(["    ", next.text, "\n"]);
                    last = next;
                }
                let Ok(alone) = Document::from_text("", &text, options) else { continue };
                reader.example = reader.example.filter(|_| !habits.stands_out(&comment));
                let home = reader.example.unwrap_or(reader.current);
                let item = alone.sections().flat_map(|section| section.items()).next().filter(is_a_setting);
                item.into_iter().for_each(|item| reader.item(&alone, item, home, number, false));
            }
            Line::Active => {
                while let Some((_, section)) = headers.next_if(|(start, _)| *start < range.end) {
                    reader.header(section, number, true, true);
                }
                while let Some(item) = items.next_if(|item| item.name_span().start < range.end) {
                    (reader.current, reader.example) = (reader.active, None);
                    if is_a_setting(&item) && !name_is_secret(&item, &secrets) {
                        reader.item(document, item, reader.active, number, true);
                    }
                }
                reader.prose.clear();
            }
        }
    }
    reader.end_paragraph(document.lines().line(document.text().len()));
    reader.headers.retain(|header| !header.is_doubtful || !header.items.is_empty());
    Annotated { headers: reader.headers, loose_prose: reader.loose_prose }
}

fn lines(document: &Document, is_strict: bool) -> (Vec<(Range<usize>, Line<'_>)>, Habits<'_>) {
    let (text, index) = (document.text(), document.lines());
    let classified = |range: Range<usize>| match text.get(range.clone()).unwrap_or_default().trim_matches(is_space) {
        "" => (range, Line::Blank),
        line if document.is_comment_line(range.start) => (range, Line::Comment(Comment::of(line))),
        _ => (range, Line::Active),
    };
    let mut lines = Vec::from_iter((1..=index.line(text.len())).map(|number| classified(index.line_range(number))));
    let comments =
        lines.iter().filter_map(|(_, line)| if let Line::Comment(comment) = line { Some(*comment) } else { None });
    let separator = |item: ItemRef<'_>| text.get(item.separator_span()?)?.chars().next();
    let active = document
        .sections()
        .flat_map(|section| section.items())
        .filter_map(|item| Some((item.name(), separator(item)?)));
    let habits = Habits::of(&Vec::from_iter(comments), &Vec::from_iter(active), is_strict);
    let mut below = Below::End;
    for (_, line) in lines.iter_mut().rev() {
        below = match *line {
            Line::Comment(comment) if comment.text.is_empty() || comment.is_banner() || comment.is_directive() => below,
            Line::Comment(comment) if habits.is_header(&comment) => {
                *line = Line::CommentedHeader(comment);
                Below::End
            }
            Line::Comment(comment) if habits.is_item(&comment, below) => {
                *line = Line::CommentedItem(comment);
                if habits.stands_out(&comment) { Below::Other } else { Below::LikeItem }
            }
            Line::Blank => Below::End,
            _ => Below::Other,
        };
    }
    (lines, habits)
}

struct Reader {
    headers: Vec<Header>,
    loose_prose: Vec<(usize, Vec<String>)>,
    /// The lines since the last item, header or blank line.
    prose: Vec<String>,
    /// The last header that is not commented out.
    active: usize,
    /// The header that a commented-out item belongs to.
    current: usize,
    /// A later header that looks like prose. It may be an example, so only the items that look the same belong to it.
    example: Option<usize>,
}

impl Reader {
    fn end_paragraph(&mut self, line: usize) {
        let prose = self.take_prose();
        self.loose_prose.extend((!prose.is_empty()).then(|| (line.saturating_sub(prose.len()), prose)));
    }

    fn take_prose(&mut self) -> Vec<String> {
        let is_text = |line: &String| !line.is_empty();
        let mut prose = Vec::from_iter(self.prose.drain(..).skip_while(|line| !is_text(line)));
        prose.truncate(prose.iter().rposition(is_text).map_or(0, |last| last + 1));
        prose.dedup_by(|line, before| line.is_empty() && before.is_empty());
        prose
    }

    fn header(&mut self, section: SectionRef<'_>, line: usize, is_active: bool, stands_out: bool) {
        let (position, prose) = (self.headers.len(), self.take_prose());
        self.headers.push(Header {
            name: section.name().to_owned(),
            line,
            is_active,
            is_doubtful: !stands_out,
            prose,
            items: Vec::new(),
        });
        self.active = if is_active { position } else { self.active };
        (self.current, self.example) = if stands_out { (position, None) } else { (self.current, Some(position)) };
    }

    fn item(&mut self, document: &Document, item: ItemRef<'_>, home: usize, line: usize, is_active: bool) {
        let after = document.text().get(item.value_span().end..item.span().end).unwrap_or_default();
        // A colour is the whole rest of its line, and no comment on an empty value.
        let colour = after
            .trim()
            .strip_prefix('#')
            .filter(|digits| [3, 6, 8].contains(&digits.len()) && digits.chars().all(|c| c.is_ascii_hexdigit()));
        let (value, after) = match item.value().unwrap_or_default().into_owned() {
            value if value.is_empty() && colour.is_some() => (after.trim().to_owned(), ""),
            value => (value, after),
        };
        let mut prose = self.take_prose();
        // What follows a `#` in a password is no comment to its owner.
        if prose.is_empty() && !is_secret_name(item.name()) && masked(&value) == value && !value.contains("://") {
            let comment = Comment::of(after);
            prose.extend((!comment.marks.is_empty() && after.starts_with(is_space)).then(|| comment.text.to_owned()));
        }
        let raw = document.tree().items.get(item.position());
        let elements = raw.map(|raw| document.syntax().list(document.value_of(raw))).unwrap_or_default();
        self.headers[home].items.push(Item {
            name: item.name().to_owned(),
            line,
            is_active,
            fit: if item.separator_span().is_none() { Some(fit::BOOL) } else { fit::of_item(document, &item, &value) },
            elements: elements.iter().map(ToString::to_string).collect(),
            value,
            prose,
        });
    }
}
