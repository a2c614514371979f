//! The findings about a config, as the steps make them.

use std::sync::Arc;

use inicheck_core::Diagnostic;
use inicheck_core::internal::Findings;
use inicheck_core::limits::FINDINGS;

pub(crate) type Filter = Arc<dyn Fn(&Diagnostic) -> bool + Send + Sync>;

/// Those that the filter drops never count towards the limit.
#[derive(Clone, Default)]
pub(crate) struct FilteredFindings {
    kept: Findings,
    filter: Option<Filter>,
}

impl FilteredFindings {
    pub fn new(filter: Option<Filter>) -> Self {
        FilteredFindings { kept: Findings::default(), filter }
    }

    pub fn accepts(&self, finding: &Diagnostic) -> bool {
        self.filter.as_ref().is_none_or(|filter| finding.passes(&**filter))
    }

    /// Whether further findings are only counted.
    pub fn is_full(&self) -> bool {
        self.kept.len() >= FINDINGS
    }

    pub fn push(&mut self, finding: Diagnostic) {
        if self.accepts(&finding) {
            self.kept.push(finding);
        }
    }

    pub fn retain(&mut self, keep: impl FnMut(&Diagnostic) -> bool) {
        self.kept.retain(keep);
    }
}

impl std::ops::Deref for FilteredFindings {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.kept
    }
}

impl Extend<Diagnostic> for FilteredFindings {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, findings: I) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }
}
