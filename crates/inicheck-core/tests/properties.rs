//! What holds for any input.

use inicheck_core::{Dialect, Document, ReadOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PIECES: &[&str] = &[
    "[s]",
    "[t]",
    "[",
    "]",
    "\n",
    "\n",
    "\n",
    "\r\n",
    "\r",
    " ",
    "\t",
    "a",
    "b",
    "é",
    ":",
    " = ",
    ",",
    "#",
    " ;",
    "\"",
    "'",
    "!",
    "\u{feff}",
    "\u{a0}",
    "12:00",
    "type = int",
    "description = ",
    "[changes]",
    "[a_recipe]",
    "trigger:",
    "has_value =",
    "->",
    "/",
    "\0",
];

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..30).prop_map(|pieces| pieces.concat())
}

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    let marks = prop::sample::select(vec![&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"]);
    let tail = prop_oneof![Just(Vec::new()), prop::collection::vec(any::<u8>(), 0..40)];
    (marks, text(), tail).prop_map(|(mark, text, tail)| [mark, text.as_bytes(), &tail].concat())
}

fn options() -> impl Strategy<Value = ReadOptions> {
    (prop::sample::select(Dialect::ALL), any::<bool>())
        .prop_map(|(dialect, inline_comments)| ReadOptions::new().dialect(dialect).inline_comments(inline_comments))
}

fn values(document: &Document) -> Vec<(String, String, Option<String>)> {
    let items = document.sections().flat_map(|section| section.items().map(move |item| (section, item)));
    items
        .map(|(section, item)| (section.name().to_owned(), item.name().to_owned(), item.value().map(Into::into)))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 6000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_are_read_and_print_back_unchanged(bytes in bytes(), options in options()) {
        let document = Document::from_bytes("any", bytes.clone(), options).unwrap();
        prop_assert!(document.report().diagnostics().iter().all(|finding| finding.line() != Some(0)));
        prop_assert_eq!(&*document.to_bytes().unwrap(), bytes);
    }


    #[test]
    fn a_value_that_is_set_reads_back_and_disturbs_no_other(text in text(), value in text(), options in options()) {
        let mut document = Document::from_text("any", &text, options).unwrap();
        let others = |document: &Document| values(document).into_iter().filter(|(section, item, _)| section != "s" || item != "a").collect::<Vec<_>>();
        let (before, untouched) = (others(&document), document.text().to_owned());
        if document.set("s", "a", value.as_str()).is_ok() {
            prop_assert_eq!(document.item("s", "a").unwrap().value().unwrap(), value);
            prop_assert_eq!(others(&document), before);
        } else {
            prop_assert_eq!(document.text(), untouched);
        }
    }
}
