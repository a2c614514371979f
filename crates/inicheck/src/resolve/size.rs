//! A `size` as a Rust type.

use std::fmt;

use inicheck_checkers::{Problem, cast};
use inicheck_core::Value;

use super::from_value::{FromValue, parsed};

/// A number of bytes, which a config writes as `1024`, `16M` or `1.5 GB`. The units are powers of 1024.
///
/// # Example
///
/// ```
/// let master = inicheck::MasterConfig::builder().text("master.ini", "[cache]\nlimit: type = size").build()?;
/// let limit: inicheck::Size = master.load_str("config.ini", "[cache]\nlimit = 0.5 GB")?.get("cache", "limit")?;
/// assert_eq!((limit.bytes(), limit.to_string().as_str()), (512 << 20, "512M"));
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size(u64);

impl Size {
    /// A size of so many bytes.
    pub const fn new(bytes: u64) -> Self {
        Size(bytes)
    }

    /// The number of bytes.
    pub const fn bytes(self) -> u64 {
        self.0
    }
}

/// In the largest unit that it is a whole number of.
impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 6] = ["", "K", "M", "G", "T", "P"];
        let power = if self.0 == 0 { 0 } else { (self.0.trailing_zeros() as usize / 10).min(UNITS.len() - 1) };
        f.pad(&format!("{}{}", self.0 >> (10 * power), UNITS[power]))
    }
}

impl FromValue for Size {
    fn from_value(value: &Value) -> Result<Self, Problem> {
        u64::from_value(&*parsed(value, cast::size)?).map(Size).map_err(|_| Problem::expected("a size"))
    }
}

impl From<Size> for Value {
    fn from(size: Size) -> Self {
        size.0.into()
    }
}
