//! Writes a man page for each command and subcommand: `cargo run --example man-pages FOLDER`.
//!
//! This is an example so that the commands do not contain clap_mangen.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use clap::{Arg, Command};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use inicheck_cli::Tool;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("usage: man-pages FOLDER")?);
    fs::create_dir_all(&folder)?;
    for command in Tool::definitions() {
        let mut command = command.disable_help_subcommand(true);
        command.build();
        write_pages(&command, &folder)?;
    }
    Ok(())
}

fn write_pages(command: &Command, folder: &Path) -> io::Result<()> {
    fs::write(folder.join(format!("{}.1", page_name(command))), page(command)?)?;
    command.get_subcommands().filter(|command| !command.is_hide_set()).try_for_each(|sub| write_pages(sub, folder))
}

fn page_name(command: &Command) -> &str {
    command.get_display_name().unwrap_or(command.get_name())
}

fn page(command: &Command) -> io::Result<Vec<u8>> {
    let (mut page, name) = (Vec::new(), page_name(command));
    // clap_mangen does not quote the empty date, so the fields after it would move.
    let source = concat!("inicheck ", env!("CARGO_PKG_VERSION"));
    Roff::new().control("TH", [&name.to_uppercase(), "1", "\"\"", source]).to_writer(&mut page)?;
    let man = Man::new(command.clone().mut_args(with_values_in_help));
    man.render_name_section(&mut page)?;
    synopsis(command).to_writer(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page)?;
    }
    if let Some(text) = command.get_after_long_help().or(command.get_after_help()) {
        closing_sections(&text.to_string()).to_writer(&mut page)?;
    }
    see_also(name).to_writer(&mut page)?;
    Ok(page)
}

/// clap_mangen would use two lines for each possible value, even if it has no help.
fn with_values_in_help(argument: Arg) -> Arg {
    let values = Vec::from_iter(argument.get_possible_values().into_iter().filter(|value| !value.is_hide_set()));
    if values.is_empty() || argument.is_hide_possible_values_set() || values.iter().any(|it| it.get_help().is_some()) {
        return argument;
    }
    let names = Vec::from_iter(values.iter().map(|value| value.get_name())).join(", ");
    let help = argument.get_long_help().or(argument.get_help()).cloned().unwrap_or_default();
    argument.long_help(format!("{help} [possible values: {names}]")).hide_possible_values(true)
}

/// The usage lines of `--help`. clap_mangen would list every flag.
fn synopsis(command: &Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).control("nf", []);
    for line in command.clone().render_usage().to_string().trim_start_matches("Usage:").lines() {
        roff.text([roman(line.trim())]);
    }
    roff.control("fi", []);
    roff
}

/// The text after the flags. A paragraph that starts with a label such as `Examples:` becomes a section, and indented
/// lines keep their layout.
fn closing_sections(text: &str) -> Roff {
    let mut roff = Roff::new();
    let mut is_in_notes = false;
    for paragraph in text.split("\n\n") {
        let is_label = |label: &str| label.split(' ').count() <= 3 && !label.starts_with(' ') && !label.contains('\n');
        let labelled = paragraph.split_once(':').filter(|(label, _)| is_label(label));
        match labelled {
            Some((label, _)) => roff.control("SH", [&*label.to_uppercase()]),
            None if is_in_notes => roff.control("PP", []),
            None => roff.control("SH", ["NOTES"]),
        };
        is_in_notes = labelled.is_none();
        let body = labelled.map_or(paragraph, |(_, body)| body.trim_start_matches(' '));
        for line in body.lines().filter(|line| !line.is_empty()) {
            match line.strip_prefix("  ") {
                Some(indented) => roff.control("nf", []).text([roman(indented)]).control("fi", []),
                None => roff.text([roman(line)]),
            };
        }
    }
    roff
}

fn see_also(own_name: &str) -> Roff {
    let others = Tool::names().filter(|name| *name != own_name);
    let references = Vec::from_iter(others.flat_map(|name| [roman(", "), bold(name), roman("(1)")]).skip(1));
    let mut roff = Roff::new();
    roff.control("SH", ["SEE ALSO"]).control("nh", []).control("na", []).text(references);
    roff
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_become_sections_and_examples_keep_their_layout() {
        let roff = closing_sections("Examples:\n  a b   why: this\n\nA note.\n\nAnother.").to_roff();
        assert_eq!(roff, ".SH EXAMPLES\n.nf\na b   why: this\n.fi\n.SH NOTES\nA note.\n.PP\nAnother.\n");
    }
}
