//! Each code as a rule, with the texts that code scanning shows beside an alert.

use inicheck_core::{Code, Severity};
use serde_json::{Value, json};

pub(super) fn rule(code: Code) -> Value {
    let (level, remedy) = level_and_remedy(code);
    json!({
        "id": code.as_str(),
        "shortDescription": {"text": code.summary()},
        "fullDescription": {"text": format!("{} {remedy}", code.summary())},
        "help": {"text": remedy},
        "defaultConfiguration": {"level": level.as_str()},
    })
}

/// The level is the usual one. Each result has its own, which wins.
fn level_and_remedy(code: Code) -> (Severity, &'static str) {
    use Severity::{Error, Note, Warning};
    match code {
        Code::Syntax => (Error, "Make the line a header, an item or a comment, or name the file's dialect."),
        Code::Encoding => (Warning, "Save the file as UTF-8, or name its encoding with --encoding."),
        Code::Directive => (Note, "Check any file that the line includes by itself."),
        Code::MissingSeparator => (Error, "Put a colon or an equals sign between the name and its value."),
        Code::AmbiguousComment => (Warning, "Put a space before a comment, or quotes around a value with the mark."),
        Code::CommentedOut => (Note, "If the comment is meant as the value, put it in quotes."),
        Code::DuplicateItem => (Warning, "Remove all lines but one, or give the entry `repeat = true` in the master."),
        Code::DuplicateSection => (Warning, "Move the items under one header."),
        Code::UnknownItem => (Warning, "Mend the name, move the item to its section, or add it to the master."),
        Code::UnknownSection => (Error, "Mend the name, remove the section, or add it to the master."),
        Code::MissingItem => (Error, "Add the item to its section, with a value."),
        Code::MissingSection => (Error, "Add the section, with the items that it requires."),
        Code::Count => (Error, "Add or remove names until their number is one that the master allows."),
        Code::UnexpectedList => (Error, "Give one value, or put it in quotes if the commas belong to it."),
        Code::NoneNotAllowed => (Error, "Give the item a value other than None."),
        Code::InvalidOption => (Error, "Choose a value that the master allows; --details lists them."),
        Code::InvalidType => (Error, "Write a value of the type that the message names."),
        Code::OutOfRange => (Error, "Choose a value between the master's `min` and `max`."),
        Code::Pattern => (Error, "Write a value that fits the master's `pattern` and `not_pattern`."),
        Code::Rule => (Error, "Change the value to what the message says is expected."),
        Code::DayFirst => (Warning, "Write the date as YYYY-MM-DD, or set `date_order` in the master."),
        Code::DateOrder => (Error, "Make the start earlier than the end."),
        Code::PathNotFound => (Warning, "Create it, or mend the path. A relative one starts at the config's folder."),
        Code::Unreachable => (Error, "Mend the URL, or see that its server can be reached from where the check runs."),
        Code::Overridden => (Note, "Remove what has no effect, or change what fires the recipe; --recipes shows it."),
        Code::Deprecated => (Error, "Apply the changelog with --change --in-place."),
        Code::OldDefault => (Warning, "Take the new default with --change --in-place, unless the old value is meant."),
        Code::Conflict => (Error, "Keep the right value under the new name, and remove the old one."),
        Code::Master => (Error, "Mend the master. With no config, inicheck lints the master itself."),
        Code::ChangeLog => (Error, "Write each change as `old -> new`, with a target that the master has."),
        Code::Limit => (Error, "Split or shorten the input, or mend the findings that are listed and check again."),
        Code::Unreadable => (Error, "See that the file is there, is text, and may be read by the user of the check."),
        Code::AmbiguousDate => (Note, "Write the date as YYYY-MM-DD, or set `date_order` in the master."),
        Code::AmbiguousZone => (Warning, "Write the offset from UTC, such as -06:00, in place of the name."),
        Code::QuotedList => (Note, "Remove the quotes, or put them around each element."),
        Code::EmptyFile => (Note, "See that this is the right file, and that it was written whole."),
        Code::UnusedIgnore => (Warning, "Remove the comment, or put it above the line that it is meant for."),
        Code::NoMaster => (Note, "Name a master with -c, in a comment of the file, or in inicheck.ini."),
        Code::Relation => (Error, "Change one of the values that the message names; --details shows the rule."),
        Code::Length => (Error, "Add to the value or shorten it, until it is between `min_length` and `max_length`."),
        Code::Escape => (Warning, "Double a backslash that stands for itself, or write a path with forward slashes."),
        _ => (Error, "The message of each finding says what was expected."),
    }
}
