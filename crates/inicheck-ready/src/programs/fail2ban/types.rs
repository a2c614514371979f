//! The values of fail2ban's items, which it interpolates before it reads them.

use std::borrow::Cow;
use std::net::{IpAddr, Ipv4Addr};

use inicheck::host::shell_words;
use inicheck::{Checker, Code, Context, Problem, Registry, Secret, Severity, Shape, Value};

use super::interpolation::{UNKNOWN, expand, is_open, reference};
use super::{calls, regex, time};
use crate::decoded::register_decoded;
use crate::form::{Judgement, expect, is_among, is_digits, unknown_word};
use crate::programs::python_shared::text::{Judge, doubted, is_quoted, lines, refused};
use crate::programs::supervisord::types::integer;

const COMMON_ITEMS: &str = "enabled port filter logpath backend maxretry findtime bantime banaction action ignoreip \
    failregex ignoreregex datepattern actionstart actionstop actioncheck actionban actionunban";
const LEVELS: &str = "CRITICAL FATAL ERROR WARNING WARN NOTICE INFO MSG DEBUG TRACEDEBUG HEAVYDEBUG NOTSET";

pub(super) fn register(registry: &mut Registry) {
    register_decoded(registry, "fail2ban_bool", "bool", unless_open);
    register_decoded(registry, "fail2ban_word", "rawstring", unless_open);
    let types: [(&str, Judge); 20] = [
        ("fail2ban_text", |_, _| Ok(())),
        ("fail2ban_variable", |_, context| variable(context.item())),
        ("fail2ban_mode", |text, _| calls::mode(text)),
        ("fail2ban_time", |text, _| closed(text, time::time)),
        ("fail2ban_int", |text, _| closed(text, |text| expect(integer(text, 10).is_some(), "a whole number"))),
        ("fail2ban_count", |text, _| {
            closed(text, |text| expect(integer(text, 10) > Some(0), "a whole number above 0"))
        }),
        ("fail2ban_factors", |text, _| closed(text, factors)),
        ("fail2ban_level", |text, _| closed(text, level)),
        ("fail2ban_zone", |text, _| closed(text, zone)),
        ("fail2ban_ports", ports),
        ("fail2ban_addresses", |text, _| addresses(text)),
        ("fail2ban_logs", |text, _| lines(text).try_for_each(log)),
        ("fail2ban_matches", |text, _| lines(text).try_for_each(|line| closed(line, journal_match))),
        ("fail2ban_files", |text, _| lines(text).try_for_each(included)),
        ("fail2ban_command", command),
        ("fail2ban_filter", |text, _| calls::filter(text)),
        ("fail2ban_actions", |text, _| calls::actions(text)),
        ("fail2ban_backend", |text, _| calls::backend(text)),
        ("fail2ban_regex", |text, _| regex::expressions(text)),
        ("fail2ban_failregex", |text, _| regex::expressions(text)),
    ];
    for (name, judge) in types {
        let written: Judge = if name == "fail2ban_failregex" { regex::has_culprits } else { |_, _| Ok(()) };
        registry.insert(name, Interpolated { judge, written });
    }
    registry.insert("fail2ban_password", Password);
}

/// A text that is judged with a stand-in for each `%(name)s`, and kept as it is written.
struct Interpolated {
    judge: Judge,
    /// Judges the text before it is interpolated.
    written: Judge,
}

impl Checker for Interpolated {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let (expanded, names) = expand(text)?;
        let judgement = no_indented_item(text)
            .and_then(|()| (self.judge)(&expanded, context))
            .and_then(|()| (self.written)(text, context))
            .and_then(|()| names.iter().try_for_each(|name| reference(name, context)));
        match judgement {
            Ok(()) => Ok(text.into()),
            Err(problem) if problem.parts().severity == Severity::Error => Err(problem),
            Err(problem) => Err(problem.with_value(text)),
        }
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// It names the cause of whatever else is wrong with such a value.
fn no_indented_item(text: &str) -> Judgement {
    let is_header = |line: &str| {
        let name = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        name.is_some_and(|name| name.len() > 3 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-'))
    };
    // A shell takes no space before the `=`.
    let is_item = |line: &str| line.split_once(" =").is_some_and(|(name, _)| is_among(name.trim_end(), COMMON_ITEMS));
    match text.split('\n').skip(1).find(|line| is_header(line) || is_item(line)) {
        Some(line) => Err(Problem::error("this indented line is read as more of the value")
            .code(Code::MissingSeparator)
            .help("do not indent it further than the item above")
            .about(line)),
        None => Ok(()),
    }
}

struct Password;

impl Checker for Password {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        expand(text).map(|_| Secret::new(text).into())
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn is_secret(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}

fn unless_open(text: &str) -> Option<Cow<'_, str>> {
    (!expand(text).is_ok_and(|(expanded, _)| is_open(&expanded))).then_some(text.into())
}

/// Judges a text, unless a part of it comes from elsewhere.
fn closed(text: &str, judge: fn(&str) -> Judgement) -> Judgement {
    if is_open(text) { Ok(()) } else { judge(text) }
}

/// Any line with a `=` or a `:` is an item, even one that was meant to continue the value above.
fn variable(name: &str) -> Judgement {
    if is_digits(name) || name.contains(['^', '<', '[', '(', '\\', ' ']) || name.starts_with(['/', '.']) {
        return Err(Problem::warning("this line is read as an item of its own, which nothing uses")
            .code(Code::UnknownItem)
            .help("to continue the value above, indent it"));
    }
    Ok(())
}

fn factors(text: &str) -> Judgement {
    let holds = text.is_empty() || text.split(' ').all(|factor| integer(factor, 10).is_some());
    expect(holds, "whole numbers, with one space between two")
}

fn level(text: &str) -> Judgement {
    if matches!(text, "1" | "2" | "3" | "4") {
        return Err(Problem::warning("since fail2ban 0.9, a number this low logs everything")
            .help("write `ERROR`, `WARNING`, `INFO` or `DEBUG`"));
    }
    let upper = text.to_ascii_uppercase();
    if is_digits(text) || is_among(&upper, LEVELS) {
        return Ok(());
    }
    Err(unknown_word(&upper, LEVELS, "a level, such as `INFO`"))
}

fn zone(text: &str) -> Judgement {
    let offset = text.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let is_offset = |digits: &str| {
        let digits = digits.replacen(':', "", 1);
        is_digits(&digits) && matches!(digits.len(), 2 | 4) && digits.starts_with(['0', '1'])
    };
    let holds =
        text.len() - offset.len() <= 5 && (offset.is_empty() || offset.strip_prefix(['+', '-']).is_some_and(is_offset));
    expect(holds, "a fixed zone, such as `UTC`, `CET` or `UTC+0200`")
}

/// Only the action reads them, and each has its own syntax.
fn ports(text: &str, context: &Context<'_>) -> Judgement {
    let is_too_large = |port: &&str| is_digits(port) && port.parse::<u16>().is_err();
    if let Some(port) = text.split([',', ':', '-', ' ']).find(is_too_large) {
        return Err(refused(port, "is above 65535, the highest port").code(Code::OutOfRange));
    }
    if is_quoted(text) && text.starts_with('"') {
        return Err(Problem::warning("the action's options have quotes around the ports already").help("remove these"));
    }
    let is_for_other = |item: &str| context.sibling_text(item).is_some_and(|name| !name.starts_with("iptables"));
    if text.contains(", ") && !is_for_other("banaction") && context.sibling_text("action").is_none() {
        return Err(
            Problem::warning("iptables refuses a space in a list of ports").help("put only a comma between two")
        );
    }
    Ok(())
}

fn addresses(text: &str) -> Judgement {
    // The dialect reports a comment.
    let words = lines(text).flat_map(|line| line.split('#').next().unwrap_or(line).split([' ', '\t', ',']));
    match words.filter(|word| !word.is_empty()).find(|word| !is_address(word)) {
        Some(word) => Err(doubted(word, "is not an address, network or host name, so it matches nobody")
            .help("write a range as a network, such as `192.0.2.0/24`, and put spaces between two")),
        None => Ok(()),
    }
}

fn is_address(word: &str) -> bool {
    if is_open(word) || word.starts_with("file:") {
        return true;
    }
    let (host, mask) = word.split_once('/').map_or((word, None), |(host, mask)| (host, Some(mask)));
    match (host.trim_matches(['[', ']']).parse::<IpAddr>(), mask) {
        (Ok(_), None) => true,
        (Ok(address), Some(mask)) => {
            mask.parse::<IpAddr>().is_ok()
                || mask.parse::<u8>().is_ok_and(|bits| bits <= if address.is_ipv4() { 32 } else { 128 })
        }
        (Err(_), Some(_)) => false,
        (Err(_), None) => {
            host.contains(char::is_alphabetic)
                && host.chars().all(|c| c.is_alphanumeric() || "-._".contains(c))
                && host.split('-').next().is_none_or(|start| start.parse::<Ipv4Addr>().is_err())
        }
    }
}

/// One line of `logpath`.
fn log(line: &str) -> Judgement {
    let is_option = |word: &str| is_among(&word.to_ascii_lowercase(), "head tail") || word == UNKNOWN;
    if is_quoted(line) {
        return Err(Problem::error("the quotes are read as part of the path").help("remove them"));
    }
    match line.rsplit_once(' ') {
        Some((_, last)) if !is_option(last) => {
            Err(refused(last, "follows a space, where fail2ban accepts only `head` or `tail`")
                .help("put each path on an indented line of its own; after a path with a space in it, write `head`"))
        }
        _ if line.contains(",/") || line.ends_with(',') => Err(Problem::warning("a comma is read as part of the path")
            .help("put each path on an indented line of its own")),
        _ => Ok(()),
    }
}

fn journal_match(line: &str) -> Judgement {
    let is_field = |name: &str| {
        !name.is_empty() && name.bytes().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit() || b == b'_')
    };
    let is_match = |word: &str| word == "+" || word.split_once('=').is_some_and(|(name, _)| is_field(name));
    let holds = shell_words(line, false).is_some_and(|words| words.iter().all(|word| is_match(&word.text)));
    expect(holds, "fields of the journal, such as `_SYSTEMD_UNIT=ssh.service`, with a space or ` + ` between two")
}

fn included(line: &str) -> Judgement {
    if is_quoted(line) || line.contains(".conf ") || line.contains(".conf,") {
        return Err(Problem::warning("fail2ban reads the whole line as the name of one file, and silently skips it")
            .help("put each name on a line of its own, with no quotes"));
    }
    Ok(())
}

fn command(text: &str, context: &Context<'_>) -> Judgement {
    // Several lines may have a comment or a here-document, and another item may close the quote.
    if !text.contains(['\n', '#', '`'])
        && !text.contains("$(")
        && !text.contains(UNKNOWN)
        && shell_words(text, false).is_none()
    {
        return Err(Problem::warning("a quote is never closed")
            .help("close it; a `;` after a space starts a comment, even within quotes"));
    }
    let is_undefined =
        |tag: &&str| text.contains(*tag) && context.sibling_text(&tag[1..tag.len() - 1].to_lowercase()).is_none();
    match ["<HOST>", "<IP>", "<ADDR>"].into_iter().find(is_undefined) {
        Some(tag) => Err(doubted(tag, "is not replaced in a command").help("write `<ip>`")),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn ignored_addresses_are_hosts_or_networks() {
        let good = ["", "127.0.0.1/8 ::1,a.example\n10.0.0.0/255.0.0.0", "_x_ file:/a", "192.0.2.1 # my office"];
        let doubtful = ["192.0.2.*", "192.0.2.1-192.0.2.9", "192.0.2", "192.0.2.0/33", "\"192.0.2.1\"", "::1;::2"];
        sorts(addresses, &good, &doubtful, &[]);
    }

    #[test]
    fn a_line_has_one_log() {
        sorts(log, &["/a/*.log", "/a tail", "/a b head"], &["/a,/b"], &["/a /b", "/a # why", "\"/a\""]);
    }

    #[test]
    fn small_grammars() {
        sorts(zone, &["UTC", "+02", "GMT-01:30", ""], &[], &["Europe/Paris", "utc", "UTC+2"]);
        sorts(level, &["info", "20"], &["3"], &["verbose", ""]);
        sorts(factors, &["1 2 4"], &[], &["1, 2", "1.5", "1  2"]);
        sorts(journal_match, &["_COMM=a + _PID=1", "MESSAGE=\"a b\""], &[], &["a.service", "_COMM = a", "unit=a"]);
    }
}
