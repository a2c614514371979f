//! An edit as people read it.

use inicheck_core::wording::{MASK, escape_controls};
use similar::{ChangeTag, TextDiff};

use crate::resolve::config::UserConfig;

/// The config's text, with what may be a password masked.
pub(crate) fn masked_text(config: &UserConfig) -> String {
    let text = config.document().text();
    let (mut masked, mut reached) = (String::with_capacity(text.len()), 0);
    for secret in config.secret_spans() {
        masked.extend([&text[reached..secret.start], MASK]);
        reached = secret.end;
    }
    masked + &text[reached..]
}

/// The lines that differ, with their neighbours. Control characters are escaped.
pub(crate) fn unified_diff(name: &str, before: &str, after: &str) -> String {
    // Past the deadline the diff is still right, only not the shortest.
    let diff = TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_lines(before, after);
    let mut text = String::new();
    for hunk in diff.unified_diff().context_radius(2).iter_hunks() {
        if text.is_empty() {
            text = format!("--- {0}\n+++ {0}\n", escape_controls(name));
        }
        text += &format!("{}\n", hunk.header());
        for line in hunk.iter_changes() {
            text.push(match line.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            });
            let parts: Vec<_> = line.value().trim_end_matches(['\n', '\r']).split('\t').map(escape_controls).collect();
            text.extend([parts.join("\t").as_str(), "\n"]);
        }
    }
    text
}
