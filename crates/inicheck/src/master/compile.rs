//! Merges the declarations of a master and compiles them.

use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;
use inicheck_core::internal::grammar::Format;
use inicheck_core::internal::{Map, NameIndex, Site};
use inicheck_core::master::fault::Fault;
use inicheck_core::master::spec::{
    ANY_SECTION, EntrySpec, GROUP_SECTION, Matcher, NamedEntry, Presence, RULES_SECTION, SectionSpec,
};
use inicheck_core::text::keyword;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Document, Error, ErrorKind, Identifier, Naming};

use super::groups::Groups;
use super::lint::later_properties_in;
use super::patterns::Patterns;
use super::relation::compile_relations;
use super::types::Types;
use crate::schema::Schema;
use crate::schema::changelog::ChangeLog;
use crate::schema::name_table::{Case, NamePattern, NameTable, Spelled};
use crate::schema::recipe::Recipe;
use crate::schema::section::{Section, TypedEntry};
use crate::schema::sources::Sources;

/// Each is compared with each word before a separator.
const MOST_SOUGHT_SECRETS: usize = 64;

/// Each is tried on each name that the master does not list.
const MOST_NAME_PATTERNS: usize = 1000;

/// A section and its entries, with all declarations merged.
pub(super) type Merged<'a> = (SectionSpec, Map<Identifier, &'a NamedEntry>);

pub(crate) fn compile(mut sources: Sources) -> Result<Schema, Error> {
    let (settings, read_options) = (sources.settings(), sources.read_options()?);
    if sources.options.syntax_only {
        sources.layers.clear();
        sources.changelogs.clear();
    }
    let naming =
        settings.fold_dashes.map_or(read_options.naming(), |folds| read_options.naming().folding_dashes(folds));
    let named_types = || sources.ordered_files().flat_map(|file| &file.types);
    let mut types = Types::new(&sources.options, named_types(), settings.date_order, read_options);
    let mut faults: Vec<Fault> =
        named_types().filter_map(|spec| types.entry(naming.item(&spec.name), spec).err()).collect();

    let mut declared = merge(&sources, naming);
    let across = declared
        .extract_if(.., |(spec, _)| keyword(&spec.name) == RULES_SECTION)
        .flat_map(|(spec, _)| spec.relations)
        .collect::<Vec<_>>();
    let groups = declared.extract_if(.., |(spec, _)| keyword(&spec.name).starts_with(GROUP_SECTION));
    let mut groups = Groups::new(groups, &mut types, &mut faults);
    let mut section_names = NameTable::new(|name| naming.section(name), declared.len());
    let mut sections = Vec::with_capacity(declared.len());
    for (mut spec, entries) in declared {
        let name = naming.section(spec.matcher.as_ref().and_then(Matcher::cased).unwrap_or(&spec.name));
        if name.key() != ANY_SECTION {
            let (matcher, patterns) = (spec.matcher.as_ref(), &mut types.patterns);
            faults.extend(add_name(&mut section_names, &name, matcher, sections.len(), patterns).err());
        }
        let mut taken = groups.taken_by(&mut spec, &mut faults);
        taken.retain(|name, _| !entries.contains_key(*name));
        let count = entries.len() + taken.len();
        let names = NameTable::new(|name| naming.item(name), count);
        let mut section = Section {
            name,
            naming,
            spec,
            items: Vec::with_capacity(count),
            names,
            demands: Vec::new(),
            relations: Vec::new(),
        };
        for (name, entry) in &entries {
            let typed = types.declared(name.clone(), entry).map(Arc::new);
            faults.extend(add_entry(&mut section, &entry.spec, typed, &mut types.patterns).err());
        }
        for known in taken.into_values() {
            faults.extend(add_entry(&mut section, &known.spec, Ok(known.clone()), &mut types.patterns).err());
        }
        sections.push(section);
    }
    if !faults.is_empty() {
        return Err(refusal(&sources, faults));
    }

    let Types { remarks, mut stand_ins, .. } = types;
    stand_ins.sort_unstable();
    stand_ins.dedup();
    let note =
        |name: &String| format!("the type {} is Python code, so its values are read as `rawstring`", shown(name));
    let entries = sections.iter().flat_map(|section| &section.items);
    let secrets: IndexSet<String> =
        entries.filter(|known| known.entry.is_secret()).map(|known| known.name.key().to_lowercase()).collect();
    let recipes = sources.ordered_files().flat_map(|file| &file.recipes);
    let mut compiled = Schema {
        any: sections.iter().position(|section| section.name() == ANY_SECTION).map(|position| position as u32),
        recipes: recipes.map(|spec| Recipe::new(spec, naming, &sections, &section_names)).collect(),
        secret_keys: secrets.iter().take(MOST_SOUGHT_SECRETS).map(|key| key.into()).collect(),
        secret_names: (!secrets.is_empty()).then(|| NameIndex::new(secrets.iter().map(String::as_str))),
        notes: stand_ins.iter().map(note).chain(lost_property(&sources, &sections)).collect(),
        completing_files: sources.completing_files(&settings),
        implied_sections: Vec::new(),
        relations: Vec::new(),
        changelog: ChangeLog::default(),
        homes: OnceLock::new(),
        stand_ins,
        naming,
        rules: Document::empty(read_options).rules(),
        settings,
        read_options,
        sections,
        section_names,
        remarks,
        sources,
    };
    let faults = compile_relations(&mut compiled, &across);
    if !faults.is_empty() {
        return Err(refusal(&compiled.sources, faults));
    }
    compiled.implied_sections = implied_sections(&compiled);
    compiled.changelog = ChangeLog::for_master(&compiled)?;
    Ok(compiled)
}

/// Those that a completing file declares, unless a config may have none or several of them.
fn implied_sections(master: &Schema) -> Vec<u32> {
    let completes = |spec: &&SectionSpec| spec.site.is_some_and(|site| master.completing_files[site.file as usize]);
    let position =
        |spec: &SectionSpec| master.section_names.exact(&master.naming.section(&spec.name), Spelled::Elsewhere);
    let is_implied = |id: &u32| {
        let Section { name, spec, .. } = &master.sections[*id as usize];
        let is_inherited = master.rules.inherited_section.is_some_and(|it| master.naming.section(it) == *name);
        spec.required != Some(Presence::Optional) && !master.repeats_section(Some(*id), name) && !is_inherited
    };
    let ids = IndexSet::<u32>::from_iter(master.sources.sections().filter(completes).filter_map(position));
    ids.into_iter().filter(is_implied).collect()
}

/// A later declaration adds to a section, and wins where both speak. An entry keeps its first position.
fn merge(sources: &Sources, naming: Naming) -> Vec<Merged<'_>> {
    let mut merged: Map<Identifier, Merged<'_>> = Map::default();
    for later in sources.sections() {
        let first =
            || (SectionSpec { name: later.name.clone(), site: later.site, ..SectionSpec::default() }, Map::default());
        let (spec, entries) = merged.entry(naming.section(&later.name)).or_insert_with(first);
        spec.matcher = later.matcher.clone().or(spec.matcher.take());
        spec.title = later.title.clone().or(spec.title.take());
        spec.description = later.description.clone().or(spec.description.take());
        spec.allows_bom = later.allows_bom.or(spec.allows_bom);
        spec.repeat = later.repeat.or(spec.repeat);
        spec.deprecation = later.deprecation.clone().or(spec.deprecation.take());
        spec.url = later.url.clone().or(spec.url.take());
        spec.groups.extend_from_slice(&later.groups);
        spec.prefixes.extend_from_slice(&later.prefixes);
        spec.relations.extend_from_slice(&later.relations);
        spec.required = later.required.or(spec.required);
        spec.unknown_items = later.unknown_items.or(spec.unknown_items);
        spec.count.min = later.count.min.or(spec.count.min);
        spec.count.max = later.count.max.or(spec.count.max);
        spec.count.custom = later.count.custom.clone().or(spec.count.custom.take());
        entries.extend(later.entries.iter().map(|entry| (naming.item(&entry.name), entry)));
    }
    merged.into_values().collect()
}

fn add_entry(
    section: &mut Section,
    spec: &EntrySpec,
    typed: Result<Arc<TypedEntry>, Fault>,
    patterns: &mut Patterns,
) -> Result<(), Fault> {
    let in_context = |fault: Fault| match fault.site {
        Some(_) => fault,
        None => {
            Fault { message: format!("{} in [{}]: {}", shown(&spec.name), section.spec.name, fault.message), ..fault }
        }
    };
    let (known, position) = (typed.map_err(in_context)?, section.items.len());
    add_name(&mut section.names, &known.name, spec.matcher.as_ref(), position, patterns).map_err(in_context)?;
    if spec.required != Presence::Optional || spec.count.is_set() {
        section.demands.push(position as u32);
    }
    section.items.push(known);
    Ok(())
}

fn add_name(
    names: &mut NameTable,
    name: &Identifier,
    matcher: Option<&Matcher>,
    position: usize,
    patterns: &mut Patterns,
) -> Result<(), Fault> {
    match matcher {
        None => names.add_exact(name, Case::Ignored, position),
        Some(Matcher::Cased(_)) => names.add_exact(name, Case::Counts, position),
        Some(Matcher::Regex(word)) => {
            names.add_pattern(NamePattern::Regex(patterns.compile(word, names.ignores_case)?), position);
            if names.patterned().len() == MOST_NAME_PATTERNS + 1 {
                let message = format!("this is past the limit of {MOST_NAME_PATTERNS} patterns for names in one place");
                let help = Some("join some of them with `|`".to_owned());
                return Err(Fault { help, ..Fault::new(word.site, message) });
            }
        }
        Some(Matcher::Custom(accepts)) => names.add_pattern(NamePattern::Custom(accepts.clone()), position),
    }
    Ok(())
}

/// All faults of the first file that has any, or else the first fault of what was built in code.
fn refusal(sources: &Sources, mut faults: Vec<Fault>) -> Error {
    let Some(file) = faults.iter().filter_map(|fault| Some(fault.site?.file)).min() else {
        let Fault { message, help, .. } = faults.swap_remove(0);
        return Error::new(ErrorKind::Master, help.map_or(message.clone(), |help| format!("{message}; {help}")));
    };
    faults.retain(|fault| fault.site.is_some_and(|site| site.file == file));
    // A broken named type is met again by each entry that uses it.
    faults.sort_by_key(|fault| fault.site.map(|site| site.span));
    faults.dedup_by_key(|fault| fault.site);
    let located = |fault: Fault| {
        Diagnostic::error(Code::Master, fault.message).at(fault.site.map(|site| site.span)).with_help(fault.help)
    };
    sources.files[file as usize].refusal(faults.into_iter().map(located))
}

/// A master of the first format must keep its meaning, so this is said and not refused.
fn lost_property(sources: &Sources, sections: &[Section]) -> Option<String> {
    let is_old = |site: Option<Site>| site.is_none_or(|site| sources.files[site.file as usize].format == Format::One);
    let entries = sections.iter().flat_map(|section| &section.items).filter(|known| is_old(known.site));
    let entries = entries.map(|known| (known.name.spelling(), known.entry.description()));
    let sections = sections.iter().filter(|section| is_old(section.spec.site));
    entries.chain(sections.map(|section| (section.spelling(), section.description()))).find_map(
        |(name, description)| {
            let lost = later_properties_in(description).next()?;
            Some(format!(
                "`{lost} =` is read as part of the description of {}; if it is a property, put it before that",
                shown(name)
            ))
        },
    )
}
