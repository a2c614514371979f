//! Masters from configs, samples and schemas. `../test_importers.py` compares the last two with their own libraries.

mod configs;
mod configspec;
mod json_schema;
mod own_samples;
mod samples;
mod secrets;
mod texts;

use inicheck::{Document, ReadOptions, Severity};
use inicheck_learn::Draft;

fn document(text: &str) -> Document {
    Document::from_text("in", text, ReadOptions::new()).unwrap()
}

/// The declarations of a draft, each on one line, without its settings and its named types.
fn declarations(draft: &Draft) -> Vec<String> {
    assert!(draft.master().lint().iter().all(|report| report.diagnostics().is_empty()));
    let body = draft.text().split_once("[@inicheck]").unwrap().1.split_once("\n\n").unwrap().1;
    let body = if body.starts_with("[@types]") { &body[body.find("\n\n[").unwrap()..] } else { body };
    let joined = body.replace("\n        ", " ").replace("\n    ", " ");
    joined.lines().filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

fn notes(draft: &Draft) -> Vec<String> {
    draft.notes().iter().map(ToString::to_string).collect()
}

/// The code and the line of each error and warning.
fn findings(draft: &Draft, config: &str) -> Vec<String> {
    let config = draft.master().load_str("a.ini", config).unwrap();
    let serious = config.report().diagnostics().iter().filter(|finding| finding.severity() != Severity::Note);
    serious.map(|finding| format!("{}:{}", finding.code().as_str(), finding.line().unwrap())).collect()
}
