//! Narrows a type by options, bounds, lengths and patterns.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use compact_str::CompactString;
use inicheck_checkers::Context;
use inicheck_checkers::internal::Surroundings;
use inicheck_core::internal::{Comparison, EntryFacts, compare};
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::spec::EntrySpec;
use inicheck_core::master::{Format, Limits, Word};
use inicheck_core::text::is_none;
use inicheck_core::wording::shown;
use inicheck_core::{Entry, Naming, Value};

use super::{Typed, Types};
use crate::schema::narrowing::{Lengths, Narrowing};
use crate::schema::pattern::Pattern;
use crate::schema::type_rule::{Traits, TypeRule};

impl Types {
    pub(super) fn narrowed(
        &mut self,
        base: Typed,
        limits: &Arc<Limits>,
        owner: &Arc<EntrySpec>,
    ) -> Result<Typed, Mistake> {
        let merged = base.limits.as_ref().map_or_else(|| limits.clone(), |inner| Arc::new(limits.over(inner)));
        let is_list = base.is_list || owner.repeat || base.definition.as_ref().is_some_and(|named| named.repeat);
        let own = if is_list { Lengths::of(limits) } else { Lengths::default() };
        let lengths = Lengths { min: own.min.or(base.lengths.min), max: own.max.or(base.lengths.max) };
        let key = sharing_key(&base, limits, owner.format);
        let rule = match key.as_ref().and_then(|key| self.by_limits.get(key)) {
            Some(rule) => rule.clone(),
            None => {
                let remarks = self.remarks.len();
                let mut narrowing = self.narrowing(limits, &merged, &base, owner)?;
                if is_list {
                    narrowing.lengths = Lengths::default();
                }
                let rule = Arc::new(TypeRule::Narrow(base.rule, Box::new(narrowing)));
                // Each entry must get a remark of its own.
                self.by_limits.extend(key.filter(|_| self.remarks.len() == remarks).map(|key| (key, rule.clone())));
                rule
            }
        };
        let has_none_option =
            if limits.options.is_empty() { base.traits.has_none_option } else { has_none_option(limits, owner) };
        // The words of a type that only this entry narrows to options would hide them.
        let words = base.words.filter(|_| limits.options.is_empty());
        let traits = Traits { has_none_option, ..base.traits };
        Ok(Typed { rule, traits, limits: Some(merged), lengths, words, ..base })
    }

    /// `merged` are the entry's own `limits` over those of `base`.
    fn narrowing(
        &mut self,
        limits: &Arc<Limits>,
        merged: &Arc<Limits>,
        base: &Typed,
        owner: &Arc<EntrySpec>,
    ) -> Result<Narrowing, Mistake> {
        Ok(Narrowing {
            limits: limits.clone(),
            is_secret: base.traits.is_secret,
            cased: merged.exact_case.then(|| merged.clone()),
            expected: if limits.pattern.is_some() { merged } else { limits }.expected.clone(),
            lengths: Lengths::of(limits),
            min: self.bound(limits.min.as_ref(), base, owner)?,
            max: self.bound(limits.max.as_ref(), base, owner)?,
            pattern: self.regex(limits.pattern.as_ref())?,
            not_pattern: self.regex(limits.not_pattern.as_ref())?,
            respells: owner.format == Format::Two && !base.keeps_spelling && !base.traits.is_secret,
            has_none_option: has_none_option(limits, owner),
            by_spelling: OnceLock::new(),
            spellings: OnceLock::new(),
            cased_order: OnceLock::new(),
        })
    }

    fn regex(&mut self, word: Option<&Word>) -> Result<Option<Arc<Pattern>>, Mistake> {
        word.map(|word| self.patterns.compile(word, false)).transpose()
    }

    /// The bound as the first of the types that has an order.
    fn bound(&mut self, word: Option<&Word>, base: &Typed, owner: &Arc<EntrySpec>) -> Result<Option<Value>, Mistake> {
        let Some(word) = word else { return Ok(None) };
        let entry = Entry::new(
            Naming::default().item(&owner.name),
            EntryFacts { type_name: base.name.clone(), ..EntryFacts::default() },
        );
        let surroundings = Surroundings { folder: Path::new(""), date_order: self.date_order, check_urls: false };
        let context = Context::new("", entry.name(), &entry, surroundings);
        let mut bound = None;
        base.rule.any_source(&mut |rule| {
            if let TypeRule::Type(..) = rule {
                bound = rule
                    .judge(&word.text, &context)
                    .value
                    .filter(|value| matches!(compare(value, value), Comparison::Ordered(_)));
            }
            bound.is_some()
        });
        if bound.is_none() && base.traits.is_number {
            return Err(Mistake::new(
                word.site,
                format!("the bound {} is not of the type {}", shown(&word.text), shown(&base.name)),
            ));
        }
        if bound.is_none() {
            self.remarks.push(Mistake::new(
                word.site,
                format!("this bound is ignored, because {} has no order", shown(&base.name)),
            ));
        }
        Ok(bound)
    }
}

fn has_none_option(limits: &Limits, owner: &EntrySpec) -> bool {
    owner.format == Format::Two && limits.options.iter().any(|word| is_none(&word.text))
}

/// What tells the rule from all others, if it has only bounds or a few options over a built-in type.
fn sharing_key(base: &Typed, limits: &Limits, format: Format) -> Option<(usize, CompactString)> {
    const MOST_OPTIONS: usize = 4;
    let Limits {
        options,
        not_options,
        min,
        max,
        pattern: None,
        not_pattern: None,
        min_length: None,
        max_length: None,
        exact_case: false,
        expected: None,
    } = limits
    else {
        return None;
    };
    if options.len() > MOST_OPTIONS || !not_options.is_empty() || base.limits.is_some() || base.keeps_spelling {
        return None;
    }
    let mut key = CompactString::const_new(if format == Format::One { "1" } else { "2" });
    for word in [min.as_ref(), max.as_ref()].into_iter().chain(options.iter().map(Some)) {
        // A text from code may hold any character, so its length stands before it.
        let (text, kind) = word.map_or(("", 'n'), |word| (&word.text, if word.quoted { 'q' } else { 'p' }));
        key.extend([kind, char::from(u8::try_from(text.len()).ok()?)]);
        key.push_str(text);
    }
    Some((Arc::as_ptr(&base.rule).addr(), key))
}
