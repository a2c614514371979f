"""Takes the names and types of mysql.ini from the `--help` of MySQL's and MariaDB's programs.

usage: generate.py mysql PREFIX...    each holds one version, with bin/ and lib/plugin or lib/mysql/plugin
"""

from __future__ import annotations

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from master_text import Entries, regenerate

SERVER = ["mysqld", "mariadbd"]
# Each header of the master, and the programs whose options it holds.
PROGRAMS = {
    "@group server": SERVER,
    "mysql": ["mysql", "mariadb"],
    "mysqldump": ["mysqldump", "mariadb-dump"],
    "mysqladmin": ["mysqladmin", "mariadb-admin"],
    "myisamchk": ["myisamchk"],
}
PLUGIN_FOLDERS = ["lib/plugin", "lib/mysql/plugin"]
SAMPLE_PLUGIN = re.compile(r"test|example|mock|qa_|adt_null|mypluglib|component_|^auth\.so")
OPTION = re.compile(r"(?m)^  (?:-., )?--([a-z][\w-]*)(\[?=(?:#|name))?")
VARIABLE = re.compile(r"(?m)^([\w-]+) +(\S+)$")
# What all of these have goes into the group `connection`.
CLIENTS = ["mysql", "mysqldump", "mysqladmin"]

Kinds = dict[str, set[str]]


def run(program: Path, *options: str) -> subprocess.CompletedProcess[str]:
    """With `--help`, a program reads its options and does no more."""
    if program.name in SERVER:
        folder = next(path for name in PLUGIN_FOLDERS if (path := program.parent.parent / name).is_dir())
        plugins = sorted(path.name for path in folder.glob("*.so") if not SAMPLE_PLUGIN.search(path.name))
        options += (f"--plugin-dir={folder}", f"--plugin-load={';'.join(plugins)}", "--loose-plugin-maturity=unknown")
    command = [str(program), "--no-defaults", *options, "--verbose", "--help"]
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


def fractions(program: Path, names: list[str]) -> list[str]:
    """The help does not tell which numbers may have a decimal point."""
    return [name for name in names if "'1.5'" not in run(program, f"--{name}=1.5").stderr]


def options(program: Path) -> Iterator[tuple[str, str]]:
    """The help shows whether an option takes a number, and its value whether it is a switch."""
    described, _, table = run(program).stdout.partition("\nVariables (--")
    values = {name.replace("-", "_"): value for name, value in VARIABLE.findall(table)}
    for name, argument in OPTION.findall(described):
        name = name.replace("-", "_")
        if argument.endswith("#"):
            yield name, "number" if argument == "=#" else "level"
        else:
            yield name, "switch" if not argument and values.get(name) in ("TRUE", "FALSE") else "text"


def kinds_of(prefixes: list[Path], programs: list[str]) -> Kinds:
    kinds: Kinds = {}
    for prefix in prefixes:
        program = next(path for name in programs if (path := prefix / "bin" / name).exists())
        found = list(options(program)) or sys.exit(f"{program} lists no options")
        new_numbers = [name for name, kind in found if kind in ("number", "level") and name not in kinds]
        for name, kind in found + [(name, "fraction") for name in fractions(program, new_numbers)]:
            kinds.setdefault(name, set()).add(kind)
    return kinds


def type_of(kinds: set[str]) -> str:
    """A value must pass if any version takes it."""
    widest = next((kind for kind in ("text", "fraction") if kind in kinds), None)
    return widest or (next(iter(kinds)) if len(kinds) == 1 else "level")


def newer_name(name: str, kinds: Kinds) -> str | None:
    """MySQL 8 renamed the options of replication. Both names set one variable, unless each has its own plugin."""
    newer = name.replace("slave", "replica").replace("master", "source")
    return newer if newer != name and newer in kinds and not name.startswith("rpl_semi_sync") else None


def entries(kinds: Kinds) -> Entries:
    return {name: {"type": type_of(kinds[name]), "synonym_of": newer_name(name, kinds)} for name in sorted(kinds)}


def main() -> None:
    prefixes = [Path(argument).resolve() for argument in sys.argv[1:]] or sys.exit(__doc__)
    kinds = {header: kinds_of(prefixes, programs) for header, programs in PROGRAMS.items()}
    shared = set.intersection(*(set(kinds[client]) for client in CLIENTS))
    kinds["@group connection"] = {name: set().union(*(kinds[c].pop(name) for c in CLIENTS)) for name in shared}
    kinds["@group shell"] = kinds.pop("mysql")
    sections = {header: entries(found) for header, found in kinds.items()}
    regenerate("mysql", sections, key=lambda name: name.replace("-", "_"))


if __name__ == "__main__":
    main()
