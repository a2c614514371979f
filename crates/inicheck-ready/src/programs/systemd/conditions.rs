//! Conditions and assertions. systemd reads most of them only when the unit starts, and a wrong one then never holds.

use inicheck::Severity;
use inicheck::wording::did_you_mean;

use super::known::{ARCHITECTURES, CONTROLLERS, VIRTUALIZATIONS};
use super::numbers::is_unsigned_32;
use super::words::is_flag;
use super::{names, paths, quantities, specifiers};
use crate::form::{Judgement, expect, is_among, unknown_word};

const SECURITY: &str = "selinux apparmor tomoyo smack ima audit uefi-secureboot tpm2 cvm measured-uki measured-os";

/// `|` makes the condition one of several that suffice, and then `!` negates it.
fn without_marks(text: &str) -> &str {
    let text = text.strip_prefix('|').unwrap_or(text).trim_ascii_start();
    text.strip_prefix('!').unwrap_or(text).trim_ascii_start()
}

fn judged(text: &str, judge: impl Fn(&str) -> Judgement) -> Judgement {
    specifiers::known(text)?;
    if specifiers::is_used_in(text) {
        return Ok(());
    }
    judge(without_marks(text)).map_err(|problem| {
        let is_note = problem.parts().severity == Severity::Note;
        problem.severity(if is_note { Severity::Note } else { Severity::Warning }).with_value(text)
    })
}

/// For a list to which newer versions add. Only a typo of a known word is more than a note.
fn open_list(word: &str, known: &str, what: &'static str) -> Judgement {
    if is_among(word, known) {
        return Ok(());
    }
    let problem = unknown_word(word, known, what);
    Err(if did_you_mean(word, known.split(' ')).is_some() { problem } else { problem.severity(Severity::Note) })
}

fn without_comparison(text: &str) -> &str {
    let operators = ["<=", ">=", "<>", "==", "!=", "<", ">", "="];
    operators.iter().find_map(|operator| text.strip_prefix(operator)).unwrap_or(text)
}

pub(super) fn path(text: &str) -> Judgement {
    let path = text.strip_prefix('|').unwrap_or(text);
    let path = path.strip_prefix('!').unwrap_or(path);
    paths::absolute(path).map_err(|problem| match path.chars().next() {
        Some('|') => problem.help("write `|` before `!`"),
        Some(' ') => problem.help("write no space after `!` or `|`"),
        _ => problem,
    })
}

pub(super) fn flag(text: &str) -> Judgement {
    judged(text, |word| expect(is_flag(word), "`yes` or `no`"))
}

pub(super) fn count(text: &str) -> Judgement {
    judged(text, |text| expect(is_unsigned_32(without_comparison(text)), "a number or a comparison such as `>=4`"))
}

pub(super) fn size(text: &str) -> Judgement {
    judged(text, |text| quantities::size(without_comparison(text)))
}

pub(super) fn pressure(text: &str) -> Judgement {
    judged(text, |text| {
        let limit = text.split_once(':').map_or(text, |(_, limit)| limit);
        let (share, period) = limit.split_once('/').unwrap_or((limit, "5min"));
        expect(
            quantities::share(share.trim()).is_ok() && is_among(period.trim(), "10sec 1min 5min"),
            "a percentage up to 100%, optionally followed by `/10sec`, `/1min` or `/5min`",
        )
    })
}

pub(super) fn architecture(text: &str) -> Judgement {
    judged(text, |word| if word == "native" { Ok(()) } else { names::architecture(word, ARCHITECTURES) })
}

pub(super) fn capability(text: &str) -> Judgement {
    judged(text, names::capability)
}

pub(super) fn controller(text: &str) -> Judgement {
    judged(text, |text| {
        let mut words = text.split_whitespace().filter(|word| !is_among(word, "v1 v2"));
        words.try_for_each(|word| open_list(word, CONTROLLERS, "`v1`, `v2` or controllers such as `cpu memory`"))
    })
}

pub(super) fn firmware(text: &str) -> Judgement {
    judged(text, |text| match text.split_once('(') {
        Some(("device-tree-compatible" | "smbios-field", rest)) => expect(rest.ends_with(')'), "closed with `)`"),
        _ => open_list(
            text,
            "uefi device-tree",
            "`uefi`, `device-tree`, `device-tree-compatible(…)` or `smbios-field(…)`",
        ),
    })
}

pub(super) fn release(text: &str) -> Judgement {
    judged(text, |text| {
        expect(text.contains(['=', '<', '>']), "a comparison such as `ID=debian`")
            .map_err(|problem| problem.severity(Severity::Note))
    })
}

pub(super) fn security(text: &str) -> Judgement {
    judged(text, |word| open_list(word, SECURITY, "a security technology such as `selinux`"))
}

pub(super) fn virtualization(text: &str) -> Judgement {
    judged(text, |word| {
        if is_flag(word) || is_among(word, VIRTUALIZATIONS) {
            return Ok(());
        }
        let known = format!("vm container private-users {VIRTUALIZATIONS}");
        names::one_of(word, &known, "`yes`, `no`, `vm`, `container` or a kind such as `kvm`")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn the_marks_of_a_path_have_one_order() {
        sorts(path, &["/a", "!/a", "|!%t/a"], &[], &["!|/a", "! /a", "-/a", "!~/a"]);
    }

    #[test]
    fn amounts() {
        sorts(flag, &["true", "| ! no", "%i"], &["maybe"], &["%z"]);
        sorts(count, &["4", ">= 4", "!<2"], &["many", "=>4"], &[]);
        sorts(size, &[">=1G", "512M"], &[">=1GB"], &[]);
        sorts(pressure, &["20%", "a.slice:20%/1min"], &["200%", "20", "20%/2min"], &[]);
    }

    #[test]
    fn words() {
        sorts(architecture, &["x86-64", "!native"], &["amd64"], &[]);
        sorts(capability, &["!CAP_SYS_ADMIN"], &["SYS_ADMIN"], &[]);
        sorts(controller, &["v2", "cpu memory"], &["memroy"], &[]);
        sorts(firmware, &["uefi", "smbios-field(board_name = a)"], &["efi", "smbios-field(a"], &[]);
        sorts(release, &["ID=debian VERSION_ID>=12"], &["debian"], &[]);
        sorts(security, &["!selinux"], &["selinx"], &[]);
        sorts(virtualization, &["no", "!container", "|kvm"], &["contaner"], &[]);
    }
}
