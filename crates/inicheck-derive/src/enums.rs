//! An enum, whose variants are the options of an item.

use heck::ToSnakeCase;
use inicheck_core::wording::listed;
use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{DataEnum, DeriveInput, Fields};

use crate::attribute::parse_all;
use crate::case::Names;
use crate::description::description;
use crate::faults::Faults;

pub fn expand(input: &DeriveInput, data: &DataEnum, faults: &mut Faults) -> TokenStream {
    let name = &input.ident;
    let mut attributes = parse_all(&input.attrs, faults);
    let mut names = Names::new(&mut attributes, ToSnakeCase::to_snake_case, faults);
    attributes.iter().for_each(|attribute| attribute.refuse(["rename_all"].into_iter(), faults));
    if data.variants.is_empty() {
        faults.add(name.span(), "an enum with no variant has no option that a config could choose");
    }

    let (mut variants, mut options, mut meanings) = (Vec::new(), Vec::new(), Vec::new());
    for variant in &data.variants {
        let mut attributes = parse_all(&variant.attrs, faults);
        let option = names.name(&variant.ident, &mut attributes, faults);
        attributes.iter().for_each(|attribute| attribute.refuse(["rename"].into_iter(), faults));
        if !matches!(variant.fields, Fields::Unit) {
            faults.add(variant.fields.span(), "an option cannot hold data; implement `FromStr` for this enum instead");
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
                        refusal: #refusal,
                        ..::inicheck::generated::ValueType::new(&["string"], ::inicheck::generated::check::<Self>)
                    }),
                    read: ::inicheck::generated::Read::Value(<Self as ::inicheck::FromValue>::from_value),
                };
            }
        };
    }
}
