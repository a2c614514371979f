//! The names by which `enable`, `disable` and `fail-on` know messages.

use inicheck::wording::{did_you_mean, is_typo, listed, shown};
use inicheck::{Code, Context, Problem};

use super::plugins::{loads_extension, loads_foreign_plugin};
use crate::form::{Judgement, is_among, is_digits, may_read_siblings};
use crate::programs::python_shared::facts::Facts;
use crate::programs::python_shared::text::{doubted, parts, refused};

/// The symbols and ids of messages, and the names of checkers. Beside each stands its extension, or `-` if it is removed.
const MESSAGES: Facts = Facts(include_str!("messages.txt"));
const CATEGORIES: &str = "I C R W E F";
/// Who disables one of these has a file for several versions of pylint.
const ABOUT_UNKNOWN_NAMES: &str = "bad-option-value E0012 unknown-option-value W0012";
const ABOUT_REMOVED_NAMES: &str = "bad-option-value E0012 useless-option-value R0022";
/// Each search for a near name takes as long as the rest of a check.
const MOST_SEARCHES: usize = 8;

fn names(text: &str) -> impl Iterator<Item = &str> {
    parts(text, &[','])
}

/// The case counts only in a symbol.
fn origin(name: &str) -> Option<&'static str> {
    MESSAGES.get(name).or_else(|| {
        let is_own = name.to_ascii_lowercase().starts_with("rp") || is_among(&name.to_ascii_uppercase(), CATEGORIES);
        let as_id = || MESSAGES.get(&name.to_ascii_uppercase());
        let as_checker = || MESSAGES.get(&name.to_ascii_lowercase()).filter(|_| !name.contains('-') && name != "ALL");
        is_own.then_some("").or_else(as_id).or_else(as_checker)
    })
}

/// `enable` and `disable`.
pub(super) fn messages(text: &str, context: &Context<'_>) -> Judgement {
    let disabled = || may_read_siblings(context).then(|| context.sibling_text("disable")).flatten().unwrap_or_default();
    let disables = |wanted: &str| names(&disabled()).any(|name| is_among(name, wanted));
    if context.item() == "enable" && names(text).any(|name| name == "all") && disables("all") {
        return Err(refused("all", "is in `disable` too, and pylint refuses that").code(Code::Relation));
    }
    let (mut unknown, mut removed, mut of_extensions) = (Vec::new(), Vec::new(), Vec::new());
    for name in names(text) {
        match origin(name) {
            None => unknown.push(name),
            Some("") => {}
            Some("-") => removed.push(name),
            Some(extension) => of_extensions.push((name, extension)),
        }
    }
    if !unknown.is_empty() && !disables(ABOUT_UNKNOWN_NAMES) {
        no_unknown(&unknown, context)?;
    }
    if let Some(first) = removed.first().filter(|_| !disables(ABOUT_REMOVED_NAMES)) {
        let (names, noun) = (listed(removed.iter().copied(), "and"), if removed.len() == 1 { "" } else { "s" });
        let problem = Problem::warning(format!("pylint no longer has the message{noun} {names}"));
        return Err(problem.code(Code::Deprecated).about(*first));
    }
    of_extensions.sort_by_key(|(_, extension)| *extension);
    of_extensions.dedup_by_key(|(_, extension)| *extension);
    match of_extensions.into_iter().find(|(_, extension)| !loads_extension(extension, context)) {
        Some((name, extension)) if !disables(ABOUT_UNKNOWN_NAMES) && !disables(ABOUT_REMOVED_NAMES) => {
            let help = format!("remove it, or add `pylint.extensions.{extension}` to `load-plugins`");
            Err(doubted(name, "belongs to an extension that the file does not load").code(Code::Relation).help(help))
        }
        _ => Ok(()),
    }
}

/// `fail-on`, which takes neither checkers nor `all`, and in which all case counts.
pub(super) fn failures(text: &str, context: &Context<'_>) -> Judgement {
    let is_known = |name: &&str| is_among(name, CATEGORIES) || *name != "all" && MESSAGES.get(name).is_some();
    no_unknown(&Vec::from_iter(names(text).filter(|name| !is_known(name))), context)
}

/// A plugin adds messages, so beside one only a typo is reported.
fn no_unknown(unknown: &[&str], context: &Context<'_>) -> Judgement {
    let is_id = |name: &str| name.get(1..).is_some_and(is_digits);
    let is_misspelt = |name: &&&str| !is_id(name) && MESSAGES.keys().any(|known| is_typo(name, known));
    let wrong = match unknown.first() {
        Some(_) if loads_foreign_plugin(context) => unknown.iter().take(MOST_SEARCHES).find(is_misspelt),
        first => first,
    };
    let Some(name) = wrong else { return Ok(()) };
    let category = ["convention", "refactor", "warning", "error", "fatal"].contains(&&*name.to_lowercase());
    let help = match category {
        true => Some(format!("for the category, write {}", shown(&name[..1].to_uppercase()))),
        false if is_id(name) => None,
        false => did_you_mean(name, MESSAGES.keys().filter(|known| known != name)),
    };
    Err(doubted(name, "is not a message that pylint has").code(Code::InvalidOption).help_if(help))
}
