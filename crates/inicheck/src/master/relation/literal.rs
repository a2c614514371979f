//! The numbers and quoted texts of a rule.

use std::path::Path;

use inicheck_checkers::cast::{duration, flag, float, int, parse_date, size};
use inicheck_checkers::{Context, Problem};
use inicheck_core::Value;
use inicheck_core::internal::Secrecy;
use inicheck_core::master::Operator;
use inicheck_core::wording::{did_you_mean, shown};

use super::facts::OtherSide;
use super::kind::Kind;
use super::{Compiler, RuleError};
use crate::schema::cast::wording;
use crate::schema::operand::Operand;
use crate::schema::relation::Node;
use crate::schema::type_rule::TypeRule;
use crate::schema::typed_entry::TypedEntry;

pub(super) fn number(text: &str) -> Result<Operand, RuleError<'_>> {
    let is_whole = !text.contains('.');
    let value = int(text).ok().filter(|_| is_whole).or_else(|| float(text).ok());
    value.and_then(|value| Operand::of(&value).ok()).ok_or_else(|| {
        let help = format!(
            "a size, a duration or a date goes in quotes: '{text}'; a name that starts with a digit goes in \
                backticks"
        );
        RuleError::new(text, format!("{} is not a number", shown(text)), help)
    })
}

impl<'a> Compiler<'a, '_> {
    /// Casts what stands `inside` the quotes of `written` by the type that it meets.
    pub(super) fn quoted(
        &mut self,
        written: &'a str,
        inside: &'a str,
        other_side: OtherSide<'a>,
    ) -> Result<(Node, Kind), RuleError<'a>> {
        let as_text = || (Node::Constant(Operand::Text(inside.to_owned())), Kind::Text);
        let Some((operator, other)) = other_side else { return Ok(as_text()) };
        self.secrets.extend(
            other.entry.filter(|typed| typed.secrecy_of(&typed.name, inside) > Secrecy::Plain).map(|_| written),
        );
        let is_part = matches!(operator, Operator::In | Operator::NotIn) && !other.is_list;
        if let Some(typed) = other.entry.filter(|_| !is_part && other.kind == Kind::Text) {
            check_is_option(typed, written, inside, operator)?;
        }
        let as_date = || {
            parse_date(inside, self.master.settings.date_order)
                .map(Value::DateTime)
                .or_else(|mut problem| problem.parts_mut().value.take().ok_or(problem))
        };
        let cast = match (other.kind, operator, other.entry) {
            (Kind::Date, Operator::Plus, _) => duration(inside),
            (Kind::Date, Operator::Minus, _) => duration(inside).or_else(|_| as_date()),
            (Kind::Date, ..) => as_date(),
            (Kind::Duration, Operator::Plus, _) => duration(inside).or_else(|problem| as_date().or(Err(problem))),
            (Kind::Duration, ..) => duration(inside),
            (Kind::Number, Operator::Times, _) if duration(inside).is_ok() && size(inside).is_err() => duration(inside),
            (_, _, Some(typed)) => self.cast_by(typed, inside),
            (Kind::Number, ..) => int(inside).or_else(|_| float(inside)).or_else(|_| size(inside)),
            (Kind::Flag, ..) => flag(inside),
            _ => return Ok(as_text()),
        };
        match cast {
            Ok(Value::Path(_)) if !is_part => Ok((Node::Path(inside.to_owned()), Kind::Text)),
            Ok(Value::Path(_)) => Ok(as_text()),
            Ok(value) => {
                let operand = Operand::of(&value).map_err(|_| {
                    RuleError::new(written, format!("{written} is not a value that can be computed with"), None)
                })?;
                let kind = Kind::of_operand(&operand);
                Ok((Node::Constant(operand), kind))
            }
            Err(_) if other.kind == Kind::Text => Ok(as_text()),
            Err(problem) => {
                let finding = wording(&format!("what meets {}", shown(other.text)), inside, false, &problem);
                Err(RuleError::new(written, finding.message().to_owned(), finding.help().map(str::to_owned)))
            }
        }
    }

    /// By the first of its types that takes the text. Its bounds have no say.
    fn cast_by(&self, typed: &TypedEntry, text: &str) -> Result<Value, Problem> {
        let context = Context::new("", typed.entry.name(), &typed.entry, self.master.surroundings(Path::new("")));
        let mut cast = Err(Problem::expected(format!("of the type {}", shown(typed.entry.type_name()))));
        typed.rule.any_source(&mut |rule| {
            if let TypeRule::Type(..) = rule
                && let Some(value) = rule.judge(text, &context).value
            {
                cast = Ok(value);
            }
            cast.is_ok()
        });
        cast
    }
}

/// A typo in an option would make a rule that never holds, or never applies.
fn check_is_option<'a>(
    typed: &TypedEntry,
    written: &'a str,
    text: &str,
    operator: Operator,
) -> Result<(), RuleError<'a>> {
    let asks = matches!(operator, Operator::Equal | Operator::Unequal | Operator::In | Operator::NotIn)
        && !typed.entry.is_secret();
    let is_allowed = text.is_empty()
        || typed.entry.options().len() == 0
        || typed.entry.options().any(|option| option.eq_ignore_ascii_case(text));
    if asks && !is_allowed {
        let message = format!("{} is not an option of {}", shown(text), shown(typed.name.spelling()));
        return Err(RuleError::new(written, message, did_you_mean(text, typed.entry.options().take(1000))));
    }
    Ok(())
}
