//! What setuptools does to a value after configparser has read it.

use std::borrow::Cow;

use inicheck::Registry;

use crate::decoded::{by_lines, register_decoded};

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "setuptools_requirements", "rawstring", without_comments);
}

/// A lone `%` in a comment still stops configparser, so such a comment is kept for the check to find.
fn without_comments(text: &str) -> Option<Cow<'_, str>> {
    Some(by_lines(text, |line| match line.split_once(" #") {
        Some((requirement, comment)) if !comment.replace("%%", "").contains('%') => requirement.trim_end().into(),
        _ => line.into(),
    }))
}
