//! Podman's Quadlet.

mod arguments;
mod files;
mod network;
mod storage;
#[cfg(test)]
mod tests;
mod types;
mod values;

use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Podman Quadlet",
    targets: &["podman"],
    masters: &[ready!("quadlet", "Podman's Quadlet files of any kind, and their drop-ins", [
        "*.container", "*.volume", "*.kube", "*.container.d/*.conf", "*.volume.d/*.conf", "*.kube.d/*.conf",
        "*.pod.d/*.conf", "containers/systemd/*.d/*.conf",
        "containers/systemd/*.network", "containers/systemd/*/*.network", "containers/systemd/*.pod",
        "containers/systemd/*.image", "containers/systemd/*.build", "containers/systemd/*.artifact",
        "*quadlet*/*.network", "*quadlet*/*/*.network",
    ])],
    sharing: Sharing::Text(files::may_be_own),
    hints: &[hint("quadlet", &[
        "*.network", "*.pod", "*.image", "*.build", "*.artifact", "*.network.d/*.conf", "*.image.d/*.conf",
        "*.build.d/*.conf", "*.artifact.d/*.conf", "container.d/*.conf", "pod.d/*.conf", "*container*.j2", "*quadlet*.j2",
    ], Text(files::is_own))],
    types: ("quadlet", types::register),
    file_type: "systemd",
    versions: "4.4 to 5.8, and the keys of 6.0 as of May 2026",
    checks: "inicheck checks images, ports, volumes, mounts, variables and time spans as Podman reads them. It finds \
             conflicting keys, settings that Quadlet rejects in `[Service]`, and sections that belong in another kind \
             of file. It checks systemd's own sections as in a unit.",
    ..Program::PLAIN
};
