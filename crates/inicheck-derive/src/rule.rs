//! Reads `rule = "…"` and `rule(…)`, and finds the fields that a rule names.

use inicheck_core::Span;
use inicheck_core::master::keywords::{self, Role};
use inicheck_core::master::{Expression, FUNCTIONS, Term, parse_expression};
use inicheck_core::wording::{did_you_mean, listed};
use proc_macro2::TokenStream;
use quote::quote;

use crate::attribute::{Attribute, Word, take, without_repeats};
use crate::mistakes::{Mistakes, optional};

/// The struct that has a rule.
pub struct Owner<'a> {
    /// The constant that describes it.
    pub constant: &'a TokenStream,
    pub name: String,
    pub fields: Vec<String>,
}

/// The expression that describes the rule.
pub fn expand(rule: Attribute, owner: &Owner<'_>, mistakes: &mut Mistakes) -> TokenStream {
    let span = rule.span;
    let mut attributes = match rule.inner {
        Some(inner) => without_repeats(inner, mistakes),
        None => vec![Attribute { name: "check".into(), ..rule }],
    };
    let name = take(&mut attributes, "name").and_then(|name| Some(name.string(mistakes)?.text.clone()));
    if attributes.iter().all(|attribute| attribute.name != "check") {
        mistakes.add(span, "a rule needs a `check`, as in `rule(check = \"min <= max\")`");
    }
    let mut names = Vec::new();
    for attribute in &attributes {
        match keywords::find(Role::Rule, &attribute.name) {
            None => attribute.refuse(keywords::keywords(Role::Rule).map(|it| it.name).chain(["name"]), mistakes),
            Some(keyword) if !matches!(keyword.name, "check" | "when") => _ = attribute.has_form_of(keyword, mistakes),
            Some(keyword) => {
                let Some(word) = attribute.string(mistakes) else { continue };
                let mut clause = Clause { attribute: keyword.name, word, owner, names: &mut names, mistakes };
                match parse_expression(&word.text) {
                    Ok(expression) => clause.visit(&expression),
                    Err(mistake) => {
                        mistakes.add(word.span, format!("{}: `{}`; {}", mistake.message, mistake.part, mistake.help))
                    }
                }
            }
        }
    }
    let name = optional(name);
    quote!(::inicheck::generated::Rule { attributes: &[#(#attributes),*], name: #name, names: &[#(#names),*] })
}

/// The `check` or the `when` of a rule.
struct Clause<'a> {
    attribute: &'a str,
    word: &'a Word,
    owner: &'a Owner<'a>,
    names: &'a mut Vec<TokenStream>,
    mistakes: &'a mut Mistakes,
}

impl Clause<'_> {
    fn visit(&mut self, expression: &Expression<'_>) {
        match &expression.term {
            Term::Number | Term::Text(_) | Term::Flag(_) => {}
            Term::Name(parts) => self.add_name(expression.text, parts, false),
            Term::Not(inner) | Term::Negative(inner) => self.visit(inner),
            Term::List(elements) => elements.iter().for_each(|element| self.visit(element)),
            Term::Chain(first, rest) => {
                self.visit(first);
                rest.iter().for_each(|(_, operand)| self.visit(operand));
            }
            Term::Call(function, arguments) => self.visit_call(&function.to_lowercase(), arguments),
        }
    }

    fn visit_call(&mut self, function: &str, arguments: &[Expression<'_>]) {
        match (function, arguments) {
            ("has_section", [Expression { text, term: Term::Name(parts) }]) => self.add_name(text, parts, true),
            ("has_section", [Expression { text, term: Term::Text(name) }]) => {
                self.add_name(text, &Vec::from_iter(name.split('.')), true)
            }
            // The names in its condition are those of another struct, and go by their names in a config.
            ("sections", _) => {}
            _ if FUNCTIONS.contains(&function) => arguments.iter().for_each(|argument| self.visit(argument)),
            _ => {
                let all = || format!("there are {}", listed(FUNCTIONS.into_iter(), "and"));
                let help = did_you_mean(function, FUNCTIONS).unwrap_or_else(all);
                self.mistakes.add(self.word.span, format!("unknown function `{function}`; {help}"));
            }
        }
    }

    fn add_name(&mut self, written: &str, parts: &[&str], may_be_section: bool) {
        let Owner { constant, name: owner, fields } = self.owner;
        let help = match parts.first().filter(|first| !fields.iter().any(|field| field == *first)) {
            None => String::new(),
            Some(first) => {
                "; ".to_owned()
                    + &did_you_mean(first, fields.iter().map(String::as_str)).unwrap_or_else(|| {
                        "text goes in single quotes, and a rule across sections continues the struct that has them"
                            .to_owned()
                    })
            }
        };
        let unknown = format!("this rule names `{}`, which is not a field of `{owner}`{help}", parts.join("."));
        self.mistakes.add_if(self.word.span, quote!(#constant.name_mistake(&[#(#parts),*], #may_be_section, #unknown)));
        let (attribute, place) = (self.attribute, Span::within(&self.word.text, written));
        let (start, end) = (place.start(), place.end());
        self.names.push(quote! {
            ::inicheck::generated::Name { attribute: #attribute, start: #start, end: #end, parts: &[#(#parts),*] }
        });
    }
}
