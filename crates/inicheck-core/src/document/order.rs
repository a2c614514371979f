//! Where the order of a document's lines matters to its program.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::view::{ItemRef, SectionRef};
use super::{Document, GLOBAL_SECTION};
use crate::diagnostic::code::Code;
use crate::name::Identifier;
use crate::syntax::include::{Include, IncludeScope};
use crate::syntax::order::{LaterLine, Rank, Reference};
use crate::text::trim;

/// The lines of a document that use earlier ones, or that change what later ones belong to. All places are offsets, in
/// rising order.
pub struct ReadingOrder<'a> {
    document: &'a Document,
    /// The includes after which another section may be open.
    includes: Vec<Include>,
    /// The lines that cannot be read, each of which may be a damaged header.
    damaged: Vec<usize>,
    /// The headers of the sections that inherit, if the dialect has a section to inherit from.
    heirs: Vec<usize>,
    /// The headers of trailing sections.
    trailing: Vec<usize>,
    /// The first header of each rank that there is.
    first_headers: BTreeMap<Rank, usize>,
    /// The items that use each item, and each section.
    item_users: HashMap<Identifier, Vec<usize>>,
    section_users: HashMap<Identifier, Vec<usize>>,
}

impl<'a> ReadingOrder<'a> {
    /// Looks at the whole document once.
    pub fn of(document: &'a Document) -> Self {
        let (syntax, naming, text, tree) = (document.syntax(), document.naming(), document.text(), document.tree());
        let mut includes = syntax.includes(text, tree);
        includes.retain(|include| include.scope != IncludeScope::Own);
        let (mut item_users, mut section_users) = <(HashMap<_, Vec<_>>, HashMap<_, Vec<_>>)>::default();
        for item in &tree.items {
            for reference in syntax.references(document.name_at(item.name), document.value_of(item)) {
                let users = match reference {
                    Reference::Item(name) => item_users.entry(naming.item(name)),
                    Reference::Section(name) => section_users.entry(naming.section(name)),
                };
                users.or_default().push(item.name.start());
            }
        }
        let headers_of = |rank| {
            let ranked = document.sections().filter(move |block| block.rank() == rank);
            ranked.filter_map(|block| Some(block.header_span()?.start))
        };
        let inherits = document.rank_of(GLOBAL_SECTION) == Rank::Inherited;
        ReadingOrder {
            document,
            includes,
            damaged: damaged_lines(document),
            heirs: if inherits { headers_of(Rank::Plain).collect() } else { Vec::new() },
            trailing: headers_of(Rank::Trailing).collect(),
            first_headers: BTreeMap::from_iter(
                document.sections().rev().filter_map(|block| Some((block.rank(), block.header_span()?.start))),
            ),
            item_users,
            section_users,
        }
    }

    /// Whether an item that starts after `from`, and no later than `to`, uses the value of the item `name`.
    pub fn names_item(&self, name: &str, from: usize, to: usize) -> bool {
        self.item_users.get(&self.document.naming().item(name)).is_some_and(|users| has_any(users, from, to))
    }

    /// The same for a section, all of whose items are used.
    pub fn names_section(&self, name: &str, from: usize, to: usize) -> bool {
        self.section_users.get(&self.document.naming().section(name)).is_some_and(|users| has_any(users, from, to))
    }

    /// Whether any item uses another, or a section.
    pub fn has_references(&self) -> bool {
        !self.item_users.is_empty() || !self.section_users.is_empty()
    }

    /// Whether it is certain that `later` only overrides `earlier`: both are in one section, and nothing between them
    /// uses the first.
    pub fn only_overrides(&self, earlier: ItemRef<'_>, later: ItemRef<'_>) -> bool {
        let (from, to, block) = (earlier.name_span().start, later.name_span().start, earlier.section());
        let is_used = self.names_item(earlier.name(), from, to)
            || self.names_section(block.name(), from, to)
            || block.rank() == Rank::Inherited && has_any(&self.heirs, from, to);
        let copies =
            |item: ItemRef<'_>| item.references().iter().any(|reference| matches!(reference, Reference::Section(_)));
        let is_cut_off = |item: ItemRef<'_>| self.includes_above(item.section(), item.name_span().end).len() > 0;
        let is_apart = has_any(&self.damaged, from, to)
            || self.includes_within(from, to + 1).len() > 0
            || block.position() != later.section().position() && (is_cut_off(earlier) || is_cut_off(later))
            || self.owner_of(block).map(|it| it.position()) != self.owner_of(later.section()).map(|it| it.position());
        let key = self.document.naming().item(later.name());
        let overrides = self.document.syntax().later_line(key.key()) != LaterLine::Loses;
        overrides && !is_used && !is_apart && !copies(later)
    }

    /// The includes between the header of `block` and the offset `end`. After one, another section may be open.
    pub fn includes_above(&self, block: SectionRef<'_>, end: usize) -> std::slice::Iter<'_, Include> {
        self.includes_within(block.block().header.start(), end)
    }

    /// The includes from the offset `start` up to `end`.
    pub fn includes_within(&self, start: usize, end: usize) -> std::slice::Iter<'_, Include> {
        let position = |offset| self.includes.partition_point(|include| include.span.start() < offset);
        self.includes[position(start)..position(end.max(start))].iter()
    }

    /// The first section that inherits the items of the global one, if it stands above the offset.
    pub fn heir_above(&self, offset: usize) -> Option<SectionRef<'a>> {
        self.heirs.first().filter(|start| **start < offset).and_then(|start| self.document.section_around(*start))
    }

    /// The trailing section that holds the items of `block`, which may be that block itself.
    pub fn owner_of(&self, block: SectionRef<'_>) -> Option<SectionRef<'a>> {
        let above = self.trailing.partition_point(|start| *start <= block.block().header.start());
        self.document.section_around(*self.trailing[..above].last().filter(|_| block.header_span().is_some())?)
    }

    /// Whether a new line at the top of `block` holds wherever its section's items are meant to.
    pub fn takes_new_items(&self, block: SectionRef<'_>) -> bool {
        let start = block.block().header.start();
        match block.rank() {
            Rank::Inherited => self.heir_above(start).is_none() && self.includes_within(0, start).len() == 0,
            Rank::Trailing => true,
            Rank::General | Rank::Plain => self.owner_of(block).is_none(),
        }
    }

    /// The first header or include that must stand below a section of this rank.
    pub(super) fn first_line_below(&self, rank: Rank) -> Option<usize> {
        let headers = self.first_headers.iter().filter(|(other, _)| **other > rank).map(|(_, start)| *start);
        let include = self.includes.first().filter(|_| rank == Rank::Inherited);
        headers.chain(include.map(|include| include.span.start())).min()
    }

    /// Whether `item` starts at a place where it holds for all that its section stands for.
    pub(super) fn is_in_place(&self, item: ItemRef<'_>) -> bool {
        let start = item.name_span().start;
        let is_include = self.includes_within(start, start + 1).len() > 0;
        is_include || self.takes_new_items(item.section()) && self.includes_above(item.section(), start).len() == 0
    }

    /// Whether any line can be out of place.
    pub(super) fn has_boundaries(&self) -> bool {
        !self.includes.is_empty() || !self.heirs.is_empty() || !self.trailing.is_empty()
    }
}

#[doc(hidden)]
impl Document {
    /// Where a section of this name must stand.
    pub fn rank_of(&self, section: &str) -> Rank {
        self.syntax().rank(self.rules().global_alias.filter(|_| section == GLOBAL_SECTION).unwrap_or(section))
    }

    /// The section in which an offset is.
    pub fn section_around(&self, offset: usize) -> Option<SectionRef<'_>> {
        self.section_at(self.tree.blocks.partition_point(|block| block.header.start() <= offset).checked_sub(1)?)
    }

    /// The item whose name or value holds an offset.
    pub fn item_around(&self, offset: usize) -> Option<ItemRef<'_>> {
        let after = self.tree.items.partition_point(|item| item.name.start() <= offset);
        self.item_at(after.checked_sub(1)?).filter(|item| offset <= item.value_span().end)
    }
}

#[doc(hidden)]
impl<'a> ItemRef<'a> {
    /// What it takes from the lines above it.
    pub fn references(&self) -> Vec<Reference<'a>> {
        self.document.syntax().references(self.name(), self.document.value_of(self.raw()))
    }
}

#[doc(hidden)]
impl SectionRef<'_> {
    /// Where it must stand among the others.
    pub fn rank(&self) -> Rank {
        self.document.rank_of(self.name())
    }
}

/// A header that has lost its `[` is read as a bare item, or as more of a value, in some dialects.
fn damaged_lines(document: &Document) -> Vec<usize> {
    let tree = document.tree();
    let unread = tree.problems.iter().filter(|finding| matches!(finding.code(), Code::Syntax | Code::MissingSeparator));
    let bare = tree.items.iter().filter(|item| item.is_bare()).map(|item| item.name);
    let loose = tree.lines.iter().filter(|line| line.is_loose()).map(|line| line.span);
    let unopened = bare.chain(loose).filter(|line| trim(line.of(document.text())).ends_with(']'));
    let spans = unread.filter_map(|finding| Some(finding.place()?.span())).chain(unopened);
    let mut starts = Vec::from_iter(spans.map(|span| span.start()));
    starts.sort_unstable();
    starts
}

/// Whether one of the sorted `places` is after `from`, and no later than `to`.
fn has_any(places: &[usize], from: usize, to: usize) -> bool {
    places.get(places.partition_point(|place| *place <= from)).is_some_and(|place| *place <= to)
}
