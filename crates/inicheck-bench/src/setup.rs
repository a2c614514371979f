//! The inputs, our binaries and the Python peers, all under the target folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::generate;
use crate::row::Failure;

pub struct Setup {
    pub folder: PathBuf,
    pub config: PathBuf,
    pub masters: Vec<PathBuf>,
    /// The same masters, where they were given, with their custom types.
    originals: Vec<PathBuf>,
    binaries: PathBuf,
    /// The binaries are another build, which is measured as it is.
    is_built: bool,
}

impl Setup {
    pub fn new(config: Option<&Path>, masters: &[PathBuf], stand_ins: &[String]) -> Result<Self, Failure> {
        let binaries = std::env::current_exe()?.parent().ok_or("the benchmark is in no folder")?.to_owned();
        if cfg!(debug_assertions) {
            return Err("run the benchmark with --release".into());
        }
        let folder = binaries.with_file_name("bench");
        fs::create_dir_all(&folder)?;
        let originals = masters.iter().map(fs::canonicalize).collect::<Result<_, _>>()?;
        let mut setup =
            Setup { config: PathBuf::new(), masters: Vec::new(), originals, folder, binaries, is_built: false };
        let Some(config) = config else {
            setup.masters = vec![setup.write("master.ini", &generate::model_master())?];
            setup.config = setup.write("config.ini", &generate::model_config())?;
            setup.write("data.csv", "")?;
            return Ok(setup);
        };
        setup.config = setup.write("config.ini", &fs::read_to_string(config)?)?;
        let custom = regex::Regex::new(&format!(r"(?i)(type\s*=\s*)({})", stand_ins.join("|")))?;
        for (position, master) in masters.iter().enumerate() {
            let text = fs::read_to_string(master)?;
            let text =
                if stand_ins.is_empty() { text.as_str().into() } else { custom.replace_all(&text, "${1}string") };
            setup.masters.push(setup.write(&format!("master{position}.ini"), &text)?);
        }
        Ok(setup)
    }

    pub fn use_commands_in(&mut self, folder: &Path) -> Result<(), Failure> {
        self.binaries = fs::canonicalize(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        self.is_built = true;
        Ok(())
    }

    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf, Failure> {
        fs::write(self.folder.join(name), text)?;
        Ok(self.folder.join(name))
    }

    /// The name of a Python package in the folder, which declares the masters, a changelog and two custom types.
    pub fn package(&self, changelog: Option<&Path>) -> Result<&'static str, Failure> {
        fs::create_dir_all(self.folder.join("model"))?;
        let (master, changelog) = match &self.originals[..] {
            [] => (generate::model_master_with_classes(), Some(generate::model_changelog())),
            given => {
                let texts = given.iter().map(fs::read_to_string).collect::<Result<Vec<_>, _>>()?;
                (texts.join("\n"), changelog.map(fs::read_to_string).transpose()?)
            }
        };
        self.write("model/master.ini", &master)?;
        self.write("model/checkers.py", include_str!("model_checkers.py"))?;
        let mut attributes =
            "__core_config__ = __path__[0] + '/master.ini'\n__config_checkers__ = 'checkers'\n".to_owned();
        if let Some(changelog) = changelog {
            self.write("model/changelog.ini", &changelog)?;
            attributes += "__config_changelog__ = __path__[0] + '/changelog.ini'\n";
        }
        self.write("model/__init__.py", &attributes)?;
        Ok("model")
    }

    /// A fresh folder of copies of the config, with its data beside them.
    pub fn copies(&self, count: usize) -> Result<PathBuf, Failure> {
        let text = fs::read_to_string(&self.config)?;
        self.folder_of("copies", count, |_| text.clone())
    }

    /// A fresh folder of configs that differ, to learn from.
    pub fn fleet(&self, count: usize) -> Result<PathBuf, Failure> {
        self.folder_of("fleet", count, generate::fleet_config)
    }

    fn folder_of(&self, name: &str, count: usize, text: impl Fn(usize) -> String) -> Result<PathBuf, Failure> {
        let folder = self.folder.join(format!("{name}{count}"));
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir(&folder)?;
        fs::write(folder.join("data.csv"), "")?;
        (0..count).try_for_each(|number| fs::write(folder.join(format!("site{number}.ini")), text(number)))?;
        Ok(folder)
    }

    pub fn build_commands(&self) -> Result<(), Failure> {
        if self.is_built {
            return Ok(());
        }
        // The whole workspace, so that its features are the ones that this benchmark was built with.
        succeed(Command::new(env!("CARGO")).args(["build", "--quiet", "--release"]).current_dir(repository()))
    }

    /// One of our commands, with the masters named.
    pub fn ours(&self, name: &str) -> Command {
        let mut command = Command::new(self.binaries.join(name));
        command.current_dir(&self.folder).args(self.masters.iter().flat_map(|master| [Path::new("-c"), master]));
        command
    }

    pub fn binary(&self, name: &str) -> Command {
        Command::new(self.binaries.join(name))
    }

    /// The scripts folder of an environment with Python inicheck 0.9.1 and configobj.
    pub fn peers(&self) -> Result<PathBuf, Failure> {
        let scripts = self.environment("peers")?;
        if !scripts.join("ready").exists() {
            // It does not declare six, and the dateparser that it pins fails on every date.
            succeed(Command::new(scripts.join("pip")).args([
                "install",
                "--quiet",
                "inicheck==0.9.1",
                "six",
                "configobj",
            ]))?;
            succeed(Command::new(scripts.join("pip")).args([
                "install",
                "--quiet",
                "--upgrade",
                "--no-warn-conflicts",
                "dateparser",
            ]))?;
            fs::write(scripts.join("ready"), "")?;
        }
        Ok(scripts)
    }

    /// The command of a Python package of the same name, in an environment of its own.
    pub fn python_tool(&self, name: &str) -> Result<PathBuf, Failure> {
        let scripts = self.environment(name)?;
        if !scripts.join(name).exists() {
            succeed(Command::new(scripts.join("pip")).args(["install", "--quiet", name]))?;
        }
        Ok(scripts.join(name))
    }

    /// The scripts folder of an environment with our Python package, as it is now.
    pub fn our_package(&self) -> Result<PathBuf, Failure> {
        let scripts = self.environment("ours")?;
        succeed(Command::new(scripts.join("pip")).args(["install", "--quiet", "--force-reinstall"]).arg(repository()))?;
        Ok(scripts)
    }

    fn environment(&self, name: &str) -> Result<PathBuf, Failure> {
        let folder = self.folder.join(name);
        if !folder.join("bin/pip").exists() {
            succeed(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
        }
        Ok(folder.join("bin"))
    }
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn succeed(command: &mut Command) -> Result<(), Failure> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}
