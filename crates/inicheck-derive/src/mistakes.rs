//! The compile errors of one derive. Each stands at its own token, and none hides another.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

#[derive(Default)]
pub struct Mistakes(TokenStream);

impl Mistakes {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.add_error(syn::Error::new(span, message));
    }

    pub fn add_error(&mut self, error: syn::Error) {
        self.0.extend(error.into_compile_error());
    }

    /// For what depends on a type, which only the compiler knows. `mistake` is a constant `Option<&str>`.
    pub fn add_if(&mut self, span: Span, mistake: TokenStream) {
        let span = Span::call_site().located_at(span);
        self.0.extend(quote_spanned! {span=>
            const _: () = if let ::core::option::Option::Some(__mistake) = #mistake { ::core::panic!("{}", __mistake) };
        });
    }
}

impl ToTokens for Mistakes {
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
