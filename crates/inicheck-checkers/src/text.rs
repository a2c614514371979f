//! `string`, `password` and `bool`.

use inicheck_core::text::parse_bool;
use inicheck_core::wording::{did_you_mean, listed};
use inicheck_core::{Dialect, Secret, Value};

use crate::{Checker, Context, Problem, Shape};

pub(crate) fn lower_cased(text: &str) -> Result<Value, Problem> {
    if text.is_ascii() {
        return Ok(Value::Text(text.to_ascii_lowercase()));
    }
    Ok(Value::Text(text.replace(['\u{a0}', '\u{202f}'], " ").to_lowercase()))
}

/// Casts a `bool`.
pub fn flag(text: &str) -> Result<Value, Problem> {
    parse_bool(text).map(Value::Bool).ok_or_else(|| {
        let meant = did_you_mean(&text.to_lowercase(), ["true", "false", "yes", "off"]);
        Problem::expected("true or false")
            .help(meant.unwrap_or_else(|| "yes, no, y, n, on, off, 1 and 0 work too".into()))
    })
}

/// A `bool`, in the spellings that the file's program takes.
pub(crate) struct Flag;

impl Checker for Flag {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let dialect = context.dialect();
        dialect.parse_bool(text).map(Value::Bool).ok_or_else(|| {
            let words: Vec<&str> = dialect.bool_words().collect();
            match flag(text) {
                Err(usual) if words.len() == Dialect::default().bool_words().count() => usual,
                _ => Problem::expected("true or false")
                    .help(format!("the program accepts {}", listed(words.into_iter(), "and"))),
            }
        })
    }

    fn shape(&self) -> Shape {
        Shape::Flag
    }

    fn ignores_context(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}

pub(crate) struct Password;

impl Checker for Password {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        Ok(Secret::new(text).into())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_lose_their_case_and_no_break_spaces() {
        assert_eq!(lower_cased("Forêt\u{a0}ÉTÉ"), Ok("forêt été".into()));
    }

    #[test]
    fn a_mistyped_bool_gets_a_suggestion() {
        assert_eq!(flag("OFF"), Ok(false.into()));
        assert_eq!(flag("Treu").unwrap_err().parts().help.as_deref(), Some("did you mean `true`?"));
    }
}
