//! Writes a resolved config, so that it reads back to the same values.

use std::path::{Component, Path, PathBuf};

use inicheck_core::file::{absolute, write_atomically, write_privately};
use inicheck_core::internal::{Map, Separator};
use inicheck_core::text::is_none;
use inicheck_core::wording::{escape_controls, shown};
use inicheck_core::{Document, Error, ErrorKind, GLOBAL_SECTION, Identifier, Naming, ReadOptions, Value};

use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::resolve::state::Source;
use crate::schema::section::Section;

const RULE: &str = "################################################################################";

/// Writes a config with all of its values, defaults and recipes included. See [`ConfigWriter`].
///
/// # Errors
///
/// As for [`ConfigWriter::write`].
pub fn generate_config(config: &UserConfig, path: impl AsRef<Path>) -> Result<(), Error> {
    ConfigWriter::new().write(config, path)
}

/// Writes a config with all of its values: the header, then the sections in the master's order under their titles, and
/// the unknown ones after them. A relative path is rewritten to mean the same from the new file's folder.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct ConfigWriter {
    header: Option<String>,
    titles: Map<Identifier, String>,
    descriptions: bool,
    /// Keeps the items' order, and writes a value that has no spelling as it stands.
    pub(crate) is_lenient: bool,
}

impl ConfigWriter {
    /// A writer with the master's header and titles.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the comment at the top.
    pub fn header(self, header: &str) -> Self {
        ConfigWriter { header: Some(header.to_owned()), ..self }
    }

    /// Sets the comment above a section.
    pub fn title(mut self, section: &str, title: &str) -> Self {
        self.titles.insert(Naming::default().section(section), title.to_owned());
        self
    }

    /// Sets whether each item has its description in a comment above it.
    pub fn descriptions(self, descriptions: bool) -> Self {
        ConfigWriter { descriptions, ..self }
    }

    /// Writes the file atomically, in the master's [encoding](crate::MasterBuilder::encoding) or else in UTF-8. If it
    /// is new and holds a password, only its owner may read it.
    ///
    /// # Errors
    ///
    /// As for [`text`](Self::text), if the encoding lacks a character of a name or a value, or if the write fails. An
    /// old file is then untouched.
    pub fn write(&self, config: &UserConfig, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        save(config, &self.text_for(config.master().read_options(), config, path)?, path)
    }

    /// The text of a file at `path`, which is not written. It holds passwords as they are.
    ///
    /// # Errors
    ///
    /// If a name or a value would not read back the same, as with a line break.
    pub fn text(&self, config: &UserConfig, path: impl AsRef<Path>) -> Result<String, Error> {
        self.text_for(ReadOptions::new(), config, path.as_ref())
    }

    /// A text that the encoding of `options` can hold.
    fn text_for(&self, options: ReadOptions, config: &UserConfig, path: &Path) -> Result<String, Error> {
        let text = self.unverified_text(options, config, path)?;
        verify(config, &text, &absolute(path)).map(|()| text)
    }

    pub(crate) fn unverified_text(
        &self,
        options: ReadOptions,
        config: &UserConfig,
        path: &Path,
    ) -> Result<String, Error> {
        let (master, path) = (config.master(), absolute(path));
        let mut text = String::new();
        banner(
            &mut text,
            self.header.as_deref().or(master.header()).unwrap_or_else(|| default_header(config)),
            options,
        );
        let mut sections: Vec<_> = config.state.present().collect();
        sections.sort_by_key(|(_, name, state)| (name.key() != GLOBAL_SECTION, state.known.unwrap_or(u32::MAX)));
        let style = Style::of(config, path.parent().unwrap_or(&path));
        for (position, name, state) in sections {
            let known = state.known.map(|id| &master.schema.sections[id as usize]);
            text.push('\n');
            if let Some(title) = self
                .titles
                .get(&Naming::default().section(name.spelling()))
                .map(String::as_str)
                .or(known.and_then(Section::title))
            {
                banner(&mut text, title, options);
            }
            if let Some(known) = known.filter(|_| self.descriptions) {
                comment(&mut text, known.description(), options);
            }
            if name.key() != GLOBAL_SECTION {
                let spelling = state.place.filter(|_| state.has_header).map(|place| place.of(config.document().text()));
                let spelling = spelling.filter(|spelling| config.naming().section(spelling) == *name);
                let header = ["[", spelling.unwrap_or(name.spelling()), "]\n"].concat();
                options.encode(&header).map_err(|cause| {
                    Error::new(ErrorKind::Unwritable, format!("cannot write [{name}]: {}", cause.message()))
                })?;
                text.push_str(&header);
            }
            let mut items: Vec<Item<'_>> = config.items_at(position).collect();
            // Below a `:` item, a bare name would be read as more of its value.
            items.sort_by_key(|item| {
                (
                    !is_bare(item),
                    item.slot()
                        .known
                        .filter(|_| !self.is_lenient)
                        .map_or((true, u32::MAX), |id| (Some(id.section) != state.known, id.index)),
                )
            });
            for item in items {
                if let Some(entry) = item.entry().filter(|entry| self.descriptions && !entry.description().is_empty()) {
                    text.push('\n');
                    comment(&mut text, entry.description(), options);
                }
                let start = text.len();
                if let Err(reason) = style.write_item(&mut text, &item) {
                    let line = plain_line(&item).filter(|_| self.is_lenient);
                    text.replace_range(start.., &line.ok_or_else(|| unwritable(&item, reason))?);
                }
                check_encodable(&item, &text[start..], options)?;
            }
        }
        Ok(text)
    }
}

pub(crate) fn save(config: &UserConfig, text: &str, path: &Path) -> Result<(), Error> {
    let bytes = config.master().read_options().encode(text)?;
    if config.items().any(|item| item.holds_secret()) {
        write_privately(path, &bytes)
    } else {
        write_atomically(path, &bytes)
    }
}

/// An item with no quotes and with spaces for its line breaks, unless one of those starts what looks like an item.
fn plain_line(item: &Item<'_>) -> Option<String> {
    let value = item.texts().into_iter().map(|(text, _)| text).collect::<Vec<_>>().join(", ");
    let lines = || value.split(['\n', '\r', '\0']).map(str::trim);
    let words: Vec<&str> = lines().filter(|line| !line.is_empty()).collect();
    let holds_item = lines().skip(1).any(|line| line.contains(':'));
    (!holds_item).then(|| format!("{}: {}\n", item.identifier().spelling(), words.join(" ")))
}

struct Style<'a> {
    config: &'a UserConfig,
    separator: &'static str,
    folder: &'a Path,
}

impl<'a> Style<'a> {
    /// The separator is that of the file's first item, so that the program which reads the file can read this one too.
    fn of(config: &'a UserConfig, folder: &'a Path) -> Self {
        let first = config.document().tree().items.iter().find(|item| !item.is_bare());
        Style {
            config,
            separator: if first.is_some_and(|item| item.separator == Separator::Equals) { " = " } else { ": " },
            folder,
        }
    }

    fn write_item(&self, text: &mut String, item: &Item<'a>) -> Result<(), &'static str> {
        let (document, source) = (self.config.document(), &item.slot().source);
        // The user's spelling stays, unless the changelog has given the item another name.
        let written_name = source.raw().map(|raw| raw.name.of(document.text()));
        let name = written_name
            .filter(|name| self.config.naming().item(name) == *item.identifier())
            .unwrap_or(item.identifier().spelling());
        let mut line = |value: &str| {
            text.extend([name, if value.is_empty() { self.separator.trim_end() } else { self.separator }, value, "\n"])
        };
        let written = item.elements();
        let moves = self.config.path().parent() != Some(self.folder)
            && item.value().elements().iter().any(|value| matches!(value, Value::Path(_)));
        match source {
            _ if is_bare(item) => text.extend([name, "\n"]),
            _ if is_still_missing(item) => line(""),
            Source::File(raw) if !raw.is_continued() && written.ambiguity.is_none() && !moves => {
                line(written.before_comment.unwrap_or(raw.value).of(document.text()));
            }
            _ => {
                let values = item.value().elements();
                let element = |(position, (text, quoted)): (usize, (String, bool))| match values.get(position) {
                    Some(Value::None) => Value::None,
                    Some(Value::Path(path)) => self.path(&text, path),
                    _ if is_none(&text) && !quoted => Value::None,
                    _ => text.into(),
                };
                let elements: Vec<Value> = item.texts().into_iter().enumerate().map(element).collect();
                match &elements[..] {
                    // With no entry, `None` would read back as a word.
                    [] if item.known().is_none() => line(""),
                    [_, _, ..] if item.known().is_some_and(|known| known.entry.repeats()) => {
                        elements.iter().try_for_each(|element| {
                            document
                                .syntax()
                                .spell_literally(element)
                                .map(|spelled| line(&spelled.replace('\n', "\n    ")))
                        })?;
                    }
                    [only] if !item.known().is_some_and(|known| known.splits_commas) => {
                        line(&document.syntax().spell_literally(only)?.replace('\n', "\n    "))
                    }
                    // A comma at the end says that quotes or brackets around all of it are meant.
                    [Value::Text(first), ..]
                        if elements.len() == 1 && first.contains(',') || first.starts_with('[') =>
                    {
                        line(&(document.syntax().spell_literally(&Value::List(elements))? + ","))
                    }
                    _ => line(&document.syntax().spell_literally(&Value::List(elements))?),
                }
            }
        }
        Ok(())
    }

    fn path(&self, written: &str, resolved: &Path) -> Value {
        if Path::new(written).is_absolute()
            || written.starts_with("~/")
            || self.config.path().parent() == Some(self.folder)
        {
            return written.into();
        }
        let shared = resolved.components().zip(self.folder.components()).take_while(|(a, b)| a == b).count();
        // With nothing but the root in common, the two are unlikely to be moved together.
        if shared < 2 {
            return resolved.into();
        }
        let ups = self.folder.components().skip(shared).map(|_| Component::ParentDir);
        let start = (shared == self.folder.components().count()).then_some(Component::CurDir);
        Value::Path(start.into_iter().chain(ups).chain(resolved.components().skip(shared)).collect::<PathBuf>())
    }
}

fn is_bare(item: &Item<'_>) -> bool {
    matches!(&item.slot().source, Source::File(raw) if raw.is_bare())
}

/// Writing `None` would count as giving a required item.
fn is_still_missing(item: &Item<'_>) -> bool {
    matches!(item.slot().source, Source::Default)
        && item.value().is_none()
        && item.entry().is_some_and(|entry| entry.is_required())
}

/// Defaults come only from recipes and `defaults: all`, so many a config has none.
fn default_header(config: &UserConfig) -> &'static str {
    let has_defaults = config.items().any(|item| matches!(item.slot().source, Source::Default));
    match (has_defaults, config.recipes().next().is_some()) {
        (true, true) => "A config with defaults and recipes applied. Written by inicheck.",
        (true, false) => "A config with defaults applied. Written by inicheck.",
        (false, true) => "A config with recipes applied. Written by inicheck.",
        (false, false) => "Written by inicheck.",
    }
}

/// Even one character of a password is not shown.
fn check_encodable(item: &Item<'_>, lines: &str, options: ReadOptions) -> Result<(), Error> {
    let Err(cause) = options.encode(lines) else { return Ok(()) };
    let is_secret = item.holds_secret() || item.shown_value().as_ref() != item.value();
    Err(unwritable(item, if is_secret { "the encoding lacks one of its characters" } else { cause.message() }))
}

fn banner(text: &mut String, words: &str, options: ReadOptions) {
    if !words.trim().is_empty() {
        text.extend([RULE, "\n"]);
        comment(text, words.trim_matches(['\n', '\r']), options);
        text.extend([RULE, "\n"]);
    }
}

/// Each line of `words` as a comment, wrapped to the width of the rule. A `?` stands for what the encoding lacks.
fn comment(text: &mut String, words: &str, options: ReadOptions) {
    let words = words.replace(|c: char| !c.is_ascii() && options.encode(c.encode_utf8(&mut [0; 4])).is_err(), "?");
    for line in words.lines().flat_map(|line| line.split('\r')) {
        let line = line.trim().trim_start_matches('#');
        let mut width = 1;
        text.push('#');
        for word in line.split_whitespace().map(escape_controls) {
            if width > 1 && width + 1 + word.chars().count() > RULE.len() {
                text.push_str("\n#");
                width = 1;
            }
            text.extend([" ", &word]);
            width += 1 + word.chars().count();
        }
        text.push('\n');
    }
}

fn unwritable(item: &Item<'_>, reason: &str) -> Error {
    Error::new(
        ErrorKind::Unwritable,
        format!("cannot write {} in [{}]: {reason}", shown(item.identifier().spelling()), item.section_identifier()),
    )
}

/// Reads the text back, because the meaning of a line depends on its name, its type and the lines before it.
pub(crate) fn verify(config: &UserConfig, text: &str, path: &Path) -> Result<(), Error> {
    let master = config.master();
    let copy = master
        .load_without_recipes(Document::from_text(&path.to_string_lossy(), text, master.read_options())?, path)?;
    let reads_back = |item: &Item<'_>| match copy.value(item.section(), item.name()) {
        Some(again) => Value::is_same(item.value(), again) || !item.is_cast(),
        None => is_still_missing(item) || item.known().is_none() && item.value().is_none() && !is_bare(item),
    };
    if let Some(item) = config.items().find(|item| !reads_back(item)) {
        return Err(unwritable(&item, "it would not read back the same"));
    }
    let stray = copy.items().find(|item| config.item(item.section(), item.name()).is_none());
    stray.map_or(Ok(()), |item| Err(unwritable(&item, "it is no item of the config, but would be read as one")))
}
