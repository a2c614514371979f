//! Whether an edit has the effect that was asked for, in a program that reads its file in order.

use std::cell::OnceCell;

use inicheck_core::file::read_plain_file;
use inicheck_core::internal::{Include, IncludeScope, IncludeStart, IncludeTarget, Rank, ReadingOrder};
use inicheck_core::limits::LAYER_FILES;
use inicheck_core::wording::{shown, without_logins};
use inicheck_core::{Document, Error, ErrorKind, Identifier, ItemRef, SectionRef};

use super::lines::spelled;
use super::references::References;
use super::scope::{Headers, Scope, Selector};
use crate::resolve::config::UserConfig;

/// The checks for one config.
pub(super) struct Effects<'a> {
    config: &'a UserConfig,
    order: ReadingOrder<'a>,
    references: References<'a>,
    /// Where the includes start that leave another section open.
    leaving: OnceCell<Vec<usize>>,
}

impl<'a> Effects<'a> {
    /// `before` is the file before the edit.
    pub fn of(config: &'a UserConfig, before: &'a Document) -> Self {
        let references = References::new(before, config.document());
        Effects { config, order: ReadingOrder::of(config.document()), references, leaving: OnceCell::new() }
    }

    /// Fails unless the program takes the last line of each of these items, wherever the section applies.
    pub fn check_set<'i>(
        &self,
        headers: &Headers<'a>,
        section: Selector<'_>,
        items: impl IntoIterator<Item = &'i Identifier>,
    ) -> Result<(), Error> {
        let (document, own) = (self.config.document(), headers.scope(section)?);
        let is_inherited = document.rank_of(section.name) == Rank::Inherited;
        let whole = is_inherited.then(|| headers.inherited(section.name));
        for item in items {
            let (scope, Some((block, line))) = (whole.as_ref().unwrap_or(&own), own.lines(item).last()) else {
                continue;
            };
            let last = scope.lines(item).last().map(|(_, last)| *last).filter(|last| spelled(last) != spelled(line));
            let cause = if let Some(later) = scope.overriding_synonym(item).or(last) {
                Some(format!("{} in line {} would override it", shown(later.name()), self.line_of(later)))
            } else {
                self.why_elsewhere(*block, *line)
                    .or_else(|| self.references.why_unmet(*line))
                    .or_else(|| self.why_not_inherited(whole.as_ref()?, item))
            };
            cause.map_or(Ok(()), |cause| Err(refusal("set", Some(item), &own, &cause)))?;
        }
        Ok(())
    }

    /// Fails if more would go than this item, or with `None` this section.
    pub fn check_unset(&self, scope: &Scope<'a>, item: Option<&Identifier>) -> Result<(), Error> {
        let cause = match item {
            Some(item) => scope.lines(item).iter().find_map(|(block, line)| self.why_elsewhere(*block, *line)),
            None => self.why_needed(scope),
        };
        cause.map_or(Ok(()), |cause| Err(refusal("remove", item, scope, &cause)))
    }

    fn why_needed(&self, scope: &Scope<'a>) -> Option<String> {
        let document = self.config.document();
        let includes = document.syntax().includes(document.text(), document.tree());
        let is_lost = |include: &&Include| {
            let (start, around) = (include.span.start(), document.section_around(include.span.start()));
            let is_own = |block: &SectionRef<'_>| {
                scope.blocks.binary_search_by_key(&block.position(), SectionRef::position).is_ok()
            };
            // git's `[include]` is nothing but its includes, and a directive below the last item stays.
            around.filter(is_own).is_some_and(|block| match include.scope {
                IncludeScope::Own => document.item_around(start).is_none() && block.span().contains(&start),
                IncludeScope::Shared => true,
                IncludeScope::Apart => block.span().contains(&start),
            })
        };
        let is_other = |block: &&SectionRef<'_>| {
            block.rank() != Rank::Trailing && document.rank_of(scope.name.spelling()) == Rank::Trailing
        };
        let below_trailing = scope.blocks.iter().filter_map(|block| document.section_at(block.position() + 1));
        let mut follower = below_trailing.filter(|next| is_other(&next));
        if let Some(include) = includes.iter().find(is_lost) {
            Some(format!("the include in line {} is part of it", document.lines().line(include.span.start())))
        } else if let Some(next) = follower.next() {
            Some(format!("the program counts the items below [{}] as part of it", without_logins(next.name())))
        } else {
            let is_used = !scope.blocks.is_empty() && self.order.names_section(scope.name.spelling(), 0, usize::MAX);
            is_used.then(|| "another section copies it".to_owned())
        }
    }

    /// Why a line is not one of the section in which it seems to stand.
    fn why_elsewhere(&self, block: SectionRef<'a>, line: ItemRef<'a>) -> Option<String> {
        let (start, header) = (line.name_span().start, block.header_span().map_or(0, |header| header.start));
        let is_include = self.order.includes_within(start, start + 1).len() > 0;
        if is_include || self.order.includes_within(header, start).len() == 0 {
            return None;
        }
        let leaving = self.leaving();
        let include = *leaving.get(leaving.partition_point(|at| *at < header)).filter(|at| **at < start)?;
        let (include, line) = (self.config.document().lines().line(include), self.line_of(line));
        Some(format!("the include in line {include} opens another section, to which line {line} belongs"))
    }

    /// Why some of the sections that inherit an item do not get its last value.
    fn why_not_inherited(&self, scope: &Scope<'a>, item: &Identifier) -> Option<String> {
        let is_late = |line: &ItemRef<'_>| {
            let start = line.name_span().start;
            self.order.heir_above(start).is_some()
                || self.order.includes_within(0, start).len() > 0
                    && self.leaving().first().is_some_and(|at| *at < start)
        };
        let lines = scope.lines(item);
        let (early, last) = (lines.partition_point(|(_, line)| !is_late(line)), lines.last()?.1);
        let seen = &lines[early.saturating_sub(1)..];
        let is_overridden = early < lines.len()
            && scope.last_synonym(item).is_some_and(|synonym| synonym.position() > seen[0].1.position());
        let is_uniform = early > 0 && !is_overridden && seen.iter().all(|(_, line)| spelled(line) == spelled(&last));
        (!is_uniform && !scope.adds_up(item) && self.is_inheritable(scope, item))
            .then(|| format!("line {} is below other sections, which would not inherit it", self.line_of(last)))
    }

    /// An item that only the inherited section can have holds wherever it stands.
    fn is_inheritable(&self, scope: &Scope<'a>, item: &Identifier) -> bool {
        let (master, document) = (&self.config.master().schema, self.config.document());
        let mut heirs = master.sections.iter().filter(|section| document.rank_of(section.name()) != Rank::Inherited);
        scope.typed_entry(item).is_none_or(|typed| !typed.is_named())
            || heirs.any(|section| section.typed_entry(item).is_some())
    }

    fn leaving(&self) -> &[usize] {
        self.leaving.get_or_init(|| {
            let includes = self.order.includes_within(0, usize::MAX).enumerate();
            let leaving = includes.filter(|(count, include)| *count >= LAYER_FILES || self.leaves_section(include));
            leaving.map(|(_, include)| include.span.start()).collect()
        })
    }

    /// Only the headers of the included file are looked at. The program skips one that is not there.
    fn leaves_section(&self, include: &Include) -> bool {
        let path = self.config.path().with_file_name("").join(&include.path);
        if include.scope == IncludeScope::Apart {
            return true;
        } else if matches!(include.start, IncludeStart::Unknown(_)) || path.try_exists().is_ok_and(|is_there| !is_there)
        {
            return false;
        } else if path.is_dir() {
            return include.target != IncludeTarget::File;
        }
        let around = self.config.document().section_around(include.span.start());
        let is_inherited = around.is_none_or(|block| block.rank() == Rank::Inherited);
        let leaves = |file: Document| {
            let mut headers = file.sections().filter(|block| block.header_span().is_some());
            headers.any(|block| !is_inherited || block.rank() != Rank::Inherited)
                || !file.syntax().includes(file.text(), file.tree()).is_empty()
        };
        let options = self.config.master().read_options();
        read_plain_file(&path).and_then(|bytes| Document::from_bytes("", bytes, options)).map_or(true, leaves)
    }

    fn line_of(&self, item: ItemRef<'_>) -> usize {
        self.config.document().lines().line(item.name_span().start)
    }
}

pub(super) fn refusal(verb: &str, item: Option<&Identifier>, scope: &Scope<'_>, cause: &str) -> Error {
    let item = item.map(|item| format!("{} in ", shown(item.spelling()))).unwrap_or_default();
    let section = without_logins(scope.name.spelling());
    Error::new(ErrorKind::Unwritable, format!("cannot {verb} {item}[{section}]: {cause}; make this edit by hand"))
}
