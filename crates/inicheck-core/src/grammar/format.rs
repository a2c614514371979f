//! Finds the format of a master, which must be known before its lines can be read.

use crate::place::lines::{line_end, line_start, next_line_start};
use crate::place::span::Span;
use crate::text::quote::unquote;
use crate::text::{keyword, trim};

/// The value of the first `format:` in `[@inicheck]`.
pub(super) fn declared_format(text: &str) -> Option<Span> {
    let mut searched = 0;
    for mark in memchr::memchr_iter(b'@', text.as_bytes()) {
        if mark < searched {
            continue;
        }
        searched = line_end(text, mark);
        let line = trim(&text[line_start(text, mark)..searched]);
        let Some((name, mut rest)) = line.strip_prefix('[').and_then(|header| header.split_once(']')) else { continue };
        if keyword(trim(name)) != "@inicheck" {
            continue;
        }
        loop {
            if let Some((_, value)) = rest.split_once(':').filter(|(name, _)| keyword(trim(name)) == "format") {
                let value = trim(value.split(['#', ';']).next().unwrap_or(value));
                return Some(Span::within(text, unquote(value).unwrap_or(value)));
            }
            let start = next_line_start(text, searched);
            rest = trim(&text[start..line_end(text, start)]);
            if start == text.len() || rest.starts_with('[') {
                break;
            }
            searched = line_end(text, start);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_format_is_found_only_among_the_settings() {
        let found = |text| declared_format(text).map(|span| span.of(text));
        assert_eq!(found("[s]\na: url = x@y\r\n[ @IniCheck ] # a\r\ndialect: git\r\n Format : '2' # b"), Some("2"));
        assert_eq!(found("[@inicheck] format: 3"), Some("3"));
        assert_eq!(found("[@inicheck]\n[@inicheck]\nformat: 2"), Some("2"));
        assert_eq!(found("[@inicheck]\n# format: 2\n[s]\nformat: 2\n# [@inicheck]\nformat: 2"), None);
    }
}
