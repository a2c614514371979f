//! Compiles the rules between items: their names are looked up, their types checked, and their texts cast.

mod facts;
mod functions;
pub(crate) mod kind;
pub(crate) mod literal;
pub(crate) mod names;
pub(crate) mod sentence;
pub(crate) mod terms;

use std::collections::hash_map::Entry;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;
use inicheck_core::internal::Effort;
use inicheck_core::master::index::MasterIndex;
use inicheck_core::master::merge::latest_rules;
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::spec::RelationSpec;
use inicheck_core::master::{Expression, Misreading, Site, Word, parse_expression};
use inicheck_core::wording::{MASK, shown};
use inicheck_core::{Identifier, Span};

use self::sentence::in_words;
use super::patterns::Patterns;
use super::programs::Programs;
use crate::schema::Schema;
use crate::schema::relation::{ItemName, Node, Relation};
use crate::schema::relations::Relations;
use crate::schema::section::Section;

/// Adds the rules to a master that is otherwise whole, and returns their mistakes.
pub(super) fn compile_relations(master: &mut Schema, across: &[Arc<RelationSpec>]) -> Vec<Mistake> {
    let (mut mistakes, mut shared) = (Vec::new(), Shared::new(master));
    let of_section = |section: &'_ Section| match master.sources.index {
        Some(index) => Relations::deferred(index, section.id as usize),
        None => {
            let specs = &master.sections[section.id as usize].spec.relations;
            Relations::Compiled(compile_all(master, Some(section.id), specs, &mut shared, &mut mistakes))
        }
    };
    let of_sections = Vec::from_iter(master.sections.iter().map(of_section));
    master.relations = compile_all(master, None, across, &mut shared, &mut mistakes);
    master.sections.iter_mut().zip(of_sections).for_each(|(section, relations)| section.relations = relations);
    mistakes
}

/// Compiles a rule of an indexed master, whose tests have shown that it has no mistake.
pub(super) fn compile_deferred(master: &Schema, home: u32, spec: &Arc<RelationSpec>) -> Option<Relation> {
    compile_all(master, Some(home), std::slice::from_ref(spec), &mut Shared::new(master), &mut Vec::new()).pop()
}

fn compile_all<'a>(
    master: &'a Schema,
    home: Option<u32>,
    specs: &'a [Arc<RelationSpec>],
    shared: &mut Shared<'a>,
    mistakes: &mut Vec<Mistake>,
) -> Vec<Relation> {
    // Another master may replace an entry with one that a ready rule cannot compare. That rule no longer holds.
    let is_optional = |spec: &RelationSpec| master.sources.is_ready_at(spec.site) && !master.sources.is_all_ready();
    let compile = |spec: &'a Arc<RelationSpec>| {
        let effort = Effort::after(mistakes.len());
        let (items, sections, secrets, uses_of_section) = Default::default();
        let compiler = Compiler { master, home, effort, shared, items, sections, secrets, uses_of_section };
        compiler.relation(spec).map_err(|mistake| mistakes.extend((!is_optional(spec)).then_some(mistake))).ok()
    };
    latest_rules(specs).filter_map(compile).collect()
}

/// What is made once for all rules. That of a group is compiled for each section that takes it in.
struct Shared<'a> {
    patterns: Patterns,
    index: Option<MasterIndex>,
    /// By the address of their text.
    expressions: HashMap<usize, Rc<Expression<'a>>>,
}

impl<'a> Shared<'a> {
    fn new(master: &Schema) -> Self {
        Shared {
            patterns: Patterns::new(&master.sources),
            index: master.sources.index,
            expressions: HashMap::default(),
        }
    }

    fn parse(&mut self, word: &'a Word) -> Result<Rc<Expression<'a>>, Misreading<'a>> {
        Ok(match self.expressions.entry(std::ptr::from_ref(word).addr()) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => {
                let indexed = self.index.and_then(|index| index.clause(word));
                new.insert(Rc::new(indexed.map_or_else(|| parse_expression(&word.text), Ok)?)).clone()
            }
        })
    }
}

struct Compiler<'a, 's> {
    master: &'a Schema,
    /// The section that declares the rule; `None` for `[@rules]`.
    home: Option<u32>,
    effort: Effort,
    shared: &'s mut Shared<'a>,
    /// How often the rule has named something of the section in which it is checked.
    uses_of_section: usize,
    items: Vec<ItemName>,
    sections: Vec<Identifier>,
    /// The quoted texts that meet a password.
    secrets: Vec<&'a str>,
}

/// What is wrong with a part of a rule.
struct RuleError<'a> {
    part: &'a str,
    message: String,
    help: Option<String>,
}

impl<'a> RuleError<'a> {
    fn new(part: &'a str, message: String, help: impl Into<Option<String>>) -> Self {
        RuleError { part, message, help: help.into() }
    }
}

impl<'a> Compiler<'a, '_> {
    fn relation(mut self, spec: &'a Arc<RelationSpec>) -> Result<Relation, Mistake> {
        let (check, written_check) = self.clause(spec, &spec.check)?;
        let checked = self.items.len();
        let (when, written_when) = spec.when.as_ref().map(|when| self.clause(spec, when)).transpose()?.unzip();
        let masked = |sentence: String, secret: &&str| sentence.replace(secret, MASK);
        let sentence = self.secrets.iter().fold(in_words(&written_check, written_when.as_deref()), masked);
        let lifetime = match spec.versions.is_empty() {
            true => None,
            false => Programs::new(&self.master.sources, &self.master.settings)?.lifetime(&spec.versions)?,
        };
        let Compiler { items, sections, .. } = self;
        Ok(Relation { spec: spec.clone(), check, when, items, checked, sections, sentence, lifetime })
    }

    fn clause(&mut self, spec: &RelationSpec, word: &'a Word) -> Result<(Node, Rc<Expression<'a>>), Mistake> {
        let parsed = self
            .shared
            .parse(word)
            .map_err(|Misreading { part, message, help }| RuleError::new(part, message, help.to_owned()));
        parsed.and_then(|parsed| Ok((self.condition(&parsed)?, parsed))).map_err(|RuleError { part, message, help }| {
            // A rule of several lines has lost their indentation, and with it its offsets.
            let narrowed = |site: Site| {
                let (start, part) = (site.span.start() + usize::from(word.quoted), Span::within(&word.text, part));
                let is_intact = site.span.range().len() == word.text.len() + 2 * usize::from(word.quoted);
                if is_intact {
                    Site { span: Span::new(start + part.start(), start + part.end()), ..site }
                } else {
                    site
                }
            };
            Mistake {
                site: word.site.map(narrowed),
                message: format!("in the rule {}: {message}", shown(&spec.name)),
                help,
            }
        })
    }
}
