//! The compile errors of one derive. Each stands at its own token, and none hides another.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

#[derive(Default)]
pub struct Faults(TokenStream);

impl Faults {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.add_error(syn::Error::new(span, message));
    }

    pub fn add_error(&mut self, error: syn::Error) {
        self.0.extend(error.into_compile_error());
    }

    /// For what depends on a type, which only the compiler knows. `fault` is a constant `Option<&str>`.
    pub fn add_if(&mut self, span: Span, fault: TokenStream) {
        let span = Span::call_site().located_at(span);
        self.0.extend(quote_spanned! {span=>
            const _: () = if let ::core::option::Option::Some(__fault) = #fault { ::core::panic!("{}", __fault) };
        });
    }
}

impl ToTokens for Faults {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// An `Option` as an expression.
pub fn optional(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote::quote!(::core::option::Option::Some(#value)),
        None => quote::quote!(::core::option::Option::None),
    }
}
