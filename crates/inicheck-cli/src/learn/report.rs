//! What was learned from configs, as tables or as JSON.

use inicheck::wording::{Table, counted, to_json};
use inicheck::{Code, Diagnostic, Report};
use inicheck_learn::Learned;
use serde_json::json;

use crate::files::Unread;

pub(super) fn as_tables(learned: &Learned, odd: &[Report]) -> String {
    let percent = |share: f64| format!("{:.1}%", share * 100.0);
    let place = |section: Option<&str>, item: &str| {
        section.map_or(item.to_owned(), |section| format!("[{section}] {item}").trim_end().to_owned())
    };
    let mut rules = Table::new(["Item", "Type", "Support", "Confidence"]);
    for rule in learned.rules() {
        rules.row([
            &place(rule.section(), rule.item()),
            rule.type_name(),
            &percent(rule.support()),
            &percent(rule.confidence()),
        ]);
    }
    let mut hints = Table::new(["Item", "Hint", "Because"]);
    learned
        .hints()
        .iter()
        .for_each(|hint| hints.row([&place(hint.section(), hint.item()), hint.properties(), hint.reason()]));
    let mut relations = Table::new(["Section", "Rule", "Because"]);
    learned.relations().iter().for_each(|each| relations.row([each.section(), each.properties(), each.reason()]));
    let mut typos = Table::new(["Misspelt", "Meant", "Files"]);
    for typo in learned.typos() {
        let name = |name| if typo.is_section() { place(Some(name), "") } else { place(typo.section(), name) };
        typos.row([name(typo.name()), name(typo.meant()), typo.files().to_string()]);
    }
    let mut breaches = Table::new(["File", "Line", "What breaks the rules"]);
    for (report, finding) in
        odd.iter().flat_map(|report| report.diagnostics().iter().map(move |finding| (report, finding)))
    {
        breaches.row([
            report.file(),
            &finding.line().map(|line| line.to_string()).unwrap_or_default(),
            &message(finding),
        ]);
    }
    let tables: String = [rules, hints, relations, typos, breaches]
        .iter()
        .filter(|table| !table.is_empty())
        .map(|table| format!("{table}\n"))
        .collect();
    let folding = if learned.folds_dashes() { "The files use `-` and `_` alike in names.\n" } else { "" };
    let (rules, files) = (counted(learned.rules().count(), "rule"), counted(learned.files(), "file"));
    format!(
        "{tables}{folding}{rules} from {files}; broken by {} ({})\n",
        counted(odd.len(), "file"),
        percent(odd.len() as f64 / learned.files() as f64)
    )
}

pub(super) fn as_json(learned: &Learned, odd: &[Report], skipped: &[Unread]) -> String {
    let rules = learned.rules().map(|rule| json!({"section": rule.section(), "item": rule.item(), "type": rule.type_name(), "support": rule.support(), "confidence": rule.confidence()}));
    let typos = learned.typos().iter().map(|typo| {
        let kind = if typo.is_section() { "section" } else { "item" };
        json!({"kind": kind, "section": typo.section(), "name": typo.name(), "meant": typo.meant(), "files": typo.files()})
    });
    let hints = learned.hints().iter().map(|hint| json!({"section": hint.section(), "item": hint.item(), "properties": hint.properties(), "reason": hint.reason()}));
    let relations = learned
        .relations()
        .iter()
        .map(|each| json!({"section": each.section(), "properties": each.properties(), "reason": each.reason()}));
    let breaches = odd.iter().flat_map(|report| {
        report.diagnostics().iter().map(|finding| {
            json!({"file": report.file(), "line": finding.line(), "section": finding.section(), "item": finding.item(), "code": finding.code().as_str(), "message": message(finding)})
        })
    });
    let skipped =
        skipped.iter().map(|(path, error)| json!({"file": path.to_string_lossy(), "message": error.message()}));
    to_json(&json!({
        "version": 1,
        "files": learned.files(),
        "odd_files": odd.len(),
        "odd_share": odd.len() as f64 / learned.files() as f64,
        "fold_dashes": learned.folds_dashes(),
        "rules": Vec::from_iter(rules),
        "typos": Vec::from_iter(typos),
        "hints": Vec::from_iter(hints),
        "relations": Vec::from_iter(relations),
        "breaches": Vec::from_iter(breaches),
        "skipped": Vec::from_iter(skipped),
    })) + "\n"
}

/// The help of an unknown name is the name that was meant.
fn message(finding: &Diagnostic) -> String {
    let help = finding.help().filter(|_| matches!(finding.code(), Code::UnknownItem | Code::UnknownSection));
    help.map_or(finding.message().to_owned(), |help| format!("{}; {help}", finding.message()))
}
