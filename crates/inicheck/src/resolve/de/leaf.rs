//! The value of one item, for serde.

use chrono::SecondsFormat;
use inicheck_core::Value;
use serde_core::de::value::SeqDeserializer;
use serde_core::de::{self, IntoDeserializer, Visitor};
use serde_core::forward_to_deserialize_any;

use super::attempt::Attempt;
use super::failure::{Failure, marker};
use super::form::{Form, matching, parsed};
use crate::resolve::from_value::{FromValue, elements};
use crate::resolve::item::Item;
use crate::resolve::size::Size;
use crate::schema::cast::literal;

/// The value of an item, or an element of it.
#[derive(Clone, Copy)]
pub(super) struct Leaf<'a> {
    pub value: &'a Value,
    pub form: Form,
    /// `None` for an element.
    pub item: Option<(Item<'a>, &'a Attempt<'a>)>,
}

impl<'a> Leaf<'a> {
    /// A value that could not be cast is an error only if it is asked for.
    fn value(&self) -> Result<&'a Value, Failure> {
        self.item.map_or(Ok(self.value), |(item, _)| Ok(item.cast_value()?))
    }

    /// Gives the value in its form.
    fn visit<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let pair = |seconds: i128, nanos: u32| {
            let numbers = [Value::from(seconds), Value::from(nanos)];
            move |visitor: V| {
                Leaf { value: &Value::from(numbers), form: Form::Plain, item: None }.visit_elements(visitor)
            }
        };
        match (self.value()?, self.form) {
            (Value::List(_), _) | (Value::None, Form::EmptyList) => self.visit_elements(visitor),
            (Value::None, _) => visitor.visit_unit(),
            (value, Form::Variant(variants)) => {
                let text = literal(value).0;
                visitor.visit_str(matching(&text, variants.iter().copied()).unwrap_or(&text))
            }
            (Value::Duration(length), Form::Pair) => pair(length.as_secs().into(), length.subsec_nanos())(visitor),
            // Few readers of durations take a fraction.
            (Value::Duration(length), Form::Text) if length.subsec_nanos() > 0 => {
                visitor.visit_string(format!("{}s {}ns", length.as_secs(), length.subsec_nanos()))
            }
            (value, Form::Text) => visitor.visit_str(&literal(value).0),
            (Value::Duration(length), _) => visitor.visit_f64(length.as_secs_f64()),
            (Value::DateTime(moment), form) => match (moment.and_utc(), form) {
                (utc, Form::Pair) => pair(utc.timestamp().into(), utc.timestamp_subsec_nanos())(visitor),
                (utc, Form::Utc) => visitor.visit_string(utc.to_rfc3339_opts(SecondsFormat::AutoSi, true)),
                (utc, Form::Day) if utc.time() == chrono::NaiveTime::MIN => {
                    visitor.visit_string(moment.date().to_string())
                }
                _ => visitor.visit_string(format!("{moment:?}")),
            },
            (Value::Text(text), Form::Parsed) => match parsed(text) {
                Some(value) => Leaf { value: &value, form: Form::Plain, item: None }.visit(visitor),
                None => visitor.visit_str(text),
            },
            (Value::Bool(flag), _) => visitor.visit_bool(*flag),
            (Value::Int(number), _) => visitor.visit_i64(*number),
            (Value::Float(number), _) => visitor.visit_f64(*number),
            (wide @ Value::BigInt(_), _) => match (u64::from_value(wide), u128::from_value(wide)) {
                (Ok(number), _) => visitor.visit_u64(number),
                (_, Ok(number)) => visitor.visit_u128(number),
                _ => visitor.visit_i128(FromValue::from_value(wide)?),
            },
            (text, _) => visitor.visit_string(String::from_value(text)?),
        }
    }

    fn visit_elements<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let elements = elements(self.value()?);
        let each = SeqDeserializer::new(elements.iter().map(|value| Leaf { value, form: self.form, item: None }));
        de::Deserializer::deserialize_any(each, visitor)
    }
}

impl<'a> IntoDeserializer<'_, Failure> for Leaf<'a> {
    type Deserializer = Leaf<'a>;

    fn into_deserializer(self) -> Leaf<'a> {
        self
    }
}

macro_rules! through_from_value {
    ($($method:ident $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            visitor.$visit(FromValue::from_value(self.value()?)?)
        }
    )*};
}

macro_rules! in_its_form {
    ($($method:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            self.visit(visitor)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Leaf<'_> {
    type Error = Failure;

    /// Under `flatten` or a tag, serde keeps what it gets here and only later gives it to a type.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let Some((item, attempt)) = self.item else { return self.visit(visitor) };
        attempt.buffered.borrow_mut().push(item.key());
        if attempt.marked.contains(&item.key()) {
            visitor.visit_byte_buf(marker(item.key()))
        } else {
            self.visit(visitor)
        }
    }

    through_from_value! {
        deserialize_bool visit_bool, deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_i64 visit_i64, deserialize_i128 visit_i128, deserialize_u8 visit_u8, deserialize_u16 visit_u16,
        deserialize_u32 visit_u32, deserialize_u64 visit_u64, deserialize_u128 visit_u128, deserialize_f32 visit_f32
    }

    in_its_form!(deserialize_char, deserialize_str, deserialize_string, deserialize_identifier, deserialize_unit);

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if let Value::Duration(length) = self.value {
            visitor.visit_f64(length.as_secs_f64())
        } else {
            visitor.visit_f64(f64::from_value(self.value()?)?)
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.value()?.is_none() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.visit_elements(visitor)
    }

    /// chrono's `TimeDelta` is a pair.
    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Failure> {
        match self.value {
            Value::Duration(_) if length == 2 => Leaf { form: Form::Pair, ..self }.visit(visitor),
            _ => self.visit_elements(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let value = match name {
            "Duration" => &Value::Duration(FromValue::from_value(self.value()?)?),
            "SystemTime" => &Value::DateTime(FromValue::from_value(self.value()?)?),
            _ => return self.visit(visitor),
        };
        Leaf { value, form: Form::Pair, item: None }.visit(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let text = literal(self.value()?).0;
        visitor.visit_enum(matching(&text, variants.iter().copied()).unwrap_or(&text).into_deserializer())
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if let Some((item, names)) = self.item.and_then(|(item, attempt)| Some((item, attempt.names?))) {
            names.borrow_mut().ignored.push((item.section().to_owned(), Some(item.name().to_owned())));
        }
        visitor.visit_unit()
    }

    forward_to_deserialize_any! { bytes byte_buf unit_struct tuple_struct map }
}

impl<'de> de::Deserialize<'de> for Size {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        u64::deserialize(deserializer).map(Size::new)
    }
}
