//! The lesser mistakes of a master, which do not stop a check.

use std::cmp::Ordering;
use std::path::Path;

use foldhash::HashMap;
use inicheck_checkers::Context;
use inicheck_checkers::internal::has_partner;
use inicheck_core::internal::{Comparison, Effort, Findings, Repeats, compare};
use inicheck_core::master::files::MasterFile;
use inicheck_core::master::keywords;
use inicheck_core::master::recipe::{Action, RecipeSpec};
use inicheck_core::master::spec::{EntrySpec, Presence, SectionSpec};
use inicheck_core::master::{Format, LATER_PROPERTIES, Site, Word};
use inicheck_core::text::keyword;
use inicheck_core::wording::{is_typo, shown};
use inicheck_core::{Code, Diagnostic, Identifier, Naming, Place, Report, Severity, Span};

use super::unapplied::unapplied_defaults;
use crate::schema::Schema;
use crate::schema::cast::{Remark, cast, elements_of_words, wording};
use crate::schema::section::Section;
use crate::schema::type_rule::TypeRule;
use crate::schema::typed_entry::TypedEntry;

const ORDERED_PAIR: &str = "datetimeorderedpair";

pub(crate) fn lint(master: &Schema) -> Vec<Report> {
    // A file is read before its dialect is known, in which two spellings may be two names.
    let holds = |file: &MasterFile, remark: &Diagnostic| {
        let identify = if remark.code() == Code::DuplicateSection { Naming::section } else { Naming::item };
        let name = |place: &Place| identify(master.naming, place.span().of(&file.text));
        remark.related().zip(remark.place()).all(|((earlier, _), later)| name(earlier) == name(later))
    };
    let findings = master
        .sources
        .files
        .iter()
        .map(|file| file.remarks.iter().filter(|remark| holds(file, remark)).cloned().collect())
        .collect();
    let mut lint = Lint { master, findings, searches: 0 };
    master.sources.sections().for_each(|section| lint.repeated_entries(section));
    master.sources.files.iter().flat_map(|file| &file.types).for_each(|named| lint.named_type(named));
    for remark in &master.remarks {
        lint.warn(remark.site, remark.message.clone(), remark.help.clone());
    }
    for section in &master.sections {
        section.items.iter().for_each(|typed| lint.entry(section, typed));
    }
    master.recipes.iter().for_each(|recipe| lint.recipe(&recipe.spec));
    for (site, note) in unapplied_defaults(master) {
        lint.findings[site.file as usize].push(note.at(site.span));
    }
    for (file, findings) in master.sources.files.iter().zip(&mut lint.findings) {
        let is_blank_or_comment = |line: &str| line.trim().is_empty() || line.trim_start().starts_with(['#', ';']);
        if file.text.lines().all(is_blank_or_comment) {
            let remark = Diagnostic::warning(Code::Master, "this master is empty").at(Span::default());
            findings.push(remark.advise("add a `[section]`, with entries such as `name: type = int`"));
        }
    }
    master.sources.files.iter().zip(lint.findings).map(|(file, findings)| file.report(findings)).collect()
}

struct Lint<'a> {
    master: &'a Schema,
    /// For each file.
    findings: Vec<Findings>,
    searches: usize,
}

impl<'a> Lint<'a> {
    fn repeated_entries(&mut self, section: &SectionSpec) {
        let mut seen = HashMap::default();
        for (entry, site) in section.entries.iter().filter_map(|entry| Some((entry, entry.site?))) {
            if let Some(earlier) = seen.insert(self.master.naming.item(&entry.name), site.span) {
                let remark = Diagnostic::warning(
                    Code::DuplicateItem,
                    format!("{} is declared again; the last one wins", shown(&entry.name)),
                );
                self.findings[site.file as usize].push(remark.at(site.span).also_at(earlier, "declared here before"));
            }
        }
    }

    /// An entry inherits nothing about its name or its presence.
    fn named_type(&mut self, named: &EntrySpec) {
        let properties = [
            ("required", named.required == Presence::Required),
            ("match", named.matcher.is_some()),
            ("min_count", named.count.min.is_some()),
            ("max_count", named.count.max.is_some()),
            ("renamed_from", !named.renamed_from.is_empty()),
        ];
        for (property, _) in properties.into_iter().filter(|(_, is_set)| *is_set) {
            let message = format!("`{property}` has no effect in the type {}", shown(&named.name));
            self.warn(named.site, message, Some("move it to the entries that have this type".to_owned()));
        }
    }

    fn entry(&mut self, section: &Section, typed: &TypedEntry) {
        let (spec, name) = (&typed.spec, shown(typed.name.spelling()));
        self.value(section.name(), typed, &spec.default, &format!("the default of {name}"));
        if let TypeRule::Narrow(_, narrowing) = &*typed.rule {
            for option in typed.entry.option_words().iter().filter(|_| !narrowing.limits.options.is_empty()) {
                self.value(section.name(), typed, std::slice::from_ref(option), &format!("an option of {name}"));
            }
            if let Some((min, max)) = narrowing.min.as_ref().zip(narrowing.max.as_ref())
                && compare(min, max) == Comparison::Ordered(Ordering::Greater)
            {
                self.warn(typed.site, format!("no value fits {name}, because its min is above its max"), None);
            }
        }
        if typed.is_named() && typed.rule.has_type(&[ORDERED_PAIR]) && !self.has_partner(section, typed) {
            let help =
                "give the two items matching names, with `start` and `end` or with `from` and `until`".to_owned();
            self.warn(typed.site, format!("{name} has no partner, so its order is never checked"), Some(help));
        }
        if spec.repeat && self.master.rules.repeats == Repeats::Refused {
            let help = "make it a list, with an element on each line".to_owned();
            self.warn(typed.site, format!("{name} cannot repeat, because the dialect refuses that"), Some(help));
        }
        if typed.entry.min_length().zip(typed.entry.max_length()).is_some_and(|(min, max)| min > max) {
            self.warn(typed.site, format!("the min_length of {name} is above its max_length"), None);
        }
        spec.synonym_of.iter().for_each(|other| self.synonym(section, typed, other));
        for other in spec.about.iter().flat_map(|about| about.renamed_to.iter().chain(&about.also_resets)) {
            self.other_item(section, other, &format!("{name} names"));
        }
        if spec.count.min.zip(spec.count.max).is_some_and(|(min, max)| min > max) {
            self.warn(typed.site, format!("the min_count of {name} is above its max_count"), None);
        }
        if !typed.is_named() && !spec.default.is_empty() {
            self.warn(typed.site, format!("the default of {name} is applied only to a name that a recipe sets"), None);
        }
        if spec.has_empty_default() && !typed.entry.is_list() {
            let help = "give it a type such as `string list`".to_owned();
            self.warn(
                typed.site,
                format!("the default of {name} is an empty list, but its type is not a list"),
                Some(help),
            );
        }
        if spec.format == Format::One {
            self.lost_properties(typed);
        }
    }

    /// The reader of format 2 finds these itself.
    fn lost_properties(&mut self, typed: &TypedEntry) {
        let (spec, name) = (&typed.spec, shown(typed.name.spelling()));
        if let Some(lost) = later_properties_in(&spec.description).next() {
            self.warn(
                typed.site,
                format!("`{lost}` is read as part of the description of {name}"),
                Some("if it is the property, put it before the description".to_owned()),
            );
        }
        let remarks = spec.deprecation.as_deref().into_iter().chain(spec.expected());
        if let Some(lost) = remarks.flat_map(later_properties_in).find(|lost| !LATER_PROPERTIES.contains(lost)) {
            let help = "if it is the property, put it before `deprecated` and `expected`".to_owned();
            self.warn(typed.site, format!("`{lost}` is read as part of a text of {name}"), Some(help));
        }
        let before_equals = spec.description.rsplit('=').skip(1);
        for word in before_equals.filter_map(|text| text.trim_end().rsplit([' ', ',']).next()) {
            if let Some(meant) = properties_of(Format::One)
                .find(|property| keyword(word) == *property || is_typo(&keyword(word), property))
            {
                let help = format!("if it is the property `{meant}`, spell it that way and start a line with it");
                self.warn(
                    typed.site,
                    format!("{} is read as part of the description of {name}", shown(word)),
                    Some(help),
                );
            }
        }
    }

    /// The entry that a property names, which is reported if the section lacks it. `start` starts that message.
    fn other_item(&mut self, section: &Section, other: &Word, start: &str) -> Option<&'a TypedEntry> {
        let (master, id, name) = (self.master, self.section_id(&section.name), self.master.naming.item(&other.text));
        let found = master.find_item(id, &name).map(|id| master.typed_entry(id));
        if found.is_none() {
            let meant = master.nearest_item(id, &name, self.effort()).map(|id| master.typed_entry(id).name.spelling());
            let message = format!("{start} {}, which [{}] does not have", shown(&other.text), section.spelling());
            self.warn(other.site, message, suggestion(meant));
        }
        found
    }

    fn synonym(&mut self, section: &Section, typed: &TypedEntry, other: &Word) {
        let (master, name, target) = (self.master, shown(typed.name.spelling()), shown(&other.text));
        let Some(found) = self.other_item(section, other, &format!("{name} is a synonym of")) else { return };
        if let Some(third) = found.spec.synonym_of.iter().find(|third| master.naming.item(&third.text) != typed.name) {
            let help = format!("name {} here too", shown(&third.text));
            if typed.spec.synonym_of.iter().all(|own| master.naming.item(&own.text) != master.naming.item(&third.text))
            {
                self.warn(other.site, format!("{target} is itself a synonym of another item"), Some(help));
            }
        }
    }

    fn has_partner(&self, section: &Section, typed: &TypedEntry) -> bool {
        const MOST_NEIGHBOURS: usize = 1000;
        let any = self.master.any.map(|id| &self.master.sections[id as usize]).filter(|any| any.name != section.name);
        let is_date = |other: &&TypedEntry| other.rule.has_type(&["datetime", ORDERED_PAIR]);
        let dates = || {
            [section]
                .into_iter()
                .chain(any)
                .flat_map(|section| section.items.iter())
                .take(MOST_NEIGHBOURS)
                .filter(is_date)
        };
        // A pattern may stand for the partner, and one may be past the search.
        section.items.len() > MOST_NEIGHBOURS
            || dates().any(|other| !other.is_named())
            || has_partner(typed.name.name(), dates().map(|other| other.name.name()))
    }

    /// A default of None is how a master asks for a value, so it is no mistake.
    fn value(&mut self, section: &str, typed: &TypedEntry, words: &[Word], subject: &str) {
        let context = Context::new(section, typed.entry.name(), &typed.entry, self.master.surroundings(Path::new("")));
        let written = elements_of_words(words);
        cast(typed, &written, &context, |remark| {
            let Remark::Problem(element, problem) = remark else { return };
            let site = words.get(element.unwrap_or(0)).and_then(|word| word.site);
            if let Some(site) = site.filter(|_| problem.parts().code != Code::NoneNotAllowed) {
                let finding = wording(subject, &written.text_of(element), typed.entry.is_secret(), &problem);
                self.findings[site.file as usize].push(finding.of_item(section, typed.entry.name()).at(site.span));
            }
        });
    }

    fn recipe(&mut self, recipe: &RecipeSpec) {
        if recipe.triggers.iter().all(|trigger| trigger.conditions.is_empty()) {
            self.warn(
                Some(recipe.site),
                format!("the recipe {} has no trigger, so it never fires", shown(recipe.name.spelling())),
                None,
            );
        }
        for condition in recipe.triggers.iter().flat_map(|trigger| &trigger.conditions) {
            let (section, item) = (condition.section.as_ref(), condition.item.as_ref());
            if self.has_section(section, condition.site) {
                self.item(section, item, condition.value.as_slice(), condition.site);
            }
        }
        for edit in &recipe.edits {
            if !self.has_section(edit.section.as_ref(), edit.site) {
                continue;
            }
            for (action, site) in &edit.actions {
                let (item, words) = match action {
                    Action::Set(item, words) => (item, words.as_deref().unwrap_or_default()),
                    Action::ApplyDefault(item) | Action::Default(item) | Action::RemoveItem(item) => (item, &[][..]),
                    Action::ApplyDefaults | Action::RemoveSection => continue,
                };
                self.item(edit.section.as_ref(), item.as_ref(), words, *site);
            }
        }
    }

    fn section_id(&self, name: &Identifier) -> Option<u32> {
        self.master.find_section(name).or_else(|| self.master.labelled_section(name))
    }

    fn has_section(&mut self, section: Option<&Identifier>, site: Site) -> bool {
        let Some(name) = section.filter(|name| self.section_id(name).is_none()) else { return true };
        let meant = self.master.nearest_section(name, self.effort()).map(Section::spelling);
        self.warn(
            Some(site),
            format!("this recipe names the section [{name}], which the master does not have"),
            suggestion(meant),
        );
        false
    }

    fn item(&mut self, section: Option<&Identifier>, item: Option<&Identifier>, words: &[Word], site: Site) {
        let (master, Some(item)) = (self.master, item) else { return };
        let home =
            section.or_else(|| master.home_of(item).map(|home| &home.name)).and_then(|name| self.section_id(name));
        match (master.find_item(home, item), section) {
            (Some(id), Some(section)) => self.value(
                section.name(),
                master.typed_entry(id),
                words,
                &format!("the value of {} in this recipe", shown(item.spelling())),
            ),
            (Some(_), None) => {}
            (None, _) => {
                let meant =
                    master.nearest_item(home, item, self.effort()).map(|id| master.typed_entry(id).name.spelling());
                let place = section.map_or("no section has".to_owned(), |section| format!("[{section}] does not have"));
                self.warn(
                    Some(site),
                    format!("this recipe names the item {}, which {place}", shown(item.spelling())),
                    suggestion(meant),
                );
            }
        }
    }

    fn effort(&mut self) -> Effort {
        self.searches += 1;
        Effort::after(self.searches)
    }

    fn warn(&mut self, site: Option<Site>, message: String, help: Option<String>) {
        if let Some(site) = site {
            let finding = Diagnostic::new(Severity::Warning, Code::Master, message).at(site.span).with_help(help);
            self.findings[site.file as usize].push(finding);
        }
    }
}

fn suggestion(meant: Option<&str>) -> Option<String> {
    meant.map(|meant| format!("did you mean {}?", shown(meant)))
}

/// The properties in a description that only the first format's would have ended.
pub(crate) fn later_properties_in(description: &str) -> impl Iterator<Item = &'static str> {
    let before_equals = description
        .match_indices('=')
        .filter_map(|(at, _)| description[..at].trim_end().rsplit([' ', ',', '=']).next());
    before_equals.filter_map(|word| {
        properties_of(Format::Two).find(|later| *later == word && !["when", "check", "message"].contains(later))
    })
}

/// The properties that first count after a description in `format`.
fn properties_of(format: Format) -> impl Iterator<Item = &'static str> {
    keywords::properties().filter(move |property| property.first_format == format).map(|property| property.name)
}
