//! The values of desktop entries. Launchers take more than the specification does, so most findings are warnings.

use inicheck::{Code, Problem, Registry, Severity};

use super::keys::{self, InGroup};
use crate::form::{Form, Judgement, doubt, expect, is_among, register_forms};

const WHOLE_PATH: &str = "write the whole path; neither `~` nor a variable is replaced";
/// Those of IANA and of freedesktop.org, KDE's `all`, and the old ones that shared-mime-info still lists.
const MEDIA_KINDS: &str = "application audio font haptics image message model multipart text video inode chemical all \
                           misc flv-application zz-application";

pub(crate) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("desktop_program", Form(program)),
            ("desktop_interface", Form(interface)),
            ("desktop_icon", Form(icon)),
            ("desktop_folder", Form(folder)),
            ("desktop_media_type", Form(media_type)),
            ("desktop_extension", Form(|text| expect(text.starts_with("X-"), "a name that starts with `X-`"))),
            ("desktop_old_category", Form(old_category)),
        ],
    );
    for (name, judge) in [
        ("desktop_exec", InGroup(|line, context| exec(line).and_then(|()| keys::command(line, context)))),
        ("desktop_kind", InGroup(keys::kind)),
        ("desktop_own_key", InGroup(keys::own_key)),
        ("desktop_translation", InGroup(keys::translation)),
    ] {
        registry.insert(name, judge);
    }
}

/// Launchers look for the first word as a program.
fn first_word(line: &str) -> Judgement {
    let word = line.split(' ').next().unwrap_or(line);
    if word.split_once('=').is_some_and(|(name, _)| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')) {
        Err(doubt(line, "no shell reads this line, so the variable is read as the program").help("put `env` before it"))
    } else if is_among(word, "cd export source") {
        Err(doubt(line, format!("`{word}` is a shell builtin, not a program"))
            .help("set the folder with `Path`, and variables with `env`"))
    } else {
        Ok(())
    }
}

fn program(text: &str) -> Judgement {
    let whole_name =
        |help| doubt(text, "launchers look for a program of this whole name, and hide the entry").help(help);
    if text.starts_with(['"', '\'']) {
        Err(whole_name("remove the quotes; spaces need none here"))
    } else if text.contains(" -") || text.contains(" %") {
        // A path may have such characters.
        Err(whole_name("write only the program, with no arguments").severity(Severity::Note))
    } else if text.starts_with(['~', '$']) {
        Err(doubt(text, "launchers do not find this program, and hide the entry").help(WHOLE_PATH))
    } else {
        Ok(())
    }
}

fn interface(text: &str) -> Judgement {
    let is_part = |part: &str| {
        part.starts_with(|c: char| !c.is_ascii_digit()) && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    expect(text.contains('.') && text.split('.').all(is_part), "a D-Bus interface such as `org.example.Search`")
}

fn exec(line: &str) -> Judgement {
    let Some(Reserved { sign, is_quoted, before }) = reserved_character(line)? else {
        return first_word(line).and_then(|()| field_codes(line));
    };
    // A field code cannot stand within quotes, so the shell gets the files as its arguments.
    let opens_files = ["%f", "%F", "%u", "%U"].into_iter().find(|code| line.contains(code));
    let in_shell = |command: &str| match opens_files {
        Some(code) => format!(r#"`sh -c "{command} \\"\\$@\\"" sh {code}`"#),
        None => format!(r#"`sh -c "{command}"`"#),
    };
    let with_home = in_shell(r"app \\$HOME/file");
    let (message, help) = match sign {
        '\'' => (
            "some launchers do not treat single quotes as quotes".to_owned(),
            "use double quotes; within them, put two backslashes before each `\"`, `$` and backtick".to_owned(),
        ),
        '~' if before.is_empty() || before.ends_with([' ', '=', ':']) => (
            "no shell reads this line, so `~` is not the home folder".to_owned(),
            format!("write the whole path, or start a shell as in {with_home}"),
        ),
        '$' | '`' if is_quoted => (
            format!("`{sign}` needs two backslashes before it"),
            format!("only a shell replaces it, as in {with_home}"),
        ),
        '$' | '`' => (
            format!("no shell reads this line, so `{sign}` is not replaced"),
            format!("write the value itself, or start a shell as in {with_home}"),
        ),
        _ => (
            format!("`{sign}` is reserved, and no shell reads this line"),
            format!(
                "start one as in {}; or if the program should get `{sign}`, put its argument in double quotes",
                in_shell("...")
            ),
        ),
    };
    Err(doubt(line, message).help(help))
}

/// A character that the specification wants quoted or escaped, and that is not.
struct Reserved<'a> {
    sign: char,
    is_quoted: bool,
    before: &'a str,
}

/// The first one in `line`. It is an error if the line cannot be split even by a launcher that knows single quotes.
fn reserved_character(line: &str) -> Result<Option<Reserved<'_>>, Problem> {
    let (mut characters, mut quote, mut first) = (line.char_indices(), None, None);
    while let Some((at, c)) = characters.next() {
        if matches!(c, '$' | '`') || quote.is_none() && "'><~|&;*?#()".contains(c) {
            first.get_or_insert(Reserved { sign: c, is_quoted: quote.is_some(), before: &line[..at] });
        }
        match c {
            '\\' if quote != Some('\'') => {
                characters.next().ok_or_else(|| Problem::error("the command ends in a backslash"))?;
            }
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ => {}
        }
    }
    if quote.is_some() { Err(Problem::error("a quote is not closed")) } else { Ok(first) }
}

fn field_codes(line: &str) -> Judgement {
    let mut files = 0;
    for code in line.split("%%").flat_map(|part| part.split('%').skip(1)).map(|rest| rest.chars().next()) {
        match code {
            Some('f' | 'F' | 'u' | 'U') => files += 1,
            Some('i' | 'c' | 'k') => {}
            Some(code @ ('d' | 'D' | 'n' | 'N' | 'v' | 'm')) => {
                return Err(doubt(line, format!("the field code `%{code}` is obsolete"))
                    .code(Code::Deprecated)
                    .help("remove it, or write `%%` for a percent sign"));
            }
            _ => return Err(doubt(line, "a `%` starts no field code").help("write `%%` for a percent sign")),
        }
    }
    if files > 1 { Err(doubt(line, "only one of `%f`, `%F`, `%u` and `%U` may be used")) } else { Ok(()) }
}

fn icon(text: &str) -> Judgement {
    if text.ends_with('/') {
        Err(doubt(text, "this is a folder, not an icon"))
    } else if text.starts_with('/') {
        Ok(())
    } else if text.contains('/') {
        Err(doubt(text, "an icon is a name or an absolute path").help(WHOLE_PATH))
    } else if [".png", ".svg", ".xpm"].iter().any(|extension| text.ends_with(extension)) {
        Err(doubt(text, "the name of an icon has no extension").help("remove it, or write the whole path"))
    } else {
        Ok(())
    }
}

fn folder(text: &str) -> Judgement {
    if text.starts_with('/') { Ok(()) } else { Err(doubt(text, "this is not an absolute path").help(WHOLE_PATH)) }
}

fn media_type(text: &str) -> Judgement {
    let is_token =
        |token: &str| !token.is_empty() && token.chars().all(|c| c.is_ascii_graphic() && !"/,\"".contains(c));
    let (kind, name) = text.split_once('/').unwrap_or_default();
    let is_kind =
        is_among(&kind.to_ascii_lowercase(), MEDIA_KINDS) || kind.starts_with(['x', 'X']) && kind[1..].starts_with('-');
    expect(is_kind && is_token(kind) && is_token(name), "a type such as `text/plain`")
}

fn old_category(text: &str) -> Judgement {
    expect(matches!(text, "Application" | "Applications"), "a category")?;
    Err(doubt(text, format!("the category `{text}` is obsolete")).code(Code::Deprecated).help("remove it"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn commands() {
        let good = ["app %U", "\"/opt/my app\" --at=100%% %i", r#"sh -c "a | b \$1 it's" - %f"#];
        let doubtful =
            ["sh -c 'a \" b'", "~/app", "a && b", "a \"$HOME\"", "a %f %u", "a %x", "a %m", "a 5%", "A=1 b", "cd /a"];
        sorts(exec, &good, &doubtful, &["a \"b", "a 'b", "a \\"]);
    }

    #[test]
    fn icons_and_media_types() {
        sorts(icon, &["org.example.App", "/opt/a.png"], &["a.png", "~/a.png", "/opt/"], &[]);
        sorts(program, &["app", "/opt/my app/run"], &["app --new", "app %f", "\"/opt/a\"", "~/app"], &[]);
        sorts(interface, &["org.example.A"], &[], &["A", "org.a-b"]);
        sorts(media_type, &["image/svg+xml", "x-scheme-handler/a"], &[], &["text", "a/b,c/d", " a/b", "foo/bar"]);
    }
}
