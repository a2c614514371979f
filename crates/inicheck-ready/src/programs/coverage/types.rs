//! What coverage.py does to a value after configparser has read it.

use std::borrow::Cow;

use inicheck::Registry;

use crate::decoded::register_decoded;

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "coverage_bool", "bool", unless_from_environment);
    register_decoded(registry, "coverage_float", "float", unless_from_environment);
    register_decoded(registry, "coverage_int", "int", unless_from_environment);
    register_decoded(registry, "coverage_text", "rawstring", unless_from_environment);
}

/// coverage.py fills in `$NAME` and `${NAME}`, and `$$` is a dollar sign.
fn unless_from_environment(text: &str) -> Option<Cow<'_, str>> {
    let starts_name = |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '{');
    let has_variable = text.split("$$").any(|part| part.split('$').skip(1).any(starts_name));
    (!has_variable).then_some(text.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_dollar_signs_are_no_variable() {
        let is_variable = |text| unless_from_environment(text).is_none();
        assert!(["$A", "x${A-1}", "$$$a"].into_iter().all(is_variable));
        assert!(!["$$A", "a$", "$ a"].into_iter().any(is_variable));
    }
}
