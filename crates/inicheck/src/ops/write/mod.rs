//! Writes a resolved config, so that it reads back to the same values.

pub(crate) mod comments;
pub(crate) mod layout;
pub(crate) mod style;

use std::path::Path;

use inicheck_core::file::{absolute, write_atomically, write_privately};
use inicheck_core::internal::Map;
use inicheck_core::wording::shown;
use inicheck_core::{Document, Error, ErrorKind, Identifier, Naming, ReadOptions, Value};

use self::comments::Comments;
use self::layout::{Line, is_left_out, lines_of, stays_out};
use self::style::{Style, is_left_open, plain_line};
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::resolve::state::Source;
use crate::schema::section::Section;

/// Writes a config with all of its values, defaults and recipes included. See [`ConfigWriter`].
///
/// # Errors
///
/// As for [`ConfigWriter::write`].
pub fn generate_config(config: &UserConfig, path: impl AsRef<Path>) -> Result<(), Error> {
    ConfigWriter::new().write(config, path)
}

/// Writes a config with all of its values: the header, then the sections in the master's order under their titles, and
/// the unknown ones after them. In a program's dialect the file's own order stays, since it can matter. A relative path
/// is rewritten to mean the same from the new file's folder.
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
    /// is new and contains a password, only its owner may read it.
    ///
    /// # Errors
    ///
    /// As for [`text`](Self::text), if the encoding does not have a character of a name or a value, or if the write
    /// fails. An old file is then unchanged.
    pub fn write(&self, config: &UserConfig, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        save(config, &self.text_for(config.master().read_options(), config, path)?, path)
    }

    /// The text of a file at `path`, which is not written. It contains passwords without a mask.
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
        let (master, document, path) = (config.master(), config.document(), absolute(path));
        let refusal = match &config.stack {
            _ if document.template().is_some_and(|template| template.has_statements()) => {
                Some("it is a template with conditions, of which only one branch would be left")
            }
            Some(stack) if !stack.is_flat => {
                Some("a file that it includes has global items that are only for that file")
            }
            _ => None,
        };
        if let Some(reason) = refusal {
            return Err(Error::new(
                ErrorKind::Unwritable,
                format!("cannot write {} as one complete config: {reason}", document.name()),
            ));
        }
        let comments = Comments { mark: document.rules().comment_marks[0], options };
        let style = Style::of(config, path.parent().unwrap_or(&path));
        let mut text =
            comments.banner(self.header.as_deref().or(master.header()).unwrap_or_else(|| default_header(config)));
        for line in lines_of(config, self.is_lenient) {
            match line {
                Line::Header { section, written, is_first } => {
                    let name = &config.state.sections.keys()[section].name;
                    text.push('\n');
                    text.extend(is_first.then(|| self.introduction(config, section, comments)));
                    options.encode(&written).map_err(|cause| {
                        Error::new(ErrorKind::Unwritable, format!("cannot write [{name}]: {}", cause.message()))
                    })?;
                    text.extend([&*written, if written.is_empty() { "" } else { "\n" }]);
                }
                Line::Directive(written) => text.extend([written, "\n"]),
                Line::AsWritten(item, raw) => self.add(&mut text, &item, &style.as_written(&item, raw), comments)?,
                Line::Spelled(item) => {
                    let as_it_stands =
                        |reason| plain_line(&item).filter(|_| self.is_lenient).ok_or_else(|| unwritable(&item, reason));
                    let lines = style.lines(&item).or_else(as_it_stands)?;
                    self.add(&mut text, &item, &lines, comments)?;
                }
            }
        }
        Ok(text)
    }

    /// The comments above a section's header.
    fn introduction(&self, config: &UserConfig, section: usize, comments: Comments) -> String {
        let name = Naming::default().section(config.state.sections.keys()[section].spelling());
        let declared =
            config.state.sections[section].section_id.map(|id| &config.master().schema.sections[id as usize]);
        let title = self.titles.get(&name).map(String::as_str).or(declared.and_then(Section::title));
        let description = declared.filter(|_| self.descriptions).map(Section::description);
        comments.banner(title.unwrap_or_default()) + &comments.paragraph(description.unwrap_or_default())
    }

    fn add(&self, text: &mut String, item: &Item<'_>, lines: &str, comments: Comments) -> Result<(), Error> {
        if let Some(entry) = item.entry().filter(|entry| self.descriptions && !entry.description().is_empty()) {
            text.extend(["\n", &comments.paragraph(entry.description())]);
        }
        text.push_str(lines);
        check_encodable(item, lines, comments.options)
    }
}

/// Many a config gets no default.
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
    Err(unwritable(item, if is_secret { "the encoding does not have one of its characters" } else { cause.message() }))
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
    let reads_back = |item: &Item<'_>| match copy.counterpart(item) {
        Some(again) => Value::is_same(item.value(), again.value()) || !item.is_cast(),
        None => is_left_open(item) || is_left_out(item),
    };
    let sections = config.state.present().map(|(position, ..)| position).filter(|&it| !stays_out(config, it));
    if let Some(item) = sections.flat_map(|section| config.items_at(section)).find(|item| !reads_back(item)) {
        return Err(unwritable(&item, "it would not read back the same"));
    }
    let stray = copy.items().find(|item| config.counterpart(item).is_none());
    stray.map_or(Ok(()), |item| Err(unwritable(&item, "it is not an item of the config, but would be read as one")))
}

pub(crate) fn save(config: &UserConfig, text: &str, path: &Path) -> Result<(), Error> {
    let bytes = config.master().read_options().encode(text)?;
    if config.items().any(|item| item.holds_secret()) {
        write_privately(path, &bytes)
    } else {
        write_atomically(path, &bytes)
    }
}
