//! Adds a file, and those that it includes, in the order in which its program reads them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use inicheck_core::file::{absolute, read_plain_file};
use inicheck_core::internal::{Block, Include, IncludeScope, IncludeStart, IncludeTarget, PartSource};
use inicheck_core::limits::{DEPTH, LAYER_FILES};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Document, Error, ErrorKind, GLOBAL_SECTION, LineIndex, Span};

use super::loader::Loader;
use crate::resolve::stack::StackedFile;

impl Loader<'_> {
    /// `given` is the number of the layer and its text, if that is not to be read from the disk.
    pub(super) fn add_layer(&mut self, path: &Path, given: Option<(usize, Document)>) -> Result<(), Error> {
        self.layer += 1;
        let (given_as, given) = given.unzip();
        let file = match self.in_place.get(&(path, given_as)) {
            Some(file) => StackedFile::clone(file),
            None => {
                let is_on_disk = given.as_ref().is_none_or(|given| path.is_file() && is_stored(given, path));
                let document = given.map_or_else(|| Document::read(path, self.master.read_options), Ok)?;
                StackedFile { path: path.to_owned(), document, is_on_disk, given_as }
            }
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let folders = if self.follows_includes { file.document.syntax().drop_in_folders(&name) } else { Vec::new() };
        self.add_file(file, false)?;
        // Of two drop-ins with one name, that in the more specific folder is read.
        let mut drop_ins = BTreeMap::new();
        for folder in folders.iter().rev() {
            let found = listing(&path.with_file_name(folder), &["conf"])?;
            drop_ins.extend(found.into_iter().map(|path| (path.file_name().map(ToOwned::to_owned), path)));
        }
        // A link to /dev/null turns one off.
        drop_ins.values().filter(|path| path.is_file()).try_for_each(|path| self.add_included(path, false))
    }

    fn add_included(&mut self, path: &Path, goes_on: bool) -> Result<(), Error> {
        let read =
            || Document::from_reader(&path.to_string_lossy(), &*read_plain_file(path)?, self.master.read_options);
        let document = self.in_place.get(&(path, None)).map_or_else(read, |file| Ok(file.document.clone()))?;
        self.add_file(StackedFile { path: path.to_owned(), document, is_on_disk: true, given_as: None }, goes_on)
    }

    /// With `goes_on`, it starts in the section that is open.
    fn add_file(&mut self, file: StackedFile, mut goes_on: bool) -> Result<(), Error> {
        let (document, text) = (&file.document, file.document.text());
        let includes =
            if self.follows_includes { document.syntax().includes(text, document.tree()) } else { Vec::new() };
        self.enter(&file.path, !includes.is_empty())?;
        let folder = absolute(&file.path).parent().map(Path::to_owned).unwrap_or_default();
        let source = Arc::new(PartSource { name: document.name().into(), folder, layer: self.layer, given: None });
        let (lines, mut reached) = (LineIndex::new(if includes.is_empty() { "" } else { text }), 0);
        for include in includes {
            let end = lines.line_range(lines.line(include.span.end())).end;
            let unknown = if let IncludeStart::Unknown(reason) = include.start { Some(reason) } else { None };
            let omitted = unknown.is_none().then_some(include.span);
            self.joiner.add_lines(&source, document, (reached..end, lines.line(reached)), omitted, goes_on)?;
            let place = self.joiner.joined_span(include.span, reached);
            if let Some(reason) = unknown {
                self.note(format!("this include is not followed: {reason}"), place);
                (reached, goes_on) = (end, true);
                continue;
            }
            self.follow(&include, &file.path, place)?;
            (reached, goes_on) = (end, include.scope != IncludeScope::Apart);
            let (blocks, items) = (&document.tree().blocks, &document.tree().items);
            let open = blocks[..blocks.partition_point(|block| block.header.start() < end)].last();
            let has_more =
                |block: &&Block| items[..block.items.end as usize].last().is_some_and(|last| last.name.start() >= end);
            match open.filter(has_more).filter(|_| include.scope == IncludeScope::Own).map(|block| block.header) {
                Some(header) if header.is_empty() => goes_on = false,
                Some(header) => self.joiner.add_lines(
                    &source,
                    document,
                    (header.range(), lines.line(header.start())),
                    None,
                    false,
                )?,
                None => {}
            }
        }
        self.joiner.add_lines(&source, document, (reached..text.len(), lines.line(reached)), None, goes_on)?;
        self.open.pop();
        self.files.push(file);
        Ok(())
    }

    fn enter(&mut self, path: &Path, has_includes: bool) -> Result<(), Error> {
        // Only a file that includes others can be part of a circle, so only that costs a look at the disk.
        let real = has_includes.then(|| path.canonicalize().ok()).flatten().unwrap_or_else(|| path.to_owned());
        let circle = self.open.iter().position(|(_, other)| *other == real);
        let chain = |from: usize| {
            Vec::from_iter(self.open[from..].iter().map(|(path, _)| &**path).chain([path]).map(Path::to_string_lossy))
                .join(" -> ")
        };
        let refusal = match circle {
            Some(start) => (ErrorKind::Invalid, format!("these files include each other: {}", chain(start))),
            None if self.open.len() > DEPTH => {
                (ErrorKind::Limit, format!("includes are nested past the limit of {DEPTH} deep: {}", chain(0)))
            }
            None if self.files.len() >= LAYER_FILES => (
                ErrorKind::Limit,
                format!("with {}, the config is past the limit of {LAYER_FILES} files", path.display()),
            ),
            None => {
                self.open.push((path.to_owned(), real));
                return Ok(());
            }
        };
        Err(Error::new(refusal.0, refusal.1))
    }

    /// Adds what the line at `place` of the file at `from` takes in.
    fn follow(&mut self, include: &Include, from: &Path, place: Span) -> Result<(), Error> {
        for path in self.targets(include, from, place)? {
            self.add_included(&path, include.scope == IncludeScope::Shared)?;
            if include.scope == IncludeScope::Apart && self.files.last().is_some_and(|file| has_globals(&file.document))
            {
                self.is_flat = false;
                let name = shown(&path.to_string_lossy());
                self.note(
                    format!("the global items of {name} hold only for its own modules, but are shown among the others"),
                    place,
                );
            }
        }
        Ok(())
    }

    fn note(&mut self, message: String, place: Span) {
        self.joiner.remark(Diagnostic::note(Code::Directive, message), place);
    }

    fn targets(&mut self, include: &Include, from: &Path, place: Span) -> Result<Vec<PathBuf>, Error> {
        let in_home = include.path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = in_home.unwrap_or_else(|| from.parent().unwrap_or(Path::new("")).join(&include.path));
        let is_missing =
            |cause: io::Error| matches!(cause.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory);
        let mistake = match (include.target, path.is_dir()) {
            (IncludeTarget::OnlyFile, _) if include.path.is_empty() => Some((None, true)),
            _ if path.metadata().is_err_and(is_missing) => Some((Some("does not exist"), include.is_required)),
            (IncludeTarget::File, true) => Some((Some("is a folder"), false)),
            (IncludeTarget::OnlyFile, true) => Some((Some("is a folder"), true)),
            (IncludeTarget::OnlyFolder(_), false) => Some((Some("is not a folder"), true)),
            _ => None,
        };
        if let Some((mistake, stops)) = mistake {
            let cause = mistake.map(|mistake| format!("{} {mistake}", shown(&path.to_string_lossy())));
            let cause = cause.as_deref().unwrap_or("this include has no path");
            let finding = match stops {
                true => Diagnostic::error(Code::PathNotFound, format!("{cause}, so the program stops")),
                false => Diagnostic::note(Code::PathNotFound, format!("{cause}, so the program skips it")),
            };
            self.joiner.remark(finding, place);
            return Ok(Vec::new());
        }
        if include.start == IncludeStart::WorkingFolder && Path::new(&include.path).is_relative() {
            self.note(
                "inicheck assumes that this path starts at this file's folder, but the program starts it at the \
                    folder in which it runs"
                    .into(),
                place,
            );
        }
        match include.target {
            IncludeTarget::OnlyFolder(ending) | IncludeTarget::FileOrFolder(ending) if path.is_dir() => {
                listing_with_hidden(&path, &[ending])
            }
            // A link to /dev/null is how an include is turned off.
            _ if !path.is_file() && path.canonicalize().is_ok_and(|real| real == Path::new("/dev/null")) => {
                Ok(Vec::new())
            }
            _ => Ok(vec![path]),
        }
    }
}

fn has_globals(document: &Document) -> bool {
    let names = [Some(GLOBAL_SECTION), document.rules().global_alias];
    document.sections().any(|section| names.contains(&Some(&*section.name().to_lowercase())))
}

/// Whether the file at `path` holds just this document.
fn is_stored(document: &Document, path: &Path) -> bool {
    read_plain_file(path).is_ok_and(|stored| document.to_bytes().is_ok_and(|bytes| *bytes == stored))
}

/// What a folder holds with one of these endings, in the order of the names.
pub(super) fn listing(folder: &Path, endings: &[&str]) -> Result<Vec<PathBuf>, Error> {
    let mut paths = listing_with_hidden(folder, endings)?;
    paths.retain(|path| path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b".")));
    Ok(paths)
}

fn listing_with_hidden(folder: &Path, endings: &[&str]) -> Result<Vec<PathBuf>, Error> {
    let all = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = match all {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Vec::new(),
        all => all.map_err(|cause| Error::io(format_args!("cannot list {}", folder.display()), cause))?,
    };
    // The listing tells a plain file, which spares it a look at the disk.
    let listed = |entry: fs::DirEntry| {
        Some(entry.path()).filter(|path| {
            path.extension().is_some_and(|own| endings.iter().any(|ending| own == *ending))
                && (entry.file_type().is_ok_and(|kind| kind.is_file()) || !path.is_dir())
        })
    };
    let mut paths = Vec::from_iter(entries.into_iter().filter_map(listed));
    paths.sort_unstable();
    Ok(paths)
}
