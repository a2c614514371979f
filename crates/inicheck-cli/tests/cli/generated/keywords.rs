//! The manual's tables of the words of a master.

use inicheck::language::{Keyword, Vocabulary};

use super::keep_region;

fn table(heading: &str, vocabulary: Vocabulary) -> String {
    let row = |keyword: Keyword| {
        let values = Vec::from_iter(keyword.values().iter().map(|value| format!("`{value}`")));
        format!("| `{}` | {} | {} |\n", keyword.name(), values.join(", "), keyword.meaning())
    };
    format!("| {heading} | choices | meaning |\n|---|---|---|\n{}", String::from_iter(vocabulary.keywords().map(row)))
}

#[test]
fn the_properties_and_settings() {
    for (page, region, heading, vocabulary) in [
        ("docs/master-reference.md", "properties of entries", "property", Vocabulary::Entry),
        ("docs/master-reference.md", "properties of sections", "property", Vocabulary::Section),
        ("docs/master-reference.md", "settings", "setting", Vocabulary::Settings),
        ("docs/rules.md", "properties of rules", "property", Vocabulary::Rule),
    ] {
        keep_region(page, region, &table(heading, vocabulary));
    }
}

#[test]
fn the_special_sections() {
    let header = |keyword: Keyword| {
        let name = if matches!(keyword.name(), "@group" | "@recipe") { " NAME" } else { "" };
        format!("| `[{}{name}]` | {} |\n", keyword.name(), keyword.meaning())
    };
    let rows = String::from_iter(Vocabulary::Headers.keywords().map(header));
    keep_region("docs/master-reference.md", "special sections", &format!("| header | meaning |\n|---|---|\n{rows}"));
}
