//! A plan: a real program, its config files, and how to start, test and stop it.

mod output;
mod process;
mod run;
mod trial;

use std::path::{Path, PathBuf};
use std::time::Duration;

use inicheck::file::fold_dots;
use inicheck::wording::shown;
use inicheck::{Code, Dialect, Error, ErrorKind, MasterConfig, Span, UserConfig};

use crate::{Generator, Selection};

pub use run::Run;

/// A real program to try faults on, as a plan file describes it. Start with [`run`](Self::run).
#[derive(Debug)]
pub struct Plan {
    name: String,
    root: PathBuf,
    templates: Vec<Template>,
    generator: Generator,
    seed: u64,
    startup: Step,
    tests: Vec<Step>,
    shutdown: Step,
}

#[derive(Debug)]
struct Template {
    /// Loaded with its master, or else with none.
    config: UserConfig,
    /// As the plan gives it, so that a profile does not depend on where it was made.
    name: String,
    has_master: bool,
    output: PathBuf,
}

#[derive(Debug)]
struct Step {
    name: String,
    words: Vec<PathBuf>,
    limit: Duration,
}

impl Plan {
    /// Reads a plan file, its templates and their masters.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or has errors, or an output is one of the templates.
    pub fn load(path: impl AsRef<Path>) -> Result<Plan, Error> {
        let plan = MasterConfig::builder()
            .text("the master of plans", include_str!("master.ini"))
            .build()?
            .load(path)?
            .validated()?;
        check_reading(&plan)?;
        let root: PathBuf = plan.get("plan", "root")?;
        let sections = |kind: &'static str| plan.sections().filter(move |name| name.starts_with(kind));
        let templates: Vec<Template> =
            sections("template").map(|section| template(&plan, section, &root)).collect::<Result<_, _>>()?;
        check_outputs(&plan, &templates)?;
        let documents: Vec<_> = templates.iter().map(|template| template.config.document()).collect();
        let generators = sections("generator").map(|section| {
            selection(&plan, section)?.generator(&documents).map_err(|cause| refusal(&plan, section, cause.message()))
        });
        let generator = Generator::union(generators.collect::<Result<Vec<_>, _>>()?);
        let command = |name: &str| -> Result<Step, Error> {
            let words = vec!["sh".into(), "-c".into(), plan.get("plan", name)?];
            Ok(Step { name: name.to_owned(), words, limit: plan.get("plan", &format!("{name}_timeout"))? })
        };
        let tests = plan
            .get::<Option<PathBuf>>("plan", "tests")?
            .map(|folder| tests(&fold_dots(&root, &folder), plan.get("plan", "test_timeout")?));
        Ok(Plan {
            name: plan.get("plan", "name")?,
            generator: plan.get::<Option<usize>>("plan", "count")?.into_iter().fold(generator, Generator::sample),
            seed: plan.get("plan", "seed")?,
            startup: command("startup")?,
            tests: tests.transpose()?.unwrap_or_default(),
            shutdown: command("shutdown")?,
            root,
            templates,
        })
    }

    /// Uses another seed than the plan's.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Plan { seed, ..self }
    }

    /// Uses another generator than the plan's, such as one with templates of your own.
    #[must_use]
    pub fn with_generator(self, generator: Generator) -> Self {
        Plan { generator, ..self }
    }

    /// The union of the plan's generators.
    pub fn generator(&self) -> &Generator {
        &self.generator
    }
}

/// A plan runs commands, so a line that may be misread is not left to a warning. In a command, `;` is the shell's.
fn check_reading(plan: &UserConfig) -> Result<(), Error> {
    const COMMANDS: [&str; 2] = ["startup", "shutdown"];
    let (document, is_command) =
        (plan.document(), |item: Option<&str>| item.is_some_and(|item| COMMANDS.contains(&item)));
    let doubts =
        plan.report().filtered(|finding| finding.code() != Code::AmbiguousComment || !is_command(finding.item()));
    if doubts.warnings().next().is_some() {
        return Err(Error::new(ErrorKind::Invalid, format!("{} has warnings", document.name())).with_report(doubts));
    }
    let is_cut = |line: &str| {
        document.text()[Span::within(document.text(), line).end()..].trim_start_matches([' ', '\t']).starts_with(';')
    };
    let has_lines = |name: &&str| {
        document.item("plan", name).is_some_and(|command| command.lines().filter(|line| !line.is_empty()).count() > 1)
    };
    if let Some(name) = COMMANDS.into_iter().find(has_lines) {
        return Err(refusal(
            plan,
            "plan",
            &format!("the lines of `{name}` would be joined into one command; write one line, or call a script"),
        ));
    }
    match COMMANDS
        .into_iter()
        .find(|name| document.item("plan", name).is_some_and(|command| command.lines().any(is_cut)))
    {
        Some(name) => Err(refusal(
            plan,
            "plan",
            &format!(
                "a `;` after a space starts a comment, which would cut the command short; put `{name}` in quotes, or use `#` for a comment"
            ),
        )),
        None => Ok(()),
    }
}

fn template(plan: &UserConfig, section: &str, root: &Path) -> Result<Template, Error> {
    let (name, masters): (String, Vec<PathBuf>) = (plan.get(section, "source")?, plan.get(section, "master")?);
    let mut builder =
        masters.iter().fold(MasterConfig::builder(), |builder, master| builder.file(fold_dots(root, master)));
    if let Some(dialect) = plan.get::<Option<String>>(section, "dialect")? {
        builder = builder.dialect(dialect.parse::<Dialect>()?);
    }
    let master = if masters.is_empty() { builder.syntax_only() } else { builder }.build()?;
    let output = fold_dots(root, &plan.get::<PathBuf>(section, "output")?);
    Ok(Template {
        config: master.load(fold_dots(root, Path::new(&name)))?,
        name,
        has_master: !masters.is_empty(),
        output,
    })
}

/// No output may be an input or another output, under any name.
fn check_outputs(plan: &UserConfig, templates: &[Template]) -> Result<(), Error> {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let masters = templates.iter().flat_map(|template| template.config.master().file_names().map(Path::new));
    let mut taken: Vec<PathBuf> =
        templates.iter().map(|template| template.config.path()).chain([plan.path()]).chain(masters).map(real).collect();
    for template in templates {
        if taken.contains(&real(&template.output)) {
            let message =
                format!("the output {} is a template, a master, the plan or another output", template.output.display());
            return Err(refusal(plan, "template", &message));
        }
        taken.push(real(&template.output));
    }
    Ok(())
}

fn selection(plan: &UserConfig, section: &str) -> Result<Selection, Error> {
    let (pattern, replacement): (Option<String>, Option<String>) =
        (plan.get(section, "rewrite")?, plan.get(section, "with")?);
    if pattern.is_some() != replacement.is_some() {
        return Err(refusal(
            plan,
            section,
            "`rewrite` and `with` go together; write `with: \"\"` to replace with nothing",
        ));
    }
    Ok(Selection {
        kinds: plan.get(section, "kinds")?,
        // The texts, since `none` is a word like any other here.
        values: plan
            .item(section, "values")
            .map(|values| values.texts().into_iter().map(|(text, _)| text).collect())
            .unwrap_or_default(),
        rewrite: pattern.zip(replacement),
        targets: plan.get(section, "targets")?,
        sections: plan.get(section, "sections")?,
        items: plan.get(section, "items")?,
        count: plan.get(section, "count")?,
    })
}

/// Each file of the folder that is not hidden, in the order of their names.
fn tests(folder: &Path, limit: Duration) -> Result<Vec<Step>, Error> {
    let entries = std::fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>());
    let mut scripts =
        entries.map_err(|cause| Error::io(format_args!("cannot read the tests in {}", folder.display()), cause))?;
    scripts.sort();
    let mut steps = Vec::new();
    for script in scripts.into_iter().filter(|script| script.is_file()) {
        let name = script.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let words = match process::is_executable(&script) {
            _ if name.starts_with('.') || name.ends_with('~') => continue,
            true => vec![script],
            false if name.ends_with(".sh") => vec!["sh".into(), script],
            false => {
                return Err(Error::new(
                    ErrorKind::Usage,
                    format!("the test {} is not executable, and its name does not end in .sh", shown(&name)),
                ));
            }
        };
        steps.push(Step { name: format!("test-{name}"), words, limit });
    }
    if steps.is_empty() {
        Err(Error::new(ErrorKind::Usage, format!("the folder {} contains no test", folder.display())))
    } else {
        Ok(steps)
    }
}

fn refusal(plan: &UserConfig, section: &str, message: &str) -> Error {
    Error::new(ErrorKind::Invalid, format!("{}: in [{section}]: {message}", plan.document().name()))
}
