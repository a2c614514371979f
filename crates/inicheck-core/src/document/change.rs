//! The changes that a program can ask of a document. Each either succeeds whole or leaves the document as it was.

use std::ops::Range;

use super::Document;
use super::editor::{Editor, NewValue};
use crate::diagnostic::error::{Error, ErrorKind};
use crate::encoding::Decoded;
use crate::file::read::check_size;
use crate::place::edit::Edit;
use crate::value::Value;
use crate::wording::shown;

impl Document {
    /// Sets an item to a value, which is quoted if necessary. A new item goes at the end of its section, and a new
    /// section at the end of the file, unless the dialect's program needs them higher up. In the `python` dialect a `%`
    /// is written as it is, and so takes part in interpolation.
    ///
    /// # Errors
    ///
    /// If a name or the value would not read back the same, as with a line break.
    pub fn set(&mut self, section: &str, item: &str, value: impl Into<Value>) -> Result<(), Error> {
        let value = value.into();
        let refuse = |reason| {
            Error::new(ErrorKind::Unwritable, format!("cannot write {} in [{section}]: {reason}", shown(item)))
        };
        let written = self.syntax().spell(&value).map_err(refuse)?;
        let mut editor = Editor::new(self);
        match self.item(section, item) {
            Some(found) => editor.set_value(found, NewValue::Whole(written)),
            None => editor.add_item(section, item, Some(written), ""),
        }
        let edited = editor.finish()?;
        // What a value means may depend on the item's name.
        if let Value::Text(text) = &value
            && edited.item(section, item).and_then(|found| found.value()).is_none_or(|read| read != **text)
        {
            return Err(refuse("it would not read back the same"));
        }
        *self = edited;
        Ok(())
    }

    /// Renames an item in place.
    ///
    /// # Errors
    ///
    /// As for [`move_item`](Self::move_item).
    pub fn rename_item(&mut self, section: &str, item: &str, new_name: &str) -> Result<(), Error> {
        self.move_item(section, item, section, new_name)
    }

    /// Moves an item, with the comments directly above it, to the end of a section that is created if necessary.
    ///
    /// # Errors
    ///
    /// If the item is not there, the new name is already used, or the result would not read back as intended.
    pub fn move_item(&mut self, section: &str, item: &str, new_section: &str, new_name: &str) -> Result<(), Error> {
        let Some(last) = self.item(section, item) else {
            return Err(Error::new(ErrorKind::Missing, format!("[{section}] has no item {}", shown(item))));
        };
        if self.item(new_section, new_name).is_some_and(|taken| taken.index != last.index) {
            return Err(Error::new(ErrorKind::Unwritable, format!("[{new_section}] already has {}", shown(new_name))));
        }
        let mut editor = Editor::new(self);
        for found in self.items_named(section, item) {
            editor.rename_item(found, new_name);
            if self.naming().section(section) != self.naming().section(new_section) {
                editor.move_item(found, new_section);
            }
        }
        let edited = editor.finish()?;
        let (before, after) = (self.items_named(section, item), edited.items_named(new_section, new_name));
        if !before.map(|found| found.value()).eq(after.map(|found| found.value())) {
            let message = format!("cannot move {}: its values would not read back in the same order", shown(item));
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        *self = edited;
        Ok(())
    }

    /// Removes every item of this name from a section, and returns whether there was one. Comments above it stay.
    ///
    /// # Errors
    ///
    /// If the lines around it would then be read differently.
    pub fn remove_item(&mut self, section: &str, item: &str) -> Result<bool, Error> {
        let mut editor = Editor::new(self);
        let removed = self.items_named(section, item).map(|found| editor.remove_item(found)).count();
        *self = editor.finish()?;
        Ok(removed > 0)
    }

    /// Adds an empty section at the end, unless it is there.
    ///
    /// # Errors
    ///
    /// If the name would not read back the same.
    pub fn add_section(&mut self, section: &str) -> Result<(), Error> {
        let mut editor = Editor::new(self);
        editor.add_section(section);
        *self = editor.finish()?;
        Ok(())
    }

    /// Renames a section in place.
    ///
    /// # Errors
    ///
    /// If the section has no header, the new name is already used, or the name would not read back the same.
    pub fn rename_section(&mut self, section: &str, new_name: &str) -> Result<(), Error> {
        let blocks: Vec<_> = self.sections_named(section).filter(|block| block.header_span().is_some()).collect();
        if blocks.is_empty() {
            return Err(Error::new(ErrorKind::Missing, format!("there is no header [{section}]")));
        }
        if self.naming().section(section) != self.naming().section(new_name)
            && self.sections_named(new_name).next().is_some()
        {
            return Err(Error::new(ErrorKind::Unwritable, format!("there already is a section [{new_name}]")));
        }
        let mut editor = Editor::new(self);
        blocks.into_iter().for_each(|block| editor.rename_block(block, new_name));
        *self = editor.finish()?;
        Ok(())
    }

    /// Removes a section, from its header to its last item and the comments that end it, and returns whether it was
    /// there.
    ///
    /// # Errors
    ///
    /// If the lines around it would then be read differently.
    pub fn remove_section(&mut self, section: &str) -> Result<bool, Error> {
        let mut editor = Editor::new(self);
        let removed = self.sections_named(section).map(|block| editor.remove_block(block)).count();
        *self = editor.finish()?;
        Ok(removed > 0)
    }

    /// A copy in which a range of [`text`](Self::text) is replaced by any other text. The copy is parsed again, and
    /// keeps the name and the encoding.
    ///
    /// # Errors
    ///
    /// If `range` is not a range of whole characters of the text, or the result exceeds a limit.
    pub fn spliced(&self, range: Range<usize>, replacement: &str) -> Result<Document, Error> {
        self.apply(&Edit::new().replace(range, replacement))
    }

    /// A copy with an edit applied. The copy is parsed again, and keeps the name and the encoding.
    ///
    /// # Errors
    ///
    /// If the replacements overlap or are not ranges of whole characters of the text, or the result exceeds a limit.
    pub fn apply(&self, edit: &Edit) -> Result<Document, Error> {
        self.check_is_one_file()?;
        let text = edit.made_in(&self.text, 0..self.text.len()).ok_or_else(|| {
            let message = format!("the ranges of an edit overlap, or are outside the text of {}", self.name);
            Error::new(ErrorKind::Usage, message)
        })?;
        check_size(&self.name, text.len())?;
        let decoded = Decoded { text, storage: self.storage, original: None, problem: None };
        Ok(Document { lossy: self.lossy, ..Document::from_decoded(&self.name, decoded, self.options)? })
    }
}
