//! Regular expressions that match whole texts, and cannot make a check slow.

use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, RepetitionKind};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Hir, HirKind};

/// Matching takes time in proportion to the text times the pattern, with each repetition written out.
const MOST_POSITIONS: u64 = 1000;

/// Only a larger pattern can be too large to build, which must be known before any file is checked.
const SURELY_BUILT: u64 = 200;

/// Building a regex takes longer than a whole check, so it waits for a text that could match.
pub(crate) struct Pattern {
    source: String,
    ignores_case: bool,
    /// What every match starts with.
    start: String,
    /// Any line will do after that.
    is_open: bool,
    regex: OnceLock<Result<Regex, regex::Error>>,
}

impl Pattern {
    /// The pattern, or what is wrong with it.
    pub fn new(source: &str, ignores_case: bool) -> Result<Self, String> {
        // It is parsed alone first, so that a stray `)` cannot close the group around it.
        let parsed = Parser::new().parse(source).map_err(|cause| cause.kind().to_string())?;
        // Looking up its classes takes far longer than that, and only these can fail there or be large.
        let is_plain =
            source.len() as u64 <= SURELY_BUILT && !["{", "(?", r"\p", r"\P"].iter().any(|mark| source.contains(mark));
        let size = match is_plain {
            true => 0,
            false => {
                positions(&Translator::new().translate(source, &parsed).map_err(|cause| cause.kind().to_string())?)
            }
        };
        if size > MOST_POSITIONS {
            return Err(format!(
                "with its repetitions written out it is past the limit of {MOST_POSITIONS} characters"
            ));
        }
        let parts = if let Ast::Concat(concat) = &parsed { &concat.asts[..] } else { std::slice::from_ref(&parsed) };
        let letter =
            |part: &Ast| if let Ast::Literal(literal) = part { Some(literal.c).filter(char::is_ascii) } else { None };
        let start: String = parts.iter().map_while(letter).collect();
        let is_open = matches!(&parts[start.len()..], [Ast::Repetition(run)] if run.op.kind == RepetitionKind::ZeroOrMore && matches!(*run.ast, Ast::Dot(_)));
        let pattern = Pattern { source: source.to_owned(), ignores_case, start, is_open, regex: OnceLock::new() };
        // Under `(?x)`, a comment would run on over the end of the group.
        if (size > SURELY_BUILT || source.contains("(?") && source.contains('#'))
            && let Err(cause) = pattern.regex()
        {
            return Err(cause.to_string().lines().last().unwrap_or_default().to_owned());
        }
        Ok(pattern)
    }

    pub fn is_match(&self, text: &str) -> bool {
        let is_start =
            |start: &str| start == self.start || self.ignores_case && start.eq_ignore_ascii_case(&self.start);
        match (text.is_ascii() && !text.contains('\n')).then(|| text.get(..self.start.len()).is_some_and(is_start)) {
            Some(false) => false,
            Some(true) if self.is_open => true,
            _ => self.regex().as_ref().is_ok_and(|regex| regex.is_match(text)),
        }
    }

    fn regex(&self) -> &Result<Regex, regex::Error> {
        let whole = || format!(r"\A(?:{})\z", self.source);
        self.regex.get_or_init(|| {
            RegexBuilder::new(&whole()).case_insensitive(self.ignores_case).size_limit(64 << 20).build()
        })
    }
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
        let regex = Pattern::new("a|b+", false).unwrap();
        assert!(regex.is_match("bb") && !regex.is_match("ab") && !regex.is_match("A"));
    }

    #[test]
    fn a_start_and_any_rest_need_no_regex() {
        let pattern = Pattern::new("X-.*", true).unwrap();
        assert!(
            pattern.is_match("x-a") && pattern.is_match("X-") && !pattern.is_match("X") && !pattern.is_match("y-a")
        );
        assert!(pattern.regex.get().is_none() && pattern.is_match("x-é") && !pattern.is_match("x-a\nb"));
    }

    #[test]
    fn unbalanced_and_huge_patterns_are_refused() {
        assert_eq!(Pattern::new("a)(b", false).err().unwrap(), "unopened group");
        assert!(Pattern::new("(a{100}){100}", false).err().unwrap().contains("limit"));
    }
}
