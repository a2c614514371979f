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
            let is_name = name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
                && name.contains(char::is_alphabetic)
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

    /// Whether it continues the value of the commented-out `item`, whose last line so far is `last`.
    pub fn continues(&self, item: &Comment<'_>, last: &Comment<'_>) -> bool {
        let is_open = last.text.ends_with([',', '\\', '=']) || last.gap > item.gap;
        is_open && self.marks == item.marks && self.gap >= item.gap + 2 && !self.text.is_empty()
    }

    /// Whether it has the shape of an item with no value, such as `skip-networking`.
    fn is_bare_name(&self) -> bool {
        let is_name = self.text.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || "-_".contains(c));
        is_name && self.text.starts_with(char::is_alphabetic) && self.text.contains(['-', '_'])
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

    pub fn is_item(&self, comment: &Comment<'_>, below: Below) -> bool {
        const LABELS: [&str; 7] = ["default", "example", "note", "todo", "see", "type", "usage"];
        let Some(item) = comment.assignment() else { return comment.gap == 0 && comment.is_bare_name() };
        let has_spaces = item.name.contains(' ');
        // A sentence has no space before its `=`, as in `Use value=0`.
        let is_spaced_name = item.name.split(' ').count() <= 4
            && comment.text[item.name.len()..].starts_with(' ')
            && !item.is_sentence();
        match item.separator {
            ':' if item.is_sentence() || (comment.gap > 0 || !self.uses_colons) && !is_lower_case(item.name) => false,
            ':' if !self.uses_colons => comment.gap == 0 && !has_spaces && !LABELS.contains(&item.name),
            _ if self.stands_out(comment) => {
                !has_spaces || comment.gap == 0 && is_spaced_name || self.has_names_with_spaces
            }
            _ if self.is_strict || comment.gap != 1 || has_spaces && !self.has_names_with_spaces => false,
            _ if item.name.starts_with(char::is_numeric) => false,
            _ => match below {
                Below::End => self.leaves_gap || !item.is_sentence(),
                Below::LikeItem => !item.is_sentence(),
                Below::Other => self.leaves_gap && !has_spaces && !item.is_sentence(),
            },
        }
    }
}

/// What follows a comment. If it is prose or another kind of item, the comment may be an example in a description.
#[derive(Clone, Copy)]
pub(super) enum Below {
    /// A blank line or a header.
    End,
    /// An item that is commented out in the manner of prose.
    LikeItem,
    Other,
}

/// `Note:` and `Default:` start sentences.
fn is_lower_case(name: &str) -> bool {
    name.starts_with(char::is_lowercase)
}
