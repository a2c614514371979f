//! What depends on the unit's name and place, or on its user.

use std::path::Path;

use inicheck::{Checker, Code, Context, Problem, Severity, Shape, Value};

use super::{names, paths, specifiers};
use crate::form::{Judgement, doubt, is_among, may_read_siblings};
use crate::role::is_in_role;

/// A type in which systemd replaces specifiers, so that what a text means depends on the unit.
pub(super) struct InUnit {
    form: fn(&str) -> Judgement,
    fits: fn(&str, &Context<'_>) -> Judgement,
    can_be_reset: bool,
}

impl InUnit {
    pub(super) fn new(form: fn(&str) -> Judgement) -> Self {
        InUnit { form, fits: |_, _| Ok(()), can_be_reset: true }
    }

    /// `fits` judges a text that has the right form.
    pub(super) fn with(self, fits: fn(&str, &Context<'_>) -> Judgement) -> Self {
        InUnit { fits, ..self }
    }

    /// Its lines only ever add up.
    pub(super) fn cumulative(self) -> Self {
        InUnit { can_be_reset: false, ..self }
    }
}

impl Checker for InUnit {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let form = (self.form)(text);
        if may_read_siblings(context) && !form.as_ref().is_err_and(|it| it.parts().severity == Severity::Error) {
            (self.fits)(text, context)?;
        }
        form?;
        meant_specifiers(text, context).map(|()| text.into())
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }

    fn can_be_reset(&self) -> bool {
        self.can_be_reset
    }
}

/// The name of the unit that `file` is, or is a drop-in of. `None` if it has several, or gets one when it is deployed.
fn unit_of<'a>(folder: &'a Path, file: &'a str) -> Option<&'a str> {
    let name = match file {
        _ if file.ends_with(".conf") => folder.file_name()?.to_str()?.strip_suffix(".d")?,
        _ if file.contains("override") || is_in_role(&folder.join(file)) => return None,
        _ => file,
    };
    let (stem, _) = name.rsplit_once('.').filter(|_| names::kind_of(name).is_some())?;
    (stem == "-" || !stem.ends_with('-')).then_some(name)
}

fn own_name<'a>(context: &Context<'a>) -> Option<&'a str> {
    unit_of(context.folder(), context.file_name()?)
}

/// Whether it is a unit for `systemctl --user`.
fn is_of_user(context: &Context<'_>) -> bool {
    context.folder().ancestors().any(|folder| folder.ends_with("systemd/user"))
}

fn relation(text: &str, message: &'static str, help: &'static str) -> Judgement {
    Err(doubt(text, message).code(Code::Relation).help(help))
}

/// A user or a group.
pub(super) fn account(name: &str, context: &Context<'_>) -> Judgement {
    if !is_among(context.item(), "User Group SupplementaryGroups") || !is_of_user(context) {
        return Ok(());
    }
    relation(name, "a user unit cannot change its user or groups, and this can make its start fail", "remove the line")
}

/// A unit of `[Install]`.
pub(super) fn installed(name: &str, context: &Context<'_>) -> Judgement {
    let has_default = || context.sibling_text("WantedBy").is_some_and(|all| all.contains("default.target"));
    if !is_among(name, "multi-user.target graphical.target") || !is_of_user(context) || has_default() {
        return Ok(());
    }
    let help = "write `default.target` or `graphical-session.target`";
    relation(name, "only the system has this target, so it never starts a user unit", help)
}

pub(super) fn dependency(name: &str, context: &Context<'_>) -> Judgement {
    const OF_SYSTEM: &str = "network.target network-online.target multi-user.target graphical.target local-fs.target";
    const ONLINE: &str = "network-online.target";
    let is_whole_service =
        || context.file_name().is_some_and(|file| file.contains(".service") && !file.contains("override"));
    let is_pulled_in = || {
        ["Wants", "Requires", "BindsTo"]
            .iter()
            .any(|item| context.sibling_text(item).is_some_and(|all| all.contains(ONLINE)))
    };
    match context.item() {
        "Requires" if is_among(name, OF_SYSTEM) && is_of_user(context) => {
            relation(name, "a user unit does not find this target of the system, so its start fails", "remove it")
        }
        // Another unit may start the target.
        "After" if name == ONLINE && is_whole_service() && !is_of_user(context) && !is_pulled_in() => relation(
            name,
            "this waits for the target only if another unit starts it",
            "add `Wants=network-online.target` to wait for the network",
        )
        .map_err(|problem| problem.severity(Severity::Note)),
        _ => other_unit(name, context),
    }
}

fn meant_specifiers(text: &str, context: &Context<'_>) -> Judgement {
    let used = |letters: &str| specifiers::used_in(text).find(|&letter| letters.contains(letter));
    if let Some(letter) = used("iI")
        && let Some((stem, kind)) =
            own_name(context).filter(|name| !name.contains('@')).and_then(|name| name.rsplit_once('.'))
    {
        let problem = doubt(text, format!("`%{letter}` is empty, since the unit is not a template"))
            .code(Code::Relation)
            .help(format!("a template has a name such as `{stem}@.{kind}`; write `%%` for a percent sign"));
        return Err(if context.item() == "Description" { problem.severity(Severity::Note) } else { problem });
    }
    let has_other_user = || {
        let user = may_read_siblings(context).then(|| context.sibling_text("User")).flatten();
        user.is_some_and(|user| !matches!(&*user, "" | "root" | "0" | "%u" | "%U")) && !is_of_user(context)
    };
    match used("huU").filter(|_| has_other_user()) {
        Some(letter) => {
            let meaning = match letter {
                'h' => "/root",
                'u' => "root",
                _ => "0",
            };
            Err(doubt(text, format!("`%{letter}` is {meaning} in a unit of the system, whatever `User` says"))
                .code(Code::Relation)
                .help("write the value itself, or `%%` for a percent sign"))
        }
        None => Ok(()),
    }
}

/// A path as the name of a unit spells it, without the ending.
fn escaped(path: &str) -> String {
    let parts = Vec::from_iter(path.split('/').filter(|part| !matches!(*part, "" | ".")));
    let path = if parts.is_empty() { "/".to_owned() } else { parts.join("/") };
    let escape = |(at, byte): (usize, u8)| match byte {
        b'/' => "-".to_owned(),
        b'.' if at > 0 => ".".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b":_".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\x{byte:02x}"),
    };
    path.bytes().enumerate().map(escape).collect()
}

/// The `Where` of a mount or an automount, or the `What` of a swap unit.
pub(super) fn spelled_by_name(path: &str, context: &Context<'_>) -> Judgement {
    /// A longer name is shortened with a hash.
    const LONGEST: usize = 240;
    let Some((stem, kind)) = own_name(context).and_then(|name| name.rsplit_once('.')) else { return Ok(()) };
    let wanted = escaped(path);
    let is_plain = path.starts_with('/') && !path.contains(['%']) && !path.contains("/..") && wanted.len() < LONGEST;
    if !is_plain || wanted == stem || !kind.eq_ignore_ascii_case(context.section()) {
        return Ok(());
    }
    Err(Problem::error("systemd refuses the unit, since its name does not match this path")
        .code(Code::Relation)
        .help(format!("name it `{wanted}.{kind}`"))
        .with_value(path))
}

pub(super) fn mount_point(path: &str, context: &Context<'_>) -> Judgement {
    if context.section() == "Automount" && path.bytes().all(|byte| byte == b'/') {
        return Err(Problem::error("systemd refuses to automount the root"));
    }
    if context.section() == "Mount" && paths::is_of_kernel(path) {
        return Err(Problem::error("systemd mounts this file system by itself, and refuses a unit for it"));
    }
    spelled_by_name(path, context)
}

/// A dependency, or the unit that a timer or a path starts.
pub(super) fn other_unit(name: &str, context: &Context<'_>) -> Judgement {
    if context.item() == "JoinsNamespaceOf" || context.file_name() != Some(name) || own_name(context) != Some(name) {
        return Ok(());
    }
    Err(doubt(name, "this is the unit itself, so systemd ignores it").code(Code::Relation))
}

pub(super) fn alias(name: &str, context: &Context<'_>) -> Judgement {
    match (own_name(context).and_then(names::kind_of), names::kind_of(name)) {
        (Some(own), Some(kind)) if own != kind => {
            Err(Problem::error(format!("an alias must end in `.{own}`, as the unit does")).with_value(name))
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_escaped_as_systemd_escape_does() {
        for (path, name) in
            [("/", "-"), ("//a/./b/", "a-b"), ("/.a/.b-c d", r"\x2ea-.b\x2dc\x20d"), ("/é", r"\xc3\xa9")]
        {
            assert_eq!(escaped(path), name);
        }
    }

    #[test]
    fn only_some_files_tell_the_name_of_their_unit() {
        let unit_at =
            |path: &'static str| path.rsplit_once('/').and_then(|(folder, file)| unit_of(Path::new(folder), file));
        for (file, unit) in
            [("/a.service", "a.service"), ("/a@.service.d/x.conf", "a@.service"), ("/-.mount", "-.mount")]
        {
            assert_eq!(unit_at(file), Some(unit));
        }
        for file in
            ["/a.service.j2", "/service.d/x.conf", "/a-.service.d/x.conf", "/a.conf", "/roles/a/files/a.service"]
        {
            assert_eq!(unit_at(file), None, "{file}");
        }
    }
}
