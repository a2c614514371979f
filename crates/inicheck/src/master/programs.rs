//! Reads the `program` settings, and the versions that entries, sections and rules name.

use std::borrow::Cow;
use std::sync::Arc;

use inicheck_core::internal::{Version, is_program_name};
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::VersionsSpec;
use inicheck_core::master::{Site, Word};
use inicheck_core::wording::{did_you_mean, listed, shown};

use crate::schema::sources::Sources;
use crate::schema::versions::{Lifetime, Period, Program};

/// Each entry with versions has a period for each.
const MOST_PROGRAMS: usize = 16;

/// A version belongs to the programs of its own file. If that names none, it belongs to those that are named last.
#[derive(Clone, Default)]
pub(crate) struct Programs {
    families: Vec<Vec<Arc<Program>>>,
    /// For each file, the position of its own family.
    of_files: Vec<Option<usize>>,
    last: Option<usize>,
}

impl Programs {
    pub fn new(sources: &Sources, settings: &SettingsSpec) -> Result<Self, Mistake> {
        let (mut programs, mut texts) = (Programs::default(), Vec::new());
        for text in sources.files.iter().map(|file| &file.settings.programs).chain([&settings.programs]) {
            let position = text
                .as_ref()
                .map(|text| texts.iter().position(|own: &&Word| own.text == text.text).unwrap_or(texts.len()));
            if let Some(text) = text.as_ref().filter(|_| position == Some(texts.len())) {
                programs.families.push(family(text, texts.len())?);
                texts.push(text);
            }
            if programs.all().count() > MOST_PROGRAMS {
                return Err(Mistake::new(
                    text.as_ref().and_then(|text| text.site),
                    format!("the master is past the limit of {MOST_PROGRAMS} programs"),
                ));
            }
            programs.of_files.push(position);
        }
        programs.last = programs.of_files.pop().flatten();
        Ok(programs)
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<Program>> {
        self.families.iter().flatten()
    }

    /// Those that a word of the master can speak of.
    pub fn family_at(&self, site: Option<Site>) -> Result<&[Arc<Program>], Mistake> {
        let own = site.and_then(|site| *self.of_files.get(site.file as usize)?);
        own.or(self.last).map(|family| &self.families[family][..]).ok_or_else(|| Mistake {
            help: Some("name it in [@inicheck], as in `program: relay`".to_owned()),
            ..Mistake::new(site, "this version does not belong to any program".to_owned())
        })
    }

    /// Reads `1.2`, `program-1.2` or `program`.
    pub fn version(&self, word: &Word) -> Result<(&Arc<Program>, Option<Version>), Mistake> {
        let is_lower = word.text.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        let text = if is_lower { Cow::from(word.text.as_str()) } else { word.text.as_str().to_lowercase().into() };
        let family = self.family_at(word.site)?;
        match (family, Version::first(&text)) {
            ([only], Some(version)) => Ok((only, Some(version))),
            _ => family.iter().find_map(|program| Some((program, version_of(program, &text)?))).ok_or_else(|| {
                let names = || family.iter().map(|program| program.name.as_str());
                let help = match family {
                    [_] => "write numbers with dots between them, as in `1.10`".to_owned(),
                    _ => did_you_mean(text.rsplit_once('-').map_or(&text, |(name, _)| name), names())
                        .unwrap_or_else(|| format!("write {}, a dash and its version", listed(names(), "or"))),
                };
                Mistake {
                    help: Some(help),
                    ..Mistake::new(word.site, format!("{} is not a valid version", shown(&word.text)))
                }
            }),
        }
    }

    /// The programs that `since` leaves out lack it.
    pub fn lifetime(&self, spec: &VersionsSpec) -> Result<Option<Lifetime>, Mistake> {
        let Some(first) = spec.since.iter().chain(&spec.removed).next() else { return Ok(None) };
        let period = |program| Period { is_absent: !spec.since.is_empty(), ..Period::whole(program) };
        let mut periods = Vec::from_iter(self.family_at(first.site)?.iter().map(period));
        for (word, is_start) in spec.since.iter().map(|it| (it, true)).chain(spec.removed.iter().map(|it| (it, false)))
        {
            let (program, version) = self.version(word)?;
            let Some(period) = periods.iter_mut().find(|period| period.program.name == program.name) else { continue };
            match version {
                version if is_start => (period.since, period.is_absent) = (version, false),
                None => period.is_absent = true,
                Some(version) if period.since.as_ref().is_some_and(|since| version <= *since) => {
                    return Err(Mistake::new(word.site, "it is removed before any version has it".to_owned()));
                }
                version => period.until = version,
            }
        }
        Ok(Some(Lifetime(periods)))
    }

    /// Here `5.7` stands for all of 5.7 and nothing else.
    pub fn series(&self, word: &Word) -> Result<Period, Mistake> {
        let (program, since) = self.version(word)?;
        Ok(Period { until: since.as_ref().map(Version::after_series), since, ..Period::whole(program) })
    }
}

/// What follows the program's name in `text`.
fn version_of(program: &Program, text: &str) -> Option<Option<Version>> {
    let rest = text.strip_prefix(&program.name)?;
    if rest.is_empty() { Some(None) } else { Version::first(rest.strip_prefix('-')?).map(Some) }
}

fn family(word: &Word, family: usize) -> Result<Vec<Arc<Program>>, Mistake> {
    let program = |text: &str| {
        let (name, covered) = match Vec::from_iter(text.split_whitespace())[..] {
            [name] => (name, None),
            [name, oldest, "to", newest] => (name, Some(Version::first(oldest).zip(Version::last(newest))?)),
            _ => return None,
        };
        let is_valid = is_program_name(name) && covered.as_ref().is_none_or(|(oldest, newest)| oldest <= newest);
        is_valid.then(|| Arc::new(Program { name: name.to_lowercase(), spelling: name.to_owned(), covered, family }))
    };
    word.text.split(',').map(program).collect::<Option<_>>().ok_or_else(|| Mistake {
        help: Some("write a name, as in `relay`, or a name and its versions, as in `relay 1.0 to 2.3`".to_owned()),
        ..Mistake::new(word.site, format!("the setting `program` cannot be {}", shown(&word.text)))
    })
}
