//! Ansible's inventories. A host is an item, whose value is the rest of its line.

mod groups;
mod header;
mod hosts;
mod literal;
mod pattern;
pub(crate) mod words;

use self::header::{Kind, before_comment, is_group_name};
use super::python::is_python_space;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::LongLine;
use crate::syntax::Syntax;
use crate::syntax::builder::TreeBuilder;
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::spelling::spell_by_elements;
use crate::syntax::tree::Tree;
use crate::value::Value;

/// Python ends a line at these too.
const OTHER_LINE_ENDS: [char; 8] = ['\u{b}', '\u{c}', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'];

pub(super) struct Inventory;

impl Syntax for Inventory {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                repeats: Repeats::AddUp,
                reopens_sections: true,
                separator: "=",
                bools: Bools::of(&["true", "yes", "on", "1", "y", "t"], &["false", "no", "off", "0", "n", "f"]),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom {
            builder.byte_order_mark(if text.starts_with('[') { Reaction::Refuses } else { Reaction::Skips });
        }
        let mut kind = Kind::Hosts;
        let lines = lines.into_iter().map(|line| line.trim_matches(is_python_space));
        for line in lines.filter(|line| !line.is_empty()) {
            if let Some(end) = line.matches(OTHER_LINE_ENDS).next() {
                let message = "Ansible ends the line at this character";
                builder.say(Severity::Warning, Code::Syntax, end, message, "remove it");
            }
            if line.starts_with(['#', ';']) {
                continue;
            }
            match (header::read(&mut builder, line), kind) {
                (Some(opened), _) => kind = opened,
                (None, Kind::Hosts) => hosts::read(&mut builder, line),
                (None, Kind::Children) => child(&mut builder, line),
                (None, Kind::Variables) => variable(&mut builder, line),
            }
        }
        Ok(builder.finish())
    }

    fn mistakes_of_whole(&self, text: &str, tree: &Tree) -> Vec<Diagnostic> {
        groups::mistakes(text, tree)
    }

    fn separates_by_space(&self, section: &str) -> bool {
        Kind::of(section).1 != Kind::Variables
    }

    fn spell(&self, value: &Value) -> Result<String, &'static str> {
        spell_by_elements(self.rules(), value, |text| match text {
            _ if text.contains(['\n', '\r', '\0']) || text.contains(OTHER_LINE_ENDS) => Err("it holds a line break"),
            _ if matches!(value, Value::List(_)) && (text.contains(',') || literal::needs_quotes(text)) => {
                Err("this dialect has no way to keep an element of a list together")
            }
            _ if literal::needs_quotes(text) => Ok(literal::quoted(text).into()),
            _ => Ok(text.into()),
        })
    }
}

fn child<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let name = line.split(is_python_space).next().unwrap_or(line);
    match Some(name).filter(|name| before_comment(&line[name.len()..]).is_empty() && is_group_name(name)) {
        Some(name) => builder.spaced_item(name, &name[name.len()..]),
        // The pattern of a name may give a `#` back to the comment.
        None => match name.rmatch_indices('#').map(|(at, _)| &name[..at]).take(8).find(|name| is_group_name(name)) {
            Some(name) => builder.spaced_item(name, &name[name.len()..]),
            None => builder.refuse(
                line,
                "each line below `:children` must be the name of one group",
                "list hosts under `[group]`, and variables under `[group:vars]`",
            ),
        },
    }
}

fn variable<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let Some((name, rest)) = line.split_once('=') else {
        return match line.contains(char::is_whitespace) || line.starts_with('[') || line.ends_with(']') {
            true => builder.unseparated(line, Reaction::Refuses),
            false => builder.refuse(line, "this line has no `=`", "write `name=value`, or move a host to `[group]`"),
        };
    };
    let (name, value) = (name.trim_end_matches(is_python_space), rest.trim_start_matches(is_python_space));
    if name.is_empty() {
        return builder.skip(&line[..1], "this variable has no name", "write `name=value`");
    }
    builder.item(name, value);
    hosts::note_name(builder, name, name);
    hosts::note_value(builder, name, value, value);
    match literal::read(value) {
        literal::Reading::Text(text) => builder.read_value_as(&text),
        literal::Reading::Structure => {}
        literal::Reading::NoLiteral => builder.note_comment_in(value),
    }
    builder.note_useless_backslash(value);
}
