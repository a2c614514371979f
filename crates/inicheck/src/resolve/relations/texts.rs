//! The functions of rules that look at texts.

use std::path::Path;

use inicheck_core::file::without_template_endings;

use super::Evaluation;
use super::rendering::Knowledge;
use crate::schema::operand::{NoValue, Operand};
use crate::schema::relation::{Location, Node, TextTest};

/// `join` and `replace` can multiply a text. A rule is skipped if one of them would add more bytes than this.
const MOST_GROWTH: usize = 1 << 20;

fn text(operand: &Operand) -> Result<&str, NoValue> {
    if let Operand::Text(text) = operand { Ok(text) } else { Err(NoValue::Unknown) }
}

/// `subject` with each of its texts changed.
fn mapped(subject: &Operand, change: impl Fn(&str) -> String) -> Result<Operand, NoValue> {
    let changed = |element| text(element).map(|text| Operand::Text(change(text)));
    match subject {
        Operand::List(_) => subject.elements().iter().map(changed).collect::<Result<_, _>>().map(Operand::list),
        only => changed(only),
    }
}

impl Evaluation<'_> {
    /// The elements of an item before they are cast; none if it is not given.
    pub(super) fn texts(&self, position: usize) -> Result<Operand, NoValue> {
        let name = &self.items[position];
        if matches!(self.knowledge(name), Knowledge::Given | Knowledge::Unknown) {
            return Err(NoValue::Unknown);
        }
        let Some(found) = self.find(name).filter(|found| self.is_given(found)) else {
            return Ok(Operand::list(Vec::new()));
        };
        if !found.cast.is_settled {
            return Err(NoValue::Unknown);
        }
        let texts = self.elements(&found).parts.into_iter().map(|element| Operand::Text(element.text.into_owned()));
        Ok(Operand::list(texts.collect()))
    }

    /// The value of an item's last line, with its quotes and escapes.
    pub(super) fn written(&self, position: usize) -> Option<&str> {
        let (document, found) = (self.inputs.document, self.find(&self.items[position])?);
        let raw = found.slot.source.raw().filter(|raw| !self.inputs.is_unfilled(raw))?;
        Some(document.tree().value_span(raw).of(document.text()))
    }

    pub(super) fn test(&self, subject: &Node, test: &TextTest) -> Result<bool, NoValue> {
        let subject = self.value(subject)?;
        let texts = subject.elements().iter().map(text).collect::<Result<Vec<_>, _>>()?;
        Ok(match test {
            _ if texts.is_empty() => false,
            TextTest::Matches(pattern) => texts.iter().any(|text| pattern.is_match(text)),
            TextTest::Has(holds, part) => {
                let part = self.value(part)?;
                let part = text(&part)?;
                texts.iter().any(|text| part.len() <= text.len() && holds(text, part))
            }
        })
    }

    pub(super) fn join(&self, parts: &[Node]) -> Result<Operand, NoValue> {
        let parts = parts.iter().map(|part| self.value(part)).collect::<Result<Vec<_>, _>>()?;
        let position = parts.iter().position(|part| matches!(part, Operand::List(_))).unwrap_or(0);
        let (before, [subject, after @ ..]) = parts.split_at(position) else { return Err(NoValue::Unknown) };
        let joined = |parts: &[Operand]| parts.iter().map(text).collect::<Result<String, _>>();
        let (before, after) = (joined(before)?, joined(after)?);
        if (before.len() + after.len()).saturating_mul(subject.elements().len()) > MOST_GROWTH {
            return Err(NoValue::Unknown);
        }
        mapped(subject, |text| [&before, text, &after].concat())
    }

    pub(super) fn replace(&self, [subject, old, new]: &[Node; 3]) -> Result<Operand, NoValue> {
        let (subject, old, new) = (self.value(subject)?, self.value(old)?, self.value(new)?);
        let (old, new) = (text(&old)?, text(&new)?);
        let may_have = |text: &str| !old.is_empty() && old.len() <= text.len();
        let texts = subject.elements().iter().filter_map(|element| text(element).ok()).filter(|text| may_have(text));
        let count: usize = texts.map(|text| text.matches(old).count()).sum();
        if count.saturating_mul(new.len().saturating_sub(old.len())) > MOST_GROWTH {
            return Err(NoValue::Unknown);
        }
        mapped(&subject, |text| if may_have(text) { text.replace(old, new) } else { text.to_owned() })
    }

    pub(super) fn lower(&self, subject: &Node) -> Result<Operand, NoValue> {
        mapped(&self.value(subject)?, str::to_lowercase)
    }

    pub(super) fn location(&self, location: Location) -> Result<String, NoValue> {
        let Some(file) = Path::new(self.inputs.document.name()).file_name().filter(|name| *name != "-") else {
            return if let Location::Section = location { self.section_name() } else { Err(NoValue::Unknown) };
        };
        let file = file.to_string_lossy();
        let file = without_template_endings(&file);
        match location {
            Location::Section => self.section_name(),
            Location::FileName => Ok(file.to_owned()),
            Location::FilePath => {
                Ok(self.inputs.folder.join(file).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
            }
        }
    }

    fn section_name(&self) -> Result<String, NoValue> {
        let (name, section) = self.section.and_then(|at| self.state.sections.get_index(at)).ok_or(NoValue::Unknown)?;
        let is_unfilled = section.place.is_some_and(|place| self.inputs.document.is_unfilled(place));
        if is_unfilled { Err(NoValue::Unknown) } else { Ok(name.spelling().to_owned()) }
    }
}
