//! What the compiler knows of an expression.

use inicheck_core::master::Operator;
use inicheck_core::wording::shown;

use super::kind::Kind;
use crate::schema::typed_entry::TypedEntry;

/// What is known of an expression before it has a value.
#[derive(Clone, Copy)]
pub(super) struct Facts<'a> {
    pub text: &'a str,
    /// Of a list, that of its elements.
    pub kind: Kind,
    pub is_list: bool,
    /// The entry of the item that it is, or is computed from.
    pub entry: Option<&'a TypedEntry>,
}

/// The other side of the operator at which an expression stands.
pub(super) type OtherSide<'a> = Option<(Operator, Facts<'a>)>;

impl Facts<'_> {
    pub fn in_words(&self) -> String {
        format!("{} is {}", shown(self.text), if self.is_list { "a list" } else { self.kind.noun() })
    }

    pub fn is_one(&self, kind: Kind) -> bool {
        !self.is_list && self.kind.may_be(kind)
    }

    /// A `string` of format 1 has lost its case, and an option may be written in any.
    pub fn ignores_case(&self) -> bool {
        self.entry.is_some_and(|TypedEntry { entry, traits, .. }| {
            let is_lower_case = matches!(entry.type_name(), "string" | "str") && !traits.keeps_commas;
            (entry.options().len() > 0 || is_lower_case) && !entry.is_secret()
        })
    }
}
