//! The files of systemd's daemons, such as journald.conf.

mod amounts;
pub(super) mod hosts;
mod signs;
#[cfg(test)]
mod tests;

use inicheck::{Registry, Shape};

use crate::form::{Form, Shaped, expect, register_forms};
use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "systemd's daemons",
    targets: &["systemd"],
    masters: &[
        ready!("systemd-journald", "systemd's journal", [
            "journald.conf", "journald@*.conf", "journald.conf.d/*.conf", "journald@*.conf.d/*.conf",
        ]),
        ready!("systemd-logind", "systemd's login manager", ["logind.conf", "logind.conf.d/*.conf"]),
        ready!("systemd-resolved", "systemd's name resolver", ["resolved.conf", "resolved.conf.d/*.conf"]),
        ready!("systemd-timesyncd", "systemd's NTP client", ["timesyncd.conf", "timesyncd.conf.d/*.conf"]),
        ready!("systemd-manager", "systemd's service manager", [
            "systemd/system.conf", "systemd/user.conf", "system.conf.d/*.conf", "systemd/user.conf.d/*.conf",
        ]),
        ready!("systemd-sleep", "systemd's suspend and hibernation", [
            "systemd/sleep.conf", "systemd/sleep.conf.d/*.conf",
        ]),
        ready!("systemd-coredump", "systemd's core dumps", ["systemd/coredump.conf", "coredump.conf.d/*.conf"]),
        ready!("systemd-oomd", "systemd's out-of-memory killer", ["oomd.conf", "oomd.conf.d/*.conf"]),
        ready!("systemd-homed", "systemd's home folders", ["systemd/homed.conf", "homed.conf.d/*.conf"]),
        ready!("systemd-pstore", "systemd's archive of kernel crashes", ["pstore.conf", "pstore.conf.d/*.conf"]),
        ready!("systemd-journal-remote", "systemd's receiver of journals", [
            "journal-remote.conf", "journal-remote.conf.d/*.conf",
        ]),
        ready!("systemd-journal-upload", "systemd's sender of journals", [
            "journal-upload.conf", "journal-upload.conf.d/*.conf",
        ]),
        ready!("systemd-daemons", "a file of any of systemd's daemons", []),
        ready!("systemd-values"),
    ],
    sharing: Sharing::Text(signs::may_be_own),
    hints: &[hint("systemd-daemons", &[
        "*.conf", "*journal*.j2", "*logind*.j2", "*resolved*.j2", "*timesync*.j2", "*coredump*.j2",
    ], Text(signs::is_own))],
    types: ("daemons", register),
    file_type: "systemd",
    versions: "247 to 262 (before 252, only the names of items)",
    checks: "inicheck checks the syntax of each value, including lists of servers and domains. It finds sizes and \
             times with no unit, conflicting limits, and typos in the name of the file or its folder.",
    ..Program::PLAIN
};

fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("daemons_dns_servers", Form(hosts::dns_servers)),
            ("daemons_listener", Form(hosts::listener)),
            ("daemons_path", Form(|text| expect(text.starts_with('/'), "an absolute path"))),
            ("daemons_quoted_domains", Form(hosts::quoted_domains)),
            ("daemons_time_servers", Form(hosts::time_servers)),
        ],
    );
    registry.insert("daemons_seconds", Shaped(Shape::Number, amounts::seconds));
    registry.insert("daemons_size", Shaped(Shape::Number, amounts::size));
}
