//! Many edits in one pass. The result is read back and compared with what was intended, because the meaning of a line
//! depends on the lines before it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::view::{ItemRef, SectionRef};
use super::{Document, GLOBAL_SECTION};
use crate::diagnostic::Code;
use crate::error::{Error, ErrorKind};
use crate::internal::Map;
use crate::place::lines::{line_end, line_start, next_line_start};
use crate::place::span::Span;
use crate::syntax::tree::Separator;
use crate::text::{shown, trim};

pub struct Editor<'a> {
    document: &'a Document,
    items: BTreeMap<u32, ItemEdit>,
    /// A new name for a block, or `None` to remove it.
    blocks: BTreeMap<usize, Option<String>>,
    arrivals: Map<String, Arrivals>,
}

#[derive(Default)]
struct ItemEdit {
    name: Option<String>,
    /// The new value, and the part of the first line that it replaces if that is not all of it.
    value: Option<(Option<Span>, String)>,
    removed: bool,
    destination: Option<String>,
}

/// What is added to one section.
struct Arrivals {
    section: String,
    items: Vec<Arrival>,
}

enum Arrival {
    Moved(u32),
    New { name: String, value: Option<String>, comments: String },
}

/// A section's key, an item's name and the lines of its value. A section itself has an entry with no name.
type Reading = (String, String, Option<String>);

struct Splice {
    range: Range<usize>,
    text: String,
    /// The text is whole lines, so it must not be glued to a last line that has no terminator.
    own_lines: bool,
}

impl Splice {
    fn replace(range: Range<usize>, text: impl Into<String>) -> Self {
        Splice { range, text: text.into(), own_lines: false }
    }
}

impl<'a> Editor<'a> {
    pub fn new(document: &'a Document) -> Self {
        Editor { document, items: BTreeMap::new(), blocks: BTreeMap::new(), arrivals: Map::default() }
    }

    pub fn rename_item(&mut self, item: u32, name: &str) {
        self.items.entry(item).or_default().name = Some(name.to_owned());
    }

    /// `written` is already spelled. With a `part`, the rest of the value's only line stays; a space at the end of
    /// `written` makes that rest a comment.
    pub fn set_value(&mut self, item: u32, part: Option<Span>, written: String) {
        self.items.entry(item).or_default().value = Some((part, written));
    }

    pub fn remove_item(&mut self, item: u32) {
        self.items.entry(item).or_default().removed = true;
    }

    pub fn move_item(&mut self, item: u32, section: &str) {
        self.items.entry(item).or_default().destination = Some(section.to_owned());
        self.arrivals_at(section).push(Arrival::Moved(item));
    }

    pub fn add_item(&mut self, section: &str, name: &str, written: Option<String>, comments: &str) {
        let arrival = Arrival::New { name: name.to_owned(), value: written, comments: comments.to_owned() };
        self.arrivals_at(section).push(arrival);
    }

    pub fn add_section(&mut self, section: &str) {
        self.arrivals_at(section);
    }

    pub fn rename_block(&mut self, block: usize, name: &str) {
        self.blocks.insert(block, Some(name.to_owned()));
    }

    /// Removes a header and all of its items that are not moved.
    pub fn remove_block(&mut self, block: usize) {
        self.blocks.insert(block, None);
    }

    fn arrivals_at(&mut self, section: &str) -> &mut Vec<Arrival> {
        let new = || Arrivals { section: section.to_owned(), items: Vec::new() };
        &mut self.arrivals.entry(self.document.key(section).into_owned()).or_insert_with(new).items
    }

    pub fn finish(self) -> Result<Document, Error> {
        if self.items.is_empty() && self.blocks.is_empty() && self.arrivals.is_empty() {
            return Ok(self.document.clone());
        }
        let text = self.document.text();
        let mut splices = Vec::new();
        let mut last_blocks = Map::default();
        for (index, section) in self.document.sections().enumerate() {
            match self.block_name(index, &section) {
                Some(name) => {
                    self.edit_block(index, &section, &mut splices);
                    last_blocks.insert(self.document.key(name).into_owned(), section);
                }
                None => splices.push(Splice::replace(with_blank_line_after(text, section.span()), "")),
            }
        }
        let mut new_sections = Vec::new();
        for (key, arrivals) in &self.arrivals {
            match last_blocks.get(key) {
                Some(section) => self.add_to_block(section, &arrivals.items, &mut splices),
                None => new_sections.push(arrivals),
            }
        }
        let mut edited = self.apply(0..text.len(), splices);
        new_sections.into_iter().for_each(|arrivals| self.append_section(arrivals, &mut edited));
        let edited = self.document.with_text(edited)?;
        self.verify(&edited)?;
        Ok(edited)
    }

    /// `None` if the block is removed.
    fn block_name<'s>(&'s self, index: usize, section: &SectionRef<'a>) -> Option<&'s str> {
        self.blocks.get(&index).map_or(Some(section.name()), Option::as_deref)
    }

    fn stays(&self, item: &ItemRef<'_>) -> bool {
        self.items.get(&item.index).is_none_or(|edit| !edit.removed && edit.destination.is_none())
    }

    fn edit_block(&self, index: usize, section: &SectionRef<'_>, splices: &mut Vec<Splice>) {
        if let (Some(Some(name)), Some(span)) = (self.blocks.get(&index), section.name_span()) {
            splices.push(Splice::replace(span, name));
        }
        for (&index, edit) in self.items.range(section.block.items.clone()) {
            let item = ItemRef { document: self.document, index };
            if self.stays(&item) {
                self.edit_item(&item, splices);
            } else {
                let comments = if edit.removed { 0 } else { item.comments().len() };
                splices.push(Splice::replace(item.span().start - comments..item.span().end, ""));
            }
        }
    }

    fn edit_item(&self, item: &ItemRef<'_>, splices: &mut Vec<Splice>) {
        let (text, raw) = (self.document.text(), item.raw());
        let Some(edit) = self.items.get(&item.index) else { return };
        if let Some(name) = &edit.name {
            splices.push(Splice::replace(item.name_span(), name));
        }
        let Some((part, written)) = &edit.value else { return };
        let (mut written, after) = (self.indented(written, self.indent_of(item)), &text[raw.value.end()..]);
        if raw.is_bare() {
            written.insert_str(0, " = ");
        } else if raw.value.is_empty() && !text[..raw.value.start()].ends_with([' ', '\t']) {
            let is_tight = raw.separator == Separator::Equals && raw.name.end + 1 == raw.value.start;
            written.insert_str(0, if is_tight || written.starts_with(['\n', '\r']) { "" } else { " " });
        }
        let replaced = part.unwrap_or(raw.value);
        if replaced == raw.value && after.starts_with(['#', ';']) {
            written.push(' ');
        }
        splices.push(Splice::replace(replaced.range(), written));
        if raw.is_continued() {
            splices.push(Splice::replace(line_end(text, raw.value.end())..line_end(text, item.value_span().end), ""));
        }
    }

    fn add_to_block(&self, section: &SectionRef<'a>, arrivals: &[Arrival], splices: &mut Vec<Splice>) {
        let text = self.document.text();
        let anchor = section.items().rev().find(|item| self.stays(item));
        let top = section.header_span().map_or(section.span().start, |header| next_line_start(text, header.end));
        let end = anchor.map_or(top, |item| next_line_start(text, item.value_span().end));
        // Below a `:` item or a comma, a bare name would be read as more of the value.
        let swallows =
            |item: ItemRef<'_>| item.raw().separator == Separator::Colon || text[item.value_span()].ends_with(',');
        let bare_at = if anchor.is_some_and(swallows) { top } else { end };
        for (at, bare) in [(bare_at, true), (end, false)] {
            let chosen = arrivals.iter().filter(|arrival| self.is_bare(arrival) == bare);
            let lines: String = chosen.map(|arrival| self.arrival_lines(arrival, anchor)).collect();
            if !lines.is_empty() {
                splices.push(Splice { range: at..at, text: lines, own_lines: true });
            }
        }
    }

    fn append_section(&self, arrivals: &Arrivals, edited: &mut String) {
        let (bare, valued): (Vec<_>, Vec<_>) = arrivals.items.iter().partition(|arrival| self.is_bare(arrival));
        let lines: String = bare.into_iter().chain(valued).map(|arrival| self.arrival_lines(arrival, None)).collect();
        if arrivals.section == GLOBAL_SECTION && self.document.syntax().has_global_section() {
            return edited.insert_str(0, &lines);
        }
        let newline = self.newline();
        self.end_line(edited);
        if !edited.is_empty() && !edited.ends_with(&newline.repeat(2)) {
            edited.push_str(newline);
        }
        edited.extend(["[", &arrivals.section, "]", newline, &lines]);
    }

    fn is_bare(&self, arrival: &Arrival) -> bool {
        match arrival {
            Arrival::Moved(index) => self.document.tree.items[*index as usize].separator == Separator::None,
            Arrival::New { value, .. } => value.is_none(),
        }
    }

    /// The lines of an item that arrives below `anchor`.
    fn arrival_lines(&self, arrival: &Arrival, anchor: Option<ItemRef<'a>>) -> String {
        let indent = anchor.map_or("", |anchor| self.indent_of(&anchor));
        let mut lines = match arrival {
            Arrival::Moved(index) => {
                let item = ItemRef { document: self.document, index: *index };
                let mut splices = Vec::new();
                self.edit_item(&item, &mut splices);
                // Deeper than its new neighbour, it could be read as more of that value.
                let own = self.indent_of(&item);
                let indent = if own.len() > indent.len() { indent } else { own };
                [item.comments(), indent, &self.apply(item.name_span().start..item.span().end, splices)].concat()
            }
            Arrival::New { name, value, comments } => {
                let comments = comments.split(['\n', '\r']).filter(|line| !line.is_empty());
                let mut lines: String = comments.flat_map(|line| [line, self.newline()]).collect();
                lines.extend([indent, name]);
                if let Some(value) = value {
                    let separator = self.separator_like(anchor);
                    let is_blank = value.is_empty() || value.starts_with('\n');
                    lines.extend([
                        if is_blank { separator.trim_end() } else { separator },
                        &self.indented(value, indent),
                    ]);
                }
                lines
            }
        };
        self.end_line(&mut lines);
        lines
    }

    /// The separator of a neighbour, or else of the file's first item.
    fn separator_like(&self, neighbour: Option<ItemRef<'_>>) -> &'static str {
        let first = self.document.tree.items.iter().find(|item| !item.is_bare());
        match neighbour.map(|item| item.raw()).filter(|item| !item.is_bare()).or(first) {
            Some(item) if item.separator == Separator::Colon => ": ",
            Some(item) if item.name.end + 1 == item.value.start => "=",
            _ => " = ",
        }
    }

    fn indent_of(&self, item: &ItemRef<'_>) -> &'a str {
        let (text, name) = (self.document.text(), item.name_span().start);
        Some(&text[line_start(text, name)..name]).filter(|before| trim(before).is_empty()).unwrap_or("")
    }

    fn indented(&self, written: &str, indent: &str) -> String {
        written.replace('\n', &[self.newline(), indent, "    "].concat())
    }

    fn newline(&self) -> &'a str {
        let text = self.document.text();
        Some(&text[line_end(text, 0)..next_line_start(text, 0)]).filter(|end| !end.is_empty()).unwrap_or("\n")
    }

    fn end_line(&self, text: &mut String) {
        if !text.is_empty() && !text.ends_with(['\n', '\r']) {
            text.push_str(self.newline());
        }
    }

    fn apply(&self, range: Range<usize>, mut splices: Vec<Splice>) -> String {
        let text = self.document.text();
        splices.sort_by_key(|splice| (splice.range.start, splice.range.end));
        let (mut edited, mut reached) = (String::with_capacity(range.len()), range.start);
        for splice in splices {
            edited.push_str(&text[reached..splice.range.start.max(reached)]);
            if splice.own_lines {
                self.end_line(&mut edited);
            }
            edited.push_str(&splice.text);
            reached = reached.max(splice.range.end);
        }
        edited + &text[reached.min(range.end)..range.end]
    }

    /// What the file should read as once the edits are made.
    fn intended(&self) -> Vec<Reading> {
        let key = |name: &str| self.document.key(name).into_owned();
        let mut readings = Vec::new();
        for (index, section) in self.document.sections().enumerate() {
            let home = self.block_name(index, &section).map(key);
            readings.extend(home.clone().map(|home| (home, String::new(), None)));
            for item in section.items() {
                let edit = self.items.get(&item.index);
                let destination = edit.and_then(|edit| edit.destination.as_deref()).map(key).or_else(|| home.clone());
                let Some(destination) = destination.filter(|_| edit.is_none_or(|edit| !edit.removed)) else { continue };
                let name = edit.and_then(|edit| edit.name.as_deref()).unwrap_or(item.name());
                let (text, line) = (self.document.text(), item.raw().value.range());
                let value = match edit.and_then(|edit| edit.value.as_ref()) {
                    Some((None, written)) => Some(written.clone()),
                    Some((_, written)) if written.ends_with(' ') => Some(written.trim_end().to_owned()),
                    Some((Some(part), written)) => {
                        Some([&text[line.start..part.start()], written, &text[part.end()..line.end]].concat())
                    }
                    None => item.separator_span().map(|_| item.lines().collect::<Vec<_>>().join("\n")),
                };
                readings.push((destination, name.to_owned(), value));
            }
        }
        for (section, arrivals) in &self.arrivals {
            readings.push((section.clone(), String::new(), None));
            for arrival in &arrivals.items {
                if let Arrival::New { name, value, .. } = arrival {
                    readings.push((section.clone(), name.clone(), value.clone()));
                }
            }
        }
        // The global section has no header, so it comes and goes with its items.
        readings.retain(|(section, name, value)| section != GLOBAL_SECTION || !name.is_empty() || value.is_some());
        readings.sort_unstable();
        readings.dedup_by(|a, b| a.1.is_empty() && a == b);
        readings
    }

    fn verify(&self, edited: &Document) -> Result<(), Error> {
        let (intended, actual) = (self.intended(), Editor::new(edited).intended());
        let bad_lines =
            |document: &Document| document.tree.problems.iter().filter(|p| p.code() == Code::Syntax).count();
        if intended == actual && bad_lines(edited) <= bad_lines(self.document) {
            return Ok(());
        }
        let culprit = match intended.iter().find(|reading| actual.binary_search(reading).is_err()) {
            Some((section, name, _)) if name.is_empty() => format!("[{section}]"),
            Some((section, name, _)) => format!("{} in [{section}]", shown(name)),
            None => "the file".to_owned(),
        };
        let message = format!(
            "cannot edit {}: {culprit} would not read back as it should, with the lines around it; make this edit by hand",
            self.document.name()
        );
        Err(Error::new(ErrorKind::Unwritable, message))
    }
}

/// Takes one blank line along if there is also one above, so that removing a section leaves no double gap.
fn with_blank_line_after(text: &str, span: Range<usize>) -> Range<usize> {
    let above = text[..span.start].strip_suffix("\r\n").or_else(|| text[..span.start].strip_suffix(['\n', '\r']));
    let gap_above = above.is_none_or(|above| above.is_empty() || above.ends_with(['\n', '\r']));
    let gap_below = text[span.end..].starts_with(['\n', '\r']);
    span.start..if gap_above && gap_below { next_line_start(text, span.end) } else { span.end }
}
