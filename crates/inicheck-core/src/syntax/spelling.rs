//! Values as they must be written.

use std::borrow::Cow;

use super::rules::Rules;
use crate::value::Value;

/// The text of one element of a value.
pub(super) fn text_of<'v>(element: &'v Value, rules: &Rules) -> Result<Cow<'v, str>, &'static str> {
    Ok(match element {
        Value::Text(text) => text.into(),
        Value::Secret(secret) => secret.expose().into(),
        Value::Path(path) => path.to_str().ok_or("it is a path that is not Unicode")?.into(),
        Value::Bool(flag) => rules.bools.spell(*flag).into(),
        Value::List(_) => return Err("it is a list within a list"),
        Value::None if !rules.has_none => return Err("this dialect has no way to write None"),
        plain => plain.to_string().into(),
    })
}

/// For a dialect in which each element is written on its own, by `spell_text`, with commas between them.
pub(crate) fn spell_by_elements(
    rules: &Rules,
    value: &Value,
    spell_text: impl Fn(&str) -> Result<Cow<'_, str>, &'static str>,
) -> Result<String, &'static str> {
    let spell = |element: &Value| match (element, text_of(element, rules)?) {
        (Value::Text(_) | Value::Secret(_) | Value::Path(_), text) => spell_text(&text).map(Into::into),
        (_, plain) => Ok(plain.into_owned()),
    };
    match value.elements() {
        [] if rules.has_none => Ok(Value::None.to_string()),
        elements => Ok(elements.iter().map(spell).collect::<Result<Vec<String>, _>>()?.join(", ")),
    }
}
