//! The tree of types and rules that judges one piece of text.

use std::sync::Arc;

use compact_str::CompactString;
use inicheck_checkers::internal::Grammar;
use inicheck_checkers::{Checker, Context, Decoder, Problem, Shape};
use inicheck_core::master::spec::Predicate;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Severity, Value};

use super::narrowing::Narrowing;

pub(crate) enum TypeRule {
    Type(CompactString, Arc<dyn Checker>),
    Narrow(Arc<TypeRule>, Box<Narrowing>),
    /// The type, what the closure expects, and the closure.
    Test(Arc<TypeRule>, String, Predicate<Value>),
    /// The type, and the rule that must not hold.
    Not(Arc<TypeRule>, Arc<TypeRule>),
    /// The first gives the value.
    All(Vec<Arc<TypeRule>>),
    Any(Vec<Arc<TypeRule>>),
}

#[derive(Default)]
pub(crate) struct Verdict<'r> {
    /// `None` if the text could not be cast.
    pub value: Option<Value>,
    pub problem: Option<Problem>,
    /// The type that cast the value, if it has more to check.
    pub checker: Option<&'r Arc<dyn Checker>>,
}

impl Verdict<'_> {
    #[inline]
    pub fn passes(&self) -> bool {
        self.value.is_some() && self.problem.as_ref().is_none_or(|problem| problem.parts().severity < Severity::Error)
    }

    pub fn failed(self, problem: Problem) -> Self {
        Verdict { problem: Some(problem), checker: None, ..self }
    }
}

/// What the types of a rule say about reading its text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    pub is_number: bool,
    pub is_flag: bool,
    pub is_text: bool,
    pub keeps_commas: bool,
    /// In format 1, `a,` is a list of one, and so the text `a`.
    pub keeps_outer_commas: bool,
    pub is_secret: bool,
    pub allows_none: bool,
    /// The word `none` is an option, and not the lack of a value.
    pub has_none_option: bool,
    pub needs_context: bool,
    pub outlasts_empty_lines: bool,
    /// That of the first type that has one.
    pub decoder: Option<Decoder>,
}

impl TypeRule {
    #[inline]
    pub fn judge(&self, text: &str, context: &Context<'_>) -> Verdict<'_> {
        let TypeRule::Type(_, checker) = self else { return self.judge_parts(text, context) };
        let (value, problem) = match checker.cast(text, context) {
            Ok(value) => (Some(value), None),
            Err(mut problem) => (problem.parts_mut().value.take(), Some(problem)),
        };
        Verdict { value, problem, checker: Some(checker).filter(|checker| !checker.only_casts()) }
    }

    fn judge_parts(&self, text: &str, context: &Context<'_>) -> Verdict<'_> {
        match self {
            TypeRule::Type(..) => self.judge(text, context),
            TypeRule::Narrow(base, narrowing) => {
                let (verdict, cast) = (base.judge(text, context), |option: &str| base.judge(option, context).value);
                let mut verdict = match narrowing.problem((text, verdict.value.as_ref()), verdict.passes(), &cast) {
                    Some(problem) => verdict.failed(problem),
                    None => verdict,
                };
                if let Some(Value::Text(value)) = verdict.value.as_mut().filter(|_| narrowing.respells)
                    && let Some(option) = narrowing.option(text)
                {
                    option.clone_into(value);
                }
                if let Some((expected, problem)) = narrowing.expected.as_ref().zip(verdict.problem.as_mut())
                    && problem.parts().grammar == Grammar::Expectation
                    && problem.parts().code != Code::OutOfRange
                {
                    problem.parts_mut().text = expected.clone().into();
                }
                verdict
            }
            TypeRule::Test(base, expected, holds) => match base.judge(text, context) {
                verdict if verdict.passes() && !verdict.value.as_ref().is_some_and(|value| holds(value)) => {
                    verdict.failed(Problem::expected(expected.clone()).code(Code::Rule))
                }
                verdict => verdict,
            },
            TypeRule::Not(base, negated) => match base.judge(text, context) {
                verdict if verdict.passes() && negated.judge(text, context).passes() => {
                    verdict.failed(Problem::expected(self.describe()).code(Code::Rule))
                }
                verdict => verdict,
            },
            TypeRule::All(rules) => {
                let mut verdicts = rules.iter().map(|rule| rule.judge(text, context));
                let first = verdicts.next().unwrap_or_default();
                match first.passes().then(|| verdicts.find(|verdict| !verdict.passes())?.problem).flatten() {
                    Some(problem) => first.failed(problem),
                    None => first,
                }
            }
            TypeRule::Any(rules) => {
                let mut failures = Vec::new();
                for rule in rules {
                    match rule.judge(text, context) {
                        verdict if verdict.passes() => return verdict,
                        verdict => failures.push(verdict),
                    }
                }
                self.join_failures(failures)
            }
        }
    }

    /// Only a type that stands alone is asked.
    pub fn judge_unevaluated(&self, text: &str) -> Result<(), Problem> {
        match self {
            TypeRule::Type(_, checker) => checker.judge_unevaluated(text),
            TypeRule::Narrow(base, _) => base.judge_unevaluated(text),
            _ => Ok(()),
        }
    }

    /// If the text is of just one of the types, that one's complaint is the one to fix.
    fn join_failures<'r>(&self, mut failures: Vec<Verdict<'r>>) -> Verdict<'r> {
        if failures.iter().any(|failure| failure.value.is_some()) {
            failures.retain(|failure| failure.value.is_some());
        }
        let parts: Vec<_> = failures.iter().filter_map(|failure| Some(failure.problem.as_ref()?.parts())).collect();
        let [first, _, ..] = parts[..] else { return failures.pop().unwrap_or_default() };
        let expectations: Option<Vec<&str>> =
            parts.iter().map(|part| (part.grammar == Grammar::Expectation).then_some(&*part.text)).collect();
        let expected = expectations.map_or_else(|| self.describe(), |texts| texts.join(", or "));
        let is_one_kind = parts.iter().all(|part| part.code == first.code);
        let code = if is_one_kind {
            first.code
        } else if failures[0].value.is_some() {
            Code::Rule
        } else {
            Code::InvalidType
        };
        let problem = Problem::expected(expected).code(code).help_if(first.help.clone());
        failures.swap_remove(0).failed(problem)
    }

    /// What the rule expects, to follow "must be".
    pub fn describe(&self) -> String {
        let joined =
            |rules: &[Arc<TypeRule>], joint| rules.iter().map(|rule| rule.describe()).collect::<Vec<_>>().join(joint);
        match self {
            TypeRule::Type(name, _) => format!("of the type {}", shown(name)),
            TypeRule::Narrow(_, narrowing) => narrowing.describe(),
            TypeRule::Test(_, expected, _) => expected.clone(),
            TypeRule::Not(_, negated) => format!("anything but {}", negated.describe()),
            TypeRule::All(rules) => joined(rules, " and "),
            TypeRule::Any(rules) => joined(rules, ", or "),
        }
    }

    /// Whether `test` holds for any rule that a value can come from.
    pub fn any_source(&self, test: &mut dyn FnMut(&TypeRule) -> bool) -> bool {
        test(self)
            || match self {
                TypeRule::Type(..) => false,
                TypeRule::Narrow(base, _) | TypeRule::Test(base, ..) | TypeRule::Not(base, _) => base.any_source(test),
                TypeRule::All(rules) | TypeRule::Any(rules) => rules.iter().any(|rule| rule.any_source(test)),
            }
    }

    /// Whether a value can be of one of the types with these names.
    pub fn has_type(&self, names: &[&str]) -> bool {
        self.any_source(&mut |rule| matches!(rule, TypeRule::Type(name, _) if names.contains(&name.as_str())))
    }

    /// Whether `text` is a whole number, bool, date or option, after which a mark can only start a comment.
    pub fn is_whole(&self, text: &str, context: &Context<'_>) -> bool {
        self.any_source(&mut |rule| match rule {
            TypeRule::Type(_, checker) => {
                matches!(checker.shape(), Shape::Number | Shape::Flag) && rule.judge(text, context).value.is_some()
            }
            TypeRule::Narrow(_, narrowing) => narrowing.has_option(text),
            _ => false,
        })
    }

    pub fn traits(&self) -> Traits {
        let mut traits = Traits::default();
        self.any_source(&mut |rule| {
            if let TypeRule::Type(_, checker) = rule {
                let shape = checker.shape();
                traits.is_number |= shape == Shape::Number;
                traits.is_flag |= shape == Shape::Flag;
                traits.is_text |= matches!(shape, Shape::Word | Shape::Verbatim);
                traits.keeps_commas |= shape == Shape::Verbatim;
                traits.is_secret |= checker.is_secret();
                traits.allows_none |= checker.allows_none();
                traits.outlasts_empty_lines |= !checker.can_be_reset();
                traits.decoder = traits.decoder.or(checker.decoder());
                traits.needs_context |= !checker.ignores_context();
            }
            traits.has_none_option |= matches!(rule, TypeRule::Narrow(_, narrowing) if narrowing.has_none_option);
            false
        });
        traits
    }
}
