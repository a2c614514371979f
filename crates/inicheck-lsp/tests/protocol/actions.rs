//! Code actions, each with the text that comes of it.

use serde_json::json;

use crate::editor::{Editor, edited, list, text};

/// Each title with its result.
fn actions(editor: &mut Editor, marked: &str, only: Option<&str>) -> Vec<(String, String)> {
    let mut cursor = editor.open("a.cfg", marked);
    cursor["context"]["only"] = json!(only.map(|kind| [kind]));
    let actions = list(&editor.ask("codeAction", "a.cfg", cursor));
    actions
        .iter()
        .map(|it| (text(&it["title"]), edited(marked, &list(&it["edit"]["changes"][editor.uri("a.cfg")]))))
        .collect()
}

fn result(editor: &mut Editor, marked: &str, title: &str) -> String {
    let actions = actions(editor, marked, None);
    actions.iter().find(|(own, _)| own.contains(title)).unwrap_or_else(|| panic!("{actions:?}")).1.clone()
}

#[test]
fn a_guess_is_offered_and_says_so() {
    let mut editor = Editor::new();
    assert_eq!(result(&mut editor, "[output]\nfi‸elds = deptth ; x\n", "(a guess)"), "[output]\nfields = depth ; x\n");
    assert_eq!(actions(&mut editor, "[out‸put]\nfields = deptth\n", None), []);
}

#[test]
fn all_safe_fixes_are_one_action_that_makes_no_guess() {
    let broken = "[time‸\r\nstep = 5\r\nzone = UTC\r\nstep = 5\r\n[output]\r\nfields = deptth";
    let actions = actions(&mut Editor::new(), broken, Some("source.fixAll"));
    let [(title, mended)] = &actions[..] else { panic!("{actions:?}") };
    assert_eq!(title, "Make all safe fixes (2 changes)");
    assert!(
        mended.starts_with("[time]\r\n") && mended.matches("step").count() == 1 && mended.ends_with("deptth"),
        "{mended}"
    );
}

#[test]
fn required_items_are_added_to_their_own_sections() {
    let mut editor = Editor::new();
    let title = "Add the missing required items";
    assert_eq!(
        result(&mut editor, "[pe‸er]\n  port=1\n\n[peer]\nhost: b", title),
        "[peer]\n  port=1\n  host=\n\n[peer]\nhost: b\nport: 80\n"
    );
    editor.write("master.ini", "[a]\nn: type = int\n[Db]\n@section: required = true\nName: required = true");
    assert_eq!(result(&mut editor, "[a‸]\nn = 1\n", title), "[a]\nn = 1\n\n[Db]\nName = \n");
}

#[test]
fn required_items_are_added_where_the_program_refuses_an_empty_value() {
    let mut editor = Editor::new();
    editor
        .write("master.ini", "[@inicheck]\ndialect: wireguard\n[Peer]\n@section: repeat = true\nKey: required = true");
    assert_eq!(
        result(&mut editor, "[Pe‸er]\n[Peer]\nKey = a\n[Peer]\n", "Add the missing required items"),
        "[Peer]\nKey = \n[Peer]\nKey = a\n[Peer]\nKey = \n"
    );
}

#[test]
fn an_ignore_comment_silences_its_finding() {
    let mut editor = Editor::new();
    let silenced =
        result(&mut editor, "; mine\n[output]\n  fields = melt,\n    ra‸in\n", "Ignore `invalid-option` here");
    assert_eq!(silenced, "; mine\n[output]\n  ; inicheck: ignore[invalid-option]\n  fields = melt,\n    rain\n");
    editor.retype("a.cfg", &silenced);
    assert_eq!(editor.findings("a.cfg"), [""; 0]);
}
