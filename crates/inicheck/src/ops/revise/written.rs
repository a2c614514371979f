//! The values of a file as its program reads them: decoded, but not cast, and with no default of the master.

use std::fmt;
use std::ops::Range;

use inicheck_core::internal::Interpolator;
use inicheck_core::wording::{MASK, looks_secret, shown, without_logins};
use inicheck_core::{Error, ErrorKind, Identifier, ItemRef};

use super::scope::{Headers, Scope, Selector};
use crate::resolve::config::UserConfig;

/// A section of a file, from [`UserConfig::written`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct WrittenSection {
    /// Its name.
    pub name: Identifier,
    /// The name with any password masked, such as the password of a URL.
    pub shown_name: String,
    /// If the section repeats, the number of earlier sections with the same name.
    pub occurrence: Option<usize>,
    /// Its items in the order of the file, and then those that it inherits from `[DEFAULT]`.
    pub items: Vec<WrittenItem>,
}

/// An item of a file, with the texts that its program gets. `Debug` leaves them out.
#[derive(Clone)]
#[non_exhaustive]
pub struct WrittenItem {
    /// Its name.
    pub name: Identifier,
    /// The name with any password masked. In a damaged file, a password can be read as a name.
    pub shown_name: String,
    /// One text, or several if its lines add up. A bare item has `None`. Passwords are not masked.
    pub texts: Vec<Option<String>>,
    /// Whether a report would mask any of it.
    pub is_secret: bool,
}

impl UserConfig {
    /// Every section of the file, with its items as texts.
    ///
    /// # Errors
    ///
    /// If a value cannot be interpolated.
    pub fn written(&self) -> Result<Vec<WrittenSection>, Error> {
        let headers = Headers::of(self);
        let (mut reader, mut sections) = (Reader::new(&headers, self.secret_spans())?, Vec::new());
        for (name, blocks) in &headers.by_name {
            let whole = Selector::from(name.spelling());
            let each = (0..blocks.len()).map(|position| whole.occurrence(position));
            for selector in if headers.repeats(whole.name) { each.collect() } else { vec![whole] } {
                sections.extend(reader.section(selector, None)?);
            }
        }
        Ok(sections)
    }

    /// Like [`written`](Self::written), but without the items, so that no value has to be read.
    pub fn written_headers(&self) -> Vec<WrittenSection> {
        let (headers, secrets, mut sections) = (Headers::of(self), self.secret_spans(), Vec::new());
        for (name, blocks) in &headers.by_name {
            let spans = blocks.iter().filter_map(|block| block.name_span());
            let (shown_name, repeats) =
                (masked_name(name, spans, self.document().text(), &secrets), headers.repeats(name.spelling()));
            sections.extend((0..if repeats { blocks.len() } else { 1 }).map(|position| WrittenSection {
                name: name.clone(),
                shown_name: shown_name.clone(),
                occurrence: repeats.then_some(position),
                items: Vec::new(),
            }));
        }
        sections
    }

    /// Like [`written`](Self::written), for one section, if it is there. With `item`, the result has only that item.
    ///
    /// # Errors
    ///
    /// If a value cannot be interpolated, or the section repeats and no occurrence is chosen.
    pub fn written_in<'a>(
        &self,
        section: impl Into<Selector<'a>>,
        item: Option<&str>,
    ) -> Result<Option<WrittenSection>, Error> {
        let (section, headers) = (section.into(), Headers::of(self));
        let name = section.name_in(self);
        let item = item.map(|item| headers.item(&name, item));
        Reader::new(&headers, self.secret_spans())?.section(Selector { name: &name, ..section }, item.as_ref())
    }
}

struct Reader<'a> {
    headers: &'a Headers<'a>,
    inherited: Option<Scope<'a>>,
    secrets: Vec<Range<usize>>,
    interpolator: Interpolator,
}

impl<'a> Reader<'a> {
    fn new(headers: &'a Headers<'a>, secrets: Vec<Range<usize>>) -> Result<Self, Error> {
        let inherited = headers.config.document().rules().inherited_section;
        let inherited = inherited.filter(|name| headers.named(name).iter().all(|block| block.name() == *name));
        let inherited = inherited.map(|name| headers.scope(name.into())).transpose()?;
        Ok(Reader { headers, inherited, secrets, interpolator: Interpolator::default() })
    }

    fn section(&mut self, selector: Selector<'_>, only: Option<&Identifier>) -> Result<Option<WrittenSection>, Error> {
        let scope = self.headers.scope_for(selector, only)?;
        if scope.blocks.is_empty() && scope.items.is_empty() {
            return Ok(None);
        }
        let (config, inherited) = (scope.config, self.inherited.as_ref());
        let lines_of = |name: &Identifier| {
            let owner = inherited.filter(|_| !scope.items.contains_key(name)).unwrap_or(&scope);
            Vec::from_iter(owner.effective(name).iter().map(|(_, line)| *line))
        };
        let more =
            inherited.iter().flat_map(|defaults| defaults.items.keys()).filter(|name| !scope.items.contains_key(*name));
        // What `[DEFAULT]` refers to may be in the other sections alone.
        let is_lenient = inherited.is_some_and(|defaults| defaults.name == scope.name);
        self.interpolator.start_section();
        let (text, mut items) = (config.document().text(), Vec::new());
        let headers = scope.blocks.iter().filter_map(|block| block.name_span());
        let shown_section = masked_name(&scope.name, headers, text, &self.secrets);
        for name in scope.items.keys().chain(more).filter(|name| only.is_none_or(|only| only == *name)) {
            let lines = lines_of(name);
            let shown_name = masked_name(name, lines.iter().map(ItemRef::name_span), text, &self.secrets);
            let mut is_secret = lines.iter().any(|line| holds_any(line, &self.secrets));
            let mut text_of = |line: &ItemRef<'_>| {
                let Some(text) = line.value().map(|text| scope.decoded(name, text)) else { return Ok(None) };
                self.interpolator.charge(text.len() + name.key().len())?;
                if !config.document().rules().interpolates {
                    return Ok(Some(text.into_owned()));
                }
                is_secret |= text.contains("%(") && !self.secrets.is_empty();
                let lookup = |other: &str| lines_of(&config.naming().item(other)).last()?.value();
                match self.interpolator.expand(name.key(), &text, &lookup) {
                    Err(failure) if failure.is_limit() || !is_lenient => Err(failure),
                    expanded => Ok(Some(expanded.ok().flatten().unwrap_or_else(|| text.into_owned()))),
                }
            };
            let texts = lines.iter().map(&mut text_of).collect::<Result<_, _>>().map_err(|failure| {
                let kind = if failure.is_limit() { ErrorKind::Limit } else { ErrorKind::Invalid };
                let cause = failure.describe(is_secret || looks_secret(name.key()));
                Error::new(kind, format!("{} in [{shown_section}] cannot be read: {cause}", shown(&shown_name)))
            })?;
            items.push(WrittenItem { name: name.clone(), shown_name, texts, is_secret });
        }
        let occurrence = self.headers.repeats(selector.name).then(|| selector.occurrence.unwrap_or(0));
        Ok(Some(WrittenSection { name: scope.name.clone(), shown_name: shown_section, occurrence, items }))
    }
}

fn holds_any(line: &ItemRef<'_>, secrets: &[Range<usize>]) -> bool {
    first_within(line.name_span().start..line.value_span().end, secrets).is_some()
}

/// Where the first password in `part` starts.
fn first_within(part: Range<usize>, secrets: &[Range<usize>]) -> Option<usize> {
    let next = secrets.get(secrets.partition_point(|secret| secret.end <= part.start))?;
    (next.start < part.end).then_some(next.start.max(part.start))
}

/// A name that stands at these `places` of `text`, as it may be shown.
fn masked_name(
    name: &Identifier,
    mut places: impl Iterator<Item = Range<usize>>,
    text: &str,
    secrets: &[Range<usize>],
) -> String {
    let visible = places.find_map(|place| text.get(place.start..first_within(place, secrets)?));
    match visible {
        // The rest of a URL tells one section from another.
        Some(visible) if !visible.contains("://") || without_logins(name.name()) == name.name() => {
            [visible, MASK].concat()
        }
        _ => without_logins(name.name()).into_owned(),
    }
}

impl fmt::Debug for WrittenItem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WrittenItem").field("name", &self.shown_name).finish_non_exhaustive()
    }
}
