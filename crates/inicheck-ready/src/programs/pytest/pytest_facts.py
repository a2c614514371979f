"""Takes the names and types of pytest.ini from pytest.

usage: generate.py pytest PYTHON...    each has some version of pytest; its plugins count too
"""

from __future__ import annotations

import sys
from importlib import import_module

from master_text import regenerate
from python_tools import Sections, entries, facts_of, kind


def probe() -> Sections:
    config = import_module("_pytest.config").get_config()
    config.pluginmanager.load_setuptools_entrypoints("pytest11")
    kinds = {name: kind(spec[1]) for name, spec in config._parser._inidict.items()}
    aliases = getattr(config._parser, "_ini_aliases", {})
    return {"pytest": {**kinds, **{alias: kinds[name] for alias, name in aliases.items()}}}


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    regenerate("pytest", {"@group pytest": entries(facts["pytest"], bool="pytest_bool")})


if __name__ == "__main__":
    main()
