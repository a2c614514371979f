//! A doc comment as a description.

use syn::{Expr, ExprLit, Lit, Meta};

/// The lines of a paragraph are joined, since whatever shows the text wraps it again. Lists and code keep their lines.
pub fn description(attributes: &[syn::Attribute]) -> String {
    let comments = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        },
        _ => None,
    });
    let (mut text, mut is_code, mut goes_on) = (String::new(), false, false);
    for line in Vec::from_iter(comments).iter().flat_map(|comment| comment.split('\n')) {
        let (line, words) = (line.strip_prefix(' ').unwrap_or(line).trim_end(), line.trim());
        if words.starts_with("```") {
            is_code = !is_code;
            continue;
        }
        let is_numbered = words.split_once(". ").is_some_and(|(number, _)| number.parse::<u8>().is_ok());
        let is_own_line =
            is_code || words.is_empty() || is_numbered || ["- ", "* ", "|"].iter().any(|mark| words.starts_with(mark));
        text.extend(if goes_on && !is_own_line { [" ", words] } else { ["\n", line] });
        goes_on = !is_code && !words.is_empty();
    }
    text.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paragraphs_are_joined_and_lists_and_code_are_not() {
        let item: syn::DeriveInput = syn::parse_quote! {
            /// One
            /// paragraph.
            ///
            /// - a
            ///   point
            /// - b
            /// ```ini
            /// x = 1
            /// y = 2
            /// ```
            struct S;
        };
        assert_eq!(description(&item.attrs), "One paragraph.\n\n- a point\n- b\nx = 1\ny = 2");
    }
}
