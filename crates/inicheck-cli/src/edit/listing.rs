//! `iniedit list` and `iniedit sections`.

use clap::{Args, ValueEnum};
use inicheck::wording::{MASK, escape_controls, to_json};
use inicheck::{Error, WrittenItem, WrittenSection};
use serde_json::{Map, Value, json};

use super::shell::{self, Variable};
use crate::console::{Console, Status};
use crate::usage::usage;

#[derive(Args)]
pub(super) struct Listing {
    /// How to print the items. Only `text` masks passwords
    #[arg(long, value_enum, default_value = "text")]
    format: ListFormat,
    /// With --format sh, put this text before each name
    #[arg(long, value_name = "TEXT")]
    prefix: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum ListFormat {
    Text,
    Json,
    Sh,
}

#[derive(Args)]
pub(super) struct SectionListing {
    /// How to print the names. Only `text` masks a password in a name
    #[arg(long, value_parser = ["text", "json"], default_value = "text")]
    format: String,
}

impl SectionListing {
    /// A section that repeats is listed once for each of its headers.
    pub fn print(&self, sections: &[WrittenSection], console: &mut Console) {
        let sections = sections.iter().filter(|section| section.name.name() != inicheck::GLOBAL_SECTION);
        if self.format == "json" {
            return console.print(&(to_json(&Vec::from_iter(sections.map(|section| section.name.spelling()))) + "\n"));
        }
        for WrittenSection { name, shown_name, .. } in sections {
            let text = if shown_name == name.name() { name.spelling() } else { shown_name };
            console.print(&[&escape_controls(text), "\n"].concat());
        }
    }
}

impl Listing {
    /// Of a whole file, the names of the sections are printed too.
    pub fn print(&self, sections: &[WrittenSection], is_whole: bool, console: &mut Console) -> Result<Status, Error> {
        let path = |section: &WrittenSection, [section_name, item_name]: [&str; 2], joint: &str| {
            let name = Some(section_name).filter(|name| is_whole && *name != inicheck::GLOBAL_SECTION);
            let number = section.occurrence.filter(|_| is_whole).map(|position| (position + 1).to_string());
            Vec::from_iter(name.into_iter().chain(number.as_deref()).chain([item_name])).join(joint)
        };
        let shown_path = |section: &WrittenSection, item: &WrittenItem, joint: &str| {
            path(section, [&section.shown_name, &item.shown_name], joint)
        };
        let items = sections.iter().flat_map(|section| section.items.iter().map(move |item| (section, item)));
        match self.format {
            ListFormat::Sh => {
                let prefix = self.prefix.as_deref().unwrap_or_default();
                let variables = items.map(|(section, item)| Variable {
                    name: [prefix, &path(section, [section.name.name(), item.name.name()], "_")].concat(),
                    shown_name: [prefix, &shown_path(section, item, "_")].concat(),
                    item,
                });
                shell::print(variables, console);
            }
            _ if self.prefix.is_some() => return Err(usage("--prefix needs --format sh")),
            ListFormat::Text => {
                items.for_each(|(section, item)| console.print(&lines(&shown_path(section, item, "."), item)))
            }
            ListFormat::Json if is_whole => console.print(&(to_json(&whole_object(sections)) + "\n")),
            ListFormat::Json => sections.iter().for_each(|section| console.print(&(to_json(&object(section)) + "\n"))),
        }
        Ok(Status::Clean)
    }
}

fn lines(name: &str, item: &WrittenItem) -> String {
    let line = |text: &Option<String>| match text {
        Some(text) => format!("{name}={}", if item.is_secret { MASK } else { text }),
        None if item.is_secret => MASK.to_owned(),
        None => name.to_owned(),
    };
    item.texts.iter().map(|text| escape_controls(&line(text)).into_owned() + "\n").collect()
}

/// A section that repeats is a list of objects, as in the reports of `inicheck`.
fn whole_object(sections: &[WrittenSection]) -> Map<String, Value> {
    let mut whole = Map::new();
    for section in sections {
        match whole.entry(section.name.name()).or_insert(json!([])) {
            Value::Array(occurrences) if section.occurrence.is_some() => occurrences.push(object(section)),
            only => *only = object(section),
        }
    }
    whole
}

fn object(section: &WrittenSection) -> Value {
    let value = |item: &WrittenItem| if let [only] = &item.texts[..] { json!(only) } else { json!(item.texts) };
    section.items.iter().map(|item| (item.name.name(), value(item))).collect()
}
