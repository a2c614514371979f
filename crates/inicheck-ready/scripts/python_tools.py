"""Takes the names and types for the masters of Python's tools from the tools.

usage: python_tools.py PYTHON...    each has some version of mypy, pytest, coverage, flake8, tox, setuptools and
                                    ansible-core; pytest's plugins count too
"""

from __future__ import annotations

import json
import subprocess
import sys
from pathlib import Path

from master_text import Entries, regenerate

# From a tool to a section to a name to its kind.
Facts = dict[str, dict[str, dict[str, str]]]

# Ansible also reads a few sections whose names are slips, such as `default`.
ANSIBLE_SECTIONS = """defaults privilege_escalation ssh_connection paramiko_connection persistent_connection connection
    inventory galaxy colors diff tags selinux sudo_become_plugin su_become_plugin runas_become_plugin"""


def facts_of(pythons: list[str]) -> Facts:
    """Where versions disagree about a kind, any text must pass."""
    facts: Facts = {}
    for python in pythons:
        probe = [python, "-I", str(Path(__file__).with_name("python_probe.py"))]
        for tool, sections in json.loads(subprocess.check_output(probe)).items():
            for section, kinds in sections.items():
                known = facts.setdefault(tool, {}).setdefault(section, {})
                known.update({name: kind if known.get(name, kind) == kind else "text" for name, kind in kinds.items()})
    return facts


def entries(kinds: dict[str, str], **types: str) -> Entries:
    """`types` names the master's type for a kind, where the built-in one will not do."""
    types = {"text": "rawstring", **types}
    return {name: {"type": types.get(kind, kind)} for name, kind in sorted(kinds.items())}


def with_dashes(kinds: dict[str, str]) -> Entries:
    """setuptools still takes `-` for `_`, with a warning."""
    names = sorted(name for name in kinds if "_" in name)
    dashed = {name.replace("_", "-"): {"type": "dashed"} for name in names}
    return {**entries(kinds, text="setuptools_text", bool="setuptools_flag"), **dashed}


def main() -> None:
    facts = facts_of(sys.argv[1:] or sys.exit(__doc__))
    mypy, tox, setuptools = facts["mypy"], facts["tox"], facts["setuptools"]
    whole_run = {name: kind for name, kind in mypy["global"].items() if name not in mypy["module"]}
    regenerate("mypy", {"mypy": entries(whole_run), "@group mypy module": entries(mypy["module"])})
    regenerate("pytest", {"@group pytest": entries(facts["pytest"]["pytest"], bool="pytest_bool")})
    types = {kind: f"coverage_{kind}" for kind in ("bool", "int", "float")}
    coverage = {f"@group coverage {name}": entries(kinds, **types) for name, kinds in facts["coverage"].items()}
    regenerate("coverage-shared", coverage)
    regenerate("flake8", {"flake8": entries(facts["flake8"]["flake8"])})
    types = {"text": "tox_text", "bool": "tox_bool", "int": "tox_number", "float": "tox_number"}
    regenerate("tox", {f"@group {name}": entries(kinds, **types) for name, kinds in tox.items()})
    commands = {name: with_dashes(setuptools[name]) for name in ("bdist_wheel", "egg_info")}
    regenerate("setuptools", {"metadata": with_dashes(setuptools["metadata"]), **commands})
    ansible = {name: entries(facts["ansible"][name], bool="ansible_bool") for name in ANSIBLE_SECTIONS.split()}
    regenerate("ansible", ansible)


if __name__ == "__main__":
    main()
