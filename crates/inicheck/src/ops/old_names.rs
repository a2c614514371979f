//! Finds the lines of source code that still use old names.

use std::cell::OnceCell;

use foldhash::HashMap;
use inicheck_core::{LineIndex, Naming};

use crate::schema::change::{Change, ChangeKind};
use crate::schema::changelog::ChangeLog;

/// Finds old names in source code: `cfg['section']['item']`, `config["item"]` and `.get("section", "item")`, in any
/// language that writes them this way.
///
/// # Example
///
/// ```
/// use inicheck::{ChangeLog, OldNameFinder};
///
/// let log = ChangeLog::from_text("changelog.ini", "[changes]\nair/power -> air/idw_power")?;
/// let finder = OldNameFinder::new(&log);
/// let found = finder.find("import snow\np = cfg['air']['power']\nq = cfg['solar']['power']\n");
/// assert_eq!(found.iter().map(|old| old.line()).collect::<Vec<_>>(), [2]);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct OldNameFinder {
    /// By the old item, or by the old section if the change is to all of it.
    changes: HashMap<String, Vec<Change>>,
}

/// One use of an old name.
#[derive(Debug, Clone, Copy)]
pub struct OldName<'a> {
    change: &'a Change,
    line: usize,
}

impl<'a> OldName<'a> {
    /// The line of the changelog that retired the name.
    pub fn change(&self) -> &'a Change {
        self.change
    }

    /// The line of the source code, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// A name in quotes that is used to look something up.
struct Lookup<'t> {
    name: &'t str,
    start: usize,
    /// It looks into the result of the one before.
    is_chained: bool,
}

impl OldNameFinder {
    /// A finder for the renames and removals of a changelog.
    pub fn new(changelog: &ChangeLog) -> Self {
        let mut changes: HashMap<String, Vec<Change>> = HashMap::default();
        let keeps_name = |change: &Change| {
            change.kind() == ChangeKind::NewDefault
                && change.new_item() == change.item()
                && [Some("any"), Some(change.section())].contains(&change.new_section())
        };
        for change in changelog.changes().filter(|change| !keeps_name(change)) {
            changes.entry(change.item().unwrap_or(change.section()).to_owned()).or_default().push(change);
        }
        OldNameFinder { changes }
    }

    /// The uses of old names in `source`, in order. An item that is looked up with no section counts as a use, since
    /// programs often keep one section in a variable.
    pub fn find(&self, source: &str) -> Vec<OldName<'_>> {
        let lookups = lookups(source);
        let (mut found, lines) = (Vec::<OldName<'_>>::new(), OnceCell::new());
        for (position, lookup) in lookups.iter().enumerate() {
            let Some(changes) = self.changes.get(Naming::default().item(lookup.name).name()) else { continue };
            let line = lines.get_or_init(|| LineIndex::new(source)).line(lookup.start);
            let section = position
                .checked_sub(1)
                .filter(|_| lookup.is_chained)
                .map(|before| Naming::default().section(lookups[before].name));
            let holds_more = lookups.get(position + 1).is_some_and(|next| next.is_chained);
            let is_meant = |change: &&Change| match (change.item(), &section) {
                (None, section) => section.is_none() || holds_more,
                (Some(_), Some(section)) => change.section() == "any" || change.section() == section.name(),
                (Some(_), None) => !holds_more,
            };
            for change in changes.iter().filter(is_meant) {
                if !found.iter().rev().take_while(|old| old.line == line).any(|old| old.change == change) {
                    found.push(OldName { change, line });
                }
            }
        }
        found
    }
}

fn lookups(source: &str) -> Vec<Lookup<'_>> {
    const LONGEST_NAME: usize = 200;
    let bytes = source.as_bytes();
    let mut lookups: Vec<Lookup<'_>> = Vec::new();
    let mut last_end = 0;
    for start in memchr::memchr2_iter(b'"', b'\'', bytes) {
        let ahead = &bytes[start + 1..bytes.len().min(start + LONGEST_NAME)];
        let Some(length) =
            memchr::memchr2(bytes[start], b'\n', ahead).filter(|&length| start >= last_end && ahead[length] != b'\n')
        else {
            continue;
        };
        let (before, end) = (source[..start].trim_end(), start + length + 2);
        let between =
            Some(&source[last_end..start]).filter(|between| !lookups.is_empty() && between.len() < LONGEST_NAME);
        let joint: Option<String> = between.map(|between| between.split_whitespace().collect());
        let is_second_argument = joint.as_deref() == Some(",")
            && lookups.last().is_some_and(|last| opens_getter(source[..last.start].trim_end()));
        let is_index = before.strip_suffix('[').is_some_and(|owner| {
            owner.ends_with(|c: char| c.is_alphanumeric() || "_])?".contains(c)) || joint.as_deref() == Some("][")
        }) && source[end..].trim_start().starts_with(']');
        if is_index || is_second_argument || opens_getter(before) {
            let closes_last = |joint: &str| {
                joint
                    .strip_prefix([']', ')'])
                    .is_some_and(|rest| !rest.contains([',', '=', '+', ';']) && rest.starts_with(['[', '.', '?']))
            };
            lookups.push(Lookup {
                name: &source[start + 1..end - 1],
                start,
                is_chained: is_second_argument || joint.as_deref().is_some_and(closes_last),
            });
            last_end = end;
        }
    }
    lookups
}

/// Whether `code` ends in the opening of a call such as `.get(`, `.getint(`, `.has_option(` or `.get::<f64>(`.
fn opens_getter(code: &str) -> bool {
    let Some(callee) = code.strip_suffix('(') else { return false };
    let nearby = callee.char_indices().rev().nth(80).map_or(callee, |(at, _)| &callee[at..]);
    let callee =
        nearby.strip_suffix('>').and_then(|generic| generic.rsplit_once("::<")).map_or(nearby, |(callee, _)| callee);
    callee.rsplit_once('.').is_some_and(|(_, method)| {
        method.chars().all(|c| c.is_alphanumeric() || c == '_')
            && (method.starts_with("get")
                || matches!(method, "set" | "pop" | "setdefault" | "has_option" | "has_section" | "item" | "value"))
    })
}
