//! Values as they must be written.

use std::borrow::Cow;

use super::Syntax;
use super::rules::{Rules, ScanOptions};
use super::tree::RawValue;
use crate::diagnostic::code::Severity;
use crate::value::Value;

/// The text of one element of a value.
fn text_of<'v>(element: &'v Value, rules: &Rules) -> Result<Cow<'v, str>, &'static str> {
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

/// The first of a dialect's spellings that its own scan reads back the same, and with nothing to say if there is one.
pub(super) fn spell_by_trial(syntax: &(impl Syntax + ?Sized), value: &Value) -> Result<String, &'static str> {
    let texts: Vec<_> =
        value.elements().iter().map(|element| text_of(element, syntax.rules())).collect::<Result<_, _>>()?;
    let (texts, is_list) = (Vec::from_iter(texts.iter().map(|text| &**text)), matches!(value, Value::List(_)));
    let mut spellings = if is_list { syntax.list_spellings(&texts) } else { syntax.spellings(texts[0]) };
    // Whether it reads back, and then whether it does so in silence.
    let try_out = |spelling: &String| {
        // WireGuard keeps the spaces of this item, and the last line shows whether the value runs on.
        let text = &format!("[Interface]\nPostUp={spelling}\nMTU=1\n");
        let tree = &syntax.scan(text, ScanOptions::USUAL).ok().filter(|_| !spelling.contains(['\n', '\r', '\0']))?;
        let [item, _] = tree.items[..] else { return None };
        let read = RawValue { text, tree, item, has_inline_comments: true };
        let is_same = if is_list { syntax.list(read) == texts } else { syntax.whole_text(read) == texts[0] };
        let is_refused = tree.problems.iter().any(|problem| problem.severity() == Severity::Error);
        (is_same && !is_refused && !item.is_bare())
            .then(|| tree.problems.is_empty() && read.ambiguity().is_none() && !read.is_opaque())
    };
    let trials: Vec<Option<bool>> = spellings.iter().map(try_out).collect();
    let best = trials.iter().position(|trial| *trial == Some(true)).or_else(|| trials.iter().position(Option::is_some));
    best.map(|best| spellings.swap_remove(best))
        .ok_or("this dialect has no way to write it so that it reads back the same")
}
