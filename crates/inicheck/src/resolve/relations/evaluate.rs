//! Works a rule out, from left to right and no further than it must.

use inicheck_core::file::absolute;
use inicheck_core::internal::{Presence, RawItem};
use inicheck_core::master::Operator;
use inicheck_core::{Identifier, Value};

use super::rendering::Knowledge;
use super::{Evaluation, Present};
use crate::schema::cast::{cast, elements_of_words};
use crate::schema::operand::{NoValue, Operand};
use crate::schema::relation::{ItemName, Node};

impl Evaluation<'_> {
    pub(super) fn holds(&self) -> Result<bool, NoValue> {
        let applies = self.relation.when.as_ref().map_or(Ok(true), |when| self.value(when)?.flag())?;
        Ok(!applies || self.value(&self.relation.check)?.flag()?)
    }

    pub(super) fn value(&self, node: &Node) -> Result<Operand, NoValue> {
        Ok(match node {
            Node::Constant(operand) => operand.clone(),
            Node::Path(path) => Operand::of(&Value::Path(absolute(&self.inputs.folder.join(path))))?,
            Node::Item(item) => self.cached(&self.cache.values, &self.items[*item], || {
                Operand::of(&self.item(*item).filter(|found| found.cast.is_settled).ok_or(NoValue::Unknown)?.cast.value)
            })?,
            Node::Given(item) => Operand::Flag(match self.knowledge(&self.items[*item]) {
                Knowledge::Unknown => return Err(NoValue::Unknown),
                Knowledge::Given => true,
                _ => self.item(*item).is_some_and(|found| self.is_given(&found)),
            }),
            Node::Value(item) if self.value(&Node::Given(*item))?.flag()? => self.value(&Node::Item(*item))?,
            Node::Value(item) | Node::Default(item) => self.default(*item).ok_or(NoValue::Unknown)?,
            Node::Texts(item) => self.texts(*item)?,
            Node::Written(item) => Operand::Text(self.written(*item).ok_or(NoValue::Unknown)?.to_owned()),
            Node::Unique(call) => Operand::Flag(self.is_unique(call)?),
            Node::Test(subject, test) => Operand::Flag(self.test(subject, test)?),
            Node::Join(parts) => self.join(parts)?,
            Node::Replace(parts) => self.replace(parts)?,
            Node::Lower(subject) => self.lower(subject)?,
            Node::Sections(id, name, condition) => {
                Operand::Int(self.count_sections(*id, name.as_ref(), condition.as_deref())? as i64)
            }
            Node::Location(location) => Operand::Text(self.location(*location)?),
            Node::HasItem(name) => Operand::Flag(self.has_item(name)?),
            Node::Once(inner) => self.once(inner)?,
            Node::List(elements) => {
                Operand::list(elements.iter().map(|element| self.value(element)).collect::<Result<_, _>>()?)
            }
            Node::Length(inner) => Operand::Int(self.length(inner)? as i64),
            Node::Count(conditions) => Operand::Int(
                conditions.iter().map(|condition| self.counts(condition).map(i64::from)).sum::<Result<_, _>>()?,
            ),
            Node::HasSection(names) => {
                let has = |all: bool, name: &Operand| {
                    if let Operand::Text(name) = name {
                        Ok(all && self.has_section(&self.inputs.master.naming.section(name))?)
                    } else {
                        Err(NoValue::Unknown)
                    }
                };
                Operand::Flag(self.value(names)?.elements().iter().try_fold(true, has)?)
            }
            Node::Not(inner) => Operand::Flag(!self.value(inner)?.flag()?),
            Node::Negative(inner) => self.value(inner)?.apply(Operator::Times, &Operand::Int(-1), false)?,
            Node::Chain(first, steps) => {
                steps.iter().try_fold(self.value(first)?, |left, step| match step.operator {
                    Operator::And | Operator::Or if left.flag()? == (step.operator == Operator::Or) => Ok(left),
                    Operator::And | Operator::Or => self.value(&step.operand),
                    operator => left.apply(operator, &self.value(&step.operand)?, step.ignores_case),
                })?
            }
        })
    }

    fn once(&self, node: &Node) -> Result<Operand, NoValue> {
        let is_fixed = |name: &ItemName| name.section.is_none() || matches!(self.knowledge(name), Knowledge::Same);
        if !self.items.iter().all(is_fixed) {
            return self.value(node);
        }
        let key = std::ptr::from_ref(node).addr();
        let known = self.cache.nodes.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = self.value(node);
            self.cache.nodes.borrow_mut().insert(key, value.clone());
            value
        })
    }

    /// The program's own default of an item, or else the master's.
    fn default(&self, position: usize) -> Option<Operand> {
        let (master, ItemName { section, item }) = (self.inputs.master, &self.items[position]);
        let own = || self.state.sections.get_index(self.section?).map(|(key, _)| &key.name);
        let section = section.as_ref().or_else(own)?;
        let id = master.find_section(section);
        let entry = master.find_item(id, item).or_else(|| master.find_item(master.subscripted, item))?;
        let (typed, targets) = (master.typed_entry(entry), self.inputs.targets_of(id));
        let words = typed.program_default(&targets).unwrap_or(&typed.spec.default);
        let typed = typed.last_variant(&targets);
        let cast = cast(typed, &elements_of_words(words), &self.inputs.context(section, item, typed), drop);
        Operand::of(&cast.value).ok().filter(|_| cast.is_cast)
    }

    fn item(&self, position: usize) -> Option<Present<'_>> {
        self.find(&self.items[position])
    }

    /// The number of an item's lines that add up, if placeholders hide only what each of them says.
    fn count_unfilled_lines(&self, node: &Node) -> Option<usize> {
        let found = if let Node::Item(item) = node { self.item(*item) } else { None }?;
        let typed = self.inputs.master.typed_entry(found.slot.entry_id?);
        let is_unfilled = || found.slot.source.raws().iter().any(|raw| self.inputs.is_unfilled(raw));
        let is_counted = self.renderings.is_some() && typed.repeats && !typed.splits_commas && is_unfilled();
        is_counted.then(|| found.cast.value.elements().len())
    }

    fn length(&self, node: &Node) -> Result<usize, NoValue> {
        if let Some(lines) = self.count_unfilled_lines(node) {
            return Ok(lines);
        }
        match self.value(node)? {
            list @ Operand::List(_) => Ok(list.elements().len()),
            Operand::Text(text) => Ok(text.chars().count()),
            _ => Err(NoValue::Unknown),
        }
    }

    /// A bool that is not given is not true.
    fn counts(&self, condition: &Node) -> Result<bool, NoValue> {
        let is_unknown =
            |item: &usize| matches!(self.knowledge(&self.items[*item]), Knowledge::Given | Knowledge::Unknown);
        match condition {
            Node::Item(item) if is_unknown(item) => Err(NoValue::Unknown),
            Node::Item(item) if self.item(*item).is_none_or(|found| found.cast.value.is_none()) => Ok(false),
            _ => self.value(condition)?.flag(),
        }
    }

    pub(super) fn is_given(&self, found: &Present<'_>) -> bool {
        let (raw, value) = (found.slot.source.raw(), &found.cast.value);
        let is_reset = raw.is_some_and(RawItem::is_empty)
            && self.inputs.resets(found.slot.entry_id.map(|id| self.inputs.master.typed_entry(id)));
        raw.is_some_and(RawItem::is_bare) || !is_reset && !value.is_none() && !value.elements().is_empty()
    }

    /// A label stands for any section that its pattern matches.
    pub(super) fn section_named(&self, name: &Identifier) -> Option<usize> {
        let by_label = || {
            let id = self.inputs.master.labelled_section(name).filter(|_| self.relation.sections.contains(name))?;
            let first_sections = self.cache.first_sections.get_or_init(|| {
                let ids =
                    self.state.present().filter_map(|(position, _, section)| Some((section.section_id?, position)));
                ids.rev().collect()
            });
            first_sections.get(&id).copied()
        };
        self.state.occurrences(name).next().or_else(by_label)
    }

    pub(super) fn has_section(&self, name: &Identifier) -> Result<bool, NoValue> {
        let section = self.section_named(name).map(|position| &self.state.sections[position]);
        let section = section.filter(|section| !section.is_implied);
        let is_known =
            self.renderings.as_ref().zip(self.inputs.document.template()).is_none_or(|(renderings, template)| {
                match section.map(|section| section.place) {
                    Some(place) => {
                        place.is_none_or(|at| template.presence(at.start(), renderings.line) == Presence::Always)
                    }
                    None => !template.is_open(),
                }
            });
        if is_known { Ok(section.is_some()) } else { Err(NoValue::Unknown) }
    }
}
