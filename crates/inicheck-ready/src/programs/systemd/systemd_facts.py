"""Fills systemd-common.ini from `systemd --dump-configuration-items`.

usage: /usr/lib/systemd/systemd --dump-configuration-items | generate.py systemd

The list gives no choices, and calls many items OTHER. Those are any text, unless the master has them by hand.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable

from master_text import Properties, regenerate

# A shared group is what these sections have in common, and no group before it has.
SHARED = {
    "resources": ["Service", "Slice"],
    "kill": ["Mount", "Scope"],
    "exec": ["Service", "Socket", "Mount", "Swap"],
}
NEVER_SHARED = {"TimeoutSec"}
COMMON_SECTIONS = {"Unit", "Install"}

TYPES = {
    "ACTION": "action",
    "BOOLEAN": "flag",
    "CPUWEIGHT": "cpu_weight",
    "INTEGER": "number",
    "LEVEL": "level",
    "LONG": "number",
    "MODE": "mode",
    "NODE": "expanded",
    "PATH": "path",
    "PATH [...]": "marked_paths",
    "PATH [ARGUMENT [...]]": "commands",
    "SECONDS": "span",
    "SIGNAL": "signal",
    "SIZE": "systemd_size",
    "SOCKETS": "units",
    "STATUS": "statuses",
    "STRING": "expanded",
    "SYSCALLS": "calls",
    "TIMEOUTMODE": "timeout_mode",
    "TIMER": "spans",
    "UNIT [...]": "dependencies",
    "UNSIGNED": "count",
    "WEIGHT": "weight",
}
ADDING_UP = {"ARCHS", "CPUAFFINITY", "FILESYSTEMS", "NAMESPACES", "REGEX", "SECUREBITS"}


def type_of(name: str, kind: str) -> str:
    if kind == "LIMIT":
        return "memory" if "Memory" in name else "systemd_size_limit"
    if name.endswith("MountsFor"):
        return "mount_dependencies"
    if kind == "CONDITION":
        return "condition_path" if any(word in name for word in ("Path", "Directory", "File")) else "texts"
    adds_up = kind in ADDING_UP or kind.endswith("[...]") or kind.startswith(("DEVICE", "BPF_"))
    return TYPES.get(kind, "texts" if adds_up else "text")


def read_sections(lines: Iterable[str]) -> dict[str, dict[str, str]]:
    sections: dict[str, dict[str, str]] = {}
    for line in filter(None, map(str.strip, lines)):
        if line.startswith("["):
            items = sections.setdefault(line[1:-1], {})
        else:
            name, kind = line.split("=", 1)
            items[name] = kind
    return sections


def entries(items: dict[str, str]) -> dict[str, Properties]:
    return {name: {"type": type_of(name, kind)} for name, kind in sorted(items.items())}


def main() -> None:
    sections = read_sections(sys.stdin)
    parts, shared = {}, set[str]()
    for group, members in SHARED.items():
        names = set.intersection(*(set(sections[member]) for member in members)) - shared - NEVER_SHARED
        parts[f"@group {group}"] = entries({name: sections[members[0]][name] for name in names})
        shared |= names
    for section, items in sections.items():
        header = section if section in COMMON_SECTIONS else f"@group {section.lower()}"
        parts[header] = entries({name: kind for name, kind in items.items() if name not in shared})
    regenerate("systemd-common", parts)


if __name__ == "__main__":
    main()
