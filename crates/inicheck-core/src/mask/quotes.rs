//! Masks what a message quotes of a password.

use std::borrow::Cow;

use super::Mask;
use crate::place::lines::line_start;
use crate::place::span::Span;
use crate::text::{floor_boundary, is_space};
use crate::wording::MASK;

/// So much of a line is compared with a quote, which is never longer than a few hundred bytes.
const REACH: usize = 2048;
/// Masking shorter words wherever they occur would blot out a message, and so give them away.
const SHORTEST_WORD: usize = 3;

/// The lines around a finding, which are where its quotes come from. All is in lower case.
#[derive(Default)]
pub(crate) struct NearbyLines {
    secrets: Vec<String>,
    visible: String,
}

impl NearbyLines {
    /// Adds the line around the offset `at`, of which `secrets` are masked.
    pub fn add(&mut self, text: &str, at: usize, secrets: &[Span]) {
        let (from, to) = (floor_boundary(text, at.saturating_sub(REACH)), floor_boundary(text, at + REACH));
        let near = secrets[secrets.partition_point(|secret| secret.end() <= from)..]
            .iter()
            .take_while(|secret| secret.start() < to);
        let mut reached = from + line_start(&text[from..to], floor_boundary(text, at) - from);
        for secret in near {
            let start = secret.start().max(reached);
            self.visible.extend([&text[reached..start].to_lowercase(), "\n"]);
            reached = secret.end().clamp(start, to);
            self.secrets.push(text[start..reached].to_lowercase());
        }
    }

    /// `message` with its quotes masked. A password may hold backticks itself, so what lies between quotes is looked at too.
    pub fn message(&self, message: &str, mask: &Mask<'_>) -> Option<String> {
        if self.secrets.is_empty() && !has_quoted_separator(message) {
            return None;
        }
        let is_remnant = |part: &str| {
            part.len() >= SHORTEST_WORD
                && self.secrets.iter().any(|secret| secret.contains('`') && secret.contains(&part.to_lowercase()))
        };
        let parts = message.split('`').enumerate().map(|(position, part)| match position % 2 {
            1 => self.quote(part, mask),
            _ if is_remnant(part) => MASK.into(),
            _ => part.into(),
        });
        Some(parts.collect::<Vec<_>>().join("`"))
    }

    #[inline]
    pub fn quote<'t>(&self, quote: &'t str, mask: &Mask<'_>) -> Cow<'t, str> {
        if self.secrets.is_empty() { mask.value(quote) } else { self.quote_near_secret(quote, mask) }
    }

    #[cold]
    fn quote_near_secret<'t>(&self, quote: &'t str, mask: &Mask<'_>) -> Cow<'t, str> {
        let lower = quote.trim_end_matches("...").to_lowercase();
        if self.visible.contains(&lower) {
            return quote.into();
        }
        let words = || self.secrets.iter().flat_map(|secret| secret.split(|c| is_space(c) || ",;#:=\"'`".contains(c)));
        let is_part = lower.len() >= SHORTEST_WORD && self.secrets.iter().any(|secret| secret.contains(&lower));
        if is_part || words().any(|word| word == lower) {
            return MASK.to_owned().into();
        }
        // A name or a value may run on into a password.
        let whole =
            self.secrets.iter().map(String::as_str).filter(|secret| !secret.is_empty() && lower.ends_with(secret));
        let found =
            whole.chain(words().filter(|word| word.len() >= SHORTEST_WORD)).filter_map(|word| lower.find(word)).min();
        match found {
            Some(start) => [quote.get(..start).filter(|_| quote.is_ascii()).unwrap_or_default(), MASK].concat().into(),
            None => mask.value(quote),
        }
    }
}

fn has_quoted_separator(message: &str) -> bool {
    let mut is_quoted = false;
    memchr::memchr3_iter(b'`', b':', b'=', message.as_bytes()).any(|at| {
        let is_backtick = message.as_bytes()[at] == b'`';
        is_quoted ^= is_backtick;
        is_quoted && !is_backtick
    }) || message.contains(" --")
}
