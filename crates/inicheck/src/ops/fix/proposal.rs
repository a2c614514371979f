//! Asks the file for each kind of finding to propose a fix.

use std::cell::OnceCell;

use inicheck_core::{Code, Diagnostic, Fix, Report, Span};

use super::context::FixContext;
use super::{changelog, lines, names, values};
use crate::resolve::config::UserConfig;

/// A fix that has not been tried.
#[derive(Clone)]
pub(super) struct Proposal {
    /// Its position in the report.
    pub finding: usize,
    pub fix: Fix,
}

pub(super) fn proposals(config: &UserConfig, report: &Report) -> Vec<Proposal> {
    proposals_for(config, report, |_| true)
}

/// Only for the findings at the wanted positions in the report.
pub(super) fn proposals_for(config: &UserConfig, report: &Report, is_wanted: impl Fn(usize) -> bool) -> Vec<Proposal> {
    let (context, mut proposed) = (OnceCell::new(), Vec::new());
    for (position, finding) in report.diagnostics().iter().enumerate().filter(|(position, _)| is_wanted(*position)) {
        let propose = || {
            let proposer: fn(&FixContext<'_>, &Diagnostic, Span) -> Option<Fix> = match finding.code() {
                Code::Syntax | Code::MissingSeparator => lines::unreadable,
                Code::DuplicateItem => lines::repeat,
                Code::UnknownSection => names::section,
                Code::UnknownItem => names::item,
                Code::Deprecated | Code::OldDefault => changelog::change,
                Code::AmbiguousComment => values::comment,
                Code::InvalidOption | Code::InvalidType | Code::UnexpectedList | Code::Pattern | Code::Rule => {
                    values::value
                }
                _ => return None,
            };
            proposer(context.get_or_init(|| FixContext::new(config)), finding, finding.place()?.span())
        };
        proposed.extend(finding.fix().cloned().or_else(propose).map(|fix| Proposal { finding: position, fix }));
    }
    let contested = context.get().map(FixContext::contested).unwrap_or_default();
    proposed.retain(|proposal| {
        report.diagnostics()[proposal.finding].place().is_none_or(|place| !contested.contains(&place.span()))
    });
    proposed
}
