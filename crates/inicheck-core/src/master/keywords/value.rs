//! The value of a property, as it is read and as it is to be written.

use crate::text::parse_bool;
use crate::word::Word;

/// A value that has the form of its row.
pub struct PropertyValue {
    /// One, unless the value is a list or empty.
    pub words: Vec<Word>,
    pub is_list: bool,
}

impl PropertyValue {
    pub fn word(mut self) -> Option<Word> {
        self.words.pop()
    }

    pub fn text(self) -> String {
        self.word().map(|word| word.text.into_string()).unwrap_or_default()
    }

    pub fn flag(&self) -> Option<bool> {
        parse_bool(self.only()?)
    }

    pub fn is_true(&self) -> bool {
        self.flag() == Some(true)
    }

    pub fn count(&self) -> Option<usize> {
        self.only()?.parse().ok()
    }

    pub fn choice<T>(&self, choices: impl IntoIterator<Item = (&'static str, T)>) -> Option<T> {
        let text = self.only()?;
        choices.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|(_, choice)| choice)
    }

    fn only(&self) -> Option<&str> {
        if let [word] = &self.words[..] { Some(&word.text) } else { None }
    }
}

pub(super) fn word(word: &Word) -> Option<PropertyValue> {
    Some(PropertyValue { words: vec![word.clone()], is_list: false })
}

pub(super) fn plain(value: impl ToString) -> Option<PropertyValue> {
    word(&Word::new(&value.to_string()))
}

pub(super) fn if_true(flag: bool) -> Option<PropertyValue> {
    plain(flag.then_some(true)?)
}

/// Text for people. White space at the end of a line, or around the whole, means nothing in it.
pub(super) fn text(text: &str) -> Option<PropertyValue> {
    let lines = Vec::from_iter(text.trim().lines().map(str::trim_end));
    plain(Some(lines.join("\n")).filter(|text| !text.is_empty())?)
}

pub(super) fn list(words: &[Word], has_brackets: bool) -> Option<PropertyValue> {
    let is_list = has_brackets || words.len() > 1;
    (is_list || !words.is_empty()).then(|| PropertyValue { words: words.to_vec(), is_list })
}

pub(super) fn bracketed(value: PropertyValue) -> PropertyValue {
    PropertyValue { is_list: true, ..value }
}

pub(super) fn chosen<T: PartialEq>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
    chosen: T,
) -> Option<PropertyValue> {
    plain(choices.into_iter().find(|(_, choice)| *choice == chosen)?.0)
}
