//! Why an attempt to deserialize has failed, and where.

use std::fmt;

use inicheck_checkers::Problem;
use inicheck_checkers::internal::Grammar;
use inicheck_core::Error;
use inicheck_core::wording::{listed, shown};
use serde_core::de;

use super::form::{Form, ItemKey};

#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub(super) struct Failure {
    pub cause: Cause,
    /// The item that was being read, and the form in which it was given.
    pub item: Option<(ItemKey, Form)>,
    /// The innermost section that was being read.
    pub section: Option<Box<Scope>>,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Scope {
    pub name: String,
    /// `None` unless it is one section that the config has.
    pub position: Option<usize>,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("{} is missing", shown(.0))]
    Missing(&'static str),
    #[error("{} is set twice", shown(.0))]
    Duplicate(&'static str),
    #[error("{}{}", if .0.parts().grammar == Grammar::Expectation { "expected " } else { "" }, .0.parts().text)]
    Unfit(Problem),
    #[error("expected {}", listed(.0.iter().copied(), "or"))]
    Variant(&'static [&'static str]),
    /// The marker of this item was read.
    #[error("a value is in doubt")]
    Marker(ItemKey),
    #[error(transparent)]
    Located(Error),
}

impl Cause {
    pub fn problem(&self) -> Problem {
        match self {
            Cause::Unfit(problem) => problem.clone(),
            Cause::Variant(variants) => Problem::expected(listed(variants.iter().copied(), "or")),
            other => Problem::error(other.to_string()),
        }
    }
}

impl From<Cause> for Failure {
    fn from(cause: Cause) -> Self {
        Failure { cause, item: None, section: None }
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Cause::Unfit(problem).into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Cause::Located(error).into()
    }
}

/// serde's own wording would quote the value, which may be a password.
impl de::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Problem::error(message.to_string()).into()
    }

    fn invalid_type(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        let marker =
            if let de::Unexpected::Bytes(bytes) = found { marked_item(&String::from_utf8_lossy(bytes)) } else { None };
        marker.map_or_else(|| Problem::expected(expected.to_string()).into(), |item| Cause::Marker(item).into())
    }

    fn invalid_value(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_variant(found: &str, variants: &'static [&'static str]) -> Self {
        marked_item(found).map_or(Cause::Variant(variants), Cause::Marker).into()
    }

    fn missing_field(field: &'static str) -> Self {
        Cause::Missing(field).into()
    }

    fn duplicate_field(field: &'static str) -> Self {
        Cause::Duplicate(field).into()
    }
}

/// Bytes that no type takes for a value. The error that refuses them quotes them, and so tells whose they are.
pub(super) fn marker((section, slot): ItemKey) -> Vec<u8> {
    [b"\xff\0", format!("{section} {slot}").as_bytes()].concat()
}

fn marked_item(text: &str) -> Option<ItemKey> {
    let (section, slot) = text.strip_prefix("\u{fffd}\0")?.split_once(' ')?;
    section.parse().ok().zip(slot.parse().ok())
}
