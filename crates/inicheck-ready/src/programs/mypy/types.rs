//! The values of mypy.

use inicheck::wording::did_you_mean;
use inicheck::{Code, Context, Problem, Registry, Severity};

use crate::form::{Judgement, may_read_siblings};
use crate::programs::python_shared::regex::{is_verbose, regex};
use crate::programs::python_shared::text::{
    before_comment, doubted, is_quoted, lines, no_brackets, no_comment, no_quotes, parts, refused, register_texts,
};

/// One on each line.
const ERROR_CODES: &str = include_str!("error_codes.txt");
const PLUGIN_CODE_STARTS: [&str; 3] = ["django-", "drf-", "pydantic-"];

pub(crate) fn register(registry: &mut Registry) {
    register_texts(
        registry,
        None,
        &[
            ("mypy_code_text", error_codes),
            ("mypy_name_text", names),
            ("mypy_constant_text", constants),
            ("mypy_folder_text", folders),
            ("mypy_exclude_text", exclude),
        ],
    );
}

/// A list that only commas split.
fn names(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    no_comment(text, context)?;
    // The dialect reports a comment on the first line.
    if text.contains(" #") {
        return Ok(());
    }
    parts(text, &[',']).try_for_each(|name| {
        let name = before_comment(name);
        let is_path = context.item() == "files" || name.contains(['/', '\\']);
        if name.contains(char::is_whitespace) {
            let severity = if is_path && !name.contains('\n') { Severity::Warning } else { Severity::Error };
            let help = "put a comma between two elements, also at the end of a line";
            return Err(refused(name, "is read as one element").severity(severity).help(help));
        }
        no_quotes(name)
    })
}

/// `mypy_path`, which colons split too.
fn folders(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    no_comment(text, context)?;
    parts(text, &[',', ':']).try_for_each(|folder| {
        if folder.contains('\n') || before_comment(folder).contains(';') {
            return Err(doubted(folder, "is read as one folder").help("put a comma or a colon between two folders"));
        }
        no_quotes(folder)
    })
}

/// `always_false`, which must have no name of `always_true`.
fn constants(text: &str, context: &Context<'_>) -> Judgement {
    names(text, context)?;
    let truths = may_read_siblings(context).then(|| context.sibling_text("always_true")).flatten().unwrap_or_default();
    let truths = foldhash::HashSet::from_iter(parts(&truths, &[',']));
    parts(text, &[','])
        .find(|name| truths.contains(name))
        .map_or(Ok(()), |name| Err(refused(name, "is in `always_true` too").code(Code::Relation)))
}

/// Plugins add codes, and a module's section does not show whether there are any.
fn error_codes(text: &str, context: &Context<'_>) -> Judgement {
    names(text, context)?;
    let known = || ERROR_CODES.lines().filter(|line| !line.starts_with('#'));
    let is_known = |code: &str| {
        known().any(|known| known == code) || PLUGIN_CODE_STARTS.iter().any(|start| code.starts_with(start))
    };
    let mut codes = lines(text).map(before_comment).flat_map(|line| parts(line, &[',']));
    let Some(code) = codes.find(|code| !is_known(code)) else { return Ok(()) };
    let is_certain = context.section() == "mypy" && context.sibling_text("plugins").is_none();
    let problem = refused(code, "is not an error code of mypy").code(Code::InvalidOption);
    Err(problem
        .severity(if is_certain { Severity::Error } else { Severity::Warning })
        .help_if(did_you_mean(code, known())))
}

/// One regular expression, which is searched for in each path.
fn exclude(text: &str, _: &Context<'_>) -> Judgement {
    const ONE: &str =
        "write one regular expression, such as `^(build|docs)/`; start it with `(?x)` to use several lines";
    let text = text.trim();
    no_brackets(text).map_err(|problem| problem.help(ONE))?;
    regex(text)?;
    let first_line = before_comment(text);
    if is_quoted(text) {
        no_quotes(text)
    } else if text.is_empty() || text.starts_with('|') || text.ends_with('|') && !text.ends_with("\\|") {
        Err(Problem::warning("an empty pattern or alternative matches every path, so all files are skipped"))
    } else if is_verbose(text) {
        Ok(())
    } else if text.contains('\n') || first_line.contains("/ ") || first_line.contains(',') && !text.contains(['{', '['])
    {
        Err(Problem::warning("this is read as one pattern, with its commas, spaces and line breaks").help(ONE))
    } else if text.contains("/*.py") {
        Err(doubted("/*.py", "is not read as a glob here, and matches no file of the folder").help("write `/.*\\.py`"))
    } else {
        Ok(())
    }
}
