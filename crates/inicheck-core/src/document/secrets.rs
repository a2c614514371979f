//! The parts of a file that no excerpt or diff may show.

use super::Document;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::findings::Findings;
use crate::diagnostic::report::Report;
use crate::place::lines::{line_end, line_start};
use crate::place::span::Span;
use crate::text::{is_space, trim_start};
use crate::wording::credentials::{looks_secret, password_in_url};

#[doc(hidden)]
impl Document {
    /// What no excerpt may show, sorted and each within one line: `known`, the passwords of URLs, and the value after
    /// each name like a credential's, even in a comment or with no separator. A value counts to the end of its line,
    /// because what was read as a comment may be part of the password.
    pub fn secret_spans(&self, mut known: Vec<Span>) -> Vec<Span> {
        let long_values =
            self.tree.items.iter().filter(|item| item.is_continued() && looks_secret(item.name.of(&self.text)));
        known.extend(long_values.map(|item| self.tree.value_span(item)));
        self.secret_spans_near(known, &mut self.text.split(['\n', '\r']))
    }

    /// The same, where only `lines` will be shown.
    fn secret_spans_near<'a>(&'a self, mut spans: Vec<Span>, lines: &mut dyn Iterator<Item = &'a str>) -> Vec<Span> {
        let mut in_urls = Vec::new();
        for line in lines {
            in_urls.extend(password_in_url(line).map(|password| Span::within(&self.text, password)));
            let content = line.trim_start_matches(|c| is_space(c) || c == '#' || c == ';');
            let content =
                if content.starts_with('[') { content.split_once(']').map_or("", |(_, rest)| rest) } else { content };
            let name_end = content.find([':', '=']).or_else(|| content.find(is_space));
            if let Some((name, rest)) = name_end.map(|at| content.split_at(at))
                && looks_secret(name)
            {
                let value = rest.strip_prefix([':', '=']).unwrap_or(rest).trim_start_matches(is_space);
                spans.push(Span::within(&self.text, value));
            }
        }
        spans.sort_unstable();
        let mut merged: Vec<Span> = Vec::with_capacity(spans.len());
        for span in spans {
            let value = self.text[span.start()..].trim_start_matches([' ', '\t']);
            let start = self.text.len() - value.len();
            match merged.last_mut() {
                Some(last) if span.end <= last.end => {}
                Some(last) if span.start <= last.end => last.end = line_end(&self.text, span.end()) as u32,
                _ => merged.push(Span::new(start, line_end(&self.text, start.max(span.end())))),
            }
        }
        let is_covered = |span: &Span| {
            merged
                .get(merged.partition_point(|other| other.end <= span.start))
                .is_some_and(|other| other.start < span.end)
        };
        in_urls.retain(|span| !is_covered(span));
        let parts = merged
            .iter()
            .flat_map(|span| span.of(&self.text).split(['\n', '\r']))
            .map(trim_start)
            .filter(|part| !part.is_empty());
        let mut all: Vec<Span> = parts.map(|part| Span::within(&self.text, part)).chain(in_urls).collect();
        all.sort_unstable();
        all
    }

    /// The report of `diagnostics`, whose spans point into this text, with `secrets` and likely credentials masked.
    pub fn report_of(&self, findings: impl IntoIterator<Item = Diagnostic>, secrets: Vec<Span>) -> Report {
        let diagnostics = Findings::from_iter(findings);
        let places = diagnostics.iter().flat_map(Diagnostic::places);
        let mut starts: Vec<usize> = places.map(|place| place.span().start()).collect();
        starts.sort_unstable();
        let mut reached = 0;
        let mut lines = starts.into_iter().filter_map(|start| {
            let end = line_end(&self.text, Some(start).filter(|start| *start >= reached)?);
            reached = end + 1;
            Some(&self.text[line_start(&self.text, start)..end])
        });
        let secrets = self.secret_spans_near(secrets, &mut lines);
        Report::new(&self.name, &self.text, diagnostics, &secrets)
    }
}
