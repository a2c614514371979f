//! The Rust types that a field can have with no code of the program's own.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::NonZero;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::{Duration, SystemTime};

use chrono::{DateTime, NaiveDate, NaiveDateTime, TimeDelta, Utc};
use inicheck_checkers::Problem;
use inicheck_core::master::spec::ConversionError;
use inicheck_core::wording::listed;
use inicheck_core::{Secret, Value};

use super::dispatch::{FieldType, demand};
use super::model::{Attribute, Type, ValueType};
use super::read::{Read, Reader};
use crate::resolve::from_value::FromValue;
use crate::resolve::size::Size;
use crate::schema::cast::literal;

const INTEGERS: &[&str] = &["int", "bigint", "size", "port", "octal"];
const WIDE_INTEGERS: &[&str] = &["bigint", "int", "size", "port", "octal"];
const FLOATS: &[&str] = &["float", "int", "bigint", "size"];
const DATES: &[&str] = &["datetime", "datetimeorderedpair", "date"];

#[rustfmt::skip]
const PATHS: &[&str] = &[
    "path", "filename", "criticalfilename", "discretionarycriticalfilename", "directory", "criticaldirectory", "filepath",
    "string", "rawstring",
];

/// Whether a value can become a `T`.
pub fn check<T: FromValue>(value: &Value) -> Result<(), ConversionError> {
    demand(T::from_value(value))
}

/// Which of an enum's `options` a value is.
pub fn option_position(value: &Value, options: &[&str]) -> Option<usize> {
    let text = literal(value).0;
    let in_other_case = || options.iter().position(|option| option.to_lowercase() == text.to_lowercase());
    options.iter().position(|option| *option == text).or_else(in_other_case)
}

/// The problem with a value that is none of them.
pub fn no_option(options: &[&str]) -> Problem {
    Problem::expected(listed(options.iter().copied(), "or"))
}

macro_rules! field_types {
    ($($kind:ty: $types:expr, $read:expr $(, $part:ident = $value:expr)*;)*) => {$(
        impl FieldType for $kind {
            const READER: Reader<Self> = {
                let usual = ValueType::new($types, |value| demand::<Self>($read(value)));
                let value = ValueType { rust_name: stringify!($kind), $($part: $value,)* ..usual };
                Reader { element: Type::Value(value), read: Read::Value($read) }
            };
        }
    )*};
}

macro_rules! attributes {
    ($($name:ident = $word:literal),*) => {
        &[$(Attribute { name: stringify!($name), words: &[$word], is_list: false }),*]
    };
}

field_types! {
    bool: &["bool"], Self::from_value;
    f32: FLOATS, Self::from_value;
    f64: FLOATS, Self::from_value;
    // A check need not copy the text.
    String: ValueType::TEXT_TYPES, Self::from_value,
        check = |value| if let Value::Text(_) = value { Ok(()) } else { check::<Self>(value) };
    char: &["string"], |value| parse(value, "one character"), attributes = attributes!(min_length = "1", max_length = "1");
    Secret: &["password"], Self::from_value;
    PathBuf: PATHS, Self::from_value;
    Size: &["size"], Self::from_value;
    Duration: &["duration"], Self::from_value;
    TimeDelta: &["duration"], Self::from_value;
    NaiveDate: &["date"], Self::from_value;
    NaiveDateTime: DATES, Self::from_value;
    DateTime<Utc>: DATES, Self::from_value;
    SystemTime: DATES, Self::from_value;
    url::Url: &["url"], Self::from_value;
    IpAddr: &["ipaddress"], Self::from_value;
    SocketAddr: &["socketaddress"], Self::from_value;
    Ipv4Addr: &["ipaddress"], |value| parse(value, "an IPv4 address"),
        attributes = attributes!(not_pattern = ".*:.*", expected = "an IPv4 address");
    Ipv6Addr: &["ipaddress"], |value| parse(value, "an IPv6 address"),
        attributes = attributes!(pattern = ".*:.*", expected = "an IPv6 address");
    SocketAddrV4: &["socketaddress"], |value| parse(value, "an IPv4 address with a port"),
        attributes = attributes!(not_pattern = r"\[.*", expected = "an IPv4 address with a port");
    SocketAddrV6: &["socketaddress"], |value| parse(value, "an IPv6 address with a port"),
        attributes = attributes!(pattern = r"\[.*", expected = "an IPv6 address with a port");
}

macro_rules! integers {
    ($($kind:ident: $types:expr),*) => {$(
        field_types! {
            $kind: $types, Self::from_value,
                range = Some((Self::MIN as i128, Self::MAX as u128)),
                refusal = concat!("this does not fit in `", stringify!($kind), "`");
        }

        impl FieldType for NonZero<$kind> {
            const READER: Reader<Self> = {
                let read = |value: &Value| {
                    NonZero::new($kind::from_value(value)?).ok_or_else(|| Problem::expected("anything but 0"))
                };
                let value = ValueType {
                    rust_name: "NonZero",
                    range: Some((Self::MIN.get() as i128, Self::MAX.get() as u128)),
                    attributes: if $kind::MIN == 0 { &[] } else { attributes!(not_options = "0") },
                    refusal: concat!("this does not fit in `NonZero<", stringify!($kind), ">`"),
                    ..ValueType::new($types, |value| match $kind::from_value(value) {
                        Ok(0) => Err(ConversionError { expected: "anything but 0".to_owned(), cause: None }),
                        other => demand(other),
                    })
                };
                Reader { element: Type::Value(value), read: Read::Value(read) }
            };
        }
    )*};
}

integers!(i8: INTEGERS, i16: INTEGERS, i32: INTEGERS, i64: INTEGERS, isize: INTEGERS, i128: WIDE_INTEGERS);
integers!(u8: INTEGERS, u16: INTEGERS, u32: INTEGERS, u64: WIDE_INTEGERS, usize: WIDE_INTEGERS, u128: WIDE_INTEGERS);

fn parse<T: FromStr>(value: &Value, expected: &'static str) -> Result<T, Problem> {
    literal(value).0.parse().map_err(|_| Problem::expected(expected))
}
