//! Findings with their source lines, as rustc prints them.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use inicheck_core::internal::{Excerpt, escape_controls};

use crate::{Report, Severity};

pub(super) fn render(report: &Report, color: bool) -> String {
    let renderer = if color { Renderer::styled() } else { Renderer::plain() };
    let file = escape_controls(report.file());
    let mut text = String::new();
    for finding in report.diagnostics() {
        let level = match finding.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group =
            Group::with_title(level.primary_title(escape_controls(finding.message())).id(finding.code().as_str()));
        let snippet =
            |excerpt: &'_ Excerpt| Snippet::source(excerpt.text.clone()).line_start(excerpt.line as usize).path(&*file);
        group = match finding.excerpt() {
            Some(excerpt) => {
                group.element(snippet(excerpt).annotation(AnnotationKind::Primary.span(excerpt.mark.range())))
            }
            None => group.element(Origin::path(&*file)),
        };
        if let Some((excerpt, label)) = finding.related() {
            group = group
                .element(snippet(excerpt).annotation(AnnotationKind::Context.span(excerpt.mark.range()).label(label)));
        }
        if let Some(help) = finding.help() {
            group = group.element(Level::HELP.message(escape_controls(help)));
        }
        text.extend([&renderer.render(&[group]), "\n\n"]);
    }
    text
}
