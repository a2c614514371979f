//! Values as Rust types.

use std::borrow::Cow;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use inicheck_checkers::Problem;
use inicheck_checkers::cast::{bigint, duration, flag, float, parse_date};
use inicheck_core::text::{is_none, split_commas};
use inicheck_core::{Secret, Value};

/// A Rust type that a [`Value`] can become. A text, such as the value of an unknown item, is parsed by the rules of the
/// matching built-in type.
pub trait FromValue: Sized {
    /// Converts a value.
    ///
    /// # Errors
    ///
    /// If it does not fit. The caller adds the section and the item.
    fn from_value(value: &Value) -> Result<Self, Problem>;

    /// The value for an item that is not set, if the type has such a value.
    fn from_absent() -> Option<Self> {
        None
    }

    /// Whether it splits a text into elements.
    fn is_list() -> bool {
        false
    }

    /// Whether it is a bool, whose spellings depend on the dialect.
    fn is_flag() -> bool {
        false
    }
}

/// `value`, parsed if it is a text.
pub(super) fn parsed(value: &Value, parse: fn(&str) -> Result<Value, Problem>) -> Result<Cow<'_, Value>, Problem> {
    if let Value::Text(text) = value { parse(text).map(Cow::Owned) } else { Ok(Cow::Borrowed(value)) }
}

impl FromValue for Value {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        Ok(value.clone())
    }
}

impl FromValue for bool {
    fn is_flag() -> bool {
        true
    }

    fn from_value(value: &Value) -> Result<Self, Problem> {
        if let Value::Bool(flag) = *parsed(value, flag)? { Ok(flag) } else { Err(Problem::expected("true or false")) }
    }
}

macro_rules! whole_numbers {
    ($($kind:ty),*) => {$(
        impl FromValue for $kind {
            fn from_value(value: &Value) -> Result<Self, Problem> {
                let number = match &*parsed(value, bigint)? {
                    Value::Int(number) => <$kind>::try_from(*number).ok(),
                    Value::BigInt(digits) => digits.parse().ok(),
                    _ => return Err(Problem::expected("a whole number")),
                };
                number.ok_or_else(|| Problem::expected(format!("from {} to {}", <$kind>::MIN, <$kind>::MAX)))
            }
        }
    )*};
}

whole_numbers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl FromValue for f64 {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        match &*parsed(value, float)? {
            Value::Float(number) => Ok(*number),
            Value::Int(number) => Ok(*number as f64),
            Value::BigInt(digits) => Self::from_value(&digits.as_str().into()),
            _ => Err(Problem::expected("a number")),
        }
    }
}

impl FromValue for f32 {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        let wide = f64::from_value(value)?;
        Some(wide as f32)
            .filter(|narrow| narrow.is_finite() == wide.is_finite())
            .ok_or_else(|| Problem::expected("a number that fits in 32 bits"))
    }
}

/// A password is exposed.
impl FromValue for String {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        let text = match value {
            Value::Text(text) => Some(text.as_str()),
            Value::Secret(secret) => Some(secret.expose()),
            Value::Path(path) => path.to_str(),
            _ => None,
        };
        text.map(str::to_owned).ok_or_else(|| Problem::expected("text"))
    }
}

impl FromValue for Secret {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        String::from_value(value).map(Secret::new)
    }
}

impl FromValue for PathBuf {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        match value {
            Value::Path(path) => Ok(path.clone()),
            Value::Text(text) => Ok(text.into()),
            _ => Err(Problem::expected("a path")),
        }
    }
}

impl FromValue for NaiveDateTime {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        match value {
            Value::DateTime(moment) => Ok(*moment),
            Value::Text(text) => parse_date(text, None),
            _ => Err(Problem::expected("a date")),
        }
    }
}

impl FromValue for NaiveDate {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        let moment = NaiveDateTime::from_value(value)?;
        (moment.time() == NaiveTime::MIN).then(|| moment.date()).ok_or_else(|| Problem::expected("a date with no time"))
    }
}

/// A date with no zone is in UTC.
impl FromValue for DateTime<Utc> {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        NaiveDateTime::from_value(value).map(|moment| moment.and_utc())
    }
}

/// A date with no zone is in UTC.
impl FromValue for SystemTime {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        let since = DateTime::<Utc>::from_value(value)? - DateTime::UNIX_EPOCH;
        let distance = since.abs().to_std().unwrap_or_default();
        let moment =
            if since < TimeDelta::zero() { UNIX_EPOCH.checked_sub(distance) } else { UNIX_EPOCH.checked_add(distance) };
        moment.ok_or_else(|| Problem::expected("a date that this system's clock can hold"))
    }
}

impl FromValue for TimeDelta {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        TimeDelta::from_std(Duration::from_value(value)?).map_err(|_| Problem::expected("at most 292 million years"))
    }
}

impl FromValue for Duration {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        if let Value::Duration(length) = *parsed(value, duration)? {
            Ok(length)
        } else {
            Err(Problem::expected("a duration"))
        }
    }
}

macro_rules! parsed_from_text {
    ($($kind:ty => $expected:literal),*) => {$(
        impl FromValue for $kind {
            fn from_value(value: &Value) -> Result<Self, Problem> {
                String::from_value(value).ok().and_then(|text| text.parse().ok()).ok_or_else(|| Problem::expected($expected))
            }
        }
    )*};
}

parsed_from_text!(url::Url => "a URL", IpAddr => "an IP address alone", SocketAddr => "an IP address with a port");

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        match value {
            Value::None => Ok(None),
            // With no master, the word is still a text.
            Value::Text(text) if is_none(text) || text.is_empty() => Ok(T::from_value(value).ok()),
            _ => T::from_value(value).map(Some),
        }
    }

    fn from_absent() -> Option<Self> {
        Some(None)
    }

    fn is_list() -> bool {
        T::is_list()
    }

    fn is_flag() -> bool {
        T::is_flag()
    }
}

/// `None` is the empty list, and a text is split at its commas and line breaks.
impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        elements(value).iter().map(T::from_value).collect()
    }

    fn is_list() -> bool {
        true
    }
}

pub(crate) fn elements(value: &Value) -> Cow<'_, [Value]> {
    match value {
        Value::None => Cow::Borrowed(&[]),
        Value::Text(text) => text.lines().flat_map(split_commas).map(|piece| piece.text.into()).collect(),
        other => other.elements().into(),
    }
}
