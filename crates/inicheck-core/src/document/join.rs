//! One document of several files, variables and values. Each is scanned on its own, and keeps its name and its lines.

use std::ops::Range;
use std::sync::Arc;

use super::options::{ReadOptions, Templates};
use super::part::{Part, PartSource};
use super::{Document, GLOBAL_SECTION};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::error::Error;
use crate::diagnostic::report::Report;
use crate::file::read::check_size;
use crate::place::Place;
use crate::place::index::LineIndex;
use crate::place::span::Span;
use crate::syntax::ambiguity::Ambiguity;
use crate::syntax::tree::{RawItem, Separator, ValueDetail};
use crate::template::{Source, Template};

/// Builds a joined document.
pub struct Joiner {
    joined: Document,
    lines: usize,
    has_template: bool,
}

impl Joiner {
    /// The whole is called `name`.
    pub fn new(name: &str, options: ReadOptions) -> Self {
        Joiner { joined: Document { name: name.to_owned(), ..Document::empty(options) }, lines: 1, has_template: false }
    }

    /// Adds the `range` of a file that starts in the line `first_line`, but for the item or the directive at `omitted`.
    /// With `goes_on`, the items before its first header are those of the last section so far.
    pub fn add_lines(
        &mut self,
        source: &Arc<PartSource>,
        file: &Document,
        (range, first_line): (Range<usize>, usize),
        omitted: Option<Span>,
        goes_on: bool,
    ) -> Result<(), Error> {
        let offset = self.open_part(source, &file.text[range.clone()], first_line)?;
        let shifted = |span: Span| Span::new(span.start() - range.start + offset, span.end() - range.start + offset);
        let (old, new) = (&file.tree, &mut self.joined.tree);
        let is_omitted = |start: usize| omitted.is_some_and(|span| span.start() == start);
        let first_block =
            old.blocks.partition_point(|block| block.header.is_empty() || block.header.start() < range.start);
        let mut blocks =
            old.blocks[first_block..].iter().take_while(|block| block.header.start() < range.end).peekable();
        let first_item = old.items.partition_point(|item| item.name.start() < range.start);
        let mut items = old.items[first_item..].iter().take_while(|item| item.name.start() < range.end).peekable();
        let mut has_block = goes_on && !new.blocks.is_empty();
        loop {
            let name = if let Some(block) =
                blocks.next_if(|block| items.peek().is_none_or(|item| block.header.start() < item.name.start()))
            {
                new.open_block(shifted(block.name), shifted(block.header));
                block.name
            } else if let Some(item) = items.next() {
                if is_omitted(item.name.start()) {
                    continue;
                } else if !has_block {
                    new.open_block(Span::new(offset, offset), Span::new(offset, offset));
                }
                new.push_item(shifted(item.name), item.separator, shifted(item.value), item.commented);
                old.more_lines(item).iter().for_each(|line| new.continue_item(shifted(line.span), line.joint));
                let moved = |detail: &ValueDetail| ValueDetail {
                    ambiguity: detail.ambiguity.map(|own| Ambiguity { span: shifted(own.span), ..own }),
                    ..detail.clone()
                };
                new.values.extend(
                    old.values.get(&item.value.start()).map(|detail| (shifted(item.value).start(), moved(detail))),
                );
                item.name
            } else {
                break;
            };
            has_block = true;
            new.names.extend(old.names.get(&name.start()).map(|read| (shifted(name).start(), read.clone())));
        }
        for problem in old.problems.iter() {
            let span = problem.place().map_or(Span::default(), Place::span);
            let is_here = range.contains(&span.start()) || span.start() == range.end && range.end == file.text.len();
            if is_here && !(problem.code() == Code::Directive && is_omitted(span.start())) {
                new.problems.push(problem.clone().at(shifted(span)));
            }
        }
        self.has_template |= file.template().is_some();
        Ok(())
    }

    /// Whether an empty value is one, in its dialect.
    pub fn has_empty_values(&self) -> bool {
        self.joined.rules().has_empty_values
    }

    /// Adds an item that stands in no file, as a line `label=text`.
    pub fn add_given(
        &mut self,
        source: &Arc<PartSource>,
        section: &str,
        item: &str,
        label: &str,
        text: &str,
    ) -> Result<(), Error> {
        let one_line = |text: &str| text.replace(['\n', '\r'], " ");
        let (label, value) = (one_line(label), one_line(text));
        let start = self.open_part(source, &[&*label, "=", &value].concat(), 1)?;
        let (tree, end) = (&mut self.joined.tree, start + label.len());
        // The two names must start apart, since each is found by its start.
        let (header, name) =
            (Span::new(start + label.chars().next().map_or(0, char::len_utf8), end), Span::new(start, end));
        if section == GLOBAL_SECTION {
            tree.open_block(Span::new(start, start), Span::new(start, start));
        } else {
            tree.open_block(header, name);
        }
        tree.push_item(name, Separator::Equals, Span::new(end + 1, end + 1 + value.len()), false);
        tree.names.extend([(header.start(), section.into()), (start, item.into())]);
        Ok(())
    }

    /// Adds a line `label` that holds nothing but a finding about it.
    pub fn add_remark(&mut self, source: &Arc<PartSource>, label: &str, finding: Diagnostic) -> Result<(), Error> {
        let start = self.open_part(source, &label.replace(['\n', '\r'], " "), 1)?;
        self.joined.tree.problems.push(finding.at(Span::new(start, start + label.len())));
        Ok(())
    }

    /// Where a place of the lines that were added last is in the whole. In their file they started at the offset `from`.
    pub fn joined_span(&self, span: Span, from: usize) -> Span {
        let offset = self.joined.parts.last().map_or(0, |part| part.start);
        Span::new(span.start() - from + offset, span.end() - from + offset)
    }

    /// Says something about a place in the whole.
    pub fn remark(&mut self, finding: Diagnostic, span: Span) {
        self.joined.tree.problems.push(finding.at(span));
    }

    /// The document.
    pub fn finish(self) -> Document {
        let Document { name, text, options, tree, .. } = &self.joined;
        let (syntax, has_variables) = (options.syntax(), options.templates == Templates::All);
        let source = Source { name, text, syntax, options: options.scan, has_variables };
        let template = self.has_template.then(|| Template::of_joined(source, tree)).flatten();
        Document { template: template.map(Arc::new), ..self.joined }
    }

    fn open_part(&mut self, source: &Arc<PartSource>, text: &str, first_line: usize) -> Result<usize, Error> {
        let start = self.joined.text.len();
        check_size(
            &format!("{}, with {} and everything else that is joined to it,", self.joined.name, source.name),
            start + text.len() + 1,
        )?;
        self.joined.parts.push(Part { start, lines: (self.lines, first_line), source: source.clone() });
        self.joined.text.extend([text, if text.ends_with('\n') { "" } else { "\n" }]);
        let added = &self.joined.text[start..];
        self.lines += LineIndex::new(added).line(added.len()) - 1;
        Ok(start)
    }
}

impl Document {
    /// The file and the line of it that hold an offset of the text, given its line in the text.
    pub(super) fn origin_of(&self, offset: usize, line: usize) -> Option<(&Arc<str>, usize)> {
        self.part_at(offset).map(|part| (&part.source.name, (line + part.lines.1).saturating_sub(part.lines.0)))
    }

    /// Gives each place of a report about this text the name and the line of its own file. It matters only for the document
    /// of a config that has layers.
    #[must_use]
    pub fn traced(&self, report: Report) -> Report {
        if self.parts.is_empty() { report } else { report.moved(|offset, line| self.origin_of(offset, line)) }
    }
}

#[doc(hidden)]
impl Document {
    /// `None` unless it is joined.
    #[inline]
    pub fn part_at(&self, offset: usize) -> Option<&Part> {
        self.parts.get(self.parts.partition_point(|part| part.start <= offset).checked_sub(1)?)
    }

    /// The name of the file or the variable that holds an offset of the text.
    pub fn name_of_part(&self, offset: usize) -> &str {
        self.part_at(offset).map_or(self.name(), |part| &part.source.name)
    }

    /// The name of the file that holds each item, and its line there.
    pub fn item_origins(&self) -> Vec<(Arc<str>, usize)> {
        let (lines, own) = (self.lines(), Arc::<str>::from(self.name()));
        let origin = |item: &RawItem| {
            let line = lines.line(item.name.start());
            self.origin_of(item.name.start(), line).map_or((own.clone(), line), |(name, line)| (name.clone(), line))
        };
        self.tree.items.iter().map(origin).collect()
    }
}
