//! Which of the files that nothing claims are checked.

use inicheck::{Code, Document};
use inicheck_project::{Claim, Finder};

use crate::file::{OpenFile, Reading};

/// A search on the command line takes only those named `*.ini`. The editor's word counts too, but it goes by the name
/// alone, so it does not hold against a text that shows the file to be something else.
pub(crate) fn is_checked(file: &OpenFile, finder: &Finder) -> bool {
    let has_ini_name = file.path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ini"));
    has_ini_name || file.is_ini && !only_shares_a_name(file, finder) && !is_json_or_xml(&file.text)
}

/// A file with no more than a half-typed header cannot show whose it is. Its name decides what is offered in it.
pub(crate) fn as_new_file(file: &OpenFile, finder: &Finder) -> Option<Reading> {
    let lines = file.text.trim_start_matches('\u{feff}').lines().map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with(['#', ';']));
    let may_be_header = |line: &str| line.chars().all(|c| c.is_alphanumeric() || "[]".contains(c));
    if !lines.next().is_none_or(may_be_header) || lines.next().is_some() {
        return None;
    }
    let choice = finder.choose_for_new(&file.path).ok().filter(|choice| choice.claim() == Claim::Ready)?;
    let config = choice.master().load_str(&file.path, &file.text).ok()?;
    Some(Reading::Config(choice, Box::new(config)))
}

/// A ready master is for files of this name, and has declined this one, as systemd's does with a service of Avahi.
fn only_shares_a_name(file: &OpenFile, finder: &Finder) -> bool {
    finder.choose_for_new(&file.path).is_ok_and(|choice| choice.claim() == Claim::Ready)
}

fn is_json_or_xml(text: &str) -> bool {
    // Such a file is often one line, which is past the limit before the reader can tell its format.
    let Ok(document) = Document::parse(text) else {
        let start = text.trim_start_matches('\u{feff}').trim_start();
        return start.starts_with(['<', '{']) || start.starts_with("[{");
    };
    // The reader takes no section from it, and gives one error that names the format.
    document.sections().next().is_none()
        && document
            .report()
            .diagnostics()
            .iter()
            .any(|finding| finding.code() == Code::Syntax && finding.message().starts_with("this file looks like"))
}
