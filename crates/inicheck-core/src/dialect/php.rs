//! php.ini and php-fpm's files. Constants, `${…}` and expressions stay as they are written.

use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::{LongLine, line_end};
use crate::syntax::Syntax;
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::escape::{escaped, unescaped};
use crate::syntax::rules::{Bools, Repeats, Rules, ScanOptions};
use crate::syntax::slips::Reaction;
use crate::syntax::tree::Tree;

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
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, _: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, _) = TreeBuilder::new(text)?;
        let mut rest = text;
        loop {
            rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
            rest = match rest.chars().next() {
                None => return Ok(builder.finish()),
                Some(';') => after_line(rest),
                Some('[') => header(&mut builder, rest),
                _ => item(&mut builder, rest),
            };
        }
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        vec![
            text.to_owned(),
            format!("\"{}\"", escaped(text, &[('\\', '\\'), ('"', '"'), ('$', '$')])),
            format!("'{text}'"),
        ]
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

/// Each of these reads from the start of `text`, and returns the rest.
fn header<'a>(builder: &mut TreeBuilder<'a>, text: &'a str) -> &'a str {
    let end = text.find([']', ';', '\n', '\r']).filter(|&at| text[at..].starts_with(']'));
    let Some(close) = end else {
        builder.unclosed_header(strip(own_line(text)));
        return after_line(text);
    };
    let name = &text[1..close];
    builder.header(&text[..=close], name, &name.replace(['"', '\''], ""));
    &text[close + 1..]
}

fn item<'a>(builder: &mut TreeBuilder<'a>, text: &'a str) -> &'a str {
    let ends_name = |c: char| "=\n\r\t;^${}\"[".contains(c) || OPERATORS.contains(&c);
    let mut rest = &text[text.find(ends_name).unwrap_or(text.len())..];
    let label = strip(&text[..text.len() - rest.len()]);
    let has_offset = rest.starts_with('[');
    if has_offset {
        rest = rest.find([']', ';', '\n', '\r']).and_then(|at| rest[at..].strip_prefix(']')).unwrap_or(rest);
    }
    let (name, next) = (strip(&text[..text.len() - rest.len()]), rest.trim_start_matches([' ', '\t']));
    let is_line_end = next.is_empty() || next.starts_with([';', '\n', '\r']);
    let line = || strip(own_line(text));
    match next.strip_prefix('=') {
        _ if keyword_value(label).is_some() && !has_offset => {
            builder.refuse(label, "this word is a value to PHP, and cannot be a name", "choose another name")
        }
        Some(_) if name.is_empty() => builder.refuse(&text[..1], "this item has no name", "write `name = value`"),
        Some(value) => {
            if name.starts_with('#') {
                builder.say(
                    Severity::Warning,
                    Code::AmbiguousComment,
                    &name[..1],
                    "`#` starts no comment here, so this line is an item",
                    "start the line with `;`",
                );
            }
            return read_value(builder, name, value);
        }
        None if !has_offset
            && !name.is_empty()
            && (is_line_end || rest.starts_with('\t') && !next.starts_with(ends_name)) =>
        {
            builder.unseparated(name, Reaction::Skips);
            return next;
        }
        None if name.starts_with('#') || !line().contains('=') => builder.unseparated(line(), Reaction::Refuses),
        None => builder.refuse(line(), "a name cannot hold any of `&|^$~(){}!\"`, or an open bracket", "mend the name"),
    }
    after_line(text)
}

/// A part of a value.
#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Space(&'a str),
    /// What stands between the quotes.
    Single(&'a str),
    Double(&'a str),
    Variable,
    Operator(char),
}

/// The first token of a value and the rest; or why there is none, and how to mend it.
fn token(text: &str) -> Result<(Token<'_>, &str), (&'static str, &'static str)> {
    const UNCLOSED: (&str, &str) =
        ("this quote is never closed", "close it, or put the value in the other kind of quotes");
    let ends_word =
        |at: usize, c: char| "= \t\n\r;\"'".contains(c) || OPERATORS.contains(&c) || text[at..].starts_with("${");
    let mut characters = text.chars();
    Ok(match (characters.next().unwrap_or(' '), characters.as_str()) {
        ('=', _) => return Err(("a second `=` must stand in quotes", "put the value in quotes")),
        (' ' | '\t', _) => {
            let rest = text.trim_start_matches([' ', '\t']);
            (Token::Space(&text[..text.len() - rest.len()]), rest)
        }
        ('\'', rest) => rest.split_once('\'').map(|(inside, rest)| (Token::Single(inside), rest)).ok_or(UNCLOSED)?,
        ('"', rest) => closing_quote(rest).map(|at| (Token::Double(&rest[..at]), &rest[at + 1..])).ok_or(UNCLOSED)?,
        ('$', rest) if rest.starts_with('{') => {
            let close = rest.find(['}', '\n', '\r']).and_then(|at| rest[at..].strip_prefix('}'));
            (Token::Variable, close.ok_or(("this `${` is never closed", "close it with `}`"))?)
        }
        (c, rest) if OPERATORS.contains(&c) => (Token::Operator(c), rest.trim_start_matches([' ', '\t'])),
        _ => {
            // A `$` takes the character after it along, whatever that is.
            let is_taken = |at: usize, c: char| {
                text[..at].ends_with('$') && !text[..at].ends_with("$$") && !matches!(c, '\n' | '\r')
            };
            let end = text
                .char_indices()
                .find(|&(at, c)| ends_word(at, c) && !is_taken(at, c))
                .map_or(text.len(), |(at, _)| at);
            (Token::Word(&text[..end]), &text[end..])
        }
    })
}

/// A backslash protects a quote, unless that ends its line, as in `"C:\tools\"`.
fn closing_quote(inside: &str) -> Option<usize> {
    let mut bytes = inside.bytes().enumerate();
    loop {
        match bytes.next()? {
            (at, b'"') => return Some(at),
            (_, b'\\') => {
                let (at, next) = bytes.next()?;
                if next == b'"' && inside[at + 1..].chars().next().is_none_or(|c| matches!(c, '\n' | '\r')) {
                    return Some(at);
                }
            }
            _ => {}
        }
    }
}

fn read_value<'a>(builder: &mut TreeBuilder<'a>, name: &'a str, after_separator: &'a str) -> &'a str {
    let text = after_separator.trim_start_matches([' ', '\t']);
    let (mut tokens, mut rest) = (Vec::new(), text);
    while !rest.is_empty() && !rest.starts_with([';', '\n', '\r']) {
        match token(rest) {
            Ok((token, after)) => (rest, ()) = (after, tokens.push(token)),
            Err((message, help)) => {
                builder.refuse(&rest[..1], message, help);
                // The rest of the file is within an open quote.
                return if rest.starts_with(['"', '\'']) { &rest[rest.len()..] } else { after_line(rest) };
            }
        }
    }
    tokens.pop_if(|last| matches!(last, Token::Space(_)));
    let written = strip(&text[..text.len() - rest.len()]);
    builder.pair((name, if written.is_empty() { after_separator.split_at(0).0 } else { own_line(written) }));
    written
        .split(['\n', '\r'])
        .skip(1)
        .filter(|line| !strip(line).is_empty())
        .for_each(|line| builder.continue_item(strip(line)));
    if let Some((message, help)) = misfit(&tokens) {
        builder.refuse(own_line(written), message, help);
    }
    let is_constant = |word: &str| {
        word.contains('_')
            && word.starts_with(|c: char| c.is_ascii_uppercase())
            && !word.contains(|c: char| !c.is_ascii_uppercase() && !c.is_ascii_digit() && c != '_')
    };
    let is_evaluated = |token: &Token<'_>| match *token {
        Token::Operator(_) | Token::Variable => true,
        Token::Word(word) => is_constant(word),
        Token::Double(inside) => inside.match_indices("${").any(|(at, _)| !inside[..at].ends_with('\\')),
        _ => false,
    };
    if tokens.iter().any(is_evaluated) {
        builder.detail().is_opaque = true;
        builder.read_value_as(if let [Token::Double(inside)] = tokens[..] { inside } else { written });
    } else {
        builder.read_value_as(&decoded(&tokens));
        builder.note_comment_in(own_line(written));
    }
    if rest.starts_with(';') {
        builder.note_cut(written, own_line(rest));
    }
    rest
}

/// Why PHP's grammar takes these tokens for no value.
fn misfit(tokens: &[Token<'_>]) -> Option<(&'static str, &'static str)> {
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
    (!is_whole).then_some(("outside quotes, each of `&|^~!()` is an operator, and this is no expression", QUOTE_IT))
}

/// Pieces are joined, and spaces beside double quotes go.
fn decoded(tokens: &[Token<'_>]) -> String {
    let is_double = |at: Option<usize>| matches!(at.and_then(|at| tokens.get(at)), Some(Token::Double(_)));
    let piece = |(at, token): (usize, &Token<'_>)| match *token {
        Token::Word(word) => keyword_value(word).unwrap_or(word).to_owned(),
        Token::Space(_) if is_double(at.checked_sub(1)) || is_double(Some(at + 1)) => String::new(),
        Token::Space(text) | Token::Single(text) => text.to_owned(),
        Token::Double(inside) => unescaped(inside, &[('\\', '\\'), ('"', '"'), ('$', '$')]).into_owned(),
        Token::Variable | Token::Operator(_) => String::new(),
    };
    tokens.iter().enumerate().map(piece).collect()
}
