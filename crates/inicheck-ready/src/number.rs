//! Whole numbers, as programs in C read them.

use inicheck::{Problem, Shape, Value};

use crate::form::Shaped;

pub(crate) const NUMBER: Shaped = Shaped(Shape::Number, number);

/// As `strtol` reads a number with the base 0: a leading `0x` makes it hexadecimal, and a leading `0` octal.
fn number(text: &str) -> Result<Value, Problem> {
    let text = text.trim_ascii();
    let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => i128::from_str_radix(digits, 16),
        None => i128::from_str_radix(text, if text.starts_with('0') { 8 } else { 10 }),
    };
    number.map(Value::from).map_err(|_| Problem::expected("a whole number with no unit"))
}
