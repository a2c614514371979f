//! A resolved config, as dicts and as findings.

use std::collections::HashMap;
use std::path::PathBuf;

use inicheck::host::{Amendment, Headers};
use inicheck::text::is_none;
use inicheck::wording::escape_controls;
use inicheck::{
    Code, ConfigWriter, Diagnostic, Document, Error, ErrorKind, Identifier, Item, Occurrence, Origin, Severity, Value,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDateTime, PyList};

use crate::classes::{Config, Master};
use crate::convert::{Failure, detached, guarded, is_plain, occurrences, ordered_dict, pairs, to_python, typed};
use crate::describe::{self, ChangeRow};
use crate::lines::Lines;

/// Whether it is an error, the section, the item, the message, the occurrence if the section repeats, and the line.
pub type FindingRow = (bool, String, String, String, Option<usize>, Option<usize>);

/// The section, the item, the value, the default unless the item is unknown, and whether the two are equal.
type ShownRow = (String, String, String, Option<String>, bool);

/// What a Python class says of an item: the section, its occurrence, the item, whether the messages are errors, and
/// the messages.
pub type Verdict = (String, usize, String, bool, Vec<String>);

/// Findings about how a file's lines were read.
const OF_LINES: [Code; 5] =
    [Code::Encoding, Code::MissingSeparator, Code::AmbiguousComment, Code::DuplicateItem, Code::DuplicateSection];

/// Findings about which names there are, which recipes and the program may yet change.
const OF_NAMES: [Code; 5] =
    [Code::UnknownItem, Code::UnknownSection, Code::MissingItem, Code::MissingSection, Code::Count];

#[pymethods]
impl Config {
    fn name(&self) -> &str {
        self.0.document().name()
    }

    fn text(&self) -> &str {
        self.0.document().text()
    }

    /// The values before they are cast: lists of texts for the user's, and single texts for defaults and recipes.
    pub fn texts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        guarded(|| self.as_dicts(py, |item| Ok(texts(py, item)?)))
    }

    /// The cast values. Unknown items stay texts, and so do those of `types`, for their classes to cast.
    pub fn values<'py>(&self, py: Python<'py>, is_strict: bool, types: Vec<String>) -> PyResult<Bound<'py, PyAny>> {
        let is_ours =
            |item: &Item<'_>| item.entry().is_some_and(|entry| types.iter().all(|name| name != entry.type_name()));
        guarded(|| {
            self.as_dicts(py, |item| if is_ours(item) { value(py, item, is_strict) } else { Ok(texts(py, item)?) })
        })
    }

    /// Puts the cast values into the dicts that the config was made of, and leaves unknown items as they are.
    fn cast_into(&self, cfg: &Bound<'_, PyAny>) -> PyResult<()> {
        guarded(|| {
            let (mut casts, mut remaining) = (Vec::new(), HashMap::new());
            for (section, items) in occurrences(cfg, self.0.master())? {
                let key = self.0.master().name_rules().section(&section);
                let next = remaining.entry(key).or_insert_with(|| self.0.occurrences(&section)).next();
                // Two spellings of a section that does not repeat are one section.
                let Some(occurrence) = next.or_else(|| self.0.occurrences(&section).next()) else { continue };
                for (name, old) in pairs(&items)? {
                    let found = occurrence.item(&name.extract::<String>()?).filter(|item| item.entry().is_some());
                    // A program's own datetime keeps its zone and its class, and its empty list stays one.
                    let stays = |item: &Item<'_>| match item.value() {
                        Value::DateTime(_) => old.is_instance_of::<PyDateTime>(),
                        _ => {
                            item.entry().is_some_and(|entry| entry.is_list())
                                && old.cast::<PyList>().is_ok_and(|list| list.is_empty())
                        }
                    };
                    if let Some(item) = found.filter(|item| !stays(item)) {
                        casts.push((items.clone(), name, value(cfg.py(), &item, true)?));
                    }
                }
            }
            Ok(casts.into_iter().try_for_each(|(items, name, value)| items.set_item(name, value))?)
        })
    }

    /// The same as `texts`, but an item that still has its value of `given`, the dicts that the config was made of, has
    /// that object.
    fn texts_keeping<'py>(&self, given: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        guarded(|| {
            let (master, naming) = (self.0.master(), self.0.master().name_rules());
            let mut objects = HashMap::<Identifier, Vec<HashMap<Identifier, Bound<'py, PyAny>>>>::new();
            for (section, items) in occurrences(given, master)? {
                let all = objects.entry(naming.section(&section)).or_default();
                let mut own = if master.repeats_section(&section) { None } else { all.pop() }.unwrap_or_default();
                for (name, object) in pairs(&items)? {
                    own.insert(naming.item(&name.extract::<String>()?), object);
                }
                all.push(own);
            }
            let object = |item: &Item<'_>| {
                objects.get(item.section_identifier())?.get(item.occurrence().unwrap_or(0))?.get(item.identifier())
            };
            self.as_dicts(given.py(), |item| match object(item).filter(|_| item.origin() == Origin::Program) {
                Some(list) if list.is_instance_of::<PyList>() => Ok(list.call_method0("copy")?),
                Some(object) => Ok(object.clone()),
                None => Ok(texts(given.py(), item)?),
            })
        })
    }

    /// The positions of the recipes that fired.
    fn fired(&self) -> Vec<usize> {
        let mut all = self.0.master().recipes().iter();
        let mut passed = 0;
        let position = |fired: &inicheck::Recipe| {
            passed += all.position(|recipe| std::ptr::eq(recipe, fired))? + 1;
            Some(passed - 1)
        };
        self.0.recipes().filter_map(position).collect()
    }

    /// The section, its occurrence, the item and the type of each item whose type is one of `types`.
    pub fn items_of_types(&self, types: Vec<String>) -> Vec<(&str, usize, &str, &str)> {
        let occurrences = self.0.sections().flat_map(|section| self.0.occurrences(section).enumerate());
        let items = occurrences.flat_map(|(index, occurrence)| occurrence.items().map(move |item| (index, item)));
        let rows =
            items.filter_map(|(index, item)| Some((item.section(), index, item.name(), item.entry()?.type_name())));
        rows.filter(|row| types.iter().any(|name| name == row.3)).collect()
    }

    /// The findings that only the file can give, which its values no longer show.
    ///
    /// # Errors
    ///
    /// If there are lines that could not be read.
    fn findings_of_reading(&self) -> PyResult<Vec<FindingRow>> {
        guarded(|| {
            self.refuse(&[Code::Syntax], "cannot be read")?;
            let report = self.0.report_of_text(|code| !OF_NAMES.contains(&code));
            let headers = Headers::of(&self.0);
            let row = |finding| row(finding, headers.occurrence_of(finding), finding.line());
            Ok(report.diagnostics().iter().filter(|finding| is_lost_in_values(finding)).map(row).collect())
        })
    }

    fn refuse_old_names(&self) -> PyResult<()> {
        guarded(|| self.refuse(&[Code::Deprecated, Code::Conflict], "has deprecated names"))
    }

    /// The errors and warnings, with those of Python classes. `source` is the file's text, which gives the lines.
    /// `casts` has a value for each verdict, or none at all.
    fn findings(
        &mut self,
        py: Python<'_>,
        source: &str,
        verdicts: Vec<Verdict>,
        casts: Vec<Bound<'_, PyAny>>,
    ) -> PyResult<Vec<FindingRow>> {
        let amendments =
            verdicts.into_iter().enumerate().map(|(position, verdict)| amendment(verdict, casts.get(position)));
        let amendments = amendments.collect::<PyResult<_>>()?;
        detached(py, || {
            self.0.amend(amendments);
            let serious: Vec<&Diagnostic> =
                self.0.report().diagnostics().iter().filter(|finding| finding.severity() > Severity::Note).collect();
            let document =
                Document::from_text("", if serious.is_empty() { "" } else { source }, self.0.master().read_options())?;
            let headers = Headers::of(&self.0);
            let lines = Lines::of(&document, &headers);
            let row = |finding| {
                let occurrence = headers.occurrence_of(finding);
                row(finding, occurrence, lines.of_finding(finding, occurrence))
            };
            Ok(serious.into_iter().map(row).collect())
        })
    }

    /// The changes that the changelog of `master` has for these values, each with whether it is only a new default.
    fn changes(&self, py: Python<'_>, master: &Master) -> PyResult<Vec<(bool, ChangeRow)>> {
        detached(py, || {
            let as_file = master.0.load_str(self.0.path(), &ConfigWriter::new().text(&self.0, self.0.path())?)?;
            Ok(as_file
                .changes()
                .iter()
                .map(|change| (change.kind() == inicheck::ChangeKind::NewDefault, describe::change(change)))
                .collect())
        })
    }

    /// Returns the reason, if the file will not read back the same.
    fn write(
        &self,
        py: Python<'_>,
        path: PathBuf,
        header: &str,
        titles: Vec<(String, String)>,
    ) -> PyResult<Option<String>> {
        let writer = ConfigWriter::new().header(header);
        let writer = titles.iter().fold(writer, |writer, (section, title)| writer.title(section, title));
        detached(py, || Ok(writer.write_leniently(&self.0, &path)?.map(|reason| reason.to_string())))
    }

    /// Each item as it may be shown. A section that repeats has its index, as in `peer[0]`.
    fn shown(&self) -> Vec<ShownRow> {
        let row = |item: Item<'_>| {
            let default = item.shown_default().map(|default| default.to_string());
            let section = match item.occurrence() {
                Some(occurrence) => format!("{}[{occurrence}]", item.section()),
                None => item.section().into(),
            };
            (section, item.name().into(), item.shown_value().to_string(), default, item.is_default())
        };
        self.0.items().map(row).collect()
    }
}

impl Config {
    pub fn as_dicts<'py>(
        &self,
        py: Python<'py>,
        convert: impl Fn(&Item<'_>) -> Result<Bound<'py, PyAny>, Failure>,
    ) -> Result<Bound<'py, PyAny>, Failure> {
        let cfg = ordered_dict(py)?;
        let dict = |occurrence: Occurrence<'_>| {
            let items = ordered_dict(py)?;
            for item in occurrence.items() {
                items.set_item(item.name(), convert(&item)?)?;
            }
            Ok::<_, Failure>(items)
        };
        for section in self.0.sections() {
            let mut all = self.0.occurrences(section).peekable();
            match all.next_if(|first| !first.repeats()) {
                Some(only) => cfg.set_item(section, dict(only)?)?,
                None => cfg.set_item(section, all.map(dict).collect::<Result<Vec<_>, _>>()?)?,
            }
        }
        Ok(cfg)
    }

    pub fn refuse(&self, codes: &[Code], what: &str) -> Result<(), Failure> {
        let report = self.0.report_of_text(|code| codes.contains(&code));
        if report.is_valid() {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::Invalid, format!("{} {what}", report.file())).with_report(report).into())
        }
    }
}

/// An error in a value is still there when `cfg` is checked, but a doubt about its text is not.
pub fn is_lost_in_values(finding: &Diagnostic) -> bool {
    OF_LINES.contains(&finding.code()) || finding.severity() == Severity::Warning && !OF_NAMES.contains(&finding.code())
}

pub fn amendment(verdict: Verdict, cast: Option<&Bound<'_, PyAny>>) -> PyResult<Amendment> {
    let (section, occurrence, item, is_error, messages) = verdict;
    let severity = if is_error { Severity::Error } else { Severity::Warning };
    let (value, is_opaque) = (cast.map(typed).transpose()?, cast.is_some_and(|cast| !is_plain(cast)));
    Ok(Amendment { section, occurrence, item, value, is_opaque, severity, messages })
}

pub fn texts<'py>(py: Python<'py>, item: &Item<'_>) -> PyResult<Bound<'py, PyAny>> {
    let texts: Vec<String> = item.texts().into_iter().map(|(text, _)| text).collect();
    match (item.origin(), &texts[..]) {
        // A bare item has no text, and may still be true.
        (Origin::File(_), []) => [item.value().elements().first().map(Value::to_string)].into_bound_py_any(py),
        (Origin::File(_) | Origin::Variable(_) | Origin::Program, _) | (_, [_, _, ..]) => texts.into_bound_py_any(py),
        (_, texts) => texts.first().filter(|text| !is_none(text) || item.entry().is_none()).into_bound_py_any(py),
    }
}

/// As in 0.9.1, an item that is no list and has several elements becomes a list, and the check reports it.
fn value<'py>(py: Python<'py>, item: &Item<'_>, is_strict: bool) -> Result<Bound<'py, PyAny>, Failure> {
    if item.is_cast() {
        return Ok(to_python(py, item.value())?);
    }
    let several = || item.cast_elements().filter(|elements| elements.len() > 1).map(Value::List);
    Ok(match item.cast_value() {
        Ok(value) => to_python(py, value)?,
        Err(refusal) => {
            to_python(py, &several().or_else(|| (!is_strict).then(|| item.value().clone())).ok_or(refusal)?)?
        }
    })
}

pub fn row(finding: &Diagnostic, occurrence: Option<usize>, line: Option<usize>) -> FindingRow {
    let message = [Some(finding.message()), finding.help()].into_iter().flatten().collect::<Vec<_>>().join("; ");
    let safe = |text: &str| escape_controls(text).into_owned();
    (
        finding.severity() == Severity::Error,
        safe(finding.section().unwrap_or_default()),
        safe(finding.item().unwrap_or_default()),
        safe(&message),
        occurrence,
        line,
    )
}
