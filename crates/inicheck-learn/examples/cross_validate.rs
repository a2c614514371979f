//! Measures learning on files that it has not seen: `cross_validate FOLDER`.
//!
//! The files are dealt into ten folds by the order of their names. Each fold is checked against a master learned from
//! the other nine: once untouched, and once for each number or size in it, with a random letter added to that value.

use std::path::PathBuf;

use inicheck::wording::Table;
use inicheck::{Document, Error, MasterConfig, ReadOptions};
use inicheck_learn::{Learned, Learner};

const FOLDS: usize = 10;

#[derive(Default)]
struct Tally {
    planted: usize,
    found: usize,
    with_errors: usize,
    with_warnings: usize,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args_os().nth(1).ok_or("name a folder of configs")?;
    let mut paths =
        std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<PathBuf>>>()?;
    paths.sort();
    let files = paths.iter().map(|path| Document::read(path, ReadOptions::new())).collect::<Result<Vec<_>, _>>()?;

    let mut table =
        Table::new(["Support", "Confidence", "Planted typos found", "Files with an error", "With a misspelt name"]);
    for (support, confidence) in
        [(0.1, 0.9), (0.05, 0.9), (0.02, 0.9), (0.01, 0.8), (0.01, 0.9), (0.01, 0.95), (0.0, 0.9)]
    {
        let (mut tally, mut random) = (Tally::default(), fastrand::Rng::with_seed(1));
        for fold in 0..FOLDS {
            let mut corpus = Learner::new().support(support).confidence(confidence).corpus();
            files
                .iter()
                .enumerate()
                .filter(|(position, _)| position % FOLDS != fold)
                .for_each(|(_, file)| corpus.add(file));
            let learned = corpus.learn();
            let master = learned.master()?;
            files
                .iter()
                .skip(fold)
                .step_by(FOLDS)
                .try_for_each(|file| tally.add(file, &learned, &master, &mut random))?;
        }
        let percent = |part: usize, whole: usize| format!("{:.1}% of {whole}", 100.0 * part as f64 / whole as f64);
        let shares =
            [(tally.found, tally.planted), (tally.with_errors, files.len()), (tally.with_warnings, files.len())];
        table.row(
            [support.to_string(), confidence.to_string()]
                .into_iter()
                .chain(shares.map(|(part, whole)| percent(part, whole))),
        );
    }
    print!("{table}");
    Ok(())
}

impl Tally {
    fn add(
        &mut self,
        file: &Document,
        learned: &Learned,
        master: &MasterConfig,
        random: &mut fastrand::Rng,
    ) -> Result<(), Error> {
        let breaches = |file: Document| master.load_document(file).map(|config| learned.breaches(&config));
        let untouched = breaches(file.clone())?;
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
