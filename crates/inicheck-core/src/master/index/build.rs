//! Makes the index of a master, with the same reader and the same merge that a whole master goes through.

use std::collections::HashMap;

use super::needs::{needed_choices, needed_items};
use super::tables::{Entry, NewTables};
use super::{NEEDS_TARGET, trees};
use crate::diagnostic::error::{Error, ErrorKind};
use crate::grammar::expression::parse_expression;
use crate::grammar::outline::{Outline, OutlineItem};
use crate::grammar::{Format, parse_type};
use crate::limits::DEPTH;
use crate::master::files::MasterFile;
use crate::master::keywords;
use crate::master::merge::{latest_rules, merge};
use crate::master::read::parse_master;
use crate::master::settings::SettingsSpec;
use crate::master::spec::{EntrySpec, Matcher, Presence, RULES_SECTION, type_key};
use crate::name::{Identifier, Map};
use crate::place::span::Span;
use crate::text::keyword;
use crate::word::{Site, Word};
use crate::wording::looks_secret;

/// The texts that the numbers of an index point into. All indexes share them, because many masters have the same names.
#[derive(Default)]
pub struct Names {
    pub text: String,
    starts: HashMap<String, usize>,
}

impl Names {
    /// Returns where it starts.
    fn add(&mut self, name: &str) -> usize {
        *self.starts.entry(name.to_owned()).or_insert_with(|| {
            self.text.push_str(name);
            self.text.len() - name.len()
        })
    }
}

/// The numbers that index the master `@name`. `texts` has it and all that it includes, by their names without the `@`.
///
/// # Errors
///
/// If a file is missing or broken, or is not of format 2.
pub fn index(name: &str, texts: &HashMap<String, String>, names: &mut Names) -> Result<Vec<u8>, Error> {
    let mut files = Files::default();
    files.include(name, texts)?;
    let ordered = || files.order.iter().map(|&file| &files.read[file]);
    let settings = ordered().fold(SettingsSpec::default(), |merged, file| file.settings.over(&merged));
    let naming = settings.naming(settings.read_options()?);
    let merged = merge(ordered().flat_map(|file| &file.sections), naming);
    if let Some(mistake) = merged.mistakes.first() {
        return Err(Error::new(ErrorKind::Master, format!("in @{name}: {}", mistake.message)));
    }

    let mut builder = Builder { tables: NewTables::default(), names, stored_lists: HashMap::new(), bodies: Vec::new() };
    for file in &files.read {
        builder.add_file(file)?;
    }
    let types = Map::from_iter(ordered().flat_map(|file| &file.types).map(|spec| (type_key(&spec.name), &**spec)));
    builder.add_list(types.iter().map(|(key, spec)| Listed {
        key,
        site: spec.site,
        group: None,
        is_eager: false,
        pattern: None,
    }));
    for section in &merged.sections {
        builder.add_list(section.entries.iter().map(|(name, member)| {
            let spec = &member.entry.spec;
            let is_demanded = spec.required != Presence::Optional || spec.count.is_set();
            let pattern = if let Some(Matcher::Regex(word)) = &spec.matcher { Some(&*word.text) } else { None };
            Listed {
                pattern,
                key: if spec.matcher.is_some() { "" } else { name.key() },
                site: member.entry.site,
                group: member.in_group.map(|(group, _)| group),
                is_eager: spec.matcher.is_some() && pattern.is_none()
                    || is_demanded
                    || !spec.renamed_from.is_empty()
                    || may_be_secret(spec, &types, 0),
            }
        }));
        let is_own = |name: &Identifier| section.entries.get(name).is_some_and(|it| it.entry.spec.matcher.is_none());
        let rules = Vec::from_iter(latest_rules(&section.spec.relations).map(|rule| {
            let names = needed_items(rule).into_iter().map(|name| naming.item(&name)).filter(is_own);
            let choices = needed_choices(rule).into_iter().map(|(name, texts)| (naming.item(&name), texts.join("\t")));
            let choices =
                choices.filter(|(name, _)| is_own(name)).map(|(name, texts)| format!("{}={texts}\n", name.key()));
            // Some covered version is past the end of such a rule.
            let target = (!rule.versions.removed.is_empty()).then(|| format!("{NEEDS_TARGET}\n"));
            (rule.site, String::from_iter(names.map(|name| [name.key(), "\n"].concat()).chain(choices).chain(target)))
        }));
        builder.add_list(rules.iter().map(|(site, key)| Listed {
            key,
            site: *site,
            group: None,
            is_eager: false,
            pattern: None,
        }));
    }
    builder.tables.clauses.sort_unstable();
    let too_large = || Error::new(ErrorKind::Master, format!("the master @{name} is too large for an index"));
    builder.tables.bytes().ok_or_else(too_large)
}

/// The checkers are not known here, so a type of passwords must have a name that says so.
fn may_be_secret(spec: &EntrySpec, types: &Map<String, &EntrySpec>, depth: usize) -> bool {
    spec.type_name().and_then(parse_type).into_iter().flatten().any(|name| {
        let names = [Some(&*name), name.strip_suffix("list"), name.strip_prefix("list")];
        let named = names.into_iter().flatten().find_map(|name| types.get(name));
        named.map_or_else(|| looks_secret(&name), |named| depth < DEPTH && may_be_secret(named, types, depth + 1))
    })
}

#[derive(Default)]
struct Files {
    /// By their numbers.
    read: Vec<MasterFile>,
    /// An included file comes before the one that includes it.
    order: Vec<usize>,
}

impl Files {
    fn include(&mut self, name: &str, texts: &HashMap<String, String>) -> Result<(), Error> {
        if self.read.iter().any(|file| file.name == name) {
            return Ok(());
        }
        let refusal = |what: &str| Error::new(ErrorKind::Master, format!("the master @{name} {what}"));
        let (text, number) = (texts.get(name).ok_or_else(|| refusal("is missing"))?, self.read.len());
        let file = parse_master(name, text.clone().into(), number as u32)?;
        if file.format != Format::Two || file.text != *text {
            return Err(refusal("must say `format: 2`, and have no byte-order mark"));
        }
        let includes = file.includes.clone();
        self.read.push(file);
        includes.iter().try_for_each(|word| self.include(word.text.trim_start_matches('@'), texts))?;
        self.order.push(number);
        Ok(())
    }
}

struct Listed<'a> {
    key: &'a str,
    site: Option<Site>,
    group: Option<u32>,
    is_eager: bool,
    /// The regular expression for its names.
    pattern: Option<&'a str>,
}

#[derive(PartialEq, Eq, Hash)]
struct List {
    entries: Vec<Entry>,
    sorted: Vec<[usize; 1]>,
    eager: Vec<[usize; 1]>,
}

struct Builder<'n> {
    tables: NewTables,
    names: &'n mut Names,
    /// Sections that use the same groups have the same list, which is stored once.
    stored_lists: HashMap<List, [usize; 5]>,
    /// For each file, the bodies of its entries, rules and named types, by where their names start.
    bodies: Vec<HashMap<usize, Span>>,
}

impl Builder<'_> {
    fn add_file(&mut self, file: &MasterFile) -> Result<(), Error> {
        let entries = file.sections.iter().flat_map(|section| &section.entries).map(|entry| entry.site);
        let sections = file.sections.iter().filter(|section| keyword(&section.name) != RULES_SECTION);
        let rules = sections.flat_map(|section| &section.relations).map(|rule| rule.site);
        let names = entries.chain(rules).chain(file.types.iter().map(|spec| spec.site)).flatten();
        let mut bodies =
            HashMap::from_iter(names.map(|site| (site.span.start(), Span::new(site.span.end(), site.span.end()))));
        let first_header = self.tables.headers.len();
        let outline = Outline::new(&file.name, file.text.as_bytes().into(), keywords::is_text)?;
        self.add_cleaned(&outline);
        for section in outline.sections {
            let first_item = self.tables.items.len();
            for OutlineItem { name, body } in section.items {
                match bodies.get_mut(&name.start()) {
                    Some(of_entry) => *of_entry = body,
                    None => self.tables.items.push([name.start(), name.end(), body.start(), body.end()]),
                }
            }
            self.tables.headers.push([section.name.start(), section.name.end(), first_item, self.tables.items.len()]);
        }
        let start = self.names.add(&file.name);
        self.tables.files.push([start, start + file.name.len(), first_header, self.tables.headers.len()]);
        self.bodies.push(bodies);
        for rule in file.sections.iter().flat_map(|section| &section.relations) {
            rule.when.iter().chain([&rule.check]).for_each(|clause| self.add_clause(clause));
        }
        Ok(())
    }

    /// For the file that is being added. Few parts differ, so a clean copy of the whole file would waste space.
    fn add_cleaned(&mut self, Outline { text, clean, sections, .. }: &Outline) {
        let items = sections.iter().flat_map(|section| &section.items).flat_map(|item| [item.name, item.body]);
        let parts = items.chain(sections.iter().map(|section| section.name));
        for part in parts.filter(|part| part.of(text) != part.of(clean)) {
            let (file, start) = (self.tables.files.len(), self.names.add(part.of(clean)));
            self.tables.cleaned.push([file, part.start(), part.end(), start, start + part.range().len()]);
        }
    }

    /// One that is left out is parsed when it is needed.
    fn add_clause(&mut self, clause: &Word) {
        let tree = parse_expression(&clause.text).ok().and_then(|parsed| trees::write(&clause.text, &parsed));
        if let Some((site, tree)) = clause.site.zip(tree) {
            let start = self.names.add(&tree);
            self.tables.clauses.push([site.file as usize, site.span.start(), start, start + tree.len()]);
        }
    }

    fn add_list<'a>(&mut self, entries: impl Iterator<Item = Listed<'a>>) {
        let (mut rows, mut keyed, mut eager) = (Vec::new(), Vec::new(), Vec::new());
        for (position, entry) in entries.enumerate() {
            let (file, name) = entry.site.map(|site| (site.file, site.span)).unwrap_or_default();
            let body = self.bodies[file as usize].get(&name.start()).copied();
            let (body, start) = (body.unwrap_or(Span::new(name.end(), name.end())), self.names.add(entry.key));
            rows.push(Entry { key: Span::new(start, start + entry.key.len()), file, group: entry.group, name, body });
            keyed.extend((!entry.key.is_empty()).then_some((entry.key, position)));
            eager.extend(entry.is_eager.then_some([position]));
            if let Some(pattern) = entry.pattern.filter(|_| !entry.is_eager) {
                let start = self.names.add(pattern);
                self.tables.patterns.push([self.tables.lists.len(), position, start, start + pattern.len()]);
            }
        }
        keyed.sort_unstable();
        let list = List { entries: rows, sorted: keyed.iter().map(|&(_, position)| [position]).collect(), eager };
        let NewTables { lists, entries, positions, .. } = &mut self.tables;
        lists.push(*self.stored_lists.entry(list).or_insert_with_key(|list| {
            let (first, sorted_start) = (entries.len(), positions.len());
            entries.extend(&list.entries);
            positions.extend(list.sorted.iter().chain(&list.eager));
            [first, entries.len(), sorted_start, sorted_start + list.sorted.len(), positions.len()]
        }));
    }
}
