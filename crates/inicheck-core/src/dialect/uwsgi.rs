//! The INI files of uWSGI. A value with a magic variable or a placeholder stays as it is written.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::place::lines::LongLine;
use crate::syntax::ambiguity::{Reading, Weight};
use crate::syntax::builder::{TreeBuilder, strip};
use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
use crate::syntax::mistakes::Reaction;
use crate::syntax::rules::{Repeats, Rules, ScanOptions};
use crate::syntax::tree::Tree;
use crate::syntax::{Syntax, Variables};

/// The section that uWSGI reads unless it is told another. The others may be those of Paste.
const OWN_SECTION: &str = "uwsgi";
/// What may follow a `%`. uWSGI drops any other character, and the `%` with it.
const MAGIC: &str = "0123456789bcCdDeEgGhiIjJknNoOpPsStTuUvVxX[(";
const ENDS: [&str; 5] = ["end", "endif", "end-if", "endfor", "end-for"];
const INCLUDES: [&str; 9] = ["ini", "include", "inherit", "xml", "xmlconfig", "yaml", "yml", "json", "config"];
/// A number ends with its digits, and any text but a few words is true, so such a comment mostly does no harm.
const COMMENT_AFTER_NUMBER: Reading = Reading {
    weight: Weight::Cause,
    code: Code::AmbiguousComment,
    message: "the comment is read as part of the value",
    help: "put it on a line of its own",
};

pub(super) struct Uwsgi;

impl Syntax for Uwsgi {
    fn rules(&self) -> &'static Rules {
        &const {
            Rules {
                repeats: Repeats::AddUp,
                reads_every_line: true,
                reopens_sections: true,
                lacks_variables: true,
                ..Rules::USUAL
            }
        }
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let (mut builder, lines) = TreeBuilder::new(text)?;
        if options.storage.has_bom && lines.first().is_some_and(|line| strip(line).starts_with('[')) {
            builder.byte_order_mark(Reaction::Skips);
        }
        let (mut is_own, mut is_conditional) = (false, false);
        for line in lines {
            let content = strip(line);
            if is_own {
                note_last_percent(&mut builder, line);
            }
            if content.starts_with('[') {
                (is_own, is_conditional) = (header(&mut builder, content) == OWN_SECTION, false);
            } else if !content.is_empty()
                && !content.starts_with(['#', ';'])
                && let Some(name) = item(&mut builder, line, is_own)
            {
                is_conditional = opens_block(name) || is_conditional && !ENDS.contains(&name);
                if is_conditional {
                    builder.detail().is_conditional = true;
                }
            }
        }
        Ok(builder.finish_for_unix())
    }

    fn mistakes_of_whole(&self, text: &str, tree: &Tree) -> Vec<Diagnostic> {
        let (mut mistakes, mut is_open) = (Vec::new(), false);
        for (span, _, name, _) in tree.named_values(text).filter(|(_, section, ..)| *section == OWN_SECTION) {
            if is_open && opens_block(name) {
                let finding = Diagnostic::error(Code::Syntax, "uWSGI cannot nest conditions and loops");
                mistakes
                    .push(finding.with_fixed_message().at(span).advise("end the one above with `endif` or `endfor`"));
            }
            is_open = opens_block(name) || is_open && !ENDS.contains(&name);
        }
        mistakes
    }

    fn variables<'a>(&self, text: &'a str, tree: &'a Tree) -> Variables<'a> {
        let is_on = |value: &str| self.rules().bools.parse(value) != Some(false);
        let is_strict = tree.named_values(text).any(|(_, _, name, value)| name == "strict" && is_on(value));
        let mut variables = Variables::default();
        for (_, _, name, value) in tree.named_values(text) {
            variables.are_shared |= !is_strict && INCLUDES.contains(&name) && !value.starts_with(':');
            let is_test = matches!(name, "if-opt" | "if-not-opt") && !is_strict;
            variables.used.extend(value.split('=').next().filter(|_| is_test || name.starts_with("declare-option")));
            let placeholders = value.split("%(").skip(1).filter(|_| !is_strict);
            variables
                .used
                .extend(placeholders.filter_map(|rest| rest.split(')').next()).flat_map(str::split_whitespace));
        }
        variables
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        vec![text.replace('%', "%%"), text.to_owned()]
    }

    fn includes(&self, text: &str, tree: &Tree) -> Vec<Include> {
        let lines = tree.named_values(text).filter(|(_, section, name, _)| *section == OWN_SECTION && *name == "ini");
        let include = |(span, _, _, path): (_, _, _, &str)| {
            let start = match path.contains([':', '%', '$', '@']) {
                true => IncludeStart::Unknown("it names a section or has a variable"),
                false => IncludeStart::WorkingFolder,
            };
            let (target, scope) = (IncludeTarget::OnlyFile, IncludeScope::Own);
            Include { span, path: path.to_owned(), target, is_required: true, scope, start }
        };
        lines.map(include).collect()
    }
}

fn opens_block(name: &str) -> bool {
    name.starts_with("if-")
        || matches!(
            name,
            "for" | "for-glob" | "for-times" | "for-readline" | "ifenv" | "ifexists" | "ifplugin" | "ifdir"
        )
}

/// The name is all but the first and the last character of the line.
fn header<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) -> &'a str {
    let Some(end) = line.find(']') else {
        builder.unclosed_header(line);
        return &line[1..];
    };
    let end = if line.ends_with(']') { line.len() - 1 } else { end };
    let name = &line[1..end];
    builder.header(&line[..=end], name, name);
    if strip(name) == OWN_SECTION && line.len() != OWN_SECTION.len() + 2 {
        let message = "uWSGI does not find its section, since it reads all of this line as the name";
        builder.refuse(line, message, "write `[uwsgi]` alone on its line");
    }
    name
}

/// Its name, unless the line is no item.
fn item<'a>(builder: &mut TreeBuilder<'a>, line: &'a str, is_own: bool) -> Option<&'a str> {
    let content = strip(line);
    if builder.tree.items.is_empty() && !builder.has_header() {
        builder.skip(content, "this line is above the first header", "put `[uwsgi]` above it");
    }
    let Some(pair) = content.split_once('=') else {
        if is_own && content.contains([' ', '\t', ':', '/']) {
            builder.unseparated(line, Reaction::Skips);
            return None;
        }
        builder.bare_item(content);
        return Some(content);
    };
    if pair.0.is_empty() {
        builder.skip(&content[..1], "this item has no name", "write `name = value`");
        return None;
    }
    let value = builder.pair(pair);
    let mut magic = value.split("%%").flat_map(|part| part.match_indices('%').map(|(at, _)| &part[at..]));
    let is_known = |sign: &&str| sign[1..].starts_with(|c| MAGIC.contains(c));
    if ["%(", "$(", "@("].iter().any(|start| value.contains(start)) || magic.clone().any(|sign| is_known(&sign)) {
        builder.detail().is_opaque = true;
    } else if value.contains('%') {
        builder.read_value_as(&without_magic(value));
    }
    if is_own {
        if let Some(sign) = magic.find(|sign| sign.len() > 1 && !is_known(sign)) {
            let message = "uWSGI drops this `%` and the character after it";
            builder.say(Severity::Warning, Code::Escape, &sign[..1], message, "write `%%` for each `%`");
        }
        builder.note_colon_in(strip(pair.0));
        note_comment(builder, value);
        builder.note_useless_backslash(value);
    }
    Some(strip(pair.0))
}

fn note_comment<'a>(builder: &mut TreeBuilder<'a>, value: &'a str) {
    let is_number = |text: &str| text.parse::<u64>().is_ok() || Uwsgi.rules().bools.parse(text) == Some(true);
    match value.find(['#', ';']).filter(|at| is_number(strip(&value[..*at]))) {
        Some(at) => builder.ambiguous(&value[at..=at], &COMMENT_AFTER_NUMBER),
        None => builder.note_comment_in(value),
    }
}

/// A value that has no magic variable, as uWSGI reads it.
fn without_magic(value: &str) -> String {
    let (mut read, mut chars) = (String::new(), value.chars());
    while let Some(c) = chars.next() {
        if c != '%' || chars.next().is_none_or(|next| next == '%') {
            read.push(c);
        }
    }
    strip(&read).to_owned()
}

/// Magic variables are filled in before the file is split into lines, so a comment has them too.
fn note_last_percent<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let signs = line.len() - line.trim_end_matches('%').len();
    let next = builder.text[builder.span(line).end()..].strip_prefix('\n').filter(|_| signs % 2 == 1);
    let is_lost = |next: &str| {
        next.lines().next().map(strip).is_some_and(|next| !next.is_empty() && !next.starts_with(['#', ';']))
    };
    if next.is_some_and(is_lost) {
        let message = "uWSGI drops this `%` and the line break after it, which joins the next line to this one";
        builder.say(Severity::Warning, Code::Escape, &line[line.len() - 1..], message, "write `%%`");
    }
}
