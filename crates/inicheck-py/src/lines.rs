//! Finds the line of the file for a finding about the values that a program holds.

use std::collections::HashMap;

use inicheck::host::Headers;
use inicheck::{Diagnostic, Document, Identifier, Naming};

/// The line of each item, and under no item that of the header, for each occurrence of each section.
pub struct Lines {
    sections: HashMap<Identifier, Vec<HashMap<Option<Identifier>, usize>>>,
    naming: Naming,
}

impl Lines {
    /// `headers` are those of the program's values.
    pub fn of(document: &Document, headers: &Headers) -> Self {
        let (index, naming) = (document.lines(), document.naming());
        let mut sections = HashMap::<Identifier, Vec<HashMap<_, _>>>::new();
        for section in document.sections() {
            let name = naming.section(section.name());
            let repeats = headers.count(name.name()).is_some();
            let all = sections.entry(name).or_default();
            let mut lines = if repeats { None } else { all.pop() }.unwrap_or_default();
            lines.extend(section.name_span().map(|span| (None, index.line(span.start))));
            lines.extend(
                section.items().map(|item| (Some(naming.item(item.name())), index.line(item.name_span().start))),
            );
            all.push(lines);
        }
        // Once the program has added or dropped an occurrence, there is no telling which header is whose.
        sections.retain(|name, all| headers.count(name.name()).is_none_or(|count| count == all.len()));
        Lines { sections, naming }
    }

    pub fn of_finding(&self, finding: &Diagnostic, occurrence: Option<usize>) -> Option<usize> {
        let lines = self.sections.get(&self.naming.section(finding.section()?))?.get(occurrence.unwrap_or(0))?;
        lines.get(&finding.item().map(|item| self.naming.item(item))).copied()
    }
}
