//! Reads `[@inicheck]`.

use super::DeclarationReader;
use super::properties::{Property, join_lines};
use crate::grammar::outline::OutlineSection;
use crate::master::keywords::{self, Form, PropertyValue, Role};
use crate::text::{keyword, split_commas, unquote};
use crate::word::Word;

impl DeclarationReader<'_> {
    pub(super) fn settings(&mut self, outline: &OutlineSection) {
        for item in &outline.items {
            let body = item.body.of(self.clean).trim();
            let (name, text) = (keyword(item.name.of(self.clean)), unquote(body).unwrap_or(body));
            let long = self.long_text(self.span(body));
            let words = match keywords::find(Role::Setting, &name).map(|setting| setting.form) {
                Some(Form::Paths) => self.paths(body),
                _ if long.is_some() => Vec::from_iter(long.as_deref().map(Word::new)),
                Some(Form::Lines) => vec![Word::new(&Vec::from_iter(text.lines().map(str::trim)).join("\n"))],
                _ => {
                    let site = Some(self.site(self.span(body)));
                    vec![Word { quoted: text.len() < body.len(), site, ..Word::new(&join_lines(text)) }]
                }
            };
            let value = PropertyValue { words, is_list: false };
            let property = Property {
                name: name.into(),
                name_span: item.name,
                value_span: self.span(body),
                value,
                follows_text: false,
            };
            if let Some((set, value)) = self.look_up(property, Role::Setting, |keyword| &keyword.setting) {
                set(&mut self.master, value);
            }
            if keyword(item.name.of(self.clean)) == "format"
                && self.master.format != self.format
                && self.mistakes.is_empty()
            {
                let help = "write it once, on the line after `[@inicheck]`".to_owned();
                self.refuse(item.name, "this `format` comes too late, so it has no effect", Some(help));
            }
        }
    }

    fn paths(&self, body: &str) -> Vec<Word> {
        let pieces = body.lines().flat_map(split_commas);
        pieces.map(|piece| Word { site: Some(self.site(self.span(piece.text))), ..Word::new(piece.text) }).collect()
    }
}
