//! What comes from the table of codes: `inicheck --explain`, its examples, and the table in the docs.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::{env, fs};

use inicheck::Code;

use crate::scratch::{Scratch, repository};

/// Starts the server that the example of `unreachable` needs, and returns its address.
fn serve_stations() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
            let status = if head[0].starts_with("GET /stations.csv ") { "200 OK" } else { "404 Not Found" };
            write!(stream, "HTTP/1.1 {status}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").unwrap();
        }
    });
    address
}

/// Each caption of the example, with the indented text below it.
fn blocks(page: &str) -> Vec<(&str, String)> {
    let mut blocks = Vec::<(&str, String)>::new();
    for line in page.split_once("## Example\n\n").unwrap().1.lines() {
        match line.strip_prefix("    ").or(line.is_empty().then_some("")) {
            Some(text) => blocks.last_mut().unwrap().1.extend([text, "\n"]),
            None => blocks.push((line, String::new())),
        }
    }
    blocks.into_iter().map(|(caption, text)| (caption, text.trim().to_owned() + "\n")).collect()
}

#[test]
fn each_wrong_example_has_its_code_and_each_right_one_is_clean() {
    let (address, mut failures) = (serve_stations(), Vec::new());
    for code in Code::ALL {
        let page = Scratch::new().run(&format!("inicheck --explain {code}")).out.replace("localhost:8000", &address);
        let blocks = blocks(&page);
        let [(_, command), given @ .., wrong, right] = &blocks[..] else { panic!("{page}") };
        let run = |file| {
            let scratch = Scratch::new();
            for (caption, text) in given.iter().chain([file]) {
                scratch.write(caption.split('`').nth(1).unwrap(), text);
            }
            // No proxy of the environment may stand between the command and the server.
            let ran = scratch.run(&format!("env -i PATH=\"$PATH\" {command}"));
            (ran.code, ran.out + &ran.err)
        };
        let (_, said) = run(wrong);
        let severity = code.usual_severity();
        let forms = [format!("{severity}[{code}]"), format!(r#""severity":"{severity}","code":"{code}""#)];
        if !forms.iter().any(|form| said.contains(form)) {
            failures.push(format!("the wrong example lacks {}:\n{said}", forms[0]));
        }
        let (exit, said) = run(right);
        if exit != 0 || ["error[", "warning[", "note[", "\"code\":"].iter().any(|mark| said.contains(mark)) {
            failures.push(format!("the right example of {code} has a finding:\n{said}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn with_no_code_all_are_listed() {
    let ran = Scratch::new().run("inicheck --explain");
    assert_eq!((ran.code, ran.out.lines().count()), (0, Code::ALL.len()));
    for code in Code::ALL {
        let is_its_line = |line: &str| line.starts_with(&format!("{code} ")) && line.ends_with(code.summary());
        assert!(ran.out.lines().any(is_its_line), "{code}");
    }
}

#[test]
fn an_unknown_code_is_refused_with_the_nearest() {
    let scratch = Scratch::new();
    scratch.run("inicheck --explain unknwon-item").assert_refused("did you mean `unknown-item`?");
    scratch.run("inicheck --explain E501").assert_refused("`inicheck --explain` lists the codes");
}

fn table_for_the_docs() -> String {
    let row = |code: &Code| {
        let meaning = code.explanation().split("\n\n").nth(1).unwrap().replace('\n', " ");
        format!("| `{code}` | {} | {meaning} | {} |\n", code.usual_severity(), code.remedy())
    };
    let mut codes = Code::ALL.to_vec();
    codes.sort_by_key(|code| code.as_str());
    "| code | usual severity | meaning | remedy |\n|---|---|---|---|\n".to_owned()
        + &String::from_iter(codes.iter().map(row))
}

#[test]
fn the_generated_table_in_the_docs_is_current() {
    const START: &str = "<!-- generated: codes -->\n";
    let path = repository().join("docs/diagnostics.md");
    let old = fs::read_to_string(&path).unwrap();
    let (before, rest) = old.split_once(START).unwrap();
    let new = [before, START, &table_for_the_docs(), &rest[rest.find("<!-- end -->").unwrap()..]].concat();
    if new != old {
        let may_write = env::var_os("INICHECK_GENERATE").is_some_and(|value| value == "1");
        assert!(may_write, "docs/diagnostics.md is stale; run `INICHECK_GENERATE=1 cargo test --test cli generated`");
        fs::write(path, new).unwrap();
    }
}
