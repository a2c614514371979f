//! Which faults to make, and where.

mod kind;
mod meaning;
mod selection;
mod spelling;
mod structure;
mod template;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use fastrand::Rng;
use inicheck::{Document, Error, ItemRef, SectionRef};

use crate::{Fault, Site, Target};

pub use kind::Kind;
pub use selection::Selection;
pub use template::Template;

/// A set of faults: templates that are aimed, filtered, joined and sampled.
#[derive(Clone)]
#[must_use]
pub struct Generator(Node);

#[derive(Clone)]
enum Node {
    Template(Arc<dyn Template>),
    Union(Vec<Generator>),
    Filter(Box<Generator>, Filter),
    Sample(Box<Generator>, usize),
}

type Filter = Arc<dyn Fn(&Site<'_>) -> bool + Send + Sync>;

impl Generator {
    /// Every fault of a template, at every site.
    pub fn new(template: impl Template + 'static) -> Self {
        Generator(Node::Template(Arc::new(template)))
    }

    /// Every fault of these kinds.
    pub fn of_kinds(kinds: impl IntoIterator<Item = Kind>) -> Self {
        Self::union(kinds.into_iter().map(Self::new))
    }

    /// The faults that write each of these texts in place of the original. Their kind is `list`.
    pub fn from_list(texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::new(meaning::FromList(texts.into_iter().map(Into::into).collect()))
    }

    /// The fault that replaces the first match of a regular expression; `$1` is its first group. Its kind is `rewrite`.
    ///
    /// # Errors
    ///
    /// If the regular expression is bad.
    pub fn rewrite(pattern: &str, replacement: &str) -> Result<Self, Error> {
        meaning::Rewrite::new(pattern, replacement).map(Self::new)
    }

    /// The faults of all these generators, one generator after the other.
    pub fn union(generators: impl IntoIterator<Item = Generator>) -> Self {
        Generator(Node::Union(generators.into_iter().collect()))
    }

    /// Only the faults at these targets.
    pub fn aimed_at(self, targets: impl IntoIterator<Item = Target>) -> Self {
        let targets: Vec<Target> = targets.into_iter().collect();
        self.filter(move |site| targets.contains(&site.target))
    }

    /// Only the faults in these sections.
    pub fn in_sections(self, sections: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let sections = owned(sections);
        self.filter(move |site| sections.iter().any(|name| is_section(site.document, site.section, name)))
    }

    /// Only the faults in these items and their values.
    pub fn in_items(self, items: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let items = owned(items);
        self.filter(move |site| {
            site.item.is_some_and(|item| items.iter().any(|name| is_item(site.document, item, name)))
        })
    }

    /// Only the faults at the sites that a closure accepts.
    pub fn filter(self, accepts: impl Fn(&Site<'_>) -> bool + Send + Sync + 'static) -> Self {
        Generator(Node::Filter(Box::new(self), Arc::new(accepts)))
    }

    /// A random subset of this size, in the same order. If there are not that many faults, it has all of them.
    pub fn sample(self, size: usize) -> Self {
        Generator(Node::Sample(Box::new(self), size))
    }

    /// The faults for a document. The same seed gives the same ones.
    pub fn faults<'a>(&self, document: &'a Document, seed: u64) -> Vec<Fault<'a>> {
        self.faults_in(&[document], seed)
    }

    pub(crate) fn faults_in<'a>(&self, documents: &[&'a Document], seed: u64) -> Vec<Fault<'a>> {
        let sites: Vec<Site<'a>> = documents.iter().flat_map(|document| sites(document)).collect();
        let mut faults = Vec::new();
        self.generate(&sites, &mut Rng::with_seed(seed), &mut |fault| faults.push(fault));
        faults
    }

    fn generate<'a>(&self, sites: &[Site<'a>], random: &mut Rng, found: &mut dyn FnMut(Fault<'a>)) {
        match &self.0 {
            Node::Template(template) => sites.iter().for_each(|site| template.faults(*site, found)),
            Node::Union(generators) => generators.iter().for_each(|generator| generator.generate(sites, random, found)),
            Node::Filter(generator, accepts) => {
                generator.generate(&Vec::from_iter(sites.iter().copied().filter(|site| accepts(site))), random, found)
            }
            Node::Sample(generator, size) => {
                // A reservoir, so that memory follows the sample and not the faults that a large file has room for.
                let (mut own, mut kept, mut seen) = (random.fork(), Vec::new(), 0u64);
                generator.generate(sites, random, &mut |fault| {
                    seen += 1;
                    if kept.len() < *size {
                        kept.push((seen, fault));
                    } else if let Some(slot) = usize::try_from(own.u64(..seen)).ok().and_then(|slot| kept.get_mut(slot))
                    {
                        *slot = (seen, fault);
                    }
                });
                BTreeMap::from_iter(kept).into_values().for_each(found);
            }
        }
    }
}

impl fmt::Debug for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generator").finish_non_exhaustive()
    }
}

fn owned(names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    names.into_iter().map(|name| name.as_ref().to_owned()).collect()
}

fn is_section(document: &Document, section: SectionRef<'_>, name: &str) -> bool {
    document.naming().section(section.name()) == document.naming().section(name)
}

fn is_item(document: &Document, item: ItemRef<'_>, name: &str) -> bool {
    document.naming().item(item.name()) == document.naming().item(name)
}

fn sites(document: &Document) -> impl Iterator<Item = Site<'_>> {
    document.sections().flat_map(move |section| {
        let site = move |target, item| Site { document, target, section, item };
        let header = section.header_span().map(|_| site(Target::Section, None));
        let items =
            section.items().flat_map(move |item| [site(Target::Item, Some(item)), site(Target::Value, Some(item))]);
        header.into_iter().chain(items.filter(|site| !site.span().is_empty()))
    })
}
