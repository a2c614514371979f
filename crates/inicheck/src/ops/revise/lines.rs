//! The changes to the lines of items, which are all made in one pass.

use inicheck_core::internal::{Editor, NewValue};
use inicheck_core::wording::{shown, without_logins};
use inicheck_core::{Document, Error, ErrorKind, GLOBAL_SECTION, Identifier, ItemRef, SectionRef};

use super::scope::Scope;
use crate::resolve::config::UserConfig;

pub(super) const ENDS_WITH_BACKSLASH: &str = "the value ends with a backslash, which would join the next line to it";

/// A value as it is to stand in the file. `None` makes a bare item.
pub(super) type Spelled = Option<String>;

pub(super) fn spelled(line: &ItemRef<'_>) -> Spelled {
    line.separator_span().map(|_| Vec::from_iter(line.lines()).join("\n"))
}

/// What is to be done to one item.
pub(super) struct Change {
    pub item: Identifier,
    /// How many of its last lines give way to the values.
    pub replaced: usize,
    pub values: Vec<Spelled>,
}

/// The document with the changes made. Each scope has a header already, but for that above the first one.
pub(super) fn changed(document: &Document, changes: &[(&Scope<'_>, Vec<Change>)]) -> Result<Document, Error> {
    let attempt = |follows_examples| {
        let mut editor = Editor::new(document);
        changes.iter().try_for_each(|(scope, changes)| edit(&mut editor, scope, changes, follows_examples))?;
        editor.finish()
    };
    // An example may stand where an item cannot, as within the value of another or below an include.
    attempt(true).or_else(|_| attempt(false))
}

fn edit<'a>(
    editor: &mut Editor<'a>,
    scope: &Scope<'a>,
    changes: &[Change],
    follows_examples: bool,
) -> Result<(), Error> {
    let is_sure = |block: &&SectionRef<'a>| {
        scope.blocks.len() == 1 || block.header_span().is_none_or(|header| !editor.is_in_branch(header.start))
    };
    // Of several headers, one in a template's branch may not be the one that the program gets.
    let open = scope.blocks.iter().filter(|block| scope.blocks.len() == 1 || editor.order().takes_new_items(**block));
    let blocks = Vec::from_iter(open.filter(is_sure).copied());
    // In systemd, an empty line of one item can drop the lines of others.
    let resets = scope.items.values().flatten().filter(|(_, line)| scope.empties(line));
    let last_reset = resets.map(|(_, line)| line.span().end).max().filter(|_| follows_examples);
    let adds_any = changes.iter().any(|change| scope.lines(&change.item).is_empty());
    let examples_of = |block: &SectionRef<'a>| {
        let (block, examples) = (*block, block.examples(|name| scope.item(name)));
        examples.into_iter().map(move |(name, below)| (name, (block, Some(below))))
    };
    let examples: foldhash::HashMap<_, _> =
        blocks.iter().filter(|_| follows_examples && adds_any).flat_map(examples_of).collect();
    for Change { item, replaced, values } in changes {
        if values.iter().flatten().any(|value| joins_next_line(scope, value)) {
            let (item, section) = (shown(item.spelling()), without_logins(scope.name.spelling()));
            return Err(Error::new(
                ErrorKind::Unwritable,
                format!("cannot set {item} in [{section}]: {ENDS_WITH_BACKSLASH}"),
            ));
        }
        let lines = scope.lines(item);
        let is_in_branch = |(_, line): &(_, ItemRef<'_>)| editor.is_in_branch(line.name_span().start);
        if *replaced > 0 && lines.len() > 1 && lines[lines.len() - replaced..].iter().any(is_in_branch) {
            return Err(in_branches(scope, item, "its lines"));
        } else if lines.is_empty() && blocks.is_empty() && !scope.blocks.is_empty() {
            return Err(in_branches(scope, item, "the section's headers"));
        }
        let (mut values, mut is_in_step) = (values.iter().peekable(), true);
        let synonym = scope.overriding_synonym(item);
        for (_, line) in &lines[lines.len() - replaced..] {
            // A line cannot be made bare, and the values must keep their order.
            let value = values.next_if(|value| is_in_step && (value.is_some() || spelled(line).is_none()));
            if value.is_some() && synonym.is_some() && !scope.repeats {
                editor.move_item(*line, scope.name.spelling());
            }
            match value {
                Some(value) if *value == spelled(line) => {}
                Some(value) => editor.set_value(*line, NewValue::Whole(value.clone().unwrap_or_default())),
                None => {
                    is_in_step = false;
                    editor.remove_item(*line);
                }
            }
        }
        let below_its_like = lines.last().map(|(block, line)| (*block, Some(line.span().end)));
        let highest = last_reset.max(synonym.map(|line| line.span().end));
        let example = examples.get(item).copied().filter(|(_, below)| *below >= highest);
        let place = below_its_like.filter(|_| synonym.is_none()).or(example).or_else(|| Some((*blocks.last()?, None)));
        let name = lines.last().map_or(item.spelling(), |(_, line)| line.name());
        for value in values {
            match place {
                Some((block, at)) => editor.insert_item(block, at, name, value.clone()),
                None => editor.add_item(GLOBAL_SECTION, name, value.clone(), ""),
            }
        }
    }
    Ok(())
}

/// On the last line of a file, such a value would still read back.
fn joins_next_line(scope: &Scope<'_>, value: &str) -> bool {
    let count_items = |value: &str| {
        let file = Document::from_text("", &format!("[s]\na={value}\nb=x\n"), scope.config.master().read_options());
        file.map_or(0, |file| file.tree().items.len())
    };
    value.trim_end().ends_with('\\') && count_items(value) == 1 && count_items("x") == 2
}

fn in_branches(scope: &Scope<'_>, item: &Identifier, what: &str) -> Error {
    let (item, section) = (shown(item.spelling()), without_logins(scope.name.spelling()));
    let place = if scope.config.document().is_template() { "branches of the template" } else { "conditions" };
    let message = format!("cannot set {item} in [{section}]: {what} are in {place}; edit it by hand");
    Error::new(ErrorKind::Unwritable, message)
}

/// Refuses an item, or with `None` any, that has a line whose section depends on how a template is rendered.
pub(super) fn check_has_one_section(config: &UserConfig, item: Option<&Identifier>) -> Result<(), Error> {
    let (document, naming) = (config.document(), config.naming());
    let Some(template) = document.template() else { return Ok(()) };
    let is_meant = |line: &ItemRef<'_>| item.is_none_or(|item| naming.item(line.name()) == *item);
    let mut starts =
        document.sections().flat_map(|block| block.items()).filter(is_meant).map(|line| line.name_span().start);
    let Some(line) = starts.find(|start| template.is_ambiguous(*start)).map(|start| document.lines().line(start))
    else {
        return Ok(());
    };
    let cause = format!("the section of its line {line} depends on how the template is rendered");
    Err(Error::new(ErrorKind::Unwritable, format!("cannot edit {}: {cause}; make this edit by hand", document.name())))
}
