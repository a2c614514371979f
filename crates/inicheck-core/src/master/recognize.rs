//! Tells masters and changelogs from other files by their text, even when they are broken.

use std::cmp::Ordering;

use crate::grammar::PROPERTIES;
use crate::text::{keyword, trim};
use crate::wording::is_typo;

/// The strongest sign in a text that it is a master.
#[derive(PartialEq)]
enum Sign {
    None,
    /// A name is followed by a property, which a config may have by chance.
    Entry,
    /// It has a special section or a recipe.
    Certain,
}

/// Whether a text is clearly a master: it starts with a header, and either has a special section such as `[@types]`, or
/// declares entries or recipes and little else.
pub fn is_master(text: &str) -> bool {
    meaningful_lines(text).next().is_some_and(|first| first.starts_with('['))
        && match strongest_sign(text) {
            Sign::None => false,
            Sign::Entry => share_of_properties(text).is_gt(),
            Sign::Certain => true,
        }
}

/// Whether a text has any sign of a master. A user who names it as one must then see its mistakes.
pub fn may_be_master(text: &str) -> bool {
    strongest_sign(text) != Sign::None
}

/// Whether a text that is given as a master is more likely a user's config.
pub fn is_like_a_config(text: &str) -> bool {
    strongest_sign(text) != Sign::Certain && share_of_properties(text).is_lt()
}

fn strongest_sign(text: &str) -> Sign {
    const SPECIAL: [&str; 7] = ["[@inicheck]", "[@types]", "[@any]", "[@global]", "[@rules]", "[@group ", "[@recipe "];
    let is_special = |line: &str| line.starts_with("[@") && SPECIAL.iter().any(|name| keyword(line).starts_with(name));
    let is_trigger = |line: &str| ["has_section", "has_item", "has_value"].iter().any(|word| line.contains(word));
    let (mut above, mut has_entry, mut has_trigger, mut has_recipe) = ("", false, false, false);
    for line in meaningful_lines(text) {
        has_recipe |= line.starts_with('[') && keyword(line).contains("recipe");
        if line.split_once('=').is_some_and(|(before, _)| before.contains(':') || above.ends_with(':')) {
            has_trigger = has_trigger || !has_entry && is_trigger(line);
            has_entry = has_entry || has_trigger || has_property(line);
        }
        if is_special(line) || has_trigger && has_recipe {
            return Sign::Certain;
        }
        above = line;
    }
    if has_entry { Sign::Entry } else { Sign::None }
}

/// How the lines with an `=` that name a property compare with those that do not. A text with neither has too few.
fn share_of_properties(text: &str) -> Ordering {
    let assignments = || meaningful_lines(text).filter(|line| line.contains('='));
    (2 * assignments().filter(|line| has_property(line)).count()).cmp(&assignments().count().max(1))
}

/// Whether the first `=` of a line follows the name of a property, or nearly.
pub fn has_property(line: &str) -> bool {
    let name =
        line.split_once('=').and_then(|(before, _)| before.rsplit([':', ',']).next()).map(|name| keyword(trim(name)));
    name.is_some_and(|name| {
        name == "check" || PROPERTIES.iter().any(|property| name == *property || is_typo(&name, property))
    })
}

/// Whether a text is clearly a changelog: it starts with `[meta]` or `[changes]`, and has a change or nothing below
/// `[changes]`.
pub fn is_changelog(text: &str) -> bool {
    let is_header = |line: &str, header| line.eq_ignore_ascii_case(header);
    let mut lines = meaningful_lines(text).peekable();
    if !lines.peek().is_some_and(|first| is_header(first, "[meta]") || is_header(first, "[changes]")) {
        return false;
    }
    let mut changes = lines.skip_while(|line| !is_header(line, "[changes]")).peekable();
    changes.next().is_some() && (changes.peek().is_none() || changes.any(|line| line.contains("->")))
}

/// Whether a text has any sign of a changelog.
pub fn may_be_changelog(text: &str) -> bool {
    let is_change = |line: &str| line.split_once("->").is_some_and(|(old, _)| !old.contains(['=', ':', '#', ';']));
    meaningful_lines(text).any(|line| is_change(line) || keyword(line).starts_with("[changes]"))
}

fn meaningful_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r')).map(trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with(['#', ';']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_master_is_known_even_when_it_is_broken() {
        for text in [
            "[s]\nn: type = int",
            "# note\n[s]\nn:\n  tpye = int,\n  default = 1",
            "[@inicheck]\ninclude: a.ini",
            "[a_recipe]\ntrigger: has_section = a\na: x = 1\nb: y = 2",
        ] {
            assert!(is_master(text), "{text}");
        }
        for text in [
            "",
            "root:x:0:0",
            "[remote]\ntype = s3\nkey = k",
            "[global]\nidmap:default = yes\nworkgroup = w",
            "echo ${a[@]}\n[@types]",
        ] {
            assert!(!is_master(text), "{text}");
        }
    }

    #[test]
    fn one_entry_is_a_sign_but_no_proof() {
        let text = "[global]\nidmap:default = yes\nworkgroup = w\npassword = p";
        assert!(may_be_master(text) && is_like_a_config(text) && !is_master(text));
        assert!(!may_be_master("[remote]\ntype = s3") && is_like_a_config("[db]\npassword = a[@b"));
    }

    #[test]
    fn a_changelog_has_changes() {
        assert!(is_changelog("[meta]\ninfo: x\n[changes]\na/b -> a/c"));
        assert!(!is_changelog("[meta]\ntoken = t"));
        assert!(!is_changelog("[changes]\ntoken = t"));
    }
}
