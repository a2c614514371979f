"""Reports, and writing a config."""

from __future__ import annotations

from ._borrowed import borrow
from .config import MasterConfig
from .utilities import _is_none, _listed, _sections, _shown, mk_lst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping, Sequence
    from typing import Any, Protocol

    from .config import Path, UserConfig
    from .entries import ConfigEntry, RecipeSection

    class Logger(Protocol):
        """Anything with the `info` of a `logging.Logger`."""

        def info(self, message: str, /) -> object: ...


__all__ = [
    "generate_config",
    "mk_lst",
    "print_cfg_for_recipe",
    "print_change_report",
    "print_config_report",
    "print_details",
    "print_non_defaults",
    "print_recipe_summary",
]
__getattr__, __dir__ = borrow(globals(), "os sys", {"datetime": "date"})


_WIDTH = 90


def generate_config(config_obj: UserConfig, fname: Path, cli: bool = False) -> None:
    """Writes `cfg` as it is now, atomically, under the master's header and titles.

    It warns if the file will not read back the same, and raises ValueError if a line break in a value would start
    another item. `cli` is accepted as in 0.9.1, and changes nothing.
    """
    master = getattr(config_obj, "mcfg", None)
    header, titles = (master.header, master.titles) if master else (None, {})
    engine = config_obj._engine()
    # What is neither a dict nor a section of the master is the program's own, which 0.9.1 skips too.
    cfg = {
        name: items
        for name, items in config_obj.cfg.items()
        if hasattr(items, "items") or (master and (name in master.cfg or engine.repeats(str(name))))
    }
    values = engine.of_values(config_obj._path(), cfg, False)
    reason = values.write(fname, header or "Configuration written by inicheck.", list(titles.items()))
    if reason:
        import warnings

        warnings.warn(f"{fname} was written, but inicheck {reason.replace('write', 'keep', 1)}", stacklevel=2)


def print_config_report(warnings: Sequence[str], errors: Sequence[str], logger: Logger | None = None) -> None:
    """Prints what `check_config` returned, or gives each line to `logger.info`."""
    lines = [" ", "Configuration File Status Report:", "=" * _WIDTH]
    for title, findings in (("WARNINGS:", warnings), ("ERRORS:", errors)):
        if findings:
            lines += [title, " ", f"{'Section':<20} {'Item':<30} Message", "-" * _WIDTH, *findings, " "]
    if not warnings and not errors:
        lines += ["No errors or warnings were reported with the config file.", " "]
    _emit(lines, logger)


def print_recipe_summary(lst_recipes: Iterable[RecipeSection]) -> None:
    """Prints recipes, such as the `recipes` of a config, with their conditions and edits."""
    _emit(
        [
            line
            for recipe in lst_recipes
            for line in (str(recipe.name), *(f"    {words}" for words in recipe._words), "")
        ]
    )


def print_cfg_for_recipe(cfg: Mapping[str, Any], fmt: str, hdr: str | None = None) -> None:
    """Prints `hdr`, and then `fmt` filled with the section, the item and the value, for each value in `cfg`."""
    _emit(_listed(hdr))
    for section, items in _sections(cfg):
        _emit(fmt.format(section, item, _shown(item, each)) for item, value in items.items() for each in mk_lst(value))


def print_details(details: Sequence[str], mcfg: MasterConfig | Mapping[str, Mapping[str, ConfigEntry]]) -> None:
    """Prints what a master, or its `cfg`, says about `[section]` or `[section, item]`."""
    section, item = details[0], details[1] if len(details) > 1 else None
    if isinstance(mcfg, MasterConfig):
        return print(mcfg._compiled()[0].details(section, item))
    entries = {name: entry for name, entry in mcfg.get(section, {}).items() if item in (None, name)}
    if section not in mcfg or (item and not entries):
        raise ValueError(
            f"the master has no item `{item}` in [{section}]" if item else f"the master has no [{section}]"
        )
    line = "{:<15} {:<25} {:<15} {:<25} {}".format
    _emit([line("Section", "Item", "Default", "Options", "Description"), "=" * _WIDTH])
    for name, entry in entries.items():
        options = entry._shown(entry.options) if entry.options else ""
        print(line(section, name, entry._shown(entry.default), options, entry.description))


def print_non_defaults(ucfg: UserConfig) -> None:
    """Prints the values of `cfg` that differ from their defaults. Items with no default are only named, below them."""
    changed = [row[:4] for row in ucfg._as_it_stands().shown() if row[3] is not None and not row[4]]
    rows = [("Section", "Item", "Value", "Default"), *(row for row in changed if not _is_none(row[3]))]
    header, *lines = ("{:<20} {:<30} {:<30} {}".format(*row) for row in rows)
    others = ", ".join(f"{section}/{item}" for section, item, _, default in changed if _is_none(default))
    _emit([" ", f"Values of {ucfg.filename} that differ from their defaults:", "=" * _WIDTH, " "])
    _emit([header, "-" * _WIDTH, *lines, " ", f"Set, with no default: {others or 'none'}", " "])


def print_change_report(
    potential_changes: Sequence[Any], required_changes: Sequence[Any], ucfg: UserConfig, logger: Logger | None = None
) -> None:
    """Prints what `ChangeLog.get_active_changes` returned."""

    def side(parts: Any) -> str:
        return "REMOVED" if isinstance(parts, str) else "/".join(part for part in parts if part != "any")

    defaults = [f"{side(old[:2])}: {old[3]} -> {new[3]}" for old, new in potential_changes]
    names = [f"{side(old)} -> {side(new)}" for old, new in required_changes]
    for title, lines in (("Old defaults", defaults), ("Deprecated names", names)):
        if lines:
            _emit([f"{title} in {ucfg.filename}:", *(f"    {line}" for line in lines)], logger)


def _emit(lines: Iterable[str], logger: Logger | None = None) -> None:
    for line in lines:
        (logger.info if logger else print)(line)
