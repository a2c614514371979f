//! `size` and `duration`.

use std::time::Duration;

use inicheck_core::Value;
use inicheck_core::text::is_space;

use crate::Problem;
use crate::number::plain_digits;

/// Casts a `size`.
pub fn size(text: &str) -> Result<Value, Problem> {
    let bytes = |text: &str| {
        let (amount, unit, rest) = term(text)?;
        let unit = unit.to_ascii_lowercase();
        let power = match unit.as_bytes() {
            b"" | b"b" | b"byte" | b"bytes" if !amount.contains('.') => 0,
            [prefix] | [prefix, b'b'] | [prefix, b'i', b'b'] => {
                1 + b"kmgtp".iter().position(|known| known == prefix)?
            }
            _ => return None,
        };
        scaled(amount, 1 << (10 * power)).filter(|_| rest.is_empty())
    };
    let refusal = |help| Problem::expected("a size").help(help);
    let bytes = bytes(&plain_digits(text))
        .ok_or_else(|| refusal("write bytes, or a number with K, M, G, T or P, such as `16M` or `1 GB`"))?;
    i64::try_from(bytes).map(Value::Int).map_err(|_| refusal("it is too large; a size is less than `8192P`"))
}

/// Casts a `duration`.
pub fn duration(text: &str) -> Result<Value, Problem> {
    const SECOND: u128 = 1_000_000_000;
    let length = |mut rest: &str| {
        let (mut nanos, mut last_unit) = (0u128, u128::MAX);
        loop {
            let (amount, unit, after) = term(rest)?;
            let unit = match unit.to_lowercase().as_str() {
                "ns" => 1,
                "us" | "µs" | "μs" => 1_000,
                "ms" | "msec" | "millisecond" | "milliseconds" => 1_000_000,
                "s" | "sec" | "secs" | "second" | "seconds" => SECOND,
                "m" | "min" | "mins" | "minute" | "minutes" => 60 * SECOND,
                "h" | "hr" | "hrs" | "hour" | "hours" => 3_600 * SECOND,
                "d" | "day" | "days" => 86_400 * SECOND,
                "w" | "week" | "weeks" => 604_800 * SECOND,
                _ => return None,
            };
            // `1m30m` is more likely a mistake than a sum.
            if unit >= last_unit {
                return None;
            }
            (nanos, last_unit, rest) = (nanos.checked_add(scaled(amount, unit)?)?, unit, after);
            if rest.is_empty() {
                return Some(nanos);
            }
        }
    };
    let refusal = |help| Problem::expected("a duration").help(help);
    let nanos = if text == "0" { Some(0) } else { length(&plain_digits(text)) }.ok_or_else(|| {
        refusal("write numbers with no sign and with units (w, d, h, min, s, ms), the largest first: `90s`, `1h30m`")
    })?;
    let seconds = u64::try_from(nanos / SECOND).map_err(|_| refusal("it is too long to be counted in seconds"))?;
    Ok(Value::Duration(Duration::new(seconds, (nanos % SECOND) as u32)))
}

/// The number at the start of `text`, the unit after it, and the rest.
fn term(text: &str) -> Option<(&str, &str, &str)> {
    let (amount, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let rest = rest.trim_start_matches(is_space);
    let (unit, rest) = rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
    amount.contains(|c: char| c.is_ascii_digit()).then_some((amount, unit, rest.trim_start_matches(is_space)))
}

/// A decimal `amount` times `unit`, to the nearest whole number.
fn scaled(amount: &str, unit: u128) -> Option<u128> {
    let (whole, fraction) = amount.split_once('.').unwrap_or((amount, ""));
    let divisor = 10u128.checked_pow(u32::try_from(fraction.len()).ok()?)?;
    let digits: u128 =
        if fraction.is_empty() { whole.parse().ok()? } else { [whole, fraction].concat().parse().ok()? };
    Some(digits.checked_mul(unit)?.checked_add(divisor / 2)? / divisor)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_powers_of_1024() {
        for (text, bytes) in
            [("1024", 1024), ("16M", 16 << 20), ("1 GB", 1 << 30), ("512kib", 512 << 10), ("1.5K", 1536)]
        {
            assert_eq!(size(text), Ok(Value::Int(bytes)), "{text}");
        }
        for text in ["-1", "1.5", "16MM", "M", "1.2.3K", "16M 2", "99999999P", ""] {
            assert!(size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn durations_add_up_and_need_a_unit() {
        for (text, millis) in [("90s", 90_000), ("5 min", 300_000), ("1h 30m", 5_400_000), ("0.25s", 250), ("0", 0)] {
            assert_eq!(duration(text), Ok(Duration::from_millis(millis).into()), "{text}");
        }
        for text in ["90", "1h30", "1m1h", "-5s", "5 months", "99999999999999999999999w", ""] {
            assert!(duration(text).is_err(), "{text}");
        }
    }
}
