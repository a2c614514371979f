//! The results of a run.

mod export;
mod html;
mod json;
mod summary;
mod xml;

use indexmap::IndexMap;

use crate::masking::Masking;
use crate::{Fault, Target};

/// The version of the JSON and the XML. Fields may be added without a new one.
const VERSION: u32 = 1;

/// What a master reports for a fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The fault causes a new error or warning.
    Caught,
    /// The fault changes the resolved config, and nothing is reported.
    Missed,
    /// The fault does not change the resolved config.
    Harmless,
}

/// The result of applying the fixes, safe or not, to a fault that was caught.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mending {
    /// The file is as it was, byte for byte.
    Undone,
    /// Its values are as they were.
    Restored,
    /// It has become something else.
    Other,
}

impl Mending {
    const ALL: [Mending; 3] = [Mending::Undone, Mending::Restored, Mending::Other];

    /// `undone`, `restored` or `other`.
    pub fn as_str(self) -> &'static str {
        match self {
            Mending::Undone => "undone",
            Mending::Restored => "restored",
            Mending::Other => "other",
        }
    }
}

/// How a program reacts to a fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The start-up command failed.
    Refused,
    /// A test failed.
    FailedTest,
    /// The shutdown command failed.
    FailedShutdown,
    /// A command or a test took too long.
    TimedOut,
    /// Everything passed.
    Unnoticed,
}

impl Verdict {
    const ALL: [Verdict; 3] = [Verdict::Caught, Verdict::Missed, Verdict::Harmless];

    /// `caught`, `missed` or `harmless`.
    pub fn as_str(self) -> &'static str {
        match self {
            Verdict::Caught => "caught",
            Verdict::Missed => "missed",
            Verdict::Harmless => "harmless",
        }
    }
}

impl Outcome {
    const ALL: [Outcome; 5] =
        [Outcome::Refused, Outcome::FailedTest, Outcome::FailedShutdown, Outcome::TimedOut, Outcome::Unnoticed];

    /// `refused`, `failed-test`, `failed-shutdown`, `timed-out` or `unnoticed`.
    pub fn as_str(self) -> &'static str {
        match self {
            Outcome::Refused => "refused",
            Outcome::FailedTest => "failed-test",
            Outcome::FailedShutdown => "failed-shutdown",
            Outcome::TimedOut => "timed-out",
            Outcome::Unnoticed => "unnoticed",
        }
    }
}

/// One fault and its result. Passwords are masked in all of it. `Display` prints it on one line.
#[derive(Debug, Clone)]
pub struct Record {
    number: usize,
    pub(crate) file: String,
    kind: &'static str,
    target: Target,
    section: String,
    item: Option<String>,
    line: usize,
    diff: String,
    pub(crate) verdict: Option<Verdict>,
    pub(crate) mending: Option<Mending>,
    pub(crate) finding: Option<String>,
    pub(crate) remedy: Option<&'static str>,
    pub(crate) outcome: Option<Outcome>,
    /// The step that failed or timed out.
    pub(crate) step: Option<String>,
    pub(crate) folder: Option<String>,
    /// The end of each step's output.
    pub(crate) logs: Vec<(String, String)>,
}

impl Record {
    pub(crate) fn new(number: usize, fault: &Fault<'_>, masking: &Masking<'_>) -> Self {
        let (site, naming) = (fault.site(), fault.site().document().naming());
        // A bare line may be a name, a forgotten separator and a password.
        let name = |item: inicheck::ItemRef<'_>| {
            naming
                .item(if item.value().is_none() {
                    item.name().split_whitespace().next().unwrap_or_default()
                } else {
                    item.name()
                })
                .name()
                .to_owned()
        };
        Record {
            number,
            file: site.document().name().to_owned(),
            kind: fault.kind(),
            target: site.target(),
            section: naming.section(site.section().name()).name().to_owned(),
            item: site.item().map(name),
            line: masking.line(site.span().start),
            diff: masking.diff(fault),
            verdict: None,
            mending: None,
            finding: None,
            remedy: None,
            outcome: None,
            step: None,
            folder: None,
            logs: Vec::new(),
        }
    }

    /// The name of its kind.
    pub fn kind(&self) -> &str {
        self.kind
    }

    /// What it was aimed at.
    pub fn target(&self) -> Target {
        self.target
    }

    /// Its section, in lower case.
    pub fn section(&self) -> &str {
        &self.section
    }

    /// Its item in lower case, unless it was aimed at a section.
    pub fn item(&self) -> Option<&str> {
        self.item.as_deref()
    }

    /// The lines that it changed, as the hunks of a unified diff.
    pub fn diff(&self) -> &str {
        &self.diff
    }

    /// The verdict of the master, if there is a master.
    pub fn verdict(&self) -> Option<Verdict> {
        self.verdict
    }

    /// The result of the fixes, if the fault has any fixes.
    pub fn mending(&self) -> Option<Mending> {
        self.mending
    }

    /// If the master missed it, the rule that would catch it.
    pub fn remedy(&self) -> Option<&str> {
        self.remedy
    }

    /// The reaction of the program, if there is a program.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// The program's outcome, or else the master's verdict.
    fn result(&self) -> &'static str {
        self.outcome.map(Outcome::as_str).or(self.verdict.map(Verdict::as_str)).unwrap_or_default()
    }

    fn place(&self) -> String {
        self.item.as_ref().map_or_else(|| format!("[{}]", self.section), |item| format!("[{}] {item}", self.section))
    }
}

/// The result of each fault of a run. `Display` prints the shares by kind and by item.
#[derive(Debug, Clone)]
pub struct Profile {
    pub(crate) name: String,
    pub(crate) seed: u64,
    pub(crate) has_master: bool,
    pub(crate) has_program: bool,
    pub(crate) is_complete: bool,
    pub(crate) records: Vec<Record>,
}

impl Profile {
    pub(crate) fn new(name: &str, seed: u64) -> Self {
        Profile {
            name: name.to_owned(),
            seed,
            has_master: false,
            has_program: false,
            is_complete: false,
            records: Vec::new(),
        }
    }

    /// The faults, in the order in which they were made.
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// False if the run was stopped before its last fault.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The number of faults with this verdict of the master.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.records.iter().filter(|record| record.verdict == Some(verdict)).count()
    }

    /// The number of faults for which the fixes have this result.
    pub fn count_mended(&self, mending: Mending) -> usize {
        self.records.iter().filter(|record| record.mending == Some(mending)).count()
    }

    /// The share of faults that were noticed, from 0 to 1: by the program if there is one, or else by the master, whose
    /// harmless faults do not count. `None` if no fault counts.
    pub fn share_noticed(&self) -> Option<f64> {
        share_noticed(&Vec::from_iter(&self.records))
    }

    /// The names that [`Record::result`] can have here.
    fn results(&self) -> Vec<&'static str> {
        if self.has_program {
            Outcome::ALL.map(Outcome::as_str).into()
        } else {
            Verdict::ALL.map(Verdict::as_str).into()
        }
    }

    fn grouped<K: std::hash::Hash + Eq>(&self, key: impl Fn(&Record) -> K) -> IndexMap<K, Vec<&Record>> {
        let mut groups: IndexMap<K, Vec<&Record>> = IndexMap::default();
        self.records.iter().for_each(|record| groups.entry(key(record)).or_default().push(record));
        groups
    }
}

fn count_of(records: &[&Record], result: &str) -> usize {
    records.iter().filter(|record| record.result() == result).count()
}

fn share_noticed(records: &[&Record]) -> Option<f64> {
    let counting = records.len() - count_of(records, Verdict::Harmless.as_str());
    let unnoticed = count_of(records, Verdict::Missed.as_str()) + count_of(records, Outcome::Unnoticed.as_str());
    (counting > 0).then(|| (counting - unnoticed) as f64 / counting as f64)
}

/// Rounded down, so that 100% means all.
fn percent(share: Option<f64>) -> String {
    share.map_or("-".to_owned(), |share| format!("{:.1}%", (share * 1000.0 + 1e-9).floor() / 10.0))
}
