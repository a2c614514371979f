//! How a file is written, for text that a person or a program is about to add to it.

use super::Document;
use super::editor::Editor;
use super::style::separator_for;
use super::view::ItemRef;
use crate::place::lines::{line_end, line_start, next_line_start};
use crate::text::{is_none, trim};

/// So many items are looked at to tell a habit of the file.
const SAMPLE: usize = 1000;

/// The style of a [`Document`] at one place. The dialect decides it. Where the dialect leaves a choice, the existing
/// lines of the file decide.
///
/// # Example
///
/// ```
/// # use inicheck_core::Document;
/// let document = Document::parse("[run]\nquiet:   Yes\nthreads: 4\n")?;
/// let style = document.style_at(document.text().len());
/// assert_eq!([style.item("log"), style.flag(false)].concat(), "log:     No");
/// # Ok::<(), inicheck_core::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Style<'a> {
    document: &'a Document,
    /// The nearest item above that has a value.
    neighbour: Option<ItemRef<'a>>,
    /// What joins the words of a name, if the dialect leaves that open and the file has a habit.
    joint: Option<&'static str>,
}

impl Document {
    /// The style of the items above `offset`.
    pub fn style_at(&self, offset: usize) -> Style<'_> {
        let count = self.tree.items.partition_point(|item| item.name.start() < offset);
        let mut above = (0..count).rev().take(SAMPLE).filter_map(|position| self.item_at(position));
        let neighbour = above.find(|item| !item.raw().value.is_empty());
        let with = |joint| self.sample().filter(|item| item.name().contains(joint)).count();
        let joint = self.naming().folds_dashes().then(|| (with('-'), with('_')));
        let joint =
            joint.filter(|(dashes, lows)| dashes != lows).map(|(dashes, lows)| if dashes > lows { "-" } else { "_" });
        Style { document: self, neighbour, joint }
    }

    fn sample(&self) -> impl Iterator<Item = ItemRef<'_>> {
        (0..SAMPLE).map_while(|position| self.item_at(position))
    }
}

impl<'a> Style<'a> {
    /// The line ending.
    pub fn newline(&self) -> &'a str {
        let text = self.document.text();
        Some(&text[line_end(text, 0)..next_line_start(text, 0)]).filter(|end| !end.is_empty()).unwrap_or("\n")
    }

    /// The indentation before the name of an item.
    pub fn indent(&self) -> &'a str {
        let (text, name) = (self.document.text(), self.neighbour.map_or(0, |item| item.name_span().start));
        Some(&text[line_start(text, name)..name]).filter(|before| trim(before).is_empty()).unwrap_or("")
    }

    /// The mark that starts a comment line.
    pub fn comment_mark(&self) -> char {
        let marks = self.document.rules().comment_marks;
        let mut starts = self.document.text().lines().take(SAMPLE).filter_map(|line| trim(line).chars().next());
        starts.find(|start| marks.contains(start)).unwrap_or(marks[0])
    }

    /// The header of a section.
    pub fn header(&self, section: &str) -> String {
        self.document.syntax().header(section)
    }

    /// The name of an item.
    pub fn name(&self, item: &str) -> String {
        self.joint.map_or_else(|| item.to_owned(), |joint| item.replace(['-', '_'], joint))
    }

    /// The name of an item, with everything between the name and the value.
    pub fn item(&self, item: &str) -> String {
        let name = self.name(item);
        let separator = self.neighbour.and_then(|model| separator_for(&name, model));
        name + separator.as_deref().unwrap_or_else(|| Editor::new(self.document).separator_like(None))
    }

    /// A value, or one element of a list, with the quotes and escapes that it needs. `None` if it cannot be written on a line.
    pub fn value(&self, text: &str) -> Option<String> {
        // These words mean what they say only without quotes.
        let is_word = is_none(text) || self.document.rules().bools.parse(text).is_some();
        let spelled = if is_word { Ok(text.to_owned()) } else { self.document.syntax().spell_literally(&text.into()) };
        spelled.ok().filter(|spelled| !spelled.contains('\n'))
    }

    /// A bool, in the same words and case as the first bool of the file.
    pub fn flag(&self, flag: bool) -> String {
        const PAIRS: [[&str; 2]; 3] = [["false", "true"], ["no", "yes"], ["off", "on"]];
        let bools = &self.document.rules().bools;
        let like = |item: ItemRef<'_>| {
            let model = item.lines().next()?;
            let word =
                PAIRS.iter().find(|pair| pair.iter().any(|word| word.eq_ignore_ascii_case(model)))?[usize::from(flag)];
            let capitals = model.bytes().take_while(u8::is_ascii_uppercase).count();
            let (upper, lower) = word.split_at(if capitals > 1 { word.len() } else { capitals });
            Some(upper.to_uppercase() + lower).filter(|word| bools.parse(word) == Some(flag))
        };
        self.document.sample().find_map(like).unwrap_or_else(|| bools.spell(flag).to_owned())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Dialect, Document, ReadOptions};

    #[test]
    fn a_new_line_looks_like_those_above() {
        for (dialect, text, line) in [
            (Dialect::Auto, "[s]\n  a=on\n", "  my_x=off"),
            (Dialect::Auto, "[s]\nabcdef = NO\na      = 1\n", "my_x   = NO"),
            (Dialect::Auto, "[s]\na:  1\nab: 1\n", "my_x: False"),
            (Dialect::MySql, "[s]\nkey-size = 1\nskip-it\n", "my-x = OFF"),
            (Dialect::Desktop, "[s]\nName=yes\n", "my_x=false"),
        ] {
            let document = Document::from_text("", text, ReadOptions::new().dialect(dialect)).unwrap();
            let style = document.style_at(text.len());
            assert_eq!([style.indent(), &style.item("my_x"), &style.flag(false)].concat(), line);
        }
    }
}
