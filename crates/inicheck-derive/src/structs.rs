//! A struct, which is a whole config or a section.

use inicheck_core::master::keywords::{self, Role};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{DataStruct, DeriveInput};

use crate::attribute::{Attribute, parse_all, take};
use crate::case::Names;
use crate::description::description;
use crate::mistakes::Mistakes;
use crate::{field, placement, rule};

pub fn expand(input: &DeriveInput, data: &DataStruct, mistakes: &mut Mistakes) -> TokenStream {
    let name = &input.ident;
    let constant = quote!(<#name as ::inicheck::Config>::STRUCT);
    let mut attributes = parse_all(&input.attrs, mistakes);
    let mut names = Names::new(&mut attributes, str::to_owned, mistakes);
    let mut rules = take_rules(&mut attributes);
    attributes.retain(|attribute| is_property_or_setting(attribute, mistakes));
    let has_settings = attributes.iter().any(|attribute| keywords::find(Role::Section, &attribute.name).is_none());
    let embedded = take_embedded(&mut attributes);

    let (mut members, mut fields, mut reads) = (Vec::new(), Vec::new(), Vec::new());
    for (member, declared) in data.fields.iter().filter_map(|field| Some((field.ident.as_ref()?, field))) {
        let (mut own, position) = (parse_all(&declared.attrs, mistakes), members.len());
        rules.extend(take_rules(&mut own));
        let field = field::expand((member, declared), own, &quote!(#constant.fields[#position]), &mut names, mistakes);
        members.push(member);
        fields.push(field.data);
        reads.push(field.read);
    }
    let identifiers = members.iter().map(|member| member.unraw().to_string()).collect();
    let owner = rule::Owner { constant: &constant, name: name.to_string(), fields: identifiers };
    let rules = Vec::from_iter(rules.into_iter().map(|rule| rule::expand(rule, &owner, mistakes)));
    let description = description(&input.attrs);
    quote! {
        const _: () = {
            use ::inicheck::generated::{ByDisplay as _, ByFromStr as _};

            #[automatically_derived]
            impl ::inicheck::Config for #name {
                const STRUCT: &'static ::inicheck::generated::Struct = &::inicheck::generated::Struct {
                    description: #description,
                    attributes: &[#(#attributes),*],
                    has_settings: #has_settings,
                    embedded: &[#(#embedded),*],
                    fields: &[#(#fields),*],
                    rules: &[#(#rules),*],
                };

                #[allow(deprecated)]
                fn read_fields(
                    __node: &::inicheck::generated::Node<'_>,
                ) -> ::core::result::Result<Self, ::inicheck::Error> {
                    __node.check_rules(#constant)?;
                    ::core::result::Result::Ok(Self { #(#members: #reads),* })
                }
            }

            #[automatically_derived]
            impl ::inicheck::generated::FieldType for #name {
                const READER: ::inicheck::generated::Reader<Self> = ::inicheck::generated::Reader {
                    element: ::inicheck::generated::Type::Struct(#constant),
                    read: ::inicheck::generated::Read::Section(<Self as ::inicheck::Config>::read_fields),
                };
            }
        };
    }
}

fn take_rules(attributes: &mut Vec<Attribute>) -> Vec<Attribute> {
    std::iter::from_fn(|| take(attributes, "rule")).collect()
}

fn take_embedded(attributes: &mut Vec<Attribute>) -> Vec<TokenStream> {
    let files = ["include", "changelog"].into_iter().filter_map(|name| take(attributes, name)).flat_map(|attribute| {
        let is_changelog = attribute.name == "changelog";
        attribute.words.into_iter().map(move |word| {
            let name = syn::LitStr::new(&word.text, word.span);
            let text = quote_spanned!(word.span=> ::core::include_str!(#name));
            quote!(::inicheck::generated::Embedded { name: #name, text: #text, is_changelog: #is_changelog })
        })
    });
    files.collect()
}

/// Whether it fits a struct, and has the right form. If not, that is reported.
fn is_property_or_setting(attribute: &Attribute, mistakes: &mut Mistakes) -> bool {
    let find = |role| keywords::find(role, &attribute.name);
    match (find(Role::Setting).or(find(Role::Section)).or(find(Role::Entry)), placement::on_struct(attribute)) {
        (Some(keyword), None) => return attribute.has_form_of(keyword, mistakes),
        (Some(_), Some(mistake)) => mistakes.add(attribute.span, mistake),
        (None, _) if attribute.name == "rename" => mistakes.add(attribute.span, "a section has the name of its field"),
        (None, _) => {
            let known = keywords::keywords(Role::Section).chain(keywords::keywords(Role::Setting));
            attribute.refuse(known.map(|keyword| keyword.name).chain(["rename_all", "rule"]), mistakes);
        }
    }
    false
}
