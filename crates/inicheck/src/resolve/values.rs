//! Casts every value of a config, and later checks those whose types consult the disk, the network or other items.

use std::borrow::Cow;
use std::cell::OnceCell;

use inicheck_checkers::internal::{Siblings, UrlAnswers};
use inicheck_checkers::{Context, Problem};
use inicheck_core::internal::{Elements, Map, Secrecy};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Entry, GLOBAL_SECTION, Identifier, Place, Severity, Span, Value};

use super::inputs::Inputs;
use super::state::{Pending, SectionKey, SectionState, Slot, Source, State};
use super::template::is_spread;
use crate::schema::cast::{Cast, Remark, cast, cast_unknown, concealed, elements_of_default, literal, wording};
use crate::schema::typed_entry::TypedEntry;

/// One section of a config that is being resolved.
struct InSection<'a> {
    inputs: Inputs<'a>,
    name: &'a Identifier,
    section: &'a SectionState,
    /// All sections of the config.
    all: &'a Map<SectionKey, SectionState>,
    /// The texts of its passwords, once they are needed.
    secrets: OnceCell<Vec<String>>,
}

pub(crate) fn cast_all(inputs: Inputs<'_>, state: &mut State) {
    let doubtful = inputs.master.settings.misread_values.unwrap_or(Severity::Warning);
    let mut first_ambiguous_date: Option<Diagnostic> = None;
    for position in 0..state.sections.len() {
        let Some((name, section)) = state.sections.get_index(position).filter(|(_, section)| !section.is_removed)
        else {
            continue;
        };
        let here = InSection { inputs, name, section, all: &state.sections, secrets: OnceCell::new() };
        let values = section.slots.iter().enumerate().map(|(slot_position, (item, slot))| {
            let typed = slot.entry_id.map(|id| inputs.master.typed_entry(id));
            if let (Source::Default, Some(typed)) = (&slot.source, typed)
                && let Some(value) = plain_default(typed, &inputs.context(name, item, typed))
            {
                return Cast { is_settled: true, ..Cast::of(value.clone()) };
            }
            let typed = typed.map(|typed| inputs.judge_of(typed, (section.section_id, name), item, &slot.source));
            let context = typed.map(|typed| inputs.context(name, item, typed).among(&here));
            let written = inputs.elements(&slot.source, typed, context.as_ref());
            let mut ambiguity = written.ambiguity;
            let cause = ambiguity.and_then(|ambiguity| ambiguity.as_cause());
            let has_value = !matches!(slot.source, Source::Removed | Source::Unexpanded(_));
            let is_missing = matches!(slot.source, Source::Default)
                && typed.is_some_and(|typed| typed.entry.is_required() && inputs.master.completes(typed));
            let is_judged = !is_spread(inputs, &slot.source) && (!section.is_open || slot.source.is_the_users());
            let cast = match typed.zip(context).filter(|_| has_value) {
                None => cast_unknown(&written),
                Some((typed, context)) => cast(typed, &written, &context, |remark| match remark {
                    _ if !is_judged => {}
                    // That it is missing is said with the other names.
                    Remark::Problem(_, problem) if problem.parts().code == Code::NoneNotAllowed && is_missing => {}
                    Remark::Problem(element, problem) => {
                        let span =
                            here.span_of(slot, &written, element).map(|it| here.narrowed(it, &written, &problem));
                        let finding =
                            || here.finding((item, slot, typed), element, &written.text_of(element), &problem).at(span);
                        let is_later = |first: &Diagnostic| first.place().map(Place::span) > span;
                        if cause.is_some() && problem.parts().severity == typed.spec.softened(Severity::Error) {
                            ambiguity = None;
                            state.findings.push(finding().with_help(cause.clone()));
                        } else if problem.parts().code != Code::AmbiguousDate {
                            state.findings.push(finding());
                        } else if slot.source.is_the_users() && first_ambiguous_date.as_ref().is_none_or(is_later) {
                            first_ambiguous_date = Some(finding());
                        }
                    }
                    Remark::Check(element, checker) => state.pending.push(Pending {
                        section: position as u32,
                        slot: slot_position as u32,
                        element: element.map(|element| element as u32),
                        span: here.span_of(slot, &written, element),
                        checker: checker.clone(),
                    }),
                }),
            };
            let finding = ambiguity
                .filter(|_| is_judged || typed.is_none())
                .and_then(|ambiguity| ambiguity.finding_as(item.spelling(), doubtful));
            state.findings.extend(finding.map(|finding| finding.of_item(name.name(), item.name())));
            cast
        });
        let mut values: Vec<Cast> = values.collect();
        for (slot, cast) in section.slots.values().zip(&mut values).filter(|(slot, _)| here.carries_secret(slot)) {
            (cast.value, cast.carries_secret) = (concealed(std::mem::take(&mut cast.value)), true);
            state.secrets.extend(slot.source.raw().map(|raw| inputs.document.tree().value_span(raw)));
        }
        state.sections[position].values = values;
    }
    // One setting settles them all, so it is said once.
    state.findings.extend(first_ambiguous_date);
}

/// A value that a later line or an included file overrides, or that is in another branch, must still be one that the program can read.
pub(crate) fn cast_shadowed(inputs: Inputs<'_>, state: &mut State) {
    let doubtful = inputs.master.settings.misread_values.unwrap_or(Severity::Warning);
    for (position, slot_position, source) in std::mem::take(&mut state.shadowed) {
        let Some((name, section)) = state.sections.get_index(position) else { continue };
        let Some((item, &Slot { entry_id: Some(id), .. })) = section.slots.get_index(slot_position) else { continue };
        let slot = Slot { entry_id: Some(id), source };
        let typed = inputs.judge_of(inputs.master.typed_entry(id), (section.section_id, name), item, &slot.source);
        let here = InSection { inputs, name, section, all: &state.sections, secrets: OnceCell::new() };
        let context = inputs.context(name, item, typed).among(&here);
        let written = inputs.elements(&slot.source, Some(typed), Some(&context));
        let is_template = inputs.document.template().is_some();
        let mut ambiguity = written.ambiguity.filter(|_| is_template);
        cast(typed, &written, &context, |remark| match remark {
            // Other lines add to this one.
            Remark::Problem(None, problem) if is_template && typed.repeats && problem.parts().code == Code::Length => {}
            Remark::Problem(element, problem) => {
                let finding = here.finding((item, &slot, typed), element, &written.text_of(element), &problem);
                let span = here.span_of(&slot, &written, element);
                let finding = finding.at(span.map(|span| here.narrowed(span, &written, &problem)));
                let is_refused = problem.parts().severity == typed.spec.softened(Severity::Error);
                match written.ambiguity.filter(|_| is_template && is_refused).and_then(|it| it.as_cause()) {
                    Some(cause) => {
                        ambiguity = None;
                        state.findings.push(finding.with_help(cause));
                    }
                    None => state.findings.push(finding),
                }
            }
            Remark::Check(..) => {}
        });
        let finding = ambiguity.and_then(|ambiguity| ambiguity.finding_as(item.spelling(), doubtful));
        state.findings.extend(finding.map(|finding| finding.of_item(name.name(), item.name())));
    }
}

/// Most values of a typical config are defaults, so these are cast once for all configs.
#[inline]
fn plain_default<'k>(typed: &'k TypedEntry, context: &Context<'_>) -> Option<&'k Value> {
    let cast_once = || {
        let mut is_plain = true;
        let cast = cast(typed, &elements_of_default(typed), context, |_| is_plain = false);
        is_plain.then_some(cast.value)
    };
    if typed.traits.needs_context { None } else { typed.plain_default.get_or_init(cast_once).as_ref() }
}

/// What the types have to say about values that were cast.
pub(crate) fn check<'a>(
    inputs: Inputs<'a>,
    state: &'a State,
    urls: &'a UrlAnswers,
) -> impl Iterator<Item = Diagnostic> + 'a {
    if inputs.master.surroundings(inputs.folder).check_urls {
        let values = state
            .pending
            .iter()
            .filter(|pending| pending.checker.requests_urls())
            .filter_map(|pending| pending.value(state));
        urls.ask_all(values.filter_map(|value| if let Value::Text(text) = value { Some(text.as_str()) } else { None }));
    }
    state.pending.iter().filter_map(move |pending| {
        let (name, section) = state.sections.get_index(pending.section as usize)?;
        let (item, slot) = section.slots.get_index(pending.slot as usize)?;
        let (typed, here) = (
            inputs.master.typed_entry(slot.entry_id?),
            InSection { inputs, name, section, all: &state.sections, secrets: OnceCell::new() },
        );
        let (value, element) = (pending.value(state)?, pending.element.map(|element| element as usize));
        let problem =
            pending.checker.check(value, &inputs.context(name, item, typed).among(&here).asking(urls)).err()?;
        let severity = typed.spec.softened(problem.parts().severity);
        let problem = problem.severity(severity);
        Some(here.finding((item, slot, typed), element, &literal(value).0, &problem).at(pending.span))
    })
}

impl InSection<'_> {
    /// A value that is not in the file points at its section's header.
    fn span_of(&self, slot: &Slot, written: &Elements<'_>, element: Option<usize>) -> Option<Span> {
        let Some(raw) = slot.source.raw() else { return self.section.place };
        let element = element.or((written.parts.len() == 1).then_some(0));
        let own = element.and_then(|element| written.parts.get(element)?.span);
        own.or(Some(if written.is_bare { raw.name } else { self.inputs.document.tree().value_span(raw) }))
    }

    /// The part of `span` that a problem is about, as a word of its own. The elements of a list may share one span,
    /// which is not searched again for each.
    fn narrowed(&self, span: Span, written: &Elements<'_>, problem: &Problem) -> Span {
        let part = problem.parts().about.as_deref().filter(|part| !part.is_empty() && written.parts.len() == 1);
        let (text, is_in_word) = (span.of(self.inputs.document.text()), |c: char| c.is_alphanumeric() || c == '_');
        let stands_alone = |&(at, part): &(usize, &str)| {
            !(part.starts_with(is_in_word) && text[..at].ends_with(is_in_word)
                || part.ends_with(is_in_word) && text[at + part.len()..].starts_with(is_in_word))
        };
        let found = part.and_then(|part| text.match_indices(part).find(stands_alone));
        found.map_or(span, |(at, part)| Span::new(span.start() + at, span.start() + at + part.len()))
    }

    #[cold]
    fn finding(
        &self,
        (item, slot, typed): (&Identifier, &Slot, &TypedEntry),
        element: Option<usize>,
        text: &str,
        problem: &Problem,
    ) -> Diagnostic {
        let recipe = |position: &u32| shown(self.inputs.master.recipes[*position as usize].spelling());
        let mut subject = match &slot.source {
            Source::Default if typed.spec.default.is_empty() => shown(item.spelling()),
            Source::Default => format!("the default of {}", shown(item.spelling())),
            Source::Recipe { position, .. } => {
                format!("the value that the recipe {} sets for {}", recipe(position), shown(item.spelling()))
            }
            // With no file, the program speaks for the user.
            Source::Program(_) if !self.inputs.document.tree().blocks.is_empty() => {
                format!("the value that the program sets for {}", shown(item.spelling()))
            }
            _ => shown(item.spelling()),
        };
        // Each line of a repeated item has a place of its own.
        if let Some(element) = element.filter(|_| typed.splits_commas || slot.source.raw().is_none()) {
            subject = format!("element {} of {subject}", element + 1);
        }
        let finding = wording(
            &subject,
            text,
            typed.secrecy_of(item, text) > Secrecy::Plain || self.carries_secret(slot),
            problem,
        )
        .of_item(self.name.name(), item.name());
        match slot.source {
            Source::Default if self.name.key() == GLOBAL_SECTION => {
                finding.with_help(format!("set {} above the first header", shown(item.spelling())))
            }
            Source::Default => finding.with_help(format!("set {} in [{}]", shown(item.spelling()), self.name)),
            _ => finding,
        }
    }

    /// Whether a password has got into another item's value: by a recipe, by interpolation, or as a line that continues it.
    #[inline]
    fn carries_secret(&self, slot: &Slot) -> bool {
        const MOST_SECRETS: usize = 16;
        let Inputs { master, document, .. } = self.inputs;
        let Some(raw) = slot.source.raw().filter(|_| master.has_secrets()) else {
            return matches!(slot.source, Source::Recipe { copies_secret: true, .. });
        };
        let first_word = |line: Span| {
            master.naming.item(line.of(document.text()).split([' ', '\t', ':', '=']).next().unwrap_or_default())
        };
        let secrets = || {
            let slots = self
                .section
                .slots
                .values()
                .filter(|other| other.entry_id.is_some_and(|id| master.typed_entry(id).entry.is_secret()));
            slots
                .take(MOST_SECRETS)
                .map(|other| self.inputs.elements(&other.source, None, None).text_of(None).into_owned())
                .filter(|secret| !secret.is_empty())
                .collect()
        };
        document.tree().more_lines(raw).iter().any(|line| master.is_like_a_secret(&first_word(line.span)))
            || matches!(&slot.source, Source::Expanded(expanded) if self.secrets.get_or_init(secrets).iter().any(|secret| expanded.1.contains(&**secret)))
    }

    fn position(&self, item: &str) -> Option<usize> {
        self.section.position(&self.inputs.master.naming.item(item))
    }

    fn other(&self, section: &str) -> Option<&SectionState> {
        let key = SectionKey { name: self.inputs.master.naming.section(section), occurrence: 0 };
        self.all.get(&key).filter(|section| !section.is_removed)
    }

    fn text_of<'s>(&'s self, section: &'s SectionState, item: &str) -> Option<Cow<'s, str>> {
        let slot = &section.slots[section.position(&self.inputs.master.naming.item(item))?];
        let typed = slot.entry_id.map(|id| self.inputs.master.typed_entry(id));
        // With no context no type is asked, so two checkers that look at each other cannot recurse.
        Some(self.inputs.elements(&slot.source, typed, None).text_of(None))
    }
}

impl Siblings for InSection<'_> {
    fn text(&self, item: &str) -> Option<Cow<'_, str>> {
        self.text_of(self.section, item)
    }

    fn text_in(&self, section: &str, item: &str) -> Option<Cow<'_, str>> {
        self.text_of(self.other(section)?, item)
    }

    fn has_section(&self, section: &str) -> bool {
        self.other(section).is_some()
    }

    fn section_names(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(self.all.iter().filter(|(_, section)| !section.is_removed).map(|(key, _)| key.name.spelling()))
    }

    fn value(&self, item: &str) -> Option<&Value> {
        let Cast { value, is_cast, .. } = self.section.values.get(self.position(item)?)?;
        is_cast.then_some(value)
    }

    fn entries(&self) -> Box<dyn Iterator<Item = (&str, &Entry)> + '_> {
        Box::new(
            self.section.present().filter_map(|(_, name, slot)| {
                Some((name.name(), &self.inputs.master.typed_entry(slot.entry_id?).entry))
            }),
        )
    }
}
