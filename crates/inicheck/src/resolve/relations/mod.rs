//! Holds the final values against the rules between items.

pub(crate) mod demands;
pub(crate) mod evaluate;
pub(crate) mod finding;
mod rendering;
mod sections;
mod texts;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use foldhash::HashMap;
use inicheck_core::internal::Elements;
use inicheck_core::master::index::NEEDS_TARGET;
use inicheck_core::{GLOBAL_SECTION, Identifier, Span, Value};

use self::rendering::{Knowledge, Renderings, Scope};
use super::inputs::Inputs;
use super::state::{SectionState, Slot, State};
use super::subscripts::{has_key, name_in};
use crate::schema::cast::Cast;
use crate::schema::operand::{NoValue, Operand};
use crate::schema::relation::{ItemName, Relation};

/// One rule in one section, or across them all.
struct Evaluation<'a> {
    inputs: Inputs<'a>,
    state: &'a State,
    relation: &'a Relation,
    /// Those of the rule, or of the condition that it asks of each section.
    items: &'a [ItemName],
    section: Option<usize>,
    cache: Rc<Cache>,
    /// In a template, those in which it is tried.
    renderings: Option<Renderings>,
    /// The earlier line that `unique` has found.
    clash: Cell<Option<Span>>,
    /// The first line that `has_item` has found.
    line: Cell<Option<Span>>,
}

/// What is the same in every section. Each would otherwise go through another section's long list again.
#[derive(Default)]
struct Cache {
    values: RefCell<HashMap<ItemName, Result<Operand, NoValue>>>,
    quotes: RefCell<HashMap<ItemName, String>>,
    /// The position of the first section that each of the master's stands for.
    first_sections: OnceCell<HashMap<u32, usize>>,
    /// The positions of all that the config gives.
    sections: OnceCell<HashMap<Option<u32>, Vec<usize>>>,
    /// By the address of each node.
    nodes: RefCell<HashMap<usize, Result<Operand, NoValue>>>,
    /// By the address of a call of `unique`, and the master's section.
    first_uses: RefCell<HashMap<(usize, Option<u32>), FirstUses>>,
}

/// The position of the first section that has each value.
type FirstUses = HashMap<String, usize>;

/// A rule that is broken, or cannot be worked out.
pub(crate) struct Violation<'a> {
    evaluation: Evaluation<'a>,
    no_value: Option<NoValue>,
}

/// An item that a rule names and the config has.
struct Present<'a> {
    section: &'a Identifier,
    name: &'a Identifier,
    slot: &'a Slot,
    cast: &'a Cast,
}

/// Whether a section may have what the index says that a rule needs: a target, an item, or `key=` and the only texts
/// that it may have, with tabs between them.
fn may_meet(inputs: Inputs<'_>, section: &SectionState, need: &str) -> bool {
    let master = inputs.master;
    if need == NEEDS_TARGET {
        return !inputs.targets.is_empty();
    }
    let Some((key, texts)) = need.split_once('=') else { return has_key(master, section, need) };
    let is_plain = |name| inputs.document.template().is_none() && *name_in(master, section, name) == *name;
    let Some((position, _, slot)) = section.slots.get_full(key).filter(|(_, name, _)| is_plain(*name)) else {
        return true;
    };
    let value = section.values.get(position).filter(|cast| cast.is_settled).map(|cast| &cast.value);
    // An empty line may have dropped the earlier ones.
    match (value.filter(|_| slot.source.raw().is_none_or(|raw| !raw.is_empty())), slot.entry_id) {
        (Some(Value::List(elements)), _) => elements.is_empty() || !texts.is_empty(),
        (Some(Value::Int(_)), _) => !texts.is_empty(),
        (Some(Value::Text(own)), Some(id)) if !own.is_empty() => {
            // A rule casts a text that it compares, and only an option is sure to stay what it is.
            let is_option = |text: &str| master.typed_entry(id).entry.options().any(|option| option == text);
            texts.split_terminator('\t').any(|text| text.eq_ignore_ascii_case(own) || !is_option(text))
        }
        _ => true,
    }
}

pub(crate) fn violations<'a>(inputs: Inputs<'a>, state: &'a State) -> impl Iterator<Item = Violation<'a>> {
    let (master, cache) = (inputs.master, Rc::<Cache>::default());
    let is_inherited = move |name: &Identifier| inputs.is_special(name) && name.key() != GLOBAL_SECTION;
    let in_sections = state.present().flat_map(move |(position, name, section)| {
        let scopes = master
            .scopes(section.section_id)
            .filter(move |(id, scope)| scope.relations.len() > 0 && (Some(*id) != master.any || !is_inherited(name)));
        let in_brackets = master.subscripted.filter(|_| master.outer_names(section.section_id).next().is_some());
        let ids = scopes.map(|(id, _)| id).chain(in_brackets);
        let relations =
            ids.flat_map(move |id| master.breakable_relations(id, move |need| may_meet(inputs, section, need)));
        relations.map(move |relation| (relation, Some(position)))
    });
    let applies = move |&(relation, section): &(&Relation, Option<usize>)| {
        let targets = || inputs.targets_of(section.and_then(|position| state.sections[position].section_id));
        relation.lifetime.as_ref().is_none_or(|lifetime| lifetime.has_any(&targets()))
    };
    let all = in_sections.chain(master.relations.iter().map(|relation| (relation, None)));
    all.filter(applies).flat_map(move |(relation, section)| {
        let violation = |renderings| {
            let (items, cache, (clash, line)) = (&relation.items, cache.clone(), Default::default());
            let evaluation = Evaluation { inputs, state, relation, items, section, cache, renderings, clash, line };
            match evaluation.holds() {
                Ok(true) | Err(NoValue::Unknown) => None,
                outcome => Some(Violation { evaluation, no_value: outcome.err() }),
            }
        };
        let Some(template) = inputs.document.template() else { return violation(None).into_iter().chain(Vec::new()) };
        let renderings = Scope { inputs, state, template, relation, section }.renderings();
        let (mut violations, mut places) =
            (Vec::from_iter(renderings.into_iter().map(Some).filter_map(violation)), Vec::new());
        violations.retain(|violation| {
            let place =
                violation.evaluation.given().next().and_then(|found| found.slot.source.raw().map(|raw| raw.name));
            let is_new = !places.contains(&place);
            places.push(place);
            is_new
        });
        None.into_iter().chain(violations)
    })
}

impl<'a> Evaluation<'a> {
    fn section_of(&self, name: &ItemName) -> Option<(&'a Identifier, &'a SectionState)> {
        let position = name.section.as_ref().map_or(self.section, |section| self.state.occurrences(section).next())?;
        self.state.sections.get_index(position).map(|(key, section)| (&key.name, section))
    }

    fn knowledge(&self, name: &ItemName) -> &Knowledge {
        let position = || self.relation.items.iter().position(|other| other == name);
        self.renderings.as_ref().and_then(|renderings| renderings.items.get(position()?)).unwrap_or(&Knowledge::Same)
    }

    fn find(&self, name: &ItemName) -> Option<Present<'_>> {
        let (section, state) = self.section_of(name)?;
        let position = state.position(&name_in(self.inputs.master, state, &name.item))?;
        let (own_name, slot) = state.slots.get_index(position)?;
        match self.knowledge(name) {
            Knowledge::Same => Some(Present { section, name: own_name, slot, cast: state.values.get(position)? }),
            Knowledge::Lines(slot, cast) => Some(Present { section, name: own_name, slot, cast }),
            _ => None,
        }
    }

    fn elements<'p>(&'p self, found: &Present<'p>) -> Elements<'p> {
        let typed = found.slot.entry_id.map(|id| self.inputs.master.typed_entry(id));
        let context = typed.map(|typed| self.inputs.context(found.section, found.name, typed));
        self.inputs.elements(&found.slot.source, typed, context.as_ref())
    }

    /// The items that the rule names and the user has given.
    fn given(&self) -> impl Iterator<Item = Present<'_>> {
        self.relation.items.iter().filter_map(|name| self.find(name)).filter(|found| found.slot.source.is_the_users())
    }

    /// Calls `find` only once for an item that is named with its section.
    fn cached<T: Clone>(&self, cache: &RefCell<HashMap<ItemName, T>>, name: &ItemName, find: impl FnOnce() -> T) -> T {
        if name.section.is_none() || !matches!(self.knowledge(name), Knowledge::Same) {
            return find();
        }
        cache.borrow_mut().entry(name.clone()).or_insert_with(find).clone()
    }
}

impl<'a> Violation<'a> {
    /// The items that the rule names, each with its section and with whether `check` names it.
    pub fn items(&self) -> impl Iterator<Item = (&'a Identifier, &'a Identifier, bool)> {
        let (evaluation, relation) = (&self.evaluation, self.evaluation.relation);
        relation.items.iter().enumerate().filter_map(move |(position, name)| {
            Some((evaluation.section_of(name)?.0, &name.item, position < relation.checked))
        })
    }
}
