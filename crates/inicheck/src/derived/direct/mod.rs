//! Reads a struct straight from its files, with no master, as long as nothing in them is in doubt.
//!
//! Building a master takes several times as long as reading a config, and is needed only to say what is wrong. So this
//! never makes a finding. At any name, line or attribute that it is not sure of, it gives up, and the master decides. It
//! shares the scanner and the casts with that, and a test on random files holds the two together.

pub(super) mod lines;
pub(super) mod section;
mod value;

use inicheck_core::{Error, ErrorKind};

/// The master must decide.
pub(super) struct NeedsMaster;

/// It passes through the derived code as an error, and never reaches a program.
impl From<NeedsMaster> for Error {
    fn from(_: NeedsMaster) -> Self {
        Error::new(ErrorKind::Invalid, "")
    }
}

pub(super) fn sure(holds: bool) -> Result<(), NeedsMaster> {
    if holds { Ok(()) } else { Err(NeedsMaster) }
}
