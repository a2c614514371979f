//! All that `inicheck` does with one file.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use inicheck::wording::{Table, counted, escape_controls};
use inicheck::{Code, ConfigDiff, Diagnostic, DiffRow, Error, MasterConfig, UserConfig, generate_config};
use inicheck_project::{Choice, Claim, Skip};

use super::fix::fixes_in_words;
use super::flags::FormatName;
use super::inputs::Input;
use super::listing;
use super::outcome::{Job, Outcome};
use crate::lock::Lock;
use crate::usage::usage;
use crate::{files, found};

impl Job<'_> {
    pub fn check(&self, input: &Input) -> Result<Outcome, Error> {
        let skipped = |messages| Ok(Outcome { messages, is_skipped: true, ..Outcome::default() });
        let is_edited = self.arguments.edits_in_place() && input.path().is_file();
        let _lock = is_edited.then(|| Lock::wait_for(input.path())).transpose()?;
        let path = self.arguments.name_of(input.path());
        let loaded = match input {
            Input::Named(path) if self.arguments.edits_in_place() && files::is_pipe(path) => {
                return Err(usage(format!("{} is a pipe, which cannot be edited in place", path.display())));
            }
            Input::Named(own) if own != path => Ok(self.finder.load_reader(path, std::io::stdin().lock())?),
            Input::Named(path) => Ok(files::find_and_load(self.finder, path)?),
            Input::Found(path) => self.finder.load_or_skip(path)?,
            Input::Skipped(_, skip) => Err(*skip),
            Input::Unsearchable(path, error) => return Ok(Outcome::of_failure(self, path, error)),
        };
        if self.arguments.list_files {
            let found = loaded.as_ref().map_err(|skip| *skip).and_then(|(choice, config)| match choice.claim() {
                Claim::MasterFile => Err(Skip::Master),
                Claim::ChangeLogFile => Err(Skip::ChangeLog),
                _ => Ok(config),
            });
            let report = listing::line(self.arguments.format, path, found);
            return Ok(Outcome { report, is_skipped: true, ..Outcome::default() });
        }
        let (choice, config) = match loaded {
            Ok(loaded) => loaded,
            Err(skip) => return Ok(Outcome { skip: Some(skip), is_skipped: true, ..Outcome::default() }),
        };
        let name = escape_controls(config.document().name());
        let needs_master = self.arguments.writes() || !self.arguments.details.is_empty();
        match choice.claim() {
            Claim::Unclaimed | Claim::MasterFile | Claim::ChangeLogFile if needs_master => {
                Err(found::no_master_for(choice.claim(), &name))
            }
            Claim::MasterFile => skipped(format!("note: {name} is a master; `inicheck -c {name}` lints it\n")),
            Claim::ChangeLogFile => {
                skipped(format!("note: {name} is a changelog; it is checked together with its master\n"))
            }
            _ => self.work_on(input, &choice, self.arguments.layers.over(config)?),
        }
    }

    fn work_on(&self, input: &Input, choice: &Choice, mut config: UserConfig) -> Result<Outcome, Error> {
        let (arguments, master, path) = (self.arguments, choice.master(), self.arguments.name_of(input.path()));
        let (mut extras, mut messages) = (String::new(), String::new());
        if choice.claim() != Claim::Given {
            extras.extend(arguments.details_for(&config)?.map(|details| details + "\n"));
        }
        let mut tell = |message: String| messages.extend([&escape_controls(&message), "\n"]);
        let name = config.document().name().to_owned();
        if arguments.fixes() {
            let fixed = self.fixer(choice).unsafe_fixes(arguments.unsafe_fixes).fix(&config);
            if arguments.diff {
                return Ok(self.preview(input, choice, &config, &fixed));
            } else if !fixed.fixes().is_empty() {
                if arguments.layers.are_given() { fixed.write_in_place() } else { fixed.write(path) }?;
                tell(format!(
                    "made {} to {}",
                    fixes_in_words(fixed.fixes().len()),
                    Vec::from_iter(fixed.changed_files()).join(", ")
                ));
            }
            config = fixed.into_config();
        }
        let is_blocked = |finding: &Diagnostic| matches!(finding.code(), Code::Conflict | Code::Syntax);
        if (arguments.changes() || arguments.writes())
            && let Some(blocking) = config.report().errors().find(|error| is_blocked(error))
        {
            let outcome = self.outcome(config.report(), Some(&config).filter(|_| choice.claim() != Claim::Unclaimed));
            let layer = blocking.place().map(|place| config.document().name_of_part(place.span().start()));
            let which = layer.filter(|layer| *layer != name).unwrap_or("it");
            tell(format!("nothing is written for {name} while {which} has a `syntax` or `conflict` error"));
            return Ok(Outcome { messages, ..outcome });
        }
        if arguments.changes() {
            let migration = config.migrate()?;
            let changes = counted(migration.changes().len(), "change");
            if arguments.diff {
                return Ok(self.with_diff(input, choice, &config, migration.diff(), !migration.changes().is_empty()));
            }
            if !migration.changes().is_empty() && !arguments.quiet {
                extras += &format!("Changes to {}:\n", escape_controls(&name));
                extras.extend(
                    migration.changes().iter().map(|change| format!("    {change}\n")).chain(["\n".to_owned()]),
                );
            }
            match migration.changes() {
                [] if master.changelog().is_empty() && choice.claim() != Claim::Unclaimed => {
                    tell("there is no changelog to apply; name one with --chlog".to_owned())
                }
                [] => {}
                _ if arguments.in_place => {
                    if arguments.layers.are_given() { migration.write_in_place() } else { migration.write(path) }?;
                    tell(format!("made {changes} to {}", Vec::from_iter(migration.changed_files()).join(", ")));
                }
                _ if arguments.writes() => {}
                _ => tell(format!(
                    "{name} is checked as if it were changed, but the file is left as it is; add --in-place to make the {changes}"
                )),
            }
            config = migration.into_config();
        }
        if arguments.writes() {
            let output = self.output(master, path)?;
            generate_config(&config, &output)?;
            tell(format!("wrote {}", output.display()));
            if let Some(word) = output.to_str().filter(|word| FormatName::from_str(word, true).is_ok()) {
                tell(format!("warning: -o names a file to write; for a report in that format, use `--format {word}`"));
            }
            // The defaults in it can fire a recipe that runs before the one which gave them.
            let again = output.is_file().then(|| master.load(&output)).transpose()?;
            if let Some(again) = &again
                && let Some(row) = ConfigDiff::new([&config, again]).rows().iter().find(|row| changes_value(row))
            {
                tell(format!(
                    "warning: when the new file is read, the recipes change `{}` in [{}]; check the order of the recipes",
                    row.item(),
                    row.section()
                ));
            }
        }
        extras.extend(arguments.recipes.then(|| fired_recipes(&config)));
        extras.extend(arguments.non_defaults.then(|| non_defaults(&config)));
        Ok(Outcome { extras, messages, ..self.judged(input, choice, &config) })
    }

    fn output(&self, master: &MasterConfig, config: &Path) -> Result<PathBuf, Error> {
        let stem = config.file_stem().filter(|_| !files::is_standard_input(config)).unwrap_or("config".as_ref());
        let output =
            self.arguments.output.clone().unwrap_or_else(|| [stem, "_full.ini".as_ref()].join("".as_ref()).into());
        if files::is_standard_input(&output) {
            return Err(usage("-o needs a file and not `-`, because the complete config contains its passwords"));
        }
        match master
            .file_names()
            .map(Path::new)
            .chain([config])
            .chain(self.arguments.layers.files().iter().map(PathBuf::as_path))
            .find(|input| files::is_same_file(input, &output))
        {
            Some(input) => Err(usage(format!(
                "the complete config would overwrite {}; name another file with -o",
                input.display()
            ))),
            None => Ok(output),
        }
    }
}

fn fired_recipes(config: &UserConfig) -> String {
    let mut lines = vec![format!("Recipes that fired for {}: {}", config.document().name(), config.recipes().count())];
    for recipe in config.recipes() {
        lines.extend([String::new(), recipe.spelling().to_owned()]);
        lines.extend(
            recipe
                .triggers()
                .iter()
                .enumerate()
                .map(|(position, trigger)| format!("    {} {trigger}", if position == 0 { "when" } else { "  or" })),
        );
        lines.extend(recipe.edits().iter().map(|edit| format!("    then {edit}")));
    }
    lines.iter().flat_map(|line| [escape_controls(line), "\n".into()]).collect::<String>() + "\n"
}

fn non_defaults(config: &UserConfig) -> String {
    let mut table = Table::new(["Section", "Item", "Value", "Default", "From"]);
    for item in config.non_defaults() {
        table.row([
            &*inicheck::wording::without_logins(item.section_identifier().spelling()),
            item.identifier().spelling(),
            &item.shown_text(),
            &item.shown_default_text().unwrap_or_else(|| "(not known)".to_owned()),
            &item.origin_in_words(),
        ]);
    }
    let name = escape_controls(config.document().name());
    if table.is_empty() {
        format!("No value of {name} differs from its default.\n\n")
    } else {
        format!("Values of {name} that differ from their defaults:\n\n{table}\n")
    }
}

/// A written config has no comments or repeated headers, so only its values are compared.
fn changes_value(row: &DiffRow<'_>) -> bool {
    match Vec::from_iter(row.values().flatten())[..] {
        [before, after] => !before.is_same(after),
        ref values => !values.is_empty(),
    }
}
