//! The `name = value` pairs of one item.

use compact_str::CompactString;

use super::DeclarationReader;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::grammar::PROPERTIES;
use crate::grammar::outline::OutlineItem;
use crate::grammar::pairs::{Form, Owner, Pair, pairs};
use crate::master::keywords::{self, PropertyValue};
use crate::place::span::Span;
use crate::text::keyword;
use crate::word::{Site, Word};
use crate::wording::shown;

pub(super) struct Property {
    pub name: CompactString,
    pub name_span: Span,
    pub value_span: Span,
    pub value: PropertyValue,
}

impl DeclarationReader<'_> {
    pub(super) fn properties(&mut self, item: OutlineItem, owner: Owner) -> Vec<Property> {
        let (pairs, leftover) = pairs(item.body.of(self.clean), owner);
        let properties: Vec<Property> = pairs.into_iter().map(|pair| self.property(pair)).collect();
        if let Some(leftover) = leftover.and_then(|leftover| leftover.lines().next()) {
            const NO_PROPERTY: &str = "write `property = value`. No line of a description may start with `words:`, \
                                       and a user's config is no master";
            let name = item.name.of(self.clean);
            let fault = Diagnostic::error(Code::Master, format!("expected a property after {}", shown(name)));
            let fault = fault.at(self.span(leftover));
            let fault = match properties.last() {
                Some(last) if last.value.words.iter().any(|word| !word.quoted && word.text.starts_with('"')) => {
                    fault.with_help(format!("the quotes of `{}` must close on the line where they open", last.name))
                }
                Some(last) => fault.with_help(format!(
                    "if it is part of `{}`, put the value in quotes, or a list in brackets",
                    last.name
                )),
                None if PROPERTIES.contains(&&*keyword(name)) => {
                    fault.advise(&format!("write `{name} = ...`, with an equals sign"))
                }
                None => fault.advise(NO_PROPERTY),
            };
            self.faults.push(fault);
        }
        properties
    }

    fn property(&mut self, Pair { name, value: written, form, elements }: Pair<'_>) -> Property {
        let (name_span, value_span) = (self.span(name), self.span(written));
        let words = match form {
            Form::List => elements.into_iter().map(|(element, form)| self.word(element, form)).collect(),
            _ if written.is_empty() => Vec::new(),
            _ => vec![self.word(written, form)],
        };
        let name = CompactString::from(keyword(name));
        let is_regex =
            || keywords::properties().any(|row| row.name == name && matches!(row.form, keywords::Form::Regex));
        if form == Form::Plain && written.starts_with('[') && !is_regex() {
            let help = "close it with `]` and put a comma after it; a value that is no list goes in quotes";
            self.refuse(value_span, "this list is not closed, or text follows it", Some(help.to_owned()));
        } else if form == Form::Plain
            && let Some(swallowed) = swallowed_property(written)
        {
            let help = "put a comma before it, or the value in quotes".to_owned();
            self.refuse(self.span(swallowed), format!("`{swallowed}` is inside the value of `{name}`"), Some(help));
        }
        Property { name, name_span, value_span, value: PropertyValue { words, is_list: form == Form::List } }
    }

    pub(super) fn word(&self, written: &str, form: Form) -> Word {
        let span = self.span(written);
        let text = match form {
            // The original text, in which a tab is still a tab.
            Form::Quoted => self.text[span.start() + 1..span.end() - 1].into(),
            _ if written.bytes().any(|byte| byte == b'\n') => join_lines(written).into(),
            _ => written.into(),
        };
        Word { text, quoted: form == Form::Quoted, site: Some(self.site(span)) }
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
    for line in text.split('\n').map(str::trim_ascii).filter(|line| !line.is_empty()) {
        joined.extend([if joined.is_empty() { "" } else { " " }, line]);
    }
    joined
}

/// The `type` of `default = 5 type = int`.
fn swallowed_property(value: &str) -> Option<&str> {
    let before_equals = value[..value.bytes().rposition(|byte| byte == b'=')?].rsplit('=').map(str::trim_end);
    before_equals.filter_map(|part| Some(part.rsplit_once(' ')?.1)).find(|word| PROPERTIES.contains(word))
}
