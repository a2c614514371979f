use inicheck_learn::Draft;

use crate::{declarations, document, findings, notes};

fn draft(text: &str) -> Draft {
    Draft::from_sample(&document(text)).unwrap()
}

fn names(text: &str) -> Vec<String> {
    let names = declarations(&draft(text)).into_iter().map(|line| line.split(':').next().unwrap().to_owned());
    names.filter(|name| name != "@section").collect()
}

#[test]
fn prose_and_examples_are_no_items() {
    let text = "[s]\n# Note: more.\n# Set x = 1 to turn it on\n# fast = skips all the checks\n# 0 = off\n# For example:\n#   a = 1\n\
                # [t]\n# b = 2\n# See https://example.org/?c=3\n;mode = fast\n;n = 1\n;m = 1\n\n# Late\n# spaced = 4\n";
    assert_eq!(names(text), ["[s]", "mode", "n", "m", "spaced"]);
}

#[test]
fn each_way_to_comment_an_item_out_is_read() {
    assert_eq!(names("[s]\n# One\n# a = 1\n# Two\n# b = x\n"), ["[s]", "a", "b"]);
    assert_eq!(
        names(";; Top\n;A = 1\n;;;;;;\n;[log.file]\n;;;;;;\n;; How\n;B=2 ; why\n"),
        ["[@global]", "A", "[log.file]", "B"]
    );
    assert_eq!(names("[s]\n# Note: one\n#a: 1\n#b: x\n"), ["[s]", "a", "b"]);
    assert_eq!(names("[s]\r\n# One\r\n; a = 1\r\n# Two\r\nb = 2\r\n"), ["[s]", "a", "b"]);
}

#[test]
fn an_active_item_belongs_to_the_last_active_header() {
    assert_eq!(names("[s]\n;[t]\n;a = 1\nb = 2\n"), ["[s]", "b", "[t]", "a"]);
}

#[test]
fn only_a_plain_and_certain_value_is_a_default() {
    let draft = draft(
        "[s]\n;a = 1\na = 2\n;url = %(host)s/\n;db = x\n;db = y\n;password = admin\n;dsn = db://u:admin@h\n;hosts = a, b\n;empty =\n",
    );
    assert_eq!(
        declarations(&draft)[1..],
        [
            "a: type = int, default = 1",
            "url: type = string, program_default = \"%(host)s/\"",
            "db: type = string",
            "password: type = password",
            "dsn: type = string",
            "hosts: type = \"string list\", default = [a b]",
            "empty: type = string"
        ]
    );
    assert_eq!(notes(&draft).iter().map(|note| &note[..4]).collect::<Vec<_>>(), ["in:5", "in:7", "in:8"]);
}

#[test]
fn a_lone_off_is_a_mode() {
    let bools = String::from_iter((0..9).map(|number| format!(";b{number} = true\n")));
    assert_eq!(
        findings(&draft(&format!("[s]\n;mode = off\n{bools}")), "[s]\nmode = auto\nb1 = auto"),
        ["invalid-type:3"]
    );
}

const OSLO: &str = "\
[DEFAULT]

#
# From demo
#

# Where to listen. Possible values:
# x - not a choice
# other = not an item (host
# address value)
#bind = $my_ip

# DEPRECATED: How to sort. (string value)
# Possible values:
# up - From the least to the
# greatest - or so.
# READ ONLY - <No description provided>
# <None> - <No description provided>
# Note: This option can be changed without restarting.
# This option is deprecated for removal since 2.0.
# Its value may be silently ignored in the future.
# Reason: Nobody
# sorts.
#order = up

# A tag. (multi valued)
#tag = a, b
#tag = c #d

# Rows. (integer value)
# Minimum value: 1
# Maximum value: 9223372036854775808
# Deprecated group/name - [DEFAULT]/lines
# Deprecated group/name - [sql]/size
# Deprecated group/name - [DEFAULT]/tag
#
# This option has a sample default set, which means that
#rows = 5

[db]

# Size. (integer value)
# Deprecated group/name - [sql]/size
# Deprecated group/name - [DB]/size
#size = <None>
";

#[test]
fn the_remarks_of_oslo_config_are_read() {
    let draft = draft(OSLO);
    assert_eq!(
        declarations(&draft),
        [
            "[DEFAULT]",
            r#"bind: type = "host | reference", program_default = "$my_ip", description = """ Where to listen. Possible values: x - not a choice other = not an item """"#,
            r#"order: type = string, options = [up greatest "READ ONLY"], deprecated = "It is deprecated for removal since 2.0. Nobody sorts.", default = up, description = """ How to sort. - up: From the least to the - greatest: or so. """"#,
            r#"tag: type = string, repeat = true, default = ["a, b" "c #d"], description = "A tag.""#,
            "rows: type = bigint, min = 1, max = 9223372036854775808, renamed_from = [lines], program_default = 5, description = Rows.",
            "[db]",
            "size: type = int, description = Size.",
            "[sql]",
            r#"size: type = bigint, deprecated = "use [DEFAULT] rows and [db] size instead""#,
        ]
    );
    assert_eq!(notes(&draft).len(), 2, "{:?}", notes(&draft));
    let config = "[DEFAULT]\nbind = $other\nlines = 0\ntag = x # y\ntag = z\n[sql]\nsize = 1\n";
    assert_eq!(findings(&draft, config), ["deprecated:3", "out-of-range:3", "deprecated:7"]);
}

#[test]
fn other_kinds_of_files_are_refused() {
    for (text, cause) in [
        ("", "it has no item"),
        ("# Notes\n\nonly prose\n", "it has no item"),
        ("# Title\n\nSome words here.\n\nNote: one\n\n[more words\n\n[and more\n", "most of its lines"),
        ("{\"a\": 1}", "JSON"),
        ("<a b=\"1\"/>", "XML"),
        ("[s]\nn = integer(0, 9)\n", "a configspec"),
        ("[s]\nn: type = int\n", "already a master"),
    ] {
        let error = Draft::from_sample(&document(text)).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_header_that_starts_its_paragraph_is_no_example() {
    assert_eq!(names("[s]\n;a = 1\n\n# [u]\n;c = 3\n"), ["[s]", "a", "[u]", "c"]);
}

#[test]
fn sentences_with_no_space_after_the_mark_are_prose_and_odd_items_are_not() {
    let text = "[s]\n#Use value=0 to disable\n#i.e. a=b\n#default: 3\n#c = 2\n#2fa = on\n#port: 80\n#skip-tcp\n#max size = 1\n";
    assert_eq!(names(text), ["[s]", "c", "2fa", "port", "skip-tcp", "max size"]);
    assert_eq!(names("[s]\n# Formula where\n# x = number of cores\n# size = 3\n"), ["[s]", "size"]);
}

#[test]
fn a_default_may_continue_or_look_like_a_comment_or_like_none() {
    let draft = draft("[s]\n#hosts = a,\n#    b\n#colour = #ff0000\n#mode = none\n#zip = gzip\n");
    assert_eq!(
        declarations(&draft)[1..4],
        [
            "hosts: type = \"string list\", default = [a b]",
            "colour: type = string, default = \"#ff0000\"",
            "mode: type = string, default = \"none\""
        ]
    );
    assert_eq!(findings(&draft, "[s]\nzip = none\n"), [""; 0]);
}
