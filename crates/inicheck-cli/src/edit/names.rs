//! Which section and item the words of a command line mean.

use std::num::NonZeroUsize;

use inicheck::wording::{shown, without_logins};
use inicheck::{Error, ErrorKind, Selector, UserConfig};

use crate::usage::usage;

/// A section, and perhaps one of its items.
pub(super) struct Address {
    section: String,
    occurrence: Option<NonZeroUsize>,
    pub item: Option<String>,
}

/// The first name after the file, and `--occurrence`.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    pub text: &'a str,
    pub occurrence: Option<NonZeroUsize>,
}

impl Address {
    pub fn selector(&self) -> Selector<'_> {
        let whole = Selector::from(self.section.as_str());
        self.occurrence.map_or(whole, |number| whole.occurrence(number.get() - 1))
    }
}

impl Name<'_> {
    /// The name is that of a section.
    pub fn with_item(self, item: Option<&str>) -> Address {
        Address { section: self.text.to_owned(), occurrence: self.occurrence, item: item.map(str::to_owned) }
    }

    /// The name is that of an item. If it is also that of a section, a word may have been forgotten.
    pub fn as_item(self, config: &UserConfig, missing: &str) -> Result<Address, Error> {
        let is_declared =
            || config.master().declared_sections().any(|section| self.matches(section.spelling(), config));
        let address = self.split(config);
        if (self.is_section(config) || is_declared()) && !address.as_ref().is_ok_and(|found| is_in(found, config)) {
            return Err(usage(format!("{} is a section, so {missing}", shown(&without_logins(self.text)))));
        }
        address
    }

    /// A section of the file wins over an item of the same name. `None` if the file has neither.
    pub fn as_section_or_item(self, config: &UserConfig) -> Result<Option<Address>, Error> {
        let is_item = || self.split(config).is_ok_and(|found| is_in(&found, config));
        if self.is_section(config) || !self.text.contains('.') && !is_item() {
            return Ok(Some(self.with_item(None)));
        }
        unless_missing(self.split(config))
    }

    fn split(self, config: &UserConfig) -> Result<Address, Error> {
        if let Some(address) = self.with_number(config) {
            return Ok(address);
        }
        let (section, item) = config.split_name(self.text)?;
        Ok(Address { section, occurrence: self.occurrence, item: Some(item) })
    }

    /// `list` prints an item of a repeated section as `Peer.2.Endpoint`.
    fn with_number(self, config: &UserConfig) -> Option<Address> {
        self.text.match_indices('.').filter(|_| self.occurrence.is_none()).find_map(|(at, _)| {
            let (section, (number, item)) = (&self.text[..at], self.text[at + 1..].split_once('.')?);
            let occurrence = Some(number.parse().ok()?);
            let repeats = config.master().declaration(section, None).is_some_and(|section| section.repeats())
                || config.occurrences(section).any(|section| section.repeats());
            repeats.then(|| Address { section: section.to_owned(), occurrence, item: Some(item.to_owned()) })
        })
    }

    fn is_section(self, config: &UserConfig) -> bool {
        // Only a section that is there can fail to be read.
        self.text.is_empty() || !matches!(config.written_in(self.text, Some("")), Ok(None))
    }

    fn matches(self, section: &str, config: &UserConfig) -> bool {
        let naming = config.document().naming();
        naming.section(section) == naming.section(self.text)
    }
}

fn is_in(address: &Address, config: &UserConfig) -> bool {
    let section = config.written_in(address.selector(), address.item.as_deref());
    section.map_or(true, |section| section.is_some_and(|section| !section.items.is_empty()))
}

/// It does not matter where an item would belong, if it is only read or removed.
pub(super) fn unless_missing(address: Result<Address, Error>) -> Result<Option<Address>, Error> {
    match address {
        Err(error) if error.kind() == ErrorKind::Missing => Ok(None),
        address => address.map(Some),
    }
}
