//! The values of PlatformIO. Flags often hold passwords, so no message quotes one.

use std::borrow::Cow;

use inicheck::host::shell_words;
use inicheck::{Context, Problem, Registry, Value};

use super::references::{WORDS, bases, elements, environments, references, resolved};
use crate::form::{Judgement, is_among, unknown_word};
use crate::programs::python_shared::scalars::{Cast, bool, int, register_scalars};
use crate::programs::python_shared::text::{
    doubted, no_brackets, no_indented_item, no_quotes, register_secret, register_texts,
};

pub(crate) fn register(registry: &mut Registry) {
    register_scalars(
        registry,
        None,
        &[
            ("platformio_int", |text, context| scalar(text, context, int)),
            ("platformio_truth", |text, context| scalar(text, context, bool)),
        ],
    );
    register_secret(registry, "platformio_secret_text", value);
    register_texts(registry, Some(unless_referring), &[("platformio_choice_text", |_, _| Ok(()))]);
    register_texts(
        registry,
        None,
        &[
            ("platformio_any_text", own_item),
            ("platformio_text", value),
            ("platformio_word_text", |text, context| value(text, context).and_then(|()| no_quotes(text))),
            ("platformio_flag_text", flags),
            ("platformio_package_text", packages),
            ("platformio_name_text", names),
            ("platformio_choices_text", choices),
            ("platformio_base_text", |text, context| names(text, context).and_then(|()| bases(text, context))),
            ("platformio_environment_text", |text, context| {
                names(text, context).and_then(|()| environments(text, context))
            }),
        ],
    );
}

fn unless_referring(text: &str) -> Option<Cow<'_, str>> {
    references(text).next().is_none().then_some(text.into())
}

fn scalar(text: &str, context: &Context<'_>, cast: Cast) -> Result<Value, Problem> {
    if text.contains("${") { resolved(text, context).map(|()| text.into()) } else { cast(text, context) }
}

/// An item of a section that the project has for itself, and that an environment may extend.
fn own_item(text: &str, context: &Context<'_>) -> Judgement {
    resolved(text, context)?;
    if context.item() == "extends" { bases(text, context) } else { Ok(()) }
}

fn value(text: &str, context: &Context<'_>) -> Judgement {
    let is_item = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_lowercase())
            && (is_among(name, WORDS.words("env"))
                || is_among(name, WORDS.words("platformio"))
                || name.starts_with("board_build."))
    };
    no_indented_item(text, is_item)?;
    resolved(text, context)
}

/// SCons splits each line as a shell does. One that starts with `!` is a command.
fn flags(text: &str, context: &Context<'_>) -> Judgement {
    value(text, context)?;
    let is_open =
        |line: &&str| line.contains(['"', '\'', '\\']) && !line.starts_with('!') && shell_words(line, false).is_none();
    match text.split('\n').find(is_open) {
        Some(line) if line.ends_with('\\') => {
            Err(Problem::warning("a backslash does not continue a line here").help("remove it").about(line))
        }
        Some(line) => Err(Problem::warning("a quote is never closed")
            .help("after a space, `;` and `#` start a comment even within quotes")
            .about(line)),
        None => Ok(()),
    }
}

/// `lib_deps` and `platform_packages`, in which a range of versions may have a comma.
fn packages(text: &str, context: &Context<'_>) -> Judgement {
    value(text, context)?;
    no_brackets(text)?;
    match elements(text).find(|package| package.ends_with(',')) {
        Some(package) => Err(Problem::warning("a comma at the end of a line is read as part of the package")
            .help("remove it")
            .about(package)),
        None => Ok(()),
    }
}

fn names(text: &str, context: &Context<'_>) -> Judgement {
    value(text, context)?;
    no_brackets(text)?;
    elements(text).try_for_each(|name| match name.contains(',') {
        true => Err(doubted(name, "is read as one name")
            .help("put a comma and a space between two names, or a line break alone")),
        false => no_quotes(name),
    })
}

fn choices(text: &str, context: &Context<'_>) -> Judgement {
    value(text, context)?;
    let known = WORDS.words(context.item());
    elements(text).find(|word| !word.contains("${") && !is_among(word, known)).map_or(Ok(()), |word| {
        let problem = unknown_word(word, known, "words that PlatformIO knows, with a comma and a space between them");
        Err(problem.about(word).help(format!("it has {}", known.replace(' ', ", "))))
    })
}
