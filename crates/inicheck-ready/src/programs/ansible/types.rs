//! What Ansible does to a value after configparser has read it.

use std::borrow::Cow;

use inicheck::Registry;

use crate::decoded::register_decoded;

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "ansible_text", "rawstring", without_quotes);
}

/// Ansible does this to texts alone: in quotes, a number is an error and a bool is false.
fn without_quotes(text: &str) -> Option<Cow<'_, str>> {
    let inside = ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
    Some(inside.filter(|inside| !inside.ends_with('\\')).unwrap_or(text).into())
}
