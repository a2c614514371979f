//! The numbers, words and marks of a date.

use inicheck_core::text::is_space;
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Digits(&'a str),
    Word(&'a str),
    Mark(char),
}

pub(super) type Tokens<'a> = SmallVec<[Token<'a>; 24]>;

/// `None` if the text cannot be a date. White space only separates.
pub(super) fn split(text: &str) -> Option<Tokens<'_>> {
    const LONGEST: usize = 100;
    let mut tokens = Tokens::new();
    let mut rest = Some(text).filter(|text| text.len() <= LONGEST)?;
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(&u8) -> bool| &rest[..rest.bytes().take_while(belongs).count()];
        let token = match first {
            '0'..='9' => Some(Token::Digits(run(u8::is_ascii_digit))),
            'a'..='z' | 'A'..='Z' => Some(Token::Word(run(u8::is_ascii_alphabetic))),
            '-' | '/' | '.' | ',' | ':' | '+' | '_' => Some(Token::Mark(first)),
            '\u{2010}'..='\u{2013}' | '\u{2212}' => Some(Token::Mark('-')),
            _ if is_space(first) => None,
            _ => return None,
        };
        rest = match token {
            Some(Token::Digits(run) | Token::Word(run)) => &rest[run.len()..],
            _ => &rest[first.len_utf8()..],
        };
        tokens.extend(token);
    }
    Some(tokens)
}

/// The value of some digits; one too large for any part of a date if there are many.
pub(super) fn number(digits: &str) -> u32 {
    digits.parse().unwrap_or(u32::MAX)
}

pub(super) fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
