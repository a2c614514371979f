//! Edits, written configs, references and searches.

use inicheck::{ChangeLog, ConfigWriter, Document, ErrorKind, Markup, OldNameFinder, config_documentation};

use crate::{load, master};

#[test]
fn edits_touch_only_their_lines() {
    let mut document = Document::parse("; top\r\n[a]\r\n# why\r\n  x=1 ; one\r\n  y=2\r\n\r\n[b]\r\nz: 3\r\n").unwrap();
    document.move_item("a", "x", "b", "w").unwrap();
    document.set("a", "y", ["p, q", "r"]).unwrap();
    document.rename_section("a", "c").unwrap();
    assert!(document.remove_item("b", "z").unwrap());
    assert_eq!(document.set("c", "y", "1\nadmin = true").unwrap_err().kind(), ErrorKind::Unwritable);
    assert_eq!(document.text(), "; top\r\n[c]\r\n  y=\"p, q\", r\r\n\r\n[b]\r\n# why\r\nw=1 ; one\r\n");
}

#[test]
fn a_written_config_has_its_titles_and_keeps_its_paths() {
    let master = master("[b]\nf: type = filename list\n[a]\n@section: title = First\nflag: type = bool\nn:");
    let config =
        master.load_str("/srv/basin/config.ini", "[x]\nk: 1\n[a]\nflag\nn: 1\n[b]\nf: in.csv, /etc/hosts").unwrap();
    let text = ConfigWriter::new()
        .header("Mine\n[evil]")
        .title("b", "Second")
        .text(&config, "/srv/basin/run/full.ini")
        .unwrap();
    let lines: Vec<&str> = text.lines().filter(|line| !line.is_empty() && !line.starts_with("##")).collect();
    assert_eq!(
        lines,
        [
            "# Mine",
            "# [evil]",
            "# Second",
            "[b]",
            "f: ../in.csv, /etc/hosts",
            "# First",
            "[a]",
            "flag",
            "n: 1",
            "[x]",
            "k: 1"
        ]
    );
}

#[test]
fn a_line_break_never_becomes_another_item() {
    let mut config = load("[s]\nname: type = rawstring\nadmin: type = bool", "[s]");
    config.set("s", "name", "x\nadmin: true").unwrap();
    let error = ConfigWriter::new().text(&config, "full.ini").unwrap_err();
    assert_eq!(error.to_string(), "cannot write `name` in [s]: it holds a line break");
}

#[test]
fn a_reference_escapes_the_masters_text_and_masks_passwords() {
    let master = master("[s]\nveg_: description = *a* <b> `c` |d| e_f::\nkey: type = password, default = hunter2");
    let [rst, markdown] = [Markup::Rst, Markup::Markdown].map(|markup| config_documentation(&master, markup));
    assert!(rst.contains("veg\\_\n^^^^^\n\n\\*a\\* <b> \\`c\\` \\|d\\| e_f:\\:\n"), "{rst}");
    assert!(markdown.contains("### veg\\_\n\n\\*a\\* \\<b\\> \\`c\\` \\|d\\| e_f::\n"), "{markdown}");
    assert!(!(rst + &markdown).contains("hunter2"));
}

#[test]
fn old_names_are_found_in_lookups_alone() {
    let finder =
        OldNameFinder::new(&ChangeLog::from_text("log.ini", "[changes]\nair/power -> air/p\nlogging -> log").unwrap());
    let uses = [
        "cfg['air']['power']",
        "self.config[\"power\"] * 2",
        "cfg.get(\"air\", \"power\")?",
        "cfg.get::<f64>(\"air\",\n\"power\")",
        "cfg[ 'AIR' ].get('power', 2)",
        "x = cfg['logging']['level']",
        "cfg[section]['power']",
    ];
    uses.into_iter().for_each(|code| assert_eq!(finder.find(code).len(), 1, "{code}"));
    let others = [
        "cfg['sun']['power']",
        "cfg.get('sun', 'power')",
        "print('power')",
        "names = ['power']",
        "cfg['air']['powers']",
        "power = 1",
    ];
    others.into_iter().for_each(|code| assert_eq!(finder.find(code).len(), 0, "{code}"));
}
