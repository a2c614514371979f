//! Types by name.

use std::fmt;
use std::sync::{Arc, OnceLock};

use compact_str::CompactString;
use foldhash::HashMap;
use inicheck_core::Severity::{Error, Warning};

use crate::checker::Simple;
use crate::path::Kind::{File, Folder};
use crate::path::OnDisk;
use crate::{Checker, Shape, date, network, number, path, quantity, text};

/// Types by name: the built-in ones, and custom ones that add to them or replace them.
#[derive(Clone, Default)]
pub struct Registry {
    /// Clones share it until one of them changes.
    custom: Arc<HashMap<CompactString, Arc<dyn Checker>>>,
    lazy: Option<LazyTypes>,
}

/// Groups of custom types, each of which is made when a master first names one of its types.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct LazyTypes {
    /// The group that would have the type of this name.
    pub group_of: fn(&str) -> Option<&'static Registry>,
    /// All groups.
    pub groups: fn() -> Vec<&'static Registry>,
}

impl LazyTypes {
    fn get(self, name: &str) -> Option<&'static Arc<dyn Checker>> {
        (self.group_of)(name)?.custom.get(name)
    }
}

/// A built-in type. Its checker is made when a master first names it.
struct BuiltIn {
    name: &'static str,
    /// What its values are, to follow "must be".
    words: &'static str,
    make: fn() -> Arc<dyn Checker>,
    checker: OnceLock<Arc<dyn Checker>>,
}

macro_rules! built_in {
    ($($name:literal, $words:literal, $checker:expr;)*) => {
        static BUILT_IN: [BuiltIn; [$($name),*].len()] =
            [$(BuiltIn { name: $name, words: $words, make: || Arc::new($checker), checker: OnceLock::new() }),*];
    };
}

// In the order of their names.
built_in! {
    "bigint", "a whole number", Simple(Shape::Number, number::bigint_or_doubt);
    "bool", "true or false", text::Flag;
    "criticaldirectory", "a folder that exists", OnDisk { kind: Folder, severity: Error, allows_none: true };
    "criticalfilename", "a file that exists", OnDisk { kind: File, severity: Error, allows_none: false };
    "date", "a date, such as 2024-12-31", date::Date;
    "datetime", "a date and time, such as 2024-12-31 15:00", date::DateTime { is_paired: false };
    "datetimeorderedpair", "a date and time, such as 2024-12-31 15:00", date::DateTime { is_paired: true };
    "directory", "a folder", OnDisk { kind: Folder, severity: Warning, allows_none: true };
    "discretionarycriticalfilename", "a file that exists", OnDisk { kind: File, severity: Error, allows_none: true };
    "duration", "a duration, such as 90s or 1h30m", Simple(Shape::Number, quantity::duration);
    "filename", "a file", OnDisk { kind: File, severity: Warning, allows_none: true };
    "filepath", "a path", Simple(Shape::Word, path::path_shaped);
    "float", "a number", Simple(Shape::Number, number::float);
    "host", "a host's name or address", Simple(Shape::Word, network::host);
    "hostport", "a host with a port", Simple(Shape::Word, network::host_and_port);
    "int", "a whole number", Simple(Shape::Number, number::int_or_doubt);
    "ip", "an IP address, with an optional port or prefix length", Simple(Shape::Number, network::ip);
    "ipaddress", "an IP address", Simple(Shape::Number, network::ip_address);
    "octal", "an octal number", Simple(Shape::Number, number::octal);
    "password", "a secret", text::Password;
    "path", "a path", path::Resolved;
    "port", "a port", Simple(Shape::Number, network::port);
    "rawstring", "text", Simple(Shape::Verbatim, |text| Ok(text.into()));
    "size", "a size, such as 512K or 16M", Simple(Shape::Number, quantity::size);
    "socketaddress", "an IP address with a port", Simple(Shape::Number, network::socket_address);
    "str", "text", Simple(Shape::Word, text::lower_cased);
    "string", "text", Simple(Shape::Word, text::lower_cased);
    "url", "a URL", network::Url;
}

fn built_in(name: &str) -> Option<&'static BuiltIn> {
    // The first letter settles most, with no call to compare memory.
    BUILT_IN.iter().find(|row| row.name.as_bytes().first() == name.as_bytes().first() && row.name == name)
}

/// The built-in type of exactly this name.
#[inline]
pub fn built_in_checker(name: &str) -> Option<&'static Arc<dyn Checker>> {
    built_in(name).map(|row| row.checker.get_or_init(row.make))
}

/// What the values of a built-in type are, in words.
pub fn type_in_words(name: &str) -> Option<&'static str> {
    built_in(name).map(|row| row.words)
}

impl Registry {
    /// The built-in types.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same, with custom types that cost nothing until they are used.
    #[doc(hidden)]
    pub fn with_lazy(types: LazyTypes) -> Self {
        Registry { lazy: Some(types), ..Self::default() }
    }

    /// Adds a type, or replaces one. Names ignore case.
    pub fn insert(&mut self, name: &str, checker: impl Checker + 'static) {
        let is_plain = name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'_'));
        let name =
            if is_plain { name.into() } else { name.split_whitespace().collect::<CompactString>().to_lowercase() };
        Arc::make_mut(&mut self.custom).insert(name, Arc::new(checker));
    }

    /// Adds the custom types of `other`. They replace types of the same name.
    pub fn extend(&mut self, other: &Registry) {
        if let Some(lazy) = other.lazy {
            Arc::make_mut(&mut self.custom).retain(|name, _| lazy.get(name).is_none());
            self.lazy = Some(lazy);
        }
        for (name, checker) in other.custom.iter() {
            Arc::make_mut(&mut self.custom).insert(name.clone(), checker.clone());
        }
    }

    /// The type of this name.
    pub fn get(&self, name: &str) -> Option<&Arc<dyn Checker>> {
        let name = inicheck_core::text::keyword(name);
        self.custom.get(&*name).or_else(|| self.lazy?.get(&name)).or_else(|| built_in_checker(&name))
    }

    /// The names of all types, in lower case: the custom ones, and then the others.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let built_in = BUILT_IN.iter().map(|row| row.name).filter(|name| !self.is_custom(name));
        let groups = self.lazy.into_iter().flat_map(|lazy| (lazy.groups)()).map(|group| -> &Registry { group });
        let mut custom =
            Vec::from_iter(groups.chain([self]).flat_map(|it| it.custom.keys()).map(CompactString::as_str));
        custom.sort_unstable();
        custom.dedup();
        custom.into_iter().chain(built_in)
    }

    /// Whether a program added the type, or replaced it.
    pub fn is_custom(&self, name: &str) -> bool {
        self.custom.contains_key(name) || self.lazy.is_some_and(|lazy| lazy.get(name).is_some())
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}
