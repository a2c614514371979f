//! A whole number, as PHP reads one.

use inicheck::{Problem, Value};

const WORDS: [&str; 6] = ["on", "off", "yes", "no", "true", "false"];

/// PHP takes the leading digits, and the last letter for their unit. `Off` has become the empty text, which is 0.
pub(super) fn quantity(text: &str) -> Result<Value, Problem> {
    let text = text.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text).to_ascii_uppercase();
    let (radix, body) = match unsigned.split_at_checked(2) {
        Some(("0X", body)) => (16, body),
        Some(("0O", body)) => (8, body),
        Some(("0B", body)) => (2, body),
        _ => (if unsigned.starts_with('0') { 8 } else { 10 }, unsigned.as_str()),
    };
    let (digits, rest) = body.split_at(body.find(|c: char| !c.is_digit(radix)).unwrap_or(body.len()));
    let power = rest.chars().last().and_then(|letter| "KMG".find(letter)).map_or(0, |position| position + 1);
    let count = if digits.is_empty() { 0 } else { i64::from_str_radix(digits, radix).unwrap_or(i64::MAX) };
    let amount = count.saturating_mul(1 << (10 * power)) * if text.starts_with('-') { -1 } else { 1 };
    if text.is_empty() || !digits.is_empty() && rest.trim_start().len() == power.min(1) {
        return Ok(Value::Int(amount));
    }
    let advice = if rest.contains('#') {
        "only `;` starts a comment"
    } else if text.contains("E_") || text.contains(['&', '|', '^', '~']) {
        "in quotes, constants and operators are plain text, so remove the quotes"
    } else if WORDS.iter().any(|word| word.eq_ignore_ascii_case(text)) {
        "this word is a number only without quotes"
    } else {
        "only K, M or G may follow the digits"
    };
    Err(Problem::expected("a whole number").help(format!("PHP reads it as {amount}; {advice}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quantity_has_a_radix_and_one_letter() {
        for (text, amount) in
            [("", 0), ("0", 0), ("-1", -1), ("8m", 8 << 20), ("1 G", 1 << 30), ("0x10", 16), ("010", 8)]
        {
            assert_eq!(quantity(text), Ok(Value::Int(amount)), "{text}");
        }
    }

    #[test]
    fn the_help_says_what_php_makes_of_anything_else() {
        for (text, amount) in [("128MB", 128), ("1.5G", 1 << 30), ("1T", 1), ("G", 0), ("-", 0), ("aé", 0)] {
            let help = format!("PHP reads it as {amount}; only K, M or G may follow the digits");
            assert_eq!(quantity(text), Err(Problem::expected("a whole number").help(help)), "{text}");
        }
    }
}
