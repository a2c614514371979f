//! Gathers a document whose sections all inherit one, such as `[DEFAULT]`.

use foldhash::HashMap;
use inicheck_core::internal::{InterpolationError, Interpolator, Map, Mask, RawItem, Template};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Error, ErrorKind, Identifier, Span};

use super::findings::FilteredFindings;
use super::gather::Gatherer;
use super::inputs::Inputs;
use super::state::Source;
use crate::schema::name_table::Spelled;

/// What an inherited item counts towards the limit, besides its text.
const COST_OF_INHERITING: usize = 64;

/// A section that inherits: one of the document's, or one of the master's that the document leaves out.
enum Inheritor {
    Block(usize),
    Implied(u32),
}

/// Where the master describes the inherited section, a mistake there is reported once, and not for each heir.
pub(crate) fn drop_repeated_findings(inputs: Inputs<'_>, findings: &mut FilteredFindings) {
    let Inputs { master, document, .. } = inputs;
    let is_declared = |name: &str| {
        master.find_section(&master.naming.section(name)).is_some_and(|id| master.sections[id as usize].is_named())
    };
    if findings.len() > 1 && document.rules().inherited_section.is_some_and(is_declared) {
        let mut seen = foldhash::HashSet::default();
        findings.retain(|finding| {
            finding.place().is_none_or(|place| seen.insert((place.span(), finding.message().to_owned())))
        });
    }
}

impl<'a> Gatherer<'a> {
    pub(crate) fn blocks_with_inheritance(
        &mut self,
        inherited: &str,
        inherits: bool,
        implied: &[u32],
    ) -> Result<(), Error> {
        let interpolates = self.inputs.document.rules().interpolates;
        let (document, tree) = (self.inputs.document, self.inputs.document.tree());
        let naming = document.naming();
        let is_default = |name: Span| document.name_at(name) == inherited;
        let keyed = |index: u32| (naming.item(document.name_at(tree.items[index as usize].name)), index);
        let text_of = |index: &u32| document.whole_text(&tree.items[*index as usize]);
        let default_items =
            || tree.blocks.iter().filter(|block| is_default(block.name)).flat_map(|block| block.items.clone());
        let defaults: Map<Identifier, u32> = default_items().map(keyed).collect();
        let mut interpolator = Interpolator::default();

        if let Some(first) = tree.blocks.iter().find(|block| is_default(block.name)) {
            let (master, section) =
                (self.inputs.master, self.section(&self.inputs.master.naming.section(inherited), Spelled::InFile));
            let state = &mut self.state.sections[section];
            let is_declared = state.section_id.is_some_and(|id| master.sections[id as usize].is_named());
            (state.place, state.has_header, state.is_removed) =
                (Some(first.name), true, !is_declared && !master.is_syntax_only());
            for index in default_items() {
                let (raw, lookup) = (tree.items[index as usize], |name: &str| defaults.get(name).map(text_of));
                let expand = || interpolator.expand(keyed(index).0.name(), &text_of(&index), &lookup);
                let source =
                    match (is_declared && inherits && interpolates && !self.inputs.is_unfilled(&raw)).then(expand) {
                        None | Some(Ok(None)) => Source::File(raw),
                        Some(Ok(Some(expanded))) => Source::Expanded(Box::new((raw, expanded))),
                        // It may use names that only the sections have, and is judged there.
                        Some(Err(_)) => Source::Unexpanded(raw),
                    };
                self.place_as_written(section, raw, source);
            }
        }

        // A later layer may use, or change, what an earlier one has.
        let mut all_own = HashMap::<Identifier, HashMap<Identifier, u32>>::default();
        for block in &tree.blocks {
            all_own
                .entry(naming.section(document.name_at(block.name)))
                .or_default()
                .extend(block.items.clone().map(keyed));
        }
        let blocks =
            (0..tree.blocks.len()).filter(|&position| !is_default(tree.blocks[position].name)).map(Inheritor::Block);
        let no_items = HashMap::default();
        for inheritor in blocks.chain(implied.iter().map(|&id| Inheritor::Implied(id))) {
            let (home, section, items) = match inheritor {
                Inheritor::Block(position) => {
                    let block = &tree.blocks[position];
                    (self.open_block(position), naming.section(document.name_at(block.name)), block.items.clone())
                }
                Inheritor::Implied(id) => match self.imply(id) {
                    Some(home) => (Some(home), self.inputs.master.sections[id as usize].name.clone(), 0..0),
                    None => continue,
                },
            };
            if !inherits {
                for (index, raw) in items.map(|index| (index, tree.items[index as usize])) {
                    self.place_by_plan(self.home_of(raw, home), index, Source::File(raw));
                }
                continue;
            }
            let own = all_own.get(&section).unwrap_or(&no_items);
            let lookup = |name: &str| own.get(name).or_else(|| defaults.get(name)).map(text_of);
            interpolator.start_section();
            let inherited =
                defaults.iter().filter(|(name, _)| !own.contains_key(*name)).map(|(_, &index)| (index, true));
            for (index, is_inherited) in items.map(|index| (index, false)).chain(inherited) {
                let (raw, text) = (tree.items[index as usize], text_of(&index));
                let name = self.inputs.name_of(&raw);
                let charged = if is_inherited {
                    interpolator.charge(COST_OF_INHERITING + name.name().len() + text.len())
                } else {
                    Ok(())
                };
                let expand = |()| {
                    if interpolates
                        && !self.inputs.is_unfilled(&raw)
                        && self.inputs.source_at(raw.name).is_none_or(|source| source.given.is_none())
                    {
                        interpolator.expand(name.name(), &text, &lookup)
                    } else {
                        Ok(None)
                    }
                };
                let source = match charged.and_then(expand) {
                    Ok(None) => Source::File(raw),
                    Ok(Some(expanded)) => Source::Expanded(Box::new((raw, expanded))),
                    // A rendering may have the item that it names.
                    Err(failure) if !failure.is_limit() && document.template().is_some_and(Template::is_open) => {
                        Source::Unexpanded(raw)
                    }
                    Err(failure) => self.refuse(&section, &name, raw, failure).map(|()| Source::File(raw))?,
                };
                match home {
                    _ if !is_inherited => self.place_by_plan(self.home_of(raw, home), index, source),
                    Some(home) if !self.state.sections[home].slots.contains_key(&name) => {
                        self.place_as_written(home, raw, source)
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Bad syntax is a finding; a cycle or a limit ends the run.
    fn refuse(
        &mut self,
        section: &Identifier,
        item: &Identifier,
        raw: RawItem,
        failure: InterpolationError,
    ) -> Result<(), Error> {
        let document = self.inputs.document;
        let span = document.tree().value_span(&raw);
        let is_hidden = self.inputs.hides(item, self.inputs.master.entry_of(section, item));
        let code = if failure.is_limit() { Code::Limit } else { Code::Syntax };
        let message = format!("{} cannot be interpolated: {}", shown(item.spelling()), failure.describe(is_hidden));
        let finding = Diagnostic::error(code, message).of_item(section.name(), item.name()).at(span);
        if failure.is_limit() {
            let report = Mask { secrets: is_hidden.then_some(span).as_slice(), ..self.inputs.mask() }.report(
                document.name(),
                document.text(),
                [finding],
            );
            return Err(Error::new(ErrorKind::Limit, format!("cannot read {}", document.name()))
                .with_report(document.traced(report)));
        }
        self.state
            .findings
            .push(finding.advise("write `%(name)s` for another item's value, and `%%` for a percent sign"));
        Ok(())
    }
}
