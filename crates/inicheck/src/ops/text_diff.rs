//! An edit as people read it.

use inicheck_core::Edit;
use inicheck_core::wording::{MASK, escape_controls};
use similar::{ChangeTag, TextDiff};

use crate::resolve::config::UserConfig;

/// Past it a diff is still right, only not the shortest.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(2);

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

/// The replacements of whole lines that make one text of another.
pub(crate) fn line_edit(before: &str, after: &str) -> Edit {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(before, after);
    let (mut edit, mut reached) = (Edit::new(), 0);
    for operation in diff.ops() {
        let (start, mut new, mut is_same) = (reached, String::new(), true);
        for line in diff.iter_changes(operation) {
            is_same &= line.tag() == ChangeTag::Equal;
            if line.tag() == ChangeTag::Insert { new.push_str(line.value()) } else { reached += line.value().len() }
        }
        edit = if is_same { edit } else { edit.replace(start..reached, new) };
    }
    edit
}

/// The lines that differ, with their neighbours. Control characters are escaped.
pub(crate) fn unified_diff(name: &str, before: &str, after: &str) -> String {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(before, after);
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
