//! Where a program reads something other than the author surely meant, a finding names the cause.

use inicheck_core::Dialect::{self, *};
use inicheck_core::{Code, Document, ReadOptions, Severity};

/// The warnings and errors of a file, with those that the engine makes of a doubtful value.
fn findings(dialect: Dialect, text: &str) -> Vec<(Code, String)> {
    let document = Document::from_text("file", text, ReadOptions::new().dialect(dialect)).unwrap();
    let doubts = document.tree().items.iter().filter_map(|item| document.value_of(item).ambiguity()?.finding("key"));
    let all = document.report().diagnostics().iter().cloned().chain(doubts).collect::<Vec<_>>();
    let serious = all.iter().filter(|finding| finding.severity() != Severity::Note);
    serious.map(|finding| (finding.code(), finding.message().to_owned())).collect()
}

fn in_section(lines: &str) -> String {
    format!("[Interface]\n{lines}\n")
}

#[track_caller]
fn assert_named(dialects: &[Dialect], text: &str, code: Option<Code>, cause: &str) {
    for &dialect in dialects {
        let found = findings(dialect, text);
        let names_it =
            |(its, message): &(Code, String)| code.is_none_or(|code| code == *its) && message.contains(cause);
        assert!(found.iter().any(names_it), "{dialect}: {text:?} gives {found:?}");
    }
}

#[test]
fn a_comment_that_becomes_part_of_a_value() {
    let check = |dialects: &[Dialect], lines| {
        assert_named(dialects, &in_section(lines), Some(Code::AmbiguousComment), "read as part of the value")
    };
    for lines in ["key = always # why", "key = one two # why", "key = always #since it fails", "key = # why"] {
        check(&[Systemd, Desktop, EditorConfig, Php, Samba, Rsync, PythonRaw], lines);
    }
    for lines in ["MTU = 1420 ; why", "ListenPort = 1 ; why"] {
        check(&[Systemd, Desktop, EditorConfig, WireGuard, MySql, Samba, Rsync, PythonRaw, ConfigObj], lines);
    }
    check(&[Systemd, Samba, Rsync], "key = one \\\n  two # why");
    check(&[Systemd, Samba, Rsync], "key = one \\ # why");
}

#[test]
fn a_value_that_is_cut_at_a_mark() {
    let cut = Some(Code::AmbiguousComment);
    assert_named(&[Git, WireGuard, MySql, ConfigObj], &in_section("key = ab#12"), cut, "cuts the value short");
    assert_named(&[Git, MySql, ConfigObj], &in_section("key = #ff0000"), cut, "cuts the value short");
    assert_named(&[Git, Php], &in_section("key = ab;12"), cut, "cuts the value short");
}

#[test]
fn a_colon_for_an_equals_sign() {
    let dialects = [Systemd, Desktop, Git, EditorConfig, WireGuard, MySql, Php, Rsync, ConfigObj, Samba];
    for lines in ["key: 1", "key:1", "key:/srv"] {
        assert_named(&dialects, &in_section(lines), None, "`:` where the program accepts only `=`");
    }
    // Samba's own names hold colons.
    assert_named(&dialects[..9], &in_section("key: a=b"), None, "`:` where the program accepts only `=`");
}

#[test]
fn a_path_of_windows_that_is_read_with_a_tab() {
    for lines in [r"key = C:\tools", r#"key = "C:\tools""#, r"key = ..\tools", r"key = \\server\tools"] {
        assert_named(&[Git, MySql, Desktop], &in_section(lines), Some(Code::Escape), "read as a tab");
    }
    assert_named(&[Git], &in_section("key = C:\\tools \\\n  more"), Some(Code::Escape), "read as a tab");
}

#[test]
fn a_backslash_that_continues_nothing() {
    for lines in ["key = one \\ \n  two", "key = one,\\ \n  two"] {
        assert_named(&[Systemd, Git], &in_section(lines), None, "a space follows this backslash");
        let with_no_continuation = [Desktop, EditorConfig, WireGuard, MySql, Php, ConfigObj];
        for lines in [lines.to_owned(), lines.replace("\\ ", "\\")] {
            assert_named(&with_no_continuation, &in_section(&lines), Some(Code::Escape), "does not continue a line");
        }
    }
}

#[test]
fn a_byte_order_mark() {
    let text = "\u{feff}[Interface]\nkey = 1\n";
    assert_named(&[Desktop, WireGuard, MySql, Samba, Rsync, PythonRaw], text, None, "byte-order mark");
    for dialect in [Systemd, Git, EditorConfig, Php, ConfigObj] {
        assert_eq!(findings(dialect, text), [], "{dialect}");
    }
}

#[test]
fn a_last_byte_that_is_taken_for_a_space() {
    assert_named(&[MySql], &in_section("key = voilà"), Some(Code::Encoding), "last byte");
}

#[test]
fn what_php_reads_past_the_end_of_a_line() {
    assert_named(&[Php], "a = it's\nb = 1\n", Some(Code::Syntax), "the rest of the file");
    assert_named(&[Php], "a = US$\n", Some(Code::Escape), "line break");
}

#[test]
fn mysql_trims_the_bytes_of_the_files_own_encoding() {
    let read = |encoding: &str, line: &[u8]| {
        let options = ReadOptions::new().dialect(MySql).encoding(encoding).unwrap();
        let document = Document::from_bytes("file", [b"[s]\n", line, b"\n"].concat(), options).unwrap();
        (document.item("s", "key").unwrap().value().unwrap().into_owned(), document.report().diagnostics().len())
    };
    assert_eq!(read("latin1", b"key = voil\xe0"), ("voilà".into(), 0));
    assert_eq!(read("latin1", b"\xa0key\xa0=\xa01 \xa0"), ("1".into(), 0));
    assert_eq!(read("cp1251", b"key = \xd0"), ("Р".into(), 0));
    assert_eq!(read("cp866", b"key = \xa4\xa0"), ("д".into(), 1));
    assert_eq!(read("shift_jis", b"key = a\x82\xa0"), ("a\u{fffd}".into(), 1));
}

#[test]
fn a_path_that_swallows_the_next_line() {
    for lines in ["key = C:\\dir\\\n# why", "key = \\\\%L\\home\\\n[next]", "key = scripts\\all\\\nread only = no"] {
        assert_named(&[Samba, Rsync], &in_section(lines), Some(Code::Escape), "joins the next line");
    }
}

#[test]
fn an_escape_makes_no_path() {
    for lines in ["passwd chat = *new\\sword* %n\\n\\\n  *again* %n\\n", "passwd chat = *new\\sword* %n\\\n\nkey = 1"] {
        assert_eq!(findings(Samba, &in_section(lines)), []);
    }
    for dialect in [Git, MySql, Desktop] {
        assert_eq!(findings(dialect, &in_section(r"format = %h:\t%s")), [], "{dialect}");
    }
}

/// What an error in the value of the first item would give as its cause.
fn cause(dialect: Dialect, line: &str) -> String {
    let document = Document::from_text("file", &in_section(line), ReadOptions::new().dialect(dialect)).unwrap();
    let elements = document.syntax().elements(document.value_of(&document.tree().items[0]), None);
    elements.ambiguity.and_then(|ambiguity| ambiguity.as_cause()).unwrap_or_default()
}

#[test]
fn quotes_that_are_part_of_a_value() {
    let is_named = |dialect, line| cause(dialect, line).contains("the quotes are part of the value");
    for dialect in [Systemd, Desktop, EditorConfig, WireGuard, Samba, Rsync, PythonRaw] {
        assert!(is_named(dialect, "port = \"8080\"") && is_named(dialect, "port = '8080'"), "{dialect}");
        assert!(!is_named(dialect, "run = \"a\" \"b\""), "{dialect}");
        assert_eq!(findings(dialect, &in_section("port = \"8080\"")), [], "{dialect}");
    }
    for dialect in [Git, MySql, Php, ConfigObj] {
        assert!(!is_named(dialect, "port = \"8080\"") && is_named(dialect, "port = “8080”"), "{dialect}");
    }
    assert!(is_named(Git, "port = '8080'"));
}

#[test]
fn a_no_break_space() {
    let with_plain_spaces_only = [Systemd, Desktop, Git, EditorConfig, WireGuard, MySql, Php, Samba, Rsync];
    for lines in
        ["key\u{a0}= 1", "\u{a0}key = 1", "key =\u{a0}1", "key = 1\u{a0}", "\u{a0}", "\u{a0}# why", "[a\u{a0}b]"]
    {
        assert_named(&with_plain_spaces_only, &in_section(lines), None, "no-break space");
    }
    assert_named(&[PythonRaw, ConfigObj], &in_section("a\u{202f}b = 1"), Some(Code::Encoding), "no-break space");
    for dialect in with_plain_spaces_only.into_iter().chain([PythonRaw, ConfigObj]) {
        assert!(cause(dialect, "key = 1\u{a0}000").contains("no-break space"), "{dialect}");
        let comment = if dialect == Php { ';' } else { '#' };
        assert_eq!(findings(dialect, &in_section(&format!("key = w\u{a0}sieci\n{comment} a\u{a0}b"))), [], "{dialect}");
    }
}

#[test]
fn what_is_meant_gets_no_warning() {
    let meant: &[(Dialect, &[&str])] = &[
        (Systemd, &["ExecStart=/bin/a -x ; /bin/b", "ExecStart=/bin/sh -c 'echo # a'", "Documentation=https://a/#b"]),
        (Systemd, &["Description=Worker #1", "ExecStart=/bin/a \\\n# why\n  -x", "Environment=A=b:c"]),
        (Desktop, &["Categories=Audio;Video;", "Color=#ff0000", r"Path=C:\\tools", "Name=C# editor"]),
        (Git, &["format = %h\\t%s", r"editor = C:\\tools\\ed", "old = \"#ff0000\"", "size = 10#why", "a = b # why"]),
        (WireGuard, &["PostUp = true ; false", "MTU = 1420 # why", "Endpoint = [::1]:51820"]),
        (MySql, &["password = \"ab#12\"", "port = 3306 # why", r"basedir = C:\data\"]),
        (Php, &["color = #ff0000", r"path = C:\tools\", "size = 1 ; why", "a = ''", "b = '' ; note"]),
        (Samba, &["fruit: model = Mac", "idmap config * : backend = tdb", "hosts allow = a \\ \n  b"]),
        (Rsync, &["comment = Mirror #2", "auth users = ann:ro"]),
        (PythonRaw, &["commands = make all ; make test", "channels = #one #two", "prefix = #"]),
        (ConfigObj, &["color = '#ff0000'", "size = 1 # why"]),
    ];
    for &dialect in Dialect::ALL {
        let text = if dialect == Dialect::Inventory { "[all:vars]\nkey = 1\n".into() } else { in_section("key = 1") };
        assert_eq!(findings(dialect, &text), [], "{dialect}");
    }
    for (dialect, lines) in meant.iter().flat_map(|(dialect, all)| all.iter().map(|lines| (*dialect, lines))) {
        assert_eq!(findings(dialect, &in_section(lines)), [], "{dialect}: {lines}");
    }
}
