//! Sizes and time spans as numbers, which bounds and rules can compare.

use inicheck::{Problem, Value};

use crate::programs::systemd::quantities;

pub(super) fn size(text: &str) -> Result<Value, Problem> {
    quantities::size(text)?;
    let bytes = quantities::bytes(text).unwrap_or_default();
    Ok(bytes.try_into().map_or_else(|_| Value::BigInt(bytes.to_string()), Value::Int))
}

pub(super) fn seconds(text: &str) -> Result<Value, Problem> {
    quantities::span(text)?;
    Ok(Value::Float(quantities::seconds(text).unwrap_or(f64::INFINITY)))
}
