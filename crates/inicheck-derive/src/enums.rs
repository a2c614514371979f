//! An enum, whose variants are the options of an item.

use heck::ToSnakeCase;
use inicheck_core::master::keywords::{self, Role};
use inicheck_core::master::spec::ClauseKind;
use inicheck_core::wording::listed;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{DataEnum, DeriveInput, Fields};

use crate::attribute::{Attribute, parse_all};
use crate::case::Names;
use crate::description::description;
use crate::mistakes::Mistakes;

pub fn expand(input: &DeriveInput, data: &DataEnum, mistakes: &mut Mistakes) -> TokenStream {
    let name = &input.ident;
    let mut attributes = parse_all(&input.attrs, mistakes);
    let mut names = Names::new(&mut attributes, ToSnakeCase::to_snake_case, mistakes);
    attributes.iter().for_each(|attribute| attribute.refuse(["rename_all"].into_iter(), mistakes));
    if data.variants.is_empty() {
        mistakes.add(name.span(), "an enum with no variant has no option that a config could choose");
    }

    let (mut variants, mut options, mut meanings) = (Vec::new(), Vec::new(), Vec::new());
    let mut clauses = Vec::new();
    for variant in &data.variants {
        let mut attributes = parse_all(&variant.attrs, mistakes);
        let option = names.name(&variant.ident, &mut attributes, mistakes);
        attributes.retain(|attribute| is_about_option(attribute, mistakes));
        if !attributes.is_empty() {
            clauses
                .push(quote!(::inicheck::generated::Attribute { name: "option", words: &[#option], is_list: false }));
            clauses.extend(attributes.iter().map(ToTokens::to_token_stream));
        }
        if !matches!(variant.fields, Fields::Unit) {
            mistakes
                .add(variant.fields.span(), "an option cannot contain data; implement `FromStr` for this enum instead");
            continue;
        }
        let meaning = Some(description(&variant.attrs)).filter(|meaning| !meaning.is_empty());
        meanings.extend(meaning.map(|meaning| format!("- {option}: {meaning}")));
        variants.push(&variant.ident);
        options.push(option);
    }
    let refusal = format!("this must be {}", listed(options.iter().map(String::as_str), "or"));
    let (positions, meanings) = (0..variants.len(), meanings.join("\n"));
    quote! {
        #[allow(deprecated, unreachable_patterns)]
        const _: () = {
            const OPTIONS: &[&str] = &[#(#options),*];

            #[automatically_derived]
            impl ::inicheck::FromValue for #name {
                fn from_value(__value: &::inicheck::Value) -> ::core::result::Result<Self, ::inicheck::Problem> {
                    match ::inicheck::generated::option_position(__value, OPTIONS) {
                        #(::core::option::Option::Some(#positions) => ::core::result::Result::Ok(Self::#variants),)*
                        _ => ::core::result::Result::Err(::inicheck::generated::no_option(OPTIONS)),
                    }
                }
            }

            #[automatically_derived]
            impl ::core::convert::From<#name> for ::inicheck::Value {
                fn from(__option: #name) -> Self {
                    match __option {
                        #(#name::#variants => Self::from(#options),)*
                        _ => Self::None,
                    }
                }
            }

            #[automatically_derived]
            impl ::inicheck::generated::FieldType for #name {
                const READER: ::inicheck::generated::Reader<Self> = ::inicheck::generated::Reader {
                    element: ::inicheck::generated::Type::Value(::inicheck::generated::ValueType {
                        options: OPTIONS,
                        description: #meanings,
                        attributes: &[#(#clauses),*],
                        refusal: #refusal,
                        ..::inicheck::generated::ValueType::new(&["string"], ::inicheck::generated::check::<Self>)
                    }),
                    read: ::inicheck::generated::Read::Value(<Self as ::inicheck::FromValue>::from_value),
                };
            }
        };
    }
}

/// Whether a variant can have it, and it has the right form. If not, that is reported.
fn is_about_option(attribute: &Attribute, mistakes: &mut Mistakes) -> bool {
    let names = || ClauseKind::Option.properties().split(' ');
    match keywords::find(Role::Entry, &attribute.name).filter(|keyword| names().any(|name| name == keyword.name)) {
        Some(keyword) => return attribute.has_form_of(keyword, mistakes),
        None => attribute.refuse(["rename"].into_iter().chain(names()), mistakes),
    }
    false
}
