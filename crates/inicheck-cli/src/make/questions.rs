//! Puts the questions of an interview to the user.

use std::collections::HashSet;
use std::path::Path;

use inicheck::wording::{shown, without_logins};
use inicheck::{
    Diagnostic, Error, ErrorKind, GLOBAL_SECTION, Identifier, Interview, MasterConfig, Question, UserConfig,
};

use super::input::Source;
use super::prompts;
use crate::console::Console;
use crate::found;
use crate::usage::usage;

/// An endless pipe of wrong answers must not keep the command running.
const MOST_TRIES: usize = 1000;

pub(super) struct Questions<'a> {
    master: &'a MasterConfig,
    interview: Interview,
    /// It splits dotted names by the master alone.
    empty: UserConfig,
    console: &'a mut Console,
    /// The sections and items of `--set`.
    assigned: HashSet<(Identifier, Identifier)>,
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
        Ok(Questions { master, interview, empty, console, assigned: HashSet::new(), unanswered: Vec::new() })
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let (section, item) = self.split(name)?;
        let warnings = self.interview.set(&section, &item, value)?;
        let naming = self.master.name_rules();
        let is_new = self.assigned.insert((naming.section(&section), naming.item(&item)));
        if !is_new && self.master.entry(&section, &item).is_some_and(|entry| !entry.repeats()) {
            let mut message = format!("{} is set twice, but it has only one value", shown(&item));
            if self.master.repeats_section(&section) {
                message += &format!("; {}", only_one(&section));
            }
            if found::is_ready(self.master) {
                return Err(usage(message));
            }
            self.console.tell(&format!("warning: {message}; the last value is used"));
        }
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
        // The state before the first of a rule's alternatives, with the message of that rule.
        let (mut start, mut rounds) = (None::<(Interview, Option<String>)>, 0..MOST_TRIES);
        while let Some(question) = self.interview.next_question()? {
            if source == Source::Defaults {
                self.skip(question);
                continue;
            }
            start.take_if(|(_, reason)| reason.as_deref() != question.reason());
            if start.is_none() && self.has_alternative(&question)? {
                start = Some((self.interview.clone(), question.reason().map(str::to_owned)));
            }
            self.console.aside("\n");
            prompts::introduction(self.master, &question).for_each(|line| self.console.tell(line));
            let prompt = prompts::prompt(self.master, &question, start.is_some());
            let mut tries = 0..MOST_TRIES;
            loop {
                let answer = source.ask(&prompt, Some(&question), self.console)?;
                let is_last_skipped = answer.trim().is_empty() && !question.is_optional();
                if let Some((first, _)) = start.take_if(|_| is_last_skipped && rounds.next().is_some()) {
                    self.console.tell("error: one of these items needs a value, so the questions return to the first");
                    break self.interview = first;
                }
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

    /// Whether the rule that demands an item asks for another item if this one is skipped.
    fn has_alternative(&self, question: &Question) -> Result<bool, Error> {
        if !question.is_optional() || question.reason().is_none() {
            return Ok(false);
        }
        let mut trial = self.interview.clone();
        trial.skip(question);
        Ok(trial.next_question()?.is_some_and(|next| next.reason() == question.reason()))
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
        if let [section, number, _] = Vec::from_iter(name.splitn(3, '.'))[..]
            && let Ok(number) = number.parse::<usize>()
            && self.master.repeats_section(section)
        {
            let plain = name.replacen(&format!(".{number}."), ".", 1);
            return Err(usage(format!("{}; here, write {} without a number", only_one(section), shown(&plain))));
        }
        let (section, item) = self.empty.split_name(name).map_err(|cause| match name.matches('.').count() {
            0 | 1 => cause,
            _ => usage(format!(
                "inimake cannot tell which part of {} is the section; check the name, or set the item later with iniedit",
                shown(&without_logins(name))
            )),
        })?;
        Ok((if section.is_empty() { GLOBAL_SECTION.to_owned() } else { section }, item))
    }

    fn warn(&mut self, warnings: &[Diagnostic]) {
        warnings
            .iter()
            .for_each(|warning| self.console.tell(&format!("{}: {}", warning.severity(), warning.message())));
    }
}

fn only_one(section: &str) -> String {
    format!("inimake makes only one [{section}] section, and `iniedit set` can add more")
}
