//! The texts of a value's elements. Where one ends depends on the item's type.

use std::borrow::Cow;

use inicheck_checkers::Context;
use inicheck_core::internal::{
    RawItem, Separator, Word, is_none, is_space, parse_bool, quoted_prefix, split_commas, trim, unquote,
};
use inicheck_core::{Dialect, Span, Value};
use smallvec::{SmallVec, smallvec};

use super::Inputs;
use super::state::Source;
use crate::master::section::Known;

#[derive(Default)]
pub(crate) struct Written<'a> {
    pub elements: SmallVec<[Element<'a>; 1]>,
    /// The text as one, if commas split an item that is no list.
    pub whole: Option<Cow<'a, str>>,
    pub is_bare: bool,
    /// The first line, if a comment was cut off directly after it.
    pub kept: Option<Span>,
    pub doubt: Option<(Span, Doubt)>,
}

/// A mark that may not have been read as it was meant.
#[derive(Clone, Copy)]
pub(crate) enum Doubt {
    StartsComment,
    IsKept,
    SplitsThousands,
}

pub(crate) struct Element<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
    pub span: Option<Span>,
}

/// An item's entry, with what its type needs in order to recognise a value.
pub(crate) type Reader<'r> = Option<(&'r Known, &'r Context<'r>)>;

impl<'a> Element<'a> {
    fn unplaced(text: impl Into<Cow<'a, str>>, quoted: bool) -> Self {
        Element { text: text.into(), quoted, span: None }
    }
}

impl<'a> Written<'a> {
    pub fn of_words(words: &'a [Word]) -> Self {
        let element = |word: &'a Word| Element::unplaced(word.text.as_str(), word.quoted);
        match words {
            [only] => Written { elements: SmallVec::from_buf([element(only)]), ..Written::default() },
            _ => Self::of(words.iter().map(element)),
        }
    }

    fn of(elements: impl Iterator<Item = Element<'a>>) -> Self {
        Written { elements: elements.collect(), ..Written::default() }
    }

    /// The text of one element, or of them all.
    pub fn text_of(&self, element: Option<usize>) -> Cow<'a, str> {
        match (element, &self.whole, &self.elements[..]) {
            (Some(position), ..) => self.elements.get(position).map(|element| element.text.clone()).unwrap_or_default(),
            (None, Some(whole), _) => whole.clone(),
            (None, None, [only]) => only.text.clone(),
            (None, None, elements) => {
                elements.iter().map(|element| &*element.text).collect::<Vec<_>>().join(", ").into()
            }
        }
    }

    pub fn to_words(&self) -> Vec<Word> {
        self.elements.iter().map(|element| Word { quoted: element.quoted, ..Word::new(&element.text) }).collect()
    }
}

/// The text that casts back to a program's value, and whether it is literal.
pub(crate) fn literal(value: &Value) -> (Cow<'_, str>, bool) {
    match value {
        Value::Text(text) => (text.into(), true),
        Value::Secret(secret) => (secret.expose().into(), true),
        Value::Path(path) => (path.to_str().map_or_else(|| path.to_string_lossy(), Into::into), true),
        other => (other.to_string().into(), false),
    }
}

impl<'a> Inputs<'a> {
    #[inline]
    pub fn written(&self, source: &'a Source, known: Option<&'a Known>, context: Option<&Context<'_>>) -> Written<'a> {
        let reader = known.zip(context);
        match source {
            Source::File(raw) => self.written_in_file(raw, reader),
            Source::Repeated(raws) => {
                let mut all = Written::default();
                for line in raws.iter().map(|raw| self.written_in_file(raw, reader)) {
                    all.elements.extend(line.elements);
                    all.doubt = all.doubt.or(line.doubt);
                }
                all
            }
            Source::Expanded(expanded) => self.written_in_python(&expanded.0, expanded.1.as_str().into(), reader),
            Source::Default => Written::of_words(known.map_or(&[], |known| &known.entry.spec().default)),
            Source::Recipe(_, words) => Written::of_words(words),
            Source::Program(value) => {
                Written::of(value.elements().iter().map(literal).map(|(text, quoted)| Element::unplaced(text, quoted)))
            }
            Source::Removed => Written::default(),
        }
    }

    #[inline]
    pub fn written_in_file(&self, raw: &RawItem, reader: Reader<'_>) -> Written<'a> {
        let line = raw.value.of(self.document.text());
        let is_plain = |byte: u8| !matches!(byte, b',' | b'#' | b';' | b'"' | b'\'' | 0xE2);
        if raw.more.0 == raw.more.1 && !line.is_empty() && line.bytes().fold(true, |plain, byte| plain & is_plain(byte))
        {
            let element = Element { text: line.into(), quoted: false, span: Some(raw.value) };
            return Written { elements: SmallVec::from_buf([element]), ..Written::default() };
        }
        self.written_with_care(raw, reader)
    }

    fn written_with_care(&self, raw: &RawItem, reader: Reader<'_>) -> Written<'a> {
        let (document, text) = (self.document, self.document.text());
        if raw.separator == Separator::None {
            return Written { is_bare: true, ..Written::default() };
        }
        if document.dialect() == Dialect::Python || self.master.is_syntax_only() {
            return self.written_in_python(raw, document.whole_text(raw), reader);
        }
        let mut written = Written::default();
        let mut lines = SmallVec::<[&str; 1]>::new();
        for line in document.tree().value_lines(raw).filter(|line| !line.is_empty()) {
            let (kept, doubt) = if document.has_inline_comments() {
                cut_comment(line.of(text), raw, reader)
            } else {
                (line.of(text), None)
            };
            written.doubt = written.doubt.or(doubt.map(|(mark, doubt)| (Span::within(text, mark), doubt)));
            if line == raw.value && kept.len() < line.range().len() {
                written.kept = Some(Span::within(text, kept));
            }
            lines.push(kept);
        }
        let in_place = |(part, quoted): (&'a str, bool)| Element {
            text: part.into(),
            quoted,
            span: Some(Span::within(text, part)),
        };
        match lines[..] {
            _ if reader.is_some_and(|(known, _)| known.splits_commas) => {
                written.elements = lines.iter().flat_map(|line| list_elements(line, reader)).map(in_place).collect();
                let is_numeric = reader.is_some_and(|(known, _)| known.traits.is_number);
                let comma = written
                    .elements
                    .windows(2)
                    .filter(|_| is_numeric)
                    .find_map(|pair| thousands_comma(&pair[0], &pair[1]));
                written.doubt = written.doubt.or(comma.map(|comma| (comma, Doubt::SplitsThousands)));
            }
            [line] => {
                (written.elements, written.whole) =
                    (single_value(line, reader).into_iter().map(in_place).collect(), Some(line.into()))
            }
            _ => {
                let (joined, span) = (lines.join(" "), Some(document.tree().value_span(raw)));
                let copied = |(part, quoted): (&str, bool)| Element { text: part.to_owned().into(), quoted, span };
                written.elements = single_value(&joined, reader).into_iter().map(copied).collect();
                // Comments are cut line by line, before it is known that quotes enclose all of the lines.
                let after = |line: &&str| text[Span::within(text, line).end()..].trim_start_matches([' ', '\t']);
                let mut inner =
                    lines.iter().rev().skip(1).filter(|_| written.elements.iter().any(|element| element.quoted));
                let mark = inner.find_map(|line| after(line).get(..1).filter(|mark| matches!(*mark, "#" | ";")));
                written.doubt = written.doubt.or(mark.map(|mark| (Span::within(text, mark), Doubt::StartsComment)));
                written.whole = Some(joined.into());
            }
        }
        written.whole = written.whole.filter(|_| written.elements.len() > 1);
        written
    }

    /// The text stays whole, unless the item is a list.
    fn written_in_python(&self, raw: &RawItem, text: Cow<'a, str>, reader: Reader<'_>) -> Written<'a> {
        let span = Some(self.document.tree().value_span(raw));
        if reader.is_some_and(|(known, _)| known.splits_commas) {
            let parts = text.split([',', '\n']).map(trim).filter(|part| !part.is_empty());
            return Written::of(parts.map(|part| Element { text: part.to_owned().into(), quoted: false, span }));
        }
        let quoted = reader.is_some_and(|(known, _)| known.traits.is_text) && !is_none(&text);
        Written::of(std::iter::once(Element { text, quoted, span }))
    }
}

/// The comma of `1,000`, which no one writes for the two elements 1 and 0.
fn thousands_comma(before: &Element<'_>, after: &Element<'_>) -> Option<Span> {
    let comma = Span::new(before.span?.end(), after.span?.start());
    let is_group = after.text.starts_with('0') && after.text.bytes().take_while(u8::is_ascii_digit).count() == 3;
    (is_group && comma.range().len() == 1 && !before.text.starts_with('0')).then_some(comma)
}

type Parts<'t> = SmallVec<[(&'t str, bool); 4]>;

/// One element if the commas belong to the value; otherwise as many as they separate.
fn single_value<'t>(text: &'t str, reader: Reader<'_>) -> Parts<'t> {
    if let Some(inside) = unquote(text) {
        return smallvec![(inside, true)];
    }
    let parts: Parts<'t> = split_commas(text).map(|piece| (piece.text, piece.quoted)).collect();
    let is_whole = reader.is_some_and(|(known, context)| match parts.len() {
        0 => known.traits.keeps_commas,
        1 => known.traits.is_secret,
        _ => {
            known.traits.keeps_commas
                || known.traits.is_number && known.rule.is_whole(text.trim_end_matches(','), context)
        }
    });
    match reader {
        Some((known, _)) if is_whole && !known.traits.keeps_commas => smallvec![(text.trim_end_matches(','), false)],
        _ if is_whole => smallvec![(text, false)],
        _ => parts,
    }
}

/// In a list of dates, `October 10, 2018` stays one element.
fn list_elements<'t>(line: &'t str, reader: Reader<'_>) -> Parts<'t> {
    let mut parts = Parts::new();
    for piece in split_commas(line) {
        let joined = parts.last().zip(reader).and_then(|(&(last, quoted), (known, context))| {
            let may_join = known.traits.is_number && !quoted && !piece.quoted && last.contains(char::is_alphabetic);
            let joined = Span::within(line, last).to(Span::within(line, piece.text)).of(line);
            (may_join && !known.rule.is_whole(last, context) && known.rule.is_whole(joined, context)).then_some(joined)
        });
        match (joined, parts.last_mut()) {
            (Some(joined), Some(last)) => last.0 = joined,
            _ => parts.push((piece.text, piece.quoted)),
        }
    }
    parts
}

/// `line` up to a comment that stands directly after a whole value, and a mark that is in doubt.
fn cut_comment<'t>(line: &'t str, raw: &RawItem, reader: Reader<'_>) -> (&'t str, Option<(&'t str, Doubt)>) {
    let is_list = reader.is_some_and(|(known, _)| known.splits_commas);
    let is_secret = reader.is_some_and(|(known, _)| known.traits.is_secret);
    let keeps_all = reader.is_some_and(|(known, _)| known.traits.keeps_commas);
    let is_colon = raw.separator == Separator::Colon;
    let mut doubt = None;
    let (mut element_start, mut at) = (0, 0);
    // Only the first mark of an element can follow a whole value, which keeps the time linear.
    let mut is_first_mark = true;
    while at < line.len() {
        if at == element_start
            && let Some((_, after)) = quoted_prefix(line[at..].trim_start_matches(is_space))
        {
            at = line.len() - after.len();
        }
        let Some(found) = line[at..].find(['#', ';', ',']).map(|found| found + at) else { break };
        at = found + 1;
        let (mark, after) = (&line[found..at], &line[at..]);
        if mark == "," {
            (element_start, is_first_mark) = (at, true);
            continue;
        }
        let stands_apart = after.is_empty() || after.starts_with(is_space) || after.starts_with('#');
        let is_whole = |text: &str| match reader {
            Some((known, context)) => known.rule.is_whole(text, context),
            None => is_colon && stands_apart && (text.parse::<f64>().is_ok() || parse_bool(text).is_some()),
        };
        if std::mem::take(&mut is_first_mark) {
            const LONGEST_DATE: usize = 100;
            let (element, so_far) = (trim(&line[element_start..found]), &line[..found]);
            let ends_value = match is_list || reader.is_none() {
                true => element.is_empty() && is_colon || is_none(element) || is_whole(element),
                false => {
                    (element_start == 0 || found <= LONGEST_DATE) && {
                        let value = so_far.trim_end_matches(',');
                        is_none(value) || is_whole(value)
                    }
                }
            };
            if ends_value {
                let next = trim(after.split(['#', ';', ',']).next().unwrap_or_default());
                let cuts_values = mark == ";" && reader.is_some() && is_whole(next) || is_secret && !stands_apart;
                return (trim(so_far), cuts_values.then_some((mark, Doubt::StartsComment)).or(doubt));
            }
            // Python inicheck rules off its sections so, and files that were joined have such a rule after a value.
            if is_colon && !keeps_all && after.len() >= 3 && after.bytes().all(|byte| byte == b'#') {
                return (trim(so_far), doubt);
            }
        }
        if is_colon && after.starts_with(is_space) {
            doubt = doubt.or(Some((mark, Doubt::IsKept)));
        }
    }
    (line, doubt)
}
