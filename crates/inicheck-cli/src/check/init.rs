//! `inicheck --init`.

use std::path::{Component, Path, PathBuf};

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory};
use inicheck::file::{absolute, write_atomically};
use inicheck::wording::counted;
use inicheck::{Document, Error, Format, Printer, ReadOptions, Severity};
use inicheck_learn::Draft;
use inicheck_project::{Claim, Exclusions, Finder};

use super::flags::Arguments;
use crate::arguments::Call;
use crate::console::{Console, Status};
use crate::draft::contents;
use crate::files;
use crate::usage::usage;

const MASTER: &str = "master.ini";
const PROJECT: &str = "inicheck.ini";
const HIDDEN_PROJECT: &str = ".inicheck.ini";

/// The arguments that mean something with `--init`.
const OWN_ARGUMENTS: [&str; 8] =
    ["init", "force", "paths", "config_file", "dialect", "encoding", "placeholders", "no_placeholders"];

const NEXT_STEPS: &str = "
Next:
  1. Run `inicheck` to check the files.
  2. Open master.ini. Check the guessed types, and add options, bounds and defaults.
  3. Commit both files, and run `inicheck` in CI.
";

pub(super) fn run(arguments: &Arguments, call: Call<'_>) -> Result<Status, Error> {
    if let Some(flag) = call.matches.and_then(foreign_flag) {
        return Err(usage(format!("--init cannot be used with `{flag}`")));
    }
    let paths = configs(&[&*arguments.config_file, &arguments.paths].concat())?;
    // A project file that is there keeps its name, since a folder may have only one.
    let project = Path::new(if Path::new(HIDDEN_PROJECT).exists() { HIDDEN_PROJECT } else { PROJECT });
    let existing =
        Vec::from_iter([Path::new(MASTER), project].into_iter().filter(|path| path.symlink_metadata().is_ok()));
    if let Some(folder) = existing.iter().find(|path| path.is_dir()) {
        return Err(usage(format!("--init cannot write {}, because that is a folder", folder.display())));
    }
    match existing[..] {
        _ if arguments.force => {}
        [one] => return Err(usage(format!("{} already exists; add --force to overwrite it", one.display()))),
        [_, _] => {
            return Err(usage(format!(
                "{MASTER} and {} already exist; add --force to overwrite them",
                project.display()
            )));
        }
        _ => {}
    }
    let project_text = project_text(&paths)?;
    let known = if arguments.reading.dialect.is_none() { known_options(&paths, call.console) } else { None };
    let options = match (known, &arguments.reading.encoding) {
        (Some(options), None) if !arguments.reading.placeholders => options,
        _ => {
            let builder = known
                .iter()
                .fold(arguments.reading.builder(), |builder, known| builder.dialect(Document::empty(*known).dialect()));
            builder.detect_templates().syntax_only().build()?.read_options()
        }
    };
    let draft =
        Draft::from_configs(&paths.iter().map(|path| Document::read(path, options)).collect::<Result<Vec<_>, _>>()?)?;

    crate::signals::finish_writes_first();
    write_atomically(Path::new(MASTER), draft.text().as_bytes())?;
    write_atomically(project, project_text.as_bytes())?;
    draft.notes().iter().for_each(|note| call.console.tell(&format!("note: {note}")));
    let files = if let [only] = &paths[..] { only.display().to_string() } else { counted(paths.len(), "file") };
    call.console.print(&format!("wrote {MASTER}: {}\n", contents(&draft)));
    call.console.print(&format!("wrote {}: it applies {MASTER} to {files}\n", project.display()));
    report_findings(&paths, call.console)?;
    call.console.print(NEXT_STEPS);
    Ok(Status::Clean)
}

/// The first flag of the command line that `--init` would not obey.
fn foreign_flag(matches: &ArgMatches) -> Option<String> {
    let is_foreign =
        |id: &str| !OWN_ARGUMENTS.contains(&id) && matches.value_source(id) == Some(ValueSource::CommandLine);
    let command = Arguments::command();
    let flag = command.get_arguments().find(|flag| is_foreign(flag.get_id().as_str()))?;
    flag.get_long().map(|long| format!("--{long}")).or(flag.get_short().map(|short| format!("-{short}")))
}

/// The configs that the paths name, each once, and relative to the current folder.
fn configs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    if paths.is_empty() || paths.iter().any(|path| files::is_standard_input(path)) {
        return Err(usage("name the configs to make a master from, as in `inicheck --init app.ini`"));
    }
    let (own_files, here) = ([MASTER, PROJECT, HIDDEN_PROJECT].map(Path::new), absolute(Path::new(".")));
    let mut configs = indexmap::IndexSet::new();
    for found in files::configs(paths, &own_files) {
        let path = found.map_err(|(_, error)| error)?;
        if own_files.iter().any(|own| files::is_same_file(own, &path)) {
            return Err(usage(format!(
                "--init would overwrite {}, so it cannot be one of the configs",
                path.display()
            )));
        }
        let outside = || {
            usage(format!("{} is outside the current folder; run --init in a folder that contains it", path.display()))
        };
        configs.insert(absolute(&path).strip_prefix(&here).map_err(|_| outside())?.to_owned());
    }
    Ok(configs.into_iter().collect())
}

fn project_text(paths: &[PathBuf]) -> Result<String, Error> {
    let mut text =
        "# Each section names the master for some files. Its header is a path or a glob, as in .gitignore.\n"
            .to_owned();
    for path in paths {
        let unwritable = || usage(format!("a project file cannot name {}; rename that file", path.display()));
        text += &format!("\n[{}]\nmaster = {MASTER}\n", glob(path).ok_or_else(unwritable)?);
    }
    Ok(text)
}

/// A glob for this file alone. A mark that a glob or a header would read as syntax is matched by `?`.
fn glob(path: &Path) -> Option<String> {
    let plain = |c: char| {
        if c.is_alphanumeric() || "._-+@~=() ".contains(c) { c.to_string() } else { "?".repeat(c.len_utf8()) }
    };
    let name =
        |part: Component<'_>| Some(format!("/{}", part.as_os_str().to_str()?.chars().map(plain).collect::<String>()));
    path.components().map(name).collect()
}

/// How the ready masters that claim the files read them, if they claim all of them and have one dialect.
fn known_options(paths: &[PathBuf], console: &mut Console) -> Option<ReadOptions> {
    let finder = Finder::new().isolated(true);
    let ready = |path: &PathBuf| {
        let (choice, config) = finder.load(path).ok().filter(|(choice, _)| choice.claim() == Claim::Ready)?;
        let name = choice.master().file_names().next()?.to_owned();
        console.tell(&format!(
            "note: {} already has the ready master {name}; to keep its checks, add `include: {name}` to {MASTER}",
            path.display()
        ));
        Some((config.document().dialect(), choice.master().read_options()))
    };
    let found = Vec::from_iter(paths.iter().map(ready));
    let (dialect, options) = (*found.first()?)?;
    found.iter().all(|other| other.is_some_and(|(other, _)| other == dialect)).then_some(options)
}

/// No master can make a file pass that is probably misread, such as one whose encoding is unclear.
fn report_findings(paths: &[PathBuf], console: &mut Console) -> Result<(), Error> {
    let (finder, printer, mut findings) = (Finder::new(), Printer::new(Format::Short), String::new());
    let search = finder.search(Path::new("."), &Exclusions::default())?;
    let found = indexmap::IndexSet::<PathBuf>::from_iter(search.files.iter().map(|file| absolute(file)));
    for path in paths {
        if !found.contains(&absolute(path)) {
            console.tell(&format!(
                "note: a search skips {}, probably because git ignores it; name it to check it",
                path.display()
            ));
        }
        let (choice, config) = finder.load(path)?;
        let report = choice.report(&config).filtered(|finding| finding.severity() != Severity::Note);
        findings.extend((!report.diagnostics().is_empty()).then(|| printer.fragment(&report, None)));
    }
    if !findings.is_empty() {
        console.print(&format!("\nThese findings remain, and need a change in the files themselves:\n{findings}"));
    }
    Ok(())
}
