//! The files of PHP-FPM, which gives them to PHP's parser one line at a time.

use super::php::{Php, Unit, statements};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::name::{Case, Folding, Naming};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::TreeBuilder;
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::order::LaterLine;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

/// What is left of `On` and `Off` once PHP has read them, and what else PHP-FPM takes.
const FLAGS: [&str; 10] = ["1", "", "0", "yes", "no", "on", "off", "true", "false", "none"];

pub(super) struct PhpFpm;

impl Syntax for PhpFpm {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                naming: Naming {
                    sections: Folding::CASELESS,
                    items: Folding { case: Case::CountsWithBracket, ..Folding::EXACT },
                },
                repeats: Repeats::AddUp,
                reads_every_line: true,
                reopens_sections: true,
                global_alias: Some("global"),
                comment_marks: &[';'],
                bools: Bools::of(&["yes", "on", "true", "1"], &["no", "off", "false", "0", ""]),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, _) = TreeBuilder::new(text)?;
        for line in text.split_inclusive('\n') {
            let line = if line.ends_with('\n') { line } else { line.trim_end_matches([' ', '\t']) };
            statements(&mut builder, line, Unit::Line);
        }
        Ok(builder.finish())
    }

    fn mistakes_of_whole(&self, text: &str, tree: &Tree) -> Vec<Diagnostic> {
        let of_items = tree.items.iter().filter_map(|&item| {
            let value = RawValue { text, tree, item, has_inline_comments: true };
            let (message, help) = mistake_of_item(tree.name(text, item.name), value)?;
            Some(Diagnostic::error(Code::Syntax, message).with_fixed_message().at(item.name).advise(help))
        });
        of_items.chain(items_below_pools(text, tree)).collect()
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        Php.spellings(text)
    }

    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let lines = tree.named_values(text).filter(|(_, _, name, _)| *name == "include");
        let include = |(span, _, _, path): (_, _, _, &str)| {
            let folder = path.strip_suffix("/*.conf");
            let start = match folder.unwrap_or(path) {
                path if path.contains(['*', '?', '[', '$']) => IncludeStart::Unknown("it has a pattern or a variable"),
                path if path.starts_with('/') => IncludeStart::WorkingFolder,
                _ => IncludeStart::Unknown("it starts at PHP-FPM's prefix"),
            };
            let target = if folder.is_some() { IncludeTarget::FileOrFolder("conf") } else { IncludeTarget::File };
            let path = folder.unwrap_or(path).to_owned();
            Include { span, path, target, is_required: false, scope: IncludeScope::Shared, start }
        };
        lines.map(include).collect()
    }

    /// PHP-FPM keeps the items with brackets in a list that it applies from the last to the first.
    fn later_line(&self, key: &str) -> LaterLine {
        if key.ends_with(']') { LaterLine::Loses } else { LaterLine::Wins }
    }
}

/// Why PHP-FPM's reader refuses an item that PHP's parser takes, and how to fix it.
fn mistake_of_item(name: &str, value: RawValue<'_>) -> Option<(&'static str, &'static str)> {
    let Some((array, key)) = name.strip_suffix(']').and_then(|name| name.split_once('[')) else {
        let is_misspelt = name != "include" && name.eq_ignore_ascii_case("include");
        return is_misspelt.then_some(("this name is case-sensitive", "write `include`"));
    };
    let text = Some(value.decoded()).filter(|_| !value.is_opaque());
    match array {
        _ if array.eq_ignore_ascii_case("env") && array != "env" => {
            Some(("this name is case-sensitive", "write `env`"))
        }
        "env" | "php_value" | "php_admin_value" | "php_flag" | "php_admin_flag" if key.is_empty() => {
            Some(("these brackets need a name", "write it between them"))
        }
        "env" if text == Some("") => Some((
            "PHP-FPM refuses an empty variable, which is also what it reads for `false`, `no`, `off`, `none` and `null`",
            "put such a word in quotes, or remove the line",
        )),
        "php_flag" | "php_admin_flag" if text.is_some_and(|text| !FLAGS.contains(&text)) => {
            Some(("a flag must be `on` or `off`", "use `php_value` or `php_admin_value` for any other value"))
        }
        _ => None,
    }
}

/// The last pool of the included files is still open below the `include`, and refuses a global item.
fn items_below_pools<'a>(text: &'a str, tree: &'a Tree) -> impl Iterator<Item = Diagnostic> + 'a {
    let globals = tree
        .blocks
        .iter()
        .filter(|block| block.header.is_empty() || tree.name(text, block.name).eq_ignore_ascii_case("global"));
    globals.filter_map(|block| {
        let is_include = |name| tree.name(text, name) == "include";
        let has_pools = |path: &str| path.contains('*') && (path.contains("pool") || path.contains("fpm.d"));
        let items = tree.items[block.items.start as usize..block.items.end as usize].iter();
        let mut below = items.skip_while(|item| !is_include(item.name) || !has_pools(item.value.of(text)));
        let message = "this item belongs to the last pool that the `include` above it has read";
        let finding = Diagnostic::warning(Code::Syntax, message).with_fixed_message();
        Some(finding.at(below.find(|item| !is_include(item.name))?.name).advise("repeat `[global]` above it"))
    })
}
