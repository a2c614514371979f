//! An editor gets only the forms that it has announced.

use serde_json::{Value, json};

use crate::editor::{Editor, edited, list, place, text};

fn with(feature: &str, support: Value) -> Editor {
    Editor::announcing(json!({"textDocument": {feature: support}}))
}

fn ask(editor: &mut Editor, method: &str, name: &str, marked: &str) -> Value {
    let cursor = editor.open(name, marked);
    editor.ask(method, name, cursor)
}

fn offer(editor: &mut Editor, name: &str, marked: &str, label: &str) -> Value {
    let offers = list(&ask(editor, "completion", name, marked)["items"]);
    offers.into_iter().find(|offer| offer["label"] == label).unwrap_or_else(|| panic!("no {label} in {marked}"))
}

fn fields(object: &Value) -> String {
    let mut names = Vec::from_iter(object.as_object().unwrap().keys().map(String::as_str));
    names.sort_unstable();
    names.join(" ")
}

#[test]
fn hover_and_completion_each_get_the_format_that_they_prefer() {
    for (hover, completion, expected) in [
        (json!(["markdown"]), json!(["plaintext"]), json!(["markdown", "plaintext"])),
        (json!(["plaintext", "markdown"]), json!(["markdown", "plaintext"]), json!(["plaintext", "markdown"])),
        (json!(["html", 1, "markdown"]), json!(["html"]), json!(["markdown", null])),
        (json!(null), json!(["markdown"]), json!(["plaintext", "markdown"])),
        (json!("markdown"), json!([]), json!(["plaintext", null])),
    ] {
        let mut editor = Editor::announcing(json!({"textDocument": {
            "hover": {"contentFormat": hover},
            "completion": {"completionItem": {"documentationFormat": completion}},
        }}));
        let hover = ask(&mut editor, "hover", "a.cfg", "[time]\nst‸ep = 1");
        let offer = offer(&mut editor, "a.cfg", "[time]\nst‸", "step");
        assert_eq!(json!([hover["contents"]["kind"], offer["documentation"]["kind"]]), expected);
    }
}

#[test]
fn plain_text_has_no_marks_of_markdown() {
    let mut editor = Editor::announcing(json!({}));
    editor.write(
        "master.ini",
        "[s]\nn: default = \"`id`\", url = https://a.org/n, deprecated = write `m`, description = Like `m`, but a < b",
    );
    let declared = "Like \"m\", but a < b\n\nType: string\nDefault: `id`\nDeprecated: write \"m\"\n\nhttps://a.org/n";
    assert_eq!(offer(&mut editor, "a.cfg", "[s]\n‸", "n")["documentation"], declared);
    let hover = ask(&mut editor, "hover", "a.cfg", "[s]\nn‸ = x");
    assert_eq!(hover["contents"]["value"], format!("n\n\nRead as x\n\n{declared}"));
}

#[test]
fn an_offer_has_a_kind_that_the_editor_knows() {
    for (known, expected) in [
        (json!(Vec::from_iter(1..=25)), json!([20, 19, 25, 10])),
        (json!(null), json!([12, 17, 7, 10])),
        (json!([1, 20]), json!([20, 1, 1, 1])),
        (json!([2]), json!([null, null, null, null])),
    ] {
        let mut editor = with("completion", json!({"completionItemKind": {"valueSet": known}}));
        editor.write("data/a", "");
        let kinds = [
            offer(&mut editor, "a.cfg", "[time]\nzone = ‸", "UTC"),
            offer(&mut editor, "a.cfg", "[output]\nfolder = ‸", "data/"),
            offer(&mut editor, "m.ini", "[s]\nn: type = int\nm: type = ‸", "bool"),
            offer(&mut editor, "a.cfg", "[time]\n‸", "step"),
        ];
        assert_eq!(json!(kinds.map(|offer| offer["kind"].clone())), expected);
    }
}

#[test]
fn a_deprecated_offer_has_a_tag_or_a_flag_or_neither() {
    for (support, expected) in [
        (json!({"tagSupport": {"valueSet": [1]}, "deprecatedSupport": true}), json!([[1], null])),
        (json!({"tagSupport": {"valueSet": []}, "deprecatedSupport": true}), json!([null, true])),
        (json!({"deprecatedSupport": false}), json!([null, null])),
    ] {
        let old = offer(&mut with("completion", json!({"completionItem": support})), "a.cfg", "[time]\n‸", "old");
        assert_eq!(json!([old["tags"], old["deprecated"]]), expected);
        assert!(text(&old["documentation"]).contains("Deprecated: use step"), "{old}");
    }
}

#[test]
fn an_editor_that_announces_nothing_gets_only_the_basic_fields() {
    let mut editor = Editor::announcing(json!({}));
    assert_eq!(editor.provided["positionEncoding"], "utf-16");
    let old = offer(&mut editor, "a.cfg", "[time]\n‸", "old");
    assert_eq!(fields(&old), "detail documentation kind label sortText textEdit");
    assert_eq!(fields(&old["textEdit"]), "newText range");
    let config = "[time]\nold‸ = 1\nold = 2";
    assert_eq!(fields(&ask(&mut editor, "definition", "a.cfg", config)), "range uri");
    assert_eq!(fields(&ask(&mut editor, "foldingRange", "a.cfg", config)[0]), "endLine startLine");
    let findings = editor.diagnostics("a.cfg");
    assert!(findings.len() > 1 && findings.iter().all(|it| fields(it) == "code message range severity source"));
    assert_eq!(fields(&editor.published[&editor.uri("a.cfg")]), "diagnostics uri");
    // The server has registered nothing, and asked for nothing.
    assert_eq!(editor.others, [Value::Null; 0]);
}

#[test]
fn each_extra_of_a_finding_is_announced_on_its_own() {
    let extras = [
        ("relatedInformation", json!({"relatedInformation": true})),
        ("tags", json!({"tagSupport": {"valueSet": [2]}})),
        ("codeDescription", json!({"codeDescriptionSupport": true})),
        ("version", json!({"versionSupport": true, "tagSupport": {"valueSet": [1]}})),
    ];
    for (announced, support) in &extras {
        let mut editor = with("publishDiagnostics", support.clone());
        editor.open("a.cfg", "[time]\nold = 1\nold = 2");
        editor.diagnostics("a.cfg");
        let sent = editor.published[&editor.uri("a.cfg")].to_string();
        for (extra, _) in &extras {
            assert_eq!(sent.contains(&format!("\"{extra}\":")), extra == announced, "{extra} in {sent}");
        }
    }
}

#[test]
fn without_related_places_the_message_names_them() {
    let mut editor = Editor::announcing(json!({}));
    editor.open("a.cfg", "[time]\nstep = 5\nstep = 6");
    let message = text(&editor.diagnostics("a.cfg")[0]["message"]);
    assert!(message.ends_with("(line 2: given here before)"), "{message}");
    editor.open("master.ini", "[time]\nstep: type = itn");
    let message = text(&editor.diagnostics("a.cfg")[0]["message"]);
    assert!(message.contains("master.ini") && !message.contains("(line"), "{message}");
}

#[test]
fn without_a_hierarchy_the_outline_is_a_list() {
    let mut editor = Editor::announcing(json!({}));
    let symbols = list(&ask(&mut editor, "documentSymbol", "a.cfg", "[time]\nstep = 1\n[output]"));
    let shown = |it: &Value| format!("{} {} {}", it["containerName"], it["name"], place(&it["location"]["range"]));
    assert_eq!(
        Vec::from_iter(symbols.iter().map(shown)),
        [r#"null "time" 0:0-8"#, r#""time" "step" 1:0-8"#, r#"null "output" 2:0-8"#]
    );
    assert_eq!(fields(&symbols[1]), "containerName kind location name");
    assert_eq!(symbols[1]["location"]["uri"], editor.uri("a.cfg"));
}

#[test]
fn a_symbol_has_a_kind_that_the_editor_knows() {
    for (known, expected) in [(json!(null), [3, 7]), (json!([5, 13]), [5, 13]), (json!([12]), [12, 12])] {
        let mut editor = with("documentSymbol", json!({"symbolKind": {"valueSet": known}}));
        let symbols = ask(&mut editor, "documentSymbol", "a.cfg", "[time]\nstep = 1");
        assert_eq!([&symbols[0]["kind"], &symbols[1]["kind"]], expected);
    }
}

#[test]
fn folds_keep_to_the_editor_s_limit_and_kinds() {
    for (support, expected) in [
        (json!({"lineFoldingOnly": true}), "2 5 3 0comment "),
        (json!({"foldingRangeKind": {"valueSet": ["region"]}}), "2 5 3 0 "),
        (json!({"rangeLimit": 2}), "2 5 "),
        (json!({"rangeLimit": 0}), ""),
    ] {
        let config = "# a\n# b\n[output]\nfields = melt,\n  depth\n[time]\nstep = 1";
        let folds = list(&ask(&mut with("foldingRange", support), "foldingRange", "a.cfg", config));
        let shown = |fold: &Value| format!("{}{} ", fold["startLine"], fold["kind"].as_str().unwrap_or_default());
        assert_eq!(String::from_iter(folds.iter().map(shown)), expected);
    }
}

const UNCLOSED: &str = "[time‸\nstep = 1\n";

#[test]
fn an_action_has_only_an_announced_kind_and_preference() {
    let fix_all = "source.fixAll.inicheck";
    for (kinds, preferred, expected) in [
        (json!(["quickfix", "source"]), true, json!(["quickfix", true, fix_all])),
        (json!(["", "quickfix", "source.fix"]), false, json!(["quickfix", null, null])),
        (json!([]), false, json!([null, null, null])),
    ] {
        let literals = json!({"codeActionKind": {"valueSet": kinds}});
        let mut editor =
            with("codeAction", json!({"codeActionLiteralSupport": literals, "isPreferredSupport": preferred}));
        assert_eq!(editor.provided["codeActionProvider"]["codeActionKinds"], json!(["quickfix", fix_all]));
        assert_eq!(editor.provided.get("executeCommandProvider"), None);
        let mut cursor = editor.open("a.cfg", UNCLOSED);
        let actions = list(&editor.ask("codeAction", "a.cfg", cursor.clone()));
        assert_eq!(json!([actions[0]["kind"], actions[0]["isPreferred"], actions.last().unwrap()["kind"]]), expected);
        assert_eq!(fields(&actions[0]["edit"]), "changes");
        assert_eq!(actions[0]["diagnostics"], json!(editor.diagnostics("a.cfg")));
        cursor["context"]["only"] = json!(["source.fixAll"]);
        assert_eq!(editor.ask("codeAction", "a.cfg", cursor)[0]["kind"], fix_all);
    }
}

#[test]
fn without_literals_a_fix_is_a_command_that_asks_for_its_edit() {
    let mut editor = Editor::announcing(json!({"workspace": {"applyEdit": true}}));
    let command = ask(&mut editor, "codeAction", "a.cfg", UNCLOSED)[0].clone();
    assert_eq!(fields(&command), "arguments command title");
    assert_eq!(editor.provided["codeActionProvider"], true);
    assert_eq!(editor.provided["executeCommandProvider"]["commands"], json!([command["command"]]));
    for reply in [json!({"applied": false}), json!({"applied": true})] {
        assert_eq!(editor.request("workspace/executeCommand", command.clone()).get("result"), Some(&Value::Null));
        let request = editor.others.last().unwrap().clone();
        assert_eq!(request["method"], "workspace/applyEdit");
        let edits = list(&request["params"]["edit"]["changes"][editor.uri("a.cfg")]);
        assert_eq!(edited(UNCLOSED, &edits), "[time]\nstep = 1\n");
        editor.send(json!({"jsonrpc": "2.0", "id": request["id"], "result": reply}).to_string().as_bytes());
    }
    editor.diagnostics("a.cfg");
    assert!(editor.others.len() == 2 && editor.others[0]["id"] != editor.others[1]["id"], "{:?}", editor.others);
}

#[test]
fn a_stale_or_malformed_command_edits_nothing() {
    let mut editor = Editor::announcing(json!({"workspace": {"applyEdit": true}}));
    let command = ask(&mut editor, "codeAction", "a.cfg", UNCLOSED)[0].clone();
    let unknown = json!({"command": "other", "arguments": command["arguments"]});
    for params in [json!(null), json!([1]), unknown, json!({"command": command["command"], "arguments": [5]})] {
        assert_eq!(editor.request("workspace/executeCommand", params)["error"]["code"], -32602);
    }
    editor.retype("a.cfg", "\n[time");
    let refusal = text(&editor.request("workspace/executeCommand", command)["error"]["message"]);
    assert!(refusal.contains("has changed"), "{refusal}");
    assert_eq!(editor.others, [Value::Null; 0]);
}

#[test]
fn an_editor_that_can_take_no_edit_is_offered_none() {
    let mut editor = Editor::announcing(json!({"workspace": {"executeCommand": {}}}));
    assert_eq!(editor.provided.get("codeActionProvider"), None);
    assert_eq!(ask(&mut editor, "codeAction", "a.cfg", UNCLOSED), json!([]));
    assert_eq!(editor.request("workspace/executeCommand", json!({}))["error"]["code"], -32601);
}
