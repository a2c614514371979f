//! Merges the declarations of a master and compiles them.

use indexmap::IndexSet;
use inicheck_core::internal::NameIndex;
use inicheck_core::master::merge::merge;
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::{ANY_SECTION, Presence, SectionSpec};
use inicheck_core::master::{Format, Site};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Document, Error, ErrorKind, Naming, ReadOptions};

use super::lint::later_properties_in;
use super::programs::Programs;
use super::relation::{compile_deferred, compile_relations};
use super::renames::renames;
use super::types::Types;
use super::{deferred, sections};
use crate::schema::Schema;
use crate::schema::changelog::ChangeLog;
use crate::schema::homes::Homes;
use crate::schema::name_table::{NameTable, Spelled};
use crate::schema::recipe::Recipe;
use crate::schema::section::Section;
use crate::schema::sources::Sources;

/// Each is compared with each word before a separator.
const MOST_SOUGHT_SECRETS: usize = 64;

pub(crate) fn compile(mut sources: Sources) -> Result<Schema, Error> {
    let (settings, read_options) = (sources.settings(), sources.read_options()?);
    if sources.options.syntax_only {
        sources.layers.clear();
        sources.changelogs.clear();
    }
    let naming = settings.naming(read_options);
    let programs = Programs::new(&sources, &settings).map_err(|mistake| refusal(&sources, vec![mistake]))?;
    let new_types = || Types::new(&sources, &programs, settings.date_order, read_options);
    let mut types = new_types();
    let mut mistakes: Vec<Mistake> =
        sources.named_types().filter_map(|spec| types.entry(naming.item(&spec.name), spec).err()).collect();
    let mut merged = merge(sources.sections(), naming);
    let across = std::mem::take(&mut merged.relations);
    mistakes.append(&mut merged.mistakes);
    let (mut sections, section_names) = match sources.index {
        None => sections::whole(merged, naming, &mut types, &mut mistakes),
        Some(index) => {
            let urls = merged.groups.values().map(|group| group.spec.url.clone()).collect();
            let compiler = deferred::compiler(index, new_types(), naming, urls);
            sections::deferred(merged, naming, (index, &compiler), &mut types.patterns, &mut mistakes)
        }
    };
    mistakes.extend(sections.iter_mut().filter_map(|section| add_versions(section, &programs).err()));
    if !mistakes.is_empty() {
        return Err(refusal(&sources, mistakes));
    }

    let Types { remarks, mut stand_ins, .. } = types;
    stand_ins.sort_unstable();
    stand_ins.dedup();
    let note =
        |name: &String| format!("the type {} is Python code, so its values are read as `rawstring`", shown(name));
    let entries = sections.iter().flat_map(|section| section.items.eager());
    let secrets: IndexSet<String> =
        entries.filter(|typed| typed.traits.is_secret).map(|typed| typed.name.key().to_lowercase()).collect();
    let recipes = sources.ordered_files().flat_map(|file| &file.recipes);
    let any = sections.iter().position(|section| section.name() == ANY_SECTION).map(|position| position as u32);
    let has_subscripts = sections.iter().any(|section| !section.spec.subscripts.is_empty());
    let mut compiled = Schema {
        any: any.filter(|_| !has_subscripts),
        subscripted: any.filter(|_| has_subscripts),
        recipes: recipes.map(|spec| Recipe::new(spec, naming, &sections, &section_names)).collect(),
        secret_keys: secrets.iter().take(MOST_SOUGHT_SECRETS).map(|key| key.into()).collect(),
        secret_names: (!secrets.is_empty()).then(|| NameIndex::new(secrets.iter().map(String::as_str))),
        notes: stand_ins.iter().map(note).chain(lost_property(&sources, &sections)).collect(),
        completing_files: sources.completing_files(),
        programs: programs.all().cloned().collect(),
        has_option_clauses: sources.index.is_some()
            || sections.iter().flat_map(|section| section.items.eager()).any(|typed| typed.versions.is_some()),
        stand_ins,
        naming,
        settings,
        sections,
        section_names,
        remarks,
        ..empty(sources, read_options)
    };
    let mut mistakes = compile_relations(&mut compiled, &across);
    let renames = renames(&compiled, &mut mistakes);
    if !mistakes.is_empty() {
        return Err(refusal(&compiled.sources, mistakes));
    }
    compiled.implied_sections = implied_sections(&compiled);
    compiled.changelog = ChangeLog::for_master(&compiled, renames)?;
    Ok(compiled)
}

fn add_versions(section: &mut Section, programs: &Programs) -> Result<(), Mistake> {
    let readers = section.spec.read_by.as_ref().map(|words| words.iter().map(|word| programs.series(word)).collect());
    (section.lifetime, section.readers) = (programs.lifetime(&section.spec.versions)?, readers.transpose()?);
    Ok(())
}

/// A master with no section, recipe or rule.
pub(crate) fn empty(sources: Sources, read_options: ReadOptions) -> Schema {
    Schema {
        sources,
        naming: Naming::default(),
        rules: Document::empty(read_options).rules(),
        settings: SettingsSpec::default(),
        read_options,
        sections: Vec::new(),
        section_names: NameTable::default(),
        any: None,
        subscripted: None,
        completing_files: Vec::new(),
        implied_sections: Vec::new(),
        recipes: Vec::new(),
        relations: Vec::new(),
        compile_relation: compile_deferred,
        changelog: ChangeLog::default(),
        remarks: Vec::new(),
        notes: Vec::new(),
        stand_ins: Vec::new(),
        secret_names: None,
        secret_keys: Vec::new(),
        homes: Homes::default(),
        programs: Vec::new(),
        has_option_clauses: false,
        mistake: None,
    }
}

/// Those that a completing file declares, unless a config may have none or several of them.
fn implied_sections(master: &Schema) -> Vec<u32> {
    let completes = |spec: &&SectionSpec| master.completes_section(spec);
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

/// All mistakes of the first file that has any, or else the first mistake of what was built in code.
fn refusal(sources: &Sources, mut mistakes: Vec<Mistake>) -> Error {
    let Some(file) = mistakes.iter().filter_map(|mistake| Some(mistake.site?.file)).min() else {
        let Mistake { message, help, .. } = mistakes.swap_remove(0);
        return Error::new(ErrorKind::Master, help.map_or(message.clone(), |help| format!("{message}; {help}")));
    };
    mistakes.retain(|mistake| mistake.site.is_some_and(|site| site.file == file));
    // A broken named type is met again by each entry that uses it.
    mistakes.sort_by_key(|mistake| mistake.site.map(|site| site.span));
    mistakes.dedup_by_key(|mistake| mistake.site);
    let located = |mistake: Mistake| {
        Diagnostic::error(Code::Master, mistake.message).at(mistake.site.map(|site| site.span)).with_help(mistake.help)
    };
    sources.files[file as usize].refusal(mistakes.into_iter().map(located))
}

/// A master of the first format must keep its meaning, so this is said and not refused.
fn lost_property(sources: &Sources, sections: &[Section]) -> Option<String> {
    let is_old = |site: Option<Site>| site.is_none_or(|site| sources.files[site.file as usize].format == Format::One);
    let entries = sections
        .iter()
        .flat_map(|section| section.items.eager())
        .filter(|typed| typed.is_described && is_old(typed.site));
    let entries = entries.map(|typed| (typed.name.spelling(), typed.entry.description()));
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
