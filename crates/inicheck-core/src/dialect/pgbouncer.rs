//! pgbouncer.ini.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Rules, ScanOptions};
use crate::syntax::tree::Tree;

pub(super) struct PgBouncer;

impl Syntax for PgBouncer {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                reads_every_line: true,
                reopens_sections: true,
                lacks_variables: true,
                comment_marks: &[';', '#'],
                bools: Bools { takes_numbers: true, ..Bools::of(&["1"], &["0"]) },
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom {
            builder.byte_order_mark(Reaction::Refuses);
        }
        for mut line in lines {
            // Anything may follow a header on its line.
            while let Some((name, rest)) = strip(line).strip_prefix('[').and_then(|rest| rest.split_once(']')) {
                builder.header(&strip(line)[..name.len() + 2], name, name);
                line = strip(rest);
            }
            match strip(line) {
                content if content.is_empty() || content.starts_with(['#', ';']) => {}
                content if content.starts_with('[') => builder.unclosed_header(content),
                content if content.starts_with("%include ") || content.starts_with("%include\t") => {
                    builder.directive(content)
                }
                _ => item(&mut builder, line),
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn mistakes_of_whole(&self, text: &str, tree: &Tree) -> Vec<Diagnostic> {
        let own = tree.blocks.iter().filter(|block| tree.name(text, block.name) == "pgbouncer");
        let message = "at this header PgBouncer goes back to its defaults, and forgets the settings above";
        let finding = || Diagnostic::warning(Code::DuplicateSection, message).with_fixed_message();
        let later = own.skip_while(|block| block.items.is_empty()).skip(1);
        later.map(|block| finding().at(block.header).advise("keep all settings below one `[pgbouncer]`")).collect()
    }

    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let include = |(span, _, path): (_, _, &str)| Include {
            span,
            path: path.to_owned(),
            target: IncludeTarget::OnlyFile,
            is_required: true,
            scope: IncludeScope::Shared,
            start: IncludeStart::WorkingFolder,
        };
        tree.directives(text).map(include).collect()
    }
}

fn item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let content = strip(line);
    let quoted = content.strip_prefix('\'').and_then(|rest| rest.split_once('\'')).map(|(name, _)| name);
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_.-*".contains(c);
    let end = quoted.map_or(content.len() - content.trim_start_matches(is_plain).len(), |name| name.len() + 2);
    let (name, rest) = content.split_at(end);
    match rest.trim_start_matches([' ', '\t']).strip_prefix('=') {
        Some(_) if quoted.unwrap_or(name).is_empty() => {
            builder.refuse(&content[..1], "this item has no name", "write `name = value`")
        }
        Some(rest) => {
            let value = builder.pair((name, rest));
            builder.read_name_as(name, quoted.unwrap_or(name));
            builder.note_comment_in(value);
            builder.note_useless_backslash(value);
        }
        None if !content.contains('=') || rest.starts_with(':') => builder.unseparated(line, Reaction::Refuses),
        None => builder.refuse(
            strip(content.split('=').next().unwrap_or(content)),
            "a name has only letters, digits and `_.-*`",
            "put any other name in single quotes",
        ),
    }
}
