//! Regular expressions that match whole texts, and cannot make a check slow.

use regex::{Regex, RegexBuilder};
use regex_syntax::hir::{Hir, HirKind};

/// Matching takes time in proportion to the text times the pattern, with each repetition written out.
const MOST_POSITIONS: u64 = 1000;

/// The regex, or what is wrong with it.
pub(crate) fn whole(pattern: &str, ignores_case: bool) -> Result<Regex, String> {
    // It is parsed alone first, so that a stray `)` cannot close the group around it.
    let parsed = regex_syntax::parse(pattern).map_err(|cause| match cause {
        regex_syntax::Error::Parse(cause) => cause.kind().to_string(),
        regex_syntax::Error::Translate(cause) => cause.kind().to_string(),
        other => other.to_string(),
    })?;
    if positions(&parsed) > MOST_POSITIONS {
        return Err(format!("with its repetitions written out it is past the limit of {MOST_POSITIONS} characters"));
    }
    let built =
        RegexBuilder::new(&format!(r"\A(?:{pattern})\z")).case_insensitive(ignores_case).size_limit(64 << 20).build();
    built.map_err(|cause| cause.to_string().lines().last().unwrap_or_default().to_owned())
}

fn positions(pattern: &Hir) -> u64 {
    match pattern.kind() {
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Repetition(repetition) => {
            positions(&repetition.sub).saturating_mul(repetition.max.unwrap_or(repetition.min).max(1).into())
        }
        HirKind::Capture(group) => positions(&group.sub),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(positions).fold(0, u64::saturating_add)
        }
        HirKind::Empty | HirKind::Class(_) | HirKind::Look(_) => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_alternative_must_match_the_whole_text() {
        let regex = whole("a|b+", false).unwrap();
        assert!(regex.is_match("bb") && !regex.is_match("ab") && !regex.is_match("A"));
    }

    #[test]
    fn unbalanced_and_huge_patterns_are_refused() {
        assert_eq!(whole("a)(b", false).unwrap_err(), "unopened group");
        assert!(whole("(a{100}){100}", false).unwrap_err().contains("limit"));
    }
}
