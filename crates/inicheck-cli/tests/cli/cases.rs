//! Runs tests/cases/*.toml, whose right results are model-labelled.
//!
//! `findings` lists every error and warning as `severity code [section[/item]][:line]`, and the notes that must appear.
//! `values` lists some of the values: `<none>` is None and `<absent>` is no such item. `says` are words that the
//! messages must hold, `hides` are words that no output may hold, and `refused` means exit 2. With `change` the changelog
//! is applied first, and `after` is the file then. Keys at the top of a file hold for all of its cases.
//!
//! A case with `run` is a shell command among its `files`, with its `exit` code, its `stdout`, and the files `after` it.
//! `common` are more files, and `reports` has the `findings` of each file that its JSON reports on.

use serde_json::{Value, json};

use crate::scratch::Scratch;

fn run_file(text: &str) {
    let mut shared: serde_json::Map<String, Value> = toml::from_str(text).unwrap();
    let Some(Value::Array(cases)) = shared.remove("case") else { panic!("there is no case") };
    for case in cases {
        let case = Value::Object(shared.clone().into_iter().chain(case.as_object().unwrap().clone()).collect());
        println!("case: {}", case["name"]);
        if case["run"].is_string() { run_command(&case) } else { run_case(&case) }
    }
}

fn run_command(case: &Value) {
    let scratch = Scratch::new();
    let files = named_texts(&case["common"]).chain(named_texts(&case["files"]));
    files.for_each(|(name, text)| scratch.write(name, encoded(case, text)));
    let ran = scratch.run(case["run"].as_str().unwrap());
    assert_eq!(i64::from(ran.code), case["exit"].as_i64().unwrap_or(0), "{ran:?}");
    case["stdout"].as_str().into_iter().for_each(|stdout| assert_eq!(ran.out, stdout));
    named_texts(&case["after"]).for_each(|(name, text)| assert_eq!(scratch.read(name), text));
    case["reports"].as_object().into_iter().for_each(|wanted| check_reports(wanted, &ran.out));
    let said = [&*ran.out, &ran.err].concat();
    texts(&case["says"]).for_each(|word| assert!(said.contains(word), "{word:?} is not in {said}"));
    texts(&case["hides"]).for_each(|word| assert!(!said.contains(word), "{word:?} shows in {said}"));
}

fn check_reports(wanted: &serde_json::Map<String, Value>, output: &str) {
    assert_eq!(output.lines().count(), wanted.len(), "{output}");
    for report in output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let findings = wanted.get(report["file"].as_str().unwrap()).unwrap_or_else(|| panic!("unexpected: {report}"));
        check_findings(&json!({"findings": findings}), report["diagnostics"].as_array().unwrap());
    }
}

fn named_texts(table: &Value) -> impl Iterator<Item = (&str, &str)> {
    table.as_object().into_iter().flatten().map(|(name, text)| (name.as_str(), text.as_str().unwrap()))
}

fn encoded(case: &Value, text: &str) -> Vec<u8> {
    match case["encoding"].as_str() {
        Some("utf-16") => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Some("cp1252" | "latin-1") => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        _ => Vec::from(text),
    }
}

fn run_case(case: &Value) {
    let scratch = Scratch::new();
    let command = prepare(case, &scratch);
    let said = if case["refused"] == true {
        let ran = scratch.run(&command);
        assert_eq!(ran.code, 2, "{ran:?}");
        ran.err
    } else {
        if case["change"] == true {
            scratch.run(&format!("{command} --change --in-place"));
        }
        case["after"].as_str().into_iter().for_each(|after| assert_eq!(scratch.read("config.ini"), after));
        let ran = scratch.run(&format!("{command} --format json"));
        let report = ran.json();
        assert_eq!(ran.code, i32::from(report["valid"] == false));
        check_values(case, &report["config"], &scratch);
        check_findings(case, report["diagnostics"].as_array().unwrap());
        report["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|finding| format!("{} {}", finding["message"], finding["help"]))
            .collect()
    };
    texts(&case["says"])
        .for_each(|word| assert!(said.to_lowercase().contains(&word.to_lowercase()), "{word:?} is not in {said}"));
    for word in texts(&case["hides"]) {
        let all = scratch.run(&format!("for format in human table short json github sarif; do {command} -nd -r --format $format; done; {command} --diff"));
        assert!(!all.out.contains(word) && !all.err.contains(word), "{word:?} shows: {all:?}");
    }
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().map(|text| text.as_str().unwrap())
}

/// Writes the files, and returns the command.
fn prepare(case: &Value, scratch: &Scratch) -> String {
    let config = case["config"].as_str().unwrap();
    scratch.write("config.ini", encoded(case, config));
    let variables = case["env"].as_object().into_iter().flatten().map(|(name, value)| format!("{name}={value}"));
    let mut words: Vec<String> =
        variables.chain(["inicheck -f config.ini".to_owned()]).chain(texts(&case["args"]).map(str::to_owned)).collect();
    for (key, flag) in [("master", "-c"), ("changelog", "--chlog"), ("golden", "--golden")] {
        if let Some(text) = case[key].as_str().filter(|text| !text.is_empty()) {
            scratch.write(&format!("{key}.ini"), text);
            words.push(format!("{flag} {key}.ini"));
        }
    }
    named_texts(&case["files"]).for_each(|(name, text)| scratch.write(name, text));
    words.join(" ")
}

fn check_values(case: &Value, config: &Value, scratch: &Scratch) {
    for (name, wanted) in case["values"].as_object().into_iter().flatten() {
        let Some((section, item)) = name.split_once('/') else {
            assert_eq!(&config[name], wanted);
            continue;
        };
        let wanted = match wanted {
            Value::Object(path) => Some(json!(
                scratch.path.join(path["path"].as_str().unwrap()).components().collect::<std::path::PathBuf>()
            )),
            _ if wanted == "<absent>" => None,
            _ if wanted == "<none>" => Some(Value::Null),
            _ => Some(wanted.clone()),
        };
        assert_eq!(config[section].get(item), wanted.as_ref(), "{name}");
    }
}

fn check_findings(case: &Value, findings: &[Value]) {
    let forms = |finding: &Value| {
        let field = |name: &str| finding[name].as_str().unwrap_or_default();
        let short = format!("{} {}", field("severity"), field("code"));
        let named = format!("{short} {}/{}", field("section"), field("item")).trim_end_matches('/').to_owned();
        [format!("{short}:{}", finding["line"]), format!("{named}:{}", finding["line"]), short, named]
    };
    let is = |finding: &Value, wanted: &str| forms(finding).iter().any(|form| form == wanted);
    texts(&case["findings"]).for_each(|wanted| {
        assert!(findings.iter().any(|finding| is(finding, wanted)), "{wanted} is not in {findings:#?}")
    });
    for finding in findings.iter().filter(|finding| finding["severity"] != "note") {
        assert!(texts(&case["findings"]).any(|wanted| is(finding, wanted)), "unexpected: {finding}");
    }
}

macro_rules! case_files {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            run_file(include_str!(concat!("../cases/", stringify!($name), ".toml")));
        }
    )*};
}

case_files!(editing projects finding ignoring untrusted);
case_files!(order exits advice);
case_files!(mysql php python_tools);
case_files!(reading types recipes changelog rules corners spelling misreads checks secrets);
case_files!(reports swallowed written making);
case_files!(repeats dialects relations properties fixes layers format2);
