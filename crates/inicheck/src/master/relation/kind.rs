//! The types of a rule's expressions, and which operators take them.

use inicheck_core::master::Operator;

use crate::schema::Schema;
use crate::schema::operand::Operand;
use crate::schema::type_rule::TypeRule;
use crate::schema::typed_entry::TypedEntry;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Flag,
    Number,
    Text,
    Date,
    Duration,
    /// A custom type, or one of several. It is known only once there is a value.
    Unknown,
}

impl Kind {
    pub fn of_entry(master: &Schema, typed: &TypedEntry) -> Kind {
        let mut kinds = Vec::new();
        typed.rule.any_source(&mut |rule| {
            if let TypeRule::Type(name, _) = rule {
                kinds.push(match name.as_str() {
                    _ if master.sources.options.registry.is_custom(name) => Kind::Unknown,
                    "bool" => Kind::Flag,
                    "int" | "bigint" | "float" | "size" | "port" | "octal" => Kind::Number,
                    "date" | "datetime" | "datetimeorderedpair" => Kind::Date,
                    "duration" => Kind::Duration,
                    "rawstring" if !master.stand_ins.is_empty() && typed.entry.type_name() != "rawstring" => {
                        Kind::Unknown
                    }
                    _ => Kind::Text,
                });
            }
            false
        });
        Kind::shared(kinds)
    }

    pub fn of_operand(operand: &Operand) -> Kind {
        match operand {
            Operand::Flag(_) => Kind::Flag,
            Operand::Int(_) | Operand::Float(_) => Kind::Number,
            Operand::Text(_) => Kind::Text,
            Operand::Date(_) => Kind::Date,
            Operand::Duration(_) => Kind::Duration,
            Operand::List(_) => Kind::Unknown,
        }
    }

    pub fn shared(kinds: impl IntoIterator<Item = Kind>) -> Kind {
        kinds.into_iter().reduce(|a, b| if a == b { a } else { Kind::Unknown }).unwrap_or(Kind::Unknown)
    }

    pub fn may_be(self, other: Kind) -> bool {
        self == other || self == Kind::Unknown || other == Kind::Unknown
    }

    /// The kind of the result of `+ - * / %`, if the operator takes these two.
    pub fn computed(self, operator: Operator, other: Kind) -> Option<Kind> {
        use Kind::{Date, Duration, Flag, Number, Text, Unknown};
        use Operator::{Divided, Minus, Modulo, Plus, Times};
        match (self, operator, other) {
            (Flag | Text, ..) | (.., Flag | Text) => None,
            (Unknown, ..) | (.., Unknown) => Some(Unknown),
            (Number, _, Number) | (Duration, Divided, Duration) => Some(Number),
            (Date, Plus | Minus, Duration) | (Duration, Plus, Date) => Some(Date),
            (Date, Minus, Date)
            | (Duration, Plus | Minus | Modulo, Duration)
            | (Duration, Times | Divided, Number)
            | (Number, Times, Duration) => Some(Duration),
            _ => None,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Kind::Flag => "true or false",
            Kind::Number => "a number",
            Kind::Text => "text",
            Kind::Date => "a date",
            Kind::Duration => "a duration",
            Kind::Unknown => "a value",
        }
    }
}
