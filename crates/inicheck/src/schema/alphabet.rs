//! Shrinks the classes of a regular expression, so that `\w` costs little more than `[a-z]`.
//!
//! A class such as `\w` has hundreds of ranges, and an automaton holds them again for each repetition. But one pattern
//! tells only a few kinds of character apart. So both the pattern and the text keep one character of each kind.

use std::borrow::Cow;

use foldhash::HashMap;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

const FIRST_BEYOND_ASCII: char = '\u{80}';

/// The kinds of character beyond ASCII that a pattern tells apart. ASCII stays as it is.
pub(super) struct Alphabet {
    /// The start of each run of characters of one kind, and the first character of that kind.
    runs: Vec<(char, char)>,
    /// The first character of each kind, in order.
    kinds: Vec<char>,
}

impl Alphabet {
    pub fn of(pattern: &Hir) -> Self {
        let mut classes = Vec::new();
        collect_classes(pattern, &mut classes);
        if pattern.properties().look_set().contains_word_unicode() {
            regex_syntax::parse(r"\w").iter().for_each(|word| collect_classes(word, &mut classes));
        }
        classes.sort_unstable();
        classes.dedup();

        let bounds = classes.iter().flatten().flat_map(|range| [Some(range.start()), after(range.end())]).flatten();
        let mut starts: Vec<char> = bounds.chain([FIRST_BEYOND_ASCII]).filter(|start| !start.is_ascii()).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut firsts = vec![FIRST_BEYOND_ASCII; starts.len()];
        for class in &classes {
            // Each class splits the kinds so far in two.
            let mut halves = HashMap::default();
            for (&start, first) in starts.iter().zip(&mut firsts) {
                *first = *halves.entry((*first, contains(class, start))).or_insert(start);
            }
        }
        let runs: Vec<_> = starts.into_iter().zip(firsts).collect();
        Alphabet { kinds: runs.iter().filter(|(start, first)| start == first).map(|run| run.0).collect(), runs }
    }

    /// `text` with the first character of its kind in the place of each one.
    pub fn text<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let first = |c: char| self.runs[..self.runs.partition_point(|run| run.0 <= c)].last().map_or(c, |run| run.1);
        if text.is_ascii() { text.into() } else { text.chars().map(first).collect() }
    }

    /// A pattern that matches `self.text(text)` just when `pattern` matches `text`.
    pub fn pattern(&self, pattern: &Hir) -> Hir {
        let each = |parts: &[Hir]| parts.iter().map(|part| self.pattern(part)).collect();
        match pattern.kind() {
            HirKind::Class(Class::Unicode(class)) => Hir::class(Class::Unicode(self.class(class))),
            HirKind::Repetition(run) => Hir::repetition(Repetition { sub: Box::new(self.pattern(&run.sub)), ..*run }),
            HirKind::Capture(group) => self.pattern(&group.sub),
            HirKind::Concat(parts) => Hir::concat(each(parts)),
            HirKind::Alternation(parts) => Hir::alternation(each(parts)),
            HirKind::Empty | HirKind::Literal(_) | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {
                pattern.clone()
            }
        }
    }

    fn class(&self, class: &ClassUnicode) -> ClassUnicode {
        let ascii = class.iter().take_while(|range| range.start().is_ascii());
        let ascii = ascii.map(|range| ClassUnicodeRange::new(range.start(), range.end().min('\x7f')));
        let kinds = self.kinds.iter().filter(|&&kind| contains(class.ranges(), kind));
        ClassUnicode::new(ascii.chain(kinds.map(|&kind| ClassUnicodeRange::new(kind, kind))))
    }
}

/// Each letter of a literal is a class of its own.
fn collect_classes(pattern: &Hir, classes: &mut Vec<Vec<ClassUnicodeRange>>) {
    match pattern.kind() {
        HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => classes.push(class.ranges().to_vec()),
        HirKind::Literal(literal) => {
            let letters = String::from_utf8_lossy(&literal.0);
            classes.extend(letters.chars().filter(|c| !c.is_ascii()).map(|c| vec![ClassUnicodeRange::new(c, c)]));
        }
        other => other.subs().iter().for_each(|part| collect_classes(part, classes)),
    }
}

fn contains(class: &[ClassUnicodeRange], c: char) -> bool {
    class.get(class.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
}

fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}
