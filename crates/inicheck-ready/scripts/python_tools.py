"""What the scripts of Python's tools share.

Each of them has a function `probe`, which returns the options of its tool. It has to run in the Python (3.9 or later)
that has the tool, so `facts_of` starts this file there, with the path of the script.
"""

from __future__ import annotations

import json
import runpy
import subprocess
import sys
from importlib import import_module
from pathlib import Path

# From a section to a name to its kind: bool, int, float or text.
Sections = dict[str, dict[str, str]]
KINDS = {"boolean": "bool", "bool": "bool", "integer": "int", "int": "int", "float": "float", "number": "float"}


def kind(type_name: object) -> str:
    return KINDS.get(str(type_name), "text")


def folder_of(package: str) -> Path:
    return Path(str(import_module(package).__file__)).parent


def facts_of(script: str, pythons: list[str]) -> Sections:
    """Where versions disagree about a kind, any text must pass."""
    facts: Sections = {}
    for python in pythons:
        for section, kinds in json.loads(subprocess.check_output([python, "-I", __file__, script])).items():
            known = facts.setdefault(section, {})
            known.update({name: kind if known.get(name, kind) == kind else "text" for name, kind in kinds.items()})
    return facts


def entries(kinds: dict[str, str], **types: str) -> dict[str, dict[str, str]]:
    """`types` names the master's type for a kind, where the built-in one will not do."""
    types = {"text": "rawstring", **types}
    return {name: {"type": types.get(kind, kind)} for name, kind in sorted(kinds.items())}


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parent))
    json.dump(runpy.run_path(sys.argv[1])["probe"](), sys.stdout)
