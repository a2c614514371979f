//! Sections and items that a master requires by a pattern, so that the user must name them.

use foldhash::{HashMap, HashSet};
use inicheck_core::master::spec::Count;
use inicheck_core::wording::shown;
use inicheck_core::{Document, Error, ErrorKind, GLOBAL_SECTION, Identifier};

use super::Interview;
use super::agenda::Agenda;
use super::question::{MissingMatch, Question, SectionAndItem};
use crate::resolve::config::UserConfig;
use crate::schema::name_table::Spelled;
use crate::schema::section::ItemId;

impl Interview {
    /// Items come first, so that a section is finished before the next one is named.
    pub(super) fn questions_for_names(&self, agenda: &Agenda) -> Vec<Question> {
        let config = &agenda.config;
        let (master, counts) = (&self.master.schema, self.count_names(config));
        let is_open = |missing_match: &MissingMatch, is_required: bool, count: &Count| {
            counts.get(missing_match).map_or(0, HashSet::len) < count.min.unwrap_or(0).max(is_required.into())
        };
        let mut questions = Vec::new();
        for (_, name, section) in config.state.present() {
            let holds = |id: u32| name.key() != GLOBAL_SECTION || Some(id) != master.any;
            for (id, scope) in master.scopes(section.section_id).filter(|(id, _)| holds(*id)) {
                for id in scope.demands.iter().map(|&index| ItemId { section: id, index }) {
                    let (typed, missing_match) = (master.typed_entry(id), MissingMatch::Item(name.clone(), id));
                    if !typed.is_named() && is_open(&missing_match, typed.entry.is_required(), &typed.spec.count) {
                        questions.push(Question::of_name(missing_match, name, Some(&typed.entry)));
                    }
                }
            }
        }
        for id in master.section_names.patterned() {
            let (section, missing_match) = (&master.sections[id as usize], MissingMatch::Section(id));
            if is_open(
                &missing_match,
                section.is_required() || agenda.demanded_patterns.contains(&id),
                &section.spec.count,
            ) {
                questions.push(Question::of_name(missing_match, &section.name, None));
            }
        }
        questions
    }

    /// A name that was given counts even if a recipe removes it, or the questions would never end.
    fn count_names(&self, config: &UserConfig) -> HashMap<MissingMatch, HashSet<Identifier>> {
        let (master, mut names) = (&self.master.schema, HashMap::<_, HashSet<_>>::default());
        for section in self.sections.iter().chain(config.state.present().map(|(_, name, _)| name)) {
            if let Some(id) = master.find_section(section) {
                names.entry(MissingMatch::Section(id)).or_default().insert(section.clone());
            }
        }
        let resolved = config.items().map(|item| (item.section_identifier(), item.identifier()));
        for (section, item) in self.answers.keys().map(|(section, item)| (section, item)).chain(resolved) {
            if let Some(id) = master.find_item(master.find_section(section), item) {
                names.entry(MissingMatch::Item(section.clone(), id)).or_default().insert(item.clone());
            }
        }
        names
    }

    /// The name for a new section of the master's `id`.
    pub(super) fn new_section(&self, id: u32, text: &str) -> Result<Identifier, Error> {
        let master = &self.master.schema;
        let (name, pattern) = (master.naming.section(text), master.sections[id as usize].name_pattern());
        let fits = master.find_section_as(&name, Spelled::InFile) == Some(id);
        let reads_back = self.reads_back(&format!("[{text}]\n"), |file| file.section_at(0)?.name_span(), text);
        let is_taken = self.sections.contains(&name) || self.agenda()?.config.has_section(text);
        check_name(text, pattern, fits, reads_back, is_taken).map(|()| name)
    }

    /// The same for a new item.
    pub(super) fn new_item(&self, section: &Identifier, id: ItemId, text: &str) -> Result<SectionAndItem, Error> {
        let master = &self.master.schema;
        let name = (section.clone(), master.naming.item(text));
        let fits = master.find_item_as(master.find_section(section), &name.1, Spelled::InFile) == Some(id);
        let reads_back = self.reads_back(&format!("[s]\n{text}: 1\n"), |file| Some(file.item_at(0)?.name_span()), text);
        let is_taken =
            self.answers.contains_key(&name) || self.agenda()?.config.item(section.spelling(), text).is_some();
        check_name(text, master.typed_entry(id).entry.name_pattern(), fits, reads_back, is_taken).map(|()| name)
    }

    /// A name such as `a=b` must be refused now, and not when all is answered and the file is written.
    fn reads_back(&self, lines: &str, span: fn(&Document) -> Option<std::ops::Range<usize>>, name: &str) -> bool {
        Document::from_text("", lines, self.master.read_options())
            .is_ok_and(|file| file.report().is_valid() && span(&file).and_then(|span| lines.get(span)) == Some(name))
    }
}

fn check_name(text: &str, pattern: Option<&str>, fits: bool, reads_back: bool, is_taken: bool) -> Result<(), Error> {
    let wanted =
        pattern.map_or("that the master accepts here".to_owned(), |own| format!("that matches {}", shown(own)));
    let message = match shown(text) {
        _ if text.is_empty() => format!("enter a name {wanted}"),
        name if is_taken => format!("{name} is already there; enter another name"),
        name if !fits => format!("{name} does not fit; enter a name {wanted}"),
        name if !reads_back => format!("{name} cannot be written as a name"),
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Invalid, message))
}
