//! Learns an [inicheck](https://docs.rs/inicheck) master config from real INI files: the type of each key, the names
//! that are typos, and hints at options, ranges, required items and relations. A [`Draft`] is a first master from a few
//! configs, an annotated sample, a configspec or a JSON Schema.
//!
//! ```
//! use inicheck::Document;
//! use inicheck_learn::Learner;
//!
//! let mut corpus = Learner::new().corpus();
//! for text in ["[db]\nport = 3306", "[db]\nport = 3307\ncache = 16M"] {
//!     corpus.add(&Document::parse(text)?);
//! }
//! let learned = corpus.learn();
//! let site = learned.master()?.load_str("site.ini", "[db]\nport = 33o6")?;
//! assert_eq!(learned.breaches(&site).errors().count(), 1);
//! # Ok::<(), inicheck::Error>(())
//! ```

mod corpus;
mod counts;
mod draft;
mod family;
mod fit;
mod hint;
mod learned;
mod master_text;
mod names;
mod relation;
mod rule;
mod sample;
mod spelling;

pub use corpus::Corpus;
pub use draft::{Draft, Note};
pub use hint::Hint;
pub use learned::Learned;
pub use relation::Relation;
pub use rule::Rule;
pub use spelling::Typo;

/// The settings for learning.
#[derive(Debug, Clone, Copy, PartialEq)]
#[must_use]
pub struct Learner {
    support: Option<f64>,
    confidence: f64,
    by_section: bool,
    suggests: bool,
    allows_placeholders: bool,
}

impl Default for Learner {
    fn default() -> Self {
        Learner {
            support: None,
            confidence: Self::CONFIDENCE,
            by_section: false,
            suggests: false,
            allows_placeholders: false,
        }
    }
}

impl Learner {
    /// The default of [`support`](Self::support). A later release may tune it.
    pub const SUPPORT: f64 = 0.01;
    /// The default of [`confidence`](Self::confidence). A later release may tune it.
    pub const CONFIDENCE: f64 = 0.9;

    /// The default settings: keys pooled over sections, and no hints.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the share of files, from 0 to 1, that must have a key for it to get a type. Unless it is set, a
    /// rarer key that holds numbers gets a loose type too, and so does an unseen one whose name ends like such keys.
    pub fn support(self, support: f64) -> Self {
        Learner { support: Some(support), ..self }
    }

    /// Sets the share of the files with a key, from 0 to 1, in which its type must hold.
    pub fn confidence(self, confidence: f64) -> Self {
        Learner { confidence, ..self }
    }

    /// Sets whether a name is a different key in each section.
    pub fn by_section(self, by_section: bool) -> Self {
        Learner { by_section, ..self }
    }

    /// Sets whether to look for [`Hint`]s and [`Relation`]s too.
    pub fn suggest(self, suggests: bool) -> Self {
        Learner { suggests, ..self }
    }

    /// Sets whether the master lets placeholders pass. Nothing is learned from a value that holds one, either way.
    pub fn placeholders(self, allows_placeholders: bool) -> Self {
        Learner { allows_placeholders, ..self }
    }
}
