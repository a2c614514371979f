//! The lines of a changelog.

use pest::Parser;

use super::generated::{Grammar, Rule};
use crate::diagnostic::error::Error;
use crate::encoding::decode_text_file;
use crate::place::lines::for_each_line;
use crate::place::span::Span;
use crate::syntax::comment::before_spaced_comment;
use crate::text::trim;

/// The decoded text of a changelog, and its lines that hold more than a comment.
///
/// # Errors
///
/// If it is no text, or is past a limit.
pub fn changelog_lines(name: &str, bytes: Vec<u8>) -> Result<(String, Vec<Span>), Error> {
    let (text, mut lines) = (decode_text_file(name, bytes, None)?.text, Vec::new());
    for_each_line(&text, |line| {
        let line = trim(before_spaced_comment(trim(line)));
        lines.extend((!line.is_empty()).then(|| Span::within(&text, line)));
    })
    .map_err(|too_long| too_long.in_file(name))?;
    Ok((text, lines))
}

/// The two sides of `old -> new`, each as its whole text and its parts between the slashes.
pub fn change_sides(line: &str) -> Option<[(&str, Vec<&str>); 2]> {
    let sides = Grammar::parse(Rule::change, line).ok()?.next()?.into_inner();
    let mut sides =
        sides.map(|side| (trim(side.as_str()), side.into_inner().map(|part| trim(part.as_str())).collect()));
    Some([sides.next()?, sides.next()?])
}
