//! The values that rules compute with.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use chrono::{NaiveDateTime, TimeDelta};
use foldhash::HashSet;
use inicheck_core::Value;
use inicheck_core::master::Operator;

use super::cast::literal;

/// Floats that differ by less than this part are equal, so that `0.1 + 0.2 == 0.3`.
const TOLERANCE: f64 = 1e-12;

#[derive(Clone)]
pub(crate) enum Operand {
    Flag(bool),
    Int(i64),
    Float(f64),
    Text(String),
    Date(NaiveDateTime),
    Duration(TimeDelta),
    List(Arc<List>),
}

/// A long list may be asked for its elements once for each section, so it keeps an index.
pub(crate) struct List {
    elements: Vec<Operand>,
    /// With case, and without.
    keys: [OnceLock<HashSet<String>>; 2],
    /// In order, since a float equals those that are near it.
    numbers: OnceLock<Vec<(f64, usize)>>,
}

impl List {
    fn contains(&self, sought: &Operand, ignores_case: bool) -> bool {
        const FEW: usize = 16;
        if self.elements.len() <= FEW || matches!(sought, Operand::List(_)) {
            return self.elements.iter().any(|element| sought.equals(element, ignores_case));
        }
        let keys = || self.elements.iter().filter_map(|element| element.key(ignores_case)).collect();
        let has_key = |key| self.keys[usize::from(ignores_case)].get_or_init(keys).contains(&key);
        let is_equal = |(_, position): &(f64, usize)| sought.equals(&self.elements[*position], ignores_case);
        sought.key(ignores_case).is_some_and(has_key)
            || sought.number().is_ok_and(|number| self.neighbours(number).iter().any(is_equal))
    }

    /// The nearest numbers below and above, with their positions.
    fn neighbours(&self, number: f64) -> &[(f64, usize)] {
        let numbers = self.numbers.get_or_init(|| {
            let numbers = self.elements.iter().zip(0..).filter_map(|(element, at)| Some((element.number().ok()?, at)));
            let mut numbers = Vec::from_iter(numbers.filter(|(number, _)| !number.is_nan()));
            numbers.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            numbers
        });
        let above = numbers.partition_point(|(other, _)| *other < number);
        &numbers[above.saturating_sub(1)..numbers.len().min(above + 1)]
    }
}

/// Why an expression has no value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NoValue {
    /// A value is None, is wrong, or is of another of its item's types.
    Unknown,
    Overflow,
    DivisionByZero,
}

impl Operand {
    pub fn of(value: &Value) -> Result<Self, NoValue> {
        Ok(match value {
            Value::Bool(flag) => Operand::Flag(*flag),
            Value::Int(number) => Operand::Int(*number),
            Value::Float(number) => Operand::Float(*number),
            Value::BigInt(digits) => Operand::Float(digits.parse().or(Err(NoValue::Overflow))?),
            Value::Text(_) | Value::Secret(_) | Value::Path(_) => Operand::Text(literal(value).0.into()),
            Value::DateTime(moment) => Operand::Date(*moment),
            Value::Duration(length) => Operand::Duration(TimeDelta::from_std(*length).or(Err(NoValue::Overflow))?),
            Value::List(elements) => Operand::list(elements.iter().map(Operand::of).collect::<Result<_, _>>()?),
            _ => return Err(NoValue::Unknown),
        })
    }

    pub fn list(elements: Vec<Operand>) -> Self {
        Operand::List(Arc::new(List { elements, keys: Default::default(), numbers: OnceLock::new() }))
    }

    pub fn flag(&self) -> Result<bool, NoValue> {
        if let Operand::Flag(flag) = self { Ok(*flag) } else { Err(NoValue::Unknown) }
    }

    pub fn elements(&self) -> &[Operand] {
        if let Operand::List(list) = self { &list.elements } else { std::slice::from_ref(self) }
    }

    /// Any operator but `and` and `or`, which need not look at their right side.
    pub fn apply(&self, operator: Operator, other: &Operand, ignores_case: bool) -> Result<Operand, NoValue> {
        let is = |wanted: fn(Ordering) -> bool| Ok(self.order(other)?.is_some_and(wanted));
        Ok(Operand::Flag(match operator {
            Operator::Equal => self.equals(other, ignores_case),
            Operator::Unequal => !self.equals(other, ignores_case),
            Operator::AtMost => is(Ordering::is_le)?,
            Operator::AtLeast => is(Ordering::is_ge)?,
            Operator::Below => is(Ordering::is_lt)?,
            Operator::Above => is(Ordering::is_gt)?,
            Operator::In => self.is_in(other, ignores_case),
            Operator::NotIn => !self.is_in(other, ignores_case),
            _ => return self.compute(operator, other),
        }))
    }

    fn number(&self) -> Result<f64, NoValue> {
        match *self {
            Operand::Int(number) => Ok(number as f64),
            Operand::Float(number) => Ok(number),
            _ => Err(NoValue::Unknown),
        }
    }

    /// `None` for NaN.
    fn order(&self, other: &Operand) -> Result<Option<Ordering>, NoValue> {
        Ok(match (self, other) {
            (Operand::Int(a), Operand::Int(b)) => a.partial_cmp(b),
            (Operand::Text(a), Operand::Text(b)) => a.partial_cmp(b),
            (Operand::Date(a), Operand::Date(b)) => a.partial_cmp(b),
            (Operand::Duration(a), Operand::Duration(b)) => a.partial_cmp(b),
            _ => {
                let (a, b) = (self.number()?, other.number()?);
                if (a - b).abs() < TOLERANCE * a.abs().min(b.abs()) { Some(Ordering::Equal) } else { a.partial_cmp(&b) }
            }
        })
    }

    fn equals(&self, other: &Operand, ignores_case: bool) -> bool {
        match (self, other) {
            (Operand::Flag(a), Operand::Flag(b)) => a == b,
            (Operand::Text(a), Operand::Text(b)) if ignores_case => a.to_lowercase() == b.to_lowercase(),
            (Operand::List(a), Operand::List(b)) => {
                let (a, b) = (&a.elements, &b.elements);
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b, ignores_case))
            }
            _ => self.order(other) == Ok(Some(Ordering::Equal)),
        }
    }

    /// A text is in one that holds it, and a list in one that has all of its elements.
    fn is_in(&self, other: &Operand, ignores_case: bool) -> bool {
        match (self, other) {
            (Operand::Text(part), Operand::Text(whole)) if ignores_case => {
                whole.to_lowercase().contains(&part.to_lowercase())
            }
            (Operand::Text(part), Operand::Text(whole)) => whole.contains(part),
            (_, Operand::List(all)) => self.elements().iter().all(|own| all.contains(own, ignores_case)),
            _ => self.elements().iter().all(|own| own.equals(other, ignores_case)),
        }
    }

    /// The same for values that are equal. A float and a list have none.
    pub fn key(&self, ignores_case: bool) -> Option<String> {
        Some(match self {
            Operand::Text(text) if ignores_case => format!("'{}", text.to_lowercase()),
            Operand::Text(text) => format!("'{text}"),
            Operand::Flag(flag) => flag.to_string(),
            Operand::Int(number) => number.to_string(),
            Operand::Date(moment) => moment.to_string(),
            Operand::Duration(length) => length.to_string(),
            Operand::Float(_) | Operand::List(_) => return None,
        })
    }

    fn compute(&self, operator: Operator, other: &Operand) -> Result<Operand, NoValue> {
        use Operand::{Date, Duration, Float, Int};
        use Operator::{Divided, Minus, Modulo, Plus, Times};
        let is_zero = other.number() == Ok(0.0) || matches!(other, Duration(length) if length.is_zero());
        if is_zero && matches!(operator, Divided | Modulo) {
            return Err(NoValue::DivisionByZero);
        }
        let result = match (self, operator, other) {
            (Int(a), Plus, Int(b)) => a.checked_add(*b).map(Int),
            (Int(a), Minus, Int(b)) => a.checked_sub(*b).map(Int),
            (Int(a), Times, Int(b)) => a.checked_mul(*b).map(Int),
            (Int(a), Modulo, Int(b)) => a.checked_rem_euclid(*b).map(Int),
            (Date(a), Minus, Date(b)) => Some(Duration(*a - *b)),
            (Date(moment), Plus, Duration(length)) | (Duration(length), Plus, Date(moment)) => {
                moment.checked_add_signed(*length).map(Date)
            }
            (Date(moment), Minus, Duration(length)) => moment.checked_sub_signed(*length).map(Date),
            (Duration(a), Plus, Duration(b)) => a.checked_add(b).map(Duration),
            (Duration(a), Minus, Duration(b)) => a.checked_sub(b).map(Duration),
            (Duration(a), Modulo, Duration(b)) => of_nanoseconds(nanoseconds(a).rem_euclid(nanoseconds(b))),
            (Duration(a), Divided, Duration(b)) => Some(Float(nanoseconds(a) as f64 / nanoseconds(b) as f64)),
            (Duration(length), Times, Int(factor)) | (Int(factor), Times, Duration(length)) => {
                nanoseconds(length).checked_mul((*factor).into()).and_then(of_nanoseconds)
            }
            (Duration(length), Times, factor) | (factor, Times, Duration(length)) => scaled(length, factor.number()?),
            (Duration(length), Divided, divisor) => scaled(length, divisor.number()?.recip()),
            _ => with_floats(self.number()?, operator, other.number()?).map(Float),
        };
        result.ok_or(NoValue::Overflow)
    }
}

fn with_floats(a: f64, operator: Operator, b: f64) -> Option<f64> {
    let is_noise = |difference: f64| difference.abs() < TOLERANCE * a.abs();
    let result = match operator {
        Operator::Plus => Some(a + b).filter(|sum| !is_noise(*sum)).unwrap_or(0.0),
        Operator::Minus => Some(a - b).filter(|difference| !is_noise(*difference)).unwrap_or(0.0),
        Operator::Times => a * b,
        Operator::Divided => a / b,
        _ => Some(a.rem_euclid(b)).filter(|rest| !is_noise(*rest) && !is_noise(b.abs() - rest)).unwrap_or(0.0),
    };
    (result.is_finite() || !a.is_finite() || !b.is_finite()).then_some(result)
}

const NANOSECONDS: i128 = 1_000_000_000;

fn nanoseconds(length: &TimeDelta) -> i128 {
    i128::from(length.num_seconds()) * NANOSECONDS + i128::from(length.subsec_nanos())
}

fn of_nanoseconds(all: i128) -> Option<Operand> {
    TimeDelta::new(all.div_euclid(NANOSECONDS).try_into().ok()?, all.rem_euclid(NANOSECONDS) as u32)
        .map(Operand::Duration)
}

fn scaled(length: &TimeDelta, factor: f64) -> Option<Operand> {
    of_nanoseconds(Some(nanoseconds(length) as f64 * factor).filter(|all| all.is_finite())?.round() as i128)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_has_what_a_search_finds() {
        use Operand::{Flag, Float, Int, Text};
        let some = [Int(3), Int(i64::MAX), Float(0.1 + 0.2), Float(4.0), Float(f64::NAN), Text("É".into()), Flag(true)];
        let others =
            [Float(3.0), Int(i64::MAX - 1), Float(0.3), Int(4), Float(0.31), Text("é".into()), Text("3".into())];
        let all = Operand::list((100..120).map(Int).chain(some.clone()).collect());
        for (sought, ignores_case) in some.iter().chain(&others).flat_map(|sought| [(sought, true), (sought, false)]) {
            let is_there = all.elements().iter().any(|element| sought.equals(element, ignores_case));
            assert_eq!(
                sought.is_in(&all, ignores_case),
                is_there,
                "{:?} {:?}",
                sought.key(false),
                sought.number().ok()
            );
        }
    }
}
