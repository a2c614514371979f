"""Takes the names and types of mypy.ini from mypy.

usage: generate.py mypy PYTHON...    each has some version of mypy
"""

from __future__ import annotations

import re
import sys
from importlib import import_module

from master_text import regenerate
from python_tools import Sections, entries, facts_of, kind


def probe() -> Sections:
    options = import_module("mypy.options")
    template = options.Options()
    defaults = [(name, getattr(template, name, None)) for name in dir(template)]
    kinds = {name: kind(type(value).__name__) for name, value in defaults if isinstance(value, (int, str, list))}
    parsers = import_module("mypy.config_parser").ini_config_types
    kinds.update({name: "bool" if parser is bool else "text" for name, parser in parsers.items()})
    kinds.update({f"{name}_report".replace("-", "_"): "text" for name in import_module("mypy.defaults").REPORTER_NAMES})
    sections: Sections = {"global": {}, "module": {}}
    for name, its_kind in kinds.items():
        spellings = [name]
        if its_kind == "bool" and name not in parsers:
            spellings += [f"no_{name}", re.sub("^hide_", "show_", name)]
            spellings += [re.sub("^disallow", "allow", name), re.sub("^allow", "disallow", name)]
        section = sections["module" if name in options.PER_MODULE_OPTIONS else "global"]
        section.update({spelling: its_kind for spelling in spellings if not name.startswith("_")})
    return sections


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    whole_run = {name: kind for name, kind in facts["global"].items() if name not in facts["module"]}
    regenerate("mypy", {"mypy": entries(whole_run), "@group mypy module": entries(facts["module"])})


if __name__ == "__main__":
    main()
