//! The values of Alembic. It interpolates a value only when it reads it, and env.py may add names before that.

use std::borrow::Cow;

use inicheck::wording::did_you_mean;
use inicheck::{Code, Context, Problem, Registry};

use super::logging::{keys, references};
use crate::form::{Judgement, is_among};
use crate::programs::python_shared::code::python_code;
use crate::programs::python_shared::facts::Facts;
use crate::programs::python_shared::percent::{no_lone_percent, unless_interpolated};
use crate::programs::python_shared::scalars::{int, parse_bool, register_scalars};
use crate::programs::python_shared::text::{
    before_comment, doubted, no_quotes, parts, refused, register_secret, register_texts,
};
use crate::zones;

/// The `fields` of `file_template`.
const WORDS: Facts = Facts(include_str!("words.txt"));

pub(crate) fn register(registry: &mut Registry) {
    register_secret(registry, "alembic_secret_url", url);
    register_scalars(registry, Some(unless_interpolated), &[("alembic_int", int)]);
    register_texts(
        registry,
        None,
        &[
            ("alembic_text", |text, _| no_lone_percent(text)),
            ("alembic_path_text", |text, _| no_lone_percent(text).and_then(|()| no_quotes(text))),
            ("alembic_paths_text", paths),
            ("alembic_template_text", file_template),
            ("alembic_code_text", |text, _| no_lone_percent(text).and_then(|()| python_code(text))),
        ],
    );
    register_texts(
        registry,
        Some(unless_interpolated),
        &[
            ("alembic_word_text", |text, _| no_lone_percent(text)),
            ("alembic_flag_text", flag),
            ("alembic_zone_text", zone),
            ("alembic_hook_text", hooks),
            ("alembic_key_text", keys),
            ("alembic_reference_text", references),
        ],
    );
    register_texts(registry, Some(without_comment), &[("alembic_separator_text", |_, _| Ok(()))]);
}

/// Alembic's own samples had a comment after the separator. That does harm only where there is a list, which a rule finds.
fn without_comment(text: &str) -> Option<Cow<'_, str>> {
    unless_interpolated(before_comment(text))
}

fn flag(text: &str, _: &Context<'_>) -> Judgement {
    if text == "true" || text.is_empty() || parse_bool(text) == Some(false) {
        return Ok(());
    }
    Err(doubted(text, "is read as false").help("write `true`, in lower case"))
}

fn zone(text: &str, _: &Context<'_>) -> Judgement {
    match zones::find(text) {
        Some(zone) if zone == text || zone == text.to_uppercase() => Ok(()),
        Some(zone) => Err(doubted(text, "is found only where file names ignore case").help(format!("write `{zone}`"))),
        None if text.is_empty() => Err(Problem::error("an empty value is not a time zone").help("remove the line")),
        None => Err(refused(text, "is not a time zone").help_if(zones::suggestion(text))),
    }
}

/// `version_locations` and `prepend_sys_path`.
fn paths(text: &str, context: &Context<'_>) -> Judgement {
    no_lone_percent(text)?;
    no_quotes(text)?;
    let older = || context.sibling_text("version_path_separator").filter(|_| context.item() == "version_locations");
    let text = text.trim();
    let is_joined = match context.sibling_text("path_separator").or_else(older).as_deref() {
        Some(mark @ ("os" | ":" | ";")) => {
            let marks = if mark == "os" { ":;" } else { mark };
            let mut paths = text.split(|c| marks.contains(c)).map(str::trim);
            paths.any(|path| path.contains([',', '\n']) || path.contains(" %(") || path.contains(" ./"))
        }
        Some("newline") => text.contains(" %(") || text.contains(":%("),
        Some("space") | None => text.contains(":%(") && context.item() == "version_locations",
        Some(_) => false,
    };
    let problem = || Problem::warning("several paths are read as one").code(Code::Relation);
    if is_joined { Err(problem().help("separate them as `path_separator` says")) } else { Ok(()) }
}

/// configparser must leave each field to Alembic, so its `%` is doubled.
fn file_template(text: &str, _: &Context<'_>) -> Judgement {
    let known = WORDS.words("fields");
    fn field(rest: &str) -> Option<&str> {
        Some(rest.strip_prefix('(')?.split_once(')')?.0)
    }
    let mut single = text.split("%%").flat_map(|part| part.split('%').skip(1)).filter_map(field);
    if let Some(name) = single.find(|name| is_among(name, known)) {
        return Err(refused(name, "has one `%` before it, so it is looked up among the items")
            .help("write `%%` before each field"));
    }
    no_lone_percent(text)?;
    text.split("%%").skip(1).filter_map(field).find(|name| !is_among(name, known)).map_or(Ok(()), |name| {
        Err(refused(name, "is not a field").code(Code::InvalidOption).help_if(did_you_mean(name, known.split(' '))))
    })
}

/// env.py often replaces the URL, so a text that is none passes. No message quotes it, since it may hold a password.
fn url(text: &str, _: &Context<'_>) -> Judgement {
    no_lone_percent(text)?;
    let Some((scheme, rest)) = text.split_once("://") else { return Ok(()) };
    let authority = rest.split(['/', '?']).next().unwrap_or(rest);
    let (message, help) = match scheme.split('+').next().unwrap_or(scheme) {
        _ if scheme.starts_with(['"', '\'']) => ("the quotes are read as part of the URL", "remove them"),
        // A quoted part of the URL would be masked with it.
        "postgres" => ("SQLAlchemy 1.4 and later refuse this short name of PostgreSQL", "add ql to the URL's scheme"),
        "sqlite" if !authority.is_empty() && !authority.contains(['%', '$', '{', '@']) => {
            ("after two slashes, the file is read as a host", "write three slashes, or four for an absolute path")
        }
        _ if authority.split_once(':').is_some_and(|(_, login)| login.matches('@').count() > 1) => {
            ("the password ends at its first `@`", "write `%%40` for an `@` within it")
        }
        _ => return Ok(()),
    };
    Err(Problem::warning(message).help(help))
}

/// Each hook needs a type, and each of Alembic's own types needs one more item.
fn hooks(text: &str, context: &Context<'_>) -> Judgement {
    let mut names = parts(before_comment(text), &[',', ' ']).filter(|_| !context.is_template());
    names.try_for_each(|name| {
        let item = |ending: &str| context.sibling_text(&format!("{name}.{ending}"));
        let needed = match item("type").as_deref() {
            Some("console_scripts") => "entrypoint",
            Some("exec") => "executable",
            Some("module") => "module",
            _ => "type",
        };
        match item(needed) {
            Some(_) => Ok(()),
            None => {
                Err(refused(name, &format!("needs an item that has its name and `.{needed}`")).code(Code::MissingItem))
            }
        }
    })
}
