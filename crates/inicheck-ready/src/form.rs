//! A type that only judges how a text is written, and keeps it as it is.

use std::borrow::Cow;

use inicheck::wording::did_you_mean;
use inicheck::{Checker, Code, Context, Problem, Registry, Secret, Shape, Value};

pub(crate) type Judgement = Result<(), Problem>;

pub(crate) struct Form(pub fn(&str) -> Judgement);

impl Checker for Form {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        self.0(text).map(|()| text.into())
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn ignores_context(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// A form for a password or a key. Its value is masked even if the text is wrong.
pub(crate) struct SecretForm(pub fn(&str) -> Judgement);

impl Checker for SecretForm {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        self.0(text).map(|()| Secret::new(text).into()).map_err(|problem| problem.with_value(Secret::new(text)))
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn is_secret(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// A form whose lines only ever add up.
pub(crate) struct Cumulative(pub Form);

impl Checker for Cumulative {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        self.0.cast(text, context)
    }

    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn ignores_context(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }

    fn can_be_reset(&self) -> bool {
        false
    }
}

/// A type that makes a value of a text. Its shape says what an item with no value means.
pub(crate) struct Shaped(pub Shape, pub fn(&str) -> Result<Value, Problem>);

impl Checker for Shaped {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        self.1(text)
    }

    fn shape(&self) -> Shape {
        self.0
    }

    fn ignores_context(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}

pub(crate) fn register_forms<const N: usize>(registry: &mut Registry, forms: [(&str, Form); N]) {
    forms.into_iter().for_each(|(name, form)| registry.insert(name, form));
}

/// Whether a value may be compared with other items. Each element of a list reads those anew, which takes quadratic time.
pub(crate) fn may_read_siblings(context: &Context<'_>) -> bool {
    const LARGEST_FILE: usize = 64 << 10;
    context.file_size() <= LARGEST_FILE
}

/// `what` follows "must be".
pub(crate) fn expect(holds: bool, what: &'static str) -> Judgement {
    if holds { Ok(()) } else { Err(Problem::expected(what)) }
}

/// A warning about a `text` that the program takes all the same.
pub(crate) fn doubt(text: &str, message: impl Into<Cow<'static, str>>) -> Problem {
    Problem::warning(message).with_value(text)
}

/// For a word that is none of the `known`, which have spaces between them.
pub(crate) fn unknown_word(word: &str, known: &str, what: &'static str) -> Problem {
    let problem = Problem::expected(what).code(Code::InvalidOption);
    match did_you_mean(word, known.split_whitespace()) {
        Some(help) => problem.help(help),
        None => problem,
    }
}

/// `known` has white space between its words. A search is many times faster than splitting a long list.
pub(crate) fn is_among(word: &str, known: &str) -> bool {
    let is_gap = |at: Option<usize>| at.and_then(|at| known.as_bytes().get(at)).is_none_or(u8::is_ascii_whitespace);
    !word.is_empty()
        && !word.bytes().any(|byte| byte.is_ascii_whitespace())
        && known.match_indices(word).any(|(at, _)| is_gap(at.checked_sub(1)) && is_gap(Some(at + word.len())))
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A whole number with no sign, in decimal or with `0x`.
pub(crate) fn is_unsigned(text: &str) -> bool {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit()),
        None => is_digits(text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_word_is_among_others() {
        let known = "aaa aa\nb-c  d";
        assert!(["aaa", "aa", "b-c", "d"].iter().all(|word| is_among(word, known)));
        assert!(!["", " ", "a", "b", "c", "aaa aa", "d ", "e"].iter().any(|word| is_among(word, known)));
    }
}
