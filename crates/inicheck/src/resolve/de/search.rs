//! Finds the form in which a type wants each value.
//!
//! `DateTime<Utc>`, `NaiveDate` and `NaiveDateTime` all ask for a text, and each refuses those of the others. Under
//! `flatten` or a tag, serde does not even say which item a type has refused. So a pass that fails is repeated with another
//! form for the item at mistake. Where that item is not known, the items of its section are first replaced by markers, and
//! given back one by one in the order in which the type reads them.

use std::cell::{Cell, RefCell};

use foldhash::{HashMap, HashSet};
use inicheck_checkers::internal::Grammar;
use inicheck_core::internal::Map;
use inicheck_core::wording::{MASK, shown};
use inicheck_core::{Error, ErrorKind, Value};

use super::attempt::{Attempt, Choices, Names, Parents};
use super::failure::{Cause, Failure, Scope};
use super::form::{Form, ItemKey, forms_of, is_omitted, matching};
use super::table::Table;
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::schema::cast::literal;

/// Most types need one pass, and each entry that needs another form adds a few.
const MOST_PASSES: usize = 5000;

/// Deserializes the type, and keeps the result.
pub(super) type Pass<'p> = &'p mut dyn FnMut(Table<'_>) -> Result<(), Failure>;

pub(super) struct Search<'a> {
    config: &'a UserConfig,
    section: Option<&'a str>,
    pass: Pass<'a>,
    passes: Cell<usize>,
    choices: Choices,
    parents: Parents,
    /// The forms in which an item was refused, and the first reason.
    refused: HashMap<ItemKey, (Vec<Form>, Cause)>,
    /// The buffered items that the type is known to take.
    settled: HashSet<ItemKey>,
    /// The buffered items of the last pass, if it has succeeded.
    buffered: Vec<ItemKey>,
    pub names: Option<RefCell<Names>>,
}

impl<'a> Search<'a> {
    pub fn new(config: &'a UserConfig, section: Option<&'a str>, pass: Pass<'a>) -> Self {
        let (passes, choices, parents, refused, settled, buffered, names) = Default::default();
        Search { config, section, pass, passes, choices, parents, refused, settled, buffered, names }
    }

    /// When it returns, the last pass was one with no marker.
    pub fn run(&mut self) -> Result<(), Error> {
        loop {
            let Err((failure, buffered)) = self.attempt(&HashSet::default(), None) else { return Ok(()) };
            if self.passes.get() > MOST_PASSES {
                let cause = "too many of its items need another form; use fewer under `#[serde(flatten)]` or a tag";
                return Err(Error::new(ErrorKind::Limit, format!("cannot deserialize {}: {cause}", self.file())));
            }
            let scope = failure.section.as_deref();
            match (failure.item, failure.cause) {
                (_, Cause::Located(error)) => return Err(error),
                (Some((item, form)), cause) => self.choose_next(item, form, cause)?,
                (None, Cause::Missing(field)) => self.supply(field, scope)?,
                (None, cause) => self.find_refused(buffered, scope, cause)?,
            }
        }
    }

    /// Whether a field that no item has is only another name for one that has.
    pub fn is_alias(&mut self, section: Option<&str>, field: &'static str) -> bool {
        let outcome = self.attempt(&HashSet::default(), Some((section, field)));
        outcome.is_err_and(|(failure, _)| matches!(failure.cause, Cause::Duplicate(_)))
    }

    /// The items that serde takes in under `flatten` or a tag, and that no field then reads: their markers pass.
    pub fn unread(&mut self) -> Vec<ItemKey> {
        let (mut unread, mut sections) = (Vec::new(), Map::<usize, Vec<ItemKey>>::default());
        for key in std::mem::take(&mut self.buffered).into_iter().filter(|key| self.is_read(*key)) {
            sections.entry(key.0).or_default().push(key);
        }
        for (section, keys) in sections {
            // An untagged enum hides a marker, and may turn to another variant. A tag does not.
            let shows_markers = match self.attempt(&keys.iter().copied().collect(), None) {
                Ok(()) => !self.names.as_ref().is_some_and(|names| names.borrow().enums.contains(&section)),
                Err((failure, _)) => matches!(failure.cause, Cause::Marker(_)),
            };
            if shows_markers {
                unread.extend(keys.into_iter().filter(|key| self.attempt(&HashSet::from_iter([*key]), None).is_ok()));
            }
        }
        unread
    }

    fn attempt(
        &mut self,
        marked: &HashSet<ItemKey>,
        extra: Option<(Option<&str>, &'static str)>,
    ) -> Result<(), (Failure, Vec<ItemKey>)> {
        self.passes.set(self.passes.get() + 1);
        let Search { config, choices, parents, .. } = self;
        let names = self.names.as_ref().filter(|_| extra.is_none()).inspect(|names| drop(names.take()));
        let attempt = Attempt { config, choices, parents, marked, buffered: RefCell::default(), names, extra };
        let outcome = (self.pass)(Table { attempt: &attempt, name: self.section.map(Into::into), occurrence: None });
        self.buffered = attempt.buffered.take();
        outcome.map_err(|failure| (failure, std::mem::take(&mut self.buffered)))
    }

    /// Gives an item a form in which it has not been refused yet.
    fn choose_next(&mut self, key: ItemKey, refused: Form, cause: Cause) -> Result<(), Error> {
        let Some(item) = self.config.item_by_key(key) else { return Err(self.unplaced(None, &cause)) };
        let variant = if let Cause::Variant(variants) = cause { Some(Form::Variant(variants)) } else { None };
        let (tried, first) = self.refused.entry(key).or_insert((Vec::new(), cause));
        tried.push(refused);
        self.settled.remove(&key);
        let last_resort = (is_omitted(&item) && refused != Form::Absent).then_some(Form::Absent);
        let mut untried =
            variant.into_iter().chain(forms_of(&item).iter().copied()).filter(|form| !tried.contains(form));
        let form = untried.next().or(last_resort);
        self.choices.choose(&item, form.ok_or_else(|| item.refusal(&literal(item.value()).0, &first.problem()))?);
        Ok(())
    }

    /// Looks for what a field that has got nothing could get.
    fn supply(&mut self, field: &'static str, scope: Option<&Scope>) -> Result<(), Error> {
        let learned = self.choices.fields.entry(Attempt::fields_key(self.config, scope)).or_default();
        let is_new = !learned.contains(&field);
        learned.extend(is_new.then_some(field));
        let has_more_forms = |item: &Item<'_>| {
            let tried = self.refused.get(&item.key()).map_or(&[][..], |(tried, _)| tried);
            is_omitted(item)
                && self.choices.form(item).is_none_or(|form| form == Form::Absent)
                && forms_of(item).iter().any(|form| *form != Form::Absent && !tried.contains(form))
        };
        let items = || scope.and_then(|scope| scope.position).into_iter().flat_map(|at| self.config.items_at(at));
        // The field may know its item only by an alias.
        let omitted = match items().find(|item| matching(item.name(), [field].into_iter()).is_some()) {
            Some(item) => Some(item).filter(has_more_forms),
            None => items().filter(|_| !is_new).find(has_more_forms),
        };
        match (omitted, scope) {
            (Some(item), _) => self.choose_next(item.key(), Form::Absent, Cause::Missing(field)),
            _ if is_new => Ok(()),
            (_, Some(Scope { name, .. })) => {
                Err(Error::new(ErrorKind::Missing, format!("{} gives no {} in [{name}]", self.file(), shown(field))))
            }
            (_, None) => Err(Error::new(ErrorKind::Missing, format!("{} has no section [{field}]", self.file()))),
        }
    }

    /// Finds which of the `buffered` items the type has refused, and gives it another form.
    fn find_refused(&mut self, buffered: Vec<ItemKey>, scope: Option<&Scope>, cause: Cause) -> Result<(), Error> {
        let is_here = |key: &ItemKey| scope.and_then(|scope| scope.position).is_none_or(|at| at == key.0);
        let mut marked =
            HashSet::from_iter(buffered.into_iter().filter(|key| is_here(key) && !self.settled.contains(key)));
        let mut given_back = None;
        while (!marked.is_empty() || given_back.is_some()) && self.passes.get() <= MOST_PASSES {
            let Err((failure, _)) = self.attempt(&marked, None) else { break };
            let is_refusal = failure.item.is_none() && failure.section.as_deref() == scope;
            match (failure.cause, given_back) {
                (Cause::Marker(next), _) if marked.remove(&next) => self.settled.extend(given_back.replace(next)),
                (own @ (Cause::Unfit(_) | Cause::Variant(_)), Some(key)) if is_refusal => {
                    let form = self.config.item_by_key(key).and_then(|item| self.choices.form(&item));
                    // A check of the whole struct also fails once its last item is read.
                    let may_be_whole = is_sentence(&own) && marked.iter().all(|other| !self.is_read(*other));
                    let next = self.choose_next(key, form.unwrap_or(Form::Plain), own);
                    return next.map_err(|error| if may_be_whole { self.unplaced(scope, &cause) } else { error });
                }
                (_, None) => return self.guess(&marked, scope, &cause),
                _ => break,
            }
        }
        if self.passes.get() > MOST_PASSES { Ok(()) } else { Err(self.unplaced(scope, &cause)) }
    }

    /// Whether an item is one that a type is likely to read, unlike one that the config leaves out.
    fn is_read(&self, key: ItemKey) -> bool {
        self.config.item_by_key(key).is_some_and(|item| !is_omitted(&item))
    }

    /// An untagged enum hides even a marker, so all of its items get their likeliest other form at once.
    fn guess(&mut self, items: &HashSet<ItemKey>, scope: Option<&Scope>, cause: &Cause) -> Result<(), Error> {
        let mut is_changed = false;
        for item in items.iter().filter_map(|key| self.config.item_by_key(*key)) {
            let form = forms_of(&item).iter().find(|form| matches!(form, Form::Absent | Form::Pair | Form::Utc));
            if let Some(form) = form.filter(|_| self.choices.form(&item).is_none()) {
                self.choices.choose(&item, *form);
                is_changed = true;
            }
        }
        let hint = "; `#[serde(untagged)]` hides which item is wrong, so give the enum a `tag`";
        let refusal = || Error::new(ErrorKind::Type, self.unplaced(scope, cause).message().to_owned() + hint);
        if is_changed { Ok(()) } else { Err(refusal()) }
    }

    /// The error for a failure that is about no one item. A program's own words may quote a password.
    fn unplaced(&self, scope: Option<&Scope>, cause: &Cause) -> Error {
        let secrets = self.config.items().filter(Item::holds_secret).flat_map(|item| item.value().elements());
        let mask = |text: String, secret: &Value| match &*literal(secret).0 {
            "" => text,
            secret => text.replace(secret, MASK),
        };
        let place = scope.map(|scope| format!(" in [{}]:", scope.name)).unwrap_or_default();
        Error::new(ErrorKind::Type, format!("{}:{place} {}", self.file(), secrets.fold(cause.to_string(), mask)))
    }

    fn file(&self) -> &'a str {
        self.config.document().name()
    }
}

fn is_sentence(cause: &Cause) -> bool {
    matches!(cause, Cause::Unfit(problem) if problem.parts().grammar == Grammar::Sentence)
}
