//! What inicheck takes on. Input past a size is refused with an error of the kind [`Limit`](crate::ErrorKind::Limit).
//! A later release may raise them.

/// The largest file or stream, in bytes. It also bounds all that `[DEFAULT]` and interpolation add to one file.
pub const FILE_BYTES: usize = 64 << 20;
/// The longest line, in bytes.
pub const LINE_BYTES: usize = 1 << 20;
/// The longest value after interpolation, in bytes.
pub const INTERPOLATED_BYTES: usize = 1 << 20;
/// The longest `check` or `when` of a rule, in bytes.
pub const RULE_BYTES: usize = 2000;

/// How many section headers a config may have.
pub const SECTIONS: usize = 1_000_000;
/// How many items a config may have, with those that defaults and recipes add.
pub const ITEMS: usize = 4_000_000;

/// How deep includes, interpolations, named types and the brackets of a rule may nest.
pub const DEPTH: usize = 16;

/// How many files one config may be made of.
pub const LAYER_FILES: usize = 10_000;

/// How many requests are open at once when URLs are checked.
pub const URLS_AT_ONCE: usize = 8;

/// How many findings are listed for one file. The rest are counted, and the first of each further kind is listed too.
pub const FINDINGS: usize = 10_000;
