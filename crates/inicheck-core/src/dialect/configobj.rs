//! The Python package configobj. A nested section is named `outer.inner`.

use std::borrow::Cow;

use foldhash::HashSet;

use super::python::is_python_space;
use crate::diagnostic::code::{Code, Severity};
use crate::limits::DEPTH;
use crate::place::lines::{LongLine, line_end};
use crate::syntax::Syntax;
use crate::syntax::ambiguity::{Ambiguity, Reading, Weight};
use crate::syntax::builder::TreeBuilder;
use crate::syntax::comment::{Mark, Quoting, cut_comment};
use crate::syntax::elements::{Elements, Expected};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

/// A name holds those of all sections around it, so its length would otherwise grow with the square of the file's.
const LONGEST_PATH: usize = 1000;

const IS_A_LIST: Reading = Reading {
    weight: Weight::Warning,
    code: Code::UnexpectedList,
    message: "the comma at the end makes a list of the value",
    help: "remove the comma, or put the value in quotes",
};

pub(super) struct ConfigObj;

impl Syntax for ConfigObj {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                repeats: Repeats::Refused,
                comment_marks: &['#'],
                reads_utf16: true,
                bools: Bools::of(&["True", "yes", "on", "1"], &["False", "no", "off", "0"]),
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        let (mut lines, mut path) = (lines.into_iter(), Vec::new());
        // The names of the items above the first header, and of those of each open section.
        let mut names = vec![HashSet::default()];
        while let Some(line) = lines.next() {
            let content = line.trim_matches(is_python_space);
            if content.is_empty() || content.starts_with('#') {
                continue;
            }
            match (split_header(content), split_item(content)) {
                (Some(header), _) => {
                    let name = header.name;
                    open_section(&mut builder, header, &mut path);
                    names.truncate(path.len());
                    if names.last().is_some_and(|items| items.contains(without_quotes(name))) {
                        builder.refuse(
                            name,
                            "an item at the same level as this section has the same name",
                            "rename one of them",
                        );
                    }
                    names.push(HashSet::default());
                }
                (None, _) if is_nested_header(content) => builder.refuse(
                    content,
                    "the name in this header is empty, or has a stray quote",
                    "write `[[name]]`, with all of the name in quotes or none of it",
                ),
                (None, Some((name, rest))) => {
                    names[path.len()].insert(without_quotes(name));
                    item(&mut builder, name, rest, &mut lines);
                }
                (None, None) if content.starts_with('[') && !content.contains(']') => builder.unclosed_header(content),
                (None, None) if content.starts_with('=') => {
                    builder.refuse(&content[..1], "this item has no name", "write `name = value`")
                }
                (None, None) => builder.unseparated(line, Reaction::Refuses),
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        match split_value(value.first_line()).filter(|_| triple_quote(value.first_line()).is_none()) {
            Some(split) if split.is_list || split.written.is_empty() => {
                split.elements.into_iter().map(Into::into).collect()
            }
            _ => vec![value.decoded().into()],
        }
    }

    /// Commas outside quotes make a list, whatever the type.
    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        let (list, elements) = (expected.filter(|expected| expected.is_list()), self.list(value));
        let whole = || self.whole_text(value);
        let elements = if list.is_none() && elements.is_empty() { vec![whole()] } else { elements };
        let elements = Elements { whole: (elements.len() > 1).then(whole), ..Elements::literal(elements, value, list) };
        let is_list = || {
            triple_quote(value.first_line()).is_none()
                && split_value(value.first_line()).is_some_and(|split| split.is_list)
        };
        let has_stray_comma = expected.is_some() && list.is_none() && elements.parts.len() == 1 && is_list();
        let stray_comma = has_stray_comma.then(|| Ambiguity { span: value.span(), reading: &IS_A_LIST });
        Elements { ambiguity: elements.ambiguity.or(stray_comma), ..elements }
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        let plain = (!text.contains(',')).then(|| text.to_owned());
        plain.into_iter().chain(["\"", "'", "\"\"\"", "'''"].map(|quote| [quote, text, quote].concat())).collect()
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        let spell = |element: &&str| match *element {
            plain
                if !plain.is_empty()
                    && plain.trim_matches(is_python_space) == plain
                    && !plain.contains([',', '#', '"', '\'']) =>
            {
                plain.to_owned()
            }
            text if text.contains('"') => format!("'{text}'"),
            text => format!("\"{text}\""),
        };
        vec![elements.iter().map(spell).collect::<Vec<_>>().join(", ") + if elements.len() < 2 { "," } else { "" }]
    }

    fn header(&self, section: &str) -> String {
        let depth = section.split('.').count();
        ["[".repeat(depth).as_str(), section.rsplit('.').next().unwrap_or(section), &"]".repeat(depth)].concat()
    }

    fn parent_of<'n>(&self, section: &'n str) -> Option<&'n str> {
        section.rsplit_once('.').map(|(parent, _)| parent)
    }
}

struct Header<'a> {
    written: &'a str,
    name: &'a str,
    opening: usize,
    closing: usize,
}

fn split_header(content: &str) -> Option<Header<'_>> {
    let inside = content.strip_prefix('[')?.trim_start_matches(|c: char| c == '[' || is_python_space(c));
    let quoted =
        inside.starts_with(['"', '\'']).then(|| inside[1..].find(&inside[..1])).flatten().map_or(0, |at| at + 2);
    let ends_header =
        |mark: &Mark<'_>| mark.sign == "#" && mark.before.trim_end_matches(is_python_space).ends_with(']');
    let uncommented = &inside[..quoted
        + cut_comment(&inside[quoted..], Quoting::Never, ends_header).trim_end_matches(is_python_space).len()];
    let name = uncommented.strip_suffix(']')?.trim_end_matches(|c: char| c == ']' || is_python_space(c));
    let opening = &content[..content.len() - inside.len()];
    let (written, closing) =
        (&content[..opening.len() + uncommented.len()], uncommented[name.len()..].matches(']').count());
    let is_name = !name.is_empty() && (!name.starts_with(['"', '\'']) || is_quoted_name(name));
    is_name.then_some(Header { written, name, opening: opening.matches('[').count(), closing })
}

fn is_quoted_name(name: &str) -> bool {
    let inside = without_quotes(name);
    inside.len() < name.len() && !inside.trim_matches(is_python_space).is_empty()
}

/// Such a line is never an item, even with an `=`: configobj would sooner take a bracket into the section's name.
fn is_nested_header(content: &str) -> bool {
    content.strip_prefix('[').is_some_and(|rest| rest.trim_start_matches(is_python_space).starts_with('['))
        && content.match_indices(']').any(|(at, _)| is_spent(&content[at + 1..]))
}

/// `path` holds the names of the sections that are open.
fn open_section<'a>(builder: &mut TreeBuilder<'a>, header: Header<'a>, path: &mut Vec<&'a str>) {
    let Header { written, name, opening, closing } = header;
    if opening != closing {
        builder.refuse(
            written,
            "this header opens and closes different numbers of brackets",
            "write `[name]` or `[[name]]`",
        );
    } else if opening > path.len() + 1 {
        builder.refuse(
            written,
            "this section is nested deeper than the one above allows",
            "nest only one level deeper at a time",
        );
    }
    path.truncate(opening - 1);
    if path.len() >= DEPTH || path.iter().map(|outer| outer.len()).sum::<usize>() > LONGEST_PATH {
        let message =
            format!("sections are nested past the limit of {DEPTH} deep, or of {LONGEST_PATH} bytes for their names");
        builder.say(Severity::Error, Code::Limit, written, &message, "nest fewer of them");
        path.clear();
    }
    path.push(without_quotes(name));
    builder.header(written, name, &path.join("."));
}

fn without_quotes(text: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// The name as it is written, and what follows its `=`.
fn split_item(content: &str) -> Option<(&str, &str)> {
    let quote = content.chars().next().filter(|first| matches!(first, '"' | '\''));
    let ends_name = |&at: &usize| {
        let name = content[..at].trim_end_matches(is_python_space);
        quote.map_or(at > 0, |quote| name.len() > 1 && name.ends_with(quote))
    };
    let at = content.match_indices('=').map(|(at, _)| at).find(ends_name).filter(|_| !content.starts_with('='))?;
    Some((content[..at].trim_end_matches(is_python_space), &content[at + 1..]))
}

fn triple_quote(value: &str) -> Option<&'static str> {
    ["\"\"\"", "'''"].into_iter().find(|quote| value.starts_with(quote))
}

/// Whether nothing but a comment is left of a line.
fn is_spent(rest: &str) -> bool {
    rest.trim_start_matches(is_python_space).is_empty() || rest.trim_start_matches(is_python_space).starts_with('#')
}

struct SplitValue<'a> {
    /// Without its comment.
    written: &'a str,
    elements: Vec<&'a str>,
    is_list: bool,
}

/// `None` if a quote is not closed, or an element is missing between two commas.
fn split_value(text: &str) -> Option<SplitValue<'_>> {
    let (mut elements, mut rest, mut is_list) = (Vec::new(), text, false);
    if let Some(after) = text.strip_prefix(',').filter(|after| is_spent(after)) {
        (rest, is_list) = (after, true);
    }
    while !is_spent(rest) {
        let start = rest.trim_start_matches(is_python_space);
        let end = match start.chars().next().filter(|first| matches!(first, '"' | '\'')) {
            Some(quote) => {
                let closes =
                    |after: &str| is_spent(after) || after.trim_start_matches(is_python_space).starts_with(',');
                start.match_indices(quote).skip(1).map(|(at, _)| at + 1).find(|&end| closes(&start[end..]))?
            }
            None => start.find([',', '#']).unwrap_or(start.len()),
        };
        elements.push(without_quotes(
            Some(start[..end].trim_end_matches(is_python_space)).filter(|element| !element.is_empty())?,
        ));
        let after_comma = start[end..].trim_start_matches(is_python_space).strip_prefix(',');
        (rest, is_list) = (after_comma.unwrap_or(&start[end..]), is_list || after_comma.is_some());
    }
    Some(SplitValue { written: text[..text.len() - rest.len()].trim_end_matches(is_python_space), elements, is_list })
}

fn item<'a>(builder: &mut TreeBuilder<'a>, name: &'a str, rest: &'a str, more: &mut impl Iterator<Item = &'a str>) {
    let text = rest.trim_start_matches(is_python_space);
    if name.starts_with(';') {
        let message = "`;` does not start a comment here, so this line is an item";
        builder.say(Severity::Warning, Code::AmbiguousComment, &name[..1], message, "start the line with `#`");
    }
    builder.note_colon_in(name);
    builder.read_name_as(name, without_quotes(name));
    if let Some(quote) = triple_quote(text) {
        return long_item(builder, name, text, quote, more);
    }
    let Some(split) = split_value(text) else {
        return builder.refuse(
            text,
            "this value has an open quote, text after a quote, or an empty element",
            "put all of it in quotes",
        );
    };
    builder.item(name, if split.written.is_empty() { &rest[..0] } else { split.written });
    if let ([only], false) = (&split.elements[..], split.is_list) {
        builder.read_value_as(only);
    }
    builder.note_cut(split.written, text[split.written.len()..].trim_start_matches(is_python_space));
    builder.note_comment_in(split.written);
    builder.note_useless_backslash(split.written);
}

/// An item whose value `text` starts with a triple `quote`.
fn long_item<'a>(
    builder: &mut TreeBuilder<'a>,
    name: &'a str,
    text: &'a str,
    quote: &str,
    more: &mut impl Iterator<Item = &'a str>,
) {
    // The line of `text` has lost the white space at its end, which is part of the value.
    let first = &builder.text[builder.span(text).start()..line_end(builder.text, builder.span(text).start())];
    let (mut read, mut line, mut from) = (String::new(), first, quote.len());
    loop {
        let mut ends =
            line.char_indices().map(|(at, _)| at).filter(|&at| at >= from && line[at..].starts_with(quote)).peekable();
        let has_quote = ends.peek().is_some();
        let end = ends.find(|at| is_spent(&line[at + quote.len()..]));
        let written = line[..end.map_or(line.len(), |end| end + quote.len())].trim_matches(is_python_space);
        if from > 0 {
            builder.item(name, written);
        } else if !written.is_empty() {
            builder.continue_item(written);
        }
        read.push_str(&line[from..end.unwrap_or(line.len())]);
        if end.is_some() {
            return builder.read_value_as(&read);
        }
        let Some(next) = (!has_quote).then(|| more.next()).flatten() else {
            return builder.refuse(
                &text[..quote.len()],
                "these quotes are not closed, or text follows their end",
                "close them at the end of a line",
            );
        };
        (line, from) = (next, 0);
        read.push('\n');
    }
}
