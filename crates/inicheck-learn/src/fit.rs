//! The types that a value fits. They are tried with inicheck's own casts, so a learned rule means what a check does.

use std::net::IpAddr;

use inicheck::cast::{duration, float, host, int, ip, parse_date, path_shaped, size, url};
use inicheck::text::{has_placeholder, is_none, split_commas, trim};
use inicheck::{Dialect, Document, ItemRef, Value};

/// A set of types. Each type is a bit, the narrower ones first.
pub(crate) type Fit = u32;

pub(crate) const BOOL: Fit = 1;
pub(crate) const INT: Fit = 1 << 1;
pub(crate) const SIZE: Fit = 1 << 2;
pub(crate) const FLOAT: Fit = 1 << 3;
pub(crate) const DURATION: Fit = 1 << 4;
pub(crate) const IP: Fit = 1 << 5;
pub(crate) const DATE: Fit = 1 << 6;
pub(crate) const URL: Fit = 1 << 7;
pub(crate) const PATH: Fit = 1 << 8;
/// The types that a key can have by themselves. Those that follow fit too much, and only ever widen one of these.
pub(crate) const TELLING: Fit = (1 << 9) - 1;
pub(crate) const ADDRESS: Fit = 1 << 9;
pub(crate) const WORD: Fit = 1 << 10;
/// Whatever does not start like a number, or like one with a stray letter.
pub(crate) const TEXT: Fit = 1 << 11;
const NAMES: [&str; 12] =
    ["bool", "int", "size", "float", "duration", "ip", "datetime", "url", "filepath", "address", "word", "text"];
pub(crate) const ALL: Fit = (1 << NAMES.len()) - 1;
pub(crate) const NUMBER: Fit = INT | SIZE | FLOAT | DURATION;
/// No type: the value is a number with an exponent.
pub(crate) const EXPONENT: Fit = 1 << 12;
/// No type: the value is a multiple of 1024, for which others write a unit.
pub(crate) const ROUND: Fit = 1 << 13;
/// No type: the value is an address of this machine, for which others write a name.
pub(crate) const LOCAL: Fit = 1 << 14;
/// No type: the value has several elements, each of which fits the types beside this bit.
pub(crate) const LIST: Fit = 1 << 15;
/// No type: its dialect makes a list of it, whatever the type.
pub(crate) const ALWAYS_LIST: Fit = 1 << 16;

/// The types that a learned master defines for itself.
pub(crate) const DEFINITIONS: [(Fit, &str); 3] = [
    (
        ADDRESS,
        "every address: type = rawstring, options = [*], expected = an address or the name of a host\n\
         address: type = ip | host | every address\n",
    ),
    (WORD, "word: type = rawstring, pattern = \"[A-Za-z]{2}[A-Za-z0-9_-]*\", expected = a path or a plain name\n"),
    (
        TEXT,
        "text: type = rawstring, pattern = \"[^0-9]|[^0-9]{2}(?s:.*)\", expected = a number, or text that does not start like one\n",
    ),
];

/// A set of types as a master writes it.
pub(crate) fn type_name(types: Fit) -> String {
    let names = NAMES.iter().enumerate().filter(|(bit, _)| types >> bit & 1 == 1).map(|(_, name)| *name);
    Vec::from_iter(names).join(" | ") + if types & LIST != 0 { " list" } else { "" }
}

/// What two values of one key both fit.
pub(crate) fn both(a: Fit, b: Fit) -> Fit {
    a & b & ALL | (a | b) & !ALL
}

/// `None` if the value, whose text is given, says nothing about the type.
pub(crate) fn of_item(document: &Document, item: &ItemRef<'_>, text: &str) -> Option<Fit> {
    let (rules, dialect) = (document.rules(), document.dialect());
    // What these will stand for is not known here.
    if text.is_empty() || has_placeholder(text) || rules.interpolates && text.contains("%(") {
        return None;
    }
    if rules.has_none && is_none(text) {
        return None;
    }
    if rules.guesses_separators {
        return Some(of_lenient_value(text, dialect));
    }
    let (syntax, value) = (document.syntax(), document.value_of(document.tree().items.get(item.position())?));
    let (untyped, whole) = (syntax.elements(value, None), of_element(text, dialect));
    if untyped.is_opaque {
        return None;
    }
    let is_always_list = !rules.has_none && untyped.parts.len() > 1;
    let elements = if is_always_list || whole & TELLING & !PATH == 0 { syntax.list(value) } else { Vec::new() };
    let several = elements.iter().map(|element| of_element(element, dialect)).fold(ALL | LIST, both);
    Some(match elements.len() {
        _ if is_always_list => several | ALWAYS_LIST,
        // A command, or a path with spaces, may look like several paths by chance.
        2.. if several & TELLING & !PATH != 0 => several,
        _ => whole,
    })
}

/// In our own dialect, what a comma or the mark of a comment means depends on the type.
fn of_lenient_value(text: &str, dialect: Dialect) -> Fit {
    let whole = of_element(text, dialect);
    if whole & TELLING & !PATH != 0 || !text.contains([',', ';', '#']) {
        return whole;
    }
    // A check cuts a comment off directly after a number, and reads commas as a list.
    let before_comment = of_element(trim(text.split(['#', ';']).next().unwrap_or(text)), dialect) & !(URL | PATH);
    let elements: Vec<Fit> = split_commas(text).map(|piece| of_element(piece.text, dialect)).collect();
    match elements[..] {
        _ if before_comment & TELLING != 0 => before_comment,
        [] => 0,
        [only] => only,
        _ => elements.into_iter().fold(ALL | LIST, both),
    }
}

/// Casts that cannot succeed are not tried, since a refusal takes longer to word than a cast takes.
pub(crate) fn of_element(text: &str, dialect: Dialect) -> Fit {
    let is_numeric = text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
    let is_plain_number = is_numeric && text.bytes().all(|byte| byte.is_ascii_digit() || b"+-._eE".contains(&byte));
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    let is_ip = has_digit && text.contains(['.', ':']) && ip(text).is_ok() || text == "::";
    let is_word = text.bytes().take_while(u8::is_ascii_alphabetic).nth(1).is_some()
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    let is_name = text.contains(|c: char| c.is_ascii_alphabetic()) && !text.contains(['/', ' ']);
    let fits = [
        (BOOL, dialect.parse_bool(text).is_some()),
        // A check would warn that `1.000` may be a thousand.
        (INT, is_plain_number && !text.ends_with(".000") && int(text).is_ok()),
        (SIZE, is_numeric && size(text).is_ok()),
        (FLOAT, is_plain_number && float(text).is_ok()),
        (DURATION, is_numeric && (!is_plain_number || text == "0") && duration(text).is_ok()),
        (IP, is_ip),
        (
            DATE,
            has_digit
                && text.len() >= 6
                && !text.starts_with('/')
                && parse_date(text, None).map_or_else(|problem| problem.parts().value.is_some(), |_| true),
        ),
        (URL, text.contains("://") && url(text).is_ok()),
        (PATH, text.contains(['/', '\\', '.', '~']) && path_shaped(text).is_ok()),
        (ADDRESS, is_ip || text == "*" || is_name && host(text).is_ok()),
        (WORD, is_word),
        (TEXT, !text.chars().take(2).any(|c| c.is_ascii_digit())),
        (EXPONENT, is_plain_number && text.contains(['e', 'E'])),
        (ROUND, is_plain_number && text.parse().is_ok_and(|number: u64| number > 0 && number.is_multiple_of(1024))),
        (LOCAL, is_ip && text.parse().is_ok_and(|ip: IpAddr| ip.is_loopback() || ip.is_unspecified())),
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

    fn of_value(text: &str) -> Option<Fit> {
        let document = Document::parse(&format!("[a]\nb = {text}")).unwrap();
        of_item(&document, &document.item("a", "b").unwrap(), text).map(|fit| fit & (TELLING | LIST))
    }

    #[test]
    fn a_value_may_fit_several_types() {
        assert_eq!(of_value("1"), Some(BOOL | INT | SIZE | FLOAT));
        assert_eq!(of_value("-5; why"), Some(INT | FLOAT));
        assert_eq!(of_value("1 GB"), Some(SIZE));
        assert_eq!(of_value("10.0.0.1, 10.0.0.2"), Some(IP | LIST));
        assert_eq!(of_value("C:/Program Files/db"), Some(PATH));
        assert_eq!((of_value("MySQL"), of_value(""), of_value("none")), (Some(0), None, None));
        assert_eq!(of_value("{{ port }}"), None);
    }
}
