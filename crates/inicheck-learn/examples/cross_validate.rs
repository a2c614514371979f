//! Measures learning on files that it has not seen: `cross_validate FOLDER [DIALECT]`.
//!
//! The files are dealt into ten folds by the order of their names. Each fold is checked against a master learned from
//! the other nine: once untouched, and once for each number or size in it, with a random letter added to that value.
//! Then each fold is learned from alone, and the other nine are checked, which shows how a master does on files with
//! many keys and forms that it has never met.

use std::path::PathBuf;

use inicheck::wording::Table;
use inicheck::{Dialect, Document, Error, MasterConfig, ReadOptions};
use inicheck_learn::{Learned, Learner};

const FOLDS: usize = 10;

#[derive(Default)]
struct Tally {
    files: usize,
    planted: usize,
    found: usize,
    with_errors: usize,
    with_warnings: usize,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args_os().nth(1).ok_or("name a folder of configs")?;
    let dialect: Dialect = std::env::args().nth(2).map(|name| name.parse()).transpose()?.unwrap_or_default();
    let mut paths =
        std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<PathBuf>>>()?;
    paths.sort();
    let options = ReadOptions::new().dialect(dialect).placeholders(true);
    let files = paths.iter().map(|path| Document::read(path, options)).collect::<Result<Vec<_>, _>>()?;

    let default = Learner::new().placeholders(true);
    let mut table = Table::new(["Learning", "Planted typos found", "Files with an error", "With a misspelt name"]);
    for (name, learner, is_from_one) in [
        ("by default", default, false),
        ("support 0.01", default.support(0.01), false),
        ("support 0.1", default.support(0.1), false),
        ("from one fold", default, true),
    ] {
        let tally = Tally::of_folds(&files, learner, is_from_one)?;
        let percent = |part: usize, whole: usize| format!("{:.1}% of {whole}", 100.0 * part as f64 / whole as f64);
        table.row([
            name.to_owned(),
            percent(tally.found, tally.planted),
            percent(tally.with_errors, tally.files),
            percent(tally.with_warnings, tally.files),
        ]);
    }
    print!("{table}");
    Ok(())
}

impl Tally {
    fn of_folds(files: &[Document], learner: Learner, is_from_one: bool) -> Result<Self, Error> {
        let (mut tally, mut random) = (Tally::default(), fastrand::Rng::with_seed(1));
        for fold in 0..FOLDS {
            let (seen, unseen): (Vec<_>, Vec<_>) =
                files.iter().enumerate().partition(|(position, _)| (position % FOLDS == fold) == is_from_one);
            let mut corpus = learner.corpus();
            seen.iter().for_each(|(_, file)| corpus.add(file));
            let learned = corpus.learn();
            let master = learned.master()?;
            unseen.iter().try_for_each(|(_, file)| tally.add(file, &learned, &master, &mut random))?;
        }
        Ok(tally)
    }

    fn add(
        &mut self,
        file: &Document,
        learned: &Learned,
        master: &MasterConfig,
        random: &mut fastrand::Rng,
    ) -> Result<(), Error> {
        let breaches = |file: Document| master.load_document(file).map(|config| learned.breaches(&config));
        let untouched = breaches(file.clone())?;
        self.files += 1;
        self.with_errors += usize::from(!untouched.is_valid());
        self.with_warnings += usize::from(untouched.warnings().count() > 0);
        let is_amount =
            |text: &str| text.strip_suffix(['K', 'M', 'G', 'k', 'm', 'g']).unwrap_or(text).parse::<u64>().is_ok();
        for span in file.sections().flat_map(|section| section.items()).map(|item| item.value_span()) {
            if is_amount(&file.text()[span.clone()]) {
                let at = random.usize(span.start..=span.end);
                let faulty = breaches(file.spliced(at..at, &random.lowercase().to_string())?)?;
                self.planted += 1;
                self.found += usize::from(faulty.errors().count() > untouched.errors().count());
            }
        }
        Ok(())
    }
}
