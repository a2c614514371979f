//! `%(name)s` and `%%`, as in CPython's `BasicInterpolation`.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashMap;

use crate::limits::{DEPTH, FILE_BYTES, INTERPOLATED_BYTES};
use crate::wording::shown;

/// Gives the raw text of an item of the section, by its name in lower case.
pub type Lookup<'l, 't> = &'l dyn Fn(&str) -> Option<Cow<'t, str>>;

/// Why a value cannot be interpolated.
#[derive(Debug, Clone, thiserror::Error)]
pub enum InterpolationError {
    /// A `%` starts nothing.
    #[error("a `%` is followed by neither `%` nor `(name)s`")]
    LonePercent,
    /// It names an item that is not there.
    #[error("the section has no item {}", shown(.0))]
    Unknown(Rc<str>),
    /// These items name each other.
    #[error("it refers to itself: {0}")]
    Cycle(String),
    /// References are nested past the limit.
    #[error("it is nested past the limit of {DEPTH} deep")]
    TooDeep,
    /// The value grows past the limit.
    #[error("it grows past the limit of {} MiB for a value", INTERPOLATED_BYTES >> 20)]
    TooLong,
    /// The values of the file add up past the limit.
    #[error("inherited and interpolated values add up past the limit of {} MiB", FILE_BYTES >> 20)]
    TooMuch,
}

impl InterpolationError {
    /// Whether it ends the run.
    pub fn is_limit(&self) -> bool {
        !matches!(self, InterpolationError::LonePercent | InterpolationError::Unknown(_))
    }

    /// The cause in words. For a secret value, the missing name is left out.
    pub fn describe(&self, is_secret: bool) -> String {
        match self {
            InterpolationError::Unknown(_) if is_secret => "it uses an item that the section does not have".to_owned(),
            _ => self.to_string(),
        }
    }
}

/// A text, and how deep the references in it go.
type Expansion = Result<(Rc<str>, usize), InterpolationError>;

/// Expands the values of one file.
#[derive(Default)]
pub struct Interpolator {
    /// Each item is expanded once in a section, or references that double would take exponential time.
    done: HashMap<String, Expansion>,
    open: Vec<String>,
    spent: usize,
}

impl Interpolator {
    /// Forgets the items of the section before.
    pub fn start_section(&mut self) {
        self.done = HashMap::default();
    }

    /// Counts bytes towards the limit for one file.
    pub fn charge(&mut self, bytes: usize) -> Result<(), InterpolationError> {
        self.spent += bytes;
        if self.spent > FILE_BYTES { Err(InterpolationError::TooMuch) } else { Ok(()) }
    }

    /// `None` if there is nothing to expand in the `text` of the item `name`.
    pub fn expand(
        &mut self,
        name: &str,
        text: &str,
        lookup: Lookup<'_, '_>,
    ) -> Result<Option<String>, InterpolationError> {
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
            let (name, after) = after
                .strip_prefix('(')
                .and_then(|inner| inner.split_once(')'))
                .ok_or(InterpolationError::LonePercent)?;
            rest = after.strip_prefix('s').filter(|_| !name.is_empty()).ok_or(InterpolationError::LonePercent)?;
            let (part, part_depth) = self.item(name.to_lowercase(), lookup)?;
            depth = depth.max(part_depth + 1);
            if depth > DEPTH {
                return Err(InterpolationError::TooDeep);
            }
            if expanded.len() + part.len() + rest.len() > INTERPOLATED_BYTES {
                return Err(InterpolationError::TooLong);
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
            return Err(InterpolationError::Cycle(format!("{} -> {name}", self.open[start..].join(" -> "))));
        }
        if self.open.len() > DEPTH {
            return Err(InterpolationError::TooDeep);
        }
        let text = lookup(&name).ok_or_else(|| InterpolationError::Unknown(name.as_str().into()))?;
        self.open.push(name.clone());
        let expansion = self.substitute(&text, lookup);
        self.open.pop();
        self.done.insert(name, expansion.clone());
        expansion
    }
}
