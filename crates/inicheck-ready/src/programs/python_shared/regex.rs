//! Finds what Python's `re` refuses in every version. Anything in doubt passes.

use std::str::Chars;

use super::text::refused;
use crate::form::{Judgement, is_digits};

type Mistake = &'static str;

const NOTHING_TO_REPEAT: Mistake = "a `*`, `+` or `?` follows nothing that it could repeat; for any text, write `.*`";
const BAD_ESCAPE: Mistake = "a backslash does not start an escape that Python knows; write a path with `/`";

pub(crate) fn regex(text: &str) -> Judgement {
    scan(text).map_err(|help| refused(text, "is not a valid regular expression").help(help))
}

/// Whether it starts with the flag that makes white space and comments mean nothing.
pub(crate) fn is_verbose(text: &str) -> bool {
    text.strip_prefix("(?").is_some_and(|rest| flags(rest).contains('x'))
}

fn flags(text: &str) -> &str {
    &text[..text.find(|c| !"aiLmsux-".contains(c)).unwrap_or(text.len())]
}

fn scan(text: &str) -> Result<(), Mistake> {
    let (mut chars, mut depth, mut can_repeat, is_verbose) = (text.chars(), 0_usize, false, is_verbose(text));
    while let Some(c) = chars.next() {
        can_repeat = match c {
            ' ' | '\t'..='\r' if is_verbose => can_repeat,
            '#' if is_verbose => {
                chars.find(|c| *c == '\n');
                can_repeat
            }
            '\\' => escape(&mut chars, "AbBZz").map(|letter| !"AbBZz".contains(letter))?,
            '[' => class(&mut chars).map(|()| true)?,
            '|' | '^' | '$' => false,
            ')' => depth.checked_sub(1).map(|less| depth = less).map(|()| true).ok_or("a `)` closes nothing")?,
            '(' => {
                let is_first = chars.as_str().len() + 1 == text.len();
                let Some(opens) = group(&mut chars, is_first)? else { return Ok(()) };
                depth += usize::from(opens);
                false
            }
            '{' if !counts(&mut chars) => true,
            '*' | '+' | '?' | '{' if !can_repeat => return Err(NOTHING_TO_REPEAT),
            '*' | '+' | '?' | '{' => {
                chars = chars.as_str().strip_prefix(['?', '+']).unwrap_or(chars.as_str()).chars();
                false
            }
            _ => true,
        };
    }
    if depth == 0 { Ok(()) } else { Err("a `(` is never closed; for the character itself, write `\\(`") }
}

/// Reads what follows a `(`, and says whether a group is open after it. `None` is for what is too rare to follow.
fn group(chars: &mut Chars<'_>, is_first: bool) -> Result<Option<bool>, Mistake> {
    let Some(rest) = chars.as_str().strip_prefix('?') else { return Ok(Some(true)) };
    let plain = [":", "=", "!", "<=", "<!", ">"].into_iter().find_map(|mark| rest.strip_prefix(mark));
    let named = || Some(rest.strip_prefix("P<")?.split_once('>')?.1);
    let (opens, after) = match (plain.or_else(named), rest[flags(rest).len()..].strip_prefix(')')) {
        (Some(after), _) => (true, after),
        (None, Some(after)) if is_first && !flags(rest).is_empty() => (false, after),
        _ if rest.starts_with(['P', '#', '(']) || !flags(rest).is_empty() => return Ok(None),
        _ => return Err("`(?` starts no group that Python knows"),
    };
    *chars = after.chars();
    Ok(Some(opens))
}

/// Reads the rest of a count such as `{1,3}`, if it is one.
fn counts(chars: &mut Chars<'_>) -> bool {
    let text = chars.as_str();
    let (inside, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ',').unwrap_or(text.len()));
    let rest = rest.strip_prefix('}').filter(|_| is_digits(inside) || inside.matches(',').count() == 1);
    rest.map(|rest| *chars = rest.chars()).is_some()
}

/// Reads what follows a backslash, and returns its first character. `more` are the letters that only this place takes.
fn escape(chars: &mut Chars<'_>, more: &str) -> Result<char, Mistake> {
    let letter = chars.next().ok_or("it ends in a backslash")?;
    let digits = match letter {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'N' if chars.as_str().starts_with('{') => return chars.find(|c| *c == '}').and(Some(letter)).ok_or(BAD_ESCAPE),
        _ if !letter.is_ascii_alphabetic() || "dDsSwWafnrtv".contains(letter) || more.contains(letter) => 0,
        _ => return Err(BAD_ESCAPE),
    };
    if chars.take(digits).filter(char::is_ascii_hexdigit).count() == digits { Ok(letter) } else { Err(BAD_ESCAPE) }
}

/// One member of a class.
enum Member {
    Character(char),
    /// Such as `\w`.
    Class,
    /// Such as `\n` or `\x41`.
    Escape,
}

fn member(first: char, chars: &mut Chars<'_>) -> Result<Member, Mistake> {
    Ok(match first {
        '\\' => match escape(chars, "b")? {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => Member::Class,
            '0'..='9' => {
                *chars = chars.as_str().trim_start_matches(|c: char| c.is_ascii_digit()).chars();
                Member::Escape
            }
            letter if letter.is_ascii_alphabetic() => Member::Escape,
            mark => Member::Character(mark),
        },
        _ => Member::Character(first),
    })
}

/// Reads what follows a `[`.
fn class(chars: &mut Chars<'_>) -> Result<(), Mistake> {
    const OPEN: Mistake = "a `[` is never closed; for the character itself, write `\\[`";
    const BAD_RANGE: Mistake = "a `-` within `[ ]` makes no valid range; put it last";
    *chars = chars.as_str().strip_prefix('^').unwrap_or(chars.as_str()).chars();
    let mut next = chars.next().ok_or(OPEN)?;
    loop {
        let low = member(next, chars)?;
        if chars.as_str().starts_with('-') && !chars.as_str().starts_with("-]") {
            match (low, member(chars.nth(1).ok_or(OPEN)?, chars)?) {
                (Member::Class, _) | (_, Member::Class) => return Err(BAD_RANGE),
                (Member::Character(low), Member::Character(high)) if low > high => return Err(BAD_RANGE),
                _ => {}
            }
        }
        next = chars.next().ok_or(OPEN)?;
        if next == ']' {
            return Ok(());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn only_what_python_refuses_is_an_error() {
        let good = [
            "",
            r"if __name__ == .__main__.:",
            r"class .*\bProtocol\):",
            r"(?<!a)(?P<n>b+?)(?P=n)\1",
            "(?x)(\n^a$  # or (b\n| c*\n)",
            r"[]a-c\]-]{2,}x{,}{y}",
            r"(?i:a)|\N{DASH}\x41",
            "a*+",
        ];
        let bad =
            ["*.pyi", "a|+", "^*", "a**", "if (x", "x)", "[a", "[]", r"[\w-.]", "[z-a]", r"src\lib", "a\\", "(?<n>a)"];
        sorts(regex, &good, &[], &bad);
    }
}
