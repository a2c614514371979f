//! EditorConfig, as its specification has it.

use crate::name::{Folding, Naming};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::mistakes::Reaction;
use crate::syntax::order::Rank;
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::Tree;

pub(super) struct EditorConfig;

impl Syntax for EditorConfig {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                naming: Naming { sections: Folding::EXACT, items: Folding::CASELESS },
                reopens_sections: true,
                bools: Bools::of(&["true"], &["false"]),
                ..Rules::USUAL
            }
        }
    }

    fn rank(&self, section: &str) -> Rank {
        if matches!(section, "*" | "**") { Rank::General } else { Rank::Plain }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        for line in lines {
            let content = strip(line);
            match (content.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')), content.split_once('=')) {
                _ if content.is_empty() || content.starts_with(['#', ';']) => {}
                (Some(glob), _) => builder.header(content, glob, glob),
                (None, None) if content.starts_with('[') && !content.contains(']') => builder.unclosed_header(content),
                (None, None) => builder.unseparated(line, Reaction::Refuses),
                (None, Some(("", _))) => builder.refuse(&content[..1], "this item has no name", "write `name = value`"),
                (None, Some(pair)) => {
                    let value = builder.pair(pair);
                    builder.note_colon_in(strip(pair.0));
                    builder.note_comment_in(value);
                    builder.note_useless_backslash(value);
                    // It takes back what an earlier section says, for any item.
                    if value.eq_ignore_ascii_case("unset") {
                        builder.detail().is_opaque = true;
                    }
                }
            }
        }
        Ok(builder.finish_for_unix())
    }
}
