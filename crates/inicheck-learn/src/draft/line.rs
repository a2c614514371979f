//! Tells prose from commented-out items and headers, one comment line at a time.

use inicheck::text::is_space;

/// A comment line without its marks.
#[derive(Clone, Copy)]
pub(super) struct Comment<'a> {
    /// The run of `#` or `;` that starts it.
    pub marks: &'a str,
    /// The width of the white space after the marks.
    pub gap: usize,
    pub text: &'a str,
}

impl<'a> Comment<'a> {
    pub fn of(line: &'a str) -> Self {
        let line = line.trim_matches(is_space);
        let mark = line.chars().next().filter(|mark| "#;".contains(*mark));
        let rest = line.trim_start_matches(|c| Some(c) == mark);
        let text = rest.trim_start_matches(is_space);
        Comment { marks: &line[..line.len() - rest.len()], gap: rest.len() - text.len(), text }
    }

    /// Whether it is a line of marks, or a heading between such lines, as in `#### Paths ####`.
    pub fn is_banner(&self) -> bool {
        const RULERS: [char; 7] = ['#', ';', '=', '-', '*', '_', '~'];
        let ruler_at_end = self.text.len() - self.text.trim_end_matches(RULERS).len();
        self.marks.len() >= 4 || ruler_at_end >= 3 && (self.marks.len() == 3 || self.text.starts_with(RULERS))
    }

    /// Whether it tells inicheck or an editor what to do.
    pub fn is_directive(&self) -> bool {
        ["inicheck:", "vim:", "vi:", "-*-", "!/"].iter().any(|start| self.text.starts_with(start))
    }

    /// Whether it has the shape of a header.
    pub fn is_header(&self) -> bool {
        let after = self.text.rsplit_once(']').map(|(_, after)| after.trim_start());
        self.text.starts_with('[')
            && !self.text.contains("](")
            && after.is_some_and(|after| after.is_empty() || after.starts_with(['#', ';']))
    }

    /// Its parts, if it has the shape of an item.
    pub fn assignment(&self) -> Option<Assignment<'a>> {
        let named = |separator: char| {
            let (name, value) = self.text.split_once(separator)?;
            let name = name.trim_end_matches(is_space);
            let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && name.len() <= 200
                && name.split(' ').count() <= 6
                && name
                    .chars()
                    .all(|c| c.is_alphanumeric() || "_-. /[]".contains(c) || c == ':' && !name.contains(": "))
                && !name.ends_with(':')
                && !name.contains("://");
            // `==` compares, and `://` is part of a URL.
            let is_separator = !value.starts_with(['=', '>']) && (separator == '=' || !value.starts_with("//"));
            (is_name && is_separator).then(|| Assignment { name, separator, value: value.trim_matches(is_space) })
        };
        named('=').or_else(|| named(':'))
    }

    /// The line as a description has it. The space after the marks goes, and deeper indentation stays.
    pub fn prose(&self) -> String {
        " ".repeat(self.gap.saturating_sub(1)) + self.text
    }
}

#[derive(Clone, Copy)]
pub(super) struct Assignment<'a> {
    pub name: &'a str,
    pub separator: char,
    pub value: &'a str,
}

impl Assignment<'_> {
    /// Whether the value reads like an explanation, as in `fast = skips all checks`.
    pub fn is_sentence(&self) -> bool {
        let value = self.value.split(" #").next().and_then(|value| value.split(" ;").next()).unwrap_or_default();
        let is_word = |word: &&str| word.trim_end_matches(['.', ',']).chars().all(char::is_alphabetic);
        !value.starts_with(['"', '\''])
            && value.split(", ").any(|part| part.split_whitespace().filter(is_word).count() >= 3)
    }
}

/// How one file comments out its items.
pub(super) struct Habits<'a> {
    /// The marks that most of its prose starts with.
    prose_marks: &'a str,
    /// Most of its commented-out items have a space after the mark.
    leaves_gap: bool,
    uses_colons: bool,
    /// Its program writes every commented-out item and header directly after the mark.
    is_strict: bool,
    has_names_with_spaces: bool,
}

impl<'a> Habits<'a> {
    /// `active` has the name and the separator of each item that is not commented out.
    pub fn of(comments: &[Comment<'a>], active: &[(&str, char)], is_strict: bool) -> Self {
        let count = |wanted: &dyn Fn(&Comment<'_>, Assignment<'_>) -> bool| {
            let is_wanted = |comment: &&Comment<'_>| {
                comment
                    .assignment()
                    .is_some_and(|item| !item.name.contains(' ') && !item.is_sentence() && wanted(comment, item))
            };
            comments.iter().filter(is_wanted).count()
        };
        let actives = |separator: char| active.iter().filter(|(_, own)| *own == separator).count();
        let equals = actives('=') + count(&|_, item| item.separator == '=');
        let colons = actives(':')
            + count(&|comment, item| item.separator == ':' && (comment.gap == 0 || is_lower_case(item.name)));
        let uses_colons = colons > 2 * equals;
        let is_own = |item: Assignment<'_>| item.separator == '=' || uses_colons && is_lower_case(item.name);
        let with_gap = |gap: usize| count(&|comment, item| comment.gap == gap && is_own(item));
        let prose = |marks: &str| {
            comments
                .iter()
                .filter(|comment| comment.marks == marks && !comment.text.is_empty() && comment.assignment().is_none())
                .count()
        };
        Habits {
            prose_marks: ["##", ";;", ";", "#"].into_iter().max_by_key(|marks| prose(marks)).unwrap_or("#"),
            leaves_gap: with_gap(1) > with_gap(0),
            uses_colons,
            is_strict,
            has_names_with_spaces: active.iter().any(|(name, _)| name.contains(' ')),
        }
    }

    /// Whether nothing but a commented-out line starts like this one in the file.
    pub fn stands_out(&self, comment: &Comment<'_>) -> bool {
        comment.gap == 0 || !self.is_strict && comment.marks.len() == 1 && comment.marks != self.prose_marks
    }

    pub fn is_header(&self, comment: &Comment<'_>) -> bool {
        comment.is_header() && (self.stands_out(comment) || !self.is_strict && comment.gap == 1)
    }

    /// Whether a comment is a commented-out item. `ends_block` says that no prose and no other kind of item follows it
    /// before the next blank line, so that it is no example in the description of one.
    pub fn is_item(&self, comment: &Comment<'_>, ends_block: bool) -> bool {
        let Some(item) = comment.assignment() else { return false };
        let has_spaces = item.name.contains(' ');
        match item.separator {
            ':' if !self.uses_colons || item.is_sentence() || comment.gap > 0 && !is_lower_case(item.name) => false,
            _ if self.stands_out(comment) => {
                !has_spaces || comment.gap == 0 && !item.is_sentence() || self.has_names_with_spaces
            }
            _ if self.is_strict || has_spaces && !self.has_names_with_spaces => false,
            _ if ends_block => comment.gap == 1 && (self.leaves_gap || !item.is_sentence()),
            _ => comment.gap == 1 && self.leaves_gap && !has_spaces && !item.is_sentence(),
        }
    }
}

/// `Note:` and `Default:` start sentences.
fn is_lower_case(name: &str) -> bool {
    name.starts_with(char::is_lowercase)
}
