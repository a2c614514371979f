//! From the expressions of a rule to its nodes, with their types checked.

use chrono::TimeDelta;
use inicheck_core::Span;
use inicheck_core::master::{Expression, Operator, Term};

use super::facts::{Facts, OtherSide};
use super::kind::Kind;
use super::literal::number;
use super::{Compiler, RuleError};
use crate::schema::operand::Operand;
use crate::schema::relation::{Node, Step};
use crate::schema::typed_entry::TypedEntry;

impl<'a> Compiler<'a, '_> {
    pub(super) fn condition(&mut self, expression: &Expression<'a>) -> Result<Node, RuleError<'a>> {
        let (node, facts) = self.term(expression, None)?;
        check_is_condition(&facts).map(|()| node)
    }

    pub(super) fn term(
        &mut self,
        expression: &Expression<'a>,
        other_side: OtherSide<'a>,
    ) -> Result<(Node, Facts<'a>), RuleError<'a>> {
        let text = expression.text;
        let plain = |kind| Facts { text, kind, is_list: false, entry: None };
        Ok(match &expression.term {
            Term::Flag(flag) => (Node::Constant(Operand::Flag(*flag)), plain(Kind::Flag)),
            Term::Number
                if text == "0"
                    && other_side.is_some_and(|(operator, other)| {
                        other.kind == Kind::Duration && !matches!(operator, Operator::Times | Operator::Divided)
                    }) =>
            {
                (Node::Constant(Operand::Duration(TimeDelta::zero())), plain(Kind::Duration))
            }
            Term::Number => (Node::Constant(number(text)?), plain(Kind::Number)),
            Term::Text(inside) => self.quoted(text, inside, other_side).map(|(node, kind)| (node, plain(kind)))?,
            Term::Name(parts) => {
                let (position, typed) = self.item(text, parts)?;
                (Node::Item(position), self.facts_of(text, typed))
            }
            Term::List(elements) => {
                // Each element is compared whole, whatever is done with the list.
                let other_side = other_side.map(|(_, other)| (Operator::Equal, other));
                let (nodes, facts): (Vec<_>, Vec<_>) =
                    elements.iter().map(|element| self.term(element, other_side)).collect::<Result<_, _>>()?;
                let fits = |own: &&Facts<'_>| other_side.map_or(!own.is_list, |(_, other)| own.is_one(other.kind));
                if let Some(misfit) = facts.iter().find(|own| !fits(own)) {
                    return Err(RuleError::new(
                        misfit.text,
                        format!("{}, which does not fit in this list", misfit.in_words()),
                        None,
                    ));
                }
                (Node::List(nodes), Facts { is_list: true, ..plain(Kind::shared(facts.iter().map(|own| own.kind))) })
            }
            Term::Call(function, arguments) => self.call(text, function, arguments)?,
            Term::Not(inner) => (Node::Not(self.condition(inner)?.into()), plain(Kind::Flag)),
            Term::Negative(inner) => match self.term(inner, other_side)? {
                (node, facts) if facts.is_one(Kind::Number) || facts.is_one(Kind::Duration) => {
                    (Node::Negative(node.into()), Facts { text, ..facts })
                }
                (_, facts) => {
                    return Err(RuleError::new(text, format!("{}, which cannot be negated", facts.in_words()), None));
                }
            },
            Term::Chain(first, rest) => self.chain(text, first, rest)?,
        })
    }

    fn chain(
        &mut self,
        text: &'a str,
        first: &Expression<'a>,
        rest: &[(Operator, Expression<'a>)],
    ) -> Result<(Node, Facts<'a>), RuleError<'a>> {
        // Quoted text is cast by what it meets, so that comes first.
        let waits = matches!(first.term, Term::Text(_) | Term::List(_));
        let mut ahead = rest.first().filter(|_| waits).map(|(_, second)| self.term(second, None)).transpose()?;
        let (start, mut left) =
            self.term(first, rest.first().zip(ahead.as_ref()).map(|((operator, _), (_, facts))| (*operator, *facts)))?;
        let mut steps = Vec::new();
        for &(operator, ref expression) in rest {
            let (operand, right) = ahead.take().map_or_else(|| self.term(expression, Some((operator, left))), Ok)?;
            steps.push(Step { operator, operand, ignores_case: left.ignores_case() || right.ignores_case() });
            let kind = result_of(text, &left, operator, &right)?;
            let entry = [left, right]
                .into_iter()
                .find(|side| side.kind == kind && kind != Kind::Flag && side.entry.is_some())
                .and_then(|side| side.entry);
            // A bracket that closes the operand is not part of it.
            left = Facts { text: &text[..Span::within(text, expression.text).end()], kind, is_list: false, entry };
        }
        Ok((Node::Chain(start.into(), steps), Facts { text, ..left }))
    }

    pub(super) fn facts_of(&self, text: &'a str, typed: &'a TypedEntry) -> Facts<'a> {
        Facts { text, kind: Kind::of_entry(self.master, typed), is_list: typed.entry.is_list(), entry: Some(typed) }
    }
}

fn check_is_condition<'a>(facts: &Facts<'a>) -> Result<(), RuleError<'a>> {
    let help = || "compare it with something, or ask whether an item is `given(…)`".to_owned();
    if facts.is_one(Kind::Flag) {
        Ok(())
    } else {
        Err(RuleError::new(facts.text, format!("{}, and no condition", facts.in_words()), help()))
    }
}

fn result_of<'a>(
    whole: &'a str,
    left: &Facts<'a>,
    operator: Operator,
    right: &Facts<'a>,
) -> Result<Kind, RuleError<'a>> {
    let (agree, are_single) = (left.kind.may_be(right.kind), !left.is_list && !right.is_list);
    let (kind, verb) = match operator {
        Operator::And | Operator::Or => {
            return check_is_condition(left).and(check_is_condition(right)).map(|()| Kind::Flag);
        }
        Operator::Equal | Operator::Unequal => {
            ((agree && left.is_list == right.is_list).then_some(Kind::Flag), "compared")
        }
        Operator::In | Operator::NotIn => (
            (agree && (right.is_list || are_single && right.kind.may_be(Kind::Text))).then_some(Kind::Flag),
            "joined by `in`",
        ),
        Operator::AtMost | Operator::AtLeast | Operator::Below | Operator::Above => {
            ((agree && are_single && left.kind != Kind::Flag).then_some(Kind::Flag), "put in order")
        }
        _ => (left.kind.computed(operator, right.kind).filter(|_| are_single), "computed with in this way"),
    };
    kind.ok_or_else(|| {
        let has = |kind| left.kind == kind || right.kind == kind;
        let help = match () {
            () if !are_single => Some("test for an element with `in`, or count the elements with `len(…)`"),
            () if has(Kind::Number) && (has(Kind::Duration) || has(Kind::Date)) => {
                Some("write a duration or a date in quotes: '30s', '2020-01-01'")
            }
            () if has(Kind::Text) => Some("an entry with no `type` is a `string`"),
            () => None,
        };
        RuleError::new(
            whole,
            format!("{} and {}, so they cannot be {verb}", left.in_words(), right.in_words()),
            help.map(str::to_owned),
        )
    })
}
