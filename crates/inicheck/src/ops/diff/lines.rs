//! What the lines of a config say about an item besides its resolved value.

use foldhash::HashMap;
use inicheck_core::internal::RawItem;
use inicheck_core::{Dialect, Document, Entry, Identifier, SectionRef, Value};

use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;

/// The part of an item's meaning that is not in its value.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Context {
    /// The values of its lines before the last. Many programs add them up.
    pub earlier: Vec<Value>,
    /// For each of its lines, the number of the header above it, if the program may keep repeated sections apart.
    pub headers: Vec<usize>,
    /// The comments that the program may read as a part of the value.
    pub comments: String,
    /// The program evaluates the value, as PHP does with `E_ALL` when it has no quotes.
    pub is_evaluated: bool,
    /// A later line sets the same setting under another name.
    pub is_overridden: bool,
}

/// A section, its occurrence, and the name of a setting in it.
type Setting = (Identifier, Option<usize>, Identifier);

/// The contexts of the items of one config.
pub(super) struct Contexts {
    of_unknown_items: HashMap<(Identifier, Identifier), Context>,
    /// The offset and the value of the line that sets each setting last.
    winners: HashMap<Setting, (usize, Value)>,
}

impl Contexts {
    pub fn of(config: &UserConfig) -> Self {
        let mut winners = HashMap::<_, (usize, Value)>::default();
        for item in config.items() {
            for (setting, start) in settings(&item) {
                let winner = winners.entry(setting).or_default();
                if winner.0 < start {
                    *winner = (start, item.value().clone());
                }
            }
        }
        Contexts { of_unknown_items: of_unknown_items(config), winners }
    }

    pub fn take(&mut self, item: &Item<'_>) -> Context {
        let (config, raws) = (item.config, item.slot().source.raws());
        let name = (item.section_identifier().clone(), item.identifier().clone());
        let mut context = self.of_unknown_items.remove(&name).unwrap_or_default();
        // An empty first line drops what other files have set.
        let takes_over = config.inputs().resets(item.typed_entry())
            && item.entry().is_some_and(Entry::repeats)
            && raws.len() > 1
            && raws[0].is_empty();
        context.earlier.extend(takes_over.then(|| Value::from("")));
        context.is_evaluated = raws.iter().any(|raw| config.document().value_of(raw).is_opaque());
        // Two names of a switch may be opposites, so their order matters even if their values are the same.
        let is_switch = matches!(item.value(), Value::Bool(_) | Value::None);
        context.is_overridden = settings(item).iter().any(|(setting, start)| {
            self.winners.get(setting).is_some_and(|(last, value)| last > start && (is_switch || value != item.value()))
        });
        context
    }
}

/// The settings that an item sets, each with the offset of its line. Lines that add up override nothing.
fn settings(item: &Item<'_>) -> Vec<(Setting, usize)> {
    let (master, section) = (&item.config.master().schema, item.section_identifier());
    let Some(raw) = item.slot().source.raw() else { return Vec::new() };
    let id = master.find_section(section);
    let settings = master.settings_of(item.config.document(), id, item.identifier());
    let adds_up = |setting| master.find_item(id, setting).is_some_and(|id| master.typed_entry(id).entry.repeats());
    if settings.iter().any(adds_up) {
        return Vec::new();
    }
    settings.into_iter().map(|setting| ((section.clone(), item.occurrence(), setting), raw.name.start())).collect()
}

fn of_unknown_items(config: &UserConfig) -> HashMap<(Identifier, Identifier), Context> {
    let (naming, document, master) = (config.naming(), config.document(), &config.master().schema);
    let is_guessed = master.is_syntax_only() && document.dialect() == Dialect::Auto;
    // Otherwise the lines are in the value already, or in occurrences of their own.
    let is_lost = |section: &SectionRef<'_>| {
        let is_repeated = config.occurrences(section.name()).next().is_some_and(|first| first.repeats());
        !is_repeated && !document.rules().repeats.add_up()
    };
    let (mut contexts, mut headers) = (HashMap::<_, Context>::default(), HashMap::<_, usize>::default());
    for block in document.sections().filter(is_lost) {
        let section = naming.section(block.name());
        let header = headers.entry(section.clone()).or_default();
        *header += 1;
        for item in block.items() {
            let name = naming.item(item.name());
            if master.entry_of(&section, &name).is_some() {
                continue;
            }
            let context = contexts.entry((section.clone(), name)).or_default();
            context.earlier.push(item.value().map_or(Value::None, |text| Value::Text(text.into())));
            if is_guessed {
                context.headers.push(*header);
                context.comments.extend(doubtful_comments(document, &document.tree().items[item.position()]));
            }
        }
    }
    for context in contexts.values_mut() {
        let last = context.earlier.pop();
        if context.headers.iter().all(|&header| header == 1) {
            context.headers.clear();
            while context.earlier.pop_if(|value| Some(&*value) == last.as_ref()).is_some() {}
        }
    }
    contexts
}

/// The comments after the lines of a value that have no space after their mark, such as `#00ff00`.
fn doubtful_comments<'a>(document: &'a Document, raw: &RawItem) -> impl Iterator<Item = &'a str> {
    document.tree().value_lines(raw).filter_map(|line| {
        let rest = document.text()[line.end()..].split(['\n', '\r']).next()?;
        let comment = rest[rest.find(['#', ';'])?..].trim_end();
        comment.trim_start_matches(['#', ';']).starts_with(|c: char| !c.is_whitespace()).then_some(comment)
    })
}
