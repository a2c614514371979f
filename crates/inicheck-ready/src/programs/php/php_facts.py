"""Takes the names and types of php.ini from PHP and its extensions.

usage: generate.py php SOURCE...

Each SOURCE is a folder of C sources, which have the types, or a php program, which has only names.
"""

from __future__ import annotations

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from master_text import regenerate

DECLARATION = re.compile(r'(?m)^\s*(\w*INI_(?:ENTRY|BOOL)\w*)\s*\(\s*"([\w.-]+)"(.*)')
# The functions that take a new value in.
SWITCHES = re.compile(r"\bOnUpdate(Session)?Bool\b")
NUMBERS = re.compile(r"\bOnUpdate(Session)?Long(GEZero)?\b")
RETIRED = re.compile(r"XDEBUG_(?:CHANGED|REMOVED)_INI_ENTRY\((xdebug\.\w+)\)")
# These macros put a prefix before the name.
PREFIXES = {"MEMC_INI": "memcached.", "MEMC_SESSION_INI": "memcached.sess_", "MEMC_SERVER_INI": "memcached.server."}
NOT_FOR_USERS = re.compile(r"ext/(zend_test|dl_test|skeleton)|/tests/")


def declared(folder: Path) -> Iterator[tuple[str, str]]:
    for path in folder.rglob("*.c"):
        text = "" if NOT_FOR_USERS.search(path.as_posix()) else path.read_text(encoding="latin-1")
        yield from ((name, "xdebug2") for name in RETIRED.findall(text))
        for macro, name, rest in DECLARATION.findall(text):
            name = PREFIXES.get(macro.rpartition("_")[0], "") + name
            if NUMBERS.search(rest):
                yield name, "number"
            else:
                yield name, "switch" if SWITCHES.search(rest) or "_BOOL" in macro else "text"


def listed(program: Path) -> list[str]:
    code = 'echo "\\n--\\n", implode("\\n", array_keys(ini_get_all()));'
    output = subprocess.run([program, "-r", code], capture_output=True, text=True, check=True).stdout
    return output.rpartition("\n--\n")[2].split()


def type_of(kinds: set[str]) -> str:
    """A value must pass if any version takes it."""
    return next((kind for kind in ("xdebug2", "text", "number", "switch") if kind in kinds), "text")


def main() -> None:
    kinds: dict[str, set[str]] = {}
    for source in map(Path, sys.argv[1:] or sys.exit(__doc__)):
        if source.is_dir():
            for name, kind in declared(source):
                kinds.setdefault(name, set()).add(kind)
        else:
            for name in listed(source.resolve()):
                kinds.setdefault(name, set())
    regenerate("php", {"@any": {name: {"type": type_of(kinds[name])} for name in sorted(kinds)}}, key=str)


if __name__ == "__main__":
    main()
