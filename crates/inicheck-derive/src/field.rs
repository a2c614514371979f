//! One field of a struct: the data that describes it, and the code that reads it.

use inicheck_core::master::keywords::{self, Role};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Ident;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::attribute::{Attribute, take};
use crate::case::Names;
use crate::description::description;
use crate::mistakes::{Mistakes, optional};
use crate::shape::Shape;
use crate::{literals, placement};

pub struct Field {
    /// The expression that describes it.
    pub data: TokenStream,
    /// The expression that reads it from `__node`.
    pub read: TokenStream,
}

/// `constant` is the place that will hold its data.
pub fn expand(
    (member, field): (&Ident, &syn::Field),
    mut attributes: Vec<Attribute>,
    constant: &TokenStream,
    names: &mut Names,
    mistakes: &mut Mistakes,
) -> Field {
    let (name, shape) = (names.name(member, &mut attributes, mistakes), Shape::of(&field.ty));
    let is_flattened = take(&mut attributes, "flatten").is_some_and(|flatten| {
        if !flatten.is_bare {
            mistakes.add(flatten.value_span(), "`flatten` takes no value");
        }
        true
    });
    attributes.retain(|attribute| is_property(attribute, mistakes));
    mistakes.add_if(member.span(), quote!(#constant.type_mistake()));
    check_placement(constant, &attributes, (&shape, is_flattened), mistakes);
    literals::check(constant, &attributes, mistakes);

    let Shape { is_optional, is_map, is_list, element } = shape;
    let (identifier, description) = (member.unraw().to_string(), description(&field.attrs));
    let reader = reader(element);
    let data = quote! {
        ::inicheck::generated::Field {
            identifier: #identifier,
            name: #name,
            description: #description,
            is_optional: #is_optional,
            is_map: #is_map,
            is_list: #is_list,
            is_flattened: #is_flattened,
            attributes: &[#(#attributes),*],
            element: #reader.element,
        }
    };
    let found = quote!(::inicheck::generated::Found);
    let read = match (is_map, is_list) {
        (false, false) => quote!(__node.one(&#constant, #reader.read)?),
        (false, true) => quote!(__node.list(&#constant, #reader.read)?),
        (true, false) => quote!(__node.map(&#constant, #reader.read, #found::one, |__section| __section)?),
        (true, true) => quote! {
            __node.map(&#constant, #reader.read, #found::list, |__section| ::core::iter::FromIterator::from_iter([__section]))?
        },
    };
    Field { data, read: if is_optional { read } else { quote!(__node.given(&#constant, #read)?) } }
}

/// An error about the type stands at the type.
fn reader(element: &syn::Type) -> TokenStream {
    let (span, name) =
        (Span::call_site().located_at(element.span()), element.to_token_stream().to_string().replace(' ', ""));
    let wording = quote_spanned!(span=> ::inicheck::generated::ErrorOf::<#element>::WAY);
    quote_spanned!(span=> ::inicheck::generated::Probe::<#element>::WAY.reader(#wording, #name))
}

/// Whether it is a property of an item or of a section, in the right form. If not, that is reported.
fn is_property(attribute: &Attribute, mistakes: &mut Mistakes) -> bool {
    let properties = || keywords::properties().filter(|it| it.has_role(Role::Entry) || it.has_role(Role::Section));
    match properties().find(|keyword| keyword.name == attribute.name) {
        Some(keyword) => return attribute.has_form_of(keyword, mistakes),
        None if keywords::find(Role::Setting, &attribute.name).is_some() => {
            mistakes.add(attribute.span, "this is a setting of the whole master, and belongs on the outermost struct")
        }
        None if attribute.name == "rename_all" => mistakes.add(attribute.span, "this belongs on a struct or an enum"),
        None if attribute.name == "nested" => {
            mistakes.add(attribute.span, "leave this out; a struct that derives `Config` is a section by itself")
        }
        None => attribute.refuse(properties().map(|it| it.name).chain(["rename", "flatten", "rule"]), mistakes),
    }
    false
}

fn check_placement(
    constant: &TokenStream,
    attributes: &[Attribute],
    (shape, is_flattened): (&Shape<'_>, bool),
    mistakes: &mut Mistakes,
) {
    for attribute in attributes {
        let [item, map_of_values, section] = [
            placement::on_item(attribute, shape, attributes),
            placement::on_map_of_values(attribute, shape, attributes),
            placement::on_section(attribute, shape, is_flattened),
        ]
        .map(optional);
        mistakes.add_if(
            attribute.span,
            quote! {
                match #constant.subject() {
                    ::inicheck::generated::Subject::Item => #item as ::core::option::Option<&str>,
                    ::inicheck::generated::Subject::MapOfValues => #map_of_values,
                    ::inicheck::generated::Subject::Section => #section,
                }
            },
        );
    }
}
