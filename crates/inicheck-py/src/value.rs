//! One value held against a built-in type, for the Python classes that build on one.

use std::path::PathBuf;

use inicheck::cast::parse_date;
use inicheck::{ItemRule, MasterConfig, SectionRule, ValueRule};
use pyo3::prelude::*;

use crate::convert::{from_python, guarded, pairs, to_python};

/// The value, which is None if it cannot be cast, and the message if there is something wrong with it. A relative path
/// starts at the folder of `path`.
#[pyfunction]
#[pyo3(signature = (type_name, item, value, path=None, options=Vec::new(), min=None, max=None))]
pub fn judge<'py>(
    type_name: &str,
    item: &str,
    value: &Bound<'py, PyAny>,
    path: Option<PathBuf>,
    options: Vec<String>,
    min: Option<String>,
    max: Option<String>,
) -> PyResult<(Option<Bound<'py, PyAny>>, Option<String>)> {
    guarded(|| {
        let options = (!options.is_empty()).then(|| ValueRule::one_of(options));
        let rules = [Some(ValueRule::of_type(type_name)), options, min.map(ValueRule::min), max.map(ValueRule::max)];
        let entry = rules.into_iter().flatten().fold(ItemRule::new(item), ItemRule::value);
        let master = MasterConfig::builder().section(SectionRule::new("").item(entry)).build()?;
        let values = vec![(String::new(), vec![(item.to_owned(), from_python(value)?)])];
        let config = master.load_values(&path.unwrap_or_else(|| "config.ini".into()), values, false)?;
        // Python's `parse_date` drops warnings, so it must not get a date that is read only with one.
        let is_refused = |text: String| parse_date(&text, None).is_err_and(|problem| problem.parts().value.is_none());
        let is_refused = type_name == "datetime" && value.extract().is_ok_and(is_refused);
        let cast = config
            .item("", item)
            .filter(|item| item.is_cast() && !is_refused)
            .map(|item| to_python(value.py(), item.value()))
            .transpose()?;
        let finding = config.report().diagnostics().first();
        Ok((
            cast,
            finding.map(|finding| {
                [Some(finding.message()), finding.help()].into_iter().flatten().collect::<Vec<_>>().join("; ")
            }),
        ))
    })
}

/// The message if `item` is out of order with its partner among `items`, which are all dates of ordered pairs.
#[pyfunction]
pub fn judge_order(item: &str, items: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
    guarded(|| {
        let values = pairs(items)?
            .into_iter()
            .map(|(name, value)| Ok((name.extract()?, from_python(&value)?)))
            .collect::<PyResult<Vec<_>>>()?;
        let entry =
            ItemRule::new(inicheck::Name::matching("date", |_| true)).value(ValueRule::of_type("datetimeorderedpair"));
        let master = MasterConfig::builder().section(SectionRule::new("").item(entry)).build()?;
        let config = master.load_values("config.ini".as_ref(), vec![(String::new(), values)], false)?;
        Ok(config
            .report()
            .errors()
            .find(|finding| finding.item() == Some(config.document().naming().item(item).name()))
            .map(|finding| finding.message().to_owned()))
    })
}
