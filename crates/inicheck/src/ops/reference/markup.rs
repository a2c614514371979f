//! Headings, paragraphs and lists, in which plain text stays plain.

use inicheck_core::wording::escape_controls;

/// The language of a reference page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// reStructuredText, for Sphinx.
    Rst,
    /// CommonMark.
    Markdown,
}

pub(crate) struct Page {
    markup: Markup,
    blocks: Vec<String>,
}

impl Page {
    pub fn new(markup: Markup) -> Self {
        Page { markup, blocks: Vec::new() }
    }

    pub fn heading(&mut self, level: usize, text: &str) {
        let text = self.escaped(text);
        self.blocks.push(match self.markup {
            Markup::Markdown => format!("{} {text}", "#".repeat(level + 1)),
            // No character is wider than its bytes, and a rule shorter than four is no rule.
            Markup::Rst => format!("{text}\n{}", ["=", "-", "^"][level].repeat(text.len().max(4))),
        });
    }

    pub fn paragraph(&mut self, text: &str) {
        text.split("\n\n").for_each(|paragraph| self.verbatim(&self.escaped(paragraph)));
    }

    pub fn verbatim(&mut self, text: &str) {
        self.blocks.extend(Some(text.trim()).filter(|text| !text.is_empty()).map(str::to_owned));
    }

    pub fn facts(&mut self, facts: &[(&str, String)]) {
        let lines: Vec<String> =
            facts.iter().map(|(label, text)| format!("- **{label}:** {}", self.escaped(text))).collect();
        self.verbatim(&lines.join("\n"));
    }

    pub fn finish(self) -> String {
        self.blocks.join("\n\n") + "\n"
    }

    fn escaped(&self, text: &str) -> String {
        let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let characters: Vec<char> = escape_controls(&line).chars().collect();
        let mut escaped = String::with_capacity(line.len());
        // `1. `, `a) ` and `(iv) ` start a list.
        let first_word = line.split(' ').next().unwrap_or_default();
        let is_enumerator = first_word.len() <= 10 && first_word.ends_with(['.', ')']);
        for (position, &c) in characters.iter().enumerate() {
            let is_word = |offset: isize| {
                position
                    .checked_add_signed(offset)
                    .and_then(|at| characters.get(at))
                    .is_some_and(|c| c.is_alphanumeric())
            };
            let is_active = match c {
                '_' => !(is_word(-1) && is_word(1)),
                '\\' | '*' | '`' | '|' => true,
                '[' | ']' | '<' | '>' | '&' | '#' | '~' | '$' if self.markup == Markup::Markdown => true,
                ':' if self.markup == Markup::Rst && position + 1 == characters.len() => true,
                '.' | ')' if is_enumerator && position + 1 == first_word.chars().count() => true,
                '•' | '‣' | '⁃' => self.markup == Markup::Rst,
                _ => position == 0 && c.is_ascii_punctuation(),
            };
            escaped.extend(is_active.then_some('\\').into_iter().chain([c]));
        }
        escaped
    }
}
