//! Finds a project's whole set-up by its name.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use inicheck_core::wording::shown;
use inicheck_core::{Error, ErrorKind};

const SEARCH_PATH: &str = "INICHECK_PATH";

/// What a project declares.
#[derive(Clone, Default)]
pub struct Module {
    /// Its master files, in order.
    pub masters: Vec<PathBuf>,
    /// Its changelogs.
    pub changelogs: Vec<PathBuf>,
    /// The text at the top of a generated config.
    pub header: Option<String>,
    /// Sections, each with its title.
    pub titles: Vec<(String, String)>,
    /// Whether it has types that only Python can run.
    pub has_checkers: bool,
    /// The names that they may have.
    pub types: Vec<String>,
}

impl Module {
    pub(crate) fn find(name: &str) -> Result<Module, Error> {
        Module::on_search_path(name).map_or_else(|| Module::from_python(name), Ok)
    }

    /// The master of this name on `INICHECK_PATH`.
    pub fn on_search_path(name: &str) -> Option<Module> {
        let search_path = std::env::var_os(SEARCH_PATH).unwrap_or_default();
        let folders = std::env::split_paths(&search_path).filter(|folder| !folder.as_os_str().is_empty());
        let mut candidates =
            folders.flat_map(|folder| [folder.join(format!("{name}.ini")), folder.join(name).join("master.ini")]);
        candidates.find(|path| path.is_file()).map(|path| Module { masters: vec![path], ..Module::default() })
    }

    fn from_python(name: &str) -> Result<Module, Error> {
        let refuse = |why: String| {
            Error::new(
                ErrorKind::Master,
                format!("cannot load the module {}: it is not on {SEARCH_PATH}, and {why}", shown(name)),
            )
        };
        let ask =
            |python| Command::new(python).args(["-c", include_str!("module.py"), name]).stdin(Stdio::null()).output();
        let answer = ask("python3").or_else(|cause| if cfg!(windows) { ask("python") } else { Err(cause) });
        let answer = answer.map_err(|cause| refuse(format!("python3 cannot be run to look for a package: {cause}")))?;
        if !answer.status.success() {
            let said = String::from_utf8_lossy(&answer.stderr);
            return Err(refuse(format!("python3 failed on it: {}", said.lines().last().unwrap_or("with no message"))));
        }
        let answer = String::from_utf8_lossy(&answer.stdout);
        let mut fields = answer.split('\0');
        let mut module = Module::default();
        while let (Some(kind), Some(first), Some(second)) = (fields.next(), fields.next(), fields.next()) {
            match kind {
                "failure" => return Err(refuse(first.to_owned())),
                "master" | "changelog" if !PathBuf::from(second).is_file() => {
                    let message =
                        format!("the Python package {} declares {first} as {second}, which is not a file", shown(name));
                    return Err(Error::new(ErrorKind::Master, message));
                }
                "master" => module.masters.push(second.into()),
                "changelog" => module.changelogs.push(second.into()),
                "type" => module.types.push(first.to_owned()),
                "header" => module.header = Some(first.to_owned()),
                "title" => module.titles.push((first.to_owned(), second.to_owned())),
                _ => module.has_checkers |= kind == "checkers",
            }
        }
        if module.masters.is_empty() {
            return Err(refuse("the Python package of that name has no `__core_config__`".to_owned()));
        }
        Ok(module)
    }
}
