//! The names of units and users, and the kernel's names for signals, capabilities and the like.

use inicheck::{Problem, Severity};

use super::numbers::{integer, is_between};
use super::specifiers;
use crate::form::{Judgement, doubt, expect, is_among, unknown_word};

const UNIT_KINDS: &str = "service socket target device mount automount swap timer path slice scope";
const SIGNALS: &str = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP \
                       TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const CAPABILITIES: &str = "CAP_AUDIT_CONTROL CAP_AUDIT_READ CAP_AUDIT_WRITE CAP_BLOCK_SUSPEND CAP_BPF \
    CAP_CHECKPOINT_RESTORE CAP_CHOWN CAP_DAC_OVERRIDE CAP_DAC_READ_SEARCH CAP_FOWNER CAP_FSETID CAP_IPC_LOCK \
    CAP_IPC_OWNER CAP_KILL CAP_LEASE CAP_LINUX_IMMUTABLE CAP_MAC_ADMIN CAP_MAC_OVERRIDE CAP_MKNOD CAP_NET_ADMIN \
    CAP_NET_BIND_SERVICE CAP_NET_BROADCAST CAP_NET_RAW CAP_PERFMON CAP_SETFCAP CAP_SETGID CAP_SETPCAP CAP_SETUID \
    CAP_SYS_ADMIN CAP_SYS_BOOT CAP_SYS_CHROOT CAP_SYS_MODULE CAP_SYS_NICE CAP_SYS_PACCT CAP_SYS_PTRACE CAP_SYS_RAWIO \
    CAP_SYS_RESOURCE CAP_SYS_TIME CAP_SYS_TTY_CONFIG CAP_SYSLOG CAP_WAKE_ALARM";
const CALL_SETS: &str = "@aio @basic-io @chown @clock @cpu-emulation @debug @default @file-system @io-event @ipc \
    @keyring @known @memlock @module @mount @network-io @obsolete @pkey @privileged @process @raw-io @reboot \
    @resources @sandbox @setuid @signal @swap @sync @system-service @timer";

pub(super) fn unit(name: &str) -> Judgement {
    specifiers::known(name)?;
    let has_kind = name.rsplit_once('.').is_some_and(|(stem, kind)| !stem.is_empty() && is_among(kind, UNIT_KINDS));
    let ends_in_specifier = name.chars().rev().nth(1) == Some('%');
    let is_spelled_well = name.chars().all(|c| c.is_ascii_alphanumeric() || ":-_.\\@%".contains(c));
    expect((has_kind || ends_in_specifier) && is_spelled_well, "a unit's whole name, such as `network.target`")
        .map_err(|problem| if name.contains(',') { problem.help("only spaces separate names") } else { problem })
}

pub(super) fn user(name: &str) -> Judgement {
    specifiers::known(name)?;
    expect(!name.contains([':', '/']), "the name or number of one user or group")?;
    if name.contains(['"', '\'', '{', '<', '#']) || name.starts_with('$') {
        return Err(doubt(name, "systemd takes this name as it is written, with no quotes, comments or variables"));
    }
    Ok(())
}

pub(super) fn signal(text: &str) -> Judgement {
    let name = text.strip_prefix("SIG").unwrap_or(text);
    let offset = name.strip_prefix("RTMIN").or_else(|| name.strip_prefix("RTMAX"));
    let is_real_time = offset.is_some_and(|offset| offset.is_empty() || integer(offset).is_some());
    expect(is_among(name, SIGNALS) || is_real_time || is_between(text, 1, 64), "a signal such as `SIGTERM`")
}

pub(super) fn exit_status(text: &str) -> Judgement {
    let is_name = text.starts_with(|c: char| c.is_ascii_uppercase())
        && text.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "_+-".contains(c));
    expect(
        is_name || is_between(text, 0, 255) || signal(text).is_ok(),
        "a status from 0 to 255, or a name such as `TEMPFAIL` or `SIGTERM`",
    )
}

/// A `~` turns a list into its opposite.
fn without_tilde(word: &str) -> &str {
    word.strip_prefix('~').unwrap_or(word)
}

/// A newer kernel or systemd may know the name.
fn perhaps_newer(text: &str, problem: Problem) -> Judgement {
    Err(problem.severity(Severity::Warning).with_value(text))
}

pub(super) fn capability(text: &str) -> Judgement {
    let name = without_tilde(text).to_ascii_uppercase();
    if name.is_empty() || is_between(&name, 0, u64::MAX) || is_among(&name, CAPABILITIES) {
        return Ok(());
    }
    perhaps_newer(text, unknown_word(&name, CAPABILITIES, "a capability such as `CAP_NET_ADMIN`"))
}

pub(super) fn system_call(text: &str) -> Judgement {
    let name = without_tilde(text).split(':').next().unwrap_or_default();
    if is_among(name, CALL_SETS) || name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return Ok(());
    }
    perhaps_newer(text, unknown_word(name, CALL_SETS, "a system call, or a set such as `@system-service`"))
}

pub(super) fn address_family(text: &str) -> Judgement {
    let name = without_tilde(text).to_ascii_uppercase();
    let is_family = name.strip_prefix("AF_").is_some_and(|rest| rest.chars().all(|c| c.is_ascii_alphanumeric()));
    expect(is_family || name.is_empty() || text == "none", "an address family such as `AF_INET`, or `none`")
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
        sorts(user, &["www-data", "1000", "%i", "first.last"], &["$USER", "\"app\""], &["app:app"]);
    }

    #[test]
    fn names_of_the_kernel() {
        sorts(signal, &["SIGINT", "HUP", "9", "0x9", "0100", "SIGRTMIN+3"], &[], &["sigint", "0", "SIGFOO"]);
        sorts(exit_status, &["0", "143", "0x8f", "0377", "RTMAX-0x2", "SIGTERM", "DATAERR"], &[], &["256", "0,1"]);
        sorts(capability, &["CAP_BPF", "~cap_kill", "~", "12", "0xc"], &["NET_ADMIN", "CAP_KILL,"], &[]);
        sorts(system_call, &["~@mount:EPERM", "ioctl"], &["@system-services"], &[]);
        sorts(address_family, &["AF_INET6", "~AF_PACKET", "none"], &[], &["INET", "AF_INET,"]);
    }
}
