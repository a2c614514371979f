//! Which values of a config are passwords, and how the others are shown.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use inicheck_core::internal::{Mask, RawItem, Secrecy, Separator};
use inicheck_core::wording::{MASK, looks_secret};
use inicheck_core::{Code, Diagnostic, Identifier, Report, Span, Value};

use super::config::UserConfig;
use super::inputs::Inputs;
use super::item::Item;
use crate::schema::typed_entry::TypedEntry;

impl<'a> Inputs<'a> {
    /// The mask that knows the master's passwords by name.
    pub fn mask(&self) -> Mask<'a> {
        self.master.mask()
    }

    #[inline]
    pub fn secrecy(&self, item: &Identifier, typed: Option<&TypedEntry>) -> Secrecy {
        match typed {
            Some(typed) => typed.secrecy(item),
            None if self.master.is_like_a_secret(item) => Secrecy::Declared,
            None => self.mask().of_name(item.name()),
        }
    }

    /// Whether the value of an item must stay out of messages.
    pub fn hides(&self, item: &Identifier, typed: Option<&TypedEntry>) -> bool {
        self.secrecy(item, typed) > Secrecy::Plain
    }

    /// Whether a mistake has put a secret where a ready master expects none: below a misspelt header such as
    /// `[vpn-secret]`, or as a key in the place of its file. `section` is the name of one that the master lacks.
    pub fn is_stray_secret(&self, section: Option<&Identifier>, item: &Identifier, raw: &RawItem) -> bool {
        let value = raw.value.of(self.document.text());
        let is_key = || {
            let is_base64 = value.len() == 44 && value.ends_with('=') && !value.contains(['.', ' ']);
            is_base64 && item.name().to_ascii_lowercase().strip_suffix("file").is_some_and(looks_secret)
        };
        (section.is_some_and(|section| looks_secret(section.name())) || is_key())
            && !self.master.is_syntax_only()
            && self.master.sources.is_all_ready()
    }

    /// All but the first word of each line that cannot be read in a section such as `[vpn-secrets]`.
    pub fn unread_secrets(&self) -> impl Iterator<Item = Span> {
        let (document, blocks) = (self.document, &self.document.tree().blocks);
        let mistakes = document.tree().problems.iter().filter(|mistake| mistake.code() == Code::Syntax);
        mistakes.filter_map(move |mistake| {
            let (span, text) = (mistake.place()?.span(), document.text());
            let block = &blocks[blocks.partition_point(|block| block.header.end() < span.start()).checked_sub(1)?];
            looks_secret(document.name_at(block.name).get(..100).unwrap_or(document.name_at(block.name)))
                .then_some(())?;
            let line = span.of(text).lines().next().filter(|line| !line.starts_with('['))?;
            Some(Span::new(span.start() + line.find([' ', '\t', ':'])? + 1, span.start() + line.len()))
        })
    }
}

impl UserConfig {
    /// The parts of the document's text that may contain passwords: in order, and each within one line.
    pub fn secret_spans(&self) -> Vec<Range<usize>> {
        let text = self.document().text();
        self.with_mask(|mask| mask.spans(text, Span::new(0, text.len()))).into_iter().map(Span::range).collect()
    }

    /// The report of `findings`, whose spans point into the document.
    pub(crate) fn report_of(&self, findings: impl Iterator<Item = Diagnostic>) -> Report {
        self.document()
            .traced(self.with_mask(|mask| mask.report(self.document().name(), self.document().text(), findings)))
    }

    pub(crate) fn with_mask<T>(&self, use_mask: impl FnOnce(Mask<'_>) -> T) -> T {
        let declared_items = OnceCell::new();
        let find_declared_items = || {
            let slots = self.state.sections.values().flat_map(|section| &section.slots);
            let found = slots.filter_map(|(name, slot)| Some((*slot.source.raw()?, name, slot.entry_id?)));
            let mut found: Vec<_> = found.collect();
            found.sort_unstable_by_key(|(raw, ..)| raw.name);
            found
        };
        let of_line = |line: Span| {
            let items = declared_items.get_or_init(find_declared_items);
            let &(raw, name, id) = items.get(items.partition_point(|(raw, ..)| raw.name.start() < line.start()))?;
            let secrecy =
                || self.master().schema.typed_entry(id).secrecy_of(name, raw.value.of(self.document().text()));
            // On the line of a host, the first `=` is that of a variable.
            (raw.name.start() < line.end() && raw.separator != Separator::Space).then(secrecy)
        };
        use_mask(Mask { secrets: &self.state.secrets, of_line: &of_line, ..self.inputs().mask() })
    }
}

impl<'a> Item<'a> {
    /// Its value in a form that is safe to show. Everything that may be a password is masked.
    pub fn shown_value(&self) -> Cow<'a, Value> {
        self.in_own_base(self.masked(Cow::Borrowed(self.value()), Secrecy::Likely))
    }

    /// Its default in a form that is safe to show. `None` if the item is unknown, or if a ready master does not know
    /// its default.
    pub fn shown_default(&self) -> Option<Value> {
        self.typed_entry()
            .filter(|typed| self.config.master().schema.knows_default(typed) || self.program_default().is_some())?;
        self.default_value()
            .map(|default| self.in_own_base(self.masked(Cow::Owned(default), Secrecy::Likely)).into_owned())
    }

    /// The spelling of its name, as it may be shown. In a damaged file, a password can be read as a name.
    pub fn shown_name(&self) -> Cow<'a, str> {
        self.masked_name(self.identifier().spelling(), Secrecy::Likely)
    }

    /// The mode `0644` would otherwise be shown as 420.
    fn in_own_base<'v>(&self, value: Cow<'v, Value>) -> Cow<'v, Value> {
        match *value {
            Value::Int(number)
                if self.typed_entry().is_some_and(|typed| typed.rule.has_type(&["octal"]))
                    && !self.config.master().schema.sources.options.registry.is_custom("octal") =>
            {
                Cow::Owned(format!("0{number:03o}").into())
            }
            _ => value,
        }
    }

    pub(crate) fn secrecy(&self) -> Secrecy {
        match (self.config.inputs().secrecy(self.identifier(), self.typed_entry()), self.typed_entry()) {
            _ if self.cast().carries_secret => Secrecy::Declared,
            (Secrecy::Likely, Some(typed)) => typed.secrecy_of(self.identifier(), &self.value().to_string()),
            (secrecy, _) => secrecy,
        }
    }

    /// Whether a file that holds its value is better kept from other users. A master knows better than a name.
    pub(crate) fn holds_secret(&self) -> bool {
        let from = if self.typed_entry().is_some() { Secrecy::Declared } else { Secrecy::Likely };
        !self.value().is_none()
            && (self.secrecy() >= from || matches!(self.masked(Cow::Borrowed(self.value()), from), Cow::Owned(_)))
    }

    /// One of its values, with what has at least the secrecy `from` masked.
    pub(crate) fn masked<'v>(&self, value: Cow<'v, Value>, from: Secrecy) -> Cow<'v, Value> {
        let is_number = matches!(*value, Value::Bool(_) | Value::Int(_) | Value::Float(_) | Value::DateTime(_));
        if value.is_none()
            || value.elements().is_empty()
            || matches!(value.elements(), [Value::Secret(_), ..])
                && self.typed_entry().is_some_and(|typed| typed.entry.is_secret())
        {
            return value;
        }
        let is_rejected = || {
            !self.cast().is_settled
                && self.slot().source.raw().is_some_and(|raw| !self.config.inputs().is_unfilled(raw))
        };
        // Most items are known and no passwords, which spares them a look at their names. A ready master gives the type
        // `password` to each that it names, so `passwd program` is not one. But a rejected value may be a misplaced password.
        let is_settled = |typed: &TypedEntry| {
            from == Secrecy::Declared
                || typed.is_named() && self.config.master().schema.is_from_ready_master(typed) && !is_rejected()
        };
        let is_plain = !self.cast().carries_secret
            && self.typed_entry().is_some_and(|typed| !typed.entry.is_secret() && is_settled(typed));
        if !is_plain && (self.secrecy() >= from || self.secret_in_name(from).is_some()) || self.is_stray_secret() {
            return Cow::Owned(MASK.into());
        }
        if is_number {
            return value;
        }
        let mask = Mask { from, ..self.config.inputs().mask() };
        let masked = |element: &Value| {
            let text: Cow<'_, str> = match element {
                Value::Text(text) => text.into(),
                // A path has lost one slash of a URL that got into it.
                Value::Path(path) => {
                    path.to_str().filter(|path| path.contains([':', '=']))?.replace(":/", "://").into()
                }
                _ => return None,
            };
            if let Cow::Owned(masked) = mask.value(&text) { Some(masked) } else { None }
        };
        let Some(first) = value.elements().iter().position(|element| masked(element).is_some()) else {
            // A line that has lost its separator is told only by where it starts.
            let (document, raw) = (self.config.document(), self.slot().source.raw());
            let has_secret = |line: Span| !mask.spans(document.text(), line).is_empty();
            let has_secret_line = |raw: &RawItem| {
                let runs_on = self.slot().entry_id.is_none() && raw.name.of(document.text()).contains(' ');
                runs_on && has_secret(raw.value)
                    || raw.is_continued() && document.tree().more_lines(raw).iter().any(|line| has_secret(line.span))
            };
            return if raw.is_some_and(has_secret_line) { Cow::Owned(MASK.into()) } else { value };
        };
        // A password that ends an element may go on after the comma.
        let has_commas = self.typed_entry().is_none_or(|typed| typed.splits_commas);
        let (mut shown, mut goes_on) = (value.elements()[..first].to_vec(), false);
        for element in &value.elements()[first..] {
            let text = if goes_on { Some(MASK.to_owned()) } else { masked(element) };
            goes_on = has_commas && text.as_ref().is_some_and(|text| text.ends_with(MASK));
            shown.push(text.map_or_else(|| element.clone(), Value::Text));
        }
        Cow::Owned(if matches!(*value, Value::List(_)) { Value::List(shown) } else { shown.swap_remove(0) })
    }

    /// The gathering has noted those, and else only values that are masked for other reasons.
    fn is_stray_secret(&self) -> bool {
        let (secrets, schema) = (&self.config.state.secrets, &self.config.master().schema);
        let is_noted = |raw: &RawItem| secrets.binary_search_by_key(&raw.value.start(), |span| span.start()).is_ok();
        self.slot().source.raw().is_some_and(is_noted) && !schema.is_syntax_only() && schema.sources.is_all_ready()
    }

    #[inline]
    pub(crate) fn masked_name(&self, name: &'a str, from: Secrecy) -> Cow<'a, str> {
        self.secret_in_name(from)
            .map_or(name.into(), |start| [name.get(..start).unwrap_or_default(), MASK].concat().into())
    }

    /// Where in its name a password starts.
    #[inline]
    fn secret_in_name(&self, from: Secrecy) -> Option<usize> {
        let name = self.slot().source.raw().filter(|_| self.slot().entry_id.is_none())?.name;
        let inputs = self.config.inputs();
        let mask = Mask { from, secrets: &self.config.state.secrets, ..inputs.mask() };
        let secrets = mask.spans(inputs.document.text(), name);
        let secret = secrets.iter().find(|secret| secret.start() < name.end() && secret.end() > name.start())?;
        Some(secret.start().saturating_sub(name.start()))
    }
}
