//! Hover, definitions, the outline and folds.

use serde_json::{Value, json};

use crate::MASTER;
use crate::editor::{Editor, list, place, text};

fn hover(editor: &mut Editor, name: &str, marked: &str) -> String {
    let cursor = editor.open(name, marked);
    editor.ask("hover", name, cursor)["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

#[test]
fn hover_has_all_that_the_master_says() {
    assert_eq!(
        hover(&mut Editor::new(), "a.cfg", "[time]\nST‸EP = 1e2"),
        "`step`\n\nRead as `100`\n\nMinutes \\*per\\* step\n\n- Type: int\n- Default: 60\n- Min: 1\n- Max: 1440\n\
         - Rule: whole: step must be at least 1\n\n<https://example.org/step>"
    );
}

#[test]
fn hover_tells_what_became_of_a_value() {
    let mut editor = Editor::new();
    let folder = url::Url::parse(&editor.uri("out")).unwrap().to_file_path().unwrap();
    for (marked, said) in [
        ("[time]\nstart = Oct 1st, 2019 3‸ pm", "Read as `2019-10-01 15:00:00`"),
        ("[time]\ncache = 1‸6M", "Read as `16777216 bytes`"),
        ("[time]\ncache‸ = 1\ncache = 2", "A later line makes it `2 bytes`"),
        ("[output]\nfolder = x/../ou‸t", &format!("Read as `{}`", folder.display())),
        ("[output]\nzip = on\nle‸vel = 1", "Set to `9`\n\nBy the recipe `zip_recipe`"),
        ("[output]\nzip = on\nfi‸le = a", "zip_recipe removes it"),
        ("[ti‸me]\nzone = MST", "When the model runs"),
        ("[ti‸me]\nzone = MST", "It gets by default:\n\n- step: 60"),
    ] {
        let hover = hover(&mut editor, "a.cfg", marked);
        assert!(hover.contains(said), "{marked}: {hover}");
    }
    assert!(hover(&mut editor, "master.ini", "[s]\nn: type = int, m‸in = 1").contains("The least value"));
}

#[test]
fn a_master_s_text_brings_no_markup_and_no_command() {
    let mut editor = Editor::new();
    editor.write("master.ini", "[s]\nn: url = command:quit, description = ![a](http://a/b) <img src=x>");
    let hover = hover(&mut editor, "a.cfg", "[s]\nn‸ = `a`");
    assert!(["!\\[a]", "\\<img", "`command:quit`", "`` `a` ``"].iter().all(|part| hover.contains(part)), "{hover}");
}

#[test]
fn no_answer_shows_a_password() {
    let mut editor = Editor::new();
    editor.write(
        "master.ini",
        &format!("{MASTER}[all_recipe]\ntrigger: has_section = output\noutput: apply_defaults = true"),
    );
    for marked in [
        "[output]\nke‸y = hunter2, x",
        "[out‸put]",
        "[output]\nkey hunter2‸",
        "[output]\n‸",
        "[output]\nkye = hunter2‸",
    ] {
        let cursor = editor.open("a.cfg", marked);
        let answers =
            ["hover", "completion", "documentSymbol"].map(|method| editor.ask(method, "a.cfg", cursor.clone()));
        let titles =
            Vec::from_iter(list(&editor.ask("codeAction", "a.cfg", cursor)).iter().map(|it| it["title"].clone()));
        let all = json!([answers, titles, editor.diagnostics("a.cfg")]).to_string();
        assert!(!all.contains("hunter"), "{marked}: {all}");
    }
    assert!(hover(&mut editor, "a.cfg", "[output]\nke‸y = hunter2").contains("Read as `********`"));
}

#[test]
fn a_definition_is_in_the_master_even_a_ready_one() {
    let mut editor = Editor::new();
    for (marked, declared) in [("[time]\nzo‸ne = UTC", "4:0-4"), ("[out‸put]", "9:1-7")] {
        let cursor = editor.open("a.cfg", marked);
        let found = editor.ask("definition", "a.cfg", cursor);
        assert_eq!((text(&found["uri"]), place(&found["range"])), (editor.uri("master.ini"), declared.to_owned()));
    }
    let cursor = editor.open(".editorconfig", "[*]\nindent‸_style = tab");
    let found = editor.ask("definition", ".editorconfig", cursor);
    let copy = url::Url::parse(&text(&found["uri"])).unwrap().to_file_path().unwrap();
    let line = found["range"]["start"]["line"].as_u64().unwrap() as usize;
    assert!(std::fs::read_to_string(&copy).unwrap().lines().nth(line).unwrap().starts_with("indent_style"));
    editor.exit();
    assert!(!copy.exists());
}

#[test]
fn configs_and_masters_have_an_outline_and_folds() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "# one\n# two\n[time]\nstep = 1\n\n[output]\nfields = melt,\n  depth\n");
    editor.open("master.ini", "[s]\nn:\n  type = int,\n  min = 1\nm: type = bool\n");
    editor.write("inicheck.ini", "[*.cfg]\nmaster = none");
    fn names(symbols: &Value) -> String {
        list(symbols).iter().map(|it| format!("{}({})", text(&it["name"]), names(&it["children"]))).collect()
    }
    for (name, outline, folds) in
        [("a.cfg", "time(step())output(fields())", "2-3 5-7 6-7 0-1 "), ("master.ini", "s(n()m())", "0-4 1-3 ")]
    {
        assert_eq!(names(&editor.ask("documentSymbol", name, json!({}))), outline);
        let found = list(&editor.ask("foldingRange", name, json!({})));
        assert_eq!(String::from_iter(found.iter().map(|it| format!("{}-{} ", it["startLine"], it["endLine"]))), folds);
    }
}

#[test]
fn a_login_in_a_name_is_masked_and_an_empty_value_is_named() {
    let mut editor = Editor::new();
    let header = hover(&mut editor, ".gitconfig", "[u‸rl \"https://me:hunter2@host/\"]\ninsteadOf = a:");
    assert!(header.contains("@host") && !header.contains("hunter2"), "{header}");
    let item = hover(&mut editor, "php.ini", "error_l‸og = Off");
    assert!(item.contains("Read as an empty text"), "{item}");
}

#[test]
fn a_type_in_a_master_has_a_hover_and_a_definition() {
    const START: &str = "[@inicheck]\nformat: 2\ninclude: base.ini\n[@types]\n\
        percent: type = int, max = 100, default = 7, description = A share, of all\n[s]\n";
    let mut editor = Editor::new();
    editor.write("base.ini", "[@inicheck]\nformat: 2\n[@types]\nlevel: type = string, options = [low high]\n");
    for (entry, words, source) in [
        ("a: type = per‸cent", "A share, of all\n\n- type: int\n- max: 100", Some(("m.ini", "4:0-7"))),
        ("a: required = true,\n  type = bool | le‸vel", "low high", Some(("base.ini", "3:0-5"))),
        ("a: type = du‸ration", "such as 90s", None),
        ("a: type = listfl‸oat", "Each element is a number", None),
        ("a: type = int li‸st", "A list", None),
    ] {
        let marked = [START, entry].concat();
        let shown = hover(&mut editor, "m.ini", &marked);
        assert!(shown.contains(words) && !shown.contains("default"), "{entry}: {shown}");
        let cursor = editor.retype("m.ini", &marked);
        let found = Some(editor.ask("definition", "m.ini", cursor)).filter(|found| !found.is_null());
        let found = found.map(|found| (text(&found["uri"]), place(&found["range"])));
        assert_eq!(found, source.map(|(file, range)| (editor.uri(file), range.to_owned())), "{entry}");
    }
    let cursor = editor.retype("m.ini", &[START, "a: description = In per‸cent"].concat());
    assert!(editor.ask("hover", "m.ini", cursor).is_null());
}
