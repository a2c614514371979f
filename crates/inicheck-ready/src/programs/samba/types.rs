//! The choices of smb.conf.

use inicheck::{Checker, Context, Problem, Registry, Value};

pub(crate) fn register(registry: &mut Registry) {
    registry.insert("samba_choice", Choice);
}

/// Samba compares a choice without its case and its spaces, so `StartTLS` is `start tls`.
struct Choice;

impl Checker for Choice {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let options = || context.entry().options();
        let as_written = options().find(|option| option.eq_ignore_ascii_case(text));
        let option = as_written.or_else(|| options().find(|option| letters(option).eq(letters(text))));
        Ok(option.unwrap_or(text).to_lowercase().into())
    }

    fn only_casts(&self) -> bool {
        true
    }
}

fn letters(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().filter(|byte| !byte.is_ascii_whitespace()).map(|byte| byte.to_ascii_lowercase())
}
