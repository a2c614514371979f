//! Prints clap's help, followed by the list of commands, in lines that fit the terminal.

use std::env;

use dialoguer::console::{Term, measure_text_width};

use crate::console::Console;

const COMMANDS: [(&str, &str); 9] = [
    ("inicheck", "Check and fix configs"),
    ("iniedit", "Read and edit single items from scripts"),
    ("inidiff", "Compare configs"),
    ("inimake", "Create a config by answering questions"),
    ("inidoc", "Write the documentation of a master, or a sample config"),
    ("inilearn", "Create a master from configs, a sample or a schema"),
    ("inifault", "Test which mistakes a master or a program misses"),
    ("inichangefind", "Find old names of items in source code"),
    ("inicheck-lsp", "Check configs in an editor (the language server)"),
];

const PIPED_WIDTH: usize = 80;
/// Longer lines are hard to read.
const LARGEST_WIDTH: usize = 120;
/// If less room remains beside a flag, its description goes below it.
const SMALLEST_COLUMN: usize = 36;
const INDENT_BELOW: usize = 10;

pub(crate) fn print(help: &clap::Error, command: &str, console: &mut Console) {
    let (styled, is_error) = (help.render(), help.use_stderr());
    let mut text = if console.has_color { styled.ansi().to_string() } else { styled.to_string() };
    text += "\nOther commands, each with its own --help:\n";
    let others = COMMANDS.iter().filter(|(name, _)| *name != command);
    text.extend(others.map(|(name, summary)| format!("  {name:13}  {summary}\n")));
    let width = width_of(&if is_error { Term::stderr() } else { Term::stdout() });
    let text = String::from_iter(text.lines().map(|line| wrapped(line, width)));
    if is_error { console.aside(&text) } else { console.print_exactly(&text) }
}

fn width_of(stream: &Term) -> usize {
    let chosen = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok()).filter(|columns| *columns > 0);
    let of_terminal = || stream.size_checked().map(|(_, columns)| usize::from(columns));
    chosen.or_else(of_terminal).unwrap_or(PIPED_WIDTH).min(LARGEST_WIDTH)
}

/// Two spaces separate a flag or an example from its description, which continues in its own column.
fn wrapped(line: &str, width: usize) -> String {
    let indent = line.len() - line.trim_start().len();
    let Some((term, description)) = line[indent..].trim_end().split_once("  ") else {
        return filled(&line[..indent], line, indent, width);
    };
    let start = &line[..line.trim_end().len() - description.trim_start().len()];
    match measure_text_width(start) {
        column if column + SMALLEST_COLUMN <= width => filled(start, description, column, width),
        _ => {
            filled(&line[..indent], term, indent + 2, width)
                + &filled(&" ".repeat(INDENT_BELOW), description, INDENT_BELOW, width)
        }
    }
}

/// The words of `text` after `start`, with `indent` spaces before each further line.
fn filled(start: &str, text: &str, indent: usize, width: usize) -> String {
    let (mut lines, mut used) = (start.to_owned(), measure_text_width(start));
    for (position, word) in text.split_whitespace().enumerate() {
        let length = measure_text_width(word);
        if position > 0 && used + 1 + length > width {
            lines.extend(["\n", &" ".repeat(indent)]);
            used = indent;
        } else if position > 0 {
            lines.push(' ');
            used += 1;
        }
        lines.push_str(word);
        used += length;
    }
    lines.trim_end().to_owned() + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_is_listed() {
        let [mut listed, mut all] = [Vec::from(COMMANDS.map(|(name, _)| name)), Vec::from_iter(crate::Tool::names())];
        listed.sort_unstable();
        all.sort_unstable();
        assert_eq!(listed, all);
    }

    #[test]
    fn a_description_keeps_its_column_or_goes_below() {
        let line = "  -q, --quiet  Print the errors and leave out all the other findings";
        let beside = "  -q, --quiet  Print the errors and leave out all\n               the other findings\n";
        let below = "  -q, --quiet\n          Print the errors and leave out\n          all the other findings\n";
        assert_eq!([52, 40].map(|width| wrapped(line, width)), [beside, below]);
    }
}
