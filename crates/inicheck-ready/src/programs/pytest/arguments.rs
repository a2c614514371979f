//! The values that pytest splits as a shell does.

use inicheck::host::{Word, shell_words};
use inicheck::wording::{did_you_mean, is_typo, listed, shown};
use inicheck::{Code, Context, Problem};

use crate::form::Judgement;
use crate::programs::python_shared::requirement::requirement;
use crate::programs::python_shared::text::{before_comment, doubted, no_brackets, no_comment, refused};

/// Each line has a long option of pytest or of a common plugin, and then its choices, or `removed` and a version.
const OPTIONS: &str = include_str!("options.txt");

/// `addopts`.
pub(super) fn options(text: &str, context: &Context<'_>) -> Judgement {
    with_words(text, context, |words| {
        if let [only] = words
            && only.written.starts_with(['"', '\''])
            && only.text.contains(" -")
        {
            return Err(Problem::warning("the quotes make one argument of all the options").help("remove them"));
        }
        let text_at = |position: usize| words.get(position).map(|word| &*word.text);
        for (position, word) in words.iter().enumerate() {
            let (name, value) = word.text.split_once('=').map_or((&*word.text, None), |(name, it)| (name, Some(it)));
            let is_operator = |offset: usize, operator: &str| text_at(position + offset) == Some(operator);
            if matches!(name, "-m" | "-k") && (is_operator(1, "not") || is_operator(2, "and") || is_operator(2, "or")) {
                let help = "put the expression in quotes, as in `-m \"not slow\"`";
                return Err(refused(name, "takes only the next word, and the rest is read as paths").help(help));
            } else if name.starts_with('-') && name.ends_with(',') {
                return Err(refused(name, "is read with its comma").help("put only white space between options"));
            } else if name.starts_with("--") {
                long_option(name, value.or(text_at(position + 1)))?;
            }
        }
        Ok(())
    })
}

fn long_option(name: &str, value: Option<&str>) -> Judgement {
    let rows = || OPTIONS.lines().filter(|line| line.starts_with("--"));
    let Some(rest) = rows().find_map(|row| row.strip_prefix(name).filter(|it| it.is_empty() || it.starts_with(' ')))
    else {
        // Other plugins add options, and some are close to these.
        let is_meant = |known: &&str| {
            *known == name.replace('_', "-") || is_typo(&name[2..], &known[2..]) && known.len().abs_diff(name.len()) < 2
        };
        let meant = rows().filter_map(|row| row.split(' ').next()).filter(|known| known.len() > 7).find(is_meant);
        return meant.map_or(Ok(()), |meant| {
            Err(doubted(name, "is not an option of pytest").help(format!("did you mean {}?", shown(meant))))
        });
    };
    match (&Vec::from_iter(rest.split_whitespace())[..], value) {
        (["removed", version], _) => {
            Err(doubted(name, &format!("is refused by pytest {version} and later")).code(Code::Deprecated))
        }
        (choices @ [_, ..], Some(value)) if !choices.iter().any(|choice| choice.eq_ignore_ascii_case(value)) => {
            let problem = refused(name, &format!("takes {}", listed(choices.iter().copied(), "or")));
            Err(problem.code(Code::InvalidOption).help_if(did_you_mean(value, choices.iter().copied())))
        }
        _ => Ok(()),
    }
}

/// Names, paths or patterns.
pub(super) fn names(text: &str, context: &Context<'_>) -> Judgement {
    with_words(text, context, |words| {
        words.iter().try_for_each(|Word { text, written }| {
            if text.contains(',') && !text.contains(['{', '[']) {
                Err(doubted(written, "is read with its comma").help("put only white space between the elements"))
            } else if written.contains('\\') && !text.contains(['\\', ' ']) {
                Err(doubted(written, "is read without its backslash").help("write a path with `/`"))
            } else if text.contains([':', ';']) && context.item() == "pythonpath" && !text.contains(":/") {
                Err(doubted(written, "is read as one folder").help("put white space between the folders"))
            } else {
                Ok(())
            }
        })
    })
}

/// `required_plugins`.
pub(super) fn plugins(text: &str, context: &Context<'_>) -> Judgement {
    with_words(text, context, |words| words.iter().try_for_each(|word| requirement(&word.text)))
}

/// Checks what holds for all of them, and gives `judge` the words outside comments.
fn with_words(text: &str, context: &Context<'_>, judge: impl Fn(&[Word<'_>]) -> Judgement) -> Judgement {
    no_brackets(text)?;
    let words = shell_words(text, false)
        .ok_or_else(|| Problem::error("a quote is never closed, or a backslash ends the value"))?;
    if words.iter().any(|word| word.written.contains("\\\n")) {
        let message = "a backslash does not continue a line here, and the line break becomes part of an argument";
        return Err(Problem::error(message).code(Code::Escape).help("remove the backslash"));
    } else if words.iter().any(|word| word.written.starts_with(['#', ';'])) {
        no_comment(text, context)?;
        let without_comments = Vec::from_iter(text.split('\n').map(before_comment)).join("\n");
        return judge(&shell_words(&without_comments, false).unwrap_or_default());
    } else if words.iter().any(|word| word.written == "=") {
        return Err(Problem::error("a lone `=` is read as an argument").help("write no space around it"));
    }
    judge(&words)
}
