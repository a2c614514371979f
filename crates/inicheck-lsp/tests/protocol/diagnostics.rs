//! Findings, and when they are published.

use inicheck::{Code, MasterConfig};
use inicheck_project::Finder;
use serde_json::json;
use url::Url;

use crate::MASTER;
use crate::editor::{Editor, place, range, text};

const NONE: [&str; 0] = [];

#[test]
fn a_finding_has_its_range_its_related_place_and_a_link() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "[time]\nstep = 5\nstep = 0\n");
    assert_eq!(editor.findings("a.cfg")[..2], ["duplicate-item 2:0-4", "out-of-range 2:7-8"]);
    let repeat = &editor.diagnostics("a.cfg")[0];
    assert_eq!(place(&repeat["relatedInformation"][0]["location"]["range"]), "1:0-4");
    let page = Url::parse(&text(&repeat["codeDescription"]["href"])).unwrap().to_file_path().unwrap();
    assert_eq!(std::fs::read_to_string(&page).unwrap(), Code::DuplicateItem.explanation());
    assert_eq!(repeat["severity"], 2);
    editor.close("a.cfg");
    assert_eq!(editor.findings("a.cfg"), NONE);
    editor.exit();
    assert!(!page.exists());
}

#[test]
fn changes_and_ranges_count_in_the_agreed_unit() {
    for (encodings, start) in [(json!(["utf-16"]), 14), (json!(["utf-16", "utf-8"]), 17)] {
        let mut editor =
            Editor::unstarted(|_| Finder::new()).started(json!({"general": {"positionEncodings": encodings}}));
        editor.open("a.cfg", "\u{feff}[output]\r\nfields = é🙂, melt\r\n");
        editor.change("a.cfg", json!([{"range": range(1, start, start + 1), "text": "f"}, {"range": range(1, start + 4, 99), "text": "s"}]));
        assert_eq!(editor.findings("a.cfg")[1], format!("invalid-option 1:{start}-{}", start + 5));
        assert!(text(&editor.diagnostics("a.cfg")[1]["message"]).contains("`felts`"));
    }
}

#[test]
fn masters_and_ignores_are_found_as_on_the_command_line() {
    let mut editor = Editor::new();
    editor.open(
        "sub dir/a.txt",
        "# inicheck: master = ../master.ini\n[time]\n# inicheck: ignore[invalid-type]\ncache = x\nzone = x",
    );
    editor.open(".editorconfig", "[*]\nindent_style = tabs");
    editor.open("stranger.ini", "[a");
    editor.open("nginx.conf", "server {\n}");
    assert_eq!(editor.findings("sub dir/a.txt"), ["invalid-option 4:7-8"]);
    assert_eq!(editor.findings(".editorconfig"), ["invalid-option 1:15-19"]);
    assert_eq!(editor.findings("stranger.ini"), ["syntax 0:0-2", "no-master 0:0-2"]);
    assert_eq!(editor.findings("nginx.conf"), NONE);
}

#[test]
fn a_broken_master_is_shown_in_itself_and_once_in_each_config() {
    let mut editor = Editor::new();
    editor.write("master.ini", "[time]\nstep: type = itn\nzone: type = txet");
    let (configs, faults) = (["a.cfg", "b.cfg"], ["master 1:13-16", "master 2:13-17"]);
    configs.iter().for_each(|name| _ = editor.open(name, "[time]\nstep = x"));
    configs.iter().for_each(|name| assert_eq!(editor.findings(name), ["master 0:0-6"]));
    assert_eq!(editor.findings("master.ini"), faults);
    assert_eq!(editor.diagnostics("a.cfg")[0]["relatedInformation"][0]["location"]["uri"], editor.uri("master.ini"));

    editor.open("master.ini", "[time]\nstep: type = itn\nzone: type = txet");
    assert_eq!(editor.findings("master.ini"), faults);
    editor.retype("master.ini", "[time]\nstep: type = int, min = 1, default = 0");
    assert_eq!(editor.findings("master.ini"), ["master 1:0-4", "out-of-range 1:37-38"]);
    configs.iter().for_each(|name| assert_eq!(editor.findings(name), ["invalid-type 1:7-8"]));

    editor.close("master.ini");
    assert_eq!(editor.findings("master.ini"), faults);
    configs.iter().for_each(|name| editor.close(name));
    assert_eq!(editor.findings("master.ini"), NONE);
}

#[test]
fn a_change_on_the_disk_is_seen_with_no_word_from_the_editor() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "[time]\nnew = 1");
    assert_eq!(editor.findings("a.cfg"), ["unknown-item 1:0-3"]);
    editor.write("master.ini", "[time]\nnew: type = int");
    assert_eq!(editor.findings("a.cfg"), NONE);
}

#[test]
fn unsaved_project_files_and_changelogs_are_checked_and_heeded() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "[time]\npace = 1");
    editor.open("log.ini", "[changes]\ntime/pace -> time/step");
    editor.open("inicheck.ini", "[*.cfg]\nmaster = master.ini\nchangelog = log.ini");
    assert_eq!(editor.findings("a.cfg"), ["deprecated 1:0-4"]);
    editor.retype("log.ini", "[changes]\ntime/pace -> time/stp");
    assert_eq!(editor.findings("log.ini"), ["changelog 1:13-21"]);
    assert_eq!(editor.findings("a.cfg"), ["changelog 0:0-6"]);
    editor.retype("inicheck.ini", "[*.cfg]\nmastr = master.ini");
    assert_eq!(editor.findings("inicheck.ini"), ["unknown-item 1:0-5"]);
    assert_eq!(editor.findings("a.cfg"), ["master 0:0-6"]);
    assert_eq!(editor.findings("log.ini"), NONE);
}

#[test]
fn a_part_of_a_master_is_judged_within_the_whole() {
    let mut editor = Editor::new();
    editor.write("master.ini", "[@inicheck]\ninclude: part.ini\n[@types]\nspeed: type = float");
    editor.open("part.ini", "[wind]\nmost: type = speed");
    assert_eq!(editor.findings("part.ini"), NONE);
    editor.open("loose.ini", "[wind]\nmost: type = speed");
    assert_eq!(editor.findings("loose.ini"), ["master 1:13-18"]);
}

#[test]
fn the_user_s_own_master_is_for_files_that_have_no_other() {
    let finder = |folder: &tempfile::TempDir| {
        Finder::new().fallback(MasterConfig::builder().file(folder.path().join("master.ini")))
    };
    let mut editor = Editor::unstarted(finder).started(json!({}));
    editor.open("run.ini", "[time]\nzone = x");
    editor.open(".editorconfig", "[*]\nindent_style = tab");
    assert_eq!(editor.findings("run.ini"), ["invalid-option 1:7-8"]);
    assert_eq!(editor.findings(".editorconfig"), NONE);
    editor.open("master.ini", &MASTER.replace("MST", "x"));
    assert_eq!(editor.findings("run.ini"), NONE);
}

#[test]
fn a_buffer_with_no_file_starts_at_the_workspace() {
    let mut editor = Editor::new();
    editor.open("untitled:Untitled-1", "# inicheck: master = master.ini\n[time]\nzone = x");
    assert_eq!(editor.findings("untitled:Untitled-1"), ["invalid-option 2:7-8"]);
}

#[test]
fn a_config_that_was_named_as_a_master_is_still_checked() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "[time]\nzone = x");
    editor.open("b.cfg", "# inicheck: master = a.cfg\n[time]");
    assert!(editor.findings("a.cfg").contains(&"invalid-option 1:7-8".to_owned()));
    editor.retype("b.cfg", "[time]");
    assert_eq!(editor.findings("a.cfg"), ["invalid-option 1:7-8"]);
}
