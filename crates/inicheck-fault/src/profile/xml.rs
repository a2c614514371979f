//! A profile as XML.

use super::{Outcome, Profile, Record, VERSION, Verdict, count_of};
use crate::masking::visible;

pub(super) fn write(profile: &Profile) -> String {
    let all = Vec::from_iter(&profile.records);
    let own = [
        ("version", VERSION.to_string()),
        ("name", profile.name.clone()),
        ("seed", profile.seed.to_string()),
        ("complete", profile.is_complete.to_string()),
    ];
    let verdicts = Verdict::ALL
        .into_iter()
        .filter(|_| profile.has_master)
        .map(|verdict| (verdict.as_str(), profile.count(verdict)));
    let outcomes = Outcome::ALL
        .into_iter()
        .filter(|_| profile.has_program)
        .map(|outcome| (outcome.as_str(), count_of(&all, outcome.as_str())));
    let counts = verdicts.chain(outcomes).map(|(name, count)| (name, count.to_string()));
    let faults: String = profile.records.iter().map(fault).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<profile{}>\n{faults}</profile>\n",
        attributes(own.into_iter().chain(counts))
    )
}

fn fault(record: &Record) -> String {
    let (number, line) = (record.number.to_string(), record.line.to_string());
    let own = [
        ("number", Some(number.as_str())),
        ("file", Some(&record.file)),
        ("line", Some(&line)),
        ("kind", Some(record.kind)),
        ("target", Some(record.target.as_str())),
        ("section", Some(&record.section)),
        ("item", record.item()),
        ("outcome", Some(record.result())),
        ("master", record.verdict.map(Verdict::as_str)),
        ("step", record.step.as_deref()),
        ("folder", record.folder.as_deref()),
    ];
    let mut text =
        format!("  <fault{}>\n", attributes(own.into_iter().filter_map(|(name, value)| Some((name, value?)))));
    for (name, content) in
        [("diff", Some(record.diff())), ("finding", record.finding.as_deref()), ("remedy", record.remedy)]
    {
        text.extend(content.map(|content| format!("    <{name}>{}</{name}>\n", escaped(content))));
    }
    text.extend(
        record.logs.iter().map(|(step, log)| format!("    <log step=\"{}\">{}</log>\n", escaped(step), escaped(log))),
    );
    text + "  </fault>\n"
}

fn attributes<'a>(pairs: impl Iterator<Item = (&'a str, impl AsRef<str>)>) -> String {
    pairs.map(|(name, value)| format!(" {name}=\"{}\"", escaped(value.as_ref()))).collect()
}

/// Text that is safe in an element or an attribute, of XML or HTML. XML has no way to write most control characters.
pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.split('\n').map(|line| visible(line.trim_end_matches('\r'))).collect::<Vec<_>>().join("\n").chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\u{fffe}' | '\u{ffff}' => escaped.extend(c.escape_default()),
            _ => escaped.push(c),
        }
    }
    escaped
}
