//! The folders of the library and of its core use each other in one direction only.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

/// Each module with all that it may use.
const ENGINE: &[(&str, &[&str])] = &[
    ("schema", &[]),
    ("master", &["schema"]),
    ("resolve", &["schema"]),
    ("ops", &["schema", "master", "resolve"]),
    ("derived", &["schema", "master", "resolve", "ops"]),
    ("output", &["schema", "resolve", "ops"]),
];

/// Each module may use those before it.
#[rustfmt::skip]
const CORE: &[&str] = &[
    "limits", "text", "wording", "place", "mask", "diagnostic", "name", "policy", "value", "version", "word", "entry",
    "file", "encoding",
    "syntax", "template", "dialect", "grammar", "document", "master",
];

pub fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then(|| path.to_owned())),
    }
}

/// What `code` names at the root of its crate, where it is a file `depth` modules below it. A re-export or a group
/// there would hide where a name comes from, and so counts as a module that nothing may use.
fn used_modules(code: &str, depth: usize) -> Vec<String> {
    let root = Regex::new(&format!(r"(?:^|[^:\w])(?:crate::|(?:super::){{{depth}}})(\w+|\{{|\*)")).unwrap();
    let lines =
        code.lines().take_while(|line| *line != "#[cfg(test)]").filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(|line| root.captures_iter(line).map(|found| found[1].to_owned()).collect::<Vec<_>>()).collect()
}

fn violations(source: &Path, layers: &[(&str, &[&str])]) -> Vec<String> {
    let mut violations = Vec::new();
    for file in sources(source).into_iter().filter(|file| !file.ends_with("lib.rs")) {
        let relative = file.strip_prefix(source).unwrap().with_extension("");
        let own = relative.iter().next().unwrap().to_str().unwrap();
        let (_, allowed) = layers.iter().find(|(name, _)| *name == own).unwrap_or_else(|| panic!("{own} has no layer"));
        let depth = relative.iter().filter(|part| *part != "mod").count();
        let used = used_modules(&fs::read_to_string(&file).unwrap(), depth);
        let forbidden = used.iter().filter(|module| *module != own && !allowed.contains(&module.as_str()));
        violations.extend(forbidden.map(|module| format!("{} uses {module}", relative.display())));
    }
    violations
}

#[test]
fn no_folder_of_the_engine_uses_a_later_one() {
    assert_eq!(violations(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), ENGINE), [""; 0]);
}

#[test]
fn no_folder_of_the_core_uses_a_later_one() {
    let layers: Vec<_> = CORE.iter().enumerate().map(|(position, name)| (*name, &CORE[..position])).collect();
    assert_eq!(violations(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../inicheck-core/src"), &layers), [""; 0]);
}

#[test]
fn every_way_to_reach_another_folder_is_seen() {
    let code = "use crate::ops::Ini;\nuse crate::{A, B};\nlet x = super::super::output::f();\nuse super::state;\n// crate::master";
    assert_eq!(used_modules(code, 2), ["ops", "{", "output"]);
}
