//! `string`, `password` and `bool`.

use inicheck_core::text::parse_bool;
use inicheck_core::wording::did_you_mean;
use inicheck_core::{Secret, Value};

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
