//! Reads `#[ini(…)]`, and holds each value to the form that the table of keywords gives it.

use inicheck_core::ReadOptions;
use inicheck_core::master::keywords::{Form, Keyword};
use inicheck_core::wording::{did_you_mean, listed};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, Lit, Token, token};

use crate::mistakes::Mistakes;

/// `name`, `name = value` or `name(…)`.
pub struct Attribute {
    pub name: String,
    pub span: Span,
    /// A name alone has the word `true`.
    pub words: Vec<Word>,
    pub is_list: bool,
    pub is_bare: bool,
    /// What stands in its round brackets.
    pub inner: Option<Vec<Attribute>>,
}

/// A literal, as a master would write it.
pub struct Word {
    pub text: String,
    pub span: Span,
    pub is_string: bool,
}

impl Parse for Attribute {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = Ident::parse_any(input)?.unraw();
        let (name, span) = (name.to_string(), name.span());
        let mut attribute = Attribute { name, span, words: Vec::new(), is_list: false, is_bare: false, inner: None };
        let content;
        if input.peek(token::Paren) {
            syn::parenthesized!(content in input);
            attribute.inner = Some(comma_separated(&content)?);
        } else if input.parse::<Option<Token![=]>>()?.is_none() {
            (attribute.words, attribute.is_bare) = (vec![Word { text: "true".into(), span, is_string: false }], true);
        } else if input.peek(token::Bracket) {
            syn::bracketed!(content in input);
            (attribute.words, attribute.is_list) = (comma_separated(&content)?, true);
        } else {
            attribute.words.push(input.parse()?);
        }
        Ok(attribute)
    }
}

impl Parse for Word {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        const EXPECTED: &str = "expected a number, a bool, or a string with the text that a config would have";
        let literal: Lit = input.parse().map_err(|cause| syn::Error::new(cause.span(), EXPECTED))?;
        let number =
            |written: String, suffix: &str| written[..written.len() - suffix.len()].trim_end_matches('_').into();
        let text = match &literal {
            Lit::Str(text) => text.value(),
            Lit::Char(character) => character.value().into(),
            Lit::Bool(flag) => flag.value.to_string(),
            Lit::Int(whole) if is_rust_suffix(whole.suffix()) => number(whole.to_string(), whole.suffix()),
            Lit::Float(float) if is_rust_suffix(float.suffix()) => number(float.to_string(), float.suffix()),
            Lit::Int(_) | Lit::Float(_) => {
                let message = format!("a number with a unit goes in quotes: \"{}\"", literal.to_token_stream());
                return Err(syn::Error::new(literal.span(), message));
            }
            _ => return Err(syn::Error::new(literal.span(), EXPECTED)),
        };
        if !input.is_empty() && !input.peek(Token![,]) {
            return Err(input.error("expected a comma; a value is one literal, not an expression"));
        }
        Ok(Word { text, span: literal.span(), is_string: matches!(literal, Lit::Str(_)) })
    }
}

fn is_rust_suffix(suffix: &str) -> bool {
    suffix.is_empty()
        || suffix.strip_prefix(['i', 'u', 'f']).is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}

fn comma_separated<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    Ok(Punctuated::<T, Token![,]>::parse_terminated(input)?.into_iter().collect())
}

/// All that the `#[ini(…)]` among `attributes` say.
pub fn parse_all(attributes: &[syn::Attribute], mistakes: &mut Mistakes) -> Vec<Attribute> {
    let ours = attributes.iter().filter(|attribute| attribute.path().is_ident("ini"));
    let parsed =
        ours.filter_map(|ours| ours.parse_args_with(comma_separated).map_err(|cause| mistakes.add_error(cause)).ok());
    without_repeats(parsed.flatten().collect(), mistakes)
}

pub fn without_repeats(mut attributes: Vec<Attribute>, mistakes: &mut Mistakes) -> Vec<Attribute> {
    let mut seen = std::collections::HashSet::new();
    attributes.retain(|Attribute { name, span, .. }| {
        let is_new = name == "rule" || seen.insert(name.clone());
        if !is_new {
            mistakes.add(*span, format!("`{name}` is set twice"));
        }
        is_new
    });
    attributes
}

/// Removes the attribute of this name, and returns it.
pub fn take(attributes: &mut Vec<Attribute>, name: &str) -> Option<Attribute> {
    Some(attributes.remove(attributes.iter().position(|attribute| attribute.name == name)?))
}

impl Attribute {
    /// Its one value, which must be a string.
    pub fn string(&self, mistakes: &mut Mistakes) -> Option<&Word> {
        match &self.words[..] {
            [word] if word.is_string && !self.is_list => return Some(word),
            _ => mistakes.add(self.value_span(), format!("expected a string, as in `{} = \"…\"`", self.name)),
        }
        None
    }

    pub fn is_true(&self) -> bool {
        matches!(&self.words[..], [word] if word.text == "true")
    }

    pub fn value_span(&self) -> Span {
        self.words.first().map_or(self.span, |word| word.span)
    }

    /// Reports it as none of the `known` names.
    pub fn refuse<'a>(&self, known: impl Iterator<Item = &'a str>, mistakes: &mut Mistakes) {
        let known = Vec::from_iter(known);
        let help = did_you_mean(&self.name, known.iter().copied());
        let help = help.unwrap_or_else(|| format!("expected one of {}", known.join(", ")));
        mistakes.add(self.span, format!("unknown attribute `{}`; {help}", self.name));
    }

    /// Whether its value has the form of `keyword`. If not, that is reported.
    pub fn has_form_of(&self, keyword: &Keyword, mistakes: &mut Mistakes) -> bool {
        let mistake = self.form_mistake(keyword.form);
        mistake.map(|mistake| mistakes.add(self.value_span(), format!("`{}` {mistake}", self.name))).is_none()
    }

    fn form_mistake(&self, form: Form) -> Option<String> {
        let is_flag = |word: &Word| !word.is_string && matches!(&*word.text, "true" | "false");
        let word = match (&self.words[..], form) {
            _ if self.inner.is_some() => return Some("takes its value after `=`, with no round brackets".into()),
            ([word], Form::Flag) if is_flag(word) && !self.is_list => return None,
            ([word], _) if is_flag(word) && self.name == "deprecated" => return None,
            _ if self.is_bare => return Some(format!("needs a value, as in `{} = …`", self.name)),
            (_, Form::List) => return None,
            (words, Form::Paths) => return words.iter().any(|word| !word.is_string).then(|| "takes strings".into()),
            ([word], _) if !self.is_list => word,
            _ => return Some("takes one value, not a list".into()),
        };
        let refusal = |error: inicheck_core::Error| format!("is wrong: {}", error.message());
        match form {
            Form::Flag => Some("takes `true` or `false`".into()),
            Form::Count => word.text.parse::<usize>().is_err().then(|| "takes a whole number".into()),
            Form::Choice(names) => (!names().iter().any(|name| name.eq_ignore_ascii_case(&word.text)))
                .then(|| format!("must be {}", listed(names().into_iter(), "or"))),
            Form::Word | Form::CommentMarks if !word.is_string && (is_flag(word) || matches!(form, Form::Word)) => None,
            _ if !word.is_string => Some("takes a string".into()),
            Form::Regex => regex_syntax::parse(&word.text)
                .err()
                .map(|cause| format!("is not a valid regular expression:\n{cause}")),
            Form::CommentMarks => ReadOptions::new().inline_comment_marks(&word.text).err().map(refusal),
            Form::Separators => ReadOptions::new().separators(&word.text).err().map(refusal),
            _ => None,
        }
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (name, is_list, words) = (&self.name, self.is_list, self.words.iter().map(|word| &word.text));
        tokens
            .extend(quote!(::inicheck::generated::Attribute { name: #name, words: &[#(#words),*], is_list: #is_list }));
    }
}
