//! `inimake`.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use clap::Parser;
use dialoguer::console::Term;
use dialoguer::{Input, Password, Select};
use inicheck::wording::{escape_controls, shown};
use inicheck::{
    Code, ConfigWriter, Diagnostic, Error, ErrorKind, Format, Interview, MasterConfig, Printer, Question, Section,
    limits,
};

use crate::arguments::{Call, Command, assignment};
use crate::console::{Console, Status};
use crate::files;
use crate::master::MasterFlags;
use crate::usage::usage;

const EXAMPLES: &str = "\
Examples:
  inimake -c master.ini                    ask for what has no usable default
  inimake -m smrf --all -o basin.ini       ask for everything
  inimake -c master.ini --defaults --set time.start_date=2024-10-01

Answers may be piped, one a line; an empty line takes the default.
Exit code: 0 if the config lacks nothing but files, 1 if it has other errors, 2 if none was written.";

/// Builds a config by asking questions
#[derive(Parser)]
#[command(name = "inimake", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The file to write
    #[arg(short, long, value_name = "FILE", default_value = "generated_config.ini")]
    output: PathBuf,
    /// Overwrite the file if it is there
    #[arg(long)]
    force: bool,
    /// Ask for every item
    #[arg(long, conflicts_with = "defaults")]
    all: bool,
    /// Ask nothing, and take every default
    #[arg(long)]
    defaults: bool,
    /// Give an item its value without being asked; repeatable
    #[arg(long, value_name = "SECTION.ITEM=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    #[command(flatten)]
    master: MasterFlags,
}

impl Command for Arguments {
    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        let master = self.master.required(MasterConfig::builder(), &mut call)?;
        let console = call.console;
        files::check_not_there(&self.output, self.force)?;
        if let Some(folder) = self.output.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            return Err(usage(format!(
                "cannot write {}: there is no folder {}",
                self.output.display(),
                folder.display()
            )));
        }
        let mut interview = Interview::new(&master, &self.output).ask_all(self.all);
        for (name, value) in &self.set {
            let (section, item) = split_name(&master, name)?;
            warn(console, &interview.set(section, item, value)?);
        }
        let unnamed = self.ask_all(&master, &mut interview, console)?;

        files::check_not_there(&self.output, self.force)?;
        crate::signals::finish_writes_first();
        ConfigWriter::new().descriptions(true).write(&interview.config()?, &self.output)?;
        let written = master.load(&self.output)?;
        console.print(&Printer::new(Format::Short).errors_only(true).report(written.report()));
        unnamed.iter().for_each(|question| console.tell(&how_to_name(&master, question)));
        console.tell(&format!("wrote {}", self.output.display()));
        Ok(Status::of_findings(written.report().errors().any(|error| error.code() != Code::PathNotFound)))
    }
}

impl Arguments {
    /// Returns the questions for names that were left unanswered.
    fn ask_all(
        &self,
        master: &MasterConfig,
        interview: &mut Interview,
        console: &mut Console,
    ) -> Result<Vec<Question>, Error> {
        let has_terminal = !self.defaults && io::stdin().is_terminal() && io::stderr().is_terminal();
        if has_terminal {
            // A menu hides the cursor.
            let _ = ctrlc::set_handler(|| {
                let _pause = inicheck::file::pause_writes();
                let _ = Term::stderr().show_cursor().and_then(|()| Term::stderr().write_line("\nnothing was written"));
                std::process::exit(Status::Interrupted as i32);
            });
        }
        // With `--set` and no answers at all, the rest is left at its defaults.
        let (mut takes_defaults, mut is_first, mut unnamed) = (self.defaults, true, Vec::new());
        while let Some(question) = interview.next_question()? {
            takes_defaults |= std::mem::take(&mut is_first)
                && !has_terminal
                && !self.set.is_empty()
                && !self.defaults
                && has_no_input();
            if takes_defaults {
                interview.skip(&question);
                unnamed.extend(question.asks_for_name().then_some(question));
                continue;
            }
            console.aside("\n");
            let of_section = || section_of(master, &question).map(Section::description);
            let description = question.entry().map(|entry| entry.description()).or_else(of_section);
            description.into_iter().flat_map(str::lines).for_each(|line| console.tell(line));
            let prompt = escape_controls(&prompt(master, &question)).into_owned();
            let mut tries = 0..1000;
            loop {
                let answer = if has_terminal {
                    ask_at_terminal(&prompt, &question)
                } else {
                    ask_through_pipe(&prompt, &question, console)
                }?;
                match interview.answer(&question, &answer) {
                    Ok(warnings) => break warn(console, &warnings),
                    Err(wrong) if wrong.kind() == ErrorKind::Invalid && tries.next().is_some() => console.fail(&wrong),
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(unnamed)
    }
}

fn has_no_input() -> bool {
    !io::stdin().is_terminal() && io::stdin().lock().fill_buf().is_ok_and(<[u8]>::is_empty)
}

/// Both names may hold dots, so the master decides where one ends.
fn split_name<'n>(master: &MasterConfig, name: &'n str) -> Result<(&'n str, &'n str), Error> {
    let cuts = || name.match_indices('.').map(|(at, _)| (&name[..at], &name[at + 1..]));
    let cut = cuts().find(|(section, item)| master.entry(section, item).is_some()).or_else(|| cuts().next());
    cut.ok_or_else(|| usage(format!("--set takes SECTION.ITEM=VALUE, and `{name}` has no dot")))
}

fn warn(console: &mut Console, warnings: &[Diagnostic]) {
    warnings.iter().for_each(|warning| console.tell(&format!("{}: {}", warning.severity(), warning.message())));
}

fn section_of<'m>(master: &'m MasterConfig, question: &Question) -> Option<&'m Section> {
    master.section(question.section_spelling()?)
}

/// What a name is wanted for, and the rule that it must follow.
fn wanted_name(master: &MasterConfig, question: &Question) -> (String, String) {
    let (what, pattern) = match question.entry() {
        Some(entry) => (format!("{} item", shown(entry.spelling())), entry.name_pattern()),
        None => (
            format!("{} section", shown(question.section_spelling().unwrap_or_default())),
            section_of(master, question).and_then(Section::name_pattern),
        ),
    };
    (what, pattern.map_or("fits the master".to_owned(), |pattern| format!("matches {}", shown(pattern))))
}

fn how_to_name(master: &MasterConfig, question: &Question) -> String {
    let (what, rule) = wanted_name(master, question);
    let entries = || {
        section_of(master, question)
            .into_iter()
            .flat_map(Section::entries)
            .filter(|entry| entry.name_pattern().is_none())
    };
    let target = match question.entry() {
        Some(_) => Some(format!("{}.NAME", question.section_spelling().unwrap_or_default())),
        None => entries()
            .find(|entry| entry.is_required())
            .or(entries().next())
            .map(|entry| format!("NAME.{}", entry.spelling())),
    };
    let remedy = target.map_or("answer the questions".to_owned(), |target| format!("add `--set {target}=VALUE`"));
    format!("help: no name can be made up for a {what}; {remedy}, with a NAME that {rule}")
}

fn prompt(master: &MasterConfig, question: &Question) -> String {
    if question.asks_for_name() {
        let (what, rule) = wanted_name(master, question);
        let home = question.entry().and(question.section_spelling()).map(|section| format!(" in [{section}]"));
        return format!("A name for a {what}{} ({rule})", home.unwrap_or_default());
    }
    let (Some(section), Some(item), Some(entry)) =
        (question.section_spelling(), question.item_spelling(), question.entry())
    else {
        return "Which of these sections".to_owned();
    };
    let options = (entry.options().len() > 0 && question.choices().is_empty() && !entry.is_secret())
        .then(|| format!("of {}", Vec::from_iter(entry.options()).join(" ")));
    let facts = [
        master.declaration(section, Some(item)).and_then(|declaration| declaration.shown_type()),
        options,
        entry.min().map(|min| format!("at least {min}")),
        entry.max().map(|max| format!("at most {max}")),
        question.default().map(|default| format!("default: {default}")),
    ];
    format!("[{section}] {item} ({})", facts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

fn ask_at_terminal(prompt: &str, question: &Question) -> Result<String, Error> {
    let choices = question.choice_spellings();
    let answer = if !choices.is_empty() {
        let default = choices
            .iter()
            .position(|choice| question.default().is_some_and(|default| default.eq_ignore_ascii_case(choice)));
        let menu = Select::new().with_prompt(prompt).items(choices.iter().map(|choice| escape_controls(choice)));
        menu.default(default.unwrap_or(0)).interact().map(|position| choices[position].to_owned())
    } else if !question.asks_for_name() && question.entry().is_some_and(|entry| entry.is_secret()) {
        Password::new().with_prompt(prompt).allow_empty_password(true).interact()
    } else {
        Input::new().with_prompt(prompt).allow_empty(true).interact_text()
    };
    answer.map_err(|cause| {
        let (cause, _) = (io::Error::from(cause), Term::stderr().show_cursor());
        // The handler of Ctrl-C is about to end the process, with the usual exit code.
        if cause.kind() == io::ErrorKind::Interrupted {
            std::thread::sleep(std::time::Duration::from_secs(1));
        }
        Error::io("nothing was written, because the answer could not be read", cause)
    })
}

fn ask_through_pipe(prompt: &str, question: &Question, console: &mut Console) -> Result<String, Error> {
    let choices = Some(question.choice_spellings().join(", ")).filter(|choices| !choices.is_empty());
    console.tell(format!("{prompt}: {}", choices.unwrap_or_default()).trim_end());
    let mut line = String::new();
    let length = io::stdin()
        .lock()
        .take(limits::LINE_BYTES as u64)
        .read_line(&mut line)
        .map_err(|cause| Error::io("cannot read an answer", cause))?;
    match length {
        0 => {
            Err(usage("the answers ended before the questions, so nothing was written; --defaults takes every default"))
        }
        limits::LINE_BYTES => Err(Error::new(
            ErrorKind::Limit,
            format!("an answer is longer than the limit of {} MiB", limits::LINE_BYTES >> 20),
        )),
        _ => Ok(line.trim_start_matches('\u{feff}').trim_end_matches(['\n', '\r']).to_owned()),
    }
}
