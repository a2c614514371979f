//! Answers that are valid only without quotes, such as PHP's `E_ALL & ~E_NOTICE`.

use inicheck_core::{Diagnostic, Document, Error, GLOBAL_SECTION, Value};

use super::Interview;
use super::question::SectionAndItem;

impl Interview {
    /// Whether the dialect would add quotes to an answer, although it reads all of `text` as one value without them.
    pub(super) fn can_be_unquoted(&self, value: &Value, text: &str) -> bool {
        let lines = format!("[s]\na={text}\n");
        let Ok(file) = Document::from_text("", &lines, self.master.read_options()) else { return false };
        *value == Value::from(text)
            && !file.rules().has_none
            && file.syntax().spell(value).is_ok_and(|spelling| spelling != text)
            && file.tree().problems.is_empty()
            && file.item_at(0).is_some_and(|item| lines.get(item.value_span()) == Some(text))
    }

    /// The quotes stay, unless the answer has fewer findings without them.
    pub(super) fn give_in_best_form(&mut self, name: SectionAndItem, value: Value) -> Result<Vec<Diagnostic>, Error> {
        let count = |outcome: &Result<Vec<Diagnostic>, Error>| outcome.as_ref().map_or(usize::MAX, Vec::len);
        let [quoted, unquoted] = [false, true].map(|form| self.clone().give_as(name.clone(), value.clone(), form));
        self.give_as(name, value, count(&unquoted) < count(&quoted))
    }

    /// The text of a config that has only these answers.
    pub(super) fn unquoted_lines(&self) -> String {
        let empty = Document::empty(self.master.read_options());
        let (mut text, mut sections) = (String::new(), String::new());
        let mut last = None;
        for (name @ (section, item), value) in &self.answers {
            let Some(Value::Text(value)) = value.as_ref().filter(|_| self.unquoted.contains(name)) else { continue };
            let line = [item.spelling(), empty.rules().separator, value, "\n"];
            if section.key() == GLOBAL_SECTION {
                text.extend(line);
                continue;
            } else if last.replace(section) != Some(section) {
                sections += &(empty.syntax().header(section.spelling()) + "\n");
            }
            sections.extend(line);
        }
        text + &sections
    }
}
