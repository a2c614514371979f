//! The numbers, switches and choices of MySQL and MariaDB.

use inicheck::{Checker, Context, Dialect, Problem, Registry, Severity, Shape, Value};

use crate::form::Shaped;

pub(super) fn register(registry: &mut Registry) {
    registry.insert("mysql_number", Shaped(Shape::Number, number));
    registry.insert("mysql_time", Shaped(Shape::Number, time));
    registry.insert("mysql_no_value", Shaped(Shape::Verbatim, no_value));
    registry.insert("mysql_switch_word", Shaped(Shape::Verbatim, switch_word));
    registry.insert("mysql_switch", Shaped(Shape::Flag, switch));
    registry.insert("mysql_level", Shaped(Shape::Flag, level));
    registry.insert("mysql_choice", Choice);
    registry.insert("mysql_set_number", Shaped(Shape::Verbatim, set_number));
}

/// The programs look at one letter after the digits and no further, so `16MB` is `16M`. They cut a number down to the
/// largest that fits.
fn number(text: &str) -> Result<Value, Problem> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (digits, suffix) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
    let power = match suffix.chars().next() {
        None => Some(0),
        Some(letter) => "KMGTPE".find(letter.to_ascii_uppercase()).map(|position| position + 1),
    };
    let Some(power) = power.filter(|_| !digits.is_empty()) else {
        let help = match suffix.chars().next() {
            Some('.' | ',') if !digits.is_empty() && suffix.contains(['K', 'M', 'G', 'T', 'k', 'm', 'g', 't']) => {
                "write it in a smaller unit, such as `1536M` for 1.5G"
            }
            Some('.' | ',') if !digits.is_empty() => "write it with no fraction and no thousands separator",
            _ if suffix.contains(';') => "only `#` starts a comment after a value",
            Some('s' | 'S' | 'h' | 'H' | 'd' | 'D' | 'w' | 'W' | 'b' | 'B' | ' ') if !digits.is_empty() => {
                "a time has no unit; a size may have K, M, G, T, P or E directly after its digits"
            }
            _ => return Err(Problem::expected("a whole number")),
        };
        return Err(Problem::expected("a whole number").help(help));
    };
    let amount = digits.parse().unwrap_or(i64::MAX).saturating_mul(1 << (10 * power));
    Ok(Value::Int(if text.starts_with('-') { -amount } else { amount }))
}

/// A count of seconds or the like, in which `10m` is ten times 1048576.
fn time(text: &str) -> Result<Value, Problem> {
    let value = number(text)?;
    if text.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(['m', 'M']) {
        let problem = Problem::expected("a whole number with no unit").severity(Severity::Warning);
        return Err(problem.help("the server multiplies a number with `m` by 1048576").with_value(value));
    }
    Ok(value)
}

fn no_value(text: &str) -> Result<Value, Problem> {
    Err(Problem::expected("written with no value").help("the server does not start if it has a value").with_value(text))
}

/// A switch that stays a text.
fn switch_word(text: &str) -> Result<Value, Problem> {
    switch(text).map(|_| text.into()).map_err(|problem| problem.with_value(text))
}

/// Any other word turns the option off, which is a misreading only if it was meant to turn it on.
fn switch(text: &str) -> Result<Value, Problem> {
    Dialect::MySql.parse_bool(text).map(Value::Bool).ok_or_else(|| {
        let is_meant_on = Dialect::Auto.parse_bool(text) == Some(true);
        let severity = if is_meant_on { Severity::Error } else { Severity::Warning };
        let help = "TRUE, FALSE, 1 and 0 work too; anything else is read as OFF";
        Problem::expected("ON or OFF").help(help).severity(severity).with_value(false)
    })
}

/// A number that may be left out, or that is a switch in some versions.
fn level(text: &str) -> Result<Value, Problem> {
    Dialect::MySql.parse_bool(text).map_or_else(|| number(text), |is_on| Ok(Value::Int(is_on.into())))
}

/// One of the entry's options. The programs also take its position, and any start of it that no other option has.
struct Choice;

impl Checker for Choice {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        if let Ok(position) = text.parse::<u64>() {
            return Ok(position.to_string().into());
        }
        let starts_so = |option: &&str| option.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text));
        let mut candidates = context.entry().options().filter(starts_so);
        match (candidates.next(), candidates.next()) {
            (Some(only), None) if !text.is_empty() && only.len() > text.len() => Ok(only.into()),
            _ => Ok(text.into()),
        }
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// A set as a number, with one bit for each of its names.
fn set_number(text: &str) -> Result<Value, Problem> {
    text.parse().ok().filter(|&bits| bits >= 0).map(Value::Int).ok_or_else(|| Problem::expected("a whole number"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_ends_with_the_first_letter_of_its_unit() {
        let huge = ("18446744073709551615", i64::MAX);
        for (text, amount) in [("0", 0), ("-1", -1), ("16m", 16 << 20), ("16MB", 16 << 20), ("9E", i64::MAX), huge] {
            assert_eq!(number(text), Ok(Value::Int(amount)), "{text}");
        }
        for text in ["", "M", "1.5G", "16 M", "0x10", "10 ; few", "ON", "5é"] {
            assert!(number(text).is_err(), "{text}");
        }
    }
}
