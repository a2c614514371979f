//! The forms in which a value can be given to serde. Only the type that receives it knows which one it wants.

use chrono::NaiveTime;
use inicheck_checkers::cast::{bigint, flag, float};
use inicheck_core::Value;

use crate::resolve::item::{Item, Origin};

/// The position of an item's section, and its own there.
pub(super) type ItemKey = (usize, usize);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// A duration as seconds, a date with no zone, None as a unit, and all else as it is.
    Plain,
    /// A duration or a date as seconds and nanoseconds.
    Pair,
    /// A date with the zone `Z`.
    Utc,
    /// A date with no time.
    Day,
    /// Any value as a text.
    Text,
    /// A text as a bool or a number.
    Parsed,
    /// A text as the one of these variants that it stands for.
    Variant(&'static [&'static str]),
    /// None as a list with no elements.
    EmptyList,
    /// Not at all, so that `#[serde(default)]` applies.
    Absent,
}

/// Whether the config leaves it out, and its master gives it no default.
pub(super) fn is_omitted(item: &Item<'_>) -> bool {
    item.value().is_none() && item.origin() == Origin::Default
}

/// The forms that are worth trying for an item, the likeliest first.
pub(super) fn forms_of(item: &Item<'_>) -> &'static [Form] {
    use Form::{Absent, Day, EmptyList, Pair, Parsed, Plain, Text, Utc};
    let elements = item.value().elements();
    let is_midnight = |value: &Value| !matches!(value, Value::DateTime(moment) if moment.time() != NaiveTime::MIN);
    match elements.iter().find(|element| !element.is_none()) {
        None if is_omitted(item) => &[Absent, Plain, EmptyList],
        None => &[Plain, EmptyList],
        Some(Value::DateTime(_)) if elements.iter().all(is_midnight) => &[Plain, Utc, Day, Pair],
        Some(Value::DateTime(_)) => &[Plain, Utc, Pair],
        Some(Value::Duration(_)) => &[Plain, Pair, Text],
        // A master that says `string` has decided that it is no number.
        Some(Value::Text(_)) if item.entry().is_none() => &[Plain, Parsed],
        Some(Value::Bool(_) | Value::Int(_) | Value::BigInt(_) | Value::Float(_)) => &[Plain, Text],
        Some(_) => &[Plain],
    }
}

pub(super) fn parsed(text: &str) -> Option<Value> {
    bigint(text).or_else(|_| float(text)).or_else(|_| flag(text)).ok()
}

/// The field or variant that a name stands for.
pub(super) fn matching(name: &str, fields: impl Iterator<Item = &'static str> + Clone) -> Option<&'static str> {
    let exact = fields.clone().find(|field| *field == name);
    exact.or_else(|| {
        let name = loose(name);
        let squeezed = || fields.clone().find(|field| loose(field).replace('_', "") == name.replace('_', ""));
        fields.clone().find(|field| loose(field) == name).or_else(squeezed)
    })
}

/// A name in lower case, with `_` for a space, a dash or a dot.
pub(super) fn loose(name: &str) -> String {
    name.trim_start_matches('@').to_lowercase().replace([' ', '-', '.'], "_")
}
