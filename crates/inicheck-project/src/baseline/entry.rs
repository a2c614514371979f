//! One line of a baseline.

use std::fmt;

use inicheck::wording::{did_you_mean, escape_controls, shown};
use inicheck::{Code, Diagnostic};

/// A finding, without its line number and its wording, since both change. The texts are escaped as they are written.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub code: &'static str,
    section: String,
    item: String,
    /// Of the text that the finding points at, with its passwords masked.
    fingerprint: u32,
}

impl Entry {
    pub fn of(finding: &Diagnostic) -> Self {
        let marked = finding.place().map(|place| place.excerpt()).map_or("", |(line, span)| span.of(line));
        // FNV-1a, which is the same in every release and on every system.
        let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let fingerprint = marked.bytes().filter(|byte| !byte.is_ascii_whitespace()).fold(0x811c_9dc5, step);
        let name = |name: Option<&str>| name.map_or("-".to_owned(), field);
        Entry {
            code: finding.code().as_str(),
            section: name(finding.section()),
            item: name(finding.item()),
            fingerprint,
        }
    }

    /// The path and the entry of a line, or what is wrong with it. That shows nothing of a line that may be no entry.
    pub fn parse(line: &str) -> Result<(&str, Entry), String> {
        let [path, code, section, item, fingerprint] = Vec::from_iter(line.split('\t'))[..] else {
            return Err("it does not have five fields with tabs between them".to_owned());
        };
        let digits = Some(fingerprint).filter(|digits| digits.len() == 8);
        let fingerprint = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let fingerprint = fingerprint.ok_or("it does not end in eight hexadecimal digits")?;
        let names = || Code::ALL.iter().map(|code| code.as_str());
        let code = names().find(|name| *name == code).ok_or_else(|| {
            let hint = did_you_mean(code, names()).map(|hint| format!("; {hint}")).unwrap_or_default();
            format!("there is no code {}{hint}", shown(code))
        })?;
        Ok((path, Entry { code, section: section.to_owned(), item: item.to_owned(), fingerprint }))
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\t{}\t{}\t{:08x}", self.code, self.section, self.item, self.fingerprint)
    }
}

/// A text as one field, which does not start a comment and does not change where an editor trims lines.
pub(super) fn field(text: &str) -> String {
    let escaped = escape_controls(&text.replace('\\', r"\\").replace('\t', r"\t")).into_owned();
    if escaped.starts_with(['#', ' ']) { [r"\", &escaped].concat() } else { escaped }
}
