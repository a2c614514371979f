//! Checks a project file against its own master, and reads it.

use std::path::Path;
use std::sync::LazyLock;

use inicheck::file::{CONFIG_ENDINGS, absolute, fold_dots};
use inicheck::wording::{counted, is_typo, shown};
use inicheck::{
    Code, Diagnostic, Dialect, Document, Error, ErrorKind, MasterConfig, Report, Severity, Span, UserConfig, Value,
};

use super::model::{Project, Rule};
use crate::globs::{self, Globs};
use crate::masters::{Source, copy_of};

const SETTINGS: &str = "inicheck";

/// The master of project files.
pub(crate) fn master() -> Result<MasterConfig, Error> {
    static MASTER: LazyLock<Result<MasterConfig, Error>> = LazyLock::new(|| {
        let codes = Vec::from_iter(Code::ALL.iter().map(|code| code.as_str())).join(" ");
        let dialects = Vec::from_iter(Dialect::ALL.iter().map(|dialect| dialect.as_str())).join(" ");
        let types = format!("[@types]\ncode: options = [{codes}]\ndialect: options = [{dialects}]\n");
        MasterConfig::builder().text("@project", [include_str!("master.ini"), &types].concat()).build()
    });
    MASTER.as_ref().cloned().map_err(copy_of)
}

/// Globs and the baseline start at `folder`, and the paths of masters at `own_folder`.
pub(super) fn project(name: &str, bytes: &[u8], folder: &Path, own_folder: &Path) -> Result<Project, Error> {
    let master = master()?;
    let config = master.load_document(Document::from_reader(name, bytes, master.read_options())?)?;
    let report = config.report().clone().merged(glob_mistakes(&config, folder));
    // What is only doubtful would as well have the wrong files checked.
    let is_doubtful = |note: &&Diagnostic| matches!(note.code(), Code::QuotedList | Code::UnknownItem);
    let doubtful_notes = report.notes().filter(is_doubtful).count();
    let mistakes = report.count(Severity::Error) + report.count(Severity::Warning) + doubtful_notes;
    if mistakes > 0 {
        let message = format!("the project file {name} has {}", counted(mistakes, "mistake"));
        return Err(Error::new(ErrorKind::Master, message).with_report(report));
    }
    let globs = || config.sections().filter(|name| *name != SETTINGS);
    let rules: Vec<_> = globs().map(|glob| rule(&config, glob, own_folder)).collect::<Result<_, _>>()?;
    Ok(Project {
        folder: folder.to_owned(),
        exclude: exclusions(&config).map_err(unusable)?,
        ignore: codes(&config, SETTINGS),
        strict: config.value(SETTINGS, "strict") == Some(&Value::Bool(true)),
        targets: texts(&config, SETTINGS, "target").map(str::parse).collect::<Result<_, _>>()?,
        placeholders: config.get(SETTINGS, "placeholders")?,
        baseline: texts(&config, SETTINGS, "baseline").next().map(|path| fold_dots(folder, Path::new(path))),
        masters: rules.iter().flat_map(|rule| rule.masters.iter().flatten()).cloned().collect(),
        changelogs: rules.iter().flat_map(|rule| rule.changelogs.iter().flatten()).cloned().collect(),
        globs: Globs::new(globs()).map_err(unusable)?,
        rules,
    })
}

/// What the master cannot say: the mistakes of globs.
pub(crate) fn header_mistakes(config: &UserConfig) -> Report {
    glob_mistakes(config, &absolute(Path::new(config.document().name()).parent().unwrap_or(Path::new(""))))
}

fn glob_mistakes(config: &UserConfig, folder: &Path) -> Report {
    let file = config.document();
    let mistake = |message, range: std::ops::Range<usize>| {
        Diagnostic::error(Code::Pattern, message).at(Span::new(range.start, range.end))
    };
    let headers = file
        .sections()
        .filter_map(|section| Some(mistake(header_mistake(section.name(), folder)?, section.name_span()?)));
    let exclude = exclusions(config).err().zip(file.item(SETTINGS, "exclude"));
    Report::new(
        file.name(),
        file.text(),
        headers.chain(exclude.map(|(message, item)| mistake(message, item.value_span()))),
    )
}

fn header_mistake(name: &str, folder: &Path) -> Option<String> {
    if name == SETTINGS {
        None
    } else if !name.contains(['*', '.', '/']) && (name.eq_ignore_ascii_case(SETTINGS) || is_typo(name, SETTINGS)) {
        Some(format!("{} is read as a glob; did you mean `{SETTINGS}`?", shown(name)))
    } else if name.ends_with('/') || name.starts_with('!') {
        Some(format!("{} matches no file; write a glob such as `configs/**/*.ini`", shown(name)))
    } else if let Some(advice) = mistake_in(name, folder) {
        Some(format!("{} {advice}", shown(name)))
    } else {
        globs::checked(name).err()
    }
}

/// Why a sound glob can hardly be meant. It would match nothing, and so turn checks off in silence.
fn mistake_in(glob: &str, folder: &Path) -> Option<String> {
    let relative = glob.trim_start_matches('/');
    let is_separator = |(at, _): (usize, &str)| !glob[at + 1..].starts_with(['[', ']', ',', ' ', '#', '!']);
    let mut first_words = glob.split_whitespace().rev().skip(1);
    let is_file_name = |word: &str| word.rsplit_once('.').is_some_and(|(_, ending)| CONFIG_ENDINGS.contains(&ending));
    let has_several = has_loose_comma(glob) || glob.contains([';', '|']) || first_words.any(is_file_name);
    Some(if glob.match_indices('\\').any(is_separator) {
        format!("matches no file; write `/` between folders: {}", shown(&glob.replace('\\', "/")))
    } else if has_several {
        "is a single glob, and matches no file; write several as `{a.ini,b.ini}`, with no spaces".to_owned()
    } else if glob.starts_with(['"', '\'']) {
        "matches no file; write the glob with no quotes".to_owned()
    } else if glob.starts_with("~/")
        || folder.parent().is_some() && Path::new(glob).starts_with(folder) && !has_start(folder, relative)
    {
        "matches no file; a glob starts at the project file's folder".to_owned()
    } else if folder.join(relative).is_dir() {
        format!("is a folder, and matches no file in it; write a glob such as {}", shown(&format!("{glob}/**/*.ini")))
    } else {
        return None;
    })
}

/// Whether `folder` holds the first part of `path`.
fn has_start(folder: &Path, path: &str) -> bool {
    path.split('/').next().is_some_and(|start| folder.join(start).exists())
}

/// Whether a comma stands outside any brackets, or before a space.
fn has_loose_comma(glob: &str) -> bool {
    let mut depth = 0usize;
    glob.char_indices().any(|(at, c)| {
        depth = (depth + usize::from(matches!(c, '{' | '['))).saturating_sub(usize::from(matches!(c, '}' | ']')));
        c == ',' && !glob[..at].ends_with('\\') && (depth == 0 || glob[at + 1..].starts_with(' '))
    })
}

fn rule(config: &UserConfig, glob: &str, folder: &Path) -> Result<Rule, Error> {
    let sources = |item| {
        config.item(glob, item).map(|_| texts(config, glob, item).map(|name| Source::new(folder, name)).collect())
    };
    let types = texts(config, glob, "types").filter_map(|alias| alias.split_once('='));
    Ok(Rule {
        masters: sources("master"),
        changelogs: sources("changelog"),
        types: types.map(|(name, target)| (name.to_owned(), target.to_owned())).collect(),
        dialect: texts(config, glob, "dialect").next().map(str::parse).transpose()?,
        placeholders: config.get(glob, "placeholders")?,
        targets: texts(config, glob, "target").map(str::parse).collect::<Result<_, _>>()?,
        ignore: codes(config, glob),
    })
}

fn exclusions(config: &UserConfig) -> Result<Globs, String> {
    let (mut globs, mut open_braces) = (Vec::<String>::new(), 0);
    for piece in texts(config, SETTINGS, "exclude") {
        // The list was also split at the comma of `*.{a,b}`.
        match globs.last_mut().filter(|_| open_braces > 0) {
            Some(glob) => glob.extend([",", piece]),
            None => globs.push(piece.to_owned()),
        }
        open_braces = (open_braces + piece.matches('{').count()).saturating_sub(piece.matches('}').count());
    }
    Globs::new(globs.iter().map(String::as_str))
}

fn codes(config: &UserConfig, section: &str) -> Vec<Code> {
    let is_named = |code: &Code| texts(config, section, "ignore").any(|name| name == code.as_str());
    Code::ALL.iter().copied().filter(is_named).collect()
}

fn texts<'a>(config: &'a UserConfig, section: &str, item: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    let elements = config.value(section, item).into_iter().flat_map(Value::elements);
    elements.filter_map(|element| if let Value::Text(text) = element { Some(&**text) } else { None })
}

fn unusable(message: String) -> Error {
    Error::new(ErrorKind::Master, message)
}
