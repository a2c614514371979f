//! Tells a type that we know from one that has only `FromStr`. One trait cannot cover both, since a type may be both. So
//! the derive names `Probe::<T>::WAY`, and the compiler prefers the inherent constant wherever its bound holds.

use std::fmt::Display;
use std::marker::PhantomData;
use std::str::FromStr;

use inicheck_checkers::Problem;
use inicheck_core::Value;
use inicheck_core::master::spec::{ConversionError, ValueCheck};
use inicheck_core::wording::escape_controls;

use super::model::{Type, ValueType};
use super::read::{Read, Reader};
use crate::schema::cast::literal;

/// A built-in type, or one that derives `Config`.
pub trait FieldType: Sized {
    const READER: Reader<Self>;
}

pub struct Probe<T>(PhantomData<T>);

impl<T: FieldType> Probe<T> {
    pub const WAY: Known<T> = Known(PhantomData);
}

pub trait ByFromStr<T> {
    const WAY: Parsed<T> = Parsed(PhantomData);
}

impl<T> ByFromStr<T> for Probe<T> {}

pub struct Known<T>(PhantomData<T>);

impl<T: FieldType> Known<T> {
    pub const fn reader<W: Copy>(self, _: W, _: &str) -> Reader<T> {
        T::READER
    }
}

pub struct Parsed<T>(PhantomData<T>);

impl<T> Parsed<T> {
    pub const fn reader<W: Wording<T>>(self, _: W, rust_name: &'static str) -> Reader<T> {
        let check = |value: &Value| demand(parse::<T, W>(value));
        let value = ValueType { rust_name, is_parsed: true, ..ValueType::new(ValueType::TEXT_TYPES, check) };
        Reader { element: Type::Value(value), read: Read::Value(parse::<T, W>) }
    }
}

fn parse<T, W: Wording<T>>(value: &Value) -> Result<T, Problem> {
    W::parse(&literal(value).0).map_err(|cause| {
        let name = std::any::type_name::<T>().split('<').next().and_then(|path| path.rsplit("::").next());
        let cause =
            cause.map(|cause| escape_controls(&Vec::from_iter(cause.split_whitespace()).join(" ")).into_owned());
        Problem::expected(format!("a valid {}", name.unwrap_or("value"))).help_if(cause)
    })
}

/// What a conversion has refused a value for.
pub(super) fn demand<T>(converted: Result<T, Problem>) -> Result<(), ConversionError> {
    converted.map(drop).map_err(|problem| ConversionError {
        expected: problem.parts().text.to_string(),
        cause: problem.parts().help.as_deref().map(Into::into),
    })
}

impl ValueType {
    /// The types of a master whose values are texts.
    #[rustfmt::skip]
    pub(super) const TEXT_TYPES: &[&str] = &[
        "string", "str", "rawstring", "lowercase", "password", "host", "hostport", "url", "ip", "ipaddress",
        "socketaddress", "filepath",
    ];

    pub const fn new(types: &'static [&'static str], check: ValueCheck) -> Self {
        ValueType {
            rust_name: "",
            types,
            range: None,
            options: &[],
            description: "",
            attributes: &[],
            refusal: "",
            is_parsed: false,
            check,
        }
    }
}

/// The same choice, for whether the error of `T::from_str` can be shown.
pub struct ErrorOf<T>(PhantomData<T>);

impl<T: FromStr<Err: Display>> ErrorOf<T> {
    pub const WAY: Shown = Shown;
}

pub trait ByDisplay {
    const WAY: Unshown = Unshown;
}

impl<T> ByDisplay for ErrorOf<T> {}

#[derive(Clone, Copy)]
pub struct Shown;

#[derive(Clone, Copy)]
pub struct Unshown;

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be read from a config",
    label = "this type neither derives `Config` nor implements `FromStr`",
    note = "an `Option`, a list, a set or a map must be written out in the field, and not hidden behind an alias"
)]
pub trait Wording<T>: Copy {
    fn parse(text: &str) -> Result<T, Option<String>>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: Display>> Wording<T> for Shown {
    fn parse(text: &str) -> Result<T, Option<String>> {
        text.parse().map_err(|cause: T::Err| Some(cause.to_string()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Wording<T> for Unshown {
    fn parse(text: &str) -> Result<T, Option<String>> {
        text.parse().or(Err(None))
    }
}
