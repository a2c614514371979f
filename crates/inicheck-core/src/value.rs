//! The typed value of an item.

use std::cmp::Ordering;
use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::path::{Path, PathBuf};
use std::time::Duration;

use chrono::NaiveDateTime;

use crate::wording::MASK;

/// The value of an item, once it is cast. `Debug` and `Display` never show a [`Secret`].
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub enum Value {
    /// The word `None`, or an item with no default.
    #[default]
    None,
    /// A `bool`.
    Bool(bool),
    /// An `int`, or a `size` in bytes.
    Int(i64),
    /// A `float`.
    Float(f64),
    /// Text of any kind, the value of an unknown item, or a value that could not be cast.
    Text(String),
    /// A `password`.
    Secret(Secret),
    /// A date and time. A value that was written with a zone is converted to UTC.
    DateTime(NaiveDateTime),
    /// The absolute path of a file or folder.
    Path(PathBuf),
    /// A `duration`.
    Duration(Duration),
    /// The elements of a list.
    List(Vec<Value>),
    /// A `bigint` that does not fit in [`Int`](Value::Int), as its decimal digits.
    BigInt(String),
}

impl Value {
    /// Whether this is [`Value::None`].
    pub fn is_none(&self) -> bool {
        matches!(self, Value::None)
    }

    /// Equality, under which NaN is the same as NaN.
    pub fn is_same(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Float(a), Value::Float(b)) => a == b || a.is_nan() && b.is_nan(),
            (Value::List(a), Value::List(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.is_same(b)),
            _ => self == other,
        }
    }

    /// The elements of a list, or any other value as a list of one.
    pub fn elements(&self) -> &[Value] {
        match self {
            Value::List(elements) => elements,
            single => std::slice::from_ref(single),
        }
    }
}

/// How two values stand to each other.
#[derive(PartialEq)]
pub enum Comparison {
    /// They have this order.
    Ordered(Ordering),
    /// One of them is NaN.
    NotANumber,
    /// The kinds of the values have no order between them.
    OtherKinds,
}

/// Compares numbers, dates or durations.
pub fn compare(a: &Value, b: &Value) -> Comparison {
    let order = match (a, b) {
        (Value::Int(a), Value::Int(b)) => a.partial_cmp(b),
        (Value::Float(a), Value::Float(b)) => a.partial_cmp(b),
        (Value::Int(a), Value::Float(b)) => (*a as f64).partial_cmp(b),
        (Value::Float(a), Value::Int(b)) => a.partial_cmp(&(*b as f64)),
        (Value::BigInt(a), Value::BigInt(b)) => Some(match (a.starts_with('-'), b.starts_with('-')) {
            (false, false) => (a.len(), a).cmp(&(b.len(), b)),
            (true, true) => (b.len(), b).cmp(&(a.len(), a)),
            (a_is_negative, b_is_negative) => b_is_negative.cmp(&a_is_negative),
        }),
        (Value::BigInt(a), Value::Int(_)) => Some(if a.starts_with('-') { Ordering::Less } else { Ordering::Greater }),
        (Value::Int(_), Value::BigInt(b)) => Some(if b.starts_with('-') { Ordering::Greater } else { Ordering::Less }),
        (Value::DateTime(a), Value::DateTime(b)) => a.partial_cmp(b),
        (Value::Duration(a), Value::Duration(b)) => a.partial_cmp(b),
        _ => return Comparison::OtherKinds,
    };
    order.map_or(Comparison::NotANumber, Comparison::Ordered)
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::None => f.write_str("None"),
            Value::Bool(flag) => f.write_str(if *flag { "True" } else { "False" }),
            Value::Int(number) => write!(f, "{number}"),
            Value::Float(number) => write!(f, "{number:?}"),
            Value::Text(text) | Value::BigInt(text) => f.write_str(text),
            Value::Secret(_) => f.write_str(MASK),
            Value::DateTime(moment) => write!(f, "{moment}"),
            Value::Path(path) => write!(f, "{}", path.display()),
            Value::Duration(length) if length.subsec_nanos() == 0 => write!(f, "{}s", length.as_secs()),
            Value::Duration(length) => {
                let fraction = format!("{:09}", length.subsec_nanos());
                write!(f, "{}.{}s", length.as_secs(), fraction.trim_end_matches('0'))
            }
            Value::List(elements) => elements
                .iter()
                .enumerate()
                .try_for_each(|(index, element)| write!(f, "{}{element}", if index == 0 { "" } else { ", " })),
        }
    }
}

macro_rules! value_from {
    ($($source:ty => $variant:ident),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Value::$variant(source.into())
            }
        }
    )*};
}

value_from! {
    bool => Bool, i8 => Int, i16 => Int, i32 => Int, i64 => Int, u8 => Int, u16 => Int, u32 => Int, f64 => Float,
    &str => Text, String => Text, Secret => Secret, NaiveDateTime => DateTime,
    &Path => Path, PathBuf => Path, Duration => Duration,
}

macro_rules! value_from_wide {
    ($($source:ty),*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                i64::try_from(source).map_or_else(|_| Value::BigInt(source.to_string()), Value::Int)
            }
        }
    )*};
}

value_from_wide!(u64, usize, isize, i128, u128);

impl From<IpAddr> for Value {
    fn from(source: IpAddr) -> Self {
        Value::Text(source.to_string())
    }
}

impl From<SocketAddr> for Value {
    fn from(source: SocketAddr) -> Self {
        Value::Text(source.to_string())
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(source: Option<T>) -> Self {
        source.map_or(Value::None, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(source: Vec<T>) -> Self {
        Value::List(source.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(source: [T; N]) -> Self {
        Value::List(source.into_iter().map(Into::into).collect())
    }
}

/// Text that must not be shown.
#[derive(Clone, PartialEq, Eq)]
pub struct Secret(String);

impl Secret {
    /// Wraps `text`.
    pub fn new(text: impl Into<String>) -> Self {
        Secret(text.into())
    }

    /// The text itself.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(MASK)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde_core::Deserialize<'de> for Secret {
    fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Secret)
    }
}
