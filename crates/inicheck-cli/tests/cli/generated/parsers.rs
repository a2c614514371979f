//! The parsers that pest makes of the grammars.

use super::keep_file;
use crate::scratch::repository;

#[test]
fn the_parsers_are_those_of_their_grammars() {
    for name in ["master", "expression"] {
        let path = format!("crates/inicheck-core/src/grammar/{name}.pest");
        let grammar = std::fs::read_to_string(repository().join(&path)).unwrap();
        let parser = pest_generator::derive_parser(quote::quote!(#[grammar_inline = #grammar] struct Grammar;), false);
        let code = prettyplease::unparse(&syn::parse2(parser).unwrap());
        let lines: String = code.lines().flat_map(|line| [line.trim_start(), "\n"]).collect();
        keep_file(&format!("{path}.in"), |_| {
            format!("// @generated from {name}.pest; see docs/architecture.md.\n{lines}")
        });
    }
}
