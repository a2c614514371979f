"""Takes the items of coverage-shared.ini from coverage.py.

usage: generate.py coverage PYTHON...    each has some version of coverage
"""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

from master_text import regenerate
from python_tools import Sections, entries, facts_of, kind, typed

MANUAL = "https://coverage.readthedocs.io/en/latest/config.html"
TYPES = {
    "bool": "coverage_switch",
    "int": "coverage_integer",
    "float": "coverage_number",
    "list": "coverage_names",
    "regexlist": "coverage_regexes",
}


def choice(*options: str) -> dict[str, Any]:
    return {"type": "coverage_word", "options": options, "exact_case": True, "allow_empty": True}


# coverage.py judges these only where it uses them.
CORRECTIONS: dict[str, dict[str, Any]] = {
    **typed(coverage_globs="include omit", coverage_regexes="contexts", rawstring="disable_warnings"),
    **{name: {"min_length": 1} for name in ("debug_file", "directory", "output")},
    "core": {**choice("ctrace", "pytrace", "sysmon"), "allow_empty": None},
    "dynamic_context": choice("test_function", "none"),
    "format": choice("text", "markdown", "total"),
    "fail_under": {"min": 0, "max": 100},
    "precision": {"min": 0},
    "patch": {
        "type": "coverage_word",
        "pattern": r"(_exit|execv|fork|subprocess|[,\n ])*",
        "expected": "some of `_exit`, `execv`, `fork` and `subprocess`",
    },
    "sort": {
        "type": "coverage_word",
        "pattern": "([+-]?(?i-u:name|stmts|miss|branch|brpart|cover))?",
        "expected": "`Name`, `Stmts`, `Miss`, `Branch`, `BrPart` or `Cover`, optionally after a `-`",
    },
}


def probe() -> Sections:
    config = import_module("coverage.config").CoverageConfig()
    sections: Sections = {}
    for attribute, where, *rest in config.CONFIG_FILE_OPTIONS:
        (section, name), type_name = where.split(":"), "".join(rest)
        fact = {
            "kind": type_name if type_name.endswith("list") else kind(type_name),
            "default": getattr(config, attribute),
            "more": {"url": f"{MANUAL}#{section}-{name.replace('_', '-')}"},
        }
        if name == "concurrency":
            fact.update(kind="coverage_word list", choices=sorted(getattr(config, "CONCURRENCY_CHOICES", ())))
        if not name.startswith("_"):
            sections.setdefault(section, {})[name] = fact
    return sections


def main() -> None:
    facts = facts_of(__file__, "coverage", sys.argv[1:] or sys.exit(__doc__))
    groups = {f"@group coverage {name}": entries("coverage.py", it, TYPES, CORRECTIONS) for name, it in facts.items()}
    regenerate("coverage-shared", groups)


if __name__ == "__main__":
    main()
