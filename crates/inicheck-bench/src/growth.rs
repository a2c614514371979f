//! Ten times the input, against ourselves.

use std::ffi::OsString;
use std::path::PathBuf;

use inicheck::Dialect;

use crate::generate::{self, ITEMS_IN_SECTION, Spec};
use crate::measure::{in_child, median, memory, time};
use crate::row::{Failure, Row};
use crate::setup::Setup;

type Arguments = Result<Vec<OsString>, Failure>;

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    let check = |size: usize, master: String, config: String| -> Arguments {
        let (master, config) = (
            setup.write(&format!("grown_master{size}.ini"), &master)?,
            setup.write(&format!("grown{size}.ini"), &config)?,
        );
        Ok(vec!["-c".into(), master.into(), config.into()])
    };
    let master = |items: usize| generate::wide_master(items / ITEMS_IN_SECTION, Spec::Master);
    let config = |items: usize| generate::wide_config(items / ITEMS_IN_SECTION);
    let masters = || setup.masters.iter().flat_map(|master| ["-c".into(), master.into()]);
    let files = |count| setup.copies(count).map(|folder: PathBuf| masters().chain([folder.into()]).collect());
    let with =
        |flags: &[&str], arguments: Arguments| Ok([arguments?, flags.iter().map(OsString::from).collect()].concat());
    let in_dialect = |dialect: &Dialect| {
        let config = |items| config(items).replace("# One site\n", "").replace('_', "-");
        let arguments =
            |items| with(&["--syntax-only", "--dialect", dialect.as_str()], check(items, String::new(), config(items)));
        tenfold(&format!("items, as {dialect}"), "inicheck", 10_000, &arguments)
    };
    let layers = |count| {
        Ok(masters().chain([setup.config.clone().into(), "--layer".into(), setup.copies(count)?.into()]).collect())
    };
    let mut rows = vec![
        tenfold("sections with a rule", "inicheck", 1_000, &|sections| {
            let rule = "[@any]\n@rule order: check = \"weight_1 * 2 < detrend_0\"\n";
            check(sections, master(sections * ITEMS_IN_SECTION) + rule, config(sections * ITEMS_IN_SECTION))
        })?,
        tenfold("sections with a fix", "inicheck", 1_000, &|sections| {
            let items = sections * ITEMS_IN_SECTION;
            with(&["--fix", "--diff"], check(items, master(items), config(items).replace("]\n", "\n")))
        })?,
        tenfold("layers", "inicheck", 200, &layers)?,
        tenfold("items", "inicheck", 10_000, &|items| check(items, master(items), config(items)))?,
        tenfold("recipes", "inicheck", 1_000, &|recipes| {
            check(recipes, master(1_000) + &generate::wide_recipes(recipes, 50), config(1_000))
        })?,
        tenfold("errors", "inicheck", 10_000, &|errors| {
            check(errors, master(errors), config(errors).replace(" = ", " = !,"))
        })?,
        tenfold("unknown and known names", "inicheck", 10_000, &|names| {
            check(names, generate::names(names, ""), generate::names(names, "x"))
        })?,
        tenfold("files", "inicheck", 1_000, &files)?,
        tenfold("files to learn from", "inilearn", 2_600, &|count| Ok(vec![setup.fleet(count)?.into()]))?,
    ];
    rows.extend(Dialect::ALL.iter().map(in_dialect).collect::<Result<Vec<_>, _>>()?);
    Ok(rows)
}

fn tenfold(what: &str, work: &str, size: usize, arguments: &dyn Fn(usize) -> Arguments) -> Result<Row, Failure> {
    let [small, large] = measure(work, [arguments(size)?, arguments(size * 10)?])?;
    let both = |(seconds, bytes)| format!("{}, {}", time(seconds), memory(bytes));
    let ratio = format!("{:.1} times the time, {:.1} the memory", large.0 / small.0, large.1 / small.1);
    Ok(Row {
        work: format!("{} {what}", size * 10),
        ours: both(large),
        peer: format!("a tenth, {}", both(small)),
        ratio,
    })
}

/// The median seconds and peak bytes for each list of arguments. They take turns.
fn measure(work: &str, inputs: [Vec<OsString>; 2]) -> Result<[(f64, f64); 2], Failure> {
    let mut runs = [Vec::new(), Vec::new()];
    for _ in 0..7 {
        inputs
            .iter()
            .zip(&mut runs)
            .try_for_each(|(arguments, runs)| in_child(work, arguments).map(|run| runs.push(run)))?;
    }
    Ok(runs.map(|runs| runs.into_iter().unzip()).map(|(times, peaks)| (median(times), median(peaks))))
}
