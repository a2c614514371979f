//! Fixes for whole lines: a lost bracket, a lost separator, an exact repeat.

use inicheck_core::internal::ReadingOrder;
use inicheck_core::text::{is_space, trim};
use inicheck_core::wording::shown;
use inicheck_core::{Diagnostic, Document, Edit, Fix, ItemRef, Severity, Span};

use super::context::FixContext;
use crate::schema::typed_entry::TypedEntry;

pub(super) fn unreadable(context: &FixContext<'_>, finding: &Diagnostic, span: Span) -> Option<Fix> {
    // In `name: a=b` the finding stands within what is read as a name.
    let span = context
        .document
        .item_around(span.start())
        .map(|item| item.name_span())
        .filter(|name| name.contains(&span.start()))
        .map_or(span, Span::from);
    let (text, line) = (context.document.text(), context.rest_of_line(span.start())?);
    let starts_line =
        text[..span.start()].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| matches!(c, '\n' | '\r'));
    starts_line
        .then(|| bracket(context, line, span.start()).or_else(|| separator(context, finding, line, span.start())))?
}

/// `line` starts at the offset `start`.
pub(super) fn bracket(context: &FixContext<'_>, line: &str, start: usize) -> Option<Fix> {
    let comment = line.match_indices(['#', ';']).find(|(at, _)| line[..*at].ends_with(is_space));
    let header = trim(&line[..comment.map_or(line.len(), |(at, _)| at)]);
    let is_name = |name: &&str| !trim(name).is_empty() && !name.contains(['[', ']', '=']) && !name.contains(": ");
    if header.strip_prefix('[').filter(is_name).is_some() {
        let end = start + header.len();
        return Some(Fix::safe("add the `]`", Edit::new().replace(end..end, "]")));
    }
    let name = header.strip_suffix(']').filter(is_name)?;
    let fix = Fix::safe("add the `[`", Edit::new().replace(start..start, "["));
    // The line may as well end a list, and a wrong header would take all items below it.
    let (text, items) = (context.document.text(), &context.document.tree().items);
    let above = items[..items.partition_point(|item| item.name.start() < start)].last();
    let ends_list = above.is_some_and(|item| item.value.of(text).rfind('[') > item.value.of(text).rfind(']'));
    let section = context.master.find_section(&context.master.naming.section(name));
    let is_known = section.is_some_and(|id| context.master.sections[id as usize].is_named());
    let is_one_word = !trim(name).contains(|c: char| is_space(c) || c == ',');
    (!ends_list).then(|| if is_known || is_one_word { fix } else { fix.as_guess() })
}

fn separator(context: &FixContext<'_>, finding: &Diagnostic, line: &str, start: usize) -> Option<Fix> {
    const MOST_WORDS: usize = 5;
    let is_gap = |c: char| is_space(c) || matches!(c, ':' | '：' | '＝');
    let ends = line.match_indices(is_gap).map(|(at, _)| at).filter(|&at| at > 0 && !line[..at].ends_with(is_gap));
    let names: Vec<&str> =
        ends.take(MOST_WORDS).map(|at| &line[..at]).take_while(|name| !name.contains(['=', ':'])).collect();
    let is_named = |name: &&&str| context.entry_at(start, name).is_some_and(TypedEntry::is_named);
    let before_colon = |name: &&&str| {
        line[name.len()..].trim_start().starts_with(": ")
            && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
    };
    let exact = names.iter().rev().find(is_named).or_else(|| names.first().filter(before_colon));
    // In `auto`, the check has already taken the first word for a typo for this item.
    let meant = finding
        .item()
        .and_then(|item| context.entry_at(start, item))
        .filter(|_| exact.is_none() && finding.severity() == Severity::Error);
    let name = *exact.or(meant.and(names.first()))?;
    let value = line[name.len()..].trim_start_matches(is_gap);
    if value.is_empty() || value.starts_with(['=', '#', ';']) {
        return None;
    }
    let (gap, separator) = (start + name.len()..start + line.len() - value.len(), context.separator());
    // Values that are aligned stay so.
    let is_padded = separator.starts_with(':') && line[name.len()..].starts_with("  ");
    let edit = if is_padded {
        Edit::new().replace(gap.start..gap.start + 1, ":")
    } else {
        Edit::new().replace(gap, separator)
    };
    let title = format!("put `{}` after the name", separator.trim());
    let effect =
        effect_of_item(context, meant.map_or(name, |typed| typed.name.spelling()), value, finding.place()?.span());
    if effect == Effect::Overrides {
        return None;
    }
    Some(match meant {
        // A sentence may start with the name of an item, and a program that skips the line must not be given it unasked.
        None if value.contains(is_space)
            && !line[name.len()..].trim_start().starts_with([':', '：', '＝'])
            && !context.document.rules().guesses_separators =>
        {
            Fix::guess(title, edit)
        }
        None if effect == Effect::Spreads => Fix::guess(title, edit),
        None => Fix::safe(title, edit),
        Some(typed) => Fix::guess(
            format!("write {}", shown(&[typed.name.spelling(), separator.trim_end()].concat())),
            edit.replace(start..start + name.len(), typed.name.spelling()),
        ),
    })
}

/// What comes of it if a line that the program skips becomes an item.
#[derive(PartialEq)]
enum Effect {
    /// It sets its own setting, and no other.
    Contained,
    /// Other settings may change with it.
    Spreads,
    /// It and another line would override each other.
    Overrides,
}

fn effect_of_item(context: &FixContext<'_>, name: &str, value: &str, span: Span) -> Effect {
    /// More lines of one setting are not compared, which keeps the time linear.
    const MOST_LINES: usize = 16;
    let (document, item) = (context.document, context.master.naming.item(name));
    let entry = context.entry_at(span.start(), name);
    if entry.is_none_or(|typed| !typed.repeats) {
        let is_same =
            |other: &ItemRef<'_>| context.master.naming.item(other.name()) == item && other.lines().eq([value]);
        let mut others = context.claim_settings(&item, span).filter(|other| !other.name_span().contains(&span.start()));
        if others.by_ref().take(MOST_LINES).any(|other| !is_same(&other)) || others.next().is_some() {
            let may_add_up = entry.is_none() && document.rules().repeats.add_up();
            return if may_add_up { Effect::Spreads } else { Effect::Overrides };
        }
    }
    let section = document.section_around(span.start()).filter(|block| block.header_span().is_some());
    let header = document.syntax().header(section.map_or("section", |block| block.name()));
    let alone = Document::from_text("", &format!("{header}\n{name}={value}\n"), context.master.read_options);
    let takes_in_more = |alone: Document| {
        !alone.syntax().includes(alone.text(), alone.tree()).is_empty() || ReadingOrder::of(&alone).has_references()
    };
    if context.is_used_below(name, span.start()) || alone.map_or(true, takes_in_more) {
        Effect::Spreads
    } else {
        Effect::Contained
    }
}

pub(super) fn repeat(context: &FixContext<'_>, finding: &Diagnostic, span: Span) -> Option<Fix> {
    let before = finding.related().next()?.0.span().start();
    let (earlier, later) = (context.document.item_around(before)?, context.document.item_around(span.start())?);
    // With no master and no dialect, nothing says that the program does not add them up.
    let may_add_up =
        context.document.rules().guesses_separators && context.entry_at(span.start(), later.name()).is_none();
    if may_add_up || !earlier.lines().eq(later.lines()) || earlier.value().is_none() != later.value().is_none() {
        return None;
    }
    // Each may be the only one in some rendering of a template.
    let are_separated = context.config.inputs().are_separated(earlier.name_span().into(), later.name_span().into());
    if are_separated || !context.order().only_overrides(earlier, later) {
        return None;
    }
    let comment = |item: &ItemRef<'_>| context.rest_of_line(item.value_span().end).map(trim);
    let between = context.document.text().get(earlier.span().end..later.span().start)?;
    let is_blank_or_comment =
        |line: &str| trim(line).is_empty() || trim(line).starts_with(context.document.rules().comment_marks);
    let are_neighbours =
        later.position() == earlier.position() + 1 && between.split(['\n', '\r']).all(is_blank_or_comment);
    // A line between the two may override the first, under another name or by an include, so the last one must stay.
    let candidates = [(later, earlier), (earlier, later)].into_iter().skip(usize::from(!are_neighbours));
    let (spare, _) =
        candidates.into_iter().find(|(spare, kept)| comment(spare) == Some("") || comment(spare) == comment(kept))?;
    Some(Fix::safe("remove the repeat", Edit::new().replace(spare.span(), "")))
}
