//! Mistakes of copying and pasting. Each function is given a fault with no edits, and makes all that it can of it.

use std::ops::Range;

use crate::{Fault, Site, Target};

/// An item is moved to this many sections on each side, so that the number of faults stays linear.
const REACH: usize = 4;

pub(super) fn delete<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let range = whole(blank.site());
    found(blank.replace(range, ""));
}

pub(super) fn repeat<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let site = blank.site();
    let to = if site.target == Target::Section { whole(site).end } else { site.section.span().end };
    if site.target != Target::Value {
        found(blank.copy_lines(whole(site), to));
    }
}

pub(super) fn move_item<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let site = blank.site();
    if site.target != Target::Item {
        return;
    }
    let own = site.section.position();
    for other in (own.saturating_sub(REACH)..=own + REACH).filter_map(|position| site.document.section_at(position)) {
        if !other.name().eq_ignore_ascii_case(site.section.name()) {
            found(blank.clone().copy_lines(whole(site), other.span().end).replace(whole(site), ""));
        }
    }
}

pub(super) fn lose_separator<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let site = blank.site();
    if let Some(separator) = site.item.filter(|_| site.target == Target::Item).and_then(|item| item.separator_span()) {
        found(blank.replace(separator, ""));
    }
}

pub(super) fn lose_bracket<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let site = blank.site();
    let Some(header) = site.section.header_span().filter(|_| site.target == Target::Section) else { return };
    for (at, _) in site.document.text()[header.clone()].match_indices(['[', ']']) {
        found(blank.clone().replace(header.start + at..header.start + at + 1, ""));
    }
}

/// The lines of a section or an item, or the text of a value.
fn whole(site: Site<'_>) -> Range<usize> {
    match site.item {
        Some(item) if site.target == Target::Item => item.span(),
        Some(_) => site.span(),
        None => site.section.span(),
    }
}
