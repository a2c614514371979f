//! The `name = value` pairs of one item.

use compact_str::CompactString;

use super::DeclarationReader;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::grammar::free_pairs::free_pairs;
use crate::grammar::outline::OutlineItem;
use crate::grammar::pairs::{Form, Owner, Pair, pairs};
use crate::grammar::{Format, PROPERTIES, long_text};
use crate::master::keywords::{self, PropertyValue};
use crate::place::span::Span;
use crate::text::{keyword, unquote};
use crate::word::{Site, Word};
use crate::wording::shown;

pub(super) struct Property {
    pub name: CompactString,
    pub name_span: Span,
    pub value_span: Span,
    pub value: PropertyValue,
    /// It ends a text that has no quotes.
    pub follows_text: bool,
}

impl DeclarationReader<'_> {
    pub(super) fn properties(&mut self, item: OutlineItem, owner: Owner) -> Vec<Property> {
        let (body, is_free) = (item.body.of(self.clean), self.format == Format::Two && owner == Owner::Entry);
        let (pairs, leftover) = if is_free { free_pairs(body) } else { pairs(body, owner) };
        let (mut properties, mut follows_text) = (Vec::with_capacity(pairs.len()), false);
        for mut pair in pairs {
            if is_free {
                self.settle_form(&mut pair);
            }
            let follows_text = std::mem::replace(&mut follows_text, is_free && pair.form == Form::Prose);
            properties.push(Property { follows_text, ..self.property(pair) });
        }
        if let Some(leftover) = leftover.and_then(|leftover| leftover.lines().next()) {
            let name = item.name.of(self.clean);
            let mistake = Diagnostic::error(Code::Master, format!("expected a property after {}", shown(name)));
            let mistake = mistake.at(self.span(leftover));
            let mistake = match properties.last() {
                Some(last) if last.value.words.iter().any(|word| !word.quoted && word.text.starts_with('"')) => {
                    mistake.with_help(format!("the quotes of `{}` must close on the line where they open", last.name))
                }
                Some(last) => mistake.with_help(format!(
                    "if it is part of `{}`, put the value in quotes, or a list in brackets",
                    last.name
                )),
                None => mistake.advise(&self.help_for_no_property(name)),
            };
            self.mistakes.push(mistake);
        }
        properties
    }

    fn help_for_no_property(&self, name: &str) -> String {
        let has_triple_quotes = || ["\"\"\"", "'''"].iter().any(|quotes| self.text.contains(quotes));
        if PROPERTIES.contains(&&*keyword(name)) {
            format!("write `{name} = ...`, with an equals sign")
        } else if keyword(name) == "format" {
            "the format of a master is a setting, and belongs under the header `[@inicheck]`".to_owned()
        } else if self.format == Format::One && *self.has_triple_quotes.get_or_init(has_triple_quotes) {
            "if this line is part of a text in triple quotes, write `format: 2` in [@inicheck]".to_owned()
        } else {
            "write `property = value`, as in `type = int`. No line of a description may start with `words:`, and a \
                user's config is not a master"
                .to_owned()
        }
    }

    pub(super) fn note_repeated_properties(&mut self, properties: &[Property]) {
        // The usual few are compared directly, which saves a map for each entry.
        let is_new = |(position, property): (usize, &Property)| {
            properties[..position].iter().all(|earlier| earlier.name != property.name)
        };
        if properties.len() > 16 || !properties.iter().enumerate().all(is_new) {
            self.note_repeats(
                properties.iter().map(|property| property.name_span),
                Code::DuplicateItem,
                "the last one wins",
            );
        }
    }

    /// Format 2 cuts all values alike, and only the property says whether one may be prose.
    fn settle_form(&mut self, pair: &mut Pair<'_>) {
        let (span, name, value) = (self.span(pair.value), pair.name, pair.value);
        if pair.form == Form::Quoted || pair.form == Form::List && !keywords::is_text(name) {
            return;
        }
        let is_unclosed = |quote: char| value.lines().next().is_some_and(|first| !first[1..].contains(quote));
        let opening_quote = value.chars().next().filter(|first| matches!(first, '"' | '\''));
        let (message, help) = if opening_quote.is_some_and(is_unclosed) {
            ("these quotes do not close on their line", "a text of several lines goes in triple quotes")
        } else if long_text::opening(span.of(self.text)).is_some() {
            ("text follows these triple quotes", "put all of it between them, or a comma before the next property")
        } else if keywords::is_text(name) {
            pair.form = Form::Prose;
            let lost = swallowed_property(value, Format::Two).map(|lost| (lost, "put a comma before it"));
            if let Some((lost, remedy)) =
                lost.or_else(|| Some((property_with_colon(value)?, "write `=` in place of its colon")))
            {
                let help = format!("if it is a property, {remedy}; if not, put the text in quotes");
                self.remark(self.span(lost), format!("`{lost}` is read as part of the text of `{name}`"), &help);
            }
            return;
        } else if value.is_empty()
            && self.clean[self.span(name).end()..].trim_start_matches([' ', '=']).starts_with(',')
        {
            return self.remark(
                self.span(name),
                format!("`{name}` has no value"),
                "if the comma is its value, put it in quotes",
            );
        } else if opening_quote.is_some() {
            ("text follows these quotes", "put the whole value in quotes, or a list in brackets")
        } else if value.contains(',') && !value.starts_with('[') || value.contains(',') && is_regex(&keyword(name)) {
            ("this value contains a comma", "put the value in quotes, or a list in brackets")
        } else {
            return;
        };
        pair.form = Form::Prose;
        self.refuse(span, message, Some(help.to_owned()));
    }

    fn property(&mut self, Pair { name, value: written, form, elements }: Pair<'_>) -> Property {
        let (name_span, value_span) = (self.span(name), self.span(written));
        let words = match form {
            Form::List => elements.into_iter().map(|(element, form)| self.word(element, form)).collect(),
            _ if written.is_empty() => Vec::new(),
            _ => vec![self.word(written, form)],
        };
        let name = CompactString::from(keyword(name));
        if form == Form::Plain && written.starts_with('[') && !is_regex(&name) {
            let help = "close it with `]` and put a comma after it; a value that is not a list goes in quotes";
            self.refuse(value_span, "this list is not closed, or text follows it", Some(help.to_owned()));
        } else if form == Form::Plain
            && let Some(swallowed) = swallowed_property(written, self.format)
        {
            let help = "put a comma before it, or the value in quotes".to_owned();
            self.refuse(self.span(swallowed), format!("`{swallowed}` is inside the value of `{name}`"), Some(help));
        }
        Property {
            name,
            name_span,
            value_span,
            value: PropertyValue { words, is_list: form == Form::List },
            follows_text: false,
        }
    }

    pub(super) fn word(&self, written: &str, form: Form) -> Word {
        let span = self.span(written);
        let text = match form {
            // The original text, in which a tab is still a tab.
            Form::Quoted => {
                self.long_text(span).map_or_else(|| self.text[span.start() + 1..span.end() - 1].into(), Into::into)
            }
            _ if memchr::memchr(b'\n', written.as_bytes()).is_some() => join_lines(written).into(),
            _ => written.into(),
        };
        Word { text, quoted: form == Form::Quoted, site: Some(self.site(span)) }
    }

    /// The content of a value that stands in triple quotes.
    pub(super) fn long_text(&self, value: Span) -> Option<String> {
        let written = Some(value.of(self.text)).filter(|text| long_text::opening(text).is_some())?;
        (self.format == Format::Two && unquote(value.of(self.clean)).is_some()).then(|| long_text::content(written))?
    }

    pub(super) fn span(&self, part: &str) -> Span {
        Span::within(self.clean, part)
    }

    pub(super) fn site(&self, span: Span) -> Site {
        Site { file: self.file, span }
    }
}

pub(super) fn join_lines(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    let mut start = 0;
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        let line = text[std::mem::replace(&mut start, end + 1)..end].trim_ascii();
        joined.extend([if joined.is_empty() || line.is_empty() { "" } else { " " }, line]);
    }
    joined
}

fn is_regex(name: &str) -> bool {
    keywords::properties().any(|row| row.name == name && matches!(row.form, keywords::Form::Regex))
}

/// The `type` of `default = 5 type = int`.
fn swallowed_property(value: &str, format: Format) -> Option<&str> {
    let before_equals = value[..memchr::memrchr(b'=', value.as_bytes())?].rsplit('=').map(str::trim_end);
    let counts = |word: &&str| keywords::properties().any(|row| row.name == *word && row.first_format <= format);
    before_equals.filter_map(|part| Some(part.rsplit_once(' ')?.1)).find(counts)
}

/// The `type` of `description = A count, type: int`.
fn property_with_colon(text: &str) -> Option<&str> {
    let before_colons = memchr::memchr_iter(b':', text.as_bytes()).map(|colon| &text[..colon]);
    let mut words = before_colons.filter_map(|before| {
        let rest = before.trim_end_matches(|c: char| c.is_ascii_lowercase() || c == '_');
        rest.trim_end().ends_with(',').then(|| &before[rest.len()..])
    });
    words.find(|word| keywords::properties().any(|row| row.name == *word))
}
