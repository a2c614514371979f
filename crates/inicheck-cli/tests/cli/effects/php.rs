//! PHP's start-up reader.

use super::{Edit, Program, Settings, output};
use crate::scratch::Scratch;

#[rustfmt::skip]
pub const PROGRAM: Program = Program {
    file: "php.ini",
    others: &[],
    starts: &["[PHP]", "; Our settings", "precision = 5"],
    lines: &[
        "[PHP]", "[Date]", "[PATH=/www]", "[host=a.example]", "precision = 5", "precision = 7", "error_log = a",
        "error_log = b", "user_agent = ${error_log}", "user_agent = \"x ${error_log}\"", "include_path = ${include_path}:/a",
        "date.timezone = UTC", ";date.timezone =", ";precision = 1", "; inicheck: ignore[pattern]",
        "from = \"a\n; inicheck: ignore[pattern]\nb\"", "from = US$\n; inicheck: ignore[pattern]",
    ],
    unseparated: &[("error_log c", "error_log"), ("precision 9", "precision"), ("include_path /b", "include_path")],
    edits: &[
        Edit { words: "set Date date.timezone CET", section: "", settings: &["date.timezone"], value: Some("CET") },
        Edit { words: "set PHP precision 11", section: "", settings: &["precision"], value: Some("11") },
        Edit { words: "set Session session.name id", section: "", settings: &["session.name"], value: Some("id") },
        Edit { words: "set '' error_log c", section: "", settings: &["error_log", "user_agent"], value: Some("c") },
        Edit { words: "set PATH=/www precision 12", section: "/www", settings: &["precision"], value: Some("12") },
        Edit { words: "unset PHP precision", section: "", settings: &["precision"], value: None },
    ],
    settings,
};

/// PHP keeps the items of a path or a host in an array of that name.
fn settings(scratch: &Scratch) -> Option<Settings> {
    const SCRIPT: &str = r#"
        $names = ["precision", "error_log", "user_agent", "include_path", "date.timezone", "from", "session.name"];
        $all = ["" => array_combine($names, array_map("get_cfg_var", $names))];
        foreach (["/www", "a.example"] as $scope) $all[$scope] = get_cfg_var($scope) ?: [];
        echo json_encode($all, JSON_FORCE_OBJECT);"#;
    let printed = output(scratch, &format!("php -n -c php.ini -r '{SCRIPT}' 2>&1"))?;
    let all: serde_json::Map<_, _> = serde_json::from_str(&printed).ok()?;
    let of_scope = |(scope, items): (&String, &serde_json::Value)| {
        let texts = items.as_object().unwrap().iter().filter_map(|(name, value)| Some((name, value.as_str()?)));
        Vec::from_iter(texts.map(|(name, value)| ((scope.clone(), name.clone()), value.to_owned())))
    };
    Some(all.iter().flat_map(of_scope).collect())
}
