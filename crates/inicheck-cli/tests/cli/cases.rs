//! Runs tests/cases/*.toml, whose right results are model-labelled.
//!
//! `findings` lists every error and warning as `severity code [section[/item]][:line]`, and the notes that must appear.
//! `values` lists some of the values: `<none>` is None and `<absent>` is no such item. `says` are words that the
//! messages must hold, `hides` are words that no output may hold, and `refused` means exit 2. With `change` the changelog
//! is applied first, and `after` is the file then. Keys at the top of a file hold for all of its cases.
//!
//! A case with `run` is a shell command among its `files`, with its `exit` code, its `stdout`, and the files `after` it.
//! `common` are more files, and `reports` has the `findings` of each file that its JSON reports on.
//!
//! A key that has no effect is a failure, so that a typo cannot turn a check off.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::{Map, Value, json};

use crate::scratch::Scratch;

/// What is wrong with one case. Unlike an assertion, a fault does not keep the later checks from running.
#[derive(Default)]
struct Faults(Vec<String>);

impl Faults {
    fn unless(&mut self, holds: bool, fault: impl FnOnce() -> String) {
        self.0.extend((!holds).then(fault));
    }

    fn unless_equal<T: PartialEq + Debug>(&mut self, what: &str, found: T, wanted: T) {
        self.unless(found == wanted, || format!("{what} is {found:?}, and should be {wanted:?}"));
    }
}

fn run_file(text: &str) {
    let failures = failures(text);
    assert!(failures.is_empty(), "{} failed:\n\n{}", failures.len(), failures.join("\n\n"));
}

/// Runs all cases of a file, and returns what is wrong with each.
fn failures(text: &str) -> Vec<String> {
    let mut shared: Map<String, Value> = toml::from_str(text).unwrap();
    let Some(Value::Array(cases)) = shared.remove("case") else { panic!("there is no case") };
    let (mut failures, mut unused) = (Vec::new(), shared.clone());
    for own in cases.iter().map(|case| case.as_object().unwrap()) {
        let case = Value::Object(shared.clone().into_iter().chain(own.clone()).collect());
        unused.retain(|key, value| own.contains_key(key) || !has_effect(&case, key, value));
        let mut faults = Faults::default();
        for (key, value) in own {
            faults.unless(has_effect(&case, key, value), || format!("`{key}` = {value} has no effect in this case"));
        }
        // In TOML, a key below `[case.files]` belongs to that table.
        for (name, text) in ["files", "common"].iter().filter_map(|table| own.get(*table)?.as_object()).flatten() {
            faults.unless(!has_effect(&case, name, text), || format!("`{name}` is taken for the name of a file"));
        }
        let run = if case["run"].is_string() { run_command } else { run_case };
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| run(&case, &mut faults))) {
            let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            faults.0.push(message.unwrap_or("it panicked").to_owned());
        }
        failures.extend(faults.0.iter().map(|fault| format!("case {}: {fault}", case["name"])));
    }
    failures.extend(unused.keys().map(|key| format!("`{key}` at the top of the file has no effect in any case")));
    failures
}

/// Whether the runner reads this key, with a value of this type, in this kind of case.
fn has_effect(case: &Value, key: &str, value: &Value) -> bool {
    let is_command = case["run"].is_string();
    let is_checked = !is_command && case["refused"] != true;
    match key {
        "name" | "run" => value.is_string(),
        "says" | "hides" => value.is_array(),
        "files" => value.is_object(),
        "encoding" => matches!(value.as_str(), Some("utf-16" | "cp1252" | "latin-1")),
        "common" | "reports" => is_command && value.is_object(),
        "exit" => is_command && value.is_i64(),
        "stdout" => is_command && value.is_string(),
        "after" => is_command && value.is_object() || is_checked && value.is_string(),
        "config" | "master" | "changelog" | "golden" => !is_command && value.is_string(),
        "args" => !is_command && value.is_array(),
        "env" => !is_command && value.is_object(),
        "refused" => !is_command && value.is_boolean(),
        "change" => is_checked && value.is_boolean(),
        "findings" => is_checked && value.is_array(),
        "values" => is_checked && value.is_object(),
        _ => false,
    }
}

fn run_command(case: &Value, faults: &mut Faults) {
    let scratch = Scratch::new();
    let files = named_texts(&case["common"]).chain(named_texts(&case["files"]));
    files.for_each(|(name, text)| scratch.write(name, encoded(case, text)));
    let ran = scratch.run(case["run"].as_str().unwrap());
    let exit = case["exit"].as_i64().unwrap_or(0);
    faults.unless(i64::from(ran.code) == exit, || format!("the exit code should be {exit}: {ran:?}"));
    case["stdout"].as_str().into_iter().for_each(|stdout| faults.unless_equal("stdout", &*ran.out, stdout));
    named_texts(&case["after"]).for_each(|(name, text)| faults.unless_equal(name, &*scratch.read(name), text));
    let said = [&*ran.out, &ran.err].concat();
    texts(&case["says"]).for_each(|word| faults.unless(said.contains(word), || format!("{word:?} is not in {said}")));
    texts(&case["hides"]).for_each(|word| faults.unless(!said.contains(word), || format!("{word:?} shows in {said}")));
    case["reports"].as_object().into_iter().for_each(|wanted| check_reports(wanted, &ran.out, faults));
}

fn check_reports(wanted: &Map<String, Value>, output: &str, faults: &mut Faults) {
    faults.unless(output.lines().count() == wanted.len(), || format!("{} reports are due: {output}", wanted.len()));
    for report in output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        match wanted.get(report["file"].as_str().unwrap()) {
            Some(findings) => check_findings(findings, report["diagnostics"].as_array().unwrap(), faults),
            None => faults.0.push(format!("unexpected: {report}")),
        }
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

fn run_case(case: &Value, faults: &mut Faults) {
    let scratch = Scratch::new();
    let command = prepare(case, &scratch);
    let said = if case["refused"] == true {
        let ran = scratch.run(&command);
        faults.unless(ran.code == 2, || format!("the exit code should be 2: {ran:?}"));
        ran.err
    } else {
        if case["change"] == true {
            scratch.run(&format!("{command} --change --in-place"));
        }
        if let Some(after) = case["after"].as_str() {
            faults.unless_equal("config.ini", &*scratch.read("config.ini"), after);
        }
        let ran = scratch.run(&format!("{command} --format json"));
        let report = ran.json();
        faults.unless_equal("the exit code", ran.code, i32::from(report["valid"] == false));
        check_values(case, &report["config"], &scratch, faults);
        check_findings(&case["findings"], report["diagnostics"].as_array().unwrap(), faults);
        report["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|finding| format!("{} {}", finding["message"], finding["help"]))
            .collect()
    };
    for word in texts(&case["says"]) {
        faults.unless(said.to_lowercase().contains(&word.to_lowercase()), || format!("{word:?} is not in {said}"));
    }
    for word in texts(&case["hides"]) {
        let all = scratch.run(&format!("for format in human table short json github sarif; do {command} -nd -r --format $format; done; {command} --diff"));
        faults.unless(!all.out.contains(word) && !all.err.contains(word), || format!("{word:?} shows: {all:?}"));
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

fn check_values(case: &Value, config: &Value, scratch: &Scratch, faults: &mut Faults) {
    for (name, wanted) in case["values"].as_object().into_iter().flatten() {
        let found = name.split_once('/').map_or_else(|| config.get(name), |(section, item)| config[section].get(item));
        let wanted = match wanted {
            Value::Object(path) if name.contains('/') => Some(json!(
                scratch.path.join(path["path"].as_str().unwrap()).components().collect::<std::path::PathBuf>()
            )),
            _ if wanted == "<absent>" => None,
            _ if wanted == "<none>" => Some(Value::Null),
            _ => Some(wanted.clone()),
        };
        faults.unless_equal(name, found, wanted.as_ref());
    }
}

fn check_findings(wanted: &Value, findings: &[Value], faults: &mut Faults) {
    let forms = |finding: &Value| {
        let field = |name: &str| finding[name].as_str().unwrap_or_default();
        let short = format!("{} {}", field("severity"), field("code"));
        let named = format!("{short} {}/{}", field("section"), field("item")).trim_end_matches('/').to_owned();
        [format!("{short}:{}", finding["line"]), format!("{named}:{}", finding["line"]), short, named]
    };
    let is = |finding: &Value, wanted: &str| forms(finding).iter().any(|form| form == wanted);
    for wanted in texts(wanted) {
        faults
            .unless(findings.iter().any(|finding| is(finding, wanted)), || format!("{wanted} is not in {findings:#?}"));
    }
    for finding in findings.iter().filter(|finding| finding["severity"] != "note") {
        faults.unless(texts(wanted).any(|wanted| is(finding, wanted)), || format!("unexpected: {finding}"));
    }
}

#[test]
fn a_key_with_no_effect_is_rejected() {
    let (command, check) = ("run = 'true'", "config = ''\nmaster = '[s]'");
    let refused = "config = ''\nmaster = '[s'\nrefused = true";
    for (kind, line) in [
        (command, "sasy = ['x']"),
        (command, "findings = []"),
        (command, "after = 'x'"),
        (command, "exit = '1'"),
        (check, "finding = []"),
        (check, "exit = 1"),
        (check, "says = 'x'"),
        (check, "encoding = 'utf16'"),
        (refused, "values = {}"),
    ] {
        let case = format!("[[case]]\nname = 'a'\n{kind}\n");
        assert_eq!(failures(&case), [""; 0]);
        let key = format!("`{}`", line.split(' ').next().unwrap());
        for file in [format!("{case}{line}"), format!("{line}\n{case}")] {
            let failures = failures(&file);
            assert!(matches!(&failures[..], [only] if only.contains(&key)), "{file}: {failures:?}");
        }
    }
}

#[test]
fn a_key_that_has_slipped_among_the_files_is_rejected() {
    let failures = failures("[[case]]\nname = 'a'\nrun = 'true'\n[case.files]\n'a.ini' = ''\nstdout = 'x'");
    assert_eq!(failures, ["case \"a\": `stdout` is taken for the name of a file"]);
}

#[test]
fn every_failure_of_a_file_is_reported() {
    let case = |name, script| format!("[[case]]\nname = '{name}'\nrun = '{script}'\nstdout = ''\n");
    let failures = failures(&[case("a", "exit 3"), case("b", "true"), case("c", "echo surplus; exit 4")].concat());
    let [first, second, third] = &failures[..] else { panic!("{failures:?}") };
    assert!(first.starts_with("case \"a\"") && first.contains("code: 3"), "{first}");
    assert!(second.starts_with("case \"c\"") && second.contains("code: 4"), "{second}");
    assert!(third.starts_with("case \"c\": stdout is \"surplus"), "{third}");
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
case_files!(order exits advice renames);
case_files!(mysql php python_tools);
case_files!(reading types recipes changelog rules corners spelling misreads checks secrets);
case_files!(reports swallowed written making comparing);
case_files!(repeats dialects relations properties fixes layers format2);
case_files!(templates claims adoption starting);
case_files!(versions functions units);
case_files!(commands dotted);
