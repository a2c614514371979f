use inicheck_learn::Draft;

use crate::{declarations, findings, notes};

fn draft(text: &str) -> Draft {
    Draft::from_configspec("in", text).unwrap()
}

#[test]
fn checks_become_entries() {
    let draft = draft(
        "# Rows\r\n'a=b' = float(max=9, default=1) # why\r\n[s]\r\nmode = option(a, 'None', default='None')\r\n\
         name = '''string(\r\n  1)'''\r\nkeys = force_list(default=list('up', ' '))\r\nword = string(default=None)\r\n[free]\r\n",
    );
    assert_eq!(
        declarations(&draft),
        [
            "[@global]",
            r#"a_b 1: match = "a=b", type = float, max = 9, program_default = 1, description = Rows"#,
            "[s]",
            r#"mode: type = string, options = [a "None"], exact_case = true, default = "None""#,
            "name: type = string, min_length = 1, required = true",
            r#"keys: type = "string list", default = [up " "]"#,
            "word: type = string",
            "[free]",
            "@section: unknown_items = allow"
        ]
    );
}

#[test]
fn the_closer_of_two_wildcards_wins() {
    let draft =
        draft("[a]\n[[__many__]]\nn = integer\n[[[b]]]\n__many__ = boolean\n[[fixed]]\nm = int_list(default=None)\n");
    let config = "[a]\n[[x.y]]\nn = 1.0\n[[[b]]]\nany = 2\n[[fixed]]\nm = 1\n";
    assert_eq!(findings(&draft, config), ["pattern:3", "invalid-type:5", "relation:7"]);
}

#[test]
fn what_is_left_out_is_named_with_its_line() {
    let draft = draft(
        "[s]\na = colour()\nb = integer(5, 1, 2)\nc = integer(max=3, default=4)\nd = /x\ne = mixed_list(integer, string)\n",
    );
    let mut lines = Vec::from_iter(notes(&draft).into_iter().map(|note| note[..4].to_owned()));
    lines.sort();
    assert_eq!(lines, ["in:2", "in:3", "in:3", "in:4", "in:5", "in:6"], "{:?}", notes(&draft));
    assert_eq!(findings(&draft, "[s]\na = x, y\nb = 3\ne = 1, x\n"), [""; 0]);
}

#[test]
fn other_kinds_of_files_are_refused() {
    for text in [
        "",
        "[s]\nport = 80\nname = x\n",
        "[s]\nname = relay\n",
        "{\"a\": 1}",
        "[s\n",
        "[[s]]\nn = integer\n",
        "[s]\nn: type = int\n",
    ] {
        let error = Draft::from_configspec("in", text).unwrap_err();
        assert!(error.message().starts_with("in is not a configspec: "), "{text}: {error}");
    }
}

#[test]
fn a_reference_is_one_default_and_a_second_declaration_is_named() {
    let draft = draft("a = integer\ra = string(default=%(b)s/x)\r");
    assert_eq!(declarations(&draft).last().unwrap(), "a: type = string, default = \"%(b)s/x\"");
    assert_eq!(notes(&draft), ["in:2: `a` of [@global] is declared again, and the last one counts"]);
}
