//! Reads an edited document back and compares it with what was intended, because the meaning of a line depends on the
//! lines before it.

use foldhash::HashSet;

use super::editor::{Addition, Editor, NewValue};
use super::view::ItemRef;
use super::{Document, GLOBAL_SECTION};
use crate::diagnostic::code::{Code, Severity};
use crate::diagnostic::error::{Error, ErrorKind};
use crate::place::edit::Edit;
use crate::template::Template;
use crate::template::tag::unclosed_tags;
use crate::wording::shown;

/// A section's key, an item's name and the lines of its value. A section itself has an entry with no name.
type Meaning = (String, String, Option<String>);

impl Editor<'_> {
    /// What the file should read as once the edits are made.
    fn intended(&self) -> Vec<Meaning> {
        let key = |name: &str| self.document.naming().section(name).key().to_owned();
        let mut readings = Vec::new();
        for section in self.document.sections() {
            let home = self.block_name(&section).map(key);
            readings.extend(home.clone().map(|home| (home, String::new(), None)));
            for item in section.items() {
                let edit = self.items.get(&item.index);
                let destination = edit.and_then(|edit| edit.destination.as_deref()).map(key).or_else(|| home.clone());
                let Some(destination) = destination.filter(|_| edit.is_none_or(|edit| !edit.removed)) else { continue };
                let name = edit.and_then(|edit| edit.name.as_deref()).unwrap_or(item.name());
                let (text, line) = (self.document.text(), item.raw().value.range());
                let value = match edit.and_then(|edit| edit.value.as_ref()) {
                    Some(NewValue::Whole(written) | NewValue::BeforeComment(_, written)) => Some(written.clone()),
                    Some(NewValue::Part(part, written)) => {
                        Some([&text[line.start..part.start()], written, &text[part.end()..line.end]].concat())
                    }
                    None => item.separator_span().map(|_| item.lines().collect::<Vec<_>>().join("\n")),
                };
                readings.push((destination, name.to_owned(), value));
            }
        }
        for (section, additions) in &self.additions {
            readings.push((section.key().to_owned(), String::new(), None));
            for addition in &additions.items {
                if let Addition::New { name, value, .. } = addition {
                    readings.push((section.key().to_owned(), name.clone(), value.clone()));
                }
            }
        }
        readings.extend(self.insertions.iter().map(|new| (key(new.block.name()), new.name.clone(), new.value.clone())));
        // The global section has no header, so it comes and goes with its items.
        readings.retain(|(section, name, value)| section != GLOBAL_SECTION || !name.is_empty() || value.is_some());
        readings.sort_unstable();
        readings.dedup_by(|a, b| a.1.is_empty() && a == b);
        readings
    }

    /// Whether each value that is not replaced is decoded as before. That may depend on its name and its place.
    fn keeps_values(&self, edited: &Document) -> bool {
        let mut found: Vec<_> =
            edited.sections().flat_map(|section| section.items()).map(|item| item.value()).collect();
        let mut kept = Vec::new();
        for section in self.document.sections() {
            let stays = self.block_name(&section).is_some();
            let is_kept = |item: &ItemRef<'_>| match self.items.get(&item.index) {
                Some(edit) => !edit.removed && edit.value.is_none() && (stays || edit.destination.is_some()),
                None => stays,
            };
            kept.extend(section.items().filter(is_kept).map(|item| item.value()));
        }
        found.sort_unstable();
        kept.sort_unstable();
        let mut found = found.into_iter();
        kept.into_iter().all(|value| found.any(|other| other == value))
    }

    /// How many items stand where they may not apply to their section.
    fn count_misplaced(&self) -> usize {
        let blocks = self.document.sections().filter(|_| self.order().has_boundaries());
        blocks.flat_map(|block| block.items()).filter(|item| !self.order().is_in_place(*item)).count()
    }

    /// Whether a moved item would have other statements above it than it has.
    fn moves_across_statement(&self, before: &Template, edited: &Document, after: &Template) -> bool {
        let naming = self.document.naming();
        let place = |template: &Template, section: &str, name: &str, item: ItemRef<'_>| {
            (naming.section(section), naming.item(name), template.boundaries_before(item.name_span().start))
        };
        let items = edited.sections().flat_map(|block| block.items().map(move |item| (block, item)));
        let places = HashSet::from_iter(items.map(|(block, item)| place(after, block.name(), item.name(), item)));
        self.items.iter().filter(|(_, edit)| !edit.removed).any(|(&index, edit)| {
            let item = ItemRef { document: self.document, index };
            let name = edit.name.as_deref().unwrap_or(item.name());
            edit.destination.as_ref().is_some_and(|section| !places.contains(&place(before, section, name, item)))
        })
    }

    /// The renderings of a template must change only as the template is meant to.
    pub(super) fn verify_template(&self, edit: &Edit, edited: &Document) -> Result<(), Error> {
        let unclosed = |file: &Document| unclosed_tags(file.name(), file.text()).len();
        let is_ambiguous = |template: &Template, index: &u32| {
            template.is_ambiguous(self.document.tree.items[*index as usize].name.start())
        };
        let cause = match (self.document.template(), edited.template()) {
            _ if self.document.is_template() && unclosed(edited) > unclosed(self.document) => {
                "the template would read a part of the new text as the start of a tag"
            }
            (Some(before), _) if before.is_damaged_by(edit) => "that would change the syntax of the template",
            (Some(before), _) if self.items.keys().any(|index| is_ambiguous(before, index)) => {
                "in some renderings of the template, the item is in another section or part of another line"
            }
            (Some(before), Some(after)) if self.moves_across_statement(before, edited, after) => {
                "an item would move across a statement of the template"
            }
            (Some(before), Some(after)) if after.count_doubtful() > before.count_doubtful() => {
                "in some renderings of the template, a line would be joined to another or be in another section"
            }
            _ => return Ok(()),
        };
        let message = format!("cannot edit {}: {cause}; make this edit by hand", self.document.name());
        Err(Error::new(ErrorKind::Unwritable, message))
    }

    pub(super) fn verify(&self, edited: &Document) -> Result<(), Error> {
        let afterwards = Editor::new(edited);
        if afterwards.count_misplaced() > self.count_misplaced() {
            let cause = "an item would be below an include or a section that changes what it applies to";
            let message = format!("cannot edit {}: {cause}; make this edit by hand", self.document.name());
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        let (intended, actual) = (self.intended(), afterwards.intended());
        let bad_lines = |document: &Document| {
            document
                .tree
                .problems
                .iter()
                .filter(|p| p.code() == Code::Syntax && p.severity() == Severity::Error)
                .count()
        };
        if intended == actual && bad_lines(edited) <= bad_lines(self.document) && self.keeps_values(edited) {
            return Ok(());
        }
        let culprit = match intended.iter().find(|reading| actual.binary_search(reading).is_err()) {
            Some((section, name, _)) if name.is_empty() => format!("[{section}]"),
            Some((section, name, _)) => format!("{} in [{section}]", shown(name)),
            None => "the file".to_owned(),
        };
        let message = format!(
            "cannot edit {}: {culprit} would not read back as it should, with the lines around it; make this edit by hand",
            self.document.name()
        );
        Err(Error::new(ErrorKind::Unwritable, message))
    }
}
