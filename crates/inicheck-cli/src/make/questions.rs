//! Puts the questions of an interview to the user.

use std::path::Path;

use inicheck::{Diagnostic, Error, ErrorKind, GLOBAL_SECTION, Interview, MasterConfig, Question, UserConfig};

use super::input::Source;
use super::prompts;
use crate::console::Console;

/// An endless pipe of wrong answers must not keep the command running.
const MOST_TRIES: usize = 1000;

pub(super) struct Questions<'a> {
    master: &'a MasterConfig,
    interview: Interview,
    /// It splits dotted names by the master alone.
    empty: UserConfig,
    console: &'a mut Console,
    /// Those that needed an answer and got none.
    unanswered: Vec<Question>,
}

impl<'a> Questions<'a> {
    pub fn new(
        master: &'a MasterConfig,
        output: &Path,
        asks_all: bool,
        console: &'a mut Console,
    ) -> Result<Self, Error> {
        let (interview, empty) = (Interview::new(master, output).ask_all(asks_all), master.load_str(output, "")?);
        Ok(Questions { master, interview, empty, console, unanswered: Vec::new() })
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let (section, item) = self.split(name)?;
        let warnings = self.interview.set(&section, &item, value)?;
        self.warn(&warnings);
        Ok(())
    }

    /// Returns the config, and the questions that needed an answer and got none.
    pub fn ask(mut self, source: Source, has_values: bool) -> Result<(UserConfig, Vec<Question>), Error> {
        // With `--set` and no answers at all, the rest is left at its defaults.
        let is_silent = has_values && self.interview.next_question()?.is_some() && source.is_at_end();
        let source = if is_silent { Source::Defaults } else { source };
        self.ask_open_questions(source)?;
        if source != Source::Defaults && self.interview.config()?.items().next().is_none() {
            self.ask_for_any_items(source)?;
        }
        Ok((self.interview.config()?, self.unanswered))
    }

    fn ask_open_questions(&mut self, source: Source) -> Result<(), Error> {
        while let Some(question) = self.interview.next_question()? {
            if source == Source::Defaults {
                self.skip(question);
                continue;
            }
            self.console.aside("\n");
            prompts::introduction(self.master, &question).for_each(|line| self.console.tell(line));
            let (prompt, mut tries) = (prompts::prompt(self.master, &question), 0..MOST_TRIES);
            loop {
                let answer = source.ask(&prompt, Some(&question), self.console)?;
                match self.interview.answer(&question, &answer) {
                    Ok(warnings) => break self.warn(&warnings),
                    Err(wrong) if wrong.kind() == ErrorKind::Invalid && tries.next().is_some() => {
                        self.console.fail(&wrong)
                    }
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(())
    }

    /// Many masters demand nothing, as that of my.cnf does. The user then chooses the items.
    fn ask_for_any_items(&mut self, source: Source) -> Result<(), Error> {
        self.console.tell("The master does not require any item, so choose the items that you want to set.");
        for _ in (0..MOST_TRIES).take_while(|_| !source.is_at_end()) {
            self.console.aside("\n");
            let name = source.ask("Item to set (SECTION.ITEM, or nothing to finish)", None, self.console)?;
            if name.trim().is_empty() {
                break;
            }
            // A value that is typed here by mistake may be a password, and must not appear in an error.
            let name = name.split('=').next().unwrap_or_default().trim();
            match self.split(name).and_then(|(section, item)| self.interview.add_question(&section, &item)) {
                Ok(()) => self.ask_open_questions(source)?,
                Err(wrong) => self.console.fail(&wrong),
            }
        }
        Ok(())
    }

    /// Of the alternatives that a rule accepts, only the first one is remembered.
    fn skip(&mut self, question: Question) {
        self.interview.skip(&question);
        let is_alternative =
            |last: &Question| last.is_optional() && last.reason().is_some() && last.reason() == question.reason();
        if question.default().is_none() && !self.unanswered.last().is_some_and(is_alternative) {
            self.unanswered.push(question);
        }
    }

    fn split(&self, name: &str) -> Result<(String, String), Error> {
        let (section, item) = self.empty.split_name(name)?;
        Ok((if section.is_empty() { GLOBAL_SECTION.to_owned() } else { section }, item))
    }

    fn warn(&mut self, warnings: &[Diagnostic]) {
        warnings
            .iter()
            .for_each(|warning| self.console.tell(&format!("{}: {}", warning.severity(), warning.message())));
    }
}
