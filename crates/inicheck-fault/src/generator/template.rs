//! What makes the faults of one kind.

use crate::{Fault, Site};

/// A kind of mistake.
///
/// # Example
///
/// ```
/// use inicheck_fault::{Fault, Generator, Site, Target, Template};
///
/// struct DecimalComma;
///
/// impl Template for DecimalComma {
///     fn faults<'a>(&self, site: Site<'a>, found: &mut dyn FnMut(Fault<'a>)) {
///         if site.target() == Target::Value && site.text().contains('.') {
///             found(site.replaced("decimal-comma", &site.text().replace('.', ",")));
///         }
///     }
/// }
///
/// let document = inicheck::Document::parse("[air]\npower = 1.5\n")?;
/// let faults = Generator::new(DecimalComma).faults(&document, 0);
/// assert_eq!(faults[0].apply()?.text(), "[air]\npower = 1,5\n");
/// # Ok::<(), inicheck::Error>(())
/// ```
pub trait Template: Send + Sync {
    /// Calls `found` with each fault of this kind at a site, always in the same order.
    fn faults<'a>(&self, site: Site<'a>, found: &mut dyn FnMut(Fault<'a>));
}
