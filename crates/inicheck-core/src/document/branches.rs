//! The conditions and loops of a template, which decide whether a line is in the file at all.

use std::iter::successors;
use std::ops::Range;

use super::Document;
use super::view::SectionRef;
use crate::place::lines::{line_start, next_line_start};
use crate::text::placeholder::{Tag, tags};

/// The first words of Jinja's, Liquid's and Ruby's statements that need an end.
const OPENERS: [&str; 15] = [
    "if",
    "unless",
    "case",
    "for",
    "while",
    "until",
    "begin",
    "block",
    "macro",
    "call",
    "filter",
    "raw",
    "with",
    "trans",
    "autoescape",
];
const ALTERNATIVES: [&str; 4] = ["else", "elif", "elsif", "when"];
/// So that each of many new items does not climb a deep nest again.
const DEEPEST: usize = 64;

#[derive(Default)]
pub(super) struct Branches {
    /// The end of each statement, and the branch that goes on from there.
    turns: Vec<(usize, Option<Branch>)>,
    constructs: Vec<Construct>,
}

#[derive(Clone, Copy, PartialEq)]
struct Branch {
    construct: usize,
    alternative: usize,
}

/// All from an `if` to its end.
struct Construct {
    span: Range<usize>,
    within: Option<Branch>,
}

enum Step {
    Open,
    Alternative,
    Close,
}

impl Branches {
    pub fn of(document: &Document) -> Self {
        let (text, mut branches) = (document.text(), Branches::default());
        if !document.tree.has_branches {
            return branches;
        }
        let mut current: Option<Branch> = None;
        for (tag, _) in tags(text).filter(|(_, kind)| *kind == Tag::Statement) {
            current = match (step_of(&text[tag.clone()]), current) {
                (Some(Step::Open), within) => {
                    branches.constructs.push(Construct { span: tag.start..usize::MAX, within });
                    Some(Branch { construct: branches.constructs.len() - 1, alternative: 0 })
                }
                (Some(Step::Alternative), Some(branch)) => {
                    Some(Branch { alternative: branch.alternative + 1, ..branch })
                }
                (Some(Step::Close), Some(branch)) => {
                    let construct = &mut branches.constructs[branch.construct];
                    construct.span.end = tag.end;
                    construct.within
                }
                _ => continue,
            };
            branches.turns.push((tag.end, current));
        }
        branches
    }

    pub fn contain(&self, offset: usize) -> bool {
        self.at(offset).is_some()
    }

    /// The start of a line near `at` that holds whenever the header of `block` does: below the branches that `at` is in,
    /// or else above them.
    pub fn beside(&self, block: &SectionRef<'_>, at: usize) -> usize {
        let (text, header) = (block.document.text(), block.header_span());
        let home = header.as_ref().and_then(|header| self.at(header.start));
        if self.at(at) == home {
            return at;
        }
        let top = header.map_or(0, |header| next_line_start(text, header.end));
        let around = successors(self.at(at), |branch| self.constructs[branch.construct].within).take(DEEPEST);
        let outermost = around.map(|branch| &self.constructs[branch.construct]).find(|each| each.within == home);
        let Some(Construct { span, .. }) = outermost else { return top };
        let below = (span.end <= block.reach().end).then(|| next_line_start(text, span.end));
        below.into_iter().chain([line_start(text, span.start).max(top)]).find(|at| self.at(*at) == home).unwrap_or(top)
    }

    /// The start of the line that opens the outermost construct around `at`, or else `at` itself.
    pub fn above(&self, text: &str, at: usize) -> usize {
        let around = successors(self.at(at), |branch| self.constructs[branch.construct].within).take(DEEPEST);
        around.last().map_or(at, |outermost| line_start(text, self.constructs[outermost.construct].span.start))
    }

    fn at(&self, offset: usize) -> Option<Branch> {
        self.turns[..self.turns.partition_point(|(end, _)| *end <= offset)].last()?.1
    }
}

fn step_of(tag: &str) -> Option<Step> {
    let inside = tag.strip_prefix("{%").or_else(|| tag.strip_prefix("<%"))?;
    let code =
        inside.get(..inside.len().checked_sub(2)?)?.trim_matches(|c: char| c.is_whitespace() || "-+~".contains(c));
    let word = code.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
    let starts_block = code.ends_with(['{', '|']) || code.ends_with(" do");
    if code.starts_with('#') {
        None
    } else if ALTERNATIVES.contains(&word) || code.starts_with('}') && starts_block {
        Some(Step::Alternative)
    } else if code.starts_with('}')
        || word.strip_prefix("end").is_some_and(|of| matches!(of, "" | "set") || OPENERS.contains(&of))
    {
        Some(Step::Close)
    } else {
        let opens = starts_block || OPENERS.contains(&word) || word == "set" && !code.contains('=');
        (opens && !code.ends_with(" end")).then_some(Step::Open)
    }
}
