//! Turns changes to sections and items into one edit of the text.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::iter::successors;
use std::ops::Range;

use super::branches::Branches;
use super::style::separator_for;
use super::view::{ItemRef, SectionRef};
use super::{Document, GLOBAL_SECTION};
use crate::diagnostic::error::Error;
use crate::name::{Identifier, Map};
use crate::place::edit::Edit;
use crate::place::lines::{line_end, line_start, next_line_start};
use crate::place::span::Span;
use crate::syntax::tree::Separator;
use crate::text::trim;

/// Collects changes to a document's sections and items, and makes them in one pass.
pub struct Editor<'a> {
    pub(super) document: &'a Document,
    pub(super) items: BTreeMap<u32, ItemEdit>,
    blocks: BTreeMap<usize, BlockChange>,
    /// The end of the first line, which may be long.
    newline: &'a str,
    pub(super) arrivals: Map<Identifier, Arrivals>,
    pub(super) insertions: Vec<Insertion<'a>>,
    /// More headers of names that are there already.
    repeated: Vec<Arrivals>,
    branches: OnceCell<Branches>,
}

/// A new item below a given header.
pub(super) struct Insertion<'a> {
    pub block: SectionRef<'a>,
    at: Option<usize>,
    pub name: String,
    pub value: Option<String>,
}

enum BlockChange {
    Renamed(String),
    Removed,
}

/// A value that is already spelled, and what it replaces.
#[derive(Clone)]
pub enum NewValue {
    /// All of the old value.
    Whole(String),
    /// This part of the value's only line.
    Part(Span, String),
    /// The same, where the rest of the line is a comment that needs a space to stay one.
    BeforeComment(Span, String),
}

#[derive(Default)]
pub(super) struct ItemEdit {
    pub name: Option<String>,
    pub value: Option<NewValue>,
    pub removed: bool,
    pub destination: Option<String>,
}

/// What is added to one section.
pub(super) struct Arrivals {
    section: String,
    pub items: Vec<Arrival>,
}

pub(super) enum Arrival {
    Moved(u32),
    New { name: String, value: Option<String>, comments: String },
}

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
    /// An editor with no changes yet.
    pub fn new(document: &'a Document) -> Self {
        let text = document.text();
        let newline =
            Some(&text[line_end(text, 0)..next_line_start(text, 0)]).filter(|end| !end.is_empty()).unwrap_or("\n");
        let (items, blocks, arrivals, insertions, repeated) = Default::default();
        Editor { document, items, blocks, newline, arrivals, insertions, repeated, branches: OnceCell::new() }
    }

    /// Whether a condition or a loop of a template decides if the text at `offset` is in the file.
    pub fn is_in_branch(&self, offset: usize) -> bool {
        self.branches().contain(offset)
    }

    fn branches(&self) -> &Branches {
        self.branches.get_or_init(|| Branches::of(self.document))
    }

    /// Gives an item another name.
    pub fn rename_item(&mut self, item: ItemRef<'_>, name: &str) {
        self.items.entry(item.index).or_default().name = Some(name.to_owned());
    }

    /// Gives an item another value.
    pub fn set_value(&mut self, item: ItemRef<'_>, value: NewValue) {
        self.items.entry(item.index).or_default().value = Some(value);
    }

    /// Removes an item. Comments above it stay.
    pub fn remove_item(&mut self, item: ItemRef<'_>) {
        self.items.entry(item.index).or_default().removed = true;
    }

    /// Moves an item, with its comments, to the end of a section.
    pub fn move_item(&mut self, item: ItemRef<'_>, section: &str) {
        self.items.entry(item.index).or_default().destination = Some(section.to_owned());
        self.arrivals_at(section).push(Arrival::Moved(item.index));
    }

    /// Adds an item at the end of a section. With no value it is bare.
    pub fn add_item(&mut self, section: &str, name: &str, written: Option<String>, comments: &str) {
        let arrival = Arrival::New { name: name.to_owned(), value: written, comments: comments.to_owned() };
        self.arrivals_at(section).push(arrival);
    }

    /// Adds a section, unless it is there.
    pub fn add_section(&mut self, section: &str) {
        self.arrivals_at(section);
    }

    /// Adds an empty section at the end, although there is one of that name.
    pub fn repeat_section(&mut self, section: &str) {
        self.repeated.push(Arrivals { section: section.to_owned(), items: Vec::new() });
    }

    /// Adds an item below a header, spaced like its neighbours: at the start of a line there, or else after the last item.
    pub fn insert_item(&mut self, block: SectionRef<'a>, at: Option<usize>, name: &str, written: Option<String>) {
        self.insertions.push(Insertion { block, at, name: name.to_owned(), value: written });
    }

    /// Gives a header another name.
    pub fn rename_block(&mut self, block: SectionRef<'_>, name: &str) {
        self.blocks.insert(block.position, BlockChange::Renamed(name.to_owned()));
    }

    /// Removes a header and all of its items that are not moved.
    pub fn remove_block(&mut self, block: SectionRef<'_>) {
        self.blocks.insert(block.position, BlockChange::Removed);
    }

    fn arrivals_at(&mut self, section: &str) -> &mut Vec<Arrival> {
        let parents: Vec<&str> =
            successors(self.document.syntax().parent_of(section), |name| self.document.syntax().parent_of(name))
                .collect();
        for parent in parents.into_iter().rev() {
            self.arrivals
                .entry(self.document.naming().section(parent))
                .or_insert_with(|| Arrivals { section: parent.to_owned(), items: Vec::new() });
        }
        let new = || Arrivals { section: section.to_owned(), items: Vec::new() };
        &mut self.arrivals.entry(self.document.naming().section(section)).or_insert_with(new).items
    }

    /// The document with the changes made.
    ///
    /// # Errors
    ///
    /// If it would not read back as intended.
    pub fn finish(self) -> Result<Document, Error> {
        let edit = self.edit();
        if edit.replacements().is_empty() {
            return Ok(self.document.clone());
        }
        let edited = self.document.apply(&edit)?;
        self.verify(&edited).map(|()| edited)
    }

    /// The changes as an edit of the text, which has not been read back.
    pub fn edit(&self) -> Edit {
        let text = self.document.text();
        let (mut splices, mut last_blocks) = (Vec::new(), Map::default());
        for section in self.document.sections() {
            match self.block_name(&section) {
                Some(name) => {
                    self.edit_block(&section, &mut splices);
                    last_blocks.insert(self.document.naming().section(name), section);
                }
                None => splices.push(Splice::replace(with_blank_line_after(text, self.removed_lines(&section)), "")),
            }
        }
        let (mut new_sections, mut nested) = (Vec::new(), Vec::new());
        for (key, arrivals) in &self.arrivals {
            match last_blocks.get(key) {
                Some(section) => self.add_to_block(section, &arrivals.items, &mut splices),
                None if arrivals.section == GLOBAL_SECTION && self.document.rules().has_global_section => {
                    splices.insert(0, Splice::replace(0..0, self.lines_of_new_section(arrivals)));
                }
                None => match self.last_below_parent(&arrivals.section) {
                    Some(last) => {
                        let lines = [
                            &self.document.syntax().header(&arrivals.section),
                            self.newline,
                            &self.lines_of_new_section(arrivals),
                        ]
                        .concat();
                        nested.push(Splice { range: last.span().end..last.span().end, text: lines, own_lines: true });
                    }
                    None => new_sections.push(arrivals),
                },
            }
        }
        // Of those at one place, a bare name goes first where it could be read as more of a value.
        let mut insertions = Vec::from_iter(&self.insertions);
        insertions.sort_by_key(|new| new.value.is_some() && self.document.rules().guesses_separators);
        splices.extend(insertions.into_iter().map(|insertion| self.inserted(insertion)));
        splices.append(&mut nested);
        new_sections.extend(&self.repeated);
        let (edit, mut ending) = self.settled(0, splices);
        if new_sections.is_empty() {
            return edit;
        }
        ending.push_str(&text[edit.replacements().last().map_or(0, |last| last.range().end)..]);
        let (old_length, newline) = (ending.len(), self.newline);
        for arrivals in new_sections {
            self.end_line(&mut ending);
            if !ending.is_empty() && !ending.ends_with(&newline.repeat(2)) {
                ending.push_str(newline);
            }
            ending.extend([
                &self.document.syntax().header(&arrivals.section),
                newline,
                &self.lines_of_new_section(arrivals),
            ]);
        }
        edit.replace(text.len()..text.len(), &ending[old_length..])
    }

    /// `None` if the block is removed.
    pub(super) fn block_name<'s>(&'s self, section: &SectionRef<'a>) -> Option<&'s str> {
        match self.blocks.get(&section.position) {
            None => Some(section.name()),
            Some(BlockChange::Renamed(name)) => Some(name),
            Some(BlockChange::Removed) => None,
        }
    }

    /// The last section within the one that a nested `section` must stand in.
    fn last_below_parent(&self, section: &str) -> Option<SectionRef<'a>> {
        let syntax = self.document.syntax();
        let parent = syntax.parent_of(section)?;
        let is_within = |other: &SectionRef<'_>| {
            successors(Some(other.name()), |name| syntax.parent_of(name)).any(|name| name == parent)
        };
        self.document.sections().rfind(is_within)
    }

    /// Comments directly below a section go with it, unless they lead on to the next header or its items live on.
    fn removed_lines(&self, section: &SectionRef<'_>) -> Range<usize> {
        let (text, own) = (self.document.text(), section.span());
        let mut end = own.end;
        let line_at = |start: usize| trim(&text[start..line_end(text, start)]);
        while line_at(end).starts_with(self.document.rules().comment_marks) {
            end = next_line_start(text, end);
        }
        let has_moved_items =
            self.items.range(section.block().items.clone()).any(|(_, edit)| edit.destination.is_some());
        if line_at(end).is_empty() && !has_moved_items { own.start..end } else { own }
    }

    fn stays(&self, item: &ItemRef<'_>) -> bool {
        self.items.get(&item.index).is_none_or(|edit| !edit.removed && edit.destination.is_none())
    }

    fn edit_block(&self, section: &SectionRef<'_>, splices: &mut Vec<Splice>) {
        if let (Some(BlockChange::Renamed(name)), Some(span)) =
            (self.blocks.get(&section.position), section.name_span())
        {
            // The spaces within a plain header stay.
            let header = self.document.syntax().header(name);
            let is_plain = header.len() == name.len() + 2 && self.document.text()[span.clone()] == *section.name();
            splices.push(if is_plain {
                Splice::replace(span, name)
            } else {
                Splice::replace(section.block().header.range(), header)
            });
        }
        for (&index, edit) in self.items.range(section.block().items.clone()) {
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
        let (replaced, written) = match &edit.value {
            None => return,
            Some(NewValue::Whole(written)) => (raw.value, written.clone()),
            Some(NewValue::Part(part, written)) => (*part, written.clone()),
            Some(NewValue::BeforeComment(part, written)) => (*part, format!("{written} ")),
        };
        let (mut written, after) = (self.indented(&written, self.indent_of(item)), &text[raw.value.end()..]);
        if raw.is_bare() {
            written.insert_str(0, " = ");
        } else if raw.value.is_empty() && !text[..raw.value.start()].ends_with([' ', '\t']) {
            let is_tight = raw.separator == Separator::Equals && raw.name.end + 1 == raw.value.start;
            written.insert_str(0, if is_tight || written.starts_with(['\n', '\r']) { "" } else { " " });
        }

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
        let end = self.branches().beside(section, end);
        let bare_at = if anchor.is_some_and(|item| self.swallows_bare_name(item)) { top } else { end };
        for (at, bare) in [(bare_at, true), (end, false)] {
            let chosen = arrivals.iter().filter(|arrival| self.goes_first(arrival) == bare);
            let lines: String = chosen.map(|arrival| self.arrival_lines(arrival, anchor)).collect();
            if !lines.is_empty() {
                splices.push(Splice { range: at..at, text: lines, own_lines: true });
            }
        }
    }

    /// Below a `:` item or a comma, a bare name would be read as more of the value.
    fn swallows_bare_name(&self, item: ItemRef<'_>) -> bool {
        self.document.rules().guesses_separators
            && (item.raw().separator == Separator::Colon || self.document.text()[item.value_span()].ends_with(','))
    }

    fn inserted(&self, Insertion { block, at, name, value }: &Insertion<'a>) -> Splice {
        /// A file whose items are all bare or empty must not be searched again for each new one.
        const FARTHEST_MODEL: usize = 8;
        let (document, text) = (self.document, self.document.text());
        let top = block.header_span().map_or(block.span().start, |header| next_line_start(text, header.end));
        let last = block.items().next_back();
        let is_swallowed = value.is_none() && last.is_some_and(|item| self.swallows_bare_name(item));
        let end = last.filter(|_| !is_swallowed).map_or(top, |item| next_line_start(text, item.value_span().end));
        let at = self.branches().beside(block, at.unwrap_or(end));

        // The nearest items of its own section show the style, or else those around it.
        let next = document.tree.items.partition_point(|item| item.name.start() < at);
        let (above, below) = ((next.saturating_sub(FARTHEST_MODEL)..next).rev(), next..next + FARTHEST_MODEL);
        let mut models = Vec::from_iter(above.chain(below).filter_map(|position| document.item_at(position)));
        models.sort_by_key(|model| !block.block().items.contains(&model.index));
        let indent = models.first().map_or("", |model| self.indent_of(model));
        let mut line = [indent, name].concat();
        if let Some(value) = value {
            let separator = models.iter().find_map(|model| separator_for(name, *model));
            let separator = separator.as_deref().unwrap_or_else(|| self.separator_like(models.first().copied()));
            let is_blank = value.is_empty() || value.starts_with('\n');
            line.extend([if is_blank { separator.trim_end() } else { separator }, &self.indented(value, indent)]);
        }
        Splice { range: at..at, text: line + self.newline, own_lines: true }
    }

    fn lines_of_new_section(&self, arrivals: &Arrivals) -> String {
        let (bare, valued): (Vec<_>, Vec<_>) = arrivals.items.iter().partition(|arrival| self.goes_first(arrival));
        bare.into_iter().chain(valued).map(|arrival| self.arrival_lines(arrival, None)).collect()
    }

    /// Bare items do, where they could be read as more of a value. Elsewhere the order may matter to the program.
    fn goes_first(&self, arrival: &Arrival) -> bool {
        match arrival {
            _ if !self.document.rules().guesses_separators => false,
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
                let lines = item.name_span().start..item.span().end;
                let moved = self.settled(lines.start, splices).0.made_in(self.document.text(), lines);
                [item.comments(), indent, &moved.unwrap_or_default()].concat()
            }
            Arrival::New { name, value, comments } => {
                let comments = comments.split(['\n', '\r']).filter(|line| !line.is_empty());
                let mut lines: String = comments.flat_map(|line| [line, self.newline]).collect();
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
    pub(super) fn separator_like(&self, neighbour: Option<ItemRef<'_>>) -> &'static str {
        let first = self.document.tree.items.iter().find(|item| !item.is_bare());
        match neighbour.map(|item| item.raw()).filter(|item| !item.is_bare()).or(first) {
            Some(item) if item.separator == Separator::Colon => ": ",
            Some(item) if item.name.end + 1 == item.value.start => "=",
            Some(_) => " = ",
            None if self.document.usual_separator() == "=" => "=",
            None if self.document.options.scan.only_separator == Some(b':') => ": ",
            None => " = ",
        }
    }

    fn indent_of(&self, item: &ItemRef<'_>) -> &'a str {
        let (text, name) = (self.document.text(), item.name_span().start);
        Some(&text[line_start(text, name)..name]).filter(|before| trim(before).is_empty()).unwrap_or("")
    }

    fn indented(&self, written: &str, indent: &str) -> String {
        let indent = if self.document.rules().indents_values { [indent, "    "].concat() } else { String::new() };
        written.replace('\n', &[self.newline, &indent].concat())
    }

    fn end_line(&self, text: &mut String) {
        if !text.is_empty() && !text.ends_with(['\n', '\r']) {
            text.push_str(self.newline);
        }
    }

    /// The splices as an edit in which nothing overlaps, and the new text from `start` to the last of them.
    fn settled(&self, start: usize, mut splices: Vec<Splice>) -> (Edit, String) {
        splices.sort_by_key(|splice| (splice.range.start, splice.range.end));
        let (mut edit, mut edited, mut reached) = (Edit::new(), String::new(), start);
        for splice in splices {
            let range = splice.range.start.max(reached)..splice.range.end.max(reached);
            edited.push_str(&self.document.text()[reached..range.start]);
            let kept = edited.len();
            if splice.own_lines {
                self.end_line(&mut edited);
            }
            edited.push_str(&splice.text);
            reached = range.end;
            edit = edit.replace(range, &edited[kept..]);
        }
        (edit, edited)
    }
}

/// Takes one blank line along if there is also one above, so that removing a section leaves no double gap.
fn with_blank_line_after(text: &str, span: Range<usize>) -> Range<usize> {
    let above = text[..span.start].strip_suffix("\r\n").or_else(|| text[..span.start].strip_suffix(['\n', '\r']));
    let gap_above = above.is_none_or(|above| above.is_empty() || above.ends_with(['\n', '\r']));
    let gap_below = text[span.end..].starts_with(['\n', '\r']);
    span.start..if gap_above && gap_below { next_line_start(text, span.end) } else { span.end }
}
