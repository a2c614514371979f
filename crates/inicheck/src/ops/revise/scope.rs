//! The part of a file that a section's name stands for.

use std::borrow::Cow;
use std::cell::OnceCell;

use inicheck_core::internal::{LaterLine, Map, Rank, Repeats};
use inicheck_core::{Document, Entry, Error, ErrorKind, GLOBAL_SECTION, Identifier, ItemRef, SectionRef};

use crate::resolve::config::UserConfig;
use crate::schema::typed_entry::TypedEntry;

/// A section of a file, or one occurrence of it. A `&str` converts to one; the empty name selects the items above the
/// first header. git's `remote.origin` may also be spelled as in its header, `remote "origin"`.
#[derive(Debug, Clone, Copy)]
pub struct Selector<'a> {
    pub(super) name: &'a str,
    pub(super) occurrence: Option<usize>,
}

impl<'a> Selector<'a> {
    /// Selects only one header of that name. The number counts the earlier headers with the same name.
    #[must_use]
    pub fn occurrence(self, position: usize) -> Self {
        Selector { occurrence: Some(position), ..self }
    }

    /// Its name, with the quotes undone that the dialect's headers have.
    pub(super) fn name_in(self, config: &UserConfig) -> Cow<'a, str> {
        if !self.name.contains('"') || !Headers::of(config).named(self.name).is_empty() {
            return self.name.into();
        }
        let header = format!("[{}]", self.name);
        let read = Document::from_text("", &header, config.master().read_options()).ok();
        let read = read.filter(|read| read.report().is_valid());
        let whole = read.iter().flat_map(Document::sections).find(|block| block.header_span() == Some(0..header.len()));
        whole.map_or(self.name.into(), |block| block.name().to_owned().into())
    }
}

impl<'a> From<&'a str> for Selector<'a> {
    fn from(name: &'a str) -> Self {
        Selector { name: if name.is_empty() { GLOBAL_SECTION } else { name }, occurrence: None }
    }
}

/// The headers of a file by their names.
pub(super) struct Headers<'a> {
    pub config: &'a UserConfig,
    pub by_name: Map<Identifier, Vec<SectionRef<'a>>>,
    /// The items below all headers that the program takes no notice of.
    pooled: OnceCell<Lines<'a>>,
}

type Lines<'a> = Map<Identifier, Vec<(SectionRef<'a>, ItemRef<'a>)>>;

/// Some headers of one name, and the lines of each of their items.
pub(super) struct Scope<'a> {
    pub config: &'a UserConfig,
    pub name: Identifier,
    pub blocks: Vec<SectionRef<'a>>,
    pub items: Lines<'a>,
    /// Each header of its name starts a section of its own.
    pub repeats: bool,
    /// The names among `items` that set each setting.
    pub setters: OnceCell<Map<Identifier, Vec<Identifier>>>,
}

impl<'a> Headers<'a> {
    pub fn of(config: &'a UserConfig) -> Self {
        let mut headers = Headers { config, by_name: Map::default(), pooled: OnceCell::new() };
        let (master, mut trailing) = (&config.master().schema, None);
        for block in config.document().sections() {
            let own = headers.key(block.name());
            if block.rank() == Rank::Trailing && master.find_section(&own).is_some() {
                trailing = Some(own.clone());
            }
            let key = trailing.clone().filter(|_| master.ignores_header(&own)).unwrap_or(own);
            headers.by_name.entry(key).or_default().push(block);
        }
        headers
    }

    pub fn key(&self, name: &str) -> Identifier {
        let alias = self.config.document().rules().global_alias.filter(|_| name == GLOBAL_SECTION);
        self.config.naming().section(alias.unwrap_or(name))
    }

    /// The name of an item of this section.
    pub fn item(&self, section: &str, item: &str) -> Identifier {
        let master = &self.config.master().schema;
        master.identify_item(master.find_section(&self.key(section)), item)
    }

    pub fn named(&self, name: &str) -> &[SectionRef<'a>] {
        self.by_name.get(&self.key(name)).map_or(&[], Vec::as_slice)
    }

    /// Whether each header of this name starts a section of its own.
    pub fn repeats(&self, name: &str) -> bool {
        let (master, key) = (&self.config.master().schema, self.key(name));
        master.repeats_section(master.find_section(&key), &key)
    }

    /// It has no blocks if the section is not there.
    pub fn scope(&self, selector: Selector<'_>) -> Result<Scope<'a>, Error> {
        let named = self.named(selector.name);
        let blocks = match selector.occurrence {
            Some(position) => named.get(position).into_iter().copied().collect(),
            None if named.len() > 1 && self.repeats(selector.name) => {
                let (file, count) = (self.config.document().name(), named.len());
                let message = format!("{file} has {count} sections [{}]; choose one (--occurrence)", selector.name);
                return Err(Error::new(ErrorKind::Usage, message));
            }
            None => named.to_vec(),
        };
        Ok(self.scope_of(selector.name, blocks))
    }

    pub fn scope_of(&self, name: &str, blocks: Vec<SectionRef<'a>>) -> Scope<'a> {
        let (items, repeats) = (self.lines_of(blocks.iter().copied()), self.repeats(name));
        Scope { config: self.config, name: self.key(name), blocks, items, repeats, setters: OnceCell::new() }
    }

    /// The section that the others inherit from, under all of its names.
    pub fn inherited(&self, name: &str) -> Scope<'a> {
        self.scope_of(name, self.config.document().sections().filter(|block| block.rank() == Rank::Inherited).collect())
    }

    /// The same as `scope`, for these items. If the program takes no notice of the header, it has their lines wherever they stand.
    pub fn scope_for<'i>(
        &self,
        selector: Selector<'_>,
        items: impl IntoIterator<Item = &'i Identifier>,
    ) -> Result<Scope<'a>, Error> {
        let mut scope = self.scope(selector)?;
        if let Some(pooled) = self.pool_of(selector) {
            scope.items.extend(items.into_iter().filter_map(|item| Some((item.clone(), pooled.get(item)?.clone()))));
        }
        Ok(scope)
    }

    /// The same, where an item that stands below several such headers belongs, with all its lines, to the last.
    pub fn share_of(&self, selector: Selector<'_>) -> Result<Scope<'a>, Error> {
        let mut scope = self.scope(selector)?;
        if let Some(pooled) = self.pool_of(selector) {
            let ends_here = |lines: &&Vec<(SectionRef<'a>, _)>| {
                lines.last().is_some_and(|(block, _)| self.key(block.name()) == scope.name)
            };
            let whole = |item: &Identifier| Some((item.clone(), pooled.get(item).filter(ends_here)?.clone()));
            scope.items = scope.items.keys().filter_map(whole).collect();
        }
        Ok(scope)
    }

    fn pool_of(&self, selector: Selector<'_>) -> Option<&Lines<'a>> {
        let master = &self.config.master().schema;
        let is_ignored = |name: &str| name == GLOBAL_SECTION || master.find_section(&self.key(name)).is_none();
        let blocks = || {
            let ignored = self.by_name.iter().filter(|(name, _)| is_ignored(name.spelling()));
            let mut blocks = Vec::from_iter(ignored.flat_map(|(_, blocks)| blocks.iter().copied()));
            blocks.sort_unstable_by_key(SectionRef::position);
            blocks.into_iter()
        };
        (master.settings.ignores_headers == Some(true) && selector.occurrence.is_none() && is_ignored(selector.name))
            .then(|| self.pooled.get_or_init(|| self.lines_of(blocks())))
    }

    fn lines_of(&self, blocks: impl Iterator<Item = SectionRef<'a>>) -> Lines<'a> {
        let mut items = Lines::default();
        let master = &self.config.master().schema;
        for block in blocks {
            let section = master.find_section(&self.key(block.name()));
            for item in block.items() {
                items.entry(master.identify_item(section, item.name())).or_default().push((block, item));
            }
        }
        items
    }
}

impl<'a> Scope<'a> {
    /// The name of one of its items.
    pub fn item(&self, spelling: &str) -> Identifier {
        let master = &self.config.master().schema;
        master.identify_item(master.find_section(&self.name), spelling)
    }

    pub fn entry(&self, item: &Identifier) -> Option<&'a Entry> {
        self.typed_entry(item).map(|typed| &typed.entry)
    }

    pub fn typed_entry(&self, item: &Identifier) -> Option<&'a TypedEntry> {
        let master = &self.config.master().schema;
        master.entry_of(&self.name, item).or_else(|| master.entry_of(&master.alias_of(&self.name)?, item))
    }

    /// The text that the program makes of a value of `item`, as far as that is known.
    pub fn decoded<'t>(&self, item: &Identifier, text: Cow<'t, str>) -> Cow<'t, str> {
        let decoder = self.typed_entry(item).and_then(|typed| typed.traits.decoder);
        let decoded = decoder.and_then(|decode| decode(&text)).filter(|decoded| *decoded != text).map(Cow::into_owned);
        decoded.map_or(text, Cow::Owned)
    }

    pub fn lines(&self, item: &Identifier) -> &[(SectionRef<'a>, ItemRef<'a>)] {
        self.items.get(item).map_or(&[], Vec::as_slice)
    }

    /// The last line that sets the item's setting under another name. Lines that add up override nothing.
    pub fn last_synonym(&self, item: &Identifier) -> Option<ItemRef<'a>> {
        let (master, document) = (&self.config.master().schema, self.config.document());
        let section = master.find_section(&master.alias_of(&self.name).unwrap_or_else(|| self.name.clone()));
        let setters = self.setters.get_or_init(|| {
            let mut setters = Map::<_, Vec<_>>::default();
            for name in self.items.keys() {
                for setting in master.settings_of(document, section, name) {
                    setters.entry(setting).or_default().push(name.clone());
                }
            }
            setters
        });
        let settings = master.settings_of(document, section, item);
        if settings.iter().any(|setting| self.entry(setting).is_some_and(Entry::repeats)) {
            return None;
        }
        let names = settings.iter().filter_map(|setting| setters.get(setting)).flatten().filter(|name| *name != item);
        names.filter_map(|name| Some(self.lines(name).last()?.1)).max_by_key(ItemRef::position)
    }

    /// The same, if it stands below all lines of the item, and so wins.
    pub fn overriding_synonym(&self, item: &Identifier) -> Option<ItemRef<'a>> {
        let own = self.lines(item).last().map(|(_, line)| line.position());
        self.last_synonym(item).filter(|synonym| own < Some(synonym.position()))
    }

    /// The lines that make the item's value: the one that wins, or all since it was last emptied if they add up.
    pub fn effective(&self, item: &Identifier) -> &[(SectionRef<'a>, ItemRef<'a>)] {
        let lines = self.lines(item);
        if self.keeps_first(item) {
            return &lines[..lines.len().min(1)];
        }
        let emptied = lines.iter().rposition(|(_, line)| self.empties(line));
        let start = if self.adds_up(item) { emptied.map_or(0, |position| position + 1) } else { lines.len() };
        &lines[start.min(lines.len().saturating_sub(1))..]
    }

    /// How many of its last lines a new value replaces. A line that empties the item stays, or those before it, here or
    /// in another file, would count again.
    pub fn replaceable(&self, item: &Identifier) -> usize {
        let (lines, has_entry) = (self.lines(item), self.entry(item).is_some());
        if self.keeps_first(item) {
            return lines.len();
        }
        let is_emptied = lines.last().is_some_and(|(_, last)| self.empties(last)) && self.adds_up(item);
        if is_emptied && (has_entry || lines.len() > 1) { 0 } else { self.effective(item).len() }
    }

    pub fn keeps_first(&self, item: &Identifier) -> bool {
        self.config.document().syntax().later_line(item.key()) == LaterLine::Loses && !self.adds_up(item)
    }

    pub fn adds_up(&self, item: &Identifier) -> bool {
        let rule = self.config.document().rules().repeats;
        self.entry(item).map_or(rule.add_up(), |entry| entry.repeats() && rule != Repeats::Refused)
    }

    /// Whether a line drops those of its name before it.
    pub fn empties(&self, line: &ItemRef<'_>) -> bool {
        line.value().is_some_and(|text| text.is_empty())
            && self.config.inputs().resets(self.typed_entry(&self.config.naming().item(line.name())))
    }
}
