//! A user's text stays text in a master, whatever it contains.

use inicheck::Dialect;
use inicheck_learn::Draft;
use serde_json::json;

const PIECES: [&str; 22] = [
    "a",
    " ",
    "\n",
    "\"",
    "'",
    "\"\"\"",
    "'''",
    ",",
    " # ",
    " ; ",
    "=",
    ":",
    "[",
    "]",
    "\\",
    "None",
    ", min = 1",
    "\n[t]\nx: type = int\n",
    "\t",
    "\r",
    "@",
    "\u{201c}",
];

#[test]
fn a_name_a_default_an_option_and_a_description_read_back_or_are_named() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut kept = 0;
    for _ in 0..1500 {
        let mut text = || String::from_iter((0..random.usize(1..5)).map(|_| PIECES[random.usize(..PIECES.len())]));
        let (name, value, description) = (text(), text(), text() + "x" + &text());
        let item = json!({"enum": [value, "other"], "default": value, "description": description});
        let schema = json!({"properties": {"s": {"properties": {"n": item, format!("k{name}"): {}}}}}).to_string();
        let draft = Draft::from_json_schema("in", &schema, Dialect::Auto).unwrap();
        let context = format!("{schema}\n{}\n{:?}", draft.text(), draft.notes());
        let sections = Vec::from_iter(draft.master().sections().map(|section| section.entries().len()));
        assert_eq!(sections, [2], "{context}");
        let entry = draft.master().entry("s", "n").unwrap();
        assert!(entry.min().is_none() && entry.description().contains('x'), "{context}");
        if draft.notes().is_empty() {
            assert_eq!(Vec::from_iter(entry.default()), [&value], "{context}");
            assert_eq!(Vec::from_iter(entry.options()), [&value, "other"], "{context}");
            kept += 1;
        }
    }
    assert!(kept > 700, "{kept}");
}
