"""The work of 0.9.1's commands as functions, which print through Python and return instead of exiting."""

from __future__ import annotations

import argparse
import os

from . import _native
from .changes import ChangeLog
from .config import MasterConfig, UserConfig
from .output import (
    generate_config,
    print_change_report,
    print_config_report,
    print_details,
    print_non_defaults,
    print_recipe_summary,
)
from .tools import cast_all_variables, check_config, get_user_config
from .utilities import _listed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ._native import _ChangeRow
    from .config import Dicts, Names, Path, Paths


def current_version() -> str:
    """Returns the version of the engine."""
    return _native.VERSION


def cli_arguments() -> argparse.Namespace:
    """Parses `sys.argv` for the flags that 0.9.1's `inicheck` has."""
    parser = argparse.ArgumentParser(description="Checks an INI file against a master config.")
    parser.add_argument("--config_file", "-f", help="the file to check")
    parser.add_argument("--master", "-mf", nargs="+", help="master files")
    parser.add_argument("--modules", "-m", nargs="+", help="packages that declare a master")
    parser.add_argument("--write", "-w", action="store_true", help="write the config with all of its values")
    parser.add_argument("--recipes", "-r", action="store_true", help="show the recipes that fired")
    parser.add_argument(
        "--non-defaults",
        "-nd",
        dest="defaults",
        action="store_true",
        help="show the values that differ from their defaults",
    )
    parser.add_argument("--details", "-d", nargs="+", help="describe a section, or one of its items")
    parser.add_argument("--change", "-c", action="store_true", help="follow the changelog")
    parser.add_argument("--chlog", "-ch", dest="changelog", nargs="+", help="changelog files")
    parser.add_argument("--version", action="version", version=current_version())
    return parser.parse_args()


def inicheck_main(
    config_file: Path | None = None,
    master: Paths = None,
    modules: Names = None,
    write_out: bool = False,
    show_recipes: bool = False,
    show_non_defaults: bool = False,
    details: Sequence[str] | None = None,
    apply_changelog: bool = False,
    changelog_file: Paths = None,
) -> None:
    """Prints the report on a config, or its deprecated names, or the `details` of its master.

    `write_out` writes NAME_full.ini in the current folder.
    """
    mcfg = MasterConfig(path=master, modules=modules, changelogs=changelog_file)
    if details:
        return print_details(details, mcfg.cfg)
    if config_file is None:
        raise ValueError("inicheck_main needs a `config_file`, or `details`")
    ucfg, log = UserConfig(config_file, mcfg=mcfg), ChangeLog(mcfg.changelogs, mcfg)
    potential, required = log.get_active_changes(ucfg)
    if apply_changelog and (potential or required):
        ucfg.raw_cfg = log.apply_changes(ucfg, potential, required)
        ucfg.apply_recipes()
        cast_all_variables(ucfg, mcfg)
    else:
        print_change_report(potential, required, ucfg)
        if required:
            return None
        ucfg = get_user_config(config_file, mcfg=mcfg, checking_later=True)
    print_config_report(*check_config(ucfg))
    if show_recipes:
        print_recipe_summary(ucfg.recipes)
    if show_non_defaults:
        print_non_defaults(ucfg)
    if write_out:
        name = os.path.splitext(os.path.basename(config_file))[0] + "_full.ini"
        generate_config(ucfg, name)
        print(f"Wrote {name}")


def inidiff_main(config_files: Sequence[Path], master: Paths = None, modules: Names = None) -> None:
    """Prints the items of the master in which configs differ, from each other or from the default."""
    mcfg = MasterConfig(path=master, modules=modules)
    configs = [get_user_config(path, mcfg=mcfg) for path in config_files]
    shown = [{row[:2]: row for row in ucfg._as_it_stands().shown() if row[3] is not None} for ucfg in configs]
    labelled = [_labelled(ucfg.cfg) for ucfg in configs]
    names = dict.fromkeys(name for rows in shown for name in rows)
    table = [["Section", "Item", *map(str, config_files), "Default"]]
    mismatches = 0
    for section, item in names:
        values = [cfg.get(section, {}).get(item, ...) for cfg in labelled]
        rows = [each.get((section, item)) for each in shown]
        differs, given = any(value != values[0] for value in values), [row for row in rows if row]
        mismatches += differs
        if differs or not all(row[4] for row in given):
            table.append([section, item, *(row[2] if row else "(not set)" for row in rows), str(given[0][3])])
    for cells in table:
        print(" ".join(f"{cell:<29}" for cell in cells).rstrip())
    print(f"\nItems compared: {len(names)}\nItems with config mismatches: {mismatches}")


def check_for_changes(directory: Path, modules: Names = (), paths: Paths = ()) -> dict[str, list[list[Any]]]:
    """Finds old names in the Python files of a folder, by the changelogs of `modules` and those at `paths`.

    For each change, it returns pairs of a file and its lines, which are counted from 0.
    """
    changelogs = (MasterConfig(modules=modules).changelogs if modules else []) + _listed(paths)
    files = sorted(
        os.path.join(top, name) for top, _, names in os.walk(directory) for name in names if name.endswith(".py")
    )
    found: dict[str, dict[str, list[int]]] = {_title(row): {} for row in _native.read_changelogs(changelogs)[2]}
    for file, uses in zip(files, _native.find_old_names(changelogs, [_source_code(file) for file in files])):
        for change, line in uses:
            found[_title(change)].setdefault(file, []).append(line - 1)
    return {title: [list(pair) for pair in lines.items()] for title, lines in found.items()}


def _labelled(cfg: Dicts) -> Dicts:
    """Each occurrence of a repeated section under a name of its own, as `shown` has them."""
    return {
        f"{section}[{index}]" if isinstance(occurrences, list) else section: items
        for section, occurrences in cfg.items()
        for index, items in enumerate(_listed(occurrences))
    }


def _source_code(path: str) -> str:
    with open(path, encoding="utf-8", errors="replace") as file:
        return file.read()


def _title(change: _ChangeRow) -> str:
    old, new = change
    # Only an item, a property and a value can be left off; `any` for the section is written out.
    return " --> ".join(
        "/".join([side[0], *(part for part in side[1:] if part != "any")]) for side in (old, new or ["Removed"])
    )
