//! git's config files and .gitmodules.

use crate::name::{Case, Folding, Naming};
use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::escape::escaped;
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::Tree;

const ESCAPES: &[(char, char)] = &[('\\', '\\'), ('"', '"'), ('n', '\n'), ('t', '\t'), ('b', '\u{8}')];

pub(super) struct Git;

impl Syntax for Git {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                joins_at_backslash: true,
                naming: Naming {
                    sections: Folding { case: Case::CountsAfterDot, ..Folding::EXACT },
                    items: Folding::CASELESS,
                },
                repeats: Repeats::AddUpFromEmpty,
                reopens_sections: true,
                bools: Bools {
                    takes_numbers: true,
                    ..Bools::of(&["true", "yes", "on", "1"], &["false", "no", "off", "0", ""])
                },
                reads_every_line: true,
                ignores_empty_sections: true,
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        let mut lines = lines.into_iter();
        while let Some(line) = lines.next() {
            let mut rest = skip_blanks(line);
            while rest.starts_with('[') {
                rest = skip_blanks(header(&mut builder, rest));
            }
            if !rest.is_empty() && !rest.starts_with(['#', ';']) {
                item(&mut builder, rest, &mut lines);
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let include = |(span, section, name, path): (Span, &str, &str, &str)| {
            let start = match section.to_ascii_lowercase().split_once('.') {
                None if !section.eq_ignore_ascii_case("include") => return None,
                None if path.starts_with('~') && !path.starts_with("~/") => {
                    IncludeStart::Unknown("it is in another user's home")
                }
                None if path.starts_with("%(prefix)/") => IncludeStart::Unknown("it depends on where git is installed"),
                None => IncludeStart::OwnFolder,
                Some(("includeif", _)) => IncludeStart::Unknown("it depends on the repository in which git runs"),
                Some(_) => return None,
            };
            name.eq_ignore_ascii_case("path").then(|| Include {
                span,
                path: path.to_owned(),
                target: IncludeTarget::OnlyFile,
                is_required: false,
                scope: IncludeScope::Own,
                start,
            })
        };
        tree.named_values(text).filter_map(include).collect()
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        vec![escaped(text, ESCAPES), format!("\"{}\"", escaped(text, ESCAPES))]
    }

    fn header(&self, section: &str) -> String {
        match section.split_once('.') {
            Some((name, subsection)) => format!("[{name} \"{}\"]", escaped(subsection, &[('\\', '\\'), ('"', '"')])),
            None => format!("[{section}]"),
        }
    }
}

fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\t')
}

fn skip_blanks(text: &str) -> &str {
    text.trim_start_matches(is_gap)
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-'
}

/// Reads the header at the start of `line`, and returns what follows it.
fn header<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) -> &'a str {
    let after_name = line[1..].trim_start_matches(|c| is_in_name(c) || c == '.');
    let name = &line[1..line.len() - after_name.len()];
    // In the old form `[name.sub]` all of it ignores case.
    let mut read =
        name.split_once('.').map_or(name.to_owned(), |(first, rest)| format!("{first}.{}", rest.to_lowercase()));
    let mut rest = Some(after_name);
    if after_name.starts_with(is_gap) {
        read.push('.');
        rest = skip_blanks(after_name).strip_prefix('"').and_then(|inside| subsection(inside, &mut read));
    }
    let Some(rest) = rest.and_then(|rest| rest.strip_prefix(']')).filter(|_| !read.is_empty()) else {
        let message = if line.contains(']') { "git cannot read this header" } else { "this header has no closing `]`" };
        builder.refuse(
            strip(line),
            message,
            "write `[name]` or `[name \"subsection\"]`; a name has letters, digits and `-`",
        );
        builder.header(&line[..=name.len()], name, name);
        return &line[line.len()..];
    };
    let header = &line[..line.len() - rest.len()];
    builder.header(header, &header[1..header.len() - 1], &read);
    rest
}

/// Adds what stands before the closing quote to `read`, and returns what follows that.
fn subsection<'a>(inside: &'a str, read: &mut String) -> Option<&'a str> {
    let mut characters = inside.chars();
    loop {
        match characters.next()? {
            '"' => return Some(characters.as_str()),
            '\\' => read.push(characters.next()?),
            c => read.push(c),
        }
    }
}

fn item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str, more: &mut impl Iterator<Item = &'a str>) {
    let after_name = line.trim_start_matches(is_in_name);
    let (name, rest) = (&line[..line.len() - after_name.len()], skip_blanks(after_name));
    match rest.strip_prefix('=') {
        _ if !name.starts_with(|c: char| c.is_ascii_alphabetic()) => builder.refuse(
            strip(line),
            "this line is not an item, since a name must start with a letter",
            "write `name = value`, or end the line above in a backslash",
        ),
        Some(value) => read_value(builder, name, value, more),
        None if rest.is_empty() => builder.bare_item(name),
        None if rest.starts_with(['#', ';']) => builder.refuse(
            strip(rest),
            "no comment may follow a name that has no value",
            "write `name = true` before it",
        ),
        None if rest.contains('=') && !rest.starts_with(':') && after_name.len() == rest.len() => builder.refuse(
            line.split('=').next().map_or(line, strip),
            "a name has only letters, digits and `-`",
            "git's own names are written like `autoCRLF`, with a subsection in the header",
        ),
        None => builder.unseparated(line, Reaction::Refuses),
    }
}

/// A value as it is read, line by line.
#[derive(Default)]
struct Decoder {
    text: String,
    /// The length of `text` without the white space at its end.
    kept: usize,
    is_quoted: bool,
}

/// What ends a line's part of a value.
enum Stop<'a> {
    LineEnd,
    Backslash,
    Comment(&'a str),
    BadEscape(&'a str),
}

impl Decoder {
    fn read<'a>(&mut self, line: &'a str) -> Stop<'a> {
        let mut characters = line.char_indices();
        while let Some((at, c)) = characters.next() {
            match c {
                _ if is_gap(c) && !self.is_quoted => {
                    self.text.extend((!self.text.is_empty()).then_some(c));
                    continue;
                }
                '#' | ';' if !self.is_quoted => return Stop::Comment(&line[at..]),
                '"' => self.is_quoted = !self.is_quoted,
                '\\' => match characters
                    .next()
                    .map(|(_, letter)| (letter, ESCAPES.iter().find(|escape| escape.0 == letter)))
                {
                    Some((_, Some((_, meant)))) => self.text.push(*meant),
                    Some((letter, None)) => return Stop::BadEscape(&line[at..at + 1 + letter.len_utf8()]),
                    None => {
                        self.kept = self.text.len();
                        return Stop::Backslash;
                    }
                },
                _ => self.text.push(c),
            }
            self.kept = self.text.len();
        }
        Stop::LineEnd
    }
}

fn read_value<'a>(
    builder: &mut TreeBuilder<'a>,
    name: &'a str,
    first: &'a str,
    more: &mut impl Iterator<Item = &'a str>,
) {
    let (mut decoder, mut line) = (Decoder::default(), first);
    loop {
        let stop = decoder.read(line);
        let comment = if let Stop::Comment(comment) = stop { comment } else { &line[line.len()..] };
        let part = &line[..line.len() - comment.len()];
        if std::ptr::eq(line, first) {
            builder.pair((name, part));
        } else if !strip(part).is_empty() {
            builder.continue_item(strip(part));
        }
        if !matches!(stop, Stop::BadEscape(_)) {
            builder.note_escaped_path(part, &['n', 't', 'b']);
        }
        if let Some(next) = matches!(stop, Stop::Backslash).then(|| more.next()).flatten() {
            line = next;
            continue;
        }
        match stop {
            Stop::BadEscape(escape) if strip(escape) == "\\" => builder.refuse(
                escape,
                "a space follows this backslash, so it does not continue the line",
                "remove the space",
            ),
            Stop::BadEscape(escape) => builder.refuse(
                escape,
                "this backslash does not start an escape that git knows",
                "double it, or write a path with `/`",
            ),
            _ if decoder.is_quoted => builder.refuse(
                strip(part),
                "a quote in this value is not closed on its line",
                "close it, or write it as `\\\"`",
            ),
            _ => {}
        }
        builder.read_value_as(&decoder.text[..decoder.kept]);
        return builder.note_cut(&decoder.text[..decoder.kept], comment);
    }
}
