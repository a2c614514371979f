//! The texts of php.ini that have a form of their own.

use inicheck::{Code, Problem, Severity};

use crate::form::{Judgement, doubt, expect, is_among, is_digits, unknown_word};
use crate::zones;

pub(super) fn zone(text: &str) -> Judgement {
    if zones::find(text).is_some() {
        return Ok(());
    }
    let problem =
        Problem::expected("the name of a time zone, such as `Europe/Oslo` or `UTC`").code(Code::InvalidOption);
    let is_offset = text.trim_start_matches(char::is_alphabetic).starts_with(['+', '-']);
    Err(match zones::suggestion(text) {
        _ if text.contains('#') => problem.help("only `;` starts a comment"),
        _ if is_offset => problem.help("PHP does not accept an offset here; two hours ahead of UTC is `Etc/GMT-2`"),
        Some(help) if text.len() > 4 => problem.help(help),
        // It may be newer than the list.
        None if text.contains('/') && !text.contains(' ') => problem.severity(Severity::Warning).with_value(text),
        _ => problem,
    })
}

/// A word, or four digits: the CPU, the registers, the trigger and the level.
pub(super) fn jit(text: &str) -> Judgement {
    const WORDS: &str = "tracing function disable on off yes no true false";
    let is_mode = |mode: u32| {
        let [cpu, registers, trigger, level] = [mode / 1000, mode / 100 % 10, mode / 10 % 10, mode % 10];
        mode == 0 || cpu <= 1 && registers <= 2 && trigger <= 5 && trigger != 4 && (1..=5).contains(&level)
    };
    if text.is_empty() || is_among(&text.to_ascii_lowercase(), WORDS) || text.parse().is_ok_and(is_mode) {
        return Ok(());
    }
    Err(unknown_word(text, WORDS, "`tracing`, `function`, `on`, `off`, `disable`, or a mode such as `1255`"))
}

pub(super) fn cookie_name(text: &str) -> Judgement {
    let is_number = text.parse::<f64>().is_ok() && text.contains(|c: char| c.is_ascii_digit());
    expect(!text.is_empty() && !is_number, "a name that is neither empty nor a number")?;
    expect(!text.contains(['=', ',', ';', '.', '[', ' ', '\t']), "a name with no space and none of `=,;.[`")
}

pub(super) fn frequency(text: &str) -> Judgement {
    let holds = match text.strip_suffix('%') {
        Some(share) => share.parse::<f64>().is_ok_and(|share| (0.0..=100.0).contains(&share)),
        None => text.is_empty() || is_digits(text.strip_suffix(['k', 'm', 'g', 'K', 'M', 'G']).unwrap_or(text)),
    };
    expect(holds, "a number of bytes, or a percentage up to `100%`")
}

pub(super) fn absolute(text: &str) -> Judgement {
    expect(text.is_empty() || text.starts_with(['/', '\\']) || text.get(1..2) == Some(":"), "an absolute path")
}

/// The letters of `variables_order` and `request_order`.
pub(super) fn sources(text: &str) -> Judgement {
    let is_source = |c: char| "EGPCS, ".contains(c.to_ascii_uppercase());
    expect(text.chars().all(is_source), "made of the letters E, G, P, C and S")
}

pub(super) fn functions(text: &str) -> Judgement {
    let is_in_list = |c: char| c.is_alphanumeric() || c.is_whitespace() || "_,\\".contains(c);
    if text.chars().all(is_in_list) {
        return Ok(());
    }
    Err(doubt(text, "PHP accepts only whole names of functions here, with commas between them")
        .help("a name with `()`, `*` or any other mark disables nothing"))
}

/// PHP splits them at `:`, and on Windows at `;`.
pub(super) fn folders(text: &str) -> Judgement {
    if text.starts_with('/') && [",/", ", /", ";/", "; /", " /"].iter().any(|gap| text.contains(gap)) {
        return Err(doubt(text, "PHP reads this as one folder").help("put only a `:` between two folders"));
    }
    Ok(())
}

pub(super) fn debugger(text: &str) -> Judgement {
    let has_port = text.split_once(':').is_some_and(|(_, port)| is_digits(port));
    if has_port || text.starts_with("http://") || text.starts_with("https://") {
        return Err(
            doubt(text, "Xdebug accepts only a host's name or address here").help("the port is `xdebug.client_port`")
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_zone_is_no_offset_and_no_abbreviation() {
        let bad = ["EDT", "UTC+2", "+02:00", "America/New York", "Europe/Lisboa", "Europe/Oslo # office", ""];
        sorts(zone, &["UTC", "europe/oslo", "Etc/GMT+3", "PRC"], &["Antarctica/Qqqqqqqqqqqqqqqqqqqqqqq"], &bad);
    }

    #[test]
    fn each_digit_of_a_jit_mode_has_its_range() {
        sorts(
            jit,
            &["", "0", "1", "1255", "205", "Tracing", "disable"],
            &[],
            &["trace", "1295", "1245", "1250", "2255", "-1"],
        );
    }

    #[test]
    fn the_texts_of_sessions() {
        sorts(cookie_name, &["APPSESS", "a-1", "nan"], &[], &["", "12345", "my.app", "a b"]);
        sorts(frequency, &["1%", "0", "4096", "8K"], &[], &["150%", "-1", "often"]);
    }

    #[test]
    fn lists_and_paths() {
        sorts(absolute, &["", "/tmp", "C:\\tmp"], &[], &["cache", "1"]);
        sorts(sources, &["GPCS", "gp", ""], &[], &["GET", "1"]);
        sorts(functions, &["", "exec,passthru, system,"], &["exec()", "pcntl_*", "exec;system"], &[]);
        sorts(folders, &["/a:/b c", "C:\\a;C:\\b", ""], &["/a,/b", "/a;/b", "/a /b"], &[]);
        sorts(debugger, &["localhost", "::1", "unix:///a", "xdebug://gateway"], &["localhost:9003", "http://a"], &[]);
    }
}
