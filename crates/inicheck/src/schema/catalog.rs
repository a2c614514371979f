//! Masters that come from elsewhere than the disk.

use std::borrow::Cow;
use std::path::Path;

use inicheck_checkers::Registry;
use inicheck_core::Error;
use inicheck_core::master::index::MasterIndex;

/// Says what `@name` means in place of the path of a master or a changelog. The crate `inicheck-ready` has one with the
/// ready masters.
///
/// # Example
///
/// ```
/// use inicheck::{Catalog, Error, ErrorKind, MasterConfig};
///
/// struct Ours;
///
/// impl Catalog for Ours {
///     fn text(&self, name: &str) -> Result<std::borrow::Cow<'_, str>, Error> {
///         match name {
///             "time" => Ok("[time]\nstep: type = int".into()),
///             _ => Err(Error::new(ErrorKind::Master, format!("there is no master @{name}"))),
///         }
///     }
/// }
///
/// let master = MasterConfig::builder().catalog(Ours).text("site.ini", "[@inicheck]\ninclude: @time").build()?;
/// assert!(master.entry("time", "step").is_some());
/// # Ok::<(), Error>(())
/// ```
pub trait Catalog: Send + Sync {
    /// The master or changelog `@name`. It can include others of the catalog, but no file.
    ///
    /// # Errors
    ///
    /// If there is none.
    fn text(&self, name: &str) -> Result<Cow<'_, str>, Error>;

    /// The types that a master gains when it includes a master of the catalog. The types of the builder win.
    fn checkers(&self) -> Registry {
        Registry::new()
    }

    /// Whether its masters describe other people's programs, of which they know only a part. JSON then masks all that
    /// looks like a password, and an item with no default is not said to have the default None.
    fn describes_other_programs(&self) -> bool {
        false
    }

    /// A text to read in place of a file, such as the unsaved text in an editor.
    fn unsaved(&self, _path: &Path) -> Option<&str> {
        None
    }

    /// Whether another master's type of this name takes the place of the catalog's own in the catalog's entries.
    #[doc(hidden)]
    fn can_replace_type(&self, _name: &str) -> bool {
        true
    }

    /// The index of the master `@name`, with which only the entries in use are compiled.
    #[doc(hidden)]
    fn index(&self, _name: &str) -> Option<MasterIndex> {
        None
    }
}
