//! A master that is written out means what it meant.

use inicheck::{ErrorKind, ItemRule, MasterConfig, Name, SectionRule, ValueRule};

use crate::{findings, master};

fn outcome(master: &MasterConfig, text: &str) -> (Vec<String>, Vec<String>) {
    let config = master.load_str("config.ini", text).unwrap();
    let values = config.items().map(|item| format!("{}/{} {:?}", item.section(), item.name(), item.value()));
    (findings(&config), values.collect())
}

#[track_caller]
fn assert_means_the_same(original: &MasterConfig, configs: &[&str]) -> String {
    let text = original.to_text().unwrap();
    let copy = master(&text);
    for config in configs {
        assert_eq!(outcome(&copy, config), outcome(original, config), "{config}\nby\n{text}");
    }
    assert_eq!(copy.to_text().unwrap(), text);
    text
}

#[test]
fn every_property_of_format_2_is_kept() {
    let text = r#"[@inicheck]
format: 2
old_names: warning
misread_values: error
env_prefix: APP
header: """
    One line.

    Another; with "marks".
"""
dialect: auto
inline_comments: false
placeholders: false
fold_dashes: true
case_sensitive: false
separators: "="
continuation: backslash
allow_bom: true
date_order: dmy
defaults: all
unknown_items: similar
unknown_sections: warning

[@types]
share: type = float, min = 0, max = 1

[s]
@section:
    repeat = true,
    description = "A, b",
    required = true,
    min_count = 1,
    max_count = 2,
    title = S,
    deprecated = true,
    url = "https://example.org/#{item}",
    renamed_from = t,
    prefixes = [no- loose-],
    subscripts = [set force],
    unknown_items = error
a: type = "string list", default = ["x y" "none" None], allow_none = true, repeat = true
b: default = [], options = [x "it's"], not_options = [y], min_length = 1, max_length = 9
c: pattern = '[^"]+', not_pattern = "[a-z]", required = true, deprecated = "Use b", url = u
"d:e":
    exact_case = true,
    allow_empty = true,
    severity = note,
    expected = "a word",
    description = """
        First.

          Second = 2, "so".
    """
f: match = "f\d", min_count = 0, max_count = 3, fallback = true, keep_case = true
g: synonym_of = [a b], none_is_text = true, renamed_from = [h old/g]
@rule r: check = "given(a)", when = "b == 'x'", message = No, severity = warning

[p]
@section: match = "p\d"

[@rules]
across: check = "has_section('s')"

[@recipe r]
trigger: has_section = s
s: b = x
"#;
    assert_eq!(master(text).to_text().unwrap(), text);
}

#[test]
fn format_1_and_groups_are_spelled_out() {
    let original = master(
        "[@types]\nword: default = W\n[@group g]\nshared: type = int, default = 1\n\
         [s]\n@section: groups = g\nplain:\nmany: type = list, default = [A B]\nempty: type = string list, default = []\n\
         mode: options = [none fast], default = fast\nnamed: type = word\neither: type = int | str\n\
         [t]\nn: type = int, default = 2\n\
         [my_recipe]\ntrigger: has_section = s  # why\ns: apply_defaults = true,\n  either = 3\n",
    );
    let configs =
        ["", "[s]", "[t]", "[s]\nplain = Ab\nmode = None\nmany = None\nnamed = X\neither = Y", "[s]\nplain = a, b"];
    let text = assert_means_the_same(&original, &configs);
    assert!(text.contains("defaults: recipes") && text.contains("[@recipe my_recipe]"), "{text}");
}

#[test]
fn a_section_that_format_1_skips_stays_optional() {
    let original = master("[@inicheck]\ndefaults: all\n[s]\nn: type = int, default = 1\nm: required = true");
    assert_means_the_same(&original, &["", "[s]", "[s]\nm = 1\nn = None"]);
}

#[test]
fn rules_in_code_become_properties_unless_only_code_can_state_them() {
    let with = |item: ItemRule| MasterConfig::builder().section(SectionRule::new("s").item(item)).build().unwrap();
    let bounded = ValueRule::of_type("int").and(ValueRule::min(1)).and(ValueRule::max(9));
    assert_means_the_same(&with(ItemRule::new("n").value(bounded)), &["[s]\nn = 0", "[s]\nn = 5", "[s]\nn = 10"]);
    let refused = [
        (ItemRule::new("n").value(ValueRule::test("even", |_| true)), "has a closure"),
        (ItemRule::new("n").value(ValueRule::pattern("a.*").and(ValueRule::pattern(".*b"))), "only code can combine"),
        (ItemRule::new(Name::matching("n", |_| true)), "is matched by a closure"),
        (ItemRule::new("n").default(" \"a\" 'b' "), "would not read back"),
        (ItemRule::new("n").default(["\"a\" 'b'", "c"]), "would not read back"),
    ];
    for (item, cause) in refused {
        let error = with(item).to_text().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unwritable);
        assert!(error.message().contains("`n` in [s]") && error.message().contains(cause), "{error}");
    }
}

#[test]
fn two_ways_to_get_defaults_cannot_share_a_file() {
    let mixed = master("[s]\na: default = 1").merge(&master("[@inicheck]\nformat: 2\n[s]\nb: default = 2")).unwrap();
    assert!(mixed.to_text().unwrap_err().message().contains("only a recipe applies the default of `a`"));
}
