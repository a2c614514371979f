//! One config, saved and typed in the ways that people do.

use crate::scratch::Scratch;

const CHECK: &str = "cd examples/snow; LC_ALL=C inicheck -f config.ini -c master.ini --format json";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn the_values_stay_the_same() {
    let scratch = Scratch::with_examples();
    let (clean, expected) = (scratch.read("examples/snow/config.ini"), scratch.run(CHECK).json());
    assert_eq!(expected["config"]["time"]["time_step"], 180);
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let texts = [
        marked.clone(),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \t\n"),
        clean.replace('\n', "\n    "),
        clean.replace(' ', "\u{a0}"),
        clean.replace(": ", "\t=\t"),
        clean.replace("[time]", "[ TIME ]").replace("method: kriging", "Method: KRIGING"),
        clean.replace("kriging", "“kriging”").replace("RIDGE", "'RIDGE'").replace("180", "\"180\""),
        clean.replace("2024-10-01", "October 1, 2024").replace("2025-09-30 23:00", "9/30/2025 11 pm"),
        clean.trim_end().to_owned() + "\u{1a}",
    ];
    let encoded = [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(&clean, u16::to_le_bytes)];
    for bytes in texts.map(Vec::from).into_iter().chain(encoded) {
        scratch.write("examples/snow/config.ini", &bytes);
        assert_eq!(scratch.run(CHECK).json(), expected, "{:?}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn a_code_page_is_named_and_can_be_settled() {
    let scratch = Scratch::new();
    scratch.write("a.ini", b"[site]\nname = \xcc\xee\xf1\xea\xe2\xe0 \xf1\xed\xe5\xe3 \xe8 \xe4\xee\xe6\xe4\xfc\n");
    assert!(scratch.run("inicheck a.ini --syntax-only").out.contains("it was read as windows-1251"));
    let settled = scratch.run("inicheck a.ini --syntax-only --encoding cp1251 --format json").json();
    assert_eq!(settled["config"]["site"]["name"], "Москва снег и дождь");
    assert_eq!(settled["diagnostics"], serde_json::json!([]));
}

#[test]
fn what_a_terminal_or_ci_would_act_on_stays_text() {
    let scratch =
        Scratch::with(&[("m.ini", "[s]\nn: type = int"), ("a.ini", "[s]\nn: \u{1b}[2J\u{9b}%0A##[error]\n\u{1b}x: 1")]);
    for format in ["human", "table", "short", "json", "github", "sarif"] {
        let ran = scratch.run(&format!("inicheck a.ini -c m.ini -nd --format {format}"));
        assert!(ran.code == 1 && !(ran.out + &ran.err).contains(['\u{1b}', '\u{9b}']), "{format}");
    }
    assert!(scratch.run("inicheck a.ini -c m.ini --format github").out.contains("%250A## [error]"));
}

#[test]
fn one_stray_byte_garbles_nothing_else() {
    let scratch = Scratch::new();
    scratch.write("a.ini", ["[site]\nname = Forêt près de Genève\n# 5".as_bytes(), b"\xb0C\n"].concat());
    let report = scratch.run("inicheck a.ini --syntax-only --format json").json();
    assert_eq!(report["config"]["site"]["name"], "Forêt près de Genève");
    assert!(report["diagnostics"][0]["code"] == "encoding" && report["diagnostics"][0]["line"] == 3);
}

#[test]
fn a_dos_code_page_is_read_and_written_back() {
    let scratch = Scratch::with(&[("m.ini", "[s]\nnew: type = rawstring"), ("log.ini", "[changes]\ns/old -> s/new")]);
    let upper_half: Vec<u8> = (128..=255).collect();
    for (name, bytes, text) in [
        ("cp437", &b"caf\x82 \x9b"[..], "café ¢"),
        ("ibm850", b"caf\x82 \x9b", "café ø"),
        ("852", b"\x9d\xa2d\xab", "Łódź"),
        ("cp866", b"\xe1\xad\xa5\xa3", "снег"),
    ] {
        let file = |item: &[u8]| [b"# ", &upper_half[..], b"\r\n[s]\r\n", item, b" = ", bytes, b"\r\n"].concat();
        scratch.write("a.ini", file(b"old"));
        let ran =
            scratch.run(&format!("inicheck a.ini -c m.ini --chlog log.ini --in-place --encoding {name} --format json"));
        assert_eq!((ran.code, &ran.json()["config"]["s"]["new"]), (0, &text.into()), "{name}");
        assert_eq!(std::fs::read(scratch.path.join("a.ini")).unwrap(), file(b"new"), "{name}");
    }
}

#[test]
fn ascii_has_no_byte_over_127() {
    let scratch = Scratch::with(&[("m.ini", "[s]\nnée: type = int"), ("log.ini", "[changes]\ns/old -> s/née")]);
    for bytes in [&b"[s]\nname = caf\xe9\n"[..], "[s]\nname = café\n".as_bytes()] {
        scratch.write("a.ini", bytes);
        let ran = scratch.run("inicheck a.ini --syntax-only --encoding us-ascii --format short");
        assert!(ran.code == 1 && ran.out.starts_with("a.ini:2:11: error[encoding]"), "{ran:?}");
    }
    scratch.write("a.ini", "[s]\nold = 1\n");
    scratch.run("inicheck a.ini -c m.ini --chlog log.ini --in-place --encoding ascii").assert_refused("in US-ASCII");
    assert_eq!(scratch.read("a.ini"), "[s]\nold = 1\n");
}
