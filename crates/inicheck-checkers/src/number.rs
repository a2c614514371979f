//! `int`, `bigint`, `octal` and `float`.

use std::borrow::Cow;

use inicheck_core::Value;
use inicheck_core::text::is_space;

use crate::Problem;

const WHOLE_NUMBER: &str = "a whole number";

/// Casts an `int`.
pub fn int(text: &str) -> Result<Value, Problem> {
    if let Ok(number) = text.parse() {
        return Ok(Value::Int(number));
    }
    match whole_number(text)? {
        Some(number @ Value::Int(_)) => Ok(number),
        _ => Err(Problem::expected(WHOLE_NUMBER).help("it does not fit in 64 bits")),
    }
}

/// Casts a `bigint`.
pub fn bigint(text: &str) -> Result<Value, Problem> {
    if let Ok(number) = text.parse() {
        return Ok(Value::Int(number));
    }
    whole_number(text)?.ok_or_else(|| Problem::expected(WHOLE_NUMBER).help("it does not fit in 128 bits"))
}

/// `None` if it is past 128 bits.
fn whole_number(text: &str) -> Result<Option<Value>, Problem> {
    let refuse = || Problem::expected(WHOLE_NUMBER);
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if unsigned.get(..2).is_some_and(|start| start.eq_ignore_ascii_case(prefix)) {
            let digits = ungrouped(&unsigned[2..], radix).ok_or_else(refuse)?;
            return Ok(in_radix(&[&text[..text.len() - unsigned.len()], &digits].concat(), radix));
        }
    }
    let plain = plain_digits(text);
    if plain.parse::<f64>().is_err() || plain.contains(['n', 'N']) {
        return Err(refuse().help_if(likely_cause(text)));
    }
    let digits = without_point(&plain).ok_or_else(|| match has_dotted_thousands(&plain) {
        true => refuse().help("it has a fraction; round it, or if the point separates thousands, remove the point"),
        false => refuse().help("it has a fraction; round it"),
    })?;
    Ok(in_radix(&digits, 10))
}

/// Casts an `octal`, such as the mode `0644`.
pub fn octal(text: &str) -> Result<Value, Problem> {
    let digits = text.strip_prefix("0o").or(text.strip_prefix("0O")).unwrap_or(text);
    ungrouped(digits, 8)
        .and_then(|digits| i64::from_str_radix(&digits, 8).ok())
        .map(Value::Int)
        .ok_or_else(|| Problem::expected("an octal number").help("its digits are 0 to 7, as in `0644`"))
}

fn ungrouped(digits: &str, radix: u32) -> Option<String> {
    let is_plain = digits.split('_').all(|group| !group.is_empty() && group.chars().all(|c| c.is_digit(radix)));
    is_plain.then(|| digits.replace('_', ""))
}

fn in_radix(number: &str, radix: u32) -> Option<Value> {
    let signed = i128::from_str_radix(number, radix).map(Value::from);
    signed.or_else(|_| u128::from_str_radix(number, radix).map(Value::from)).ok()
}

/// Casts an `int`, with a warning for one like `1.000`.
pub(crate) fn int_or_doubt(text: &str) -> Result<Value, Problem> {
    doubted(text, int(text)?)
}

/// The same for a `bigint`.
pub(crate) fn bigint_or_doubt(text: &str) -> Result<Value, Problem> {
    doubted(text, bigint(text)?)
}

fn doubted(text: &str, value: Value) -> Result<Value, Problem> {
    match value {
        Value::Int(number) if text.contains(['.', '\u{ff0e}']) && has_dotted_thousands(&plain_digits(text)) => {
            let message = format!("this is read as {number}, with a decimal point and not a thousands separator");
            Err(Problem::warning(message).help(format!("write `{number}` or `{number}000`")).with_value(number))
        }
        value => Ok(value),
    }
}

/// Whether a number is written as much of the world writes thousands: `1.000`, `12.500.000`.
fn has_dotted_thousands(number: &str) -> bool {
    let Some((first, groups)) = number.trim_start_matches(['-', '+']).split_once('.') else { return false };
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    leads && groups.split('.').all(|group| group.len() == 3 && is_digits(group))
}

/// Casts a `float`.
pub fn float(text: &str) -> Result<Value, Problem> {
    match text.parse::<f64>().or_else(|_| plain_digits(text).parse()) {
        Ok(number) if number.is_infinite() && !text.contains(['i', 'I']) => {
            Err(Problem::expected("a number").help("it is too large for 64 bits"))
        }
        Ok(number) => Ok(Value::Float(number)),
        Err(_) => Err(Problem::expected("a number").help_if(likely_cause(text))),
    }
}

/// Without underscores between digits, and with the digits and the minus sign of other keyboards as ASCII.
pub(crate) fn plain_digits(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('_') {
        return Cow::Borrowed(text);
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let groups = |at: usize| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    let plain = |(at, c): (usize, char)| match c {
        '_' if groups(at) => None,
        '\u{2212}' => Some('-'),
        '\u{ff0b}'..='\u{ff19}' => char::from_u32(c as u32 - 0xfee0),
        _ => Some(c),
    };
    text.char_indices().filter_map(plain).collect()
}

/// The digits of a decimal number that is whole. It is done on the text, because a float would round large numbers.
fn without_point(number: &str) -> Option<String> {
    const PAST_128_BITS: i64 = 40;
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let significant = digits.trim_end_matches('0');
    if !significant.ends_with(|c: char| c.is_ascii_digit()) {
        return Some("0".to_owned());
    }
    let exponent = exponent.parse::<i32>().unwrap_or(if exponent.starts_with('-') { i32::MIN } else { i32::MAX });
    let zeros = i64::from(exponent) + (digits.len() - significant.len()) as i64 - fraction.len() as i64;
    (zeros >= 0).then(|| significant.to_owned() + &"0".repeat(zeros.min(PAST_128_BITS) as usize))
}

fn likely_cause(text: &str) -> Option<&'static str> {
    let is_number = |text: &str| text.parse::<f64>().is_ok() && text.contains(|c: char| c.is_ascii_digit());
    let without = |unwanted: fn(char) -> bool| is_number(&text.replace(unwanted, ""));
    if text.split_once(['#', ';']).is_some_and(|(before, _)| is_number(before.trim_end())) {
        Some("in this file, a comment cannot follow a value; put it on a line of its own")
    } else if text.contains(',') && without(|c| c == ',' || c == '.') {
        Some("write a decimal point, and no thousands separator")
    } else if text.contains(is_space) && without(is_space) {
        Some("write it with no spaces; the elements of a list are separated by commas")
    } else if without(|c| c == '\'' || c == '’') || has_dotted_thousands(text) {
        Some("write it with no thousands separator")
    } else if is_number(&text.replace(['–', '—'], "-")) {
        Some("write a plain `-`, not a dash")
    } else if is_number(&text.replace(['O', 'o', 'l'], "0")) {
        Some("there is a letter in place of a digit")
    } else if text.starts_with('[') || text.strip_suffix(']').is_some_and(is_number) {
        Some("in a config, a list has commas and no brackets")
    } else if is_number(text.trim_end_matches(|c: char| !c.is_ascii_digit())) {
        Some("write the number alone, with no unit")
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_are_exact_however_they_are_written() {
        let cases = [("6.0", 6), ("1e3", 1000), ("1_000", 1000), ("−2", -2), ("-.0", 0), ("1200e-2", 12), ("１２", 12)];
        for (text, number) in cases.into_iter().chain([("9007199254740993.0", 9_007_199_254_740_993)]) {
            assert_eq!(int(text), Ok(Value::Int(number)), "{text}");
        }
    }

    #[test]
    fn what_is_no_whole_number_is_refused() {
        for text in ["6.5", "1e-3", "1e99999999999", "9223372036854775808", "inf", "nan", "_1", "1__0", "0x1g", ""] {
            assert!(int(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_bigint_has_up_to_128_bits() {
        assert_eq!(bigint("1_000"), Ok(Value::Int(1000)));
        assert_eq!(bigint("0xffff_ffff_ffff_ffff"), Ok(u64::MAX.into()));
        assert_eq!(bigint("-1e19"), Ok(Value::BigInt("-10000000000000000000".into())));
        assert_eq!(bigint(&format!("+00{}", u128::MAX)), Ok(u128::MAX.into()));
        assert!(bigint("4e38").is_err() && bigint("-2e38").is_err() && bigint("1e400").is_err());
    }

    #[test]
    fn a_point_that_could_separate_thousands_is_doubted() {
        for (text, number) in [("1.000", 1), ("-12.000", -12), ("+250.000", 250), ("１．０００", 1)] {
            let problem = int_or_doubt(text).unwrap_err();
            assert_eq!(problem.parts().value, Some(Value::Int(number)), "{text}");
            assert_eq!(int(text), Ok(Value::Int(number)));
        }
        for text in ["1000", "1.0", "1.00", "1.0000", "0.000", "1000.000", "1.000e3", "1.0e3", ".000"] {
            assert!(int_or_doubt(text).is_ok(), "{text}");
        }
        for text in ["12.500", "1.000.000"] {
            let problem = int_or_doubt(text).unwrap_err();
            assert!(problem.parts().value.is_none() && problem.parts().help.as_ref().unwrap().contains("thousands"));
        }
    }

    #[test]
    fn a_float_does_not_overflow_in_silence() {
        assert_eq!(float("-inf"), Ok(Value::Float(f64::NEG_INFINITY)));
        assert!(float("1e999").is_err());
    }

    #[test]
    fn the_help_names_the_cause() {
        assert!(likely_cause("5 mm").unwrap().contains("unit"));
        assert!(likely_cause("1\u{a0}000").unwrap().contains("spaces"));
        assert!(likely_cause("1O").unwrap().contains("letter"));
    }
}
