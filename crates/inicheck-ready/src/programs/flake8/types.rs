//! The values of flake8.

use inicheck::{Code, Context, Problem, Registry};

use crate::form::Judgement;
use crate::programs::python_shared::text::{
    before_comment, doubted, lines, no_brackets, no_comment, no_quotes, parts, refused, register_texts,
};

const SEPARATORS: &[char] = &[',', ' ', '\t', '\n'];

pub(crate) fn register(registry: &mut Registry) {
    register_texts(
        registry,
        None,
        &[
            ("flake8_ignored_text", ignored),
            ("flake8_selected_text", selected),
            ("flake8_pattern_text", patterns),
            ("flake8_mapping_text", per_file_ignores),
        ],
    );
}

/// How many capitals and digits a code has, if it is one.
fn code_lengths(word: &str) -> Option<(usize, usize)> {
    let digits = word.trim_start_matches(|c: char| c.is_ascii_uppercase());
    (digits.len() < word.len() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| (word.len() - digits.len(), digits.len()))
}

/// One element of a list, in which white space parts codes too.
fn ignored(text: &str, _: &Context<'_>) -> Judgement {
    if parts(text, SEPARATORS).all(|word| matches!(code_lengths(word), Some((..=3, ..=3)))) {
        return Ok(());
    }
    Err(Problem::expected("a code such as E501; flake8 6 and later refuse anything else, even a comment")
        .code(Code::Pattern))
}

/// The words of a list outside its comments.
fn words(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(before_comment).flat_map(|line| parts(line, SEPARATORS))
}

fn selected(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    no_comment(text, context)?;
    words(text).find(|word| code_lengths(word).is_none()).map_or(Ok(()), |word| {
        Err(doubted(word, "is not the start of any code").help("write codes such as `E501` or `W`, in capitals"))
    })
}

fn patterns(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    words(text).try_for_each(no_quotes)?;
    no_comment(text, context)
}

/// Files, a colon and codes, again and again. A word that looks like no code starts the next files.
fn per_file_ignores(text: &str, context: &Context<'_>) -> Judgement {
    const FORM: &str = "write each line as `pattern: E501,F401`, and a comment on a line of its own";
    let (mut has_colon, mut waiting) = (false, None);
    for piece in text.split_inclusive(|c| c == ':' || SEPARATORS.contains(&c)) {
        let (word, ends_files) = (piece.trim_end_matches(SEPARATORS).trim_end_matches(':'), piece.ends_with(':'));
        if code_lengths(word).is_some() && !ends_files {
            has_colon.then_some(()).ok_or_else(|| refused(word, "does not follow a pattern and a colon").help(FORM))?;
        } else if !word.is_empty() {
            (has_colon, waiting) = (false, waiting.or(Some(word)));
        }
        if ends_files {
            (!has_colon).then_some(()).ok_or_else(|| Problem::error("a colon has no pattern before it").help(FORM))?;
            (has_colon, waiting) = (true, None);
        }
    }
    match waiting {
        Some(word) => Err(refused(word, "is read as a pattern, and no colon follows it").help(FORM)),
        None => no_comment(text, context).and_then(|()| words(text).try_for_each(no_quotes)),
    }
}
