//! INI files with no master, for people who know Python's configparser.

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};

use inicheck_checkers::Problem;
use inicheck_core::internal::{Editor, Interpolator, Map, NewValue};
use inicheck_core::text::parse_bool;
use inicheck_core::wording::{did_you_mean, listed, looks_secret, shown};
use inicheck_core::{Document, Error, ErrorKind, Identifier, ItemRef, ReadOptions, Value};

use super::host::syntax_only_master;
use crate::resolve::config::UserConfig;
use crate::resolve::from_value::FromValue;
use crate::schema::cast::wording;

/// INI files read in layers with no master, as Python's configparser does it. A later layer wins item by item, and
/// names ignore case. In the `python` dialect, sections inherit `[DEFAULT]` and values are interpolated.
///
/// # Example
///
/// ```
/// use inicheck::Ini;
///
/// let mut ini = Ini::new();
/// ini.read_str("defaults.ini", "[server]\nport = 80  ; the usual one\nhost = localhost\n")?;
/// ini.read_str("site.ini", "[server]\nport = 8080\n")?;
/// assert_eq!(ini.get::<u16>("server", "port")?, 8080);
/// assert_eq!(ini.get_or("server", "workers", 4)?, 4);
///
/// ini.set("server", "host", "example.org")?;
/// assert_eq!(ini.to_document()?.text(), "[server]\nport = 8080  ; the usual one\nhost = example.org\n");
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Clone)]
pub struct Ini {
    options: ReadOptions,
    /// It gives the dialect's way of comparing names, and is the start of a file that is built from nothing.
    blank: Document,
    layers: Vec<Document>,
    sections: Map<Identifier, ItemPlaces>,
}

/// The layer and the position of each item of a section.
type ItemPlaces = Map<Identifier, (usize, usize)>;

impl Default for Ini {
    fn default() -> Self {
        Self::new()
    }
}

impl Ini {
    /// No layers yet, and the default options.
    pub fn new() -> Self {
        Self::with_options(ReadOptions::new())
    }

    /// No layers yet, and these options for reading them.
    pub fn with_options(options: ReadOptions) -> Self {
        Ini { options, blank: Document::empty(options), layers: Vec::new(), sections: Map::default() }
    }

    /// Reads each file that exists as a layer, and returns the paths of the files that it read.
    ///
    /// # Errors
    ///
    /// If a file exists but cannot be read, or has errors. None of the files is then added.
    pub fn read(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Vec<PathBuf>, Error> {
        let mut found = Vec::new();
        for path in paths {
            match Document::read(&path, self.options) {
                Err(cause) if cause.io_error().is_some_and(|cause| cause.kind() == std::io::ErrorKind::NotFound) => {}
                document => found.push((path.as_ref().to_owned(), without_errors(document?, self.options)?)),
            }
        }
        let (paths, documents): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        documents.into_iter().for_each(|document| self.add(document));
        Ok(paths)
    }

    /// Reads a text as a layer. Messages call it `name`.
    ///
    /// # Errors
    ///
    /// If it has errors.
    pub fn read_str(&mut self, name: &str, text: &str) -> Result<(), Error> {
        self.add(without_errors(Document::from_text(name, text, self.options)?, self.options)?);
        Ok(())
    }

    /// The names of the sections as they are first spelled, without the python dialect's `DEFAULT`.
    pub fn sections(&self) -> impl Iterator<Item = &str> {
        self.sections.keys().map(Identifier::spelling).filter(|name| !self.is_default(name))
    }

    /// Whether there is such a section. The python dialect's `DEFAULT` does not count.
    pub fn has_section(&self, section: &str) -> bool {
        self.sections
            .get_key_value(&self.options.naming().section(section))
            .is_some_and(|(name, _)| !self.is_default(name.spelling()))
    }

    /// Whether the section has the item, or inherits it.
    pub fn has_option(&self, section: &str, item: &str) -> bool {
        self.find(section, &self.options.naming().item(item)).is_some()
    }

    /// The names of a section's items in lower case: its own, and then those that it inherits.
    ///
    /// # Errors
    ///
    /// If there is no such section.
    pub fn options(&self, section: &str) -> Result<Vec<&str>, Error> {
        let own = self.merged(section).ok_or_else(|| self.missing(section, None))?;
        let inherited =
            self.defaults().into_iter().flat_map(|merged| merged.keys()).filter(|name| !own.contains_key(*name));
        Ok(own.keys().chain(inherited).map(Identifier::name).collect())
    }

    /// The names and values of a section's items. A bare item has an empty value.
    ///
    /// # Errors
    ///
    /// If there is no such section, or a value cannot be interpolated.
    pub fn items(&self, section: &str) -> Result<Vec<(&str, String)>, Error> {
        let mut interpolator = Interpolator::default();
        let text = |name| {
            Ok((name, self.text(section, &self.options.naming().item(name), &mut interpolator)?.unwrap_or_default()))
        };
        self.options(section)?.into_iter().map(text).collect()
    }

    /// The value of an item, as a Rust type. A bare item is `true`, or `None`.
    ///
    /// # Errors
    ///
    /// If the item is not there, cannot be interpolated or does not fit `T`.
    pub fn get<T: FromValue>(&self, section: &str, item: &str) -> Result<T, Error> {
        let key = self.options.naming().item(item);
        let Some((document, found)) = self.find(section, &key) else {
            return T::from_absent().ok_or_else(|| self.missing(section, Some(item)));
        };
        let Some(text) = self.text(section, &key, &mut Interpolator::default())? else {
            return T::from_value(&Value::Bool(true)).or_else(|_| T::from_value(&Value::None)).map_err(|_| {
                located(document, found, ErrorKind::Type, &format!("{} in [{section}] has no value", shown(item)))
            });
        };
        let (syntax, raw) = (document.syntax(), &document.tree().items[found.position()]);
        let value = match document.dialect().parse_bool(&text).filter(|_| T::is_flag()) {
            Some(flag) => flag.into(),
            None if T::is_list() && !syntax.rules().interpolates => Value::List(
                syntax.list(document.value_of(raw)).into_iter().map(|text| Value::Text(text.into())).collect(),
            ),
            None => text.as_str().into(),
        };
        let is_foreign_bool = T::is_flag() && matches!(&value, Value::Text(text) if parse_bool(text).is_some());
        let read = if is_foreign_bool {
            Err(Problem::expected(listed(Vec::from_iter(document.dialect().bool_words()).into_iter(), "or")))
        } else {
            T::from_value(&value)
        };
        read.map_err(|problem| {
            let finding = wording(&format!("{} in [{section}]", shown(item)), &text, looks_secret(item), &problem);
            located(document, found, ErrorKind::Type, finding.message())
        })
    }

    /// Like [`get`](Self::get), with a fallback for an item that is not there. A value that does not fit is still an
    /// error.
    ///
    /// # Errors
    ///
    /// If the item cannot be interpolated or does not fit `T`.
    pub fn get_or<T: FromValue>(&self, section: &str, item: &str, fallback: T) -> Result<T, Error> {
        if self.has_option(section, item) { self.get(section, item) } else { Ok(fallback) }
    }

    /// The value of an item without interpolation, if it is there and not bare.
    pub fn raw(&self, section: &str, item: &str) -> Option<Cow<'_, str>> {
        self.find(section, &self.options.naming().item(item))?.1.value()
    }

    /// Sets an item to a value, and adds its section if necessary. In the python dialect a `%` takes part in
    /// interpolation.
    ///
    /// # Errors
    ///
    /// If a name or the value would not read back the same.
    pub fn set(&mut self, section: &str, item: &str, value: impl Into<Value>) -> Result<(), Error> {
        self.edit(|document| document.set(section, item, value))
    }

    /// Adds an empty section, unless it is there.
    ///
    /// # Errors
    ///
    /// If the name would not read back the same.
    pub fn add_section(&mut self, section: &str) -> Result<(), Error> {
        self.edit(|document| document.add_section(section))
    }

    /// Removes an item, and returns whether the section had it.
    ///
    /// # Errors
    ///
    /// If the lines around it would then be read differently.
    pub fn remove_option(&mut self, section: &str, item: &str) -> Result<bool, Error> {
        self.edit(|document| document.remove_item(section, item))
    }

    /// Removes a section, and returns whether it was there.
    ///
    /// # Errors
    ///
    /// If the lines around it would then be read differently.
    pub fn remove_section(&mut self, section: &str) -> Result<bool, Error> {
        self.edit(|document| document.remove_section(section))
    }

    /// All layers as one file: the first with its comments and encoding, and the items of the others edited into it.
    ///
    /// # Errors
    ///
    /// If an item of a later layer would not read back the same there.
    pub fn to_document(&self) -> Result<Document, Error> {
        let base = self.layers.first().unwrap_or(&self.blank);
        let mut in_base = Ini::with_options(self.options);
        in_base.index(0, base);
        let mut editor = Editor::new(base);
        for (key, merged) in &self.sections {
            let there = in_base.sections.get(key);
            if there.is_none() {
                editor.add_section(key.spelling());
            }
            for (name, &(layer, index)) in merged.iter().filter(|(_, (layer, _))| *layer > 0) {
                let Some(item) = self.layers[layer].item_at(index) else { continue };
                let written = item.value().map(|_| item.lines().collect::<Vec<_>>().join("\n"));
                match (there.and_then(|there| base.item_at(there.get(name)?.1)), written) {
                    (Some(old), Some(written)) => editor.set_value(old, NewValue::Whole(written)),
                    (old, written) => {
                        old.into_iter().for_each(|old| editor.remove_item(old));
                        editor.add_item(key.spelling(), item.name(), written, item.comments());
                    }
                }
            }
        }
        editor.finish()
    }

    /// Writes [`to_document`](Self::to_document) atomically.
    ///
    /// # Errors
    ///
    /// If the layers cannot be merged, or the write fails. An old file is then unchanged.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.to_document()?.write(path)
    }

    fn edit<T>(&mut self, change: impl FnOnce(&mut Document) -> Result<T, Error>) -> Result<T, Error> {
        let mut document = self.to_document()?;
        let result = change(&mut document)?;
        *self = Ini::with_options(self.options);
        self.add(document);
        Ok(result)
    }

    fn add(&mut self, document: Document) {
        self.index(self.layers.len(), &document);
        self.layers.push(document);
    }

    fn index(&mut self, layer: usize, document: &Document) {
        for section in document.sections() {
            let merged = self.sections.entry(document.naming().section(section.name())).or_default();
            merged.extend(section.items().map(|item| (document.naming().item(item.name()), (layer, item.position()))));
        }
    }

    fn is_default(&self, spelling: &str) -> bool {
        self.blank.rules().inherited_section == Some(spelling)
    }

    fn merged(&self, section: &str) -> Option<&ItemPlaces> {
        self.sections.get(&self.options.naming().section(section))
    }

    fn defaults(&self) -> Option<&ItemPlaces> {
        let inherited = self.options.naming().section(self.blank.rules().inherited_section?);
        self.sections
            .get_key_value(&inherited)
            .filter(|(name, _)| self.is_default(name.spelling()))
            .map(|(_, items)| items)
    }

    fn find(&self, section: &str, key: &Identifier) -> Option<(&Document, ItemRef<'_>)> {
        let &(layer, index) = self.merged(section)?.get(key).or_else(|| self.defaults()?.get(key))?;
        Some((&self.layers[layer], self.layers[layer].item_at(index)?))
    }

    /// `None` for a bare item.
    fn text(&self, section: &str, key: &Identifier, interpolator: &mut Interpolator) -> Result<Option<String>, Error> {
        let Some((document, found)) = self.find(section, key) else { return Ok(None) };
        let Some(raw) = found.value().filter(|_| document.rules().interpolates) else {
            return Ok(found.value().map(Into::into));
        };
        let expanded = interpolator
            .expand(key.name(), &raw, &|name| self.find(section, &self.options.naming().item(name))?.1.value())
            .map_err(|failure| {
                let kind = if failure.is_limit() { ErrorKind::Limit } else { ErrorKind::Invalid };
                let message = format!(
                    "{} in [{section}] cannot be interpolated: {}",
                    shown(key.spelling()),
                    failure.describe(looks_secret(key.name()))
                );
                located(document, found, kind, &message)
            })?;
        Ok(Some(expanded.unwrap_or_else(|| raw.into())))
    }

    fn missing(&self, section: &str, item: Option<&str>) -> Error {
        let (what, help) = match (item, self.merged(section)) {
            (Some(item), Some(merged)) => {
                (format!("{} in [{section}]", shown(item)), did_you_mean(item, merged.keys().map(Identifier::spelling)))
            }
            _ => (format!("section [{section}]"), did_you_mean(section, self.sections())),
        };
        Error::new(
            ErrorKind::Missing,
            format!("there is no {what}{}", help.map(|help| format!("; {help}")).unwrap_or_default()),
        )
    }
}

/// Leaves the values out, because they may be passwords.
impl fmt::Debug for Ini {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ini").field("layers", &self.layers).finish_non_exhaustive()
    }
}

/// Interpolation is left for later, since a later layer may supply a name.
fn without_errors(document: Document, options: ReadOptions) -> Result<Document, Error> {
    let config = syntax_only_master(options)?.load_uninterpolated(document)?;
    config.validated().map(UserConfig::into_document)
}

fn located(document: &Document, item: ItemRef<'_>, kind: ErrorKind, message: &str) -> Error {
    Error::new(kind, format!("{}:{}: {message}", document.name(), document.lines().line(item.name_span().start)))
}
