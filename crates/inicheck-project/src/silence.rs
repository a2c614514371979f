//! Writes the comment that ignores a finding.

use std::borrow::Cow;

use inicheck::{Code, Diagnostic, Document, Edit, UserConfig};

use crate::Choice;
use crate::comments::lines::PREFIX;

impl Choice {
    /// Adds the comment that silences a finding of the [`report`](Self::report): above its item or header, or for the
    /// whole file if it has no place. It checks the edited file, and returns `None` if no comment would silence the
    /// finding.
    pub fn silence(&self, config: &UserConfig, finding: &Diagnostic) -> Option<Edit> {
        let (document, code) = (config.document(), finding.code());
        let (text, lines) = (document.text(), document.lines());
        let (order, start) = match finding.place().map(|place| place.span().start()) {
            Some(start) => {
                let mut items = document.sections().flat_map(|section| section.items());
                let item =
                    items.rfind(|item| item.name_span().start <= start).filter(|item| start <= item.value_span().end);
                ("ignore", item.map_or(start, |item| item.name_span().start))
            }
            None => ("ignore-file", document.sections().next().map_or(0, |first| first.span().start)),
        };
        let (at, style) = (lines.line_range(lines.line(start)).start, document.style_at(start));
        let indent = &text[at..text.len() - text[at..].trim_start_matches([' ', '\t']).len()];
        let comment = format!("{indent}{} {PREFIX} {order}[{code}]{}", style.comment_mark(), style.newline());
        let edit = Edit::new().replace(at..at, comment);
        let edited = self.master.load_document(document.apply(&edit).ok()?).ok()?;
        let entries = |file: &'_ Document| {
            let items = file.sections().flat_map(|section| section.items());
            Vec::from_iter(items.map(|item| (item.name().to_owned(), item.value().map(Cow::into_owned))))
        };
        let is_quieter = self.report(&edited).diagnostics().len() < self.report(config).diagnostics().len();
        (is_quieter && entries(document) == entries(edited.document()) && code != Code::UnusedIgnore).then_some(edit)
    }
}
