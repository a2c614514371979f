//! Splits a dotted name. Both sections and items can contain dots, so the file and its master decide where.

use inicheck_core::wording::{listed, shown, without_logins};
use inicheck_core::{Document, Error, ErrorKind, GLOBAL_SECTION, SectionRef};

use super::scope::{Headers, Selector};
use crate::resolve::config::UserConfig;

/// Each dot is tried, so this keeps the cost linear.
const MOST_DOTS: usize = 64;

/// One way to read a dotted name.
struct Reading<'n> {
    section: String,
    item: &'n str,
}

/// What supports a reading. An earlier field counts more than all later ones.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Support {
    has_entry: bool,
    /// The length of the section's name, if the master knows it. `[options.entry_points]` comes before `[options]`.
    known_length: usize,
    has_header: bool,
    matches_pattern: bool,
}

impl UserConfig {
    /// The section and the item that a dotted name means: `user.name`, `remote.origin.url`, or PHP's `session.name`.
    /// An item that the file has comes first, then one that the master declares, and then one whose section is in the
    /// file. The section is empty for the items above the first header.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Usage`] if the name can mean several items of the file, or needs a section.
    /// [`ErrorKind::Missing`] if the file has no such item, and it is not clear where a new one would belong.
    pub fn split_name(&self, name: &str) -> Result<(String, String), Error> {
        let (headers, master) = (Headers::of(self), &self.master().schema);
        let whole = || Reading { section: String::new(), item: name };
        let mut readings = self.readings_of(name, &headers);
        readings.extend((self.document().rules().has_global_section && self.can_name_item(name)).then(whole));
        let (present, absent): (Vec<_>, Vec<_>) = readings.into_iter().partition(|it| it.is_in(&headers));
        if !present.is_empty() {
            return only_one(name, present, ErrorKind::Usage);
        }
        let best = absent.iter().map(|reading| reading.support(&headers)).max().unwrap_or_default();
        let in_each = || headers.by_name.keys().map(|it| Reading { section: it.spelling().to_owned(), item: name });
        let homes = Vec::from_iter(in_each().filter(|home| !best.has_entry && home.is_in(&headers)));
        match &homes[..] {
            [] => {}
            [_] if name.contains('.') => return only_one(name, homes, ErrorKind::Usage),
            _ => return Err(needs_section(name, &homes, ErrorKind::Usage)),
        }
        let ignores_headers = master.settings.ignores_headers == Some(true);
        // The start of an item's own name, as in `validate_password.length`, must not become a new section.
        if !ignores_headers
            && best <= (Support { matches_pattern: true, ..Support::default() })
            && self.can_name_item(name)
        {
            let mut homes = Vec::from_iter(in_each().filter(|home| home.is_expected(&headers)));
            if matches!(&homes[..], [only] if name.contains('.') && only.support(&headers).has_entry) {
                return only_one(name, homes, ErrorKind::Missing);
            } else if homes.is_empty() {
                let declared = self.master().declared_sections();
                let declared = declared.map(|it| Reading { section: it.spelling().to_owned(), item: name });
                homes.extend(declared.filter(|home| home.support(&headers).has_entry));
            }
            if !homes.is_empty() {
                return Err(needs_section(name, &homes, ErrorKind::Missing));
            }
        }
        let is_likely = |reading: &Reading<'_>| {
            let is_guess = reading.section.is_empty() && best == Support::default() && !ignores_headers;
            reading.support(&headers) == best && !is_guess
        };
        let mut likely = Vec::from_iter(absent.into_iter().filter(is_likely));
        for reading in likely.iter_mut().filter(|reading| ignores_headers && reading.section.is_empty()) {
            reading.section = self.header_for(reading.item).map_or("", |block| block.name()).to_owned();
        }
        only_one(name, likely, ErrorKind::Missing)
    }

    /// The readings that cut the name at one of its dots.
    fn readings_of<'n>(&self, name: &'n str, headers: &Headers<'_>) -> Vec<Reading<'n>> {
        let master = &self.master().schema;
        let cuts = name.rmatch_indices('.').take(MOST_DOTS).map(|(at, _)| (&name[..at], &name[at + 1..]));
        let cuts = cuts.filter(|(section, item)| !section.is_empty() && self.can_name_item(item));
        let readings =
            cuts.map(|(section, item)| Reading { section: Selector::from(section).name_in(self).into_owned(), item });
        let is_possible = |reading: &Reading<'_>| {
            !master.ignores_header(&headers.key(&reading.section)) || reading.starts_with_header(name, headers)
        };
        readings.filter(is_possible).collect()
    }

    /// Whether the dialect allows this name. git, for example, allows no dot in the name of an item.
    fn can_name_item(&self, name: &str) -> bool {
        let file = Document::from_text("", &format!("[s]\n{name}=1\n"), self.master().read_options());
        !name.is_empty() && file.is_ok_and(|file| file.report().is_valid())
    }

    /// Where headers mean nothing to the program, a new item goes to its commented-out example, or to the first header.
    fn header_for(&self, item: &str) -> Option<SectionRef<'_>> {
        let (master, naming) = (&self.master().schema, self.naming());
        let ignored = || self.document().sections().filter(|it| master.ignores_header(&naming.section(it.name())));
        let has_example =
            |block: &SectionRef<'_>| block.examples(|it| naming.item(it)).contains_key(&naming.item(item));
        ignored().find(has_example).or_else(|| ignored().next())
    }
}

impl Reading<'_> {
    fn section(&self) -> &str {
        Selector::from(self.section.as_str()).name
    }

    fn is_in(&self, headers: &Headers<'_>) -> bool {
        let item = headers.item(self.section(), self.item);
        // A section that repeats has no scope of its own.
        let scope = headers.scope_for(self.section().into(), [&item]);
        let scope = scope.unwrap_or_else(|_| headers.scope_of(self.section(), headers.named(self.section()).to_vec()));
        scope.items.contains_key(&item)
    }

    /// Where headers mean nothing, a name such as PHP's `suhosin.memory_limit` is the item's whole name. It starts with a
    /// header only if it has a capital there, as in `PHP.memory_limit`, or if it is what a listing calls a line.
    fn starts_with_header(&self, name: &str, headers: &Headers<'_>) -> bool {
        let is_known = |reading: &Reading<'_>| reading.is_in(headers) || reading.support(headers).has_entry;
        let blocks = headers.named(&self.section);
        if blocks.is_empty() || is_known(&Reading { section: String::new(), item: name }) || !is_known(self) {
            return false;
        }
        let start = &name[..name.len() - self.item.len()];
        let is_prefix = || {
            let mut lines = headers.config.document().sections().flat_map(|block| block.items());
            !self.item.starts_with(start) && lines.any(|line| line.name().starts_with(start))
        };
        let is_below = || blocks.iter().flat_map(|block| block.items()).any(|line| line.name() == self.item);
        !is_prefix() && (start.contains(char::is_uppercase) || is_below())
    }

    /// Whether the master has this item, or the first part of its name. A pattern that matches any dotted name does not count.
    fn is_expected(&self, headers: &Headers<'_>) -> bool {
        let scope = headers.scope_of(self.section(), Vec::new());
        let is_named = |item: &str| scope.typed_entry(&scope.item(item)).map(|typed| typed.is_named());
        is_named(self.item).is_some_and(|is_named_item| is_named_item || is_named("x.x").is_none())
            || self.item.split_once('.').is_some_and(|(first, _)| is_named(first) == Some(true))
    }

    fn support(&self, headers: &Headers<'_>) -> Support {
        let scope = headers.scope_of(self.section(), Vec::new());
        let typed = scope.typed_entry(&scope.item(self.item));
        let has_entry = typed.is_some_and(|typed| typed.is_named());
        if self.section() == GLOBAL_SECTION {
            let mut blocks = headers.config.document().sections();
            let has_only_items = blocks.next().is_some_and(|it| it.header_span().is_none()) && blocks.next().is_none();
            return Support { has_entry, has_header: has_only_items, ..Support::default() };
        }
        let (master, has_header) = (&headers.config.master().schema, !headers.named(self.section()).is_empty());
        let is_known =
            master.find_section(&scope.name).is_some_and(|id| has_header || master.sections[id as usize].is_named());
        let known_length = if is_known && !has_entry { self.section.len() } else { 0 };
        Support { has_entry, known_length, has_header, matches_pattern: typed.is_some() }
    }
}

fn needs_section(name: &str, homes: &[Reading<'_>], kind: ErrorKind) -> Error {
    let names =
        Vec::from_iter(homes.iter().map(|home| without_logins(&format!("{}.{name}", home.section)).into_owned()));
    let names = listed(names.iter().map(String::as_str), "or");
    let or_new = if kind == ErrorKind::Missing && name.contains('.') {
        "; for a new section, name the section and the item separately"
    } else {
        ""
    };
    Error::new(kind, format!("{} needs the name of its section, as in {names}{or_new}", shown(&without_logins(name))))
}

fn only_one(name: &str, readings: Vec<Reading<'_>>, kind: ErrorKind) -> Result<(String, String), Error> {
    let (name, describe) = (shown(&without_logins(name)), |reading: &Reading<'_>| match &*reading.section {
        "" => format!("'' {}", reading.item),
        section => without_logins(&format!("{section} {}", reading.item)).into_owned(),
    });
    let message = match &readings[..] {
        [only] => return Ok((only.section.clone(), only.item.to_owned())),
        [] => format!("{name} does not name both a section and an item; write it as SECTION.ITEM"),
        _ => {
            let choices = Vec::from_iter(readings.iter().map(describe));
            let choices = listed(choices.iter().map(String::as_str), "or");
            format!("{name} is ambiguous; name the section and the item separately, as in {choices}")
        }
    };
    Err(Error::new(kind, message))
}
