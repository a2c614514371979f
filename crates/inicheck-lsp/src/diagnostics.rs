//! Findings, as the protocol has them.

use gen_lsp_types::{self as lsp, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location, Uri};
use inicheck::wording::escape_controls;
use inicheck::{Code, Diagnostic, Error, ErrorKind, Report, Severity};

use crate::capabilities::DiagnosticSupport;
use crate::copies::Copies;
use crate::ruler::Ruler;

/// The command line's advice starts with a flag, which the user of an editor has no place to type.
const HOW_TO_NAME_A_MASTER: &str =
    "name a master in a comment `# inicheck: master = PATH` or in inicheck.ini, or start inicheck-lsp with -c or -m";

pub(crate) fn of_report(report: &Report, uri: &Uri, ruler: &Ruler<'_>) -> Vec<lsp::Diagnostic> {
    report.diagnostics().iter().map(|finding| of_finding(finding, uri, ruler)).collect()
}

/// One about the whole file stands on its first line.
pub(crate) fn of_finding(finding: &Diagnostic, uri: &Uri, ruler: &Ruler<'_>) -> lsp::Diagnostic {
    let code = finding.code();
    let related = finding.related().map(|(place, label)| DiagnosticRelatedInformation {
        location: Location { uri: uri.clone(), range: ruler.range(place.span().range()) },
        message: label.to_owned(),
    });
    let help = if code == Code::NoMaster { Some(HOW_TO_NAME_A_MASTER) } else { finding.help() };
    let message = Vec::from_iter([finding.message()].into_iter().chain(help)).join("; ");
    lsp::Diagnostic {
        range: ruler.range(finding.place().map_or_else(|| ruler.line_at(0), |place| place.span().range())),
        severity: Some(match finding.severity() {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
            // Many editors leave a hint out of their list of problems.
            Severity::Note => DiagnosticSeverity::Information,
        }),
        code: Some(code.as_str().to_owned().into()),
        code_description: None,
        source: Some("inicheck".to_owned()),
        message: escape_controls(&message).into_owned().into(),
        tags: (code == Code::Deprecated).then(|| vec![DiagnosticTag::Deprecated]),
        related_information: (related.len() > 0).then(|| related.collect()),
        data: None,
    }
}

/// Why a file cannot be checked, with the way to the first of the `causes` in another file.
pub(crate) fn of_failure(
    error: &Error,
    causes: Option<&(Uri, Vec<lsp::Diagnostic>)>,
    uri: &Uri,
    ruler: &Ruler<'_>,
) -> lsp::Diagnostic {
    const MOST_CAUSES: usize = 5;
    let code = match error.kind() {
        ErrorKind::Limit => Code::Limit,
        ErrorKind::ChangeLog => Code::ChangeLog,
        _ => Code::Master,
    };
    let related = causes.zip(error.report()).map(|((uri, causes), report)| {
        let related = causes.iter().zip(report.diagnostics()).map(|(cause, finding)| DiagnosticRelatedInformation {
            location: Location { uri: uri.clone(), range: cause.range },
            message: escape_controls(finding.message()).into_owned(),
        });
        related.take(MOST_CAUSES).collect()
    });
    let finding = Diagnostic::error(code, format!("this file is not checked: {}", error.message()));
    lsp::Diagnostic { related_information: related, ..of_finding(&finding, uri, ruler) }
}

/// Adds the link, and takes out what the editor has not announced. The related places then go into the message.
pub(crate) fn fit(finding: &mut lsp::Diagnostic, uri: &Uri, support: &DiagnosticSupport, copies: &Copies) {
    finding.tags.take_if(|_| !support.deprecated_tag);
    if support.code_description
        && let Some(lsp::Code::String(name)) = &finding.code
    {
        finding.code_description = copies.of_explanation(name).map(|href| lsp::CodeDescription { href });
    }
    let related = finding.related_information.take_if(|_| !support.related_information);
    let lsp::Message::String(message) = &mut finding.message else { return };
    // The message of a failure already names the other file.
    for place in related.into_iter().flatten().filter(|place| place.location.uri == *uri) {
        *message += &format!(" (line {}: {})", place.location.range.start.line.saturating_add(1), place.message);
    }
}
