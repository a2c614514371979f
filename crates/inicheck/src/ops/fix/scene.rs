//! What stands at the place of a finding.

use std::cell::{Cell, OnceCell, RefCell};

use foldhash::{HashMap, HashSet};
use inicheck_core::internal::Separator;
use inicheck_core::{Document, Fix, Identifier, ItemRef, SectionRef, Span};

use crate::resolve::config::UserConfig;
use crate::resolve::plan::Plan;
use crate::schema::Schema;
use crate::schema::section::TypedEntry;

/// So many fixes of one round may look at the whole file or at all names. The others wait for the next.
const MOST_SEARCHES: usize = 200;
/// A search among more names than this counts as several.
const NAMES_IN_A_SEARCH: usize = 5000;
const MOST_MOVES: usize = 16;

/// A section, by its position among the config's, and an item in it; or with `None` a section by its name.
pub(super) type Seat = (Option<usize>, Identifier);

pub(super) struct Scene<'a> {
    pub config: &'a UserConfig,
    pub document: &'a Document,
    pub master: &'a Schema,
    pub plan: OnceCell<Plan>,
    /// The fix that applies the whole changelog.
    pub migration: OnceCell<Option<Fix>>,
    /// All that the file has, even if a recipe removes it.
    written: OnceCell<HashSet<Seat>>,
    /// The findings whose fixes would take each seat.
    claims: RefCell<HashMap<Seat, Vec<Span>>>,
    searches: Cell<usize>,
    moves: Cell<usize>,
}

impl<'a> Scene<'a> {
    pub fn new(config: &'a UserConfig) -> Self {
        let (plan, migration, written, claims, searches, moves) = Default::default();
        Scene {
            config,
            document: config.document(),
            master: &config.master().schema,
            plan,
            migration,
            written,
            claims,
            searches,
            moves,
        }
    }

    pub fn may_search(&self, names: usize) -> bool {
        self.searches.replace(self.searches.get() + names.div_ceil(NAMES_IN_A_SEARCH).max(1)) < MOST_SEARCHES
    }

    pub fn may_move(&self) -> bool {
        self.moves.replace(self.moves.get() + 1) < MOST_MOVES
    }

    pub fn block_at(&self, offset: usize) -> Option<SectionRef<'a>> {
        self.document.section_at(
            self.document.tree().blocks.partition_point(|block| block.header.start() <= offset).checked_sub(1)?,
        )
    }

    /// The position of the section in which an offset is, and that of the master's.
    pub fn section_at(&self, offset: usize) -> Option<(usize, Option<u32>)> {
        let position = self.config.state.homes[self.block_at(offset)?.position()]? as usize;
        Some((position, self.config.state.sections[position].known))
    }

    pub fn item_at(&self, offset: usize) -> Option<ItemRef<'a>> {
        let after = self.document.tree().items.partition_point(|item| item.name.start() <= offset);
        self.document.item_at(after.checked_sub(1)?).filter(|item| offset <= item.value_span().end)
    }

    pub fn entry_at(&self, offset: usize, name: &str) -> Option<&'a TypedEntry> {
        let section = self.section_at(offset).and_then(|(_, known)| known);
        self.master.find_item(section, &self.master.naming.item(name)).map(|id| self.master.known(id))
    }

    /// From an offset to the end of its line, but no further than a line that people write.
    pub fn rest_of_line(&self, offset: usize) -> Option<&'a str> {
        const LONGEST: usize = 4096;
        let rest = self.document.text().get(offset..)?;
        let end = rest.bytes().take(LONGEST).position(|byte| matches!(byte, b'\n' | b'\r'));
        rest.get(..end.or((rest.len() < LONGEST).then_some(rest.len()))?)
    }

    pub fn is_written(&self, seat: &Seat) -> bool {
        let all =
            || {
                let (naming, mut all) = (self.master.naming, HashSet::default());
                for (block, home) in self.document.sections().zip(&self.config.state.homes) {
                    all.insert((None, naming.section(block.name())));
                    all.extend(home.iter().flat_map(|home| {
                        block.items().map(move |item| (Some(*home as usize), naming.item(item.name())))
                    }));
                }
                all
            };
        self.written.get_or_init(all).contains(seat)
    }

    /// Whether the fix for the finding at `span` may put something there.
    pub fn claim(&self, seat: Seat, span: Span) -> bool {
        let is_free = !self.is_written(&seat);
        self.claims.borrow_mut().entry(seat).or_default().push(span);
        is_free
    }

    /// The findings whose fixes would override each other.
    pub fn contested(&self) -> HashSet<Span> {
        self.claims.borrow().values().filter(|spans| spans.len() > 1).flatten().copied().collect()
    }

    /// What stands between a name and its value in this file.
    pub fn separator(&self) -> &'a str {
        let first = self.document.tree().items.iter().take(100).find(|item| !item.is_bare() && !item.value.is_empty());
        match first.map(|item| (item.separator, item.value.start() - item.name.end())) {
            Some((Separator::Colon, _)) => ": ",
            Some((_, 1)) => "=",
            Some(_) => " = ",
            None => self.document.usual_separator(),
        }
    }

    pub fn line_end(&self) -> &'a str {
        let text = self.document.text();
        text.find(['\n', '\r']).map_or("\n", |at| if text[at..].starts_with("\r\n") { "\r\n" } else { &text[at..=at] })
    }
}
