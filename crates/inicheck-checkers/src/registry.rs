//! Types by name.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, LazyLock};

use inicheck_core::Severity::{Error, Warning};

use crate::checker::Simple;
use crate::path::{Kind, OnDisk};
use crate::{Checker, Shape, date, network, number, path, quantity, text};

/// Types by name: the built-in ones, and custom ones that add to them or replace them.
#[derive(Clone, Default)]
pub struct Registry {
    /// Clones share it until one of them changes.
    custom: Arc<BTreeMap<String, Arc<dyn Checker>>>,
}

static BUILT_IN: LazyLock<BTreeMap<&str, Arc<dyn Checker>>> = LazyLock::new(|| {
    fn shared(checker: impl Checker + 'static) -> Arc<dyn Checker> {
        Arc::new(checker)
    }
    let on_disk = |kind, severity, allows_none| shared(OnDisk { kind, severity, allows_none });
    BTreeMap::from([
        ("string", shared(Simple(Shape::Word, text::lower_cased))),
        ("str", shared(Simple(Shape::Word, text::lower_cased))),
        ("rawstring", shared(Simple(Shape::Verbatim, |text| Ok(text.into())))),
        ("password", shared(text::Password)),
        ("bool", shared(text::Flag)),
        ("int", shared(Simple(Shape::Number, number::int_or_doubt))),
        ("float", shared(Simple(Shape::Number, number::float))),
        ("size", shared(Simple(Shape::Number, quantity::size))),
        ("duration", shared(Simple(Shape::Number, quantity::duration))),
        ("datetime", shared(date::DateTime { is_paired: false })),
        ("datetimeorderedpair", shared(date::DateTime { is_paired: true })),
        ("filename", on_disk(Kind::File, Warning, true)),
        ("criticalfilename", on_disk(Kind::File, Error, false)),
        ("discretionarycriticalfilename", on_disk(Kind::File, Error, true)),
        ("directory", on_disk(Kind::Folder, Warning, true)),
        ("criticaldirectory", on_disk(Kind::Folder, Error, true)),
        ("filepath", shared(Simple(Shape::Word, path::path_shaped))),
        ("url", shared(network::Url)),
        ("ip", shared(Simple(Shape::Number, network::ip))),
        ("host", shared(Simple(Shape::Word, network::host))),
        ("port", shared(Simple(Shape::Number, network::port))),
        ("octal", shared(Simple(Shape::Number, number::octal))),
    ])
});

impl Registry {
    /// The built-in types.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a type, or replaces one. Names ignore case.
    pub fn insert(&mut self, name: &str, checker: impl Checker + 'static) {
        let is_plain = name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'_'));
        let name = if is_plain { name.to_owned() } else { name.split_whitespace().collect::<String>().to_lowercase() };
        Arc::make_mut(&mut self.custom).insert(name, Arc::new(checker));
    }

    /// Adds the custom types of `other`, which win.
    pub fn extend(&mut self, other: &Registry) {
        for (name, checker) in other.custom.iter() {
            Arc::make_mut(&mut self.custom).insert(name.clone(), checker.clone());
        }
    }

    /// The type of this name.
    pub fn get(&self, name: &str) -> Option<&Arc<dyn Checker>> {
        let name = inicheck_core::text::keyword(name);
        self.custom.get(&*name).or_else(|| BUILT_IN.get(&*name))
    }

    /// The names of all types, in lower case: the custom ones, and then the others.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let built_in = BUILT_IN.keys().copied().filter(|name| !self.is_custom(name));
        self.custom.keys().map(String::as_str).chain(built_in)
    }

    /// Whether a program added the type, or replaced it.
    pub fn is_custom(&self, name: &str) -> bool {
        self.custom.contains_key(name)
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}
