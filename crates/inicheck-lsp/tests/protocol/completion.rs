//! What is offered on half-typed lines.

use serde_json::{Value, json};

use crate::MASTER;
use crate::editor::{Editor, edited, list, text};

fn offers(editor: &mut Editor, name: &str, marked: &str) -> Vec<Value> {
    let cursor = editor.retype(name, marked);
    list(&editor.ask("completion", name, cursor)["items"])
}

fn labels(editor: &mut Editor, name: &str, marked: &str) -> String {
    Vec::from_iter(offers(editor, name, marked).iter().map(|offer| text(&offer["label"]))).join(" ")
}

/// Each case is a text, the label that is taken, and the last lines that come of it.
fn assert_takes(editor: &mut Editor, name: &str, cases: &[(&str, &str, &str)]) {
    for (marked, label, ending) in cases {
        let offers = offers(editor, name, marked);
        let offer =
            offers.iter().find(|offer| offer["label"] == *label).unwrap_or_else(|| panic!("no {label} in {marked}"));
        let result = edited(marked, std::slice::from_ref(&offer["textEdit"]));
        assert!(result.ends_with(&format!("\n{ending}")), "{marked} gives {result}");
    }
}

fn with_config() -> Editor {
    let mut editor = Editor::new();
    editor.open("a.cfg", "");
    editor
}

#[test]
fn only_what_can_still_be_given_is_offered() {
    let mut editor = with_config();
    for (marked, offered) in [
        ("[time]\n[peer]\n[‸", "[output] [peer]"),
        ("[time]\nSTEP = 1\n[output]\n[time]\nzone: UTC\nst‸", "start cache old"),
        ("[peer]\nhost = a\n[peer]\nport = 1\n‸", "host [time] [output] [peer]"),
        ("[time]\nzone = ‸", "UTC MST"),
        ("[time]\nstep = ‸", "60"),
        ("[output]\nfields = melt, ‸", "depth"),
        ("[output]\nfields = melt,\n  d‸", "depth"),
        ("[output]\nkey = ‸", ""),
        ("[time]\n# z‸", ""),
        ("[time]\nzone = UTC # or ‸", ""),
        ("[time]\nzone = ; M‸", ""),
        ("[other]\nz‸", ""),
    ] {
        assert_eq!(labels(&mut editor, "a.cfg", marked), offered, "{marked}");
    }
}

#[test]
fn what_is_taken_is_written_in_the_file_s_style() {
    assert_takes(
        &mut with_config(),
        "a.cfg",
        &[
            ("\n[ti‸]", "[time]", "[time]"),
            ("\n[‸", "[time]", "[time]"),
            ("[time]\nstep=1\nzo‸", "zone", "zone="),
            ("[time]\n  start: 2020-01-01\n  step:  1\n  zo‸", "zone", "  zone:  "),
            ("[time]\nz‸nx = UTC", "zone", "zone = UTC"),
            ("[time]\nzone =‸", "MST", "zone = MST"),
            ("[time]\nzone = \"M‸\" # west", "MST", "zone = \"MST\" # west"),
            ("[x]\nquiet = Yes\n[output]\nzip = ‸", "No", "zip = No"),
        ],
    );
}

#[test]
fn each_dialect_has_its_own_spelling() {
    let mut editor = with_config();
    editor.write("master.ini", "[@inicheck]\ndialect: git\n[remote.origin]\nmode: options = [\"a#b\"]");
    assert_takes(
        &mut editor,
        "a.cfg",
        &[
            ("\n[re‸", "[remote \"origin\"]", "[remote \"origin\"]"),
            ("[remote \"origin\"]\n\tmode = ‸", "a#b", "\tmode = \"a#b\""),
            ("[remote \"origin\"]\n\tmode = \"a‸", "a#b", "\tmode = \"a#b\""),
        ],
    );
    editor.write("master.ini", "[@inicheck]\ndialect: php\n[PHP]\nlog: options = [off stderr]");
    assert_takes(&mut editor, "a.cfg", &[("[PHP]\nlog = ‸", "off", "log = off")]);
    editor.write(
        "master.ini",
        "[@inicheck]\ndialect: mysql\nfold_dashes: true\n[mysqld]\nkey_size: type = size\nlog_bin: type = bool",
    );
    assert_takes(&mut editor, "a.cfg", &[("[mysqld]\nkey-size = 1\nlo‸", "log-bin", "log-bin = ")]);
}

#[test]
fn an_offer_has_its_description_and_a_space_brings_no_names() {
    let mut editor = with_config();
    let offers = offers(&mut editor, "a.cfg", "[time]\ns‸");
    let step = offers.iter().find(|offer| offer["label"] == "step").unwrap();
    assert!(step["detail"] == "int" && text(&step["documentation"]["value"]).starts_with("Minutes"), "{step}");
    assert_eq!(offers.last().unwrap()["tags"], json!([1]));
    let mut cursor = editor.retype("a.cfg", "[time]\n ‸");
    cursor["context"] = json!({"triggerKind": 2, "triggerCharacter": " "});
    assert_eq!(editor.ask("completion", "a.cfg", cursor)["items"], json!([]));
}

#[test]
fn paths_start_at_the_config_s_folder() {
    let mut editor = with_config();
    ["data/a.csv", "data/b, c.csv", "data/old/c.csv", "data/.hidden"].iter().for_each(|name| editor.write(name, ""));
    assert_eq!(labels(&mut editor, "a.cfg", "[output]\nfile = data/‸"), "a.csv b, c.csv old/");
    assert_eq!(labels(&mut editor, "a.cfg", "[output]\nfolder = ./data/‸"), "old/");
    assert_takes(
        &mut editor,
        "a.cfg",
        &[
            ("[output]\nfile = data/a‸", "a.csv", "file = data/a.csv"),
            ("[output]\nfile = data/‸", "b, c.csv", "file = \"data/b, c.csv\""),
        ],
    );
}

#[test]
fn a_master_is_completed_while_it_is_broken() {
    let mut editor = Editor::new();
    editor.open("master.ini", MASTER);
    assert!(editor.diagnostics("master.ini").iter().all(|note| text(&note["message"]).contains("nothing applies")));
    assert_takes(
        &mut editor,
        "master.ini",
        &[
            ("\n[@t‸]", "[@types]", "[@types]"),
            ("[@inicheck]\ndia‸", "dialect", "dialect: "),
            ("[@inicheck]\ndialect: sy‸", "systemd", "dialect: systemd"),
            ("[@inicheck]\ninclude: @ed‸", "@editorconfig", "include: @editorconfig"),
            ("[s]\nn: ty‸", "type", "n: type = "),
            ("[s]\nn: type = int,\n  mi‸", "min", "  min = "),
            ("[s]\nn: type = size | bo‸", "bool", "n: type = size | bool"),
            ("[@inicheck]\nformat: 2\n[s]\nn: type = lo‸", "lowercase", "n: type = lowercase"),
            ("[@types]\nspeed: min = 0, x\n[s]\nn: type = sp‸", "speed", "n: type = speed"),
            ("[s]\nn: options = [a, b], required = ‸", "true", "n: options = [a, b], required = true"),
            ("[s]\n@section: ti‸", "title", "@section: title = "),
            ("[s]\n@rule r: ch‸", "check", "@rule r: check = "),
        ],
    );
    assert!(!labels(&mut editor, "master.ini", "[s]\nn: type = int, ‸").contains("type"));
    assert_eq!(labels(&mut editor, "master.ini", "[s]\nn: description = a, and th‸"), "");
    editor.retype("master.ini", MASTER);
    editor.findings("master.ini");
    for (line, offered) in [
        ("trigger: has_section = ‸", "time output peer any"),
        ("trigger: has_value = [peer h‸", "host port"),
        ("trigger: has_value = [any zone ‸", "UTC MST"),
        ("peer: remove_item = [host ‸", "host port"),
    ] {
        assert_eq!(labels(&mut editor, "master.ini", &format!("{MASTER}[new_recipe]\n{line}")), offered, "{line}");
    }
}

#[test]
fn changelogs_and_project_files_are_completed() {
    let mut editor = Editor::new();
    editor.open("inicheck.ini", "[*.cfg]\nmaster = master.ini\nchangelog = log.ini");
    editor.open("log.ini", "[changes]\n");
    editor.findings("log.ini");
    assert_takes(
        &mut editor,
        "log.ini",
        &[
            ("[changes]\ntime/pace -> ti‸", "time", "time/pace -> time"),
            ("[changes]\ntime/pace -> time/s‸", "step", "time/pace -> time/step"),
            ("[changes]\ntime/pace -> ‸", "REMOVED", "time/pace -> REMOVED"),
            ("[meta]\nda‸\n[changes]", "date", "date: \n[changes]"),
        ],
    );
    assert_takes(
        &mut editor,
        "inicheck.ini",
        &[
            ("[*.cfg]\nmaster = a.ini\ndia‸", "dialect", "dialect = "),
            ("[*.cfg]\nmaster = ma‸", "master.ini", "master = master.ini"),
            ("[inicheck]\nignore = syntax, unk‸", "unknown-item", "ignore = syntax, unknown-item"),
        ],
    );
}

#[test]
fn an_empty_unit_is_offered_its_sections() {
    let mut editor = Editor::new();
    for (name, header) in [("a.service", "[Service]"), ("a.timer", "[Timer]"), ("a.container", "[Container]")] {
        editor.open_as("systemd", name, "");
        for marked in ["‸", "[‸", "[‸]", "# Ours\n[Un‸]", "Un‸"] {
            let found = labels(&mut editor, name, marked);
            assert!(found.contains("[Unit]") && found.contains(header), "{name}, {marked}: {found}");
            assert_eq!(editor.findings(name), [""; 0], "{name}, {marked}");
        }
    }
    for name in ["a.target", "a.slice", "a.swap", "a.automount"] {
        editor.open_as("systemd", name, "");
        let found = labels(&mut editor, name, "[‸");
        assert!(found.contains("[Unit]") && !found.contains("[Service]"), "{name}: {found}");
    }
    assert_eq!(labels(&mut editor, "a.service", "<service-group>\n‸"), "");
}
