"""Takes the names and types of ansible.ini from Ansible and its plugins.

usage: generate.py ansible PYTHON...    each has some version of ansible-core
"""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from master_text import regenerate
from python_tools import Sections, entries, facts_of, folder_of, kind

# Ansible also reads a few sections whose names are typos, such as `default`.
SECTIONS = """defaults privilege_escalation ssh_connection paramiko_connection persistent_connection connection
    inventory galaxy colors diff tags selinux sudo_become_plugin su_become_plugin runas_become_plugin"""


def plugin_settings(path: Path) -> Iterator[dict[str, Any]]:
    """A plugin declares its options in YAML, in a string of its source."""
    source = path.read_text(encoding="utf-8")
    for node in ast.walk(ast.parse(source)) if "ini:" in source else ():
        text = node.value.value if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant) else None
        if isinstance(text, str) and "ini:" in text and "options:" in text:
            yield from import_module("yaml").safe_load(text)["options"].values()


def probe() -> Sections:
    root = folder_of("ansible")
    settings = list(import_module("yaml").safe_load((root / "config/base.yml").read_bytes()).values())
    settings += [setting for path in sorted(root.glob("plugins/*/*.py")) for setting in plugin_settings(path)]
    sections: Sections = {}
    for setting in settings:
        for place in setting.get("ini") or []:
            section, its_kind = sections.setdefault(place["section"], {}), kind(setting.get("type"))
            section[place["key"]] = its_kind if section.get(place["key"], its_kind) == its_kind else "text"
    return sections


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    regenerate("ansible", {name: entries(facts[name], bool="ansible_bool") for name in SECTIONS.split()})


if __name__ == "__main__":
    main()
