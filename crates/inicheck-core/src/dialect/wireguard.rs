//! WireGuard's files, which wg-quick reads first and wg after it.

use crate::name::{Folding, Naming, Spaces};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, is_blank, strip};
use crate::syntax::comment::{Quoting, cut_comment};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::Tree;

/// wg-quick takes these out of `[Interface]`, and only trims them. Of all other lines, wg drops every space.
const QUICK_ITEMS: [&str; 5] = ["Address", "DNS", "MTU", "Table", "SaveConfig"];
/// It takes these too, and runs them.
const HOOKS: [&str; 4] = ["PreUp", "PostUp", "PreDown", "PostDown"];

pub(super) struct WireGuard;

impl Syntax for WireGuard {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                naming: Naming::alike(Folding { spaces: Spaces::Ignored, ..Folding::LOOSE }),
                repeats: Repeats::AddUp,
                reopens_sections: true,
                repeated_section: Some("peer"),
                has_global_section: false,
                comment_marks: &['#'],
                bools: Bools::of(&["true"], &["false"]),
                reads_every_line: true,
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom {
            builder.byte_order_mark(Reaction::Refuses);
        }
        let mut is_in_interface = false;
        for line in lines {
            let uncommented = cut_comment(line, Quoting::Never, |mark| mark.sign == "#");
            let content = strip(uncommented);
            match (content.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')), content.split_once('=')) {
                _ if content.is_empty() => {}
                (Some(name), _) => {
                    is_in_interface = name.eq_ignore_ascii_case("interface");
                    builder.header(content, strip(name), &squeezed(name));
                }
                _ if content.starts_with('[') && !content.contains(']') => builder.unclosed_header(content),
                _ if content.starts_with([';', '[']) => builder.unseparated(uncommented, Reaction::Refuses),
                (None, None) => builder.unseparated(uncommented, Reaction::Refuses),
                (None, Some(("", _))) => builder.refuse(&content[..1], "this item has no name", "write `Name = value`"),
                (None, Some((name, rest))) => {
                    if !builder.has_header() {
                        builder.refuse(
                            strip(name),
                            "this item is above the first header",
                            "add `[Interface]` above it",
                        );
                    }
                    let (name, value) = (strip(name), builder.pair((name, rest)));
                    builder.note_cut_despite_quotes(value, &line[uncommented.len()..]);
                    builder.note_colon_in(name);
                    builder.note_useless_backslash(value);
                    // A hook is a command, in which `;` is meant.
                    if !HOOKS.iter().any(|hook| hook.eq_ignore_ascii_case(name)) {
                        builder.note_comment_in(value);
                    }
                    if is_in_interface && QUICK_ITEMS.iter().chain(&HOOKS).any(|item| item.eq_ignore_ascii_case(name)) {
                        continue;
                    }
                    if value.is_empty() {
                        builder.refuse(name, "this item has no value", "give it one, or remove the line");
                    }
                    builder.read_name_as(name, &squeezed(name));
                    builder.read_value_as(&squeezed(value));
                }
            }
        }
        Ok(builder.finish_for_unix())
    }
}

fn squeezed(text: &str) -> String {
    text.replace(is_blank, "")
}
