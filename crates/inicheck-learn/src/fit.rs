//! The types that a value fits. They are tried with inicheck's own casts, so a learned rule means what a check does.

use inicheck::Value;
use inicheck::cast::{duration, float, int, ip, parse_date, path_shaped, size, url};
use inicheck::text::{is_none, parse_bool, split_commas, trim};

/// A set of types. Each type is a bit, the narrower ones first.
pub(crate) type Fit = u16;

pub(crate) const BOOL: Fit = 1;
pub(crate) const INT: Fit = 1 << 1;
pub(crate) const SIZE: Fit = 1 << 2;
pub(crate) const FLOAT: Fit = 1 << 3;
const DURATION: Fit = 1 << 4;
const IP: Fit = 1 << 5;
const DATE: Fit = 1 << 6;
const URL: Fit = 1 << 7;
const PATH: Fit = 1 << 8;
pub(crate) const NAMES: [&str; 9] = ["bool", "int", "size", "float", "duration", "ip", "datetime", "url", "filepath"];
pub(crate) const ALL: Fit = (1 << NAMES.len()) - 1;
/// No type: the value has several elements, each of which fits the types beside this bit.
pub(crate) const LIST: Fit = 1 << 15;

/// `None` if the value says nothing about the type.
pub(crate) fn of_value(text: &str) -> Option<Fit> {
    if text.is_empty() || is_none(text) {
        return None;
    }
    let whole = of_element(text);
    if whole & !PATH != 0 || !text.contains([',', ';', '#']) {
        return Some(whole);
    }
    // A check cuts a comment off directly after a number, and reads commas as a list.
    let before_comment = of_element(trim(text.split(['#', ';']).next().unwrap_or(text))) & !(URL | PATH);
    let elements: Vec<Fit> = split_commas(text).map(|piece| of_element(piece.text)).collect();
    Some(match elements[..] {
        _ if before_comment != 0 => before_comment,
        [] => 0,
        [only] => only,
        _ => elements.iter().fold(ALL, |all, fit| all & fit) | LIST,
    })
}

/// Casts that cannot succeed are not tried, since a refusal takes longer to word than a cast takes.
fn of_element(text: &str) -> Fit {
    let is_numeric = text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
    let is_plain_number = is_numeric && text.bytes().all(|byte| byte.is_ascii_digit() || b"+-._eE".contains(&byte));
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    let fits = [
        (BOOL, parse_bool(text).is_some()),
        // A check would warn that `1.000` may be a thousand.
        (INT, is_plain_number && !text.ends_with(".000") && int(text).is_ok()),
        (SIZE, is_numeric && size(text).is_ok()),
        (FLOAT, is_plain_number && float(text).is_ok()),
        (DURATION, is_numeric && (!is_plain_number || text == "0") && duration(text).is_ok()),
        (IP, has_digit && text.contains(['.', ':']) && ip(text).is_ok() || text == "::"),
        (
            DATE,
            has_digit
                && text.len() >= 6
                && !text.starts_with('/')
                && parse_date(text, None).map_or_else(|problem| problem.parts().value.is_some(), |_| true),
        ),
        (URL, text.contains("://") && url(text).is_ok()),
        (PATH, text.contains(['/', '\\', '.', '~']) && path_shaped(text).is_ok()),
    ];
    fits.into_iter().filter(|(_, fits)| *fits).fold(0, |all, (fit, _)| all | fit)
}

/// The amount of a number or a size.
pub(crate) fn amount(text: &str) -> Option<f64> {
    match size(text).or_else(|_| float(text)).ok()? {
        Value::Int(bytes) => Some(bytes as f64),
        Value::Float(number) => Some(number).filter(|number| number.is_finite()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_may_fit_several_types() {
        assert_eq!(of_value("1"), Some(BOOL | INT | SIZE | FLOAT));
        assert_eq!(of_value("-5; why"), Some(INT | FLOAT));
        assert_eq!(of_value("1 GB"), Some(SIZE));
        assert_eq!(of_value("10.0.0.1, 10.0.0.2"), Some(IP | LIST));
        assert_eq!(of_value("C:/Program Files/db"), Some(PATH));
        assert_eq!((of_value("MySQL"), of_value(""), of_value("none")), (Some(0), None, None));
    }
}
