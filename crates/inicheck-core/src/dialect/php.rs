//! php.ini. Constants, `${…}` and expressions stay as they are written.

use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::{LongLine, line_end};
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::escape::{escaped, unescaped};
use crate::syntax::mistakes::Reaction;
use crate::syntax::order::{Rank, Reference};
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

const OPERATORS: [char; 7] = ['&', '|', '^', '~', '!', '(', ')'];
const KEYWORDS: [(&str, &str); 8] =
    [("on", "1"), ("yes", "1"), ("true", "1"), ("off", ""), ("no", ""), ("false", ""), ("none", ""), ("null", "")];

pub(super) struct Php;

impl Syntax for Php {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                repeats: Repeats::AddUp,
                reopens_sections: true,
                comment_marks: &[';'],
                bools: Bools::of(&["1", "on", "yes", "true"], &["0", "off", "no", "false", ""]),
                ignores_empty_sections: true,
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, _) = TreeBuilder::new(text)?;
        statements(&mut builder, text, Unit::File);
        Ok(builder.finish())
    }

    fn rank(&self, section: &str) -> Rank {
        let is_scope = |word: &str| ["PATH", "HOST"].iter().any(|scope| scope.eq_ignore_ascii_case(word.trim_end()));
        if section.split_once('=').is_some_and(|(word, _)| is_scope(word)) { Rank::Trailing } else { Rank::Plain }
    }

    /// `${name}` is the value of an earlier item, and only then a variable of the environment. It may have a `:-fallback`.
    fn references<'a>(&self, _: &str, value: RawValue<'a>) -> Vec<Reference<'a>> {
        let written = if value.is_opaque() { value.span().of(value.text) } else { "" };
        let inside = written.split("${").skip(1).map(|rest| rest.split_once('}').map_or(rest, |(inside, _)| inside));
        inside.map(|inside| Reference::Item(strip(inside.split_once(":-").map_or(inside, |(name, _)| name)))).collect()
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        vec![
            text.to_owned(),
            format!("\"{}\"", escaped(text, &[('\\', '\\'), ('"', '"'), ('$', '$')])),
            format!("'{text}'"),
        ]
    }
}

/// What PHP's parser is given at a time.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    File,
    /// By PHP-FPM, which adds a line break to it, and refuses a name with no value.
    Line,
}

pub(super) fn statements<'a>(builder: &mut TreeBuilder<'a>, mut rest: &'a str, unit: Unit) {
    loop {
        let content = skip_gaps(rest);
        // Spaces can be the start of a name, so a header after them is an offset.
        let start = if rest[..rest.len() - content.len()].contains('\t') { content } else { rest };
        rest = match content.chars().next() {
            None => return,
            Some('\n' | '\r') => &content[1..],
            Some(';') => after_line(content),
            Some('[') if start.starts_with('[') => header(builder, content),
            _ => item(builder, start, unit),
        };
    }
}

fn own_line(text: &str) -> &str {
    &text[..line_end(text, 0)]
}

fn after_line(text: &str) -> &str {
    &text[line_end(text, 0)..]
}

fn keyword_value(word: &str) -> Option<&'static str> {
    KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word)).map(|(_, value)| *value)
}

fn skip_gaps(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}

fn ends_name(c: char) -> bool {
    "=\n\r\t;${}\"[".contains(c) || OPERATORS.contains(&c)
}

/// Refuses the file at the start of `text`, and returns where reading goes on.
fn give_up<'a>(builder: &mut TreeBuilder<'a>, text: &'a str, (message, help): Mistake) -> &'a str {
    builder.refuse(&text[..1], message, help);
    // The rest of the file is within an open quote.
    if (message, help) == OPEN_QUOTE { &text[text.len()..] } else { after_line(text) }
}

/// Each of these reads from the start of `text`, and returns the rest.
fn header<'a>(builder: &mut TreeBuilder<'a>, text: &'a str) -> &'a str {
    let (tokens, rest, mistake) = tokens(&text[1..], Within::Header);
    match (mistake, rest.strip_prefix(']')) {
        (Some(mistake), _) => give_up(builder, rest, mistake),
        (None, Some(after)) => {
            let header = &text[..text.len() - after.len()];
            builder.header(header, &header[1..header.len() - 1], &joined(&tokens));
            skip_gaps(after)
        }
        (None, None) => {
            builder.unclosed_header(strip(own_line(text)));
            after_line(rest)
        }
    }
}

fn item<'a>(builder: &mut TreeBuilder<'a>, text: &'a str, unit: Unit) -> &'a str {
    let mut rest = &text[text.find(ends_name).unwrap_or(text.len())..];
    let label = text[..text.len() - rest.len()].trim_matches(' ');
    let (has_offset, mut read) = (rest.starts_with('['), label.to_owned());
    if has_offset {
        let (tokens, after, mistake) = tokens(skip_gaps(&rest[1..]), Within::Offset);
        let Some(closed) = skip_gaps(after).strip_prefix(']') else {
            return give_up(builder, if mistake.is_some() { after } else { rest }, mistake.unwrap_or(OPEN_BRACKET));
        };
        (rest, read) = (closed, format!("{label}[{}]", joined(&tokens)));
    }
    let (name, next) = (text[..text.len() - rest.len()].trim_matches(' '), skip_gaps(rest));
    let is_line_end = next.is_empty() || next.starts_with([';', '\n', '\r']);
    let line = || strip(own_line(text));
    match next.strip_prefix('=') {
        _ if keyword_value(label).is_some() && !has_offset && !text.starts_with(' ') => {
            builder.refuse(label, "PHP reads this word as a value, so it cannot be a name", "choose another name")
        }
        Some(_) if name.is_empty() => builder.refuse(&next[..1], "this item has no name", "write `name = value`"),
        Some(_) if name.starts_with('#') && unit == Unit::Line => builder.unseparated(line(), Reaction::Refuses),
        Some(value) => {
            if name.starts_with('#') {
                builder.say(
                    Severity::Warning,
                    Code::AmbiguousComment,
                    &name[..1],
                    "`#` does not start a comment here, so this line is an item",
                    "start the line with `;`",
                );
            }
            builder.read_name_as(name, &read);
            builder.note_colon_in(name);
            return read_value(builder, name, value, unit);
        }
        // What is left of `''`, which PHP reads as the end of a value and the start of a name.
        None if name == "'"
            && unit == Unit::File
            && is_line_end
            && builder.text[..builder.span(name).start()].ends_with('\'') =>
        {
            return next;
        }
        None if !has_offset && !name.is_empty() && (is_line_end || rest.starts_with('\t')) => {
            builder.unseparated(name, if unit == Unit::File { Reaction::Skips } else { Reaction::Refuses });
            return rest;
        }
        None if has_offset && label.is_empty() => {
            builder.refuse(name, "PHP reads no header after a space", "start the line with its `[`")
        }
        None if name.starts_with('#') || !line().contains('=') => builder.unseparated(line(), Reaction::Refuses),
        None => builder.refuse(line(), "a name cannot contain any of `&|^$~(){}!\"`", "fix the name"),
    }
    after_line(rest)
}

/// A part of a value, or of what stands in brackets.
#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Space(&'a str),
    /// What stands between the quotes.
    Single(&'a str),
    Double(&'a str),
    Variable(&'a str),
    Operator(char),
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Value,
    Header,
    Offset,
}

/// What is wrong, and how to fix it.
type Mistake = (&'static str, &'static str);

const OPEN_QUOTE: Mistake = ("this quote is never closed", "close it, or put the value in the other kind of quotes");
const OPEN_BRACKET: Mistake = ("this bracket is not closed", "write `name[offset] = value`");
const BAD_VARIABLE: Mistake = ("this `${` is not followed by a name and `}`", "close it, or use single quotes");

/// The tokens at the start of `text`, the rest, and the mistake that the rest starts with.
fn tokens(text: &str, within: Within) -> (Vec<Token<'_>>, &str, Option<Mistake>) {
    let (mut tokens, mut rest) = (Vec::new(), text);
    loop {
        match token(rest, within) {
            Ok(Some((token, after))) => (rest, ()) = (after, tokens.push(token)),
            Ok(None) => return (tokens, rest, None),
            Err(mistake) => return (tokens, skip_gaps(rest), Some(mistake)),
        }
    }
}

fn token(text: &str, within: Within) -> Result<Option<(Token<'_>, &str)>, Mistake> {
    let (content, is_value) = (skip_gaps(text), within == Within::Value);
    if let Some(inside) = content.strip_prefix('"') {
        let close = closing_quote(inside)?;
        return Ok(Some((Token::Double(&inside[..close]), skip_gaps(&inside[close + 1..]))));
    }
    let mut characters = text.chars();
    Ok(match (characters.next(), characters.as_str()) {
        _ if is_value && content.starts_with([';', '\n', '\r']) => None,
        _ if within == Within::Offset && content.starts_with(']') => None,
        (Some('='), _) if is_value => return Err(("a second `=` must be in quotes", "put the value in quotes")),
        (Some(' ' | '\t'), _) if is_value => Some((Token::Space(&text[..text.len() - content.len()]), content)),
        (Some('\''), rest) => {
            let (inside, rest) = rest.split_once('\'').ok_or(OPEN_QUOTE)?;
            (!inside.is_empty()).then_some((Token::Single(inside), rest))
        }
        (Some('$'), rest) if rest.starts_with('{') => {
            let (variable, rest) = text.split_at(variable_length(text)?);
            Some((Token::Variable(variable), rest))
        }
        (Some(c), rest) if is_value && OPERATORS.contains(&c) => Some((Token::Operator(c), skip_gaps(rest))),
        _ => {
            let (word, rest) = text.split_at(word_length(text, within));
            let rest = if is_value && keyword_value(word).is_some() { skip_gaps(rest) } else { rest };
            (!word.is_empty()).then_some((Token::Word(word), rest))
        }
    })
}

/// A `$` takes the next character along, even a line end, and `$\` may take one more. The longest reading wins.
fn word_length(text: &str, within: Within) -> usize {
    let (bytes, is_value) = (text.as_bytes(), within == Within::Value);
    // Bit `n` is set if the word can end `n` bytes further on.
    let (mut ends, mut longest) = (1u8, 0);
    for at in 0..=bytes.len() {
        if ends == 0 {
            break;
        } else if ends & 1 == 1 {
            longest = at;
            ends |= match bytes[at..] {
                [b'$', b'\\', _, ..] => 0b1100,
                [] | [b'$'] | [b'$', b'{', ..] | [b'\n' | b'\r' | b';' | b'"' | b'\'', ..] => 0,
                [b'$', ..] => 0b100,
                [b'\\', ..] if !is_value => 0b100,
                [b']', ..] if !is_value => 0,
                [byte, ..] if is_value && (b"= \t".contains(&byte) || OPERATORS.contains(&byte.into())) => 0,
                _ => 0b10,
            };
        }
        ends >>= 1;
    }
    longest
}

/// Of the `${name}` that `text` starts with.
fn variable_length(text: &str) -> Result<usize, Mistake> {
    let name_length = text[2..].find(ends_name).filter(|&length| length > 0 && text[2 + length..].starts_with('}'));
    name_length.map(|length| length + "${}".len()).ok_or(BAD_VARIABLE)
}

/// A backslash protects a quote, unless that ends its line, as in `"C:\tools\"`.
fn closing_quote(inside: &str) -> Result<usize, Mistake> {
    let mut at = 0;
    loop {
        at += match inside.as_bytes()[at..] {
            [] | [b'\\'] => return Err(OPEN_QUOTE),
            [b'"', ..] => return Ok(at),
            [b'\\', b'"'] | [b'\\', b'"', b'\n' | b'\r', ..] => return Ok(at + 1),
            [b'\\', ..] => 2,
            [b'$', b'{', ..] => variable_length(&inside[at..])?,
            _ => 1,
        };
    }
}

/// Where reading goes on after the tokens of a value, which end before `rest`. `None` if the file is refused there.
fn after_value<'a>(
    builder: &mut TreeBuilder<'a>,
    is_empty: bool,
    rest: &'a str,
    mistake: Option<Mistake>,
    unit: Unit,
) -> Option<&'a str> {
    match mistake {
        Some(OPEN_QUOTE) if rest.starts_with('\'') && !is_empty => {
            let message = match unit {
                Unit::File => "this quote is never closed, so the program skips the rest of the file",
                Unit::Line => "this quote is never closed, so the program skips the rest of the line",
            };
            builder.say(Severity::Warning, Code::Syntax, &rest[..1], message, OPEN_QUOTE.1);
            Some(&rest[rest.len()..])
        }
        Some(_) => None,
        None if is_empty && unit == Unit::File && rest.starts_with(';') && after_line(rest).is_empty() => {
            let message = "PHP cannot read a comment that is in place of a value and ends the file";
            builder.refuse(&rest[..1], message, "end the line with a line break");
            Some(rest)
        }
        None => Some(rest.strip_prefix(['\'', '$']).unwrap_or(skip_gaps(rest))),
    }
}

fn read_value<'a>(builder: &mut TreeBuilder<'a>, name: &'a str, after_separator: &'a str, unit: Unit) -> &'a str {
    let text = skip_gaps(after_separator);
    let (tokens, end, mistake) = tokens(text, Within::Value);
    let Some(rest) = after_value(builder, tokens.is_empty(), end, mistake, unit) else {
        return give_up(builder, end, mistake.unwrap_or(OPEN_QUOTE));
    };
    // Both quotes of `''` are replaced with the value.
    let written = strip(&text[..text.len() - end.len() + if end.starts_with("''") { 2 } else { 0 }]);
    // At the end of the file, spaces are part of the value.
    let first_line = own_line(if end.is_empty() && unit == Unit::File { text } else { written });
    builder.item(name, if first_line.is_empty() { &after_separator[..0] } else { first_line });
    written
        .split(['\n', '\r'])
        .skip(1)
        .filter(|line| !strip(line).is_empty())
        .for_each(|line| builder.continue_item(strip(line)));
    let takes_line_end = |token: &Token<'_>| matches!(token, Token::Word(word) if word.contains(['\n', '\r']));
    if tokens.iter().any(takes_line_end) {
        let message = "a `$` at the end of a line makes the line break part of the value";
        builder.say(Severity::Warning, Code::Escape, own_line(written), message, "put the value in quotes");
    }
    if let Some((message, help)) = misfit(&tokens) {
        builder.refuse(own_line(written), message, help);
    }
    let is_constant = |word: &str| {
        word.contains('_')
            && word.starts_with(|c: char| c.is_ascii_uppercase())
            && !word.contains(|c: char| !c.is_ascii_uppercase() && !c.is_ascii_digit() && c != '_')
    };
    let is_evaluated = |token: &Token<'_>| match *token {
        Token::Operator(_) | Token::Variable(_) => true,
        Token::Word(word) => is_constant(word),
        Token::Double(inside) => unescaped(inside, &[('\\', ' '), ('$', ' ')]).contains("${"),
        _ => false,
    };
    if tokens.iter().any(is_evaluated) {
        builder.detail().is_opaque = true;
        builder.read_value_as(if let [Token::Double(inside)] = tokens[..] { inside } else { written });
    } else {
        let keyword = if let [Token::Word(word)] = tokens[..] { keyword_value(word) } else { None };
        builder.read_value_as(&keyword.map_or_else(|| joined(&tokens), Into::into));
        builder.note_comment_in(own_line(written));
        builder.note_useless_backslash(written);
    }
    if rest.starts_with(';') {
        builder.note_cut(written, own_line(rest));
    }
    rest
}

/// Why PHP's grammar takes these tokens for no value.
fn misfit(tokens: &[Token<'_>]) -> Option<Mistake> {
    const QUOTE_IT: &str = "put the value in quotes";
    if tokens.len() > 1
        && tokens.iter().any(|token| matches!(token, Token::Word(word) if keyword_value(word).is_some()))
    {
        return Some(("a word such as `on`, `no` or `none` must be the whole value", QUOTE_IT));
    }
    let (mut depth, mut has_operand, mut is_closed) = (0usize, false, false);
    let fits = tokens.iter().all(|token| {
        let fits = match token {
            Token::Operator('&' | '|' | '^') => has_operand,
            Token::Operator(')') => has_operand && depth > 0,
            Token::Operator(_) => !has_operand,
            _ => !is_closed,
        };
        is_closed = *token == Token::Operator(')');
        depth = (depth + usize::from(*token == Token::Operator('('))).saturating_sub(usize::from(is_closed));
        has_operand = is_closed || !matches!(token, Token::Operator(_));
        fits
    });
    let is_whole = fits && depth == 0 && (has_operand || tokens.is_empty());
    (!is_whole)
        .then_some(("outside quotes, each of `&|^~!()` is an operator, and this is not a valid expression", QUOTE_IT))
}

fn joined(tokens: &[Token<'_>]) -> String {
    let pieces = tokens.iter().map(|token| match *token {
        Token::Word(text) | Token::Space(text) | Token::Single(text) | Token::Variable(text) => text.into(),
        Token::Double(inside) => unescaped(inside, &[('\\', '\\'), ('"', '"'), ('$', '$')]),
        Token::Operator(sign) => sign.to_string().into(),
    });
    pieces.collect()
}
