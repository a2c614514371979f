//! The one place that decides what no output may show. Every report, table and diff asks a [`Mask`].

mod command;
mod line;
pub(crate) mod quotes;

use std::borrow::Cow;

use compact_str::CompactString;

use crate::place::lines::{line_end, line_start, next_line_start};
use crate::place::span::Span;
use crate::text::{floor_boundary, trim_start};
use crate::wording::MASK;
use crate::wording::credentials::{has_token_prefix, looks_secret, secrets_of_logins, without_logins};

/// How sure it is that a value is a password.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Secrecy {
    /// Nothing says so.
    Plain,
    /// Its name suggests a credential.
    Likely,
    /// A master says so of its name, or of one that it may be a damaged form of.
    Declared,
}

/// What is known about the passwords of one text. The password of a URL is always masked.
#[derive(Clone, Copy)]
pub struct Mask<'a> {
    /// The least secrecy that is masked.
    pub from: Secrecy,
    /// The keys of the items that a master declares as passwords.
    pub names: &'a [CompactString],
    /// Parts of the text that hold passwords, in order and apart.
    pub secrets: &'a [Span],
    /// The secrecy of the item on a line, where that is known better than its name tells.
    pub of_line: &'a dyn Fn(Span) -> Option<Secrecy>,
}

impl Default for Mask<'_> {
    fn default() -> Self {
        Mask { from: Secrecy::Likely, names: &[], secrets: &[], of_line: &|_| None }
    }
}

impl Mask<'_> {
    /// The secrecy of an item that is judged only by its name. A lost line end puts other text before a name.
    pub fn of_name(&self, name: &str) -> Secrecy {
        if self.names.iter().any(|secret| ends_like(name, secret)) {
            Secrecy::Declared
        } else if looks_secret(name) {
            Secrecy::Likely
        } else {
            Secrecy::Plain
        }
    }

    /// What to mask in the lines of `text` that `part` touches: in order, and each within one line. A value counts to
    /// the end of its line, because what was read as a comment may be part of the password.
    pub fn spans(&self, text: &str, part: Span) -> Vec<Span> {
        let (mut spans, mut start) = (Vec::new(), line_start(text, part.start()));
        loop {
            let line = Span::new(start, line_end(text, start));
            let secret = [self.secret_start(text, line), self.suspected_start(text, line)].into_iter().flatten().min();
            let secret = secret.map(|start| trim_start(&text[start..line.end()])).filter(|secret| !secret.is_empty());
            let visible_end = secret.map_or(line.end(), |secret| Span::within(text, secret).start());
            if memchr::memchr(b'@', line.of(text).as_bytes()).is_some() {
                let in_urls = secrets_of_logins(line.of(text)).map(|password| Span::within(text, password));
                let in_urls = in_urls.filter(|password| password.start() < visible_end);
                spans.extend(in_urls.map(|password| Span::new(password.start(), password.end().min(visible_end))));
            }
            spans.extend(secret.map(|secret| Span::within(text, secret)));
            start = next_line_start(text, start);
            if start >= part.end().min(text.len()) {
                return spans;
            }
        }
    }

    /// A value with the passwords in it masked, as in a URL or in `host=db password=x`.
    #[inline]
    pub fn value<'t>(&self, value: &'t str) -> Cow<'t, str> {
        if !has_separator(value) {
            return if self.from <= Secrecy::Likely && has_token_prefix(value) { MASK.into() } else { value.into() };
        }
        match self.embedded_start(value, 0).into_iter().chain(self.unseparated_start(value)).min() {
            Some(start) => {
                let visible = &value[..value.len() - trim_start(&value[start..]).len()];
                (without_logins(visible).into_owned() + MASK).into()
            }
            None => without_logins(value),
        }
    }

    /// Where the password starts in a line of a value that is only a variable and one more word.
    fn unseparated_start(&self, value: &str) -> Option<usize> {
        let lines = value.lines().filter(|line| line.contains('_') && line.split_whitespace().count() == 2);
        lines
            .filter(|line| !line.contains('='))
            .find_map(|line| Some(Span::within(value, line).start() + self.after_variable(line)?))
    }

    fn secret_start(&self, text: &str, line: Span) -> Option<usize> {
        let secret = self.secrets.get(self.secrets.partition_point(|secret| secret.end() < line.start()))?;
        Some(floor_boundary(text, secret.start().max(line.start()))).filter(|start| *start <= line.end())
    }
}

/// Whether `name` ends in `key`, in any case and with either kind of dash.
fn ends_like(name: &str, key: &str) -> bool {
    if !name.is_ascii() {
        return name.to_lowercase().ends_with(key);
    }
    let fold = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
    name.len() >= key.len() && name.bytes().rev().zip(key.bytes().rev()).all(|(a, b)| fold(a) == fold(b))
}

/// With no `:`, `=` or space, a text holds neither a name with its value nor a URL. The fold is vectorised.
#[inline]
fn has_separator(text: &str) -> bool {
    text.bytes().fold(false, |found, byte| found | (byte == b':') | (byte == b'=') | (byte == b' '))
}
