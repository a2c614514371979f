//! Which section and item the words of a command line mean.

use std::num::NonZeroUsize;

use inicheck::wording::{shown, without_logins};
use inicheck::{Error, ErrorKind, Selector, UserConfig};

use crate::usage::usage;

/// Each dot is tried, so this keeps the cost linear.
const MOST_DOTS: usize = 64;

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

impl<'a> Name<'a> {
    /// The name is that of a section. It can end in the number of a section that repeats, as `Peer.2` does.
    pub fn with_item(self, item: Option<&str>, config: &UserConfig) -> Result<Address, Error> {
        match self.as_numbered_section(config) {
            Some((section, number)) => self.numbered(section, number, item),
            None => Ok(Address {
                section: self.text.to_owned(),
                occurrence: self.occurrence,
                item: item.map(str::to_owned),
            }),
        }
    }

    /// The name is that of an item. If it is also that of a section, a word may have been forgotten.
    pub fn as_item(self, config: &UserConfig, value: Option<&str>) -> Result<Address, Error> {
        let address = self.split(config);
        let is_section = self.is_section(config) || self.is_declared(config);
        let is_item = || {
            // git has both the item `color.diff` and the section `[color "diff"]`.
            let is_no_item = value.is_none_or(|value| config.master().declaration(self.text, Some(value)).is_none());
            address.as_ref().is_ok_and(|found| is_in(found, config) || is_no_item && is_named(found, config))
        };
        if is_section && !is_item() || self.as_numbered_section(config).is_some() {
            let missing = if value.is_some() { "both an item and a value" } else { "the name of an item" };
            return Err(usage(format!(
                "{} is a section, so {missing} must follow it",
                shown(&without_logins(self.text))
            )));
        }
        address
    }

    /// A section of the file wins over an item of the same name. `None` if the file has neither.
    pub fn as_section_or_item(self, config: &UserConfig) -> Result<Option<Address>, Error> {
        if self.is_section(config) || self.as_numbered_section(config).is_some() {
            return self.with_item(None, config).map(Some);
        }
        match self.split(config) {
            Ok(found) if is_in(&found, config) => Ok(Some(found)),
            // A section that is missing now can have the name of an item.
            _ if self.is_declared(config) => self.with_item(None, config).map(Some),
            Ok(_) if !self.text.contains('.') => self.with_item(None, config).map(Some),
            address => unless_missing(address),
        }
    }

    /// Whether `NAME ITEM VALUE` is more likely an item with a value of two words than an item of a new section.
    pub fn is_item_before(self, item: &str, config: &UserConfig) -> bool {
        let is_declared = |section: &str, item: &str| config.master().declaration(section, Some(item)).is_some();
        let is_new =
            !self.is_section(config) && !self.is_declared(config) && self.as_numbered_section(config).is_none();
        is_new
            && !is_declared(self.text, item)
            && self.split(config).is_ok_and(|found| {
                is_in(&found, config)
                    || Name { text: &found.section, ..self }.is_section(config)
                        && is_declared(&found.section, found.item.as_deref().unwrap_or_default())
            })
    }

    pub fn is_section(self, config: &UserConfig) -> bool {
        // Only a section that is there can fail to be read.
        self.text.is_empty() || !matches!(config.written_in(self.text, Some("")), Ok(None))
    }

    /// `list` prints an item of a repeated section as `Peer.2.Endpoint`.
    fn split(self, config: &UserConfig) -> Result<Address, Error> {
        for (at, _) in self.text.match_indices('.').take(MOST_DOTS) {
            if let Some((number, item)) = after_number(&self.text[at + 1..])
                && let Some((section, _)) =
                    (Name { text: &self.text[..=at + number.len()], ..self }).as_numbered_section(config)
            {
                return self.numbered(section, number, Some(item));
            }
        }
        let (section, item) = config.split_name(self.text)?;
        let address = Address { section, occurrence: self.occurrence, item: Some(item.clone()) };
        let Some((number, rest)) = after_number(&item) else { return Ok(address) };
        // An item can be called `2.port`, but the number is more likely meant for its section.
        let (master, section) = (config.master(), &address.section);
        let is_item = is_in(&address, config) || is_named(&address, config);
        let has_known_items =
            master.declaration(section, None).is_some() && master.declaration(section, Some("x")).is_none();
        let has_rest =
            || is_in(&Address { section: section.clone(), occurrence: None, item: Some(rest.to_owned()) }, config);
        if is_item || !has_known_items && !has_rest() {
            return Ok(address);
        }
        let is_clear =
            master.declaration(section, Some(&item)).is_none() && master.declaration(section, Some(rest)).is_some();
        if number == "1" && is_clear {
            return Ok(Address { item: Some(rest.to_owned()), ..address });
        }
        Err(self.wrong_number(
            "that section does not repeat; leave the number out, or name the section and the item separately",
        ))
    }

    /// The two parts of `Peer.2`, unless a section of the file or of the master has that whole name.
    fn as_numbered_section(self, config: &UserConfig) -> Option<(&'a str, &'a str)> {
        let (section, number) = self.text.rsplit_once('.').filter(|(_, number)| is_number(number))?;
        let declared = config.master().declaration(self.text, None);
        (repeats(section, config) && !self.is_section(config) && declared.is_none()).then_some((section, number))
    }

    fn numbered(self, section: &str, number: &str, item: Option<&str>) -> Result<Address, Error> {
        let occurrence = number.parse().map_err(|_| self.wrong_number("sections are counted from 1"))?;
        if self.occurrence.is_some_and(|other| other != occurrence) {
            return Err(self.wrong_number("--occurrence has a different number; use only one of them"));
        }
        Ok(Address { section: section.to_owned(), occurrence: Some(occurrence), item: item.map(str::to_owned) })
    }

    fn wrong_number(self, cause: &str) -> Error {
        usage(format!("{} has the number of a section, but {cause}", shown(&without_logins(self.text))))
    }

    fn is_declared(self, config: &UserConfig) -> bool {
        let naming = config.document().naming();
        config.master().declared_sections().any(|it| naming.section(it.spelling()) == naming.section(self.text))
    }
}

fn repeats(section: &str, config: &UserConfig) -> bool {
    config.master().declaration(section, None).is_some_and(|section| section.repeats())
        || config.occurrences(section).any(|section| section.repeats())
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The two parts of `2.port`.
fn after_number(text: &str) -> Option<(&str, &str)> {
    text.split_once('.').filter(|(number, _)| is_number(number))
}

/// Whether the master has the item by its name, and not by a pattern.
fn is_named(address: &Address, config: &UserConfig) -> bool {
    let naming = config.document().naming();
    let item = naming.item(address.item.as_deref().unwrap_or_default());
    config.master().declared_items(&address.section).any(|it| naming.item(it.spelling()) == item)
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
