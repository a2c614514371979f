//! The sections of the config that is being made, and the choices between them that are still open.

use foldhash::HashMap;
use inicheck_core::Identifier;

use super::recipe_index::RecipeIndex;

#[derive(Debug, Clone, Default)]
pub(super) struct Sections {
    /// One that is ruled out leaves a gap, so that positions hold.
    in_order: Vec<Option<Identifier>>,
    positions: HashMap<Identifier, usize>,
    /// How many at the start have no rival left.
    settled: usize,
}

impl Sections {
    pub fn new(names: impl Iterator<Item = Identifier>, recipes: &RecipeIndex) -> Self {
        let mut sections = Sections::default();
        names.for_each(|name| sections.add(name));
        sections.settle(recipes);
        sections
    }

    pub fn iter(&self) -> impl Iterator<Item = &Identifier> {
        self.in_order.iter().flatten()
    }

    pub fn contains(&self, section: &Identifier) -> bool {
        self.positions.contains_key(section)
    }

    pub fn add(&mut self, section: Identifier) {
        if !self.contains(&section) {
            self.positions.insert(section.clone(), self.in_order.len());
            self.in_order.push(Some(section));
        }
    }

    /// Rules out the rivals of a section.
    pub fn choose(&mut self, section: &Identifier, recipes: &RecipeIndex) {
        for position in recipes.rivals(section).filter_map(|rival| self.positions.remove(rival)) {
            self.in_order[position] = None;
        }
        self.settle(recipes);
    }

    /// The first section that has rivals, and those, in their order.
    pub fn open_choice(&self, recipes: &RecipeIndex) -> Option<Vec<Identifier>> {
        let first = self.in_order.get(self.settled)?.as_ref()?;
        let mut positions: Vec<_> =
            recipes.rivals(first).chain([first]).filter_map(|name| self.positions.get(name)).collect();
        positions.sort_unstable();
        (positions.len() > 1).then(|| positions.into_iter().filter_map(|&at| self.in_order[at].clone()).collect())
    }

    fn settle(&mut self, recipes: &RecipeIndex) {
        let has_rival = |section: &Identifier| recipes.rivals(section).any(|rival| self.contains(rival));
        let rest = self.in_order[self.settled..].iter();
        self.settled += rest.take_while(|section| !section.as_ref().is_some_and(has_rival)).count();
    }
}
