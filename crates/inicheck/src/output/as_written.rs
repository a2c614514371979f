//! Values for people, who know `1G` from their file and would not recognize `1073741824`.

use std::borrow::Cow;

use inicheck_core::Value;
use inicheck_core::internal::Secrecy;

use super::table::cell;
use crate::resolve::item::Item;
use crate::resolve::state::Source;

impl Item<'_> {
    /// Its value as the file, the recipe or the master writes it, such as `1G` or `yes`. Passwords are masked.
    pub fn shown_text(&self) -> String {
        let document = self.config.document();
        let text = match &self.slot().source {
            Source::File(raw) if !raw.is_continued() => document.tree().value_span(raw).of(document.text()).into(),
            Source::Program(_) => Cow::Borrowed(""),
            _ if self.entry().is_none() => Cow::Borrowed(""),
            _ => Cow::Owned(self.elements().text_of(None).into_owned()),
        };
        if self.can_show(&text, self.value()) { text.into_owned() } else { cell(&self.shown_value()) }
    }

    /// The same for its default, if [`shown_default`](Self::shown_default) has one.
    pub fn shown_default_text(&self) -> Option<String> {
        let (shown, typed) = (self.shown_default()?, self.typed_entry()?);
        let words = self.program_default().filter(|_| typed.spec.default.is_empty()).unwrap_or(&typed.spec.default);
        let text = Vec::from_iter(words.iter().map(|word| word.text.as_str())).join(", ");
        Some(if self.can_show(&text, &self.default_value()?) { text } else { cell(&shown) })
    }

    /// Whether a text says something about its value, and neither of the two contains a password.
    fn can_show(&self, text: &str, value: &Value) -> bool {
        let says_nothing = text.is_empty() || text.trim() != text || value.is_none();
        !says_nothing
            && !value.elements().iter().any(|element| matches!(element, Value::Secret(_)))
            && matches!(self.masked(Cow::Borrowed(value), Secrecy::Likely), Cow::Borrowed(_))
            && self.config.inputs().mask().value(text) == text
    }
}
