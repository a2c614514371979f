//! The value of `iniedit set`.

use std::ffi::OsString;

use clap::Args;
use inicheck::wording::{shown, without_logins};
use inicheck::{Assignment, Error, Revision};

use super::names::Name;
use crate::usage::usage;

const HAS_EQUALS: &str = "the value must be a separate argument; write a space instead of the `=` after the name";

#[derive(Args)]
pub(super) struct NewValue {
    /// The item if NAME is a section
    #[arg(value_name = "ITEM", allow_hyphen_values = true)]
    item_or_value: Option<String>,
    /// The value. iniedit adds the quotes that the file's dialect needs
    #[arg(allow_hyphen_values = true)]
    value: Option<String>,
    // clap would print a word that is too many, and it can be a part of a password.
    #[arg(hide = true)]
    surplus: Vec<String>,
    /// Change nothing if the item is already set
    #[arg(long, conflicts_with_all = ["add", "all"])]
    if_absent: bool,
    /// Add a line to a repeated item, unless one of its lines already has this value
    #[arg(long, conflicts_with = "all")]
    add: bool,
    /// Replace all lines of a repeated item
    #[arg(long)]
    all: bool,
    /// Write the value without adding quotes or escapes
    #[arg(long)]
    raw: bool,
}

impl NewValue {
    pub fn check_words(&self, name: Name<'_>, words: &[OsString]) -> Result<(), Error> {
        let Some(word) = &self.item_or_value else {
            return Err(usage(if name.text.contains('=') {
                HAS_EQUALS
            } else {
                "the value is missing; write it after the name of the item"
            }));
        };
        // A value can start with a dash, so clap also accepts a misspelled flag in the place of the item.
        if self.value.is_some() && word.len() > 1 && word.starts_with('-') && !words.iter().any(|word| word == "--") {
            return Err(usage(
                "the name of the item starts with `-`; if that is not a misspelled flag, put `--` before it",
            ));
        }
        if !self.surplus.is_empty() {
            return Err(usage("there are too many arguments; if the value contains spaces, put it in quotes"));
        }
        Ok(())
    }

    pub fn set(&self, name: Name<'_>, revision: &mut Revision<'_>, is_forced: bool) -> Result<(), Error> {
        let (config, word) = (revision.config(), self.item_or_value.as_deref().unwrap_or_default());
        let (address, text) = match self.value.as_deref() {
            Some("--dry-run") if !is_forced && name.text.contains('.') && !name.is_section(config) => {
                return Err(usage("iniedit has no --dry-run; use --diff. If that word is the value, add --no-check"));
            }
            Some(_) if !is_forced && name.is_item_before(word, config) => {
                return Err(usage(format!(
                    "{} is an item, but two words follow it; if the value contains spaces, put it in quotes. \
                     To create a section with this name, add --no-check",
                    shown(&without_logins(name.text))
                )));
            }
            Some(value) => (name.with_item(Some(word), config)?, value),
            None => match name.as_item(config, Some(word)) {
                Ok(address) if !address.item.as_ref().is_some_and(|item| item.contains('=')) => (address, word),
                // The text after the `=` can be a password.
                Err(error) if !name.text.contains('=') || name.is_section(config) => return Err(error),
                _ => return Err(usage(HAS_EQUALS)),
            },
        };
        revision.set(address.selector(), self.assignment(address.item.as_deref().unwrap_or_default(), text))
    }

    fn assignment<'a>(&self, item: &'a str, text: &'a str) -> Assignment<'a> {
        let plain = Assignment::new(item, text);
        let assignment = match self {
            NewValue { if_absent: true, .. } => plain.if_absent(),
            NewValue { add: true, .. } => plain.adding(),
            NewValue { all: true, .. } => plain.replacing_all(),
            _ => plain,
        };
        if self.raw { assignment.raw() } else { assignment }
    }
}
