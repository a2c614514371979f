//! What a unit's processes may do: system calls, namespaces, file systems and the like.

use inicheck::Problem;

use super::known::{
    ADDRESS_FAMILIES, ARCHITECTURES, CALL_ARCHITECTURES, DUMP_MAPPINGS, ERRORS, FILE_SYSTEM_SETS, NAMESPACES,
    SYSTEM_CALLS,
};
use super::names::{architecture, one_of, perhaps_newer};
use super::numbers::is_between;
use super::specifiers;
use super::words::{each_word, is_flag, without_tilde};
use crate::form::{Judgement, expect, is_among, unknown_word};

const SECURE_BITS: &str = "keep-caps keep-caps-locked no-setuid-fixup no-setuid-fixup-locked noroot noroot-locked";

/// As `is_among`, but faster in a long list.
fn is_listed(word: &str, known: &str) -> bool {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|&byte| byte == b' ');
    let is_whole = |at: usize| {
        is_edge(at.checked_sub(1).and_then(|before| known.as_bytes().get(before)))
            && is_edge(known.as_bytes().get(at + word.len()))
    };
    known.match_indices(word).any(|(at, _)| is_whole(at))
}

pub(super) fn system_call(text: &str) -> Judgement {
    let (name, error) = without_tilde(text).split_once(':').unwrap_or((without_tilde(text), "kill"));
    if !is_between(error, 0, 0) {
        error_number(error)?;
    }
    if name.is_empty() || is_listed(name, SYSTEM_CALLS) {
        return Ok(());
    }
    perhaps_newer(text, unknown_word(name, SYSTEM_CALLS, "a system call, or a set such as `@system-service`"))
}

pub(super) fn error_number(text: &str) -> Judgement {
    if text == "kill" || is_between(text, 1, 4095) {
        return Ok(());
    }
    one_of(&text.to_ascii_uppercase(), ERRORS, "an error such as `EPERM`, a number from 1 to 4095, or `kill`")
}

pub(super) fn call_architectures(text: &str) -> Judgement {
    each_word(text, |word| architecture(word, CALL_ARCHITECTURES))
}

/// Which ones work depends on the machine.
pub(super) fn personality(text: &str) -> Judgement {
    architecture(text, ARCHITECTURES)
}

pub(super) fn address_family(text: &str) -> Judgement {
    const WHAT: &str = "an address family such as `AF_INET`, or `none`";
    let name = without_tilde(text).to_ascii_uppercase();
    if name.is_empty() || text == "none" || is_among(&name, ADDRESS_FAMILIES) {
        return Ok(());
    }
    let problem = unknown_word(&name, ADDRESS_FAMILIES, WHAT);
    let has_form = name.strip_prefix("AF_").is_some_and(|rest| rest.chars().all(|c| c.is_ascii_alphanumeric()));
    if has_form { perhaps_newer(text, problem) } else { Err(Problem::expected(WHAT)) }
}

pub(super) fn namespaces(text: &str) -> Judgement {
    if is_flag(text) {
        return Ok(());
    }
    let mut words = without_tilde(text).split_whitespace();
    words
        .try_for_each(|word| one_of(word, NAMESPACES, "`yes`, `no`, or some of `cgroup ipc mnt net pid time user uts`"))
}

/// Which file systems there are depends on the kernel.
pub(super) fn file_systems(text: &str) -> Judgement {
    each_word(without_tilde(text), |word| {
        if word.starts_with('@') {
            return one_of(word, FILE_SYSTEM_SETS, "file systems, or sets such as `@basic-api`");
        }
        expect(!word.contains([',', '/']), "file systems with spaces between them")
    })
}

pub(super) fn secure_bits(text: &str) -> Judgement {
    each_word(text, |word| one_of(word, SECURE_BITS, "secure bits such as `keep-caps noroot`"))
}

pub(super) fn dump_filter(text: &str) -> Judgement {
    text.split_whitespace().try_for_each(|word| {
        if u64::from_str_radix(word.strip_prefix("0x").unwrap_or(word), 16).is_ok() {
            return Ok(());
        }
        one_of(word, DUMP_MAPPINGS, "a mask in base 16, or mappings such as `default private-dax`")
    })
}

pub(super) fn host_protection(text: &str) -> Judgement {
    let (mode, host) = text.split_once(':').unwrap_or((text, "host"));
    specifiers::known(host)?;
    let is_host = !host.is_empty() && host.chars().all(|c| c.is_ascii_alphanumeric() || "-.%".contains(c));
    expect(
        (is_flag(mode) || mode == "private") && is_host,
        "`yes`, `no` or `private`, optionally followed by `:` and a host name",
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn system_calls() {
        let doubtful = ["@system-services", "read,write", "ioct", "octl"];
        sorts(
            system_call,
            &["~@mount:EPERM", "ioctl", "~", "~chroot:0", "@aio", "writev"],
            &doubtful,
            &["~mount:DENIED"],
        );
        sorts(error_number, &["EPERM", "eperm", "kill", "13"], &[], &["0", "5000", "PERM"]);
        sorts(call_architectures, &["native x86 x32"], &[], &["x86_64", "native,x86"]);
    }

    #[test]
    fn other_restrictions() {
        sorts(address_family, &["AF_INET6", "~AF_PACKET", "none"], &["AF_INET4"], &["INET", "AF_INET,"]);
        sorts(namespaces, &["yes", "~user net"], &[], &["network", "mount", "net,ipc"]);
        sorts(file_systems, &["~ext4 @network"], &[], &["@net", "ext4,xfs"]);
        sorts(personality, &["x86", "s390x"], &[], &["linux32"]);
        sorts(secure_bits, &["keep-caps noroot"], &[], &["keepcaps"]);
        sorts(dump_filter, &["0x33", "default private-dax"], &[], &["everything"]);
        sorts(host_protection, &["off", "private:a.b"], &[], &["2", "yes:a b"]);
    }
}
