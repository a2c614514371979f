//! The built-in kinds of mistake.

use inicheck::text::keyword;
use inicheck::wording::{did_you_mean, listed, shown};
use inicheck::{Error, ErrorKind};

use super::template::Template;
use super::{meaning, spelling, structure};
use crate::{Fault, Site};

macro_rules! kinds {
    ($($variant:ident $name:literal $family:literal $make:path, $summary:literal)*) => {
        /// A built-in kind of mistake.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $summary] $variant,)*
        }

        impl Kind {
            /// Every kind.
            pub const ALL: &[Kind] = &[$(Kind::$variant),*];

            /// The name, such as `swap`.
            pub fn as_str(self) -> &'static str {
                match self { $(Kind::$variant => $name,)* }
            }

            fn family(self) -> &'static str {
                match self { $(Kind::$variant => $family,)* }
            }
        }

        impl Template for Kind {
            fn faults<'a>(&self, site: Site<'a>, found: &mut dyn FnMut(Fault<'a>)) {
                match self { $(Kind::$variant => $make(site.fault($name), found),)* }
            }
        }
    };
}

kinds! {
    Omit "omit" "spelling" spelling::omit, "A letter is left out."
    Insert "insert" "spelling" spelling::insert, "A letter is doubled, or its neighbour on the keyboard is hit too."
    Neighbour "neighbour" "spelling" spelling::neighbour, "A letter is replaced by its neighbour on the keyboard."
    Swap "swap" "spelling" spelling::swap, "A letter is swapped with the next."
    Case "case" "spelling" spelling::case, "A letter changes its case."
    Delete "delete" "structure" structure::delete, "A section, an item or a value is deleted."
    Repeat "repeat" "structure" structure::repeat, "A section or an item is repeated."
    Move "move" "structure" structure::move_item, "An item is moved to another section."
    Separator "separator" "structure" structure::lose_separator, "An item loses its `:` or `=`."
    Bracket "bracket" "structure" structure::lose_bracket, "A header loses a bracket."
    Magnitude "magnitude" "meaning" meaning::magnitude, "A number is 10 or 1,000 times too large or too small."
    Negate "negate" "meaning" meaning::negate, "A number changes its sign."
    Unit "unit" "meaning" meaning::unit, "A number has the wrong unit, loses its unit or gains one."
}

impl Kind {
    /// The kinds that a name represents: a single kind, or the family `spelling`, `structure` or `meaning`.
    ///
    /// # Errors
    ///
    /// If there is no such kind or family.
    pub fn named(name: &str) -> Result<Vec<Kind>, Error> {
        let name = keyword(name).replace("neighbor", "neighbour");
        let kinds: Vec<Kind> =
            Kind::ALL.iter().copied().filter(|kind| kind.as_str() == name || kind.family() == name).collect();
        if !kinds.is_empty() {
            return Ok(kinds);
        }
        let names: Vec<&str> = ["spelling", "structure", "meaning"]
            .into_iter()
            .chain(Kind::ALL.iter().map(|kind| kind.as_str()))
            .collect();
        let help = did_you_mean(&name, names.clone())
            .unwrap_or_else(|| format!("there are {}", listed(names.into_iter(), "and")));
        Err(Error::new(ErrorKind::Usage, format!("unknown kind of fault {}; {help}", shown(&name))))
    }
}
