//! `inicheck: ignore[code, …]` and `inicheck: ignore-file[code, …]`.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::HashMap;
use inicheck::text::trim;
use inicheck::wording::{did_you_mean, is_typo, shown};
use inicheck::{Code, Diagnostic, Document, Edit, Fix, Span};

use super::lines::{Line, lines_of};

/// Whether these come up depends on the machine and the flags, so their comments are never reported as unused.
const NEVER_UNUSED: [Code; 3] = [Code::PathNotFound, Code::Unreachable, Code::UnusedIgnore];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope {
    /// With the number of the file, which matters where there are layers.
    File(usize),
    /// A position in `targets`, or past them for a comment with nothing below it.
    Target(usize),
}

/// The ignore comments of one file.
#[derive(Default)]
pub(crate) struct Ignores {
    /// The number of each file that has an `ignore-file`, by its name.
    files: HashMap<String, usize>,
    /// The items, headers and other lines that have a comment above them, in order and apart.
    targets: Vec<Range<usize>>,
    /// Each code of each comment, in order.
    written: Vec<(Scope, Code, Span)>,
    is_used: HashMap<(Scope, Code), AtomicBool>,
    malformed: Vec<Diagnostic>,
}

impl Ignores {
    pub fn new(file: &Document) -> Self {
        let (text, mut ignores, mut is_waiting) = (file.text(), Ignores::default(), false);
        let items = file.sections().flat_map(|section| section.items());
        let mut items = items.map(|item| item.name_span().start..item.value_span().end).peekable();
        for line in lines_of(file) {
            match line {
                Line::Order(order) if is_meant(order) => {
                    // A comment within a value speaks of that item, which may be a target already.
                    let start = Span::within(text, order).start();
                    let is_within = ignores.targets.last().is_some_and(|target| start < target.end);
                    is_waiting |= !is_within;
                    ignores.add(file, order, ignores.targets.len() - usize::from(is_within));
                }
                Line::Content(content) if std::mem::take(&mut is_waiting) => {
                    let line = Span::within(text, content).range();
                    while items.next_if(|item| item.end < line.start).is_some() {}
                    let item = items.peek().filter(|item| item.start < line.end).unwrap_or(&line);
                    ignores.targets.push(item.start.min(line.start)..item.end.max(line.end));
                }
                _ => {}
            }
        }
        ignores
    }

    fn add(&mut self, file: &Document, order: &str, target: usize) {
        let text = file.text();
        let warning =
            |message: String, part| Diagnostic::warning(Code::UnusedIgnore, message).at(Span::within(text, part));
        let parts = order.split_once('[').and_then(|(word, rest)| Some((trim(word), rest.split_once(']')?.0)));
        let (scope, names) = match parts.filter(|(_, names)| !trim(names).is_empty()) {
            Some(("ignore", names)) => (Scope::Target(target), names),
            Some(("ignore-file", names)) => {
                let (name, next) = (file.name_of_part(Span::within(text, order).start()), self.files.len());
                (Scope::File(*self.files.entry(name.to_owned()).or_insert(next)), names)
            }
            _ => {
                let mistake = warning("this comment silences nothing".to_owned(), order);
                return self.malformed.push(mistake.advise("write `ignore[code]` or `ignore-file[code]`"));
            }
        };
        for name in names.split([',', ' ']).map(trim).filter(|name| !name.is_empty()) {
            if let Some(&code) = Code::ALL.iter().find(|code| code.as_str() == name) {
                self.written.push((scope, code, Span::within(text, name)));
                self.is_used.insert((scope, code), AtomicBool::new(false));
            } else if self.malformed.len() < inicheck::limits::FINDINGS {
                let help = did_you_mean(name, Code::ALL.iter().map(|code| code.as_str()));
                self.malformed.push(warning(format!("there is no code {}", shown(name)), name).with_help(help));
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.written.is_empty() && self.malformed.is_empty()
    }

    /// Whether a comment silences the finding. That comment then counts as used.
    pub fn silences(&self, file: &Document, finding: &Diagnostic) -> bool {
        let start = finding.place().map(|place| place.span().start());
        let target = start.and_then(|start| {
            let position = self.targets.partition_point(|target| target.start <= start).checked_sub(1)?;
            (start <= self.targets[position].end).then_some(Scope::Target(position))
        });
        let whole_file = self.files.get(file.name_of_part(start.unwrap_or(0))).copied().map(Scope::File);
        let comments =
            target.into_iter().chain(whole_file).filter_map(|scope| self.is_used.get(&(scope, finding.code())));
        comments.map(|is_used| is_used.store(true, Ordering::Relaxed)).count() > 0
    }

    /// The comments that cannot be read.
    pub fn malformed(&self) -> impl Iterator<Item = Diagnostic> {
        self.malformed.iter().cloned()
    }

    /// The codes that have silenced nothing so far, apart from the `unchecked` ones.
    pub fn unused(&self, text: &str, unchecked: &[Code]) -> impl Iterator<Item = Diagnostic> {
        let is_unused = |scope, code| {
            !NEVER_UNUSED.contains(&code)
                && !unchecked.contains(&code)
                && !self.is_used[&(scope, code)].load(Ordering::Relaxed)
        };
        self.written.iter().filter(move |(scope, code, _)| is_unused(*scope, *code)).map(|&(scope, code, span)| {
            let place = if matches!(scope, Scope::File(_)) { "in this file" } else { "directly below this comment" };
            let unused = Diagnostic::warning(Code::UnusedIgnore, format!("there is no `{code}` to ignore {place}"));
            unused.at(span).advise("remove it").with_fix(removal(text, span))
        })
    }
}

/// Whether an order is an ignore comment, or a typo for one.
pub(super) fn is_meant(order: &str) -> bool {
    let word = order.split([' ', '[', '=', ':', '(']).next().unwrap_or(order);
    ["ignore", "ignore-file"].iter().any(|known| word.eq_ignore_ascii_case(known) || is_typo(word, known))
}

/// Takes a code out of its comment, or the whole comment if that has no other.
fn removal(text: &str, code: Span) -> Option<Fix> {
    const LONGEST: usize = 1000;
    let is_line_end = |byte: u8| matches!(byte, b'\n' | b'\r');
    let start =
        code.start() - text[..code.start()].bytes().rev().take(LONGEST).take_while(|byte| !is_line_end(*byte)).count();
    let end = code.end() + text[code.end()..].bytes().take(LONGEST).take_while(|byte| !is_line_end(*byte)).count();
    let (before, after) = (text.get(start..code.start())?, text.get(code.end()..end)?);
    let (rest, so_far) = (after.trim_start_matches([',', ' ']), before.trim_end_matches([',', ' ']));
    let range = match (so_far.ends_with('['), rest.starts_with(']')) {
        (true, true) => {
            start
                ..end
                    + ["\r\n", "\n", "\r"]
                        .iter()
                        .find(|mark| text[end..].starts_with(**mark))
                        .map_or(0, |mark| mark.len())
        }
        (_, true) => start + so_far.len()..code.end(),
        _ => code.start()..end - rest.len(),
    };
    (end - start < LONGEST).then(|| Fix::safe("remove it", Edit::new().replace(range, "")))
}
