//! What templates mean for findings.

use inicheck_core::text::has_placeholder;
use inicheck_core::{Code, Diagnostic, Document, Place, Severity, Span};

use super::findings::FilteredFindings;

/// Of two branches only one is ever written out, so what stands in both is not given twice.
pub(crate) fn forgive_branches(document: &Document, findings: &mut FilteredFindings) {
    if document.tree().has_branches {
        findings
            .retain(|finding| !matches!(finding.code(), Code::DuplicateItem | Code::DuplicateSection | Code::Count));
    }
}

/// Names the cause of a finding that stands at a placeholder, in a file that is not read as a template.
pub(crate) fn blame_placeholder(document: &Document, finding: Diagnostic) -> Diagnostic {
    /// A line may have many findings, so only so much of it is looked at for each.
    const REACH: usize = 200;
    let Some(span) = finding.place().map(Place::span).filter(|_| finding.severity() > Severity::Note) else {
        return finding;
    };
    let text = document.text();
    let suspect = match finding.code() {
        Code::Syntax | Code::MissingSeparator => {
            let is_in_line = |c: &char| !matches!(c, '\n' | '\r');
            let before: usize =
                text[..span.start()].chars().rev().take(REACH).take_while(is_in_line).map(char::len_utf8).sum();
            let after: usize = text[span.end()..].chars().take(REACH).take_while(is_in_line).map(char::len_utf8).sum();
            Span::new(span.start() - before, span.end() + after)
        }
        Code::Deprecated | Code::DuplicateItem | Code::MissingItem | Code::Relation | Code::Escape => return finding,
        _ => span,
    };
    if has_placeholder(suspect.of(text)) && !document.is_unfilled(suspect) {
        return finding.advise("this looks like an unfilled template; `--placeholders`, or `placeholders: true` in the master, checks around it");
    }
    finding
}
