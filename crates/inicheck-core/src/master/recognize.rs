//! Tells masters and changelogs from other files by their text, even when they are broken.

use crate::master::files::has_property;
use crate::text::{keyword, trim};

/// Whether a text is plainly a master: it starts with a header, and either has a special section such as `[@types]`, or
/// declares entries or recipes and little else.
pub fn is_master(text: &str) -> bool {
    const SPECIAL: [&str; 7] = ["[@inicheck]", "[@types]", "[@any]", "[@global]", "[@rules]", "[@group ", "[@recipe "];
    let lines = || meaningful_lines(text);
    if !lines().next().is_some_and(|first| first.starts_with('[')) {
        return false;
    }
    let is_special = |line: &str| line.starts_with("[@") && SPECIAL.iter().any(|name| keyword(line).starts_with(name));
    let is_trigger = |line: &str| ["has_section", "has_item", "has_value"].iter().any(|word| line.contains(word));
    let (mut above, mut declares) = ("", false);
    for line in lines() {
        if is_special(line) {
            return true;
        }
        let follows_a_name = |(before, _): (&str, &str)| before.contains(':') || above.ends_with(':');
        if !declares && line.split_once('=').is_some_and(follows_a_name) {
            if is_trigger(line) && lines().any(|line| line.starts_with('[') && keyword(line).contains("recipe")) {
                return true;
            }
            declares = is_trigger(line) || has_property(line);
        }
        above = line;
    }
    let assignments = || lines().filter(|line| line.contains('='));
    declares && 2 * assignments().filter(|line| has_property(line)).count() > assignments().count()
}

/// Whether a text is plainly a changelog: it starts with `[meta]` or `[changes]`, and has a change or nothing below the
/// latter.
pub fn is_changelog(text: &str) -> bool {
    let is_header = |line: &str, header| line.eq_ignore_ascii_case(header);
    let mut lines = meaningful_lines(text).peekable();
    if !lines.peek().is_some_and(|first| is_header(first, "[meta]") || is_header(first, "[changes]")) {
        return false;
    }
    let mut changes = lines.skip_while(|line| !is_header(line, "[changes]")).peekable();
    changes.next().is_some() && (changes.peek().is_none() || changes.any(|line| line.contains("->")))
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
    fn a_changelog_has_changes() {
        assert!(is_changelog("[meta]\ninfo: x\n[changes]\na/b -> a/c"));
        assert!(!is_changelog("[meta]\ntoken = t"));
        assert!(!is_changelog("[changes]\ntoken = t"));
    }
}
