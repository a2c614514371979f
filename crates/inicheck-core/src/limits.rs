//! The sizes past which inicheck refuses its input, with an error of the kind [`Limit`](crate::ErrorKind::Limit).
//! A later release may raise them.

/// The largest file or stream, in bytes. It also bounds all that `[DEFAULT]` and interpolation add to one file.
pub const FILE_BYTES: usize = 64 << 20;
/// The longest line, in bytes.
pub const LINE_BYTES: usize = 1 << 20;
/// The longest value after interpolation, in bytes.
pub const INTERPOLATED_BYTES: usize = 1 << 20;
/// How deep includes, interpolations and named types may nest.
pub const DEPTH: usize = 16;
