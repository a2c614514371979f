//! Finds where a struct and a written master have drifted apart, by deserializing configs that the master accepts.

use std::path::Path;

use inicheck_checkers::Context;
use inicheck_core::internal::Map;
use inicheck_core::master::Word;
use inicheck_core::wording::{counted, shown};
use inicheck_core::{Code, Diagnostic, Document, Error, ErrorKind, Identifier, Report, Severity, Value};
use serde_core::de::DeserializeOwned;

use crate::resolve::config::UserConfig;
use crate::resolve::inputs::Overrides;
use crate::resolve::master_config::MasterConfig;
use crate::resolve::state::SectionKey;
use crate::schema::cast::{Remark, cast, elements_of_words};
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

/// Values of the built-in types, among them those that a narrower Rust type refuses. Each entry gets those that it accepts.
#[rustfmt::skip]
const EXAMPLES: &[&str] = &[
    "1", "0", "-1", "65535", "9223372036854775807", "-9223372036854775808", "0.5", "true", "false", "1s", "0.5s", "1K",
    "2024-01-02", "2024-01-02 03:04:05", "192.0.2.1", "2001:db8::1", "192.0.2.0/24", "192.0.2.1:80", "example.org",
    "example.org:80", "https://example.org/", "some/path", "any text",
];

const MOST_OPTIONS: usize = 100;

type Values = Map<SectionKey, Map<Identifier, Value>>;

impl MasterConfig {
    /// Checks that a struct with `Deserialize` and this master agree. It is meant for a unit test.
    ///
    /// Each field must have its section or item, and each section and item must have its field. Each item is then tried
    /// at its bounds, with each of its options, as None and left out, and so is each section: what the master accepts
    /// must become a `T`. So a `u32` needs a `max`. Under `#[serde(flatten)]` or a tag, an optional field that has no
    /// item is not noticed.
    ///
    /// # Errors
    ///
    /// With a finding for each disagreement.
    ///
    /// # Example
    ///
    /// ```
    /// #[derive(serde::Deserialize)]
    /// struct Settings { pool: Pool }
    /// #[derive(serde::Deserialize)]
    /// struct Pool { size: u8 }
    ///
    /// let text = "[@inicheck]\nformat: 2\n[pool]\nsize: type = int, default = 4, min = 1, max = 256";
    /// let master = inicheck::MasterConfig::builder().text("master.ini", text).build()?;
    /// assert!(master.check_struct::<Settings>().unwrap_err().to_string().contains("found `256`"));
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn check_struct<T: DeserializeOwned>(&self) -> Result<(), Error> {
        self.load_str("", "")?.check_struct::<T>()
    }
}

impl UserConfig {
    /// The same as [`MasterConfig::check_struct`], with this config's values as examples. That is needed where an item
    /// has no default and no usual value fits it, as with a `pattern` or a custom type.
    ///
    /// # Errors
    ///
    /// With a finding for each disagreement.
    pub fn check_struct<T: DeserializeOwned>(&self) -> Result<(), Error> {
        let mistakes = Comparison { example: self }.mistakes::<T>()?;
        if mistakes.is_empty() {
            return Ok(());
        }
        let message =
            format!("{} and its master have {}", std::any::type_name::<T>(), counted(mistakes.len(), "difference"));
        let findings = mistakes.into_iter().map(|mistake| Diagnostic::error(Code::Master, mistake));
        let report = Report::new(self.master().file_names().next().unwrap_or("the master"), "", findings);
        Err(Error::new(ErrorKind::Type, message).with_report(report))
    }
}

struct Comparison<'a> {
    example: &'a UserConfig,
}

impl Comparison<'_> {
    fn mistakes<T: DeserializeOwned>(&self) -> Result<Vec<String>, Error> {
        let sections = Vec::from_iter(self.example.master().sections().filter_map(|it| Some((self.key_of(it)?, it))));
        let first_value =
            |key: &SectionKey, typed: &TypedEntry| Some((typed.name.clone(), self.values(key, typed).next()?));
        let full: Values = sections
            .iter()
            .map(|(key, section)| (key.clone(), named(section).filter_map(|typed| first_value(key, typed)).collect()))
            .collect();
        let config = self.load(full.clone())?;
        let (outcome, names) = config.compare_names::<T>();

        let lacking = names.lacking.iter().map(|(section, field)| match section {
            Some(section) => format!("the field `{field}` of [{section}] has no entry in the master"),
            None => format!("the field `{field}` has no section in the master"),
        });
        let ignored = names.ignored.iter().map(|(section, item)| match item {
            Some(item) => format!("{} in [{section}] has no field in the struct", shown(item)),
            None => format!("the section [{section}] has no field in the struct"),
        });
        let mut mistakes = Vec::from_iter(lacking.chain(ignored));
        if let Err(error) = outcome {
            let has_none =
                |(key, section): &(SectionKey, &Section)| named(section).any(|it| first_value(key, it).is_none());
            let hint = "; if it only needs an example, call `check_struct` on a config that sets it";
            let needs_example = error.kind() == ErrorKind::Missing && sections.iter().any(has_none);
            mistakes.push(format!("with every item set, {}{}", cause(&error), if needs_example { hint } else { "" }));
            return Ok(mistakes);
        }
        mistakes.extend(self.unread::<T>(&sections, &full).into_iter().map(|(section, item)| {
            let cause = "under `#[serde(flatten)]` or a tag, a field that is optional needs its item's exact name";
            format!("{} in [{section}] has no field in the struct; {cause}", shown(&item))
        }));
        // What the master refuses, by a rule too, never reaches the struct.
        let failure = |values: Values| {
            let varied = self.load(values).ok()?;
            let is_refusal = |finding: &Diagnostic| finding.code() != Code::PathNotFound;
            let is_accepted = varied.report().new_since(config.report()).filtered(is_refusal).is_valid();
            varied.deserialize::<T>().err().filter(|_| is_accepted).map(|error| cause(&error).to_owned())
        };
        for (key, section) in &sections {
            let mut without = full.clone();
            without.shift_remove(key);
            mistakes.extend(
                failure(without)
                    .map(|cause| format!("the master accepts a config with no [{}], but {cause}", key.name)),
            );
            if section.repeats() {
                let mut twice = full.clone();
                twice.insert(SectionKey { occurrence: 1, ..key.clone() }, full[key].clone());
                mistakes
                    .extend(failure(twice).map(|cause| format!("the master lets [{}] repeat, but {cause}", key.name)));
            }
            for typed in named(section) {
                let with = |value: Option<Value>| {
                    let mut values = full.clone();
                    let items = values.entry(key.clone()).or_default();
                    items.shift_remove(&typed.name);
                    items.extend(value.map(|value| (typed.name.clone(), value)));
                    values
                };
                let mut variants = self.values(key, typed).map(Some).chain([None, Some(Value::None)]);
                let mistake = variants.find_map(|value| failure(with(value)));
                mistakes.extend(
                    mistake.map(|cause| format!("the master accepts a config that the struct refuses: {cause}")),
                );
            }
        }
        Ok(mistakes)
    }

    /// The items that no field reads, whichever variant an option of their section chooses.
    fn unread<T: DeserializeOwned>(&self, sections: &[(SectionKey, &Section)], full: &Values) -> Vec<(String, String)> {
        let unread_in = |values: Values| self.load(values).ok()?.unread_items::<T>();
        let mut unread = unread_in(full.clone()).unwrap_or_default();
        for (key, section) in sections {
            for typed in named(section) {
                for option in typed.entry.options().take(MOST_OPTIONS) {
                    if unread.iter().any(|(own, _)| own == key.name()) {
                        let mut values = full.clone();
                        values.entry(key.clone()).or_default().insert(typed.name.clone(), option.into());
                        let other = unread_in(values);
                        unread.retain(|item| other.as_ref().is_none_or(|other| other.contains(item)));
                    }
                }
            }
        }
        unread
    }

    /// A name for a section of the master, if one is known.
    fn key_of(&self, section: &Section) -> Option<SectionKey> {
        let (config, master) = (self.example, &self.example.master().schema);
        let given = config.state.present().find(|(.., own)| own.section_id == Some(section.id));
        let name = given.map_or_else(|| master.naming.section(&section.example_name()), |(_, name, _)| name.clone());
        (master.find_section(&name) == Some(section.id)).then_some(SectionKey { name, occurrence: 0 })
    }

    /// The values that an entry accepts: those that are known to be meant first.
    fn values(&self, section: &SectionKey, typed: &TypedEntry) -> std::vec::IntoIter<Value> {
        let (entry, config) = (&typed.entry, self.example);
        let given = config.item(section.spelling(), typed.name.spelling()).filter(|item| !item.value().is_none());
        let given = given.map(|item| Vec::from_iter(item.texts().into_iter().map(|(text, _)| text)));
        let bounds = entry.min().into_iter().chain(entry.max());
        let singles = entry.options().take(MOST_OPTIONS).chain(bounds).chain(EXAMPLES.iter().copied());
        let texts = given.into_iter().chain([entry.default().map(str::to_owned).collect()]);
        let texts = Vec::from_iter(texts.chain(singles.map(|text| vec![text.to_owned()])));
        let lists = Vec::from_iter(texts.iter().filter(|_| entry.is_list()).map(|own| [&own[..], own].concat()));
        let context =
            Context::new(section.name(), entry.name(), entry, config.master().schema.surroundings(Path::new("")));
        let is_accepted = move |texts: &Vec<String>| {
            let words = Vec::from_iter(texts.iter().map(|text| Word { quoted: true, ..Word::new(text) }));
            let mut has_problem = false;
            cast(typed, &elements_of_words(&words), &context, |remark| {
                has_problem |= matches!(remark, Remark::Problem(_, it) if it.parts().severity == Severity::Error)
            });
            !has_problem && !texts.is_empty()
        };
        let value = |mut texts: Vec<String>| if entry.is_list() { texts.into() } else { texts.swap_remove(0).into() };
        Vec::from_iter(texts.into_iter().chain(lists).filter(is_accepted).map(value)).into_iter()
    }

    fn load(&self, values: Values) -> Result<UserConfig, Error> {
        let master = self.example.master();
        let overrides = Overrides { values, ..Overrides::default() };
        UserConfig::resolved(
            master,
            Document::from_text(NAME, "", master.read_options())?,
            self.example.path().into(),
            overrides,
        )
    }
}

/// What errors call the configs that are tried.
const NAME: &str = "it";

fn named(section: &Section) -> impl Iterator<Item = &TypedEntry> {
    section.items.iter().filter(|typed| typed.is_named())
}

fn cause(error: &Error) -> &str {
    error.message().strip_prefix(NAME).and_then(|rest| rest.strip_prefix(": ")).unwrap_or(error.message())
}
