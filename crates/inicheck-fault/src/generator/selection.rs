//! A generator as the command line and a plan describe it.

use inicheck::wording::shown;
use inicheck::{Document, Error, ErrorKind};

use super::{Generator, Kind, is_item, is_section};
use crate::Target;

#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Selection {
    pub kinds: Vec<String>,
    pub values: Vec<String>,
    pub rewrite: Option<(String, String)>,
    pub targets: Vec<String>,
    pub sections: Vec<String>,
    pub items: Vec<String>,
    pub count: Option<usize>,
}

impl Selection {
    /// With nothing named it is every kind. A list and a rewrite are aimed at values, unless targets are named.
    pub fn generator(&self, documents: &[&Document]) -> Result<Generator, Error> {
        self.check_names(documents)?;
        let named = self.kinds.iter().map(|name| Kind::named(name)).collect::<Result<Vec<_>, _>>()?.concat();
        let is_open = named.is_empty() && self.values.is_empty() && self.rewrite.is_none();
        let kinds = Generator::of_kinds(Kind::ALL.iter().copied().filter(|kind| is_open || named.contains(kind)));
        let rewrite =
            self.rewrite.as_ref().map(|(pattern, replacement)| Generator::rewrite(pattern, replacement)).transpose()?;
        let given = Generator::union([Generator::from_list(&self.values)].into_iter().chain(rewrite));
        let targets =
            Target::ALL.iter().copied().filter(|target| self.targets.iter().any(|name| name == target.as_str()));
        let mut generator = match self.targets.is_empty() {
            true => Generator::union([kinds, given.aimed_at([Target::Value])]),
            false => Generator::union([kinds, given]).aimed_at(targets),
        };
        if !self.sections.is_empty() {
            generator = generator.in_sections(&self.sections);
        }
        if !self.items.is_empty() {
            generator = generator.in_items(&self.items);
        }
        Ok(self.count.into_iter().fold(generator, Generator::sample))
    }

    /// A mistyped filter would otherwise leave a part of the file untested in silence.
    fn check_names(&self, documents: &[&Document]) -> Result<(), Error> {
        let sections =
            || documents.iter().flat_map(|document| document.sections().map(move |section| (*document, section)));
        let items = || sections().flat_map(|(document, section)| section.items().map(move |item| (document, item)));
        let stray_section = self
            .sections
            .iter()
            .find(|name| !sections().any(|(document, section)| is_section(document, section, name)));
        let stray_item = self.items.iter().find(|name| !items().any(|(document, item)| is_item(document, item, name)));
        match stray_section.map(|name| ("section", name)).or(stray_item.map(|name| ("item", name))) {
            Some((what, name)) => Err(Error::new(
                ErrorKind::Usage,
                format!("the config has no {what} {} to inject faults into", shown(name)),
            )),
            None => Ok(()),
        }
    }
}
