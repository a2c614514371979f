//! Reads one answer, at a terminal or through a pipe.

use std::io::{self, BufRead, IsTerminal, Read};

use dialoguer::console::Term;
use dialoguer::{Input, Password, Select};
use inicheck::wording::escape_controls;
use inicheck::{Error, ErrorKind, Question, limits};

use crate::console::{Console, Status};
use crate::usage::usage;

/// The last choice in the menu of an optional item.
const SKIP: &str = "(skip this item)";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Terminal,
    Pipe,
    /// Nothing is asked.
    Defaults,
}

impl Source {
    pub fn new(takes_defaults: bool) -> Self {
        if takes_defaults {
            return Source::Defaults;
        } else if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            return Source::Pipe;
        }
        // A menu hides the cursor.
        let _ = ctrlc::set_handler(|| {
            let _pause = inicheck::file::pause_writes();
            let _ = Term::stderr().show_cursor().and_then(|()| Term::stderr().write_line("\nnothing was written"));
            std::process::exit(Status::Interrupted as i32);
        });
        Source::Terminal
    }

    pub fn is_at_end(self) -> bool {
        self == Source::Pipe && !io::stdin().is_terminal() && io::stdin().lock().fill_buf().is_ok_and(<[u8]>::is_empty)
    }

    /// With no question, the answer is any text.
    pub fn ask(self, prompt: &str, question: Option<&Question>, console: &mut Console) -> Result<String, Error> {
        let choices = question.map(Question::choice_spellings).unwrap_or_default();
        match self {
            Source::Terminal => ask_at_terminal(prompt, question, choices),
            _ => ask_through_pipe(prompt, &choices, console),
        }
    }
}

fn ask_at_terminal(prompt: &str, question: Option<&Question>, choices: Vec<&str>) -> Result<String, Error> {
    let is_secret =
        |question: &Question| !question.asks_for_name() && question.entry().is_some_and(|it| it.is_secret());
    let answer = if let Some(question) = question.filter(|_| !choices.is_empty()) {
        let default = choices
            .iter()
            .position(|choice| question.default().is_some_and(|default| default.eq_ignore_ascii_case(choice)));
        // Enter must not choose a value that nobody has asked for.
        let can_skip = question.is_optional() || question.reason().is_some() && default.is_none();
        let labels = choices.iter().copied().chain(can_skip.then_some(SKIP)).map(escape_controls);
        let first = default.unwrap_or(if can_skip { choices.len() } else { 0 });
        let menu = Select::new().with_prompt(prompt).items(labels).default(first);
        menu.interact().map(|position| choices.get(position).copied().unwrap_or_default().to_owned())
    } else if question.is_some_and(is_secret) {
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

fn ask_through_pipe(prompt: &str, choices: &[&str], console: &mut Console) -> Result<String, Error> {
    console.tell(format!("{prompt}: {}", choices.join(", ")).trim_end());
    let mut line = String::new();
    let length = io::stdin()
        .lock()
        .take(limits::LINE_BYTES as u64)
        .read_line(&mut line)
        .map_err(|cause| Error::io("cannot read an answer", cause))?;
    match length {
        0 => Err(usage(
            "the input ended before all questions were answered, so nothing was written; to ask no questions, add --defaults",
        )),
        limits::LINE_BYTES => Err(Error::new(
            ErrorKind::Limit,
            format!("an answer is longer than the limit of {} MiB", limits::LINE_BYTES >> 20),
        )),
        _ => Ok(line.trim_start_matches('\u{feff}').trim_end_matches(['\n', '\r']).to_owned()),
    }
}
