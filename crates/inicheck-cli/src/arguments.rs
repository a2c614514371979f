//! From the words of a command line to a command that can run.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgMatches, Parser, value_parser};
use clap_complete::Shell;
use inicheck::{Error, MasterBuilder};

use crate::console::{Console, Status};
use crate::{help, swallowed};

/// Adds what `-m NAME` stands for. The Python package has one of its own, which brings custom checkers along.
pub type ModuleLoader<'a> = &'a (dyn Fn(MasterBuilder, &str) -> Result<MasterBuilder, Error> + Sync);

/// What a command has besides its own arguments.
pub(crate) struct Call<'a> {
    /// `None` if the command line was read without clap.
    pub matches: Option<&'a ArgMatches>,
    pub words: &'a [OsString],
    pub modules: ModuleLoader<'a>,
    pub console: &'a mut Console,
}

impl Call<'_> {
    /// The values of a flag, each with a number that sorts it among those of other flags as the command line has them.
    pub fn in_order<T>(&self, flag: &str, values: impl IntoIterator<Item = T>) -> impl Iterator<Item = (usize, T)> {
        let positions = Vec::from_iter(self.matches.and_then(|matches| matches.indices_of(flag)).into_iter().flatten());
        positions.into_iter().chain(0..).zip(values)
    }
}

pub(crate) trait Command: Parser {
    /// Whether a `-c` with no value means `--change`, as it does in Python inicheck.
    const HAS_CHANGE: bool = false;
    /// Whether `-mf`, `-nd` and `-ch` are flags. They are not where any word may be a value.
    const HAS_OLD_FLAGS: bool = true;

    /// Reads the most common command lines just as clap does, which takes a tenth of the check of a small file.
    fn without_clap(_words: &[OsString]) -> Option<Self> {
        None
    }

    /// Refuses a common mistake with a better hint than clap has.
    fn check_words(_words: &[OsString]) -> Result<(), Error> {
        Ok(())
    }

    fn run(self, call: Call<'_>) -> Result<Status, Error>;
}

/// The arguments of a command, with those that all commands have.
pub(crate) fn definition<C: Command>() -> clap::Command {
    let completions =
        Arg::new("completions").long("completions").value_name("SHELL").value_parser(value_parser!(Shell));
    let completions = completions.exclusive(true).help("Print the completion script for a shell").help_heading(None);
    C::command().version(env!("CARGO_PKG_VERSION")).arg(completions)
}

pub(crate) fn run<C: Command>(
    words: Vec<OsString>,
    modules: ModuleLoader<'_>,
    console: &mut Console,
) -> Result<Status, Error> {
    let words = if C::HAS_OLD_FLAGS { translate(words, C::HAS_CHANGE) } else { words };
    C::check_words(&words)?;
    if let Some(arguments) = C::without_clap(&words) {
        return arguments.run(Call { matches: None, words: &words, modules, console });
    }
    let mut command = definition::<C>();
    let name = command.get_name().to_owned();
    let words: Vec<_> = [OsString::from(&name)].into_iter().chain(words).collect();
    let parsed =
        command.try_get_matches_from_mut(&words).and_then(|matches| match matches.get_one::<Shell>("completions") {
            Some(_) => Ok((None, matches)),
            None => Ok((Some(C::from_arg_matches(&matches)?), matches)),
        });
    match parsed {
        Ok((Some(arguments), matches)) => {
            swallowed::check(&command, &matches)?;
            let status = arguments.run(Call { matches: Some(&matches), words: &words[1..], modules, console });
            // The process ends next.
            std::mem::forget((command, matches));
            status
        }
        Ok((None, matches)) => {
            let mut script = Vec::new();
            matches
                .get_one::<Shell>("completions")
                .into_iter()
                .for_each(|shell| clap_complete::generate(*shell, &mut command, &name, &mut script));
            console.print_exactly(&String::from_utf8_lossy(&script));
            Ok(Status::Clean)
        }
        Err(mut message) => {
            suggest_flag(&mut message, &command);
            // What is missing may have been taken by the flag before it.
            if message.kind() == ErrorKind::MissingRequiredArgument
                && let Ok(matches) = C::command().ignore_errors(true).try_get_matches_from(&words)
            {
                swallowed::check(&command, &matches)?;
            }
            match message.kind() {
                ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
                    help::print(&message, &name, console)
                }
                _ => drop(message.print()),
            }
            Ok(if message.use_stderr() { Status::CouldNotRun } else { Status::Clean })
        }
    }
}

/// Suggests the flag that does what other tools mean by a flag. To clap, `--output-format` is nearest to `--output`,
/// which would write a file that is named `json`.
fn suggest_flag(message: &mut clap::Error, command: &clap::Command) {
    let unknown = message.get(ContextKind::InvalidArg).filter(|_| message.kind() == ErrorKind::UnknownArgument);
    let unknown = unknown.map(ContextValue::to_string).unwrap_or_default();
    let meant = match unknown.as_str() {
        "--check" | "--dry-run" | "--dryrun" | "--dry_run" | "--preview" => "diff",
        flag if flag.contains("format") || flag.contains("fmt") => "format",
        _ => return,
    };
    for misleading in [ContextKind::SuggestedArg, ContextKind::Suggested, ContextKind::Usage] {
        message.remove(misleading);
    }
    let mut commands = [command].into_iter().chain(command.get_subcommands());
    if unknown == "--check" && command.get_name() == "inicheck" {
        let tip = "inicheck checks by default, so leave this flag out; to preview fixes, use '--fix --diff'";
        message.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    } else if commands.any(|command| command.get_arguments().any(|flag| flag.get_long() == Some(meant))) {
        message.insert(ContextKind::SuggestedArg, ContextValue::String(format!("--{meant}")));
    }
}

/// Splits `NAME=VALUE`, for clap.
pub(crate) fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .filter(|(name, _)| !name.trim().is_empty())
        .ok_or("it needs a name and an `=`, as in NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

/// Python inicheck has flags of one dash and two letters, which clap cannot declare.
fn translate(mut words: Vec<OsString>, has_change: bool) -> Vec<OsString> {
    const OLD_FLAGS: [(&str, &str); 3] = [("-mf", "--master"), ("-nd", "--non-defaults"), ("-ch", "--chlog")];
    let flags_end = words.iter().position(|word| word == "--").unwrap_or(words.len());
    for position in 0..flags_end {
        let lacks_value =
            words.get(position + 1).is_none_or(|next| next != "-" && next.as_encoded_bytes().starts_with(b"-"));
        let Some(word) = words[position].to_str() else { continue };
        let (flag, value) = word.split_at(word.find('=').unwrap_or(word.len()));
        if let Some((_, long)) = OLD_FLAGS.iter().find(|(old, _)| *old == flag) {
            words[position] = [long, value].concat().into();
        } else if word == "-c" && lacks_value && has_change {
            words[position] = "--change".into();
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_flags_keep_their_meaning() {
        let translated = |line: &str| translate(line.split(' ').map(Into::into).collect(), true).join(" ".as_ref());
        assert_eq!(translated("-mf=a -nd -ch b -c -w"), "--master=a --non-defaults --chlog b --change -w");
        assert_eq!(translated("-c a -c"), "-c a --change");
        assert_eq!(translated("-c a -- -nd"), "-c a -- -nd");
    }
}
