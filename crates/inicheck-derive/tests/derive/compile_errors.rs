//! What is wrong with a struct fails at compile time, at its token. After a change of a message or of the compiler,
//! `TRYBUILD=overwrite` rewrites the expected errors.

#[test]
fn each_mistake_stands_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/refused/*.rs");
}
