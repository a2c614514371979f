//! Collects the findings about one file in bounded memory.

use super::Diagnostic;
use crate::limits::FINDINGS;

/// The findings about one file, while they are collected. After [`FINDINGS`] findings, each new one is only counted, on
/// a listed finding with the same code and severity. So every kind of finding is still shown.
#[derive(Debug, Clone, Default)]
pub struct Findings {
    listed: Vec<Diagnostic>,
    /// The positions of those that count others.
    counters: Vec<usize>,
}

impl Findings {
    /// Adds one.
    pub fn push(&mut self, finding: Diagnostic) {
        if self.listed.len() < FINDINGS {
            return self.listed.push(finding);
        }
        let is_alike = |&position: &usize| {
            (self.listed[position].code, self.listed[position].severity) == (finding.code, finding.severity)
        };
        let counter = self.counters.iter().copied().find(is_alike);
        match counter.or_else(|| (0..self.listed.len()).rfind(is_alike)) {
            Some(position) => {
                self.listed[position].omitted += 1 + finding.omitted;
                self.counters.extend(counter.is_none().then_some(position));
            }
            None => self.listed.push(finding),
        }
    }

    /// Drops those that `keep` does not accept.
    pub fn retain(&mut self, keep: impl FnMut(&Diagnostic) -> bool) {
        self.listed.retain(keep);
        self.counters.clear();
    }
}

impl std::ops::Deref for Findings {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.listed
    }
}

impl Extend<Diagnostic> for Findings {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, findings: I) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }
}

impl FromIterator<Diagnostic> for Findings {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(findings: I) -> Self {
        let mut all = Findings::default();
        all.extend(findings);
        all
    }
}

impl IntoIterator for Findings {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.listed.into_iter()
    }
}
