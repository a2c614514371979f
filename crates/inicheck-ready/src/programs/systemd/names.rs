//! The names of units and users, and the kernel's names for signals and capabilities.

use inicheck::wording::is_typo;
use inicheck::{Problem, Severity};

use super::known::{CAPABILITIES, EXIT_STATUSES};
use super::numbers::{integer, is_between};
use super::specifiers;
use super::words::without_tilde;
use crate::form::{Judgement, doubt, expect, is_among, is_digits, unknown_word};

const UNIT_KINDS: &str = "service socket target device mount automount swap timer path slice scope";
const SIGNALS: &str = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP \
                       TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
/// Names that are often written for a well-known target, and that target.
const NO_TARGETS: [(&str, &str); 10] = [
    ("multiuser Multi-User", "multi-user"),
    ("networking-online online-network", "network-online"),
    ("networking networks netwrok Network", "network"),
    ("timer", "timers"),
    ("socket", "sockets"),
    ("path", "paths"),
    ("graphic graphics Graphical", "graphical"),
    ("defaults defualt deafult Default", "default"),
    ("localfs local_fs", "local-fs"),
    ("remotefs remote_fs", "remote-fs"),
];

pub(super) fn one_of(word: &str, known: &str, what: &'static str) -> Judgement {
    if is_among(word, known) { Ok(()) } else { Err(unknown_word(word, known, what)) }
}

/// A newer kernel or systemd may know the name.
pub(super) fn perhaps_newer(text: &str, problem: Problem) -> Judgement {
    Err(problem.severity(Severity::Warning).with_value(text))
}

pub(super) fn kind_of(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|(stem, kind)| !stem.is_empty() && is_among(kind, UNIT_KINDS)).map(|(_, kind)| kind)
}

fn ends_in_specifier(name: &str) -> bool {
    name.chars().rev().nth(1) == Some('%')
}

pub(super) fn unit(name: &str) -> Judgement {
    specifiers::known(name)?;
    let is_spelled_well =
        !name.starts_with('@') && name.chars().all(|c| c.is_ascii_alphanumeric() || ":-_.\\@%".contains(c));
    let is_whole = kind_of(name).is_some() || ends_in_specifier(name);
    expect(is_whole && is_spelled_well, "a unit's whole name, such as `network.target`")
        .map_err(|problem| if name.contains(',') { problem.help("only spaces separate names") } else { problem })?;
    let meant = match name.strip_suffix(".target") {
        Some("multi-user" | "network" | "network-online") => None,
        Some(stem) => {
            let listed = NO_TARGETS.iter().find(|(wrong, _)| is_among(stem, wrong)).map(|(_, meant)| *meant);
            // `network-offline.target` is a unit of its own in some systems.
            let is_misspelt = |meant: &&str| is_typo(stem, meant) && !stem.ends_with("offline");
            listed.or_else(|| ["multi-user", "network-online"].into_iter().find(is_misspelt))
        }
        None => (name == "multi-user.service").then_some("multi-user"),
    };
    meant.map_or(Ok(()), |meant| {
        Err(doubt(name, "systemd has no such unit of its own").help(format!("did you mean `{meant}.target`?")))
    })
}

/// An old form of `WantedBy` names a link in the folder of the other unit.
pub(super) fn alias(name: &str) -> Judgement {
    unit(name.split_once(".wants/").or_else(|| name.split_once(".requires/")).map_or(name, |(_, name)| name))
}

fn unit_of_kind(name: &str, kind: &str, what: &'static str) -> Judgement {
    specifiers::known(name)?;
    expect(kind_of(name) == Some(kind) || ends_in_specifier(name), what)?;
    unit(name)
}

pub(super) fn service(name: &str) -> Judgement {
    unit_of_kind(name, "service", "the name of one service, which ends in `.service`")
}

pub(super) fn socket(name: &str) -> Judgement {
    unit_of_kind(name, "socket", "a name that ends in `.socket`")
}

pub(super) fn slice(name: &str) -> Judgement {
    unit_of_kind(name, "slice", "the name of one slice, which ends in `.slice`")
}

pub(super) fn instance(name: &str) -> Judgement {
    specifiers::known(name)?;
    let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || ":-_.\\@%".contains(c));
    expect(is_name, "a name of letters, digits, `-`, `_` and `.`")
}

pub(super) fn user(name: &str) -> Judgement {
    specifiers::known(name)?;
    let is_bad_number = is_digits(name.strip_prefix('-').unwrap_or(name))
        && (name.len() > 1 && name.starts_with('0') || name.parse().map_or(true, |id| matches!(id, 0xffff | u32::MAX)));
    let is_name = !name.contains([':', '/']) && !matches!(name, "." | "..") && !is_bad_number;
    expect(is_name, "the name or number of one user or group")?;
    if name.contains(['"', '\'', '{', '<', '#']) || name.starts_with('$') {
        return Err(doubt(name, "systemd reads this name as it is written, with no quotes, comments or variables"));
    }
    if name.contains(',') {
        return Err(doubt(name, "systemd reads the comma as a part of the name")
            .help("only `SupplementaryGroups` accepts several names, with spaces between them"));
    }
    Ok(())
}

pub(crate) fn signal(text: &str) -> Judgement {
    let name = text.strip_prefix("SIG").unwrap_or(text);
    let is_offset = |offset: &str, sign: char| {
        offset.is_empty() || offset.starts_with(sign) && integer(offset).is_some_and(|offset| offset.abs() <= 30)
    };
    let is_real_time = name.strip_prefix("RTMIN").is_some_and(|offset| is_offset(offset, '+'))
        || name.strip_prefix("RTMAX").is_some_and(|offset| is_offset(offset, '-'));
    expect(is_among(name, SIGNALS) || is_real_time || is_between(text, 1, 64), "a signal such as `SIGTERM`")
}

pub(super) fn exit_status(text: &str) -> Judgement {
    expect(
        is_between(text, 0, 255) || signal(text).is_ok() || is_among(text, EXIT_STATUSES),
        "a status from 0 to 255, or a name such as `TEMPFAIL` or `SIGTERM`",
    )
}

pub(crate) fn capability(text: &str) -> Judgement {
    let name = without_tilde(text).to_ascii_uppercase();
    if name.is_empty() || is_between(&name, 0, 63) || is_among(&name, CAPABILITIES) {
        return Ok(());
    }
    perhaps_newer(text, unknown_word(&name, CAPABILITIES, "a capability such as `CAP_NET_ADMIN`"))
}

pub(super) fn architecture(word: &str, known: &str) -> Judgement {
    one_of(word, known, "an architecture such as `native`, `x86-64` or `arm64`").map_err(|problem| match word {
        "amd64" | "x86_64" | "x64" => problem.help("systemd calls it `x86-64`"),
        "aarch64" => problem.help("systemd calls it `arm64`"),
        "i386" | "i686" => problem.help("systemd calls it `x86`"),
        _ => problem,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn units_and_users() {
        sorts(
            unit,
            &["a.service", "a@%i.socket", "%i", "dev-a\\x2db.device", "-.mount"],
            &[],
            &["network", "a.target,", ".service"],
        );
        sorts(
            user,
            &["www-data", "1000", "%i", "first.last"],
            &["$USER", "\"app\"", "a,b"],
            &["app:app", "-1", "65535", "007"],
        );
        sorts(
            unit,
            &["timers.target", "networking.service", "network-offline.target"],
            &["multiuser.target", "mult-user.target", "network_online.target", "timer.target"],
            &["@a.service"],
        );
        sorts(alias, &["a.service", "b.target.wants/a.service"], &[], &["a"]);
        sorts(service, &["a.service", "%i"], &[], &["a.socket"]);
        sorts(socket, &["a.socket"], &[], &["a.service"]);
        sorts(slice, &["a-b.slice"], &[], &["a", "a.service"]);
        sorts(instance, &["tty1"], &[], &["a/b"]);
    }

    #[test]
    fn names_of_the_kernel() {
        sorts(signal, &["SIGINT", "HUP", "9", "0x9", "0100", "SIGRTMIN+3"], &[], &["sigint", "0", "SIGFOO"]);
        sorts(
            exit_status,
            &["0", "143", "0x8f", "0377", "RTMAX-0x2", "SIGTERM", "DATAERR"],
            &[],
            &["256", "0,1", "EX_TEMPFAIL", "RTMIN+31"],
        );
        sorts(capability, &["CAP_BPF", "~cap_kill", "~", "12", "0xc"], &["NET_ADMIN", "CAP_KILL,"], &[]);
    }
}
