//! `iniedit`.

mod listing;
mod names;
mod shell;
mod value;

use std::ffi::OsString;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand};
use inicheck::{Code, Document, Error, Format, Printer, Revision, Severity, UserConfig};

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::files;
use crate::lock::Lock;
use crate::master::{FindFlags, MasterFlags, ReadFlags};
use crate::signals;
use crate::usage::usage;
use listing::{Listing, SectionListing};
use names::{Name, unless_missing};
use value::NewValue;

const EXAMPLES: &str = "\
Examples:
  iniedit get .gitconfig user.name           Print a value
  iniedit get my.cnf mysqld port             The same, with separate names
  iniedit set my.cnf mysqld.port 3307        Set a value, if the master accepts it
  iniedit unset php.ini expose_php           Remove an item
  iniedit sections my.cnf                    Print the names of the sections
  iniedit list config.ini time --format sh   Print a section as shell variables
  iniedit merge config.ini site.ini          Copy the items of site.ini

The exit code is 0 on success, 1 if the item is missing or the edit would cause an error, and 2 if iniedit could not run.";

/// Read and edit INI files from scripts. Each edit is checked before it is written
#[derive(Parser)]
#[command(name = "iniedit", after_help = EXAMPLES, arg_required_else_help = true, args_conflicts_with_subcommands = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Subcommand)]
enum Action {
    /// Print the value of an item, even if it is a password
    #[command(
        override_usage = "iniedit get [OPTIONS] <FILE> <NAME>\n       iniedit get [OPTIONS] <FILE> <NAME> <ITEM>"
    )]
    Get {
        #[command(flatten)]
        place: Place,
        /// The item, if NAME is a section
        item: Option<String>,
        /// Print this text if the item is missing
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        default: Option<String>,
        #[command(flatten)]
        setup: Setup,
    },
    /// Set an item. The section and the file are created if they do not exist
    #[command(
        override_usage = "iniedit set [OPTIONS] <FILE> <NAME> <VALUE>\n       iniedit set [OPTIONS] <FILE> <NAME> <ITEM> <VALUE>"
    )]
    Set {
        #[command(flatten)]
        place: Place,
        #[command(flatten)]
        value: NewValue,
        #[command(flatten)]
        writing: Writing,
    },
    /// Remove an item or a section
    Unset {
        #[command(flatten)]
        place: Place,
        /// The item, if NAME is a section [default: the whole section]
        item: Option<String>,
        #[command(flatten)]
        writing: Writing,
    },
    /// Print the items of a file or of one section
    List {
        /// The file, or - for standard input
        file: PathBuf,
        /// A section, or an item as SECTION.ITEM [default: the whole file]
        name: Option<String>,
        /// Use only the Nth section of that name
        #[arg(long, value_name = "N", requires = "name")]
        occurrence: Option<NonZeroUsize>,
        #[command(flatten)]
        listing: Listing,
        #[command(flatten)]
        setup: Setup,
    },
    /// Print the names of the sections
    Sections {
        /// The file, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        listing: SectionListing,
        #[command(flatten)]
        setup: Setup,
    },
    /// Copy all items of another file into a file
    Merge {
        /// The file to edit
        file: PathBuf,
        /// The file whose values win, or - for standard input
        other: PathBuf,
        #[command(flatten)]
        writing: Writing,
    },
}

#[derive(Args)]
struct Place {
    /// The config
    file: PathBuf,
    /// An item as SECTION.ITEM, or a section. The section '' contains the items above the first header
    name: String,
    /// Use only the Nth section of that name. For `set`, the number after the last one creates a new section
    #[arg(long, value_name = "N")]
    occurrence: Option<NonZeroUsize>,
}

#[derive(Args)]
struct Writing {
    /// Write nothing, and show the edit. Exit with 1 if there is an edit
    #[arg(long)]
    diff: bool,
    /// Make the edit even if it causes an error
    #[arg(long)]
    no_check: bool,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Args)]
struct Setup {
    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    finding: FindFlags,
    #[command(flatten)]
    reading: ReadFlags,
}

impl Command for Arguments {
    const HAS_OLD_FLAGS: bool = false;

    fn check_words(words: &[OsString]) -> Result<(), Error> {
        let is_action = |path: &&Path| path.to_str().is_some_and(|word| word == "help" || Action::has_subcommand(word));
        let Some(file) = words.first().map(Path::new).filter(|path| !is_action(path) && path.is_file()) else {
            return Ok(());
        };
        Err(usage(format!("name an action before the file, as in `iniedit list {}`", file.display())))
    }

    fn run(self, call: Call<'_>) -> Result<Status, Error> {
        let (Some(action), Some((_, matches))) = (self.action, call.matches.and_then(clap::ArgMatches::subcommand))
        else {
            return Err(usage("name an action: get, set, unset, list, sections or merge"));
        };
        let call = &mut Call { matches: Some(matches), ..call };
        match action {
            Action::Get { place, item, default, setup } => {
                let config = setup.read(&place.file, call)?;
                let address = match item {
                    Some(item) => Some(place.name().with_item(Some(&item), &config)?),
                    None => unless_missing(place.name().as_item(&config, None))?,
                };
                let section = address.map(|it| config.written_in(it.selector(), it.item.as_deref())).transpose()?;
                let found = section.flatten().and_then(|mut section| section.items.pop());
                let Some(texts) = found.map(|item| item.texts).or(default.map(|text| vec![Some(text)])) else {
                    return Ok(Status::Findings);
                };
                texts.into_iter().for_each(|text| call.console.print_verbatim(&(text.unwrap_or_default() + "\n")));
                Ok(Status::Clean)
            }
            Action::List { file, name, occurrence, listing, setup } => {
                let config = setup.read(&file, call)?;
                let Some(text) = &name else { return listing.print(&config.written()?, true, call.console) };
                let address = match (Name { text, occurrence }).as_section_or_item(&config) {
                    Ok(Some(address)) => address,
                    Ok(None) => return Ok(Status::Findings),
                    // Scripts test for a section with this exit code.
                    Err(error) if !text.contains('.') => {
                        call.console.tell(&format!("note: {}", error.message()));
                        return Ok(Status::Findings);
                    }
                    Err(error) => return Err(error),
                };
                match config.written_in(address.selector(), address.item.as_deref())? {
                    Some(section) if address.item.is_none() || !section.items.is_empty() => {
                        listing.print(&[section], false, call.console)
                    }
                    _ => Ok(Status::Findings),
                }
            }
            Action::Sections { file, listing, setup } => {
                listing.print(&setup.read(&file, call)?.written_headers(), call.console);
                Ok(Status::Clean)
            }
            Action::Set { place, value, writing } => {
                value.check_words(place.name(), call.words)?;
                writing.edit(&place.file, call, true, |revision| value.set(place.name(), revision, writing.no_check))
            }
            Action::Unset { place, item, writing } => writing.edit(&place.file, call, false, |revision| {
                let address = match &item {
                    Some(item) => Some(place.name().with_item(Some(item), revision.config())?),
                    None => place.name().as_section_or_item(revision.config())?,
                };
                address.map_or(Ok(()), |address| revision.unset(address.selector(), address.item.as_deref()))
            }),
            Action::Merge { file, other, writing } => {
                // It is read before the lock is taken, since it may come from a command that waits for the lock.
                let (name, bytes) = files::read(&other)?;
                writing.edit(&file, call, true, |revision| {
                    revision.merge(Document::from_reader(&name, &*bytes, revision.config().master().read_options())?)
                })
            }
        }
    }
}

impl Place {
    fn name(&self) -> Name<'_> {
        Name { text: &self.name, occurrence: self.occurrence }
    }
}

impl Setup {
    fn read(&self, file: &Path, call: &mut Call<'_>) -> Result<UserConfig, Error> {
        let (_, config) = files::find_and_load(&self.finding.finder(&self.master, &self.reading, call)?, file)?;
        // A line that cannot be read may be the very one that is asked for.
        if !config.document().report().is_valid() {
            let misread = config.report().filtered(|finding| matches!(finding.code(), Code::Syntax | Code::Encoding));
            call.console.aside(&Printer::new(Format::Short).errors_only(true).report(&misread));
        }
        Ok(config)
    }
}

impl Writing {
    fn edit(
        &self,
        file: &Path,
        call: &mut Call<'_>,
        may_create: bool,
        change: impl FnOnce(&mut Revision<'_>) -> Result<(), Error>,
    ) -> Result<Status, Error> {
        if files::is_standard_input(file) || file.exists() && !file.is_file() {
            return Err(usage(format!("{} cannot be edited, because it is no plain file", file.display())));
        }
        let finder = self.setup.finding.finder(&self.setup.master, &self.setup.reading, call)?;
        let _turn = (!self.diff).then(|| Lock::wait_for(file)).transpose()?;
        let is_new = file
            .metadata()
            .map_or_else(|cause| may_create && cause.kind() == io::ErrorKind::NotFound, |found| found.len() == 0);
        let (choice, config) = if is_new {
            let choice = finder.choose_for_new(file)?;
            choice
                .master()
                .load_document(Document::from_bytes(&file.to_string_lossy(), [], choice.master().read_options())?)
                .map(|config| (choice, config))?
        } else {
            finder.load(file)?
        };
        finder.check_targets()?;
        let mut revision = config.revise();
        change(&mut revision)?;
        revision.warnings().iter().for_each(|warning| call.console.tell(&format!("warning: {warning}")));
        if !revision.is_changed() {
            return Ok(Status::Clean);
        }
        if self.diff {
            match revision.diff() {
                diff if diff.is_empty() => {
                    call.console.tell("only passwords change, and a diff does not show passwords")
                }
                diff => call.console.print(&diff),
            }
        }
        if !self.no_check {
            let brought = choice.report(revision.config()).new_since(&choice.report(&config));
            let brought = brought.filtered(|finding| finding.severity() > Severity::Note);
            call.console.aside(&Printer::new(Format::Short).report(&brought));
            if !brought.is_valid() {
                call.console.tell(&format!("{} is left as it is; --no-check makes the edit anyway", file.display()));
                return Ok(Status::Findings);
            }
        }
        if self.diff {
            return Ok(Status::Findings);
        }
        signals::finish_writes_first();
        revision.write(file).map(|()| Status::Clean)
    }
}
