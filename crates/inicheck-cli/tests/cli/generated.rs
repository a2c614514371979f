//! The parts of the repository that are generated from a table in the code. Each test fails when its part is stale, and
//! rewrites it under `INICHECK_GENERATE=1 cargo test --test cli generated`.

mod editors;
mod keywords;
mod parsers;
mod programs;

use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use crate::scratch::repository;

/// Keeps the file at `path`, from the root of the repository, as `update` returns it.
#[track_caller]
fn keep_file(path: &str, update: impl FnOnce(&str) -> String) {
    // Two tests may each keep a region of one file.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let file = repository().join(path);
    let old = fs::read_to_string(&file).unwrap_or_else(|cause| panic!("cannot read {path}: {cause}"));
    let new = update(&old);
    if new != old {
        let may_write = env::var_os("INICHECK_GENERATE").is_some_and(|value| value == "1");
        assert!(may_write, "{path} is stale; run `INICHECK_GENERATE=1 cargo test --test cli generated`");
        fs::write(file, new).unwrap();
    }
}

/// Keeps `lines` between the comments `generated: NAME` and `end` in the file at `path`.
#[track_caller]
fn keep_region(path: &str, name: &str, lines: &str) {
    let comment = |text: &str| match path.rsplit('.').next() {
        Some("md") => format!("<!-- {text} -->"),
        Some("lua") => format!("-- {text}"),
        _ => format!("# {text}"),
    };
    let (start, end) = (comment(&format!("generated: {name}")), comment("end"));
    keep_file(path, |old| {
        with_region(old, &start, &end, lines).unwrap_or_else(|| panic!("{path} lacks the lines `{start}` and `{end}`"))
    });
}

fn with_region(text: &str, start: &str, end: &str, lines: &str) -> Option<String> {
    let old = Vec::from_iter(text.lines());
    let first = old.iter().position(|line| line.trim() == start)? + 1;
    let last = first + old[first..].iter().position(|line| line.trim() == end)?;
    Some([&old[..first], &Vec::from_iter(lines.lines()), &old[last..]].concat().join("\n") + "\n")
}

#[test]
fn only_the_named_region_is_replaced() {
    let text = "# a\n1\n# end\n  # b\n2\n3\n  # end\nrest\n";
    assert_eq!(with_region(text, "# b", "# end", "4\n").unwrap(), "# a\n1\n# end\n  # b\n4\n  # end\nrest\n");
    assert_eq!(with_region(text, "# c", "# end", ""), None);
    assert_eq!(with_region("# end\n# a\n", "# a", "# end", ""), None);
}
