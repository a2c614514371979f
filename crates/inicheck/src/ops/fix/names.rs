//! Guesses at names: the nearest one, its case, or the one section that has the item.

use inicheck_core::internal::{Editor, sole_typo_of};
use inicheck_core::wording::shown;
use inicheck_core::{Diagnostic, Edit, Fix, GLOBAL_SECTION, Identifier, ItemRef, Span};

use super::context::FixContext;
use super::lines::bracket;
use crate::schema::name_table::Spelled;
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

pub(super) fn section(context: &FixContext<'_>, _: &Diagnostic, span: Span) -> Option<Fix> {
    let master = context.master;
    let block = context
        .document
        .section_around(span.start())
        .filter(|block| block.name_span() == Some(span.range()) && context.may_search(master.sections.len()))?;
    let named: Vec<&Section> =
        master.sections.iter().filter(|section| section.is_named() && section.name() != GLOBAL_SECTION).collect();
    let meant =
        named[sole_typo_of(master.naming.section(block.name()).key(), named.iter().map(|section| section.name.key()))?];
    let may_reopen = context.document.rules().reopens_sections || meant.repeats();
    if !may_reopen && !context.claim((None, meant.name.clone()), span) {
        return None;
    }
    let name = respelled(block.name(), &meant.name, |name| master.naming.section(name));
    let header = context.document.syntax().header(&name);
    let is_plain = header.len() == name.len() + 2 && span.of(context.document.text()) == block.name();
    let edit = if is_plain {
        Edit::new().replace(span.range(), &*name)
    } else {
        Edit::new().replace(block.header_span()?, header)
    };
    Some(Fix::guess(format!("rename it to [{}]", meant.spelling()), edit))
}

pub(super) fn item(context: &FixContext<'_>, _: &Diagnostic, span: Span) -> Option<Fix> {
    let (master, written) =
        (context.master, context.document.item_around(span.start()).filter(|item| item.name_span() == span.range())?);
    if written.value().is_none()
        && let Some(fix) = bracket(context, written.name(), span.start())
    {
        return Some(fix);
    }
    let (section, id) = context
        .section_at(span.start())
        .filter(|(_, id)| context.may_search(master.scopes(*id).map(|(_, scope)| scope.items.len()).sum()))?;
    // To rename it would drop a part of its value.
    if master.item_before_space(id, &master.naming.item(written.name())).is_some() {
        return None;
    }
    if let Some((outer, inner)) = master.split_subscript(id, written.name()) {
        let home = &master.sections[master.subscripted? as usize];
        let typo = context
            .may_search(home.items.len())
            .then(|| sole_typo_of(inner, home.names.keys().map(|(key, _)| key)))??;
        let meant = home.items.get(home.names.keys().nth(typo)?.1);
        let name = [outer, "[", meant.name.spelling(), "]"].concat();
        return (meant.entry.repeats() || context.claim((Some(section), master.naming.item(&name)), span))
            .then(|| Fix::guess(format!("rename it to {}", shown(&name)), Edit::new().replace(span.range(), &*name)));
    }
    let prefixes =
        master.scopes(id).flat_map(|(_, scope)| &scope.spec.prefixes).map(|prefix| master.naming.item(&prefix.text));
    let whole = master.naming.item(written.name());
    let prefix = prefixes.filter(|prefix| whole.key().starts_with(prefix.key())).map(|prefix| prefix.key().len()).max();
    let keys = || master.scopes(id).flat_map(|(_, scope)| scope.names.keys().map(move |(key, at)| (key, scope, at)));
    let nearest = |cut: usize| {
        let (prefix, rest) = written.name().split_at_checked(cut)?;
        let (_, scope, at) = keys().nth(sole_typo_of(master.naming.item(rest).key(), keys().map(|(key, ..)| key))?)?;
        let meant = scope.items.get(at);
        Some((meant, [prefix, &respelled(rest, &meant.name, |name| master.naming.item(name))].concat()))
    };
    // The very name in another section is likelier than one of quite another length here.
    let is_likely = |(_, name): &(&TypedEntry, String)| {
        name.len().abs_diff(written.name().len()) < 2 || master.home_of(&whole).is_none()
    };
    let Some((meant, name)) = nearest(0).or_else(|| nearest(prefix?)).filter(is_likely) else {
        return moved(context, written, &whole, span);
    };
    let is_free = meant.entry.repeats()
        || context.claim((Some(section), master.naming.item(&name)), span)
            && context.claim_settings(&master.naming.item(&name), span).next().is_none();
    is_free.then(|| {
        Fix::guess(format!("rename it to {}", shown(meant.name.spelling())), Edit::new().replace(span.range(), name))
    })
}

fn moved(context: &FixContext<'_>, item: ItemRef<'_>, name: &Identifier, span: Span) -> Option<Fix> {
    let (master, state) = (context.master, &context.config.state);
    let mut homes = master.sections.iter().filter(|section| section.names.exact(name, Spelled::InFile).is_some());
    let home = homes
        .next()
        .filter(|home| home.is_named() && homes.next().is_none() && state.position(&home.name, 1).is_none())?;
    // A section that is not there yet has a slot past those that are.
    let position = state
        .position(&home.name, 0)
        .or_else(|| Some(state.sections.len() + master.find_section(&home.name)? as usize));
    let adds_up = home.typed_entry(name).is_some_and(|typed| typed.entry.repeats());
    if !(adds_up || context.claim((position, name.clone()), span)) || !context.may_move() {
        return None;
    }
    let mut editor = Editor::new(context.document);
    editor.move_item(item, home.spelling());
    let edit = editor.edit();
    let title = match home.name() {
        GLOBAL_SECTION => "move it above the first header".to_owned(),
        _ => format!("move it to [{}]", home.spelling()),
    };
    editor.finish().ok().map(|_| Fix::guess(title, edit))
}

/// The name that was `meant`, in the capitals and dashes of the `written` one as far as the dialect allows.
pub(super) fn respelled(written: &str, meant: &Identifier, identify: impl Fn(&str) -> Identifier) -> String {
    let is_alike = |(a, b): &(&char, &char)| a.eq_ignore_ascii_case(b) || matches!((a, b), ('-', '_') | ('_', '-'));
    let (own, other): (Vec<char>, Vec<char>) = (written.chars().collect(), meant.spelling().chars().collect());
    let start = own.iter().zip(&other).take_while(is_alike).count();
    let end = own[start..].iter().rev().zip(other[start..].iter().rev()).take_while(is_alike).count();
    let (typo, has_dashes) = (&own[start..own.len() - end], written.contains('-') && !written.contains('_'));
    let in_style = |c: &char| match typo.iter().find(|old| is_alike(&(old, c))) {
        Some(old) => *old,
        None if *c == '_' && has_dashes => '-',
        None if !written.contains(char::is_lowercase) => c.to_ascii_uppercase(),
        None if !written.contains(char::is_uppercase) => c.to_ascii_lowercase(),
        None => *c,
    };
    let middle = other[start..other.len() - end].iter().map(in_style);
    let styled: String =
        own[..start].iter().copied().chain(middle).chain(own[own.len() - end..].iter().copied()).collect();
    if identify(&styled) == *meant && styled != written { styled } else { meant.spelling().to_owned() }
}
