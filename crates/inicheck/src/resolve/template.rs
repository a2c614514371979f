//! What templates mean for findings.

use foldhash::HashMap;
use inicheck_core::internal::RawItem;
use inicheck_core::text::has_placeholder;
use inicheck_core::{Code, Diagnostic, Document, Identifier, Place, Severity, Span};

use super::findings::FilteredFindings;
use super::inputs::Inputs;
use super::state::{Source, State};

/// So many other lines of an item are compared with each one, which keeps the time linear.
const NEAREST_LINES: usize = 64;

/// The line that `later` repeats. That is the one before it, `earlier`, unless the two are in different branches.
pub(crate) fn repeated_line(
    inputs: Inputs<'_>,
    state: &State,
    (section, item): (usize, &Identifier),
    earlier: &RawItem,
    later: &RawItem,
) -> Option<RawItem> {
    let Some(template) = inputs.document.template() else { return Some(*earlier) };
    // Two names with the same placeholder may be filled in differently.
    let start = state.sections[section].last_header.filter(|header| template.is_unfilled(*header)).unwrap_or_default();
    let lines = state.lines_in_template(section, item).iter().rev().skip(1).take(NEAREST_LINES).filter_map(Source::raw);
    let line = lines.take_while(|line| line.name > start).find(|line| inputs.are_together(line.name, later.name))?;
    let is_reset = line.is_empty() && inputs.resets(None);
    (!is_reset && !template.is_unfilled(later.name)).then_some(*line)
}

/// Whether the lines that add up to an item are cast one by one, since together they are no one value.
pub(crate) fn is_spread(inputs: Inputs<'_>, source: &Source) -> bool {
    inputs.document.template().is_some()
        && matches!(source.raws(), lines @ [first, .., last]
            if inputs.are_separated(first.name, last.name) || lines.iter().any(|line| inputs.is_unfilled(line)))
}

/// Has each line of an item checked, and not only the last one.
pub(crate) fn spread_lines(inputs: Inputs<'_>, state: &mut State) {
    let Some(template) = inputs.document.template() else { return };
    state.sections.values_mut().for_each(|section| section.is_open |= template.is_open());
    for ((section, item), lines) in state.template_lines.iter().filter(|(_, lines)| lines.len() > 1) {
        let Some((position, _, slot)) = state.sections[*section].slots.get_full(item) else { continue };
        let adds_up = matches!(slot.source, Source::Repeated(_));
        let Some(stored) = slot.source.raw().filter(|_| !adds_up || is_spread(inputs, &slot.source)) else { continue };
        // An empty line above another one is how a value is reset.
        let is_unchecked = |raw: &RawItem| !raw.is_empty() && (adds_up || raw.name != stored.name);
        let others = lines.iter().filter(|line| line.raw().is_some_and(is_unchecked));
        state.shadowed.extend(others.map(|line| (*section, position, line.clone())));
    }
}

/// Drops the findings that no rendering need have, and reports a wrong name in each branch that has it.
pub(crate) fn settle_findings(document: &Document, state: &State, findings: &mut FilteredFindings) {
    let Some(template) = document.template() else { return };
    let mut other_names = HashMap::<Span, Vec<Span>>::default();
    for lines in state.template_lines.values().filter(|lines| lines.len() > 1) {
        let mut names = Vec::from_iter(lines.iter().rev().filter_map(Source::raw).map(|raw| raw.name));
        names.dedup_by(|one, other| !template.are_separated(one.start(), other.start()));
        other_names.extend(names.split_first().map(|(last, others)| (*last, others.to_vec())));
    }
    let copies = |finding: &Diagnostic| {
        let others = other_names.remove(&finding.place()?.span())?;
        Some(Vec::from_iter(others.into_iter().map(|name| finding.clone().at(name))))
    };
    // The changelog has a finding for each line already.
    let is_of_name = |finding: &&Diagnostic| {
        finding.code() == Code::UnknownItem && finding.severity() > Severity::Note
            || finding.code() == Code::Deprecated && finding.help().is_none()
    };
    let more = Vec::from_iter(findings.iter().filter(is_of_name).filter_map(copies).flatten());
    findings.extend(more);
    let is_unsure = |place: &Place| {
        document.item_around(place.span().start()).is_some_and(|item| template.is_unsure(item.name_span().start))
    };
    findings.retain(|finding| match finding.code() {
        Code::Count | Code::Overridden if template.has_statements() || template.is_open() => false,
        Code::MissingSection if template.is_open() => false,
        _ => !finding.place().is_some_and(is_unsure),
    });
}

/// Names the cause of a finding that stands at a placeholder, in a file that is not read as a template.
pub(crate) fn blame_placeholder(document: &Document, finding: Diagnostic) -> Diagnostic {
    /// A line may have many findings, so only so much of it is looked at for each.
    const REACH: usize = 200;
    let Some(span) = finding.place().map(Place::span).filter(|_| finding.severity() > Severity::Note) else {
        return finding;
    };
    let text = document.text();
    let suspect = match finding.code() {
        Code::Syntax | Code::MissingSeparator => {
            let is_in_line = |c: &char| !matches!(c, '\n' | '\r');
            let before: usize =
                text[..span.start()].chars().rev().take(REACH).take_while(is_in_line).map(char::len_utf8).sum();
            let after: usize = text[span.end()..].chars().take(REACH).take_while(is_in_line).map(char::len_utf8).sum();
            Span::new(span.start() - before, span.end() + after)
        }
        Code::Deprecated | Code::DuplicateItem | Code::MissingItem | Code::Relation | Code::Escape => return finding,
        _ => span,
    };
    let written = suspect.of(text);
    // A `<NAME>` among other text may be the program's own, as in fail2ban's filters, so the finding keeps its help.
    let is_whole_tag = written.starts_with('<') && written.find('>') == Some(written.len() - 1);
    let may_be_own = || !is_whole_tag && !written.contains("<%") && !has_placeholder(&written.replace('<', " "));
    if has_placeholder(written) && !document.is_unfilled(suspect) && !(finding.help().is_some() && may_be_own()) {
        return finding.advise(
            "this looks like an unfilled template; `--placeholders`, or `placeholders: true` in \
            the master, checks everything but the placeholders",
        );
    }
    finding
}
