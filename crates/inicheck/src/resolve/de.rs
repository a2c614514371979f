//! A config as the user's own structs, through serde.

use std::fmt;

use inicheck_checkers::Problem;
use inicheck_checkers::internal::Grammar;
use inicheck_core::wording::{listed, shown};
use inicheck_core::{Error, ErrorKind, Value};
use serde_core::de::value::{MapDeserializer, SeqDeserializer};
use serde_core::de::{self, DeserializeOwned, DeserializeSeed, IntoDeserializer, Visitor};
use serde_core::forward_to_deserialize_any;

use super::config::UserConfig;
use super::from_value::{FromValue, elements};
use super::item::Item;
use super::occurrence::Occurrence;
use crate::schema::cast::literal;

impl UserConfig {
    /// The config as a struct with a field for each section, each a struct with a field for each item; maps work too,
    /// and a repeated section is a `Vec`.
    /// A field matches a name whatever its case, with `_` for a space, a dash or a dot, and `global` stands for `@global`.
    ///
    /// # Errors
    ///
    /// If a field has no section or item, or a value could not be cast or does not fit. The message names both.
    ///
    /// # Example
    ///
    /// ```
    /// #[derive(serde::Deserialize)]
    /// struct Settings { time: Time }
    /// #[derive(serde::Deserialize)]
    /// struct Time { step: u32, zone: Option<String> }
    ///
    /// let master = inicheck::MasterConfig::builder().text("master.ini", "[time]\nstep: type = int").build()?;
    /// let settings: Settings = master.load_str("config.ini", "[time]\nstep: 60")?.deserialize()?;
    /// assert_eq!((settings.time.step, settings.time.zone), (60, None));
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        T::deserialize(Table { config: self, section: None, occurrence: None })
            .map_err(|failure| failure.located(self, None))
    }

    /// One section as a struct or a map.
    ///
    /// # Errors
    ///
    /// As for [`deserialize`](Self::deserialize).
    pub fn deserialize_section<T: DeserializeOwned>(&self, section: &str) -> Result<T, Error> {
        T::deserialize(Table { config: self, section: Some(section), occurrence: None })
            .map_err(|failure| failure.located(self, Some(section)))
    }
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{} is missing", shown(.0))]
    Missing(&'static str),
    #[error("{}{}", if .0.parts().grammar == Grammar::Expectation { "expected " } else { "" }, .0.parts().text)]
    Unfit(Problem),
    #[error(transparent)]
    Located(Error),
}

impl Failure {
    fn located(self, config: &UserConfig, section: Option<&str>) -> Error {
        let file = config.document().name();
        match (self, section) {
            (Failure::Located(error), _) => error,
            (Failure::Missing(item), Some(section)) => {
                Error::new(ErrorKind::Missing, format!("{file} gives no {} in [{section}]", shown(item)))
            }
            (Failure::Missing(section), None) => {
                Error::new(ErrorKind::Missing, format!("{file} has no section [{section}]"))
            }
            (unfit, Some(section)) => Error::new(ErrorKind::Type, format!("{file}: in [{section}]: {unfit}")),
            (unfit, None) => Error::new(ErrorKind::Type, format!("{file}: {unfit}")),
        }
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Failure::Unfit(problem)
    }
}

/// serde's own wording would quote the value, which may be a password.
impl de::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Problem::error(message.to_string()).into()
    }

    fn invalid_type(_: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Problem::expected(expected.to_string()).into()
    }

    fn invalid_value(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_variant(_: &str, variants: &'static [&'static str]) -> Self {
        Problem::expected(listed(variants.iter().copied(), "or")).into()
    }

    fn missing_field(field: &'static str) -> Self {
        Failure::Missing(field)
    }
}

/// The field or variant that a name stands for, or else the name itself.
fn matching<'n>(name: &'n str, fields: &'static [&'static str]) -> &'n str {
    let plain = |name: &str| name.trim_start_matches('@').to_lowercase().replace([' ', '-', '.'], "_");
    let loose = || fields.iter().find(|field| plain(field) == plain(name));
    let squeezed = || fields.iter().find(|field| plain(field).replace('_', "") == plain(name).replace('_', ""));
    fields.iter().find(|field| **field == name).or_else(loose).or_else(squeezed).unwrap_or(&name)
}

/// The whole config, or one section.
#[derive(Clone, Copy)]
struct Table<'a> {
    config: &'a UserConfig,
    section: Option<&'a str>,
    /// One of a repeated section.
    occurrence: Option<Occurrence<'a>>,
}

impl<'a> IntoDeserializer<'_, Failure> for Table<'a> {
    type Deserializer = Table<'a>;

    fn into_deserializer(self) -> Table<'a> {
        self
    }
}

struct Rows<'a> {
    config: &'a UserConfig,
    rows: std::iter::Peekable<std::vec::IntoIter<(&'a str, Option<Item<'a>>)>>,
    fields: &'static [&'static str],
}

impl<'a, 'de> de::Deserializer<'de> for Table<'a> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let first = self
            .section
            .filter(|_| self.occurrence.is_none())
            .and_then(|section| self.config.occurrences(section).next());
        if first.is_some_and(|first| first.repeats()) {
            self.deserialize_seq(visitor)
        } else {
            self.deserialize_map(visitor)
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let Some(section) = self.section.filter(|_| self.occurrence.is_none()) else {
            return self.deserialize_map(visitor);
        };
        let each = self.config.occurrences(section).map(|occurrence| Table { occurrence: Some(occurrence), ..self });
        SeqDeserializer::new(each).deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let row = |item: Item<'a>| (item.name(), Some(item));
        let rows: Vec<_> = match (self.occurrence, self.section) {
            (Some(occurrence), _) => occurrence.items().map(row).collect(),
            (None, Some(section)) => {
                self.config.check_is_single(section).map_err(Failure::Located)?;
                self.config.items_in(section).map(row).collect()
            }
            (None, None) => self.config.sections().map(|name| (name, None)).collect(),
        };
        visitor.visit_map(Rows { config: self.config, rows: rows.into_iter().peekable(), fields })
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.section.is_none_or(|section| self.config.has_section(section)) {
            visitor.visit_some(self)
        } else {
            visitor.visit_none()
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct tuple tuple_struct enum identifier
    }
}

impl<'de> de::MapAccess<'de> for Rows<'_> {
    type Error = Failure;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Failure> {
        self.rows.peek().map(|(name, _)| seed.deserialize(matching(name, self.fields).into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Failure> {
        let config = self.config;
        match self.rows.next() {
            Some((_, Some(item))) => {
                seed.deserialize(Leaf { value: item.value(), item: Some(item) }).map_err(|failure| match failure {
                    Failure::Unfit(problem) => Failure::Located(item.refusal(&literal(item.value()).0, &problem)),
                    other => other,
                })
            }
            Some((section, None)) => {
                let section = Some(section);
                seed.deserialize(Table { config, section, occurrence: None })
                    .map_err(|failure| Failure::Located(failure.located(config, section)))
            }
            None => Err(de::Error::custom("a value was asked for before its key")),
        }
    }
}

/// The value of an item, or an element of it.
#[derive(Clone, Copy)]
struct Leaf<'a> {
    value: &'a Value,
    item: Option<Item<'a>>,
}

impl<'a> Leaf<'a> {
    /// A value that could not be cast is an error only if it is asked for.
    fn value(&self) -> Result<&'a Value, Failure> {
        self.item.map_or(Ok(self.value), |item| item.cast_value().map_err(Failure::Located))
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

impl<'de> de::Deserializer<'de> for Leaf<'_> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.value()? {
            Value::None => visitor.visit_unit(),
            Value::Bool(flag) => visitor.visit_bool(*flag),
            Value::Int(number) => visitor.visit_i64(*number),
            Value::Float(number) => visitor.visit_f64(*number),
            Value::Duration(length) => visitor.visit_f64(length.as_secs_f64()),
            Value::DateTime(moment) => visitor.visit_string(format!("{moment:?}")),
            Value::List(_) => self.deserialize_seq(visitor),
            text => visitor.visit_string(String::from_value(text)?),
        }
    }

    through_from_value! {
        deserialize_bool visit_bool, deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_i64 visit_i64, deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32,
        deserialize_u64 visit_u64, deserialize_f32 visit_f32
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if let Value::Duration(_) = self.value {
            self.deserialize_any(visitor)
        } else {
            visitor.visit_f64(f64::from_value(self.value()?)?)
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.value()?.is_none() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        SeqDeserializer::new(elements(self.value()?).iter().map(|value| Leaf { value, item: None }))
            .deserialize_any(visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Failure> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        if name != "Duration" {
            return self.deserialize_any(visitor);
        }
        let length = std::time::Duration::from_value(self.value()?)?;
        visitor.visit_map(MapDeserializer::new(
            [("secs", length.as_secs()), ("nanos", length.subsec_nanos().into())].into_iter(),
        ))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        visitor.visit_enum(matching(&literal(self.value()?).0, variants).into_deserializer())
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! { char str string bytes byte_buf unit unit_struct tuple_struct map identifier }
}
