//! SARIF 2.1.0, written piece by piece so that many files need no more memory than one.

pub(crate) mod rules;

use std::path::Path;

use inicheck_core::{Code, Fix, LineIndex, Place, Position, Report};
use serde_json::{Value, json};

use super::json::to_json;
use super::one_line;

pub(crate) const JOINT: &str = ",\n";
pub(crate) const CLOSING: &str = "\n]}]}\n";
/// GitHub shows no more locations of one result.
const MOST_LOCATIONS: usize = 100;

pub(crate) fn opening() -> String {
    let rules: Vec<_> = Code::ALL.iter().copied().map(rules::rule).collect();
    let tool = json!({"driver": {"name": "inicheck", "version": env!("CARGO_PKG_VERSION"), "rules": rules}});
    let schema = "https://json.schemastore.org/sarif-2.1.0.json";
    format!(
        r#"{{"$schema":"{schema}","version":"2.1.0","runs":[{{"tool":{tool},"columnKind":"unicodeCodePoints","results":["#
    ) + "\n"
}

pub(crate) fn render(report: &Report) -> String {
    let results = report.diagnostics().iter().map(|finding| {
        let uri = uri(report.file_of(finding));
        let mut result = json!({
            "ruleId": finding.code().as_str(),
            "level": finding.severity().as_str(),
            "message": message(&one_line(finding)),
            "locations": [{"physicalLocation": location(&uri, finding.place())}],
        });
        let related = finding.related().take(MOST_LOCATIONS - 1).zip(1..).map(|((place, label), id)| {
            let location = location(&self::uri(place.source()), Some(place));
            json!({"id": id, "message": message(label), "physicalLocation": location})
        });
        if finding.related().len() > 0 {
            result["relatedLocations"] = related.collect();
        }
        if let Some(proposed) = finding.fix().filter(|fix| !fix.holds_secret()) {
            result["fixes"] = json!([fix(&uri, proposed)]);
        }
        to_json(&result)
    });
    results.collect::<Vec<_>>().join(JOINT)
}

fn fix(uri: &str, fix: &Fix) -> Value {
    let replacement = |(start, end, text): (Position, Position, &str)| json!({"deletedRegion": region(start, end), "insertedContent": {"text": text}});
    let change =
        json!({"artifactLocation": {"uri": uri}, "replacements": Vec::from_iter(fix.replacements().map(replacement))});
    json!({"description": message(fix.title()), "artifactChanges": [change], "properties": {"safe": fix.is_safe()}})
}

fn region(start: Position, end: Position) -> Value {
    json!({"startLine": start.line(), "startColumn": start.column(), "endLine": end.line(), "endColumn": end.column()})
}

/// Brackets would make a link, and braces a placeholder.
fn message(text: &str) -> Value {
    let text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]").replace('{', "{{").replace('}', "}}");
    json!({"text": text})
}

/// GitHub requires a whole region, so a finding about the whole file stands at its start.
fn location(uri: &str, place: Option<&Place>) -> Value {
    let first = LineIndex::new("").position(0);
    let region = place.map_or_else(|| region(first, first), |place| region(place.start(), place.end()));
    json!({"artifactLocation": {"uri": uri}, "region": region})
}

fn uri(file: &str) -> String {
    if let Ok(url) = url::Url::from_file_path(file) {
        return url.as_str().replace('[', "%5B").replace(']', "%5D").replace('|', "%7C").replace('^', "%5E");
    }
    let parts = Path::new(file).iter().filter(|part| *part != ".").map(|part| part.as_encoded_bytes());
    let encoded = parts.map(|part| url::form_urlencoded::byte_serialize(part).collect::<String>().replace('+', "%20"));
    encoded.collect::<Vec<_>>().join("/")
}
