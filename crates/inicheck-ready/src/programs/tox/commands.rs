//! The commands of tox, which no shell runs.

use inicheck::host::shell_words;
use inicheck::{Context, Problem};

use super::conditions::{Line, contents};
use crate::form::{Judgement, is_among};
use crate::programs::python_shared::text::{doubted, is_identifier};

const OPERATORS: &str = "| || && > >> < 2> 2>&1 &>";
/// These give their arguments to a shell.
const SHELLS: &str = "cmd cmd.exe powershell pwsh ssh";

pub(super) fn commands(text: &str, _: &Context<'_>) -> Judgement {
    let lines = contents(text);
    let is_block = |pair: &[Line]| pair[0].text.is_empty() && !pair[1].is_conditional;
    if lines.windows(2).any(is_block) {
        let message = "a condition with nothing after it does not apply to the lines below";
        return Err(Problem::warning(message).help("repeat the condition on each line"));
    }
    lines.iter().try_for_each(|line| command(line.text.trim_start_matches(['-', '!', ' '])))
}

fn command(text: &str) -> Judgement {
    let words = shell_words(text, false).unwrap_or_default();
    let Some(program) = words.first().map(|word| word.written) else { return Ok(()) };
    let operator = words.iter().find(|word| is_among(word.written, OPERATORS));
    let (part, help) = match (program, program.split_once('='), operator) {
        ("cd", ..) => (program, "set `change_dir`"),
        ("export" | "source", ..) => (program, "set variables in `set_env`"),
        (_, Some((name, _)), _) if is_identifier(name) => (&program[..=name.len()], "set variables in `set_env`"),
        (_, _, Some(operator)) if !is_among(program, SHELLS) => {
            (operator.written, "give each command a line of its own, or run `bash -c '...'`")
        }
        _ => return Ok(()),
    };
    Err(doubted(part, "needs a shell, and tox runs a command without one").help(help))
}
