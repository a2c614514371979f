"""Changelogs of renamed items."""

from __future__ import annotations

import os
from collections import OrderedDict

from . import _native
from ._borrowed import borrow
from .config import _copied
from .iniparse import _changes
from .utilities import _listed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .config import Dicts, MasterConfig, Path, Paths, UserConfig

    # The old side and the new one, each [section, item, property, value] with "any" for a part that is left off.
    Change = list[Any]

__all__ = ["ChangeLog", "OrderedDict"]
__getattr__, __dir__ = borrow(
    globals(),
    "importlib",
    {
        "os.path": "abspath pjoin",
        ".entries": "ConfigEntry",
        ".iniparse": "parse_changes parse_items parse_sections",
        ".utilities": "mk_lst parse_date",
    },
)


class ChangeLog:
    """The `changes` of one or more changelogs, with the `info` and the `date` of the newest."""

    def __init__(self, paths: Paths = None, mcfg: MasterConfig | None = None, **kwargs: Any) -> None:
        self.paths = [os.fspath(path) for path in _listed(paths)]
        self.changes = self.join_changes(self.paths)
        if mcfg is not None:
            self.check_log_validity(mcfg)

    def join_changes(self, paths: Paths) -> list[Change]:
        """Returns the changes of several changelogs, and keeps the `info` and the `date` of the newest."""
        self.info, self.date, rows = _native.read_changelogs(_listed(paths))
        return _changes(rows)

    def read_change_log(self, path: Path) -> list[Change]:
        """Like `join_changes`, for one changelog."""
        return self.join_changes([path])

    def check_log_validity(self, mcfg: MasterConfig) -> None:
        """Raises ValueError if a change leads to a name that the master does not have."""
        mcfg._compiled(self.paths)

    def get_active_changes(self, ucfg: UserConfig) -> tuple[list[Change], list[Change]]:
        """Returns the changes for `cfg`: those of old defaults, and those of deprecated names.

        The new side of a removal is the text "removed".
        """
        rows = ucfg._as_it_stands().changes(ucfg.mcfg._compiled(self.paths)[0])
        potential: list[Change] = [[old, new] for is_default, (old, new) in rows if is_default]
        named = [(old, new) for is_default, (old, new) in rows if not is_default]
        own = {(old[0], old[1]) for old, _ in named}
        required: list[Change] = []
        for old, new in named:
            if old[1] != "any":
                required.append([old, new or "removed"])
                continue
            # A change of a whole section stands for one of each item that has none of its own.
            names = dict.fromkeys(item for items in _listed(ucfg.cfg.get(old[0])) for item in items)
            for item in [item for item in names if (old[0], item) not in own] or ["any"]:
                required.append([[old[0], item, *old[2:]], [new[0], item, *new[2:]] if new else "removed"])
        return potential, required

    def apply_changes(self, ucfg: UserConfig, potentials: list[Change], changes: list[Change]) -> Dicts:
        """Makes the changes in `cfg`, and returns it. Raises ValueError instead if one would overwrite a value."""
        cfg: Dicts = _copied(ucfg.cfg)
        for (section, item, *_), new in changes:
            sources = _listed(cfg.get(section))
            targets = [{} for _ in sources] if isinstance(new, str) else _targets(ucfg, cfg, new[0], len(sources))
            for source, target in zip(sources, targets):
                if item in source and target.setdefault(new[1], value := source.pop(item)) != value:
                    raise ValueError(
                        f"`{item}` in [{section}] is now `{new[1]}` in [{new[0]}], which has another value"
                    )
        for (section, *_), _ in changes:
            if section in cfg and not any(_listed(cfg[section])) and section not in ucfg.mcfg.cfg:
                del cfg[section]
        for (*_, old_default), (section, item, _, default) in potentials:
            for items in _listed(cfg[section]):
                # Of a repeated section, the change may be for only some occurrences.
                if items is cfg[section] or _is_written_as(items.get(item), old_default):
                    items[item] = default
        ucfg.cfg.clear()
        ucfg.cfg.update(cfg)
        return ucfg.cfg


def _targets(ucfg: UserConfig, cfg: Dicts, section: str, count: int) -> list[dict[str, Any]]:
    """The dicts of `section` into which the items of `count` occurrences move."""
    targets = ucfg._opened(cfg, section)
    if not isinstance(cfg[section], list):
        return targets * count
    cfg[section].extend(OrderedDict() for _ in range(count - len(targets)))
    return _listed(cfg[section])


def _is_written_as(value: object, text: str) -> bool:
    return ", ".join(map(str, _listed(value))).lower() == text.lower()
