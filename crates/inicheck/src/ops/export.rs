//! Makes one file of format 2 from a master, whatever it was built from.

use std::path::Path;
use std::sync::Arc;

use inicheck_core::Error;
use inicheck_core::master::files::MasterFile;
use inicheck_core::master::keywords::{self, EntryDraft};
use inicheck_core::master::merge::latest_rules;
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::{EntrySpec, NamedEntry, Presence, RULES_SECTION, RuleSpec, SectionSpec, type_key};
use inicheck_core::master::write::{unwritable, write_master};
use inicheck_core::master::{Format, Outline, Word, parse_type};
use inicheck_core::text::{is_none, keyword};
use inicheck_core::wording::shown;

use crate::resolve::master_config::MasterConfig;
use crate::schema::Schema;
use crate::schema::section::Section;

impl MasterConfig {
    /// The master as the text of one file of format 2, for `inicheck`, `iniedit` and the editor.
    ///
    /// Includes and groups are merged into it. A changelog stays a file of its own, which the text names by the last
    /// part of its path. A custom type keeps its name, so the commands need `--type` for it. The default of a password is
    /// written as it is.
    ///
    /// # Errors
    ///
    /// If the master uses something that only code can express, such as a closure, a golden file or an encoding; or if
    /// some of its entries get their defaults from recipes and others from format 2.
    ///
    /// # Example
    ///
    /// ```
    /// use inicheck::{ItemRule, MasterConfig, SectionRule, ValueRule};
    ///
    /// let step = ItemRule::new("step").value(ValueRule::of_type("int").and(ValueRule::min(1)));
    /// let master = MasterConfig::builder().section(SectionRule::new("time").item(step)).build()?;
    /// assert!(master.to_text()?.ends_with("[time]\nstep: type = int, min = 1\n"));
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn to_text(&self) -> Result<String, Error> {
        let master = &*self.whole()?.schema;
        let (sources, completes) = (&master.sources, completes_all(master)?);
        if sources.options.encoding.is_some() || master.is_syntax_only() {
            return Err(unwritable("a file cannot set an encoding, or ask for a check of the syntax alone"));
        }
        let mut sections: Vec<_> =
            master.sections.iter().map(|section| declaration(master, section, completes)).collect::<Result<_, _>>()?;
        let relations = Vec::from_iter(master.relations.iter().map(|relation| relation.spec.clone()));
        let across = SectionSpec { name: RULES_SECTION.into(), relations, ..SectionSpec::default() };
        sections.extend((!across.relations.is_empty()).then_some(across));
        let all_defaults = if completes { master.settings.all_defaults.filter(|all| *all) } else { Some(false) };
        let file_name = |path: &str| Word::new(&Path::new(path).file_name().unwrap_or_default().to_string_lossy());
        let file = MasterFile {
            format: Format::Two,
            settings: SettingsSpec { all_defaults, ..master.settings.clone() },
            allows_bom: allows_bom(master)?,
            changelogs: sources.changelogs.iter().map(|changelog| file_name(&changelog.name)).collect(),
            types: named_types(master)?,
            sections,
            ..MasterFile::default()
        };
        sources.ordered_files().try_fold(write_master(&file)?, |text, file| Ok(text + &recipes(file)?))
    }
}

/// Whether its entries get their defaults with no recipe. One file has only one answer to that.
fn completes_all(master: &Schema) -> Result<bool, Error> {
    let entries = || master.sections.iter().flat_map(|section| section.items.iter());
    match entries().find(|typed| !master.completes(typed) && master.settings.all_defaults != Some(true)) {
        Some(typed) if entries().any(|other| master.completes(other)) => Err(unwritable(&format!(
            "only a recipe applies the default of {}, but the other items always get their defaults; set `defaults: \
                all`",
            shown(typed.name.spelling())
        ))),
        by_recipe => Ok(by_recipe.is_none()),
    }
}

fn allows_bom(master: &Schema) -> Result<Option<bool>, Error> {
    let mut answers = master.sections.iter().map(|section| section.spec.allows_bom == Some(true));
    match answers.next() {
        Some(first) if answers.any(|other| other != first) => {
            Err(unwritable("`allow_bom` applies to only some sections"))
        }
        first => Ok(first.filter(|allows| *allows)),
    }
}

fn declaration(master: &Schema, section: &Section, completes: bool) -> Result<SectionSpec, Error> {
    let entries = section.items.iter().map(|typed| {
        let spec = Arc::new(in_format_2(master, &typed.spec)?);
        Ok(NamedEntry { name: typed.name.spelling().into(), site: None, spec })
    });
    let would_be_implied =
        completes && section.is_named() && !section.repeats() && !master.implied_sections.contains(&section.id);
    // Where only recipes complete a section, `required = false` says nothing.
    let required = section.spec.required.filter(|_| completes || section.is_required());
    Ok(SectionSpec {
        required: required.or(would_be_implied.then_some(Presence::Optional)),
        groups: Vec::new(),
        entries: entries.collect::<Result<_, Error>>()?,
        relations: latest_rules(&section.spec.relations).cloned().collect(),
        ..section.spec.clone()
    })
}

/// An alias wins over a named type, and so stands after it.
fn named_types(master: &Schema) -> Result<Vec<Arc<EntrySpec>>, Error> {
    let aliases = master.sources.options.aliases.iter().map(|(name, target)| {
        let format = if master.completes_any() { Format::Two } else { Format::One };
        let rules = vec![RuleSpec::Type(Word::new(target))];
        Arc::new(EntrySpec { name: name.into(), rules, format, ..EntrySpec::default() })
    });
    let all = master.sources.named_types().cloned().chain(aliases);
    let latest = indexmap::IndexMap::<_, _>::from_iter(all.map(|spec| (type_key(&spec.name), spec)));
    latest.into_values().map(|spec| in_format_2(master, &spec).map(Arc::new)).collect()
}

/// Says outright what format 1 takes for granted.
fn in_format_2(master: &Schema, spec: &EntrySpec) -> Result<EntrySpec, Error> {
    // The writer words the refusal of rules that are no properties.
    let Some(mut draft) = EntryDraft::of(spec).filter(|_| spec.format == Format::One) else { return Ok(spec.clone()) };
    let type_name = draft.type_name.as_ref().map_or("string", |word| &word.text);
    let names = parse_type(type_name).unwrap_or_default();
    if names.iter().any(|name| lower_case_type(master, name).is_some()) {
        let names = names.iter().map(|name| lower_case_type(master, name).unwrap_or(name));
        draft.type_name = Some(Word::new(&Vec::from_iter(names).join(" | ")));
    }
    if let Some(limits) = draft.limits.as_mut().filter(|limits| !limits.options.is_empty()) {
        limits.options.retain(|option| !is_none(&option.text) || spec.none_is_text);
        if limits.options.is_empty() {
            return Err(unwritable(&format!("the only option of {} is None", shown(&spec.name))));
        }
    }
    let has_default = spec.default.iter().any(|word| !word.is("none"));
    draft.spec.allow_none = spec.allow_none.or(has_default.then_some(true));
    draft.spec.has_bracketed_default &= !spec.default.is_empty();
    Ok(draft.finish())
}

/// What format 2 calls a type of format 1 that puts its text in lower case.
fn lower_case_type(master: &Schema, name: &str) -> Option<&'static str> {
    let (element, renamed) = match name {
        "string" | "str" => (name, "lowercase"),
        "list" | "stringlist" | "liststring" => ("string", "lowercase list"),
        "strlist" | "liststr" => ("str", "lowercase list"),
        _ => return None,
    };
    let is_replaced = |name: &str| {
        let options = &master.sources.options;
        options.registry.is_custom(name)
            || options.aliases.iter().any(|(alias, _)| alias == name)
            || master.sources.named_types().any(|named| type_key(&named.name) == name)
    };
    (!is_replaced(name) && !is_replaced(element)).then_some(renamed)
}

/// The recipes of a file. Both formats read their lines alike, so those are copied.
fn recipes(file: &MasterFile) -> Result<String, Error> {
    if file.recipes.is_empty() {
        return Ok(String::new());
    }
    let outline = Outline::new(&file.name, file.text.as_bytes().into(), keywords::is_text)?;
    let sections =
        outline.sections.iter().filter(|section| file.format.is_recipe(&keyword(section.name.of(&outline.clean))));
    let mut text = String::new();
    for (section, recipe) in sections.zip(&file.recipes) {
        text += &format!("\n[@recipe {}]\n", recipe.name.spelling());
        for item in &section.items {
            let name = item.name.of(&outline.text);
            let quote = if name.contains(':') { "\"" } else { "" };
            text.extend([quote, name, quote, ":", item.body.of(&outline.text).trim_end(), "\n"]);
        }
    }
    Ok(text.replace("\r\n", "\n"))
}
