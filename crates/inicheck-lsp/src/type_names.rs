//! The name of a type in a master: what it means, and where it is defined.

use std::ops::Range;

use inicheck::language::{self, Heading, Vocabulary};
use inicheck::text::keyword;

use crate::file::OpenFile;
use crate::page::Page;
use crate::properties::{pairs, word_at};

/// A type's name at one place of a master.
pub(crate) struct TypeName<'a> {
    file: &'a OpenFile,
    pub span: Range<usize>,
}

/// The definition of a type in `[@types]`.
pub(crate) struct Definition<'a> {
    /// `None` if it is in the open file.
    pub file_name: Option<&'a str>,
    pub text: &'a str,
    pub name: Range<usize>,
}

impl<'a> TypeName<'a> {
    /// A word in the value of `type`, or a name that `[@types]` defines.
    pub fn at(file: &'a OpenFile, offset: usize) -> Option<Self> {
        let (text, span) = (&*file.text, word_at(&file.text, offset, &['_', '-']));
        let outline = language::outline(text).ok().filter(|_| !span.is_empty())?;
        let section = outline.iter().rfind(|section| section.span().start <= span.start)?;
        let item = section.items().iter().find(|item| item.span().contains(&span.start))?;
        let (section_name, item_name) = (&text[section.name_span()], &text[item.name_span()]);
        let is_type = match text.get(item.name_span().end..span.start) {
            None => keyword(section_name) == "@types",
            Some(before) => {
                let property = pairs(before.trim_start().trim_start_matches(':')).pop()?.split_once('=');
                section.vocabulary(section_name, Some(item_name)) == Some(Vocabulary::Entry)
                    && property.is_some_and(|(name, value)| keyword(name) == "type" && !value.contains(['#', ';']))
            }
        };
        is_type.then_some(TypeName { file, span })
    }

    /// The open text comes first, because its master may be broken or out of date.
    pub fn definition(&self) -> Option<Definition<'a>> {
        let in_own_text = |name: &str| {
            let found = named_types(&self.file.text).rfind(|it| keyword(&self.file.text[it.name_span()]) == name)?;
            Some(Definition { file_name: None, text: &self.file.text, name: found.name_span() })
        };
        let in_master = |name: &str| {
            let (file_name, text, name) = self.file.last_master.as_ref()?.type_source(name)?;
            Some(Definition { file_name: Some(file_name), text, name })
        };
        self.candidates().iter().find_map(|name| in_own_text(name).or_else(|| in_master(name)))
    }

    pub fn explain(&self, page: Page) -> Option<Page> {
        let [name, element] = self.candidates();
        let page = page.title(&self.file.text[self.span.clone()]);
        if let Some(definition) = self.definition() {
            return Some(definition.explain(page));
        }
        let is_custom = self.file.last_master.iter().flat_map(|master| master.type_names()).any(|it| it == element);
        let meaning = match language::built_in_type(&element) {
            _ if name == "list" => "A list of values of the type before or after this word.".to_owned(),
            Some(words) if name == element => format!("A built-in type. The value is {words}."),
            Some(words) => format!("A list of a built-in type. Each element is {words}."),
            None if is_custom => "A custom type. The program that uses this master defines it.".to_owned(),
            None => return None,
        };
        Some(page.prose(&meaning))
    }

    /// The name, and the same without the `list` of `listfloat`.
    fn candidates(&self) -> [String; 2] {
        let name = keyword(&self.file.text[self.span.clone()]).into_owned();
        let element = name.strip_prefix("list").or(name.strip_suffix("list")).unwrap_or(&name).to_owned();
        [name, element]
    }
}

impl Definition<'_> {
    /// The default is left out, because it could be a password.
    fn explain(&self, page: Page) -> Page {
        let end =
            named_types(self.text).find(|it| it.name_span() == self.name).map_or(self.name.end, |it| it.span().end);
        let body = self.text[self.name.end..end].trim_start().trim_start_matches(':');
        let mut properties: Vec<(String, String)> = Vec::new();
        for pair in
            pairs(body).into_iter().map(str::trim).filter(|pair| !pair.is_empty() && !pair.starts_with(['#', ';']))
        {
            let is_property =
                |(name, _): &(&str, &str)| Vocabulary::Entry.keywords().any(|it| it.name() == keyword(name));
            match (pair.split_once('=').filter(is_property), properties.last_mut()) {
                (Some((name, value)), _) => properties.push((keyword(name).into_owned(), value.trim().to_owned())),
                (None, Some((_, value))) => value.extend([", ", pair]),
                (None, None) => {}
            }
        }
        properties.retain(|(name, _)| !name.ends_with("default"));
        let (descriptions, facts): (Vec<_>, Vec<_>) =
            properties.into_iter().partition(|(name, _)| name == "description");
        let place = self.file_name.map_or_else(|| "this master".to_owned(), str::to_owned);
        let page = page.prose(&format!("A named type, which is defined in {place}."));
        descriptions.iter().fold(page, |page, (_, text)| page.prose(text.trim_matches('"'))).facts(facts)
    }
}

fn named_types(text: &str) -> impl DoubleEndedIterator<Item = Heading> {
    let sections = language::outline(text).unwrap_or_default().into_iter();
    sections.filter(|section| keyword(&text[section.name_span()]) == "@types").flat_map(|types| types.items().to_vec())
}
