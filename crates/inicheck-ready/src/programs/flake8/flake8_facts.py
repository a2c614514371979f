"""Takes the names and types of flake8.ini from flake8.

usage: generate.py flake8 PYTHON...    each has some version of flake8
"""

from __future__ import annotations

import sys
from importlib import import_module
from unittest.mock import patch

from master_text import regenerate
from python_tools import Sections, entries, facts_of


def probe() -> Sections:
    # Since version 6 the application keeps no hold of its options' manager.
    manager_class = import_module("flake8.options.manager").OptionManager
    with patch.object(manager_class, "add_option", autospec=True, side_effect=manager_class.add_option) as add_option:
        import_module("flake8.main.application").Application().initialize(["--isolated"])
    manager = add_option.call_args.args[0]
    kinds = {}
    for name, option in manager.config_options_dict.items():
        is_int = option.type is int or option.action == "count"
        kinds[name] = "int" if is_int else "bool" if option.action in ("store_true", "store_false") else "text"
    return {"flake8": kinds}


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    regenerate("flake8", {"flake8": entries(facts["flake8"])})


if __name__ == "__main__":
    main()
