//! The plugins that a file loads. They add items and messages.

use inicheck::wording::{did_you_mean, is_typo};
use inicheck::{Code, Context, Problem};

use crate::form::{Judgement, is_among, may_read_siblings, unknown_word};
use crate::programs::python_shared::facts::Facts;
use crate::programs::python_shared::text::{doubted, parts, refused};

/// The `items`, `extensions`, `formats` and `fields` of pylint.
pub(super) const WORDS: Facts = Facts(include_str!("words.txt"));
/// The items that only an extension has, each with its name.
const EXTENSION_ITEMS: Facts = Facts(include_str!("extension_items.txt"));
const OWN_PACKAGE: &str = "pylint.extensions.";

/// Whether the file may load a plugin for which this holds.
fn loads(context: &Context<'_>, is_meant: impl Fn(&str) -> bool) -> bool {
    // A real file has a section for each checker at most.
    const MOST_SECTIONS: usize = 64;
    let mut lists = context.section_names().take(MOST_SECTIONS).filter_map(|it| context.text_in(it, "load-plugins"));
    context.is_template()
        || !may_read_siblings(context)
        || lists.any(|list| list.split([',', '\n']).map(str::trim).any(|name| !name.is_empty() && is_meant(name)))
}

pub(super) fn loads_foreign_plugin(context: &Context<'_>) -> bool {
    loads(context, |name| !name.starts_with(OWN_PACKAGE))
}

pub(super) fn loads_extension(extension: &str, context: &Context<'_>) -> bool {
    loads(context, |name| name.strip_prefix(OWN_PACKAGE) == Some(extension))
}

/// Finds an item of an extension that is not loaded.
pub(super) fn is_read(context: &Context<'_>) -> Judgement {
    match EXTENSION_ITEMS.get(context.item()).filter(|extension| !loads_extension(extension, context)) {
        Some(extension) => Err(Problem::warning("it belongs to an extension that the file does not load")
            .code(Code::Relation)
            .help(format!("remove it, or add `{OWN_PACKAGE}{extension}` to `load-plugins`"))),
        None => Ok(()),
    }
}

/// One name of `load-plugins`.
pub(super) fn plugin(name: &str) -> Judgement {
    let known = WORDS.words("extensions");
    match name.strip_prefix(OWN_PACKAGE) {
        Some(extension) if !is_among(extension, known) => Err(refused(name, "is not an extension that pylint has")
            .code(Code::InvalidOption)
            .help(did_you_mean(extension, known.split(' ')).unwrap_or_else(|| "remove it".to_owned()))),
        None if name.starts_with("pylint-") => Err(doubted(name, "is the name of a package to install")
            .help("write the name of its module, with `_` in place of `-`")),
        _ => Ok(()),
    }
}

/// An item that pylint lacks. A typo has a finding of its own, with a fix.
pub(super) fn plugin_item(_: &str, context: &Context<'_>) -> Judgement {
    let (name, known) = (context.item(), || WORDS.words("items").split(' '));
    if loads_foreign_plugin(context) || known().any(|known| is_typo(name, known)) {
        return Ok(());
    }
    let problem = Problem::warning("pylint has no such item, and the file loads no plugin that could add it");
    let help = did_you_mean(&name.replace('_', "-"), known()).unwrap_or_else(|| "remove it".to_owned());
    Err(problem.code(Code::UnknownItem).help(help))
}

/// `output-format`: reporters with commas between them, each with an optional file after a colon.
pub(super) fn reporters(text: &str, context: &Context<'_>) -> Judgement {
    let known = WORDS.words("formats");
    let is_unknown = |name: &&str| !name.contains('.') && !is_among(&name.to_lowercase(), known);
    let names = parts(text, &[',']).filter_map(|part| part.split(':').next());
    match names.chain(text.is_empty().then_some("")).find(is_unknown) {
        Some(name) if !loads_foreign_plugin(context) => {
            Err(unknown_word(name, known, "a format such as `text`, `colorized` or `json2`, or a reporter's class"))
        }
        _ => Ok(()),
    }
}
