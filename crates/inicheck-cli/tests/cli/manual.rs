//! Every relative link in the README, the changelog and the docs leads to a file, and to a heading if it names one.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::scratch::{Scratch, repository};

/// The anchors that GitHub makes for the headings of a page.
fn anchors(page: &str) -> HashSet<String> {
    let (mut anchors, mut heading) = (HashSet::new(), String::new());
    for event in Parser::new_ext(page, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading += &text,
            Event::End(TagEnd::Heading(_)) => {
                let mut name = heading.to_lowercase().replace(' ', "-");
                name.retain(|character| character.is_alphanumeric() || "-_".contains(character));
                // A repeated heading gets a number.
                let mut names = [name.clone()].into_iter().chain((1..).map(|number| format!("{name}-{number}")));
                anchors.extend(names.find(|name| !anchors.contains(name)));
            }
            _ => {}
        }
    }
    anchors
}

fn resolves(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let path = if file.is_empty() { page.to_owned() } else { page.parent().unwrap().join(file) };
    match anchor {
        "" => path.exists(),
        _ => fs::read_to_string(path).is_ok_and(|text| anchors(&text).contains(anchor)),
    }
}

fn broken_links(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let links = Parser::new_ext(&text, Options::ENABLE_TABLES).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    });
    links.filter(|link| !link.contains("://") && !resolves(page, link)).collect()
}

#[test]
fn every_relative_link_resolves() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain(["README.md", "CHANGELOG.md"].map(|name| repository().join(name)));
    let broken: Vec<(PathBuf, Vec<String>)> =
        pages.map(|page| (page.clone(), broken_links(&page))).filter(|(_, links)| !links.is_empty()).collect();
    assert!(broken.is_empty(), "these links lead nowhere: {broken:#?}");
}

#[test]
fn a_missing_file_or_heading_is_found() {
    let scratch = Scratch::with(&[
        ("a.md", "# Top\n[1](#top) [2](b.md#the---fix-flag-1) [3](b.md#comment) [4](c.md) [5](#end) `[6](d.md)`\n"),
        ("b.md", "# The `--fix` flag\n## The `--fix` flag!\n```ini\n# comment\n```\n"),
    ]);
    assert_eq!(broken_links(&scratch.path.join("a.md")), ["b.md#comment", "c.md", "#end"]);
}
