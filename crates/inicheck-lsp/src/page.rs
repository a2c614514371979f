//! The texts that explain a name. What comes from a file stays text: it brings no link, image or markup.

use gen_lsp_types::{MarkupContent, MarkupKind};
use inicheck::Declaration;
use inicheck::wording::{escape_controls, without_logins};
use url::Url;

use crate::capabilities::Markup;

/// Paragraphs and lists.
pub(crate) struct Page {
    markup: Markup,
    blocks: Vec<String>,
}

impl Page {
    pub fn new(markup: Markup) -> Self {
        Page { markup, blocks: Vec::new() }
    }

    /// Its description, facts and link.
    pub fn declaration(self, declaration: &Declaration<'_>) -> Self {
        const MOST_PARAGRAPHS: usize = 20;
        let mut facts = declaration.facts();
        // In the other facts, a backtick is a part of a value or a pattern.
        for (_, reason) in facts.iter_mut().filter(|(label, _)| *label == "Deprecated") {
            *reason = self.requoted(reason);
        }
        let paragraphs = declaration.description().split("\n\n").take(MOST_PARAGRAPHS);
        paragraphs
            .fold(self, |page, paragraph| page.prose(&paragraph.replace('\n', " ")))
            .facts(facts)
            .link(declaration.url())
    }

    pub fn title(self, name: &str) -> Self {
        let title = self.code(name);
        self.block(title)
    }

    pub fn prose(self, text: &str) -> Self {
        let prose = self.escaped(&self.requoted(text.trim()));
        self.block(prose)
    }

    /// A label with a text that is shown as it is.
    pub fn statement(self, label: &str, text: &str) -> Self {
        let statement =
            format!("{label} {}", if text.is_empty() { "an empty text".to_owned() } else { self.code(text) });
        self.block(statement)
    }

    pub fn facts<L: AsRef<str>>(self, facts: impl IntoIterator<Item = (L, String)>) -> Self {
        let bullet = if self.markup == Markup::Markdown { "- " } else { "" };
        let row =
            |(label, text): (L, String)| format!("{bullet}{}: {}", self.escaped(label.as_ref()), self.escaped(&text));
        let list = Vec::from_iter(facts.into_iter().map(row)).join("\n");
        self.block(list)
    }

    pub fn finish(self) -> MarkupContent {
        let kind = if self.markup == Markup::Markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: self.blocks.join("\n\n") }
    }

    /// An editor runs a command for a link of some other schemes.
    fn link(self, link: Option<String>) -> Self {
        let Some(link) = link else { return self };
        match Url::parse(&link) {
            Ok(url) if self.markup == Markup::Markdown && matches!(url.scheme(), "http" | "https") => {
                self.block(format!("<{url}>"))
            }
            _ => self.title(&link),
        }
    }

    fn block(mut self, block: String) -> Self {
        self.blocks.extend(Some(block).filter(|block| !block.is_empty()));
        self
    }

    fn code(&self, text: &str) -> String {
        let text = presentable(text);
        if self.markup == Markup::Plain {
            return text;
        }
        let fence = "`".repeat(1 + text.split(|c| c != '`').map(str::len).max().unwrap_or(0));
        let space = if fence.len() > 1 || text.is_empty() { " " } else { "" };
        [&*fence, space, &text, space, &fence].concat()
    }

    /// Masters put names between backticks, which plain text has no use for. A lone one is text.
    fn requoted(&self, prose: &str) -> String {
        let are_paired = prose.matches('`').count().is_multiple_of(2);
        if self.markup == Markup::Plain && are_paired { prose.replace('`', "\"") } else { prose.to_owned() }
    }

    /// Only what could be markup gets a backslash, since some editors show it.
    fn escaped(&self, text: &str) -> String {
        let text = presentable(text);
        let (mut escaped, mut before) = (String::new(), None::<char>);
        for (at, c) in text.char_indices() {
            let is_markup = match c {
                '\\' | '`' | '*' | '[' | '<' | '&' | '~' => true,
                '_' => !before.is_some_and(char::is_alphanumeric),
                '#' | '>' | '-' | '+' => at == 0,
                _ => false,
            };
            escaped.extend((is_markup && self.markup == Markup::Markdown).then_some('\\').into_iter().chain([c]));
            before = Some(c);
        }
        escaped
    }
}

fn presentable(text: &str) -> String {
    const MOST_CHARACTERS: usize = 2000;
    // A name may be a URL too, as in git's `[url "…"]`.
    let text = &*without_logins(text);
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", escape_controls(&text[..end])),
        None => escape_controls(text).into_owned(),
    }
}
