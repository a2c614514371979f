//! SARIF 2.1.0, written piece by piece so that many files need no more memory than one.

use std::path::Path;

use inicheck_core::{Code, Report};
use serde_json::json;

use super::json::to_json;
use super::one_line;

pub(crate) const JOINT: &str = ",\n";
pub(crate) const CLOSING: &str = "\n]}]}\n";

pub(crate) fn opening() -> String {
    let rules: Vec<_> = Code::ALL
        .iter()
        .map(|code| json!({"id": code.as_str(), "shortDescription": {"text": code.summary()}}))
        .collect();
    let tool = json!({"driver": {"name": "inicheck", "version": env!("CARGO_PKG_VERSION"), "rules": rules}});
    let schema = "https://json.schemastore.org/sarif-2.1.0.json";
    format!(
        r#"{{"$schema":"{schema}","version":"2.1.0","runs":[{{"tool":{tool},"columnKind":"unicodeCodePoints","results":["#
    ) + "\n"
}

pub(crate) fn render(report: &Report) -> String {
    let uri = uri(report.file());
    let results = report.diagnostics().iter().map(|finding| {
        let region = json!({"startLine": finding.line().unwrap_or(1), "startColumn": finding.column().unwrap_or(1)});
        // In a message, brackets would make a link and braces a placeholder.
        let text = one_line(finding)
            .replace('\\', r"\\")
            .replace('[', r"\[")
            .replace(']', r"\]")
            .replace('{', "{{")
            .replace('}', "}}");
        to_json(&json!({
            "ruleId": finding.code().as_str(),
            "level": finding.severity().as_str(),
            "message": {"text": text},
            "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}],
        }))
    });
    results.collect::<Vec<_>>().join(JOINT)
}

fn uri(file: &str) -> String {
    if let Ok(url) = url::Url::from_file_path(file) {
        return url.as_str().replace('[', "%5B").replace(']', "%5D").replace('|', "%7C").replace('^', "%5E");
    }
    let parts = Path::new(file).iter().filter(|part| *part != ".").map(|part| part.as_encoded_bytes());
    let encoded = parts.map(|part| url::form_urlencoded::byte_serialize(part).collect::<String>().replace('+', "%20"));
    encoded.collect::<Vec<_>>().join("/")
}
