//! `%(name)s` and `%%`, as in CPython's `BasicInterpolation`.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashMap;
use inicheck_core::internal::shown;
use inicheck_core::limits::{DEPTH, FILE_BYTES, INTERPOLATED_BYTES};

/// Gives the raw text of an item of the section, by its name in lower case.
pub(crate) type Lookup<'l, 't> = &'l dyn Fn(&str) -> Option<Cow<'t, str>>;

#[derive(Clone)]
pub(crate) enum Failure {
    LonePercent,
    Unknown(Rc<str>),
    Cycle(String),
    TooDeep,
    TooLong,
    TooMuch,
}

impl Failure {
    pub fn is_limit(&self) -> bool {
        !matches!(self, Failure::LonePercent | Failure::Unknown(_))
    }

    pub fn describe(&self, is_secret: bool) -> String {
        match self {
            Failure::LonePercent => "a `%` is followed by neither `%` nor `(name)s`".to_owned(),
            Failure::Unknown(_) if is_secret => "it uses an item that the section lacks".to_owned(),
            Failure::Unknown(name) => format!("the section has no item {}", shown(name)),
            Failure::Cycle(names) => format!("it is defined through itself: {names}"),
            Failure::TooDeep => format!("it is nested past the limit of {DEPTH} deep"),
            Failure::TooLong => format!("it grows past the limit of {} MiB for a value", INTERPOLATED_BYTES >> 20),
            Failure::TooMuch => {
                format!("inherited and interpolated values add up past the limit of {} MiB", FILE_BYTES >> 20)
            }
        }
    }
}

/// A text, and how deep the references in it go.
type Expansion = Result<(Rc<str>, usize), Failure>;

#[derive(Default)]
pub(crate) struct Interpolator {
    /// Each item is expanded once in a section, or references that double would take exponential time.
    done: HashMap<String, Expansion>,
    open: Vec<String>,
    spent: usize,
}

impl Interpolator {
    pub fn start_section(&mut self) {
        self.done = HashMap::default();
    }

    /// Counts bytes towards the limit for one file.
    pub fn charge(&mut self, bytes: usize) -> Result<(), Failure> {
        self.spent += bytes;
        if self.spent > FILE_BYTES { Err(Failure::TooMuch) } else { Ok(()) }
    }

    /// `None` if there is nothing to expand in the `text` of the item `name`.
    pub fn expand(&mut self, name: &str, text: &str, lookup: Lookup<'_, '_>) -> Result<Option<String>, Failure> {
        if !text.contains('%') {
            return Ok(None);
        }
        self.open = vec![name.to_owned()];
        self.substitute(text, lookup).map(|(text, _)| Some(text.to_string()))
    }

    fn substitute(&mut self, text: &str, lookup: Lookup<'_, '_>) -> Expansion {
        let (mut expanded, mut depth, mut rest) = (String::new(), 0, text);
        while let Some((before, after)) = rest.split_once('%') {
            expanded.push_str(before);
            if let Some(after) = after.strip_prefix('%') {
                expanded.push('%');
                rest = after;
                continue;
            }
            let (name, after) =
                after.strip_prefix('(').and_then(|inner| inner.split_once(')')).ok_or(Failure::LonePercent)?;
            rest = after.strip_prefix('s').filter(|_| !name.is_empty()).ok_or(Failure::LonePercent)?;
            let (part, part_depth) = self.item(name.to_lowercase(), lookup)?;
            depth = depth.max(part_depth + 1);
            if depth > DEPTH {
                return Err(Failure::TooDeep);
            }
            if expanded.len() + part.len() + rest.len() > INTERPOLATED_BYTES {
                return Err(Failure::TooLong);
            }
            self.charge(part.len())?;
            expanded.push_str(&part);
        }
        Ok(((expanded + rest).into(), depth))
    }

    fn item(&mut self, name: String, lookup: Lookup<'_, '_>) -> Expansion {
        if let Some(done) = self.done.get(&name) {
            return done.clone();
        }
        if let Some(start) = self.open.iter().position(|open| *open == name) {
            return Err(Failure::Cycle(format!("{} -> {name}", self.open[start..].join(" -> "))));
        }
        if self.open.len() > DEPTH {
            return Err(Failure::TooDeep);
        }
        let text = lookup(&name).ok_or_else(|| Failure::Unknown(name.as_str().into()))?;
        self.open.push(name.clone());
        let expansion = self.substitute(&text, lookup);
        self.open.pop();
        self.done.insert(name, expansion.clone());
        expansion
    }
}
