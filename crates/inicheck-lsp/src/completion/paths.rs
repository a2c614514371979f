//! The files and folders that a half-typed path can lead to.

use std::ops::Range;
use std::path::is_separator;

use gen_lsp_types::CompletionItemKind as Kind;
use inicheck::file::fold_dots;
use inicheck_project::Ready;

use super::cursor::Cursor;
use super::offer::{Offer, Rank};

/// No more of a folder is looked at, so that a huge one does not hold up the next keystroke.
const MOST_ENTRIES: usize = 50_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// And the folders that lead to them.
    Files,
    Folders,
}

/// As in a check, a relative path starts at the file's folder and `~` is the home folder.
pub(super) fn offers<'a>(
    cursor: &Cursor<'_>,
    range: &Range<usize>,
    wanted: Wanted,
    spell: &dyn Fn(&str) -> Option<String>,
) -> Vec<Offer<'a>> {
    let typed = &cursor.text[range.start..cursor.at];
    let (way, begun) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let in_home = way.strip_prefix('~').and_then(|rest| rest.strip_prefix(is_separator)).zip(std::env::home_dir());
    let folder = match in_home {
        Some((rest, home)) => fold_dots(&home, rest.as_ref()),
        None => fold_dots(cursor.file.folder(), way.as_ref()),
    };
    let entries = folder.read_dir().into_iter().flatten().flatten().take(MOST_ENTRIES);
    let mut offers = Vec::from_iter(entries.filter_map(|entry| {
        let name =
            entry.file_name().into_string().ok().filter(|name| !name.starts_with('.') || begun.starts_with('.'))?;
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir() || kind.is_symlink() && entry.path().is_dir());
        let (kind, label) = match (is_folder, wanted) {
            (true, _) => (Kind::Folder, name + "/"),
            (false, Wanted::Files) => (Kind::File, name),
            (false, Wanted::Folders) => return None,
        };
        let path = [way, &label].concat();
        let offer = Offer::new(kind, &label, range).writing(spell(&path)?);
        Some(Offer { filter: Some(path), ..offer })
    }));
    offers.sort_by(|one, other| one.label.cmp(&other.label));
    offers
}

/// For a list of masters or changelogs that starts at `from`.
pub(super) fn masters<'a>(cursor: &Cursor<'_>, from: usize, with_ready_ones: bool) -> Vec<Offer<'a>> {
    let range = cursor.word(from, &[',']);
    let ready = Ready::all().filter(|_| with_ready_ones).map(|ready| {
        let offer = Offer::new(Kind::Module, &format!("@{}", ready.name()), &range).detail(ready.summary());
        Offer { rank: Rank::Unlikely, ..offer }
    });
    let spell = |path: &str| Some(if path.contains([',', '#', ';']) { format!("\"{path}\"") } else { path.to_owned() });
    offers(cursor, &range, Wanted::Files, &spell).into_iter().chain(ready).collect()
}
