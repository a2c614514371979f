//! What depends on the name of a key, or on the other keys of its group. Nearly every entry has these keys, and rules
//! for them would have to be compiled for each file.

use inicheck::{Checker, Code, Context, Problem, Severity, Shape, Value};

use crate::form::{Judgement, doubt, may_read_siblings};

const FOR_APPLICATIONS: [&str; 9] =
    ["Exec", "TryExec", "Path", "Terminal", "MimeType", "Categories", "StartupNotify", "StartupWMClass", "Actions"];

/// A text that is judged along with its group.
pub(super) struct InGroup(pub fn(&str, &Context<'_>) -> Judgement);

impl Checker for InGroup {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        if may_read_siblings(context) { self.0(text, context) } else { Ok(()) }.map(|()| text.into())
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }
}

fn is_true(key: &str, context: &Context<'_>) -> bool {
    context.sibling_text(key).is_some_and(|text| matches!(&*text, "true" | "1"))
}

/// The value of `Type`.
pub(super) fn kind(text: &str, context: &Context<'_>) -> Judgement {
    let has = |key: &str| context.sibling_text(key).is_some();
    // An option or a text in a rule has no siblings.
    if !has("Type") {
        return Ok(());
    }
    let file = context.file_name().unwrap_or_default();
    let is_of_session = || {
        let folder = context.folder().file_name().unwrap_or_default().to_string_lossy();
        folder.contains("session") || file.contains("session") || has("DesktopNames")
    };
    let message = match text {
        "Link" | "Directory" => match FOR_APPLICATIONS.into_iter().find(|key| has(key)) {
            Some(key) => format!("`{key}` has an effect only with `Type=Application`"),
            None if text == "Directory" && file.ends_with(".desktop") => {
                "menus read a directory's entry only from a file that ends in `.directory`".to_owned()
            }
            None => return Ok(()),
        },
        "Service" if has("Exec") && !has("ServiceTypes") && !has("X-KDE-ServiceTypes") => {
            "`Service` is for KDE's plugins; a program that is to be started needs `Application`".to_owned()
        }
        "XSession" if !is_of_session() => {
            "only display managers know `XSession`, in the folder xsessions; write `Application`".to_owned()
        }
        _ => return Ok(()),
    };
    Err(doubt(text, message).code(Code::Relation))
}

/// Both of these work in some setups, and so are notes.
pub(super) fn command(line: &str, context: &Context<'_>) -> Judgement {
    let has_media_types = || context.sibling_text("MimeType").is_some_and(|types| types.contains('/'));
    let (message, help) = if !line.contains('%') && has_media_types() && !is_true("DBusActivatable", context) {
        ("it accepts no file or URL, so file managers may not offer the program for its `MimeType`", "add `%F` or `%U`")
    } else if line.starts_with("sudo ") && context.sibling_text("Type").is_some() && !is_true("Terminal", context) {
        ("`sudo` cannot ask for a password without a terminal", "write `Terminal=true`, or use `pkexec`")
    } else {
        return Ok(());
    };
    Err(doubt(line, message).help(help).code(Code::Relation).severity(Severity::Note))
}

pub(super) fn translation(text: &str, context: &Context<'_>) -> Judgement {
    // The reader reports a bracket that is not closed.
    let Some((key, locale)) = context.item().strip_suffix(']').and_then(|item| item.split_once('[')) else {
        return Ok(());
    };
    if locale.is_empty() || !locale.chars().all(|c| c.is_ascii_alphanumeric() || "-_.@".contains(c)) {
        return Err(doubt(text, "the brackets must contain a locale, such as `de` or `pt_BR`"));
    }
    // A missing `Name` has a finding of its own.
    if key == "Name" || context.sibling_text(key).is_some() {
        return Ok(());
    }
    Err(doubt(text, format!("this translates `{key}`, which the group does not have"))
        .code(Code::Relation)
        .help(format!("add `{key}` for all other languages")))
}

pub(super) fn own_key(text: &str, context: &Context<'_>) -> Judgement {
    if context.item().chars().take_while(|&c| c != '[').all(|c| c.is_ascii_alphanumeric() || c == '-') {
        return Ok(());
    }
    Err(doubt(text, "the name of a key may have only letters, digits and `-`"))
}
