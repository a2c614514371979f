//! Routes, cron jobs, and the options that take a list of `key=value`.

use inicheck::Problem;
use inicheck::wording::{did_you_mean, shown};

use crate::form::{Judgement, doubt, expect, is_among};

/// A line `kind: words` for each kind.
const WORDS: &str = include_str!("words.txt");

fn words(kind: &str) -> &'static str {
    WORDS.lines().find_map(|line| line.strip_prefix(kind)?.strip_prefix(':')).unwrap_or_default()
}

/// A plugin may add words, so an unknown one gets only a warning. It follows `lack` in the message.
fn known(kind: &str, word: &str, text: &str, lack: &str) -> Judgement {
    match is_among(word, words(kind)) {
        true => Ok(()),
        false => {
            Err(doubt(text, format!("{lack} {}", shown(word)))
                .help_if(did_you_mean(word, words(kind).split_whitespace())))
        }
    }
}

fn action_in(action: &str, text: &str) -> Judgement {
    let (name, _) = action
        .split_once(':')
        .ok_or_else(|| Problem::error("an action needs a colon after its name, as in `last:`"))?;
    if name.starts_with(' ') {
        return Err(Problem::error("only one space may come before the action"));
    }
    known("action", name, text, "uWSGI has no action")
}

pub(super) fn action(text: &str) -> Judgement {
    action_in(text, text)
}

pub(super) fn route(text: &str) -> Judgement {
    let (_, action) = text.split_once(' ').ok_or_else(|| Problem::expected("what to match, a space and an action"))?;
    action_in(action, text)
}

pub(super) fn condition(text: &str) -> Judgement {
    let condition = text.split(' ').next().and_then(|condition| condition.split_once(':'));
    let (name, _) =
        condition.ok_or_else(|| Problem::expected("a condition such as `equal:a;b`, a space and an action"))?;
    route(text)?;
    known("condition", name, text, "uWSGI has no condition")
}

pub(super) fn cron(text: &str) -> Judgement {
    let times = Vec::from_iter(text.split_whitespace().take(5).map_while(|time| time.parse::<i32>().ok()));
    if times.len() < 5 {
        return Err(Problem::expected("five numbers and a command").help("write `-1` for `*`, and `-5` for `*/5`"));
    }
    match times.iter().zip([59, 23, 31, 12, 7]).any(|(time, most)| *time > most) {
        true => Err(doubt(text, "this time never comes").help("the order is minute, hour, day, month and weekday")),
        false => Ok(()),
    }
}

pub(super) fn cron2(text: &str) -> Judgement {
    match text.split_once(' ') {
        Some((times, _)) if times.contains('=') => {
            keys("cron2", times, text)?;
            match times.contains(['*', '/']) {
                true => Err(doubt(text, "uWSGI reads a `*` as 0").help("write `-1` for `*`, and `-5` for `*/5`")),
                false => Ok(()),
            }
        }
        Some(_) => Ok(()),
        None => expect(!text.contains('='), "the times, a space and a command"),
    }
}

pub(super) fn cache2(text: &str) -> Judgement {
    expect(has_key(text, "name") && has_key(text, "items max_items maxitems"), "a list with `name=` and `items=`")?;
    keys("cache2", text, text)
}

pub(super) fn daemon2(text: &str) -> Judgement {
    expect(has_key(text, "cmd command exec"), "a list with `cmd=`")?;
    // A backslash keeps a comma in the command.
    if text.contains('\\') { Ok(()) } else { keys("daemon2", text, text) }
}

fn names(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').filter_map(|pair| Some(pair.split_once('=')?.0))
}

fn has_key(list: &str, wanted: &str) -> bool {
    names(list).any(|name| is_among(name, wanted))
}

fn keys(kind: &str, list: &str, text: &str) -> Judgement {
    names(list).try_for_each(|name| known(kind, name, text, "uWSGI ignores the key"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_route_has_one_space_and_a_known_action() {
        sorts(route, &["^/a donotlog:", ".* addheader:A: b"], &["^/a redirct:/b"], &["^/a", "^/a last", "^/a  last:"]);
        sorts(condition, &["equal:${A};b last:"], &["equals:a;b last:"], &["a last:", "equal:a;b"]);
    }

    #[test]
    fn times_are_numbers() {
        sorts(cron, &["0 3 -1 -1 -1 job"], &["3 30 -1 -1 -1 job"], &["0 3 * * * job", "@daily job"]);
        sorts(cron2, &["minute=-5,unique=1 job a=b", "job"], &["minutes=5 job", "minute=*/5 job"], &["minute=5"]);
    }

    #[test]
    fn a_list_has_known_keys() {
        sorts(cache2, &["name=a,items=9"], &["name=a,items=9, blocksize=9"], &["name=a", "name=a, items=9"]);
        sorts(daemon2, &["cmd=job --a=b,stopsignal=15"], &["cmd=job,signal=15"], &["job"]);
    }
}
