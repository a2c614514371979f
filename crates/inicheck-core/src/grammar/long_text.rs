//! Text in triple quotes, which format 2 has. It may hold anything but its own closing quotes.

use std::borrow::Cow;

use super::pairs::is_name;
use crate::place::lines::line_end;
use crate::place::span::Span;
use crate::text::{trim, trim_end, trim_start};

const QUOTES: [&str; 2] = ["\"\"\"", "'''"];

/// The master with each such text as one quoted word of the same length, so that no later step need know of them.
///
/// # Errors
///
/// The opening quotes of one that is never closed.
pub(super) fn covered(text: &str) -> Result<Cow<'_, str>, Span> {
    if !QUOTES.iter().any(|quotes| text.contains(quotes)) {
        return Ok(text.into());
    }
    let (bytes, mut covered) = (text.as_bytes(), String::with_capacity(text.len()));
    // Where the name before the next `=` starts, whether the line has had a `:` or an `=`, and whether a value is due.
    let (mut at, mut name_start, mut has_separator, mut awaits_value) = (0, 0, false, false);
    while let Some(&byte) = bytes.get(at) {
        let follows = |marks: &[u8]| at == 0 || marks.contains(&bytes[at - 1]);
        let mut next = at + 1;
        match byte {
            b'\n' | b'\r' => (name_start, has_separator) = (next, false),
            b' ' | b'\t' => {}
            b'#' | b';' if follows(b" \t\r\n") => next = line_end(text, at),
            b'=' => {
                awaits_value = is_name(trim(&text[name_start..at]));
                (name_start, has_separator) = (at, true);
            }
            b':' if !has_separator => (name_start, has_separator, awaits_value) = (next, true, true),
            b',' => (name_start, awaits_value) = (next, false),
            b'"' | b'\'' => {
                if let Some(quotes) = opening(&text[at..]).filter(|_| awaits_value) {
                    next = at + length(&text[at..], quotes).ok_or(Span::new(at, at + quotes.len()))?;
                    covered.extend([&text[covered.len()..at], "\"", &"x".repeat(next - at - 2), "\""]);
                } else if awaits_value || follows(b" \t[,") {
                    let close = memchr::memchr3(byte, b'\n', b'\r', &bytes[next..]).map(|found| next + found);
                    next = close.filter(|&close| bytes[close] == byte).map_or(next, |close| close + 1);
                }
                awaits_value = false;
            }
            _ => awaits_value = false,
        }
        at = next;
    }
    covered.push_str(&text[covered.len()..]);
    Ok(covered.into())
}

/// The triple quotes that `text` starts with.
pub fn opening(text: &str) -> Option<&'static str> {
    QUOTES.into_iter().find(|quotes| text.starts_with(quotes))
}

/// The text may end in a quote or two of its own.
fn length(text: &str, quotes: &str) -> Option<usize> {
    let end = text[3..].find(quotes)? + 6;
    Some(end + text[end..].bytes().take(2).take_while(|byte| quotes.as_bytes()[0] == *byte).count())
}

/// What stands between the triple quotes of `written`, without the indentation that its later lines share.
pub fn content(written: &str) -> Option<String> {
    let quotes = opening(written)?;
    let inside = written[3..].strip_suffix(quotes)?.replace("\r\n", "\n");
    let mut lines = inside.split(['\n', '\r']).map(trim_end);
    let first = trim_start(lines.next()?);
    let indentation = |line: &str| line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let shared = lines.clone().filter(|line| !line.is_empty()).map(indentation).min().unwrap_or(0);
    let lines = Vec::from_iter([first].into_iter().chain(lines.map(|line| line.get(shared..).unwrap_or(""))));
    Some(lines.join("\n").trim_matches('\n').to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_value_is_covered() {
        assert_eq!(covered("a: d = '''é\n[s]'''', n = 1").unwrap(), "a: d = \"xxxxxxxxxxx\", n = 1");
        assert_eq!(covered("a: d = # why\n  '''x'''").unwrap(), "a: d = # why\n  \"xxxxx\"");
        for text in ["# d = '''", "a: d = \"n = '''\"", "a: d = Write it = '''", "a: d = so: '''", "a: d=b='''"] {
            assert_eq!(covered(text).unwrap(), text);
        }
        assert_eq!(covered("a: d = ''' b"), Err(Span::new(7, 10)));
    }

    #[test]
    fn shared_indentation_goes_and_paragraphs_stay() {
        assert_eq!(content("'''\r\n    One\r\n\r\n      two\r\n    '''").unwrap(), "One\n\n  two");
        assert_eq!(content("'''One\n\t\ttwo 'x''''").unwrap(), "One\ntwo 'x'");
    }
}
