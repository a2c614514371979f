//! What an entry takes over from its named type.

use std::sync::Arc;

use inicheck_core::master::spec::EntrySpec;

pub(super) fn inherit(spec: &Arc<EntrySpec>, definition: Option<&EntrySpec>) -> Arc<EntrySpec> {
    let gives = |named: &&EntrySpec| {
        named.allow_none.is_some()
            || named.repeat
            || named.allow_empty
            || named.none_is_text
            || named.severity.is_some()
            || named.deprecation.is_some()
            || named.url.is_some()
            || !named.default.is_empty()
            || named.has_empty_default()
            || !named.description.is_empty()
    };
    let Some(definition) = definition.filter(gives) else { return spec.clone() };
    let mut spec = EntrySpec::clone(spec);
    spec.allow_none = spec.allow_none.or(definition.allow_none);
    spec.repeat |= definition.repeat;
    spec.allow_empty |= definition.allow_empty;
    spec.none_is_text |= definition.none_is_text;
    spec.severity = spec.severity.or(definition.severity);
    spec.deprecation = spec.deprecation.or_else(|| definition.deprecation.clone());
    spec.url = spec.url.or_else(|| definition.url.clone());
    if spec.default.is_empty() && !spec.has_empty_default() {
        spec.has_bracketed_default |= definition.has_empty_default();
        spec.default.clone_from(&definition.default);
    }
    if spec.description.is_empty() {
        spec.description.clone_from(&definition.description);
    }
    Arc::new(spec)
}
