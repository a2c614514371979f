//! An outline from a JSON Schema of an object of sections.

mod bounds;
mod importer;
mod node;
mod object;
mod value;

use foldhash::HashSet;
use inicheck::{Dialect, Error};
use serde_json::Value;

use super::outline::{Outline, refusal};
use importer::Importer;
use node::{Part, Resolver};

pub(super) fn outline(file: &str, text: &str, dialect: Dialect) -> Result<Outline, Error> {
    let json: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|cause| {
        let hint = if text.contains("Infinity") || text.contains("NaN") {
            "; JSON has no `Infinity` and no `NaN`"
        } else {
            ""
        };
        refusal(format!("{file} is not a JSON Schema, because it is not valid JSON: {cause}{hint}"))
    })?;
    let not_a_schema = || {
        refusal(format!(
            "{file} is not a JSON Schema of an object of sections: its top must have `properties`, and no `type` but `object`"
        ))
    };
    let outline = Outline::new(format!("This master was made from the JSON Schema {file}."), dialect);
    let mut importer = Importer { resolver: Resolver::new(file, &json), outline };
    let root =
        importer.resolver.node(&[Part::root(Some(&json).filter(|json| json.is_object()).ok_or_else(not_a_schema)?)])?;
    let has_members = ["properties", "patternProperties", "additionalProperties"]
        .iter()
        .any(|keyword| root.peek(keyword).is_some_and(Value::is_object));
    if !root.is_object() || !has_members {
        return Err(not_a_schema());
    }
    importer.root(root)?;
    let mut outline = importer.outline;
    // A wildcard matches dots too, and an earlier pattern wins.
    outline.sections.sort_by_cached_key(|name, section| {
        section.own.has("match").then(|| std::cmp::Reverse(name.matches('.').count()))
    });
    outline.read_none_as_text();
    if has_names_that_differ_in_case(&outline) {
        outline.set("case_sensitive", "true");
    }
    Ok(outline)
}

fn has_names_that_differ_in_case(outline: &Outline) -> bool {
    let collide =
        |names: Vec<&String>| HashSet::from_iter(names.iter().map(|name| name.to_lowercase())).len() < names.len();
    collide(outline.sections.keys().collect())
        || outline.sections.values().any(|section| collide(section.entries.keys().collect()))
}
