//! The values of setuptools.

use std::borrow::Cow;

use inicheck::wording::is_typo;
use inicheck::{Code, Context, Problem, Registry, Severity};

use crate::decoded::{by_lines, register_decoded};
use crate::form::{Judgement, expect, is_digits};
use crate::programs::python_shared::requirement::{is_marker, is_project_name, requirement};
use crate::programs::python_shared::text::{
    before_comment, dangling_list, doubted, is_dotted_name, no_brackets, no_comment, no_quotes, parts, refused,
    register_texts,
};
use crate::programs::python_shared::version::{is_version, specifiers, split_operator};

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "setuptools_requirements", "rawstring", without_comments);
    register_texts(
        registry,
        Some(without_comments),
        &[("setuptools_requirement_text", |text, _| interpolated(text, || requirements(text)))],
    );
    register_texts(
        registry,
        None,
        &[
            ("setuptools_any_text", |text, _| interpolated(text, || Ok(()))),
            ("setuptools_project_text", |text, _| interpolated(text, || project(text))),
            ("setuptools_version_text", |text, _| interpolated(text, || version(text))),
            ("setuptools_python_text", |text, _| interpolated(text, || python_versions(text))),
            ("setuptools_classifier_text", |text, _| interpolated(text, || classifiers(text))),
            ("setuptools_pair_text", |text, _| interpolated(text, || pairs(text))),
            ("setuptools_name_text", |text, context| interpolated(text, || names(text, context))),
            ("setuptools_package_text", |text, context| interpolated(text, || packages(text, context))),
            ("setuptools_entry_text", |text, context| interpolated(text, || entry_points(text, context))),
        ],
    );
}

/// A lone `%` in a comment still stops configparser, so such a comment is kept for the check to find.
fn without_comments(text: &str) -> Option<Cow<'_, str>> {
    Some(by_lines(text, |line| match line.split_once(" #") {
        Some((requirement, comment)) if !comment.replace("%%", "").contains('%') => requirement.trim_end().into(),
        _ => line.into(),
    }))
}

/// Checks each `%`, and then asks `judge`, unless the text takes in another item's.
fn interpolated(text: &str, judge: impl FnOnce() -> Judgement) -> Judgement {
    let (mut rest, mut is_literal) = (text, true);
    while let Some((_, after)) = rest.split_once('%') {
        let after_name = || after.strip_prefix('(')?.split_once(')').filter(|it| !it.0.is_empty())?.1.strip_prefix('s');
        is_literal &= after.starts_with('%');
        rest = after.strip_prefix('%').or_else(after_name).ok_or_else(|| {
            Problem::expected("written for setuptools with `%%` for each `%` that starts no `%(name)s`")
                .code(Code::Pattern)
        })?;
    }
    if is_literal { judge() } else { Ok(()) }
}

fn requirements(text: &str) -> Judgement {
    if text.starts_with("file:") {
        return Ok(());
    }
    let text = text.replace("\\\n", "");
    dangling_list(&text, ';').filter(|line| !line.starts_with('#')).try_for_each(|line| {
        if is_marker(line) {
            let help = "`;` splits a value of one line, so start this one on the next line";
            return Err(refused(line, "is read as a requirement of its own").help(help));
        }
        requirement(line)
    })
}

/// A build may replace a placeholder such as `@VERSION@` before setuptools runs.
fn is_placeholder(text: &str) -> bool {
    text.is_empty() || text.contains(['@', '$', '{', '<']) || text.starts_with("__")
}

fn project(text: &str) -> Judgement {
    expect(
        is_placeholder(text) || is_project_name(text),
        "a name of letters and digits, with `-`, `_` or `.` between them",
    )
    .map_err(|problem| problem.severity(Severity::Warning))
}

fn version(text: &str) -> Judgement {
    match text.trim().strip_prefix("attr:") {
        Some(name) => expect(is_dotted_name(name.trim()), "`attr:` and a name such as `shop.__version__`"),
        None => expect(
            is_placeholder(text) || text.starts_with("file:") || is_version(text.trim()),
            "a version such as 1.2.0, or `attr:` or `file:` and its location",
        ),
    }
}

fn python_versions(text: &str) -> Judgement {
    specifiers(text).map_err(|help| Problem::expected("version specifiers such as `>=3.10`").help(help))?;
    // pip compares with all three numbers of its Python.
    let is_minor = |version: &str| version.split_once('.').is_some_and(|(_, minor)| is_digits(minor));
    parts(text, &[',']).try_for_each(|specifier| match split_operator(specifier) {
        Some((operator @ ("==" | "<="), version)) if is_minor(version) => {
            let help = if operator == "==" { "add `.*`" } else { "write `<` and the next version" };
            Err(doubted(specifier, &format!("leaves out Python {version}.1 and later")).help(help))
        }
        _ => Ok(()),
    })
}

fn classifiers(text: &str) -> Judgement {
    if text.starts_with("file:") {
        return Ok(());
    }
    no_brackets(text)?;
    dangling_list(text, ',').try_for_each(|classifier| {
        if !classifier.contains(" :: ") || classifier.ends_with(',') {
            let help = "write one on each line, as in `Programming Language :: Python`, with no comma after it";
            return Err(doubted(classifier, "is not a classifier that PyPI accepts").help(help));
        }
        no_quotes(classifier)
    })
}

/// Elements such as `name = value`.
fn pairs(text: &str) -> Judgement {
    dangling_list(text, ',').try_for_each(|pair| match pair.split_once('=') {
        None => Err(refused(pair, "has no `=`").help("write `name = value`; for the root package, write `= src`")),
        Some((name, value)) => no_quotes(name.trim()).and_then(|()| no_quotes(value.trim())),
    })
}

/// Names, paths or patterns.
fn names(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    no_comment(text, context)?;
    dangling_list(text, ',').map(before_comment).try_for_each(|name| {
        if name.contains(',') || name.contains(" *") {
            return Err(doubted(name, "is read as one element").help("give each a line of its own, with no comma"));
        }
        no_quotes(name)
    })
}

fn packages(text: &str, context: &Context<'_>) -> Judgement {
    if matches!(text.trim(), "find:" | "find_namespace:") {
        return Ok(());
    }
    names(text, context)?;
    let is_wrong = |name: &&str| matches!(*name, "find" | "find_namespace") || name.contains([':', '(', '*', ' ']);
    dangling_list(text, ',').find(is_wrong).map_or(Ok(()), |name| {
        let help = "write `find:` alone, with its settings in [options.packages.find], or list the packages";
        Err(refused(name, "is read as the name of a package").help(help))
    })
}

/// The entry points of the group that the item names.
fn entry_points(text: &str, context: &Context<'_>) -> Judgement {
    const SCRIPTS: [&str; 2] = ["console_scripts", "gui_scripts"];
    let (group, mut names) = (context.item(), foldhash::HashSet::default());
    for line in dangling_list(text, ',').filter(|line| !line.starts_with('#')) {
        let form =
            || refused(line, "is not an entry point").help("below a group's name, write `name = module:function`");
        let (name, target) = line.split_once('=').ok_or_else(form)?;
        let target = target.split_once('[').filter(|_| target.ends_with(']')).map_or(target, |(target, _)| target);
        if !target.splitn(2, ':').map(str::trim).all(|it| is_dotted_name(it) && !it.contains('-')) {
            return Err(form());
        } else if SCRIPTS.contains(&group) && !target.contains(':') {
            return Err(refused(line, "names no function, so pip refuses it").help("write `name = module:function`"));
        } else if !names.insert(name.trim_end()) {
            return Err(refused(name.trim_end(), "is in this group twice"));
        }
    }
    let is_meant = |known: &&str| *known != group && is_typo(group, known);
    SCRIPTS.into_iter().find(is_meant).map_or(Ok(()), |meant| {
        Err(Problem::warning("this group installs no commands").help(format!("did you mean `{meant}`?")))
    })
}
