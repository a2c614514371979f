//! Error levels, which are expressions of the `E_` constants.

use inicheck::wording::{did_you_mean, shown};
use inicheck::{Checker, Context, Problem, Shape, Value};

use super::quantity::quantity;
use crate::form::Judgement;

/// Each is the next bit, and `E_ALL` is all of them.
const CONSTANTS: [&str; 16] = [
    "E_ERROR",
    "E_WARNING",
    "E_PARSE",
    "E_NOTICE",
    "E_CORE_ERROR",
    "E_CORE_WARNING",
    "E_COMPILE_ERROR",
    "E_COMPILE_WARNING",
    "E_USER_ERROR",
    "E_USER_WARNING",
    "E_USER_NOTICE",
    "E_STRICT",
    "E_RECOVERABLE_ERROR",
    "E_DEPRECATED",
    "E_USER_DEPRECATED",
    "E_ALL",
];
const ALL: i64 = 0x7FFF;
const OPERATORS: [char; 7] = ['&', '|', '^', '~', '!', '(', ')'];
const DEEPEST: usize = 32;

pub(super) struct Level;

impl Checker for Level {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        quantity(text).map_err(|problem| match CONSTANTS.iter().find(|known| known.eq_ignore_ascii_case(text)) {
            Some(meant) if *meant != text => problem.help(format!("did you mean `{meant}`? Names are case-sensitive")),
            _ => problem,
        })
    }

    fn judge_unevaluated(&self, text: &str) -> Result<(), Problem> {
        expression(text)
    }

    fn shape(&self) -> Shape {
        Shape::Number
    }
}

/// The dialect has refused what is no expression, so this is silent about any text that it cannot follow.
fn expression(text: &str) -> Judgement {
    if !text.chars().all(|c| c.is_ascii_alphanumeric() || " \t_-+,".contains(c) || OPERATORS.contains(&c)) {
        return Ok(());
    }
    let mut reader = Reader { rest: text, remark: None, is_off_by_intent: false };
    let level = reader.chain(0);
    match reader.remark {
        Some(problem) => Err(problem),
        None if level.is_some_and(|level| level & ALL == 0) && !reader.is_off_by_intent => {
            Err(Problem::warning("this evaluates to 0, so no error is reported")
                .help("`|` adds a kind of error, and `& ~` removes one; write `0` to report none"))
        }
        None => Ok(()),
    }
}

struct Reader<'a> {
    rest: &'a str,
    /// The first mistake.
    remark: Option<Problem>,
    /// It has `E_NONE`, `0` or `~E_ALL`.
    is_off_by_intent: bool,
}

impl Reader<'_> {
    fn take(&mut self, signs: &[char]) -> Option<char> {
        let sign = self.rest.trim_start().chars().next().filter(|c| signs.contains(c))?;
        self.rest = &self.rest.trim_start()[1..];
        Some(sign)
    }

    /// In php.ini, `&`, `|` and `^` have the same precedence.
    fn chain(&mut self, depth: usize) -> Option<i64> {
        let mut level = self.operand(depth)?;
        while let Some(sign) = self.take(&['&', '|', '^']) {
            let is_inverted = self.rest.trim_start().starts_with('~');
            let other = self.operand(depth)?;
            if sign == '|' && is_inverted {
                let problem = Problem::warning("`| ~` removes nothing, and adds all other kinds of error");
                self.remark.get_or_insert(problem.help("write `& ~` to leave a kind out"));
            }
            level = match sign {
                '&' => level & other,
                '|' => level | other,
                _ => level ^ other,
            };
        }
        Some(level)
    }

    fn operand(&mut self, depth: usize) -> Option<i64> {
        match (depth < DEEPEST).then(|| self.take(&['~', '!', '(']))? {
            Some('~') => {
                let level = self.operand(depth + 1)?;
                self.is_off_by_intent |= level == ALL;
                Some(!level)
            }
            Some('!') => self.operand(depth + 1).map(|level| i64::from(level == 0)),
            Some(_) => self.chain(depth + 1).filter(|_| self.take(&[')']).is_some()),
            None => {
                let (word, rest) = self.rest.split_at(self.rest.find(OPERATORS).unwrap_or(self.rest.len()));
                self.rest = rest;
                self.word(word.trim())
            }
        }
    }

    /// PHP takes a name that is no constant for 0.
    fn word(&mut self, word: &str) -> Option<i64> {
        self.is_off_by_intent |= matches!(word, "0" | "E_NONE");
        let problem = match CONSTANTS.iter().position(|known| *known == word) {
            Some(bit) => return Some(if word == "E_ALL" { ALL } else { 1 << bit }),
            None if word == "E_NONE" => return Some(0),
            None if word.contains([' ', ',', '+']) || word.contains('-') && !word.starts_with('-') => {
                Problem::error("PHP combines constants only with `|`, `&`, `^` and `~`")
                    .help("`|` adds a kind of error, and `& ~` removes one")
            }
            None if word.starts_with("E_") || word.starts_with("e_") => {
                let problem = Problem::error(format!("{} is not a constant, so PHP reads it as 0", shown(word)));
                did_you_mean(&word.to_ascii_uppercase(), CONSTANTS).into_iter().fold(problem, Problem::help)
            }
            // Any other name may be a template's.
            None => return word.parse().ok(),
        };
        self.remark.get_or_insert(problem);
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn an_expression_is_evaluated_from_left_to_right() {
        let good = [
            "E_ALL",
            "E_ALL & ~E_DEPRECATED & ~E_STRICT",
            "(E_ALL ^ E_NOTICE)",
            "E_ERROR|E_PARSE",
            "E_ALL & ~(E_NOTICE | 2)",
            "-1 & ~E_NOTICE",
            "E_NONE",
            "~E_ALL",
            "${LEVEL}",
            "MY_LEVEL",
            &"(".repeat(10_000),
        ];
        let doubtful =
            ["E_ALL & E_WARNING & E_PARSE", "E_ALL & !E_NOTICE", "E_ALL | ~E_NOTICE", "E_ERROR | E_PARSE & E_NOTICE"];
        sorts(
            expression,
            &good,
            &doubtful,
            &["E_AL", "E_ALL & ~E_DEPRECIATED", "E_ALL - E_NOTICE", "E_ERROR, E_PARSE"],
        );
    }
}
