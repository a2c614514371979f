//! git's config and its submodules.

#[cfg(test)]
mod tests;
mod types;

pub(super) use types::register;
