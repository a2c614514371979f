//! `inicheck --ready`.

use inicheck::Error;
use inicheck_project::Ready;

/// The text of a ready master, or for no name the list of all.
pub(super) fn listing_or_text(name: &str) -> Result<String, Error> {
    if !name.is_empty() {
        return Ready::named(name).map(|ready| ready.text().to_owned());
    }
    let width = Ready::all().map(|ready| ready.name().len()).max().unwrap_or(0);
    let entry = |ready: &Ready| {
        let files = match ready.patterns() {
            [] => String::new(),
            patterns => format!(" {:width$}    {}\n", "", patterns.join("  ")),
        };
        format!("@{:width$}  {}\n{files}", ready.name(), ready.summary())
    };
    Ok(Ready::all().map(entry).collect())
}
