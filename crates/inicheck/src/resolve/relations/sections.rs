//! The functions of rules that look at a section as a whole, or at all sections of a kind.

use foldhash::HashMap;
use inicheck_core::Identifier;

use super::Evaluation;
use crate::schema::operand::{NoValue, Operand};
use crate::schema::relation::{Condition, Uniqueness};

impl Evaluation<'_> {
    /// The positions of the sections that the master's section `id` stands for.
    fn sections_of(&self, id: Option<u32>) -> &[usize] {
        let all = self.cache.sections.get_or_init(|| {
            let mut all = HashMap::<_, Vec<_>>::default();
            for (position, _, section) in self.state.present().filter(|(.., section)| !section.is_implied) {
                all.entry(section.section_id).or_default().push(position);
            }
            all
        });
        all.get(&id).map_or(&[], |positions| positions)
    }

    /// What the sections of a template hold depends on the rendering.
    fn check_sections_are_known(&self) -> Result<(), NoValue> {
        let template = self.inputs.document.template();
        if template.is_some_and(|it| it.has_statements() || it.is_open()) { Err(NoValue::Unknown) } else { Ok(()) }
    }

    /// Whether the rule's own section has a line of this name, whatever its value.
    pub(super) fn has_item(&self, name: &Identifier) -> Result<bool, NoValue> {
        self.check_sections_are_known()?;
        let section = &self.state.sections[self.section.ok_or(NoValue::Unknown)?];
        let source = match name.key().strip_suffix('*') {
            Some(start) => {
                let slots = section.slots.iter().filter(|(own, _)| own.key().starts_with(start));
                slots.map(|(_, slot)| &slot.source).find(|source| source.is_the_users())
            }
            None => section.slots.get(name).map(|slot| &slot.source).filter(|source| source.is_the_users()),
        };
        self.line.set(self.line.get().or(source.and_then(|source| Some(source.raw()?.name))));
        Ok(source.is_some())
    }

    pub(super) fn count_sections(
        &self,
        id: u32,
        name: Option<&Identifier>,
        condition: Option<&Condition>,
    ) -> Result<usize, NoValue> {
        self.check_sections_are_known()?;
        let is_meant = |position: &&usize| name.is_none_or(|name| self.state.sections.keys()[**position].name == *name);
        let counts = |&position: &usize| {
            let Some(Condition { node, items }) = condition else { return Ok(1) };
            let (section, cache, (clash, line)) = (Some(position), self.cache.clone(), Default::default());
            let evaluation = Evaluation { items, section, cache, renderings: None, clash, line, ..*self };
            let is_wrong =
                |name| evaluation.find(name).is_some_and(|it| evaluation.is_given(&it) && !it.cast.is_settled);
            match evaluation.value(node).and_then(|outcome| outcome.flag()) {
                // The condition cannot hold where its item is left out.
                Err(NoValue::Unknown) if !items.iter().any(is_wrong) => Ok(0),
                outcome => outcome.map(usize::from),
            }
        };
        self.sections_of(Some(id)).iter().filter(is_meant).map(counts).sum()
    }

    /// Whether no earlier section of the same kind has any element of an item.
    pub(super) fn is_unique(&self, call: &Uniqueness) -> Result<bool, NoValue> {
        self.check_sections_are_known()?;
        let (own, name) = (self.section.ok_or(NoValue::Unknown)?, &self.items[call.item].item);
        let parts = |element: &Operand| match (element, &call.separator) {
            (Operand::Text(text), Some(separator)) => {
                let parts = text.split(separator).map(str::trim).filter(|part| !part.is_empty());
                parts.map(|part| Operand::Text(part.to_owned())).collect()
            }
            _ => vec![element.clone()],
        };
        let keys_in = |position: usize| {
            let section = &self.state.sections[position];
            let cast = section.position(name).and_then(|slot| section.values.get(slot)).filter(|cast| cast.is_settled);
            let value = cast.filter(|_| section.slots[name].source.is_the_users()).map(|it| Operand::of(&it.value));
            let elements = value.iter().flatten().flat_map(Operand::elements).flat_map(parts);
            Vec::from_iter(elements.filter_map(|element| element.key(call.ignores_case)))
        };
        let (kind, mut all) = (self.state.sections[own].section_id, self.cache.first_uses.borrow_mut());
        let first_uses = all.entry((std::ptr::from_ref(call).addr(), kind)).or_insert_with(|| {
            let uses = |&position: &usize| keys_in(position).into_iter().map(move |key| (key, position));
            self.sections_of(kind).iter().rev().flat_map(uses).collect()
        });
        let earlier = keys_in(own).iter().find_map(|key| first_uses.get(key).copied().filter(|first| *first < own));
        let line = earlier.and_then(|earlier| self.state.sections[earlier].slots[name].source.raw());
        self.clash.set(line.map(|raw| raw.name.to(raw.value)).or(self.clash.get()));
        Ok(earlier.is_none())
    }
}
