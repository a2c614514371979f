//! Looks up the types of entries, and compiles their rules.

mod inherit;
mod limits;
mod versions;

use std::sync::{Arc, OnceLock};

use compact_str::CompactString;
use foldhash::HashMap;
use indexmap::IndexMap;
use inicheck_checkers::{Checker, Context, Problem};
use inicheck_core::internal::EntryFacts;
use inicheck_core::limits::DEPTH;
use inicheck_core::master::index::MasterIndex;
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::spec::{EntrySpec, Matcher, NamedEntry, Presence, RuleSpec, type_key};
use inicheck_core::master::{Format, Limits, Site, Word, parse_type};
use inicheck_core::wording::{listed, nearest, shown};
use inicheck_core::{DateOrder, Dialect, Document, Entry, Identifier, ReadOptions};

use self::inherit::inherit;
use super::patterns::Patterns;
use super::programs::Programs;
use crate::schema::narrowing::Lengths;
use crate::schema::sources::{CodeSettings, Sources};
use crate::schema::type_rule::{Traits, TypeRule};
use crate::schema::type_words;
use crate::schema::typed_entry::TypedEntry;
use crate::schema::versions::Period;

/// Named types can multiply one another, and each alternative is tried for each value.
const MOST_ALTERNATIVES: usize = 1000;

/// What format 2 calls the `string` of format 1.
const LOWER_CASE: &str = "lowercase";

/// The built-in types that 1.0.0 lacked.
const LATER_TYPES: [&str; 10] =
    ["host", "port", "octal", LOWER_CASE, "bigint", "date", "path", "ipaddress", "socketaddress", "hostport"];

/// A compiled type.
#[derive(Clone)]
struct Typed {
    rule: Arc<TypeRule>,
    traits: Traits,
    name: CompactString,
    is_list: bool,
    alternatives: usize,
    depth: usize,
    /// Of a list.
    lengths: Lengths,
    limits: Option<Arc<Limits>>,
    /// Its type says how a text comes back, so an option is not respelled.
    keeps_spelling: bool,
    /// The named type that it is, whose default, description and `allow_none` an entry inherits.
    definition: Option<Arc<EntrySpec>>,
    /// What a named type says that it is.
    words: Option<Arc<str>>,
    /// Those among the named types that it is made of.
    types_with_clauses: Vec<Arc<EntrySpec>>,
}

impl Typed {
    fn of(name: &str, checker: Arc<dyn Checker>) -> Typed {
        let rule = Arc::new(TypeRule::Type(name.into(), checker));
        Typed {
            traits: rule.traits(),
            rule,
            name: name.into(),
            is_list: false,
            alternatives: 1,
            depth: 0,
            lengths: Lengths::default(),
            limits: None,
            keeps_spelling: false,
            definition: None,
            words: None,
            types_with_clauses: Vec::new(),
        }
    }

    fn with_rule(&self, rule: TypeRule) -> Typed {
        Typed { rule: Arc::new(rule), ..self.clone() }
    }
}

pub(crate) struct Types {
    options: CodeSettings,
    named: HashMap<String, Arc<EntrySpec>>,
    /// Those that the ready masters keep for themselves, and for each file whether it is one of these.
    shadowed: HashMap<String, Arc<EntrySpec>>,
    ready_files: Vec<bool>,
    /// It has the named types that are not read yet.
    index: Option<MasterIndex>,
    date_order: Option<DateOrder>,
    dialect: Dialect,
    has_none: bool,
    by_text: HashMap<(CompactString, Format, bool), Typed>,
    /// For the specs that several entries share, by their addresses.
    by_spec: HashMap<usize, TypedEntry>,
    /// The rules that only bounds or a few options narrow, which many entries have alike.
    by_limits: HashMap<(usize, CompactString), Arc<TypeRule>>,
    /// The named types that are being compiled, outermost first.
    open: Vec<String>,
    programs: Programs,
    /// The versions for which an entry is being compiled, if it differs between them.
    period: Option<Period>,
    /// The size of all entries with clauses so far.
    versioned_words: usize,
    pub(super) patterns: Patterns,
    pub remarks: Vec<Mistake>,
    /// The types that only a Python package has, for which `rawstring` stands in.
    pub stand_ins: Vec<String>,
}

impl Types {
    pub fn new(sources: &Sources, programs: &Programs, date_order: Option<DateOrder>, reading: ReadOptions) -> Self {
        let blank = Document::empty(reading);
        let (dialect, has_none) = (blank.dialect(), blank.rules().has_none);
        let named = sources.named_types().map(|spec| (type_key(&spec.name), spec.clone())).collect();
        let by_text = HashMap::default();
        Types {
            options: sources.options.clone(),
            named,
            shadowed: sources.shadowed_types().map(|spec| (type_key(&spec.name), spec.clone())).collect(),
            ready_files: (0..sources.files.len()).map(|file| sources.is_ready(file)).collect(),
            index: sources.index,
            date_order,
            dialect,
            has_none,
            by_text,
            by_spec: HashMap::default(),
            by_limits: HashMap::default(),
            open: Vec::new(),
            programs: programs.clone(),
            period: None,
            versioned_words: 0,
            patterns: Patterns::new(sources),
            remarks: Vec::new(),
            stand_ins: Vec::new(),
        }
    }

    pub fn declared(&mut self, name: Identifier, declaration: &NamedEntry) -> Result<TypedEntry, Mistake> {
        let NamedEntry { spec, site, .. } = declaration;
        if let Some(alike) = self.by_spec.get(&Arc::as_ptr(spec).addr()) {
            let (entry, spec, rule) = (alike.entry.renamed(name.clone()), alike.spec.clone(), alike.rule.clone());
            let (plain_default, type_words, versions) = (OnceLock::new(), alike.type_words.clone(), None);
            return Ok(TypedEntry {
                name,
                entry,
                site: *site,
                spec,
                rule,
                plain_default,
                type_words,
                versions,
                ..*alike
            });
        }
        let is_shared = Arc::strong_count(spec) > 1;
        // Its type is named where the first one has it, but each must report an unknown type.
        let own = |mistake: Mistake| if *site == spec.site { mistake } else { Mistake { site: *site, ..mistake } };
        let typed = TypedEntry { site: *site, ..self.entry(name, spec).map_err(own)? };
        self.by_spec.extend((is_shared && typed.versions.is_none()).then(|| (Arc::as_ptr(spec).addr(), typed.clone())));
        Ok(typed)
    }

    pub fn entry(&mut self, name: Identifier, spec: &Arc<EntrySpec>) -> Result<TypedEntry, Mistake> {
        let typed = self.all(&spec.rules, None, spec)?;
        let has_facts = |spec: &Arc<EntrySpec>| spec.about.is_some();
        if has_facts(spec) || typed.definition.as_ref().is_some_and(has_facts) || !typed.types_with_clauses.is_empty() {
            return self.versioned(name, spec, typed);
        }
        Ok(self.entry_of_type(name, spec, typed))
    }

    /// An entry that no value fits, for this reason.
    pub fn failing(&self, name: Identifier, problem: Problem) -> TypedEntry {
        let checker = move |_: &str, _: &Context<'_>| Err(problem.clone());
        self.entry_of_type(name, &Arc::default(), Typed::of("string", Arc::new(checker)))
    }

    fn entry_of_type(&self, name: Identifier, spec: &Arc<EntrySpec>, typed: Typed) -> TypedEntry {
        let spec = inherit(spec, typed.definition.as_deref());
        let Typed { rule, traits, name: type_name, is_list, limits, lengths, words, .. } = typed;
        let type_words = own_words(&spec).or(words);
        let traits = Traits { has_none_option: traits.has_none_option || spec.none_is_text, ..traits };
        let has_default =
            spec.has_empty_default() || spec.default.iter().any(|word| traits.has_none_option || !word.is("none"));
        let facts = EntryFacts {
            name_pattern: spec.matcher.as_ref().and_then(Matcher::pattern).map(Into::into),
            type_name,
            description: spec.description.clone(),
            default: spec.default.clone(),
            limits,
            is_list: is_list || spec.repeat,
            is_secret: traits.is_secret,
            is_required: spec.required == Presence::Required,
            allows_none: traits.allows_none && spec.allow_none.unwrap_or(spec.format == Format::One || !has_default),
            repeats: spec.repeat,
            deprecation: spec.deprecation.clone(),
        };
        TypedEntry {
            entry: Entry::new(name.clone(), facts),
            name,
            site: spec.site,
            repeats: spec.repeat,
            has_own_name: spec.matcher.as_ref().is_none_or(Matcher::is_own_name),
            is_fallback: spec.is_fallback,
            is_deprecated: spec.deprecation.is_some(),
            is_described: !spec.description.is_empty(),
            converts: spec.conversion.is_some(),
            spec,
            rule,
            traits,
            splits_commas: is_list,
            lengths,
            dialect: self.dialect,
            has_none: self.has_none,
            plain_default: OnceLock::new(),
            type_words,
            versions: None,
        }
    }

    /// Rules that must all hold. The first type among them, or else `outer`, is the one that the others narrow.
    fn all(&mut self, specs: &[RuleSpec], outer: Option<&Typed>, owner: &Arc<EntrySpec>) -> Result<Typed, Mistake> {
        let first_type = specs.iter().position(names_a_type);
        let mut typed = match (first_type, outer) {
            (Some(position), _) => self.rule(&specs[position], outer, owner)?,
            (None, Some(outer)) => outer.clone(),
            (None, None) => self.expression(&Word::new("string"), owner.format)?,
        };
        for (_, spec) in specs.iter().enumerate().filter(|(position, _)| Some(*position) != first_type) {
            let next = self.rule(spec, Some(&typed), owner)?;
            typed = if names_a_type(spec) {
                typed.with_rule(TypeRule::All(vec![typed.rule.clone(), next.rule]))
            } else {
                next
            };
        }
        Ok(typed)
    }

    fn rule(&mut self, spec: &RuleSpec, outer: Option<&Typed>, owner: &Arc<EntrySpec>) -> Result<Typed, Mistake> {
        match spec {
            RuleSpec::Type(word) => self.expression(word, owner.format),
            RuleSpec::All(specs) => self.all(specs, outer, owner),
            RuleSpec::Any(specs) => {
                let alternatives: Result<_, _> = specs.iter().map(|spec| self.rule(spec, outer, owner)).collect();
                either(alternatives?, owner.site)
            }
            RuleSpec::Limits(limits) => {
                let base = self.all(&[], outer, owner)?;
                self.narrowed(base, limits, owner)
            }
            RuleSpec::Test(expected, holds) => {
                let base = self.all(&[], outer, owner)?;
                Ok(base.with_rule(TypeRule::Test(base.rule.clone(), expected.clone(), holds.clone())))
            }
            RuleSpec::Not(negated) => {
                let base = self.all(&[], outer, owner)?;
                Ok(base.with_rule(TypeRule::Not(base.rule.clone(), self.rule(negated, Some(&base), owner)?.rule)))
            }
        }
    }

    fn expression(&mut self, word: &Word, format: Format) -> Result<Typed, Mistake> {
        let key = (word.text.clone(), format, self.sees_shadowed(word.site));
        let is_fixed = |typed: &Typed| typed.types_with_clauses.is_empty();
        if let Some(typed) = self.by_text.get(&key).filter(|typed| self.period.is_none() || is_fixed(typed)) {
            return Ok(typed.clone());
        }
        let names = parse_type(&word.text).ok_or_else(|| Mistake {
            help: Some("write a type, or several with `|` between them".to_owned()),
            ..Mistake::new(word.site, format!("{} is not a type", shown(&word.text)))
        })?;
        let alternatives: Result<_, _> = names.iter().map(|name| self.maybe_list(name, word.site, format)).collect();
        let typed = either(alternatives?, word.site)?;
        self.by_text.extend((self.period.is_none() || is_fixed(&typed)).then(|| (key, typed.clone())));
        Ok(typed)
    }

    /// The whole name is tried first, so that a type may be called `playlist`.
    fn maybe_list(&mut self, name: &str, site: Option<Site>, format: Format) -> Result<Typed, Mistake> {
        if let Some(typed) = self.by_name(name, site, format)? {
            return Ok(typed);
        }
        let element = name.strip_suffix("list").or_else(|| name.strip_prefix("list"));
        let name = element.map_or(name, |element| if element.is_empty() { "string" } else { element });
        let typed = match self.by_name(name, site, format)? {
            Some(typed) => typed,
            None if self.options.stands_in_for_types => {
                self.stand_ins.push(name.to_owned());
                Typed { name: name.into(), ..self.expression(&Word::new("rawstring"), format)? }
            }
            None => return Err(self.unknown_type(name, site, format)),
        };
        Ok(Typed { is_list: typed.is_list || element.is_some(), ..typed })
    }

    /// An alias wins over a custom checker, that over a named type, and that over a built-in one.
    fn by_name(&mut self, name: &str, site: Option<Site>, format: Format) -> Result<Option<Typed>, Mistake> {
        if let Some(own) = self.shadowed.get(name).filter(|_| self.sees_shadowed(site)).cloned() {
            return self.named(name, site, own).map(Some);
        }
        let is_alias = |(alias, target): &&(String, String)| alias == name && !target.eq_ignore_ascii_case(name);
        if let Some((_, target)) = self.options.aliases.iter().rfind(is_alias) {
            let target = Word::new(target);
            return self.nested(name, site, |types| types.expression(&target, format)).map(Some);
        }
        let is_custom = self.options.registry.is_custom(name);
        if let Some(declared) = (!is_custom).then(|| self.named_type(name)).flatten() {
            return self.named(name, site, declared).map(Some);
        }
        let options = &self.options;
        // A package had these names to itself before they were built in.
        let is_hosts = options.host_types.iter().any(|own| own == name) && !is_custom && LATER_TYPES.contains(&name);
        let keeps_spelling = is_custom || matches!(name, "rawstring" | LOWER_CASE);
        let (name, checker) = match name {
            _ if is_custom || format == Format::One => (name, name),
            "string" | "str" => (name, "rawstring"),
            LOWER_CASE => ("string", "string"),
            _ => (name, name),
        };
        let checker = options.registry.get(checker).filter(|_| !is_hosts);
        Ok(checker.map(|checker| {
            let typed = Typed::of(name, checker.clone());
            let keeps_outer_commas = typed.traits.keeps_commas && format == Format::Two;
            Typed { keeps_spelling, traits: Traits { keeps_outer_commas, ..typed.traits }, ..typed }
        }))
    }

    fn sees_shadowed(&self, site: Option<Site>) -> bool {
        !self.shadowed.is_empty() && site.is_some_and(|site| self.ready_files[site.file as usize])
    }

    fn named(&mut self, name: &str, site: Option<Site>, declared: Arc<EntrySpec>) -> Result<Typed, Mistake> {
        let spec = self.in_period(&declared);
        let mut typed = self.nested(name, site, |types| types.all(&spec.rules, None, &spec))?;
        typed.types_with_clauses.extend((!declared.clauses().is_empty()).then_some(declared));
        let (definition, words) = (Some(inherit(&spec, typed.definition.as_deref())), own_words(&spec));
        Ok(Typed { definition, words: words.or(typed.words), ..typed })
    }

    fn named_type(&mut self, name: &str) -> Option<Arc<EntrySpec>> {
        if let Some(spec) = self.named.get(name) {
            return Some(spec.clone());
        }
        let (index, types) = self.index.map(|index| (index, index.types()))?;
        let spec = Arc::new(index.read(types.get(types.position(name)?)?)?);
        self.named.insert(name.to_owned(), spec.clone());
        Some(spec)
    }

    fn nested(
        &mut self,
        name: &str,
        site: Option<Site>,
        compile: impl FnOnce(&mut Self) -> Result<Typed, Mistake>,
    ) -> Result<Typed, Mistake> {
        if let Some(start) = self.open.iter().position(|open| open == name) {
            let circle = self.open[start..].join(" -> ");
            return Err(Mistake::new(
                site,
                format!("the type {} is defined through itself: {circle} -> {name}", shown(name)),
            ));
        }
        let too_deep = || Mistake::new(site, format!("types are nested past the limit of {DEPTH} deep"));
        if self.open.len() >= DEPTH {
            return Err(too_deep());
        }
        self.open.push(name.to_owned());
        let typed = compile(self);
        self.open.pop();
        let typed = typed?;
        if typed.depth >= DEPTH {
            Err(too_deep())
        } else {
            Ok(Typed { name: name.into(), depth: typed.depth + 1, ..typed })
        }
    }

    fn unknown_type(&self, name: &str, site: Option<Site>, format: Format) -> Mistake {
        let mut named: Vec<&str> = self.named.keys().map(String::as_str).take(1000).collect();
        named.sort_unstable();
        named.extend((format == Format::Two).then_some(LOWER_CASE));
        let names: Vec<&str> = self.options.registry.names().chain(named).collect();
        // `integer` and `boolean` start with the name that is meant.
        let meant = nearest(name, names.iter().copied())
            .or_else(|| names.iter().copied().find(|start| name.starts_with(start)));
        let stand_in = format!("program supplies this type, replace it with `--type {name}=rawstring`");
        let help = match (meant.map(shown), site) {
            (Some(meant), Some(_)) => format!("did you mean {meant}? If a {stand_in}"),
            (Some(meant), None) => format!("did you mean {meant}?"),
            (None, Some(_)) => format!("if a {stand_in}"),
            (None, None) => format!("there are {}", listed(names.into_iter(), "and")),
        };
        Mistake { site, message: format!("unknown type {}", shown(name)), help: Some(help) }
    }
}

fn own_words(spec: &EntrySpec) -> Option<Arc<str>> {
    spec.about.as_ref()?.in_words.as_deref().map(Into::into)
}

fn names_a_type(spec: &RuleSpec) -> bool {
    match spec {
        RuleSpec::Type(_) => true,
        RuleSpec::All(specs) | RuleSpec::Any(specs) => specs.iter().any(names_a_type),
        RuleSpec::Limits(_) | RuleSpec::Test(..) | RuleSpec::Not(_) => false,
    }
}

/// If any alternative is a list, each element may be of any of the types.
fn either(mut parts: Vec<Typed>, site: Option<Site>) -> Result<Typed, Mistake> {
    if parts.len() == 1 {
        return Ok(parts.remove(0));
    }
    let alternatives = parts.iter().map(|part| part.alternatives).sum();
    if alternatives > MOST_ALTERNATIVES {
        return Err(Mistake::new(site, format!("this type is past the limit of {MOST_ALTERNATIVES} alternatives")));
    }
    let mut names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
    names.dedup();
    let words = |part: &Typed| part.words.as_deref().map_or_else(|| type_words::in_words(&part.rule), str::to_owned);
    let words =
        parts.iter().any(|part| part.words.is_some()).then(|| type_words::either(parts.iter().map(words)).into());
    let owners = parts.iter().flat_map(|part| &part.types_with_clauses).map(|spec| (Arc::as_ptr(spec), spec.clone()));
    let types_with_clauses = IndexMap::<_, _>::from_iter(owners).into_values().collect();
    let rule = Arc::new(TypeRule::Any(parts.iter().map(|part| part.rule.clone()).collect()));
    Ok(Typed {
        traits: Traits { keeps_outer_commas: parts.iter().any(|part| part.traits.keeps_outer_commas), ..rule.traits() },
        rule,
        name: names.join(" | ").into(),
        is_list: parts.iter().any(|part| part.is_list),
        alternatives,
        depth: parts.iter().map(|part| part.depth).max().unwrap_or(0),
        lengths: parts
            .iter()
            .map(|part| part.lengths)
            .find(|lengths| *lengths != Lengths::default())
            .unwrap_or_default(),
        limits: None,
        keeps_spelling: parts.iter().any(|part| part.keeps_spelling),
        definition: None,
        words,
        types_with_clauses,
    })
}
