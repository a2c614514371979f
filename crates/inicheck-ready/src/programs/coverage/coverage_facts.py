"""Takes the names and types of coverage-shared.ini from coverage.py.

usage: generate.py coverage PYTHON...    each has some version of coverage
"""

from __future__ import annotations

import sys
from importlib import import_module

from master_text import regenerate
from python_tools import Sections, entries, facts_of, kind


def probe() -> Sections:
    sections: Sections = {}
    for _, where, *type_name in import_module("coverage.config").CoverageConfig.CONFIG_FILE_OPTIONS:
        section, name = where.split(":")
        if not name.startswith("_"):
            sections.setdefault(section, {})[name] = kind("".join(type_name))
    return sections


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    types = {kind: f"coverage_{kind}" for kind in ("bool", "int", "float")}
    groups = {f"@group coverage {name}": entries(kinds, **types) for name, kinds in facts.items()}
    regenerate("coverage-shared", groups)


if __name__ == "__main__":
    main()
