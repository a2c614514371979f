//! Injects the mistakes that people make into an INI file, one at a time, and reports which went unnoticed: by an
//! [inicheck](https://docs.rs/inicheck) master, or by a real program that a [`Plan`] describes.
//!
//! ```
//! use inicheck::MasterConfig;
//! use inicheck_fault::{Generator, Kind, Profile, Verdict};
//!
//! let master = MasterConfig::builder().text("master.ini", "[time]\nstep: type = int, min = 1").build()?;
//! let config = master.load_str("config.ini", "[time]\nstep: 60")?;
//! let generator = Generator::of_kinds([Kind::Negate, Kind::Magnitude]);
//! let profile = Profile::of_master(&config, &generator, 0)?;
//! // The master has no upper bound.
//! assert!(profile.count(Verdict::Caught) > 0 && profile.count(Verdict::Missed) > 0);
//! # Ok::<(), inicheck::Error>(())
//! ```

mod fault;
mod generator;
mod judge;
mod masking;
mod plan;
mod profile;

pub use fault::{Fault, Site, Target};
pub use generator::{Generator, Kind, Selection, Template};
pub use plan::{Plan, Run};
pub use profile::{Mending, Outcome, Profile, Record, Verdict};
