//! Reports an item that is set more than once.

use inicheck_core::internal::{LaterLine, RawItem, ReadingOrder};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic};

use super::gather::{Gatherer, repeat_outcome};
use super::inputs::Inputs;
use super::template::repeated_line;
use crate::schema::Schema;
use crate::schema::typed_entry::TypedEntry;

impl Gatherer<'_> {
    #[cold]
    pub(super) fn note_duplicate(
        &mut self,
        section: usize,
        position: usize,
        earlier: Option<&RawItem>,
        later: RawItem,
        outcome: &str,
    ) {
        let Inputs { master, document, .. } = self.inputs;
        let Some((section_name, state)) = self.state.sections.get_index(section) else { return };
        let (Some((name, slot)), Some(earlier)) = (state.slots.get_index(position), earlier) else { return };
        let Some(earlier) = &repeated_line(self.inputs, &self.state, (section, name), earlier, &later) else { return };
        let block = document
            .tree()
            .blocks
            .partition_point(|block| block.header.start() <= earlier.name.start())
            .saturating_sub(1);
        let is_inherited =
            document.section_at(block).is_some_and(|block| document.rules().inherited_section == Some(block.name()));
        let is_conditional = [earlier, &later].iter().any(|line| document.value_of(line).is_conditional());
        if self.inputs.are_apart(earlier.name, later.name)
            || is_conditional
            || is_inherited && !self.inputs.is_special(section_name)
        {
            return;
        }
        let order = self.order.get_or_init(|| ReadingOrder::of(document));
        let later_line = document.syntax().later_line(name.key());
        // `path = ${path}:/more` is how a value is added to.
        if order.names_item(name.spelling(), earlier.name.start(), later.name.start())
            || later_line == LaterLine::Counts && later.is_bare()
        {
            return;
        }
        let lines = document.item_around(earlier.name.start()).zip(document.item_around(later.name.start()));
        let typed = slot.entry_id.map(|id| master.typed_entry(id));
        let help = if later_line == LaterLine::Loses
            || lines.is_none_or(|(earlier, later)| order.only_overrides(earlier, later))
        {
            advice_on_repeat(master, typed, [earlier, &later].map(|raw| raw.value.of(document.text())))
        } else {
            "the first may still apply to the lines between them, so check those lines before you remove either"
        };
        let is_hidden = self.inputs.hides(name, typed);
        let value = |raw: &RawItem| shown(raw.value.of(document.text()));
        let values = match is_hidden || earlier.value.is_empty() || later.value.is_empty() {
            true => String::new(),
            false => format!(", as {} after {}", value(&later), value(earlier)),
        };
        let (severity, outcome) = repeat_outcome(document, outcome);
        let finding = Diagnostic::new(
            severity,
            Code::DuplicateItem,
            format!("{} is set again{values}; {outcome}", shown(name.spelling())),
        );
        let finding =
            finding.of_item(section_name.name(), name.name()).at(later.name).also_at(earlier.name, "given here before");
        self.state.findings.push(finding.advise(help));
    }
}

/// Removing a line of a list would lose its elements.
fn advice_on_repeat(master: &Schema, typed: Option<&TypedEntry>, values: [&str; 2]) -> &'static str {
    let is_word = |value: &str| !value.starts_with(|c: char| c.is_ascii_digit()) && value.parse::<bool>().is_err();
    // A ready master reads many lists as one text, and with no entry nothing is known.
    let may_be_list = typed.is_none_or(|typed| {
        let is_single = typed.traits.is_flag || typed.traits.is_number || typed.entry.options().next().is_some();
        master.is_from_ready_master(typed) && !is_single
    });
    if values[0] == values[1] || values.contains(&"") {
        "remove one of them"
    } else if typed.is_some_and(|typed| typed.entry.is_list()) {
        "join the two lists into one value, or remove one of them"
    } else if may_be_list && values.into_iter().all(is_word) {
        "remove one of them; if the item is a list, join the two values instead"
    } else {
        "remove one of them"
    }
}
