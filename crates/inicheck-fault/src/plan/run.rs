//! All faults of a plan, one after the other.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use inicheck::file::{absolute, write_atomically};
use inicheck::{Document, Error, ErrorKind};

use super::Plan;
use super::output::Output;
use super::trial::{self, Trial};
use crate::judge::Judge;
use crate::masking::Masking;
use crate::{Fault, Outcome, Profile, Record};

const UNTOUCHED: &str = "0000-untouched";

/// A plan that is being run. Each call of [`next_fault`](Self::next_fault) tries one fault, and
/// [`finish`](Self::finish) gives the profile. The output files are put back even if it is only dropped.
pub struct Run<'a> {
    plan: &'a Plan,
    folder: PathBuf,
    stop: &'a AtomicBool,
    faults: Vec<Fault<'a>>,
    /// One for each template.
    targets: Vec<(Output, Masking<'a>, Judge<'a>)>,
    profile: Profile,
}

impl Plan {
    /// Starts a run by trying the original config. Each trial gets a folder under `folder`, in place of those of an
    /// earlier run. Setting `stop`, for example in a Ctrl-C handler, cuts the current trial short and ends the run.
    ///
    /// # Errors
    ///
    /// If there is no fault to make, a file cannot be written, or the original config does not pass.
    pub fn run<'a>(&'a self, folder: impl AsRef<Path>, stop: &'a AtomicBool) -> Result<Run<'a>, Error> {
        let documents: Vec<&Document> = self.templates.iter().map(|template| template.config.document()).collect();
        let faults = self.generator.faults_in(&documents, self.seed);
        if faults.is_empty() {
            return Err(Error::new(ErrorKind::Usage, "the plan's generators produce no faults in its templates"));
        }
        for fault in faults.iter().filter(|fault| fault.site().document().encoding() != "UTF-8") {
            fault.apply()?.to_bytes().map_err(|cause| {
                let (kind, line) = (fault.kind(), fault.site().document().lines().line(fault.site().span().start));
                Error::new(cause.kind(), format!("a `{kind}` fault in line {line} cannot be made: with it, {cause}"))
            })?;
        }
        let (folder, mut targets) = (absolute(folder.as_ref()), Vec::new());
        for (template, document) in self.templates.iter().zip(documents) {
            targets.push((
                Output::borrow(&template.output)?,
                Masking::new(document, &template.config),
                Judge::new(&template.config),
            ));
        }
        clear(&folder)?;
        let has_master = self.templates.iter().any(|template| template.has_master);
        let profile = Profile { has_master, has_program: true, ..Profile::new(&self.name, self.seed) };
        let run = Run { plan: self, folder, stop, faults, targets, profile };
        match run.try_once(UNTOUCHED, "", None)? {
            Trial { outcome: Some(outcome), step: Some(step), logs } => {
                let last_words = logs
                    .iter()
                    .find(|(name, _)| *name == step)
                    .and_then(|(_, log)| log.lines().last())
                    .map(|line| format!(": {line}"));
                let (how, logs) =
                    (if outcome == Outcome::TimedOut { "timed out" } else { "failed" }, run.folder.join(UNTOUCHED));
                let message = format!(
                    "the untouched config must pass, but the step {step} {how}{}; see {}",
                    last_words.unwrap_or_default(),
                    logs.display()
                );
                Err(Error::new(ErrorKind::Invalid, message))
            }
            _ => Ok(run),
        }
    }
}

impl Run<'_> {
    /// The number of faults in all.
    pub fn faults(&self) -> usize {
        self.faults.len()
    }

    /// Tries the next fault. `None` when there is no more, or the run was stopped.
    ///
    /// # Errors
    ///
    /// If a file cannot be written or a command cannot be started. [`finish`](Self::finish) still keeps the results.
    pub fn next_fault(&mut self) -> Result<Option<&Record>, Error> {
        let number = self.profile.records.len() + 1;
        let Some(fault) = self.faults.get(number - 1).filter(|_| !self.stop.load(Ordering::Relaxed)) else {
            return Ok(None);
        };
        let is_its_template =
            |template: &super::Template| std::ptr::eq(template.config.document(), fault.site().document());
        let position = self.plan.templates.iter().position(is_its_template).unwrap_or_default();
        let (template, (_, masking, judge), faulty) =
            (&self.plan.templates[position], &self.targets[position], fault.apply()?);

        let mut record = Record::new(number, fault, masking);
        let folder = format!("{number:04}-{}", fault.kind().replace(|c: char| !c.is_ascii_alphanumeric(), "-"));
        let diff = format!("--- {0}\n+++ {0}\n{1}", template.name, record.diff());
        let trial = self.try_once(&folder, &diff, Some((position, fault, &faulty)))?;
        if trial.outcome.is_none() {
            return Ok(None);
        }
        if template.has_master {
            judge.judge(fault, faulty, masking, &mut record);
        }
        (record.file, record.outcome, record.step, record.logs) =
            (template.name.clone(), trial.outcome, trial.step, trial.logs);
        record.folder = Some(folder.clone());
        write_atomically(&self.folder.join(folder).join("result.json"), (record.to_json() + "\n").as_bytes())?;
        self.profile.records.push(record);
        Ok(self.profile.records.last())
    }

    /// Puts the output files back, and exports the profile of the faults so far into the folder.
    ///
    /// # Errors
    ///
    /// If a file cannot be written.
    pub fn finish(mut self) -> Result<Profile, Error> {
        let restored: Vec<_> = self.targets.iter_mut().map(|(output, ..)| output.restore()).collect();
        self.profile.is_complete = self.profile.records.len() == self.faults.len();
        let exported = self.profile.export(&self.folder);
        restored.into_iter().chain([exported]).collect::<Result<(), Error>>().map(|()| self.profile)
    }

    /// `fault` comes with the position of its template, and the document that it makes.
    fn try_once(&self, name: &str, diff: &str, fault: Option<(usize, &Fault<'_>, &Document)>) -> Result<Trial, Error> {
        let folder = self.folder.join(name);
        fs::create_dir_all(&folder)
            .map_err(|cause| Error::io(format_args!("cannot make the folder {}", folder.display()), cause))?;
        write_atomically(&folder.join(DIFF_FILE), diff.as_bytes())?;
        let mut passwords = Vec::new();
        for (position, (template, (output, masking, _))) in self.plan.templates.iter().zip(&self.targets).enumerate() {
            let fault = fault.filter(|(faulty, ..)| *faulty == position);
            output
                .write(fault.map_or(template.config.document(), |(.., document)| document), template.config.path())?;
            passwords.extend(masking.passwords(fault.map(|(_, fault, _)| fault)));
        }
        // A password may be part of a longer one.
        passwords.sort_by_key(|password| std::cmp::Reverse(password.len()));
        trial::run(self.plan, &folder, &passwords, self.stop)
    }
}

const DIFF_FILE: &str = "fault.diff";

/// Removes the trials of an earlier run, which are known by their names and their diffs, and nothing else.
fn clear(folder: &Path) -> Result<(), Error> {
    let is_trial = |entry: &fs::DirEntry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        name.split_once('-').is_some_and(|(number, _)| number.len() >= 4 && number.parse::<usize>().is_ok())
            && entry.path().join(DIFF_FILE).is_file()
    };
    let mut trials = fs::read_dir(folder).into_iter().flatten().flatten().filter(is_trial);
    trials
        .try_for_each(|entry| fs::remove_dir_all(entry.path()))
        .map_err(|cause| Error::io(format_args!("cannot clear {}", folder.display()), cause))
}

impl std::fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Run")
            .field("faults", &self.faults.len())
            .field("done", &self.profile.records.len())
            .finish_non_exhaustive()
    }
}
