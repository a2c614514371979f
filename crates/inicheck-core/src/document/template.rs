//! Reads a template around its placeholders, in any dialect.

use crate::place::lines::{LongLine, line_end, line_start};
use crate::syntax::Syntax;
use crate::syntax::rules::ScanOptions;
use crate::syntax::tree::{Tree, ValueDetail};
use crate::text::placeholder::{Tag, has_placeholder, tags};
use crate::text::trim;

/// Scans a copy of the same length, in which each placeholder is a plain word and each line of a statement a comment.
pub(super) fn scan_template(syntax: &dyn Syntax, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
    let (mut plain, rules) = (text.as_bytes().to_vec(), syntax.rules());
    let (mut has_branches, mut line) = (false, 0..0);
    for (tag, kind) in tags(text) {
        if tag.start >= line.end {
            line = line_start(text, tag.start)..line_end(text, tag.end);
            let (before, after) = (&text[line.start..tag.start], &text[tag.end..line.end]);
            let is_whole_line = trim(after).is_empty() && (before.is_empty() || !rules.indents_values);
            if trim(before).is_empty() && (kind == Tag::Statement || is_whole_line) {
                has_branches |= kind == Tag::Statement;
                comment_out(&mut plain[line.clone()], rules.comment_marks[0] as u8);
            }
        }
        let is_comment = plain[line.start] == rules.comment_marks[0] as u8;
        plain[tag].iter_mut().filter(|_| !is_comment).for_each(|byte| *byte = b'x');
    }
    let mut tree = syntax.scan(&String::from_utf8_lossy(&plain), options)?;
    // What the scan has made of the plain words means nothing.
    let names = tree.blocks.iter().map(|block| block.name).chain(tree.items.iter().map(|item| item.name));
    for name in Vec::from_iter(names.filter(|name| has_placeholder(name.of(text)))) {
        if let Some(read) = tree.names.get_mut(&name.start()) {
            *read = restored(read, name.of(text)).into();
        }
    }
    for item in &tree.items {
        if has_placeholder(tree.value_span(item).of(text)) {
            tree.values.insert(item.value.start(), ValueDetail { is_opaque: true, ..ValueDetail::default() });
        }
    }
    Ok(Tree { has_branches, ..tree })
}

fn comment_out(lines: &mut [u8], mark: u8) {
    for line in lines.split_mut(|byte| matches!(byte, b'\n' | b'\r')) {
        line.fill(mark);
    }
}

/// A decoded name, with the placeholders of the `written` one back in it.
fn restored(read: &str, written: &str) -> String {
    const MOST_TAGS: usize = 16;
    tags(written)
        .take(MOST_TAGS)
        .fold(read.to_owned(), |read, (tag, _)| read.replacen(&"x".repeat(tag.len()), &written[tag], 1))
}
