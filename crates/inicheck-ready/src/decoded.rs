//! Types for programs that change a value after their INI reader has read it, as Python's tools do.

use std::borrow::Cow;
use std::sync::Arc;

use inicheck::{Checker, Context, Decoder, Problem, Registry, Shape, Value};

/// Adds the type `name`, which decodes a text and then reads it as the type `built_in` does.
pub(crate) fn register_decoded(registry: &mut Registry, name: &str, built_in: &str, decoder: Decoder) {
    if let Some(inner) = Registry::new().get(built_in).cloned() {
        registry.insert(name, Decoded { inner, decoder });
    }
}

/// A built-in type, with a decoder.
struct Decoded {
    inner: Arc<dyn Checker>,
    decoder: Decoder,
}

impl Checker for Decoded {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        self.inner.cast(text, context)
    }

    fn decoder(&self) -> Option<Decoder> {
        Some(self.decoder)
    }

    fn shape(&self) -> Shape {
        self.inner.shape()
    }

    fn ignores_context(&self) -> bool {
        self.inner.ignores_context()
    }

    fn only_casts(&self) -> bool {
        self.inner.only_casts()
    }
}

pub(crate) fn by_lines(text: &str, without_comment: impl Fn(&str) -> String) -> Cow<'_, str> {
    if text.contains('#') {
        Vec::from_iter(text.split('\n').map(without_comment)).join("\n").into()
    } else {
        text.into()
    }
}
