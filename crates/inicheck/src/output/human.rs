//! Findings with their source lines, as rustc prints them.
//!
//! An excerpt is always part of one line, so this needs little of a general renderer. annotate-snippets takes longer
//! for five findings than the check of a whole file does.

use std::fmt::Write;

use inicheck_core::wording::{escape_controls, escape_message};
use inicheck_core::{Diagnostic, Place, Report, Severity};
use smallvec::SmallVec;
use unicode_width::UnicodeWidthStr;

const SPACES: &str = "                                ";
const CARETS: &str = "^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^";
const DASHES: &str = "--------------------------------";

/// ANSI sequences, or nothing.
#[derive(Default)]
struct Colors {
    severity: &'static str,
    bold: &'static str,
    margin: &'static str,
    reset: &'static str,
}

impl Colors {
    fn of(severity: Severity) -> Self {
        let severity = match severity {
            Severity::Error => "\x1b[1;91m",
            Severity::Warning => "\x1b[1;33m",
            Severity::Note => "\x1b[1;92m",
        };
        Colors { severity, bold: "\x1b[0;1m", margin: "\x1b[1;94m", reset: "\x1b[0m" }
    }
}

pub(crate) fn render(report: &Report, color: bool) -> String {
    let mut text = String::with_capacity(report.diagnostics().len() * 320);
    let own_file = escape_controls(report.file());
    for finding in report.diagnostics() {
        let file = report.file_of(finding);
        write_finding(
            &mut text,
            &if file == report.file() { own_file.as_ref().into() } else { escape_controls(file) },
            finding,
            &if color { Colors::of(finding.severity()) } else { Colors::default() },
        );
    }
    text
}

fn write_finding(text: &mut String, file: &str, finding: &Diagnostic, colors: &Colors) {
    let Colors { severity, bold, margin, reset } = colors;
    let own = finding.place().map(|place| (place, CARETS, *severity, ""));
    let related = finding.related().map(|(place, label)| (place, DASHES, *margin, label));
    let mut shown: SmallVec<[_; 2]> = related.chain(own).collect();
    let is_elsewhere = |place: &Place| finding.place().is_some_and(|own| own.source() != place.source());
    shown.sort_by_key(|(place, ..)| (is_elsewhere(place), place.start().line()));
    let last_line = shown.iter().map(|(place, ..)| place.start().line()).max();
    let indent = &SPACES[..last_line.map_or(1, digits)];

    let (level, code) = (finding.severity().as_str(), finding.code().as_str());
    text.extend([severity, level, "[", code, "]", bold, ": ", &escape_message(finding.message()), reset, "\n"]);
    text.extend([indent, margin, "--> ", reset, file]);
    if let Some((line, column)) = finding.line().zip(finding.column()) {
        let _ = write!(text, ":{line}:{column}");
        text.extend(["\n", indent, margin, " |", reset]);
    }
    text.push('\n');
    for (place, mark, color, label) in shown {
        let (line, (excerpt, underlined)) = (place.start().line(), place.excerpt());
        if is_elsewhere(place) {
            text.extend([indent, margin, "::: ", reset, &escape_controls(place.source()), "\n"]);
        }
        let _ = write!(text, "{margin}{}{line}", &indent[digits(line)..]);
        text.extend([" | ", reset, excerpt, "\n", indent, margin, " | ", reset]);
        let (before, marked) = (&excerpt[..underlined.start()], underlined.of(excerpt));
        push_run(text, SPACES, width(before));
        text.push_str(color);
        push_run(text, mark, width(marked).max(1));
        text.extend([if label.is_empty() { "" } else { " " }, label, reset, "\n"]);
    }
    if let Some(help) = finding.help() {
        text.extend([indent, margin, " = ", bold, "help", reset, ": ", &escape_controls(help), "\n"]);
    }
    text.push('\n');
}

/// Adds `length` of the character that `run` repeats.
fn push_run(text: &mut String, run: &str, length: usize) {
    (0..length).step_by(run.len()).for_each(|done| text.push_str(&run[..run.len().min(length - done)]));
}

fn digits(line: usize) -> usize {
    line.max(1).ilog10() as usize + 1
}

fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}
