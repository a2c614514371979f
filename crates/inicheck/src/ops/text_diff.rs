//! An edit as people read it.

use std::time::{Duration, Instant};

use inicheck_core::Edit;
use inicheck_core::wording::{MASK, escape_controls};
use similar::algorithms::{Capture, Compact, Replace, myers};
use similar::udiff::UnifiedHunkHeader;
use similar::{DiffOp, DiffTag, DiffableStr, group_diff_ops};

use crate::resolve::config::UserConfig;

/// Past it a diff is still right, only not the shortest.
const TIMEOUT: Duration = Duration::from_secs(2);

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
    let (old, new) = (before.tokenize_lines(), after.tokenize_lines());
    let (mut edit, mut reached) = (Edit::new(), 0);
    for operation in operations(&old, &new) {
        let start = reached;
        reached += old[operation.old_range()].iter().map(|line| line.len()).sum::<usize>();
        if operation.tag() != DiffTag::Equal {
            edit = edit.replace(start..reached, new[operation.new_range()].concat());
        }
    }
    edit
}

/// The lines that differ, with their neighbours. Control characters are escaped.
pub(crate) fn unified_diff(name: &str, before: &str, after: &str) -> String {
    let (old, new) = (before.tokenize_lines(), after.tokenize_lines());
    let mut text = String::new();
    for hunk in group_diff_ops(operations(&old, &new), 2) {
        if text.is_empty() {
            text = format!("--- {0}\n+++ {0}\n", escape_controls(name));
        }
        text += &format!("{}\n", UnifiedHunkHeader::new(&hunk));
        for operation in hunk {
            let (old, new) = (&old[operation.old_range()], &new[operation.new_range()]);
            let sides = if operation.tag() == DiffTag::Equal { vec![(" ", old)] } else { vec![("-", old), ("+", new)] };
            for (sign, lines) in sides {
                for line in lines {
                    let parts: Vec<_> = line.trim_end_matches(['\n', '\r']).split('\t').map(escape_controls).collect();
                    text.extend([sign, parts.join("\t").as_str(), "\n"]);
                }
            }
        }
    }
    text
}

/// similar's `TextDiff` would bring all of its algorithms, and a megabyte, into each command.
fn operations(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let mut found = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = myers::diff_deadline(&mut found, old, 0..old.len(), new, 0..new.len(), Some(Instant::now() + TIMEOUT));
    found.into_inner().into_inner().into_ops()
}
