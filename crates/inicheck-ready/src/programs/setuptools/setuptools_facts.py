"""Takes the names and types of setuptools.ini from setuptools.

usage: generate.py setuptools PYTHON...    each has some version of setuptools
"""

from __future__ import annotations

import sys
from importlib import import_module

from master_text import Entries, regenerate
from python_tools import Sections, entries, facts_of


def probe() -> Sections:
    distribution = import_module("setuptools").Distribution()
    metadata = [name for name in vars(distribution.metadata) if not name.startswith("_")]
    sections = {"metadata": dict.fromkeys(metadata, "text")}
    for name in ("egg_info", "bdist_wheel") if "bdist_wheel" in dict(distribution.get_command_list()) else ():
        command = distribution.get_command_class(name)
        options = [option[0].rstrip("=") for option in command.user_options]
        sections[name] = {o.replace("-", "_"): "bool" if o in command.boolean_options else "text" for o in options}
    return sections


def with_dashes(kinds: dict[str, str]) -> Entries:
    """setuptools still takes `-` for `_`, with a warning."""
    names = sorted(name for name in kinds if "_" in name)
    dashed = {name.replace("_", "-"): {"type": "dashed"} for name in names}
    return {**entries(kinds, text="setuptools_text", bool="setuptools_flag"), **dashed}


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    regenerate("setuptools", {name: with_dashes(facts[name]) for name in ("metadata", "bdist_wheel", "egg_info")})


if __name__ == "__main__":
    main()
