"""One config from several files and the environment."""

from __future__ import annotations

import os

from . import _native
from .config import UserConfig, _copied
from .utilities import _listed, mk_lst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from ._native import _FindingRow
    from .config import Dicts, MasterConfig, Path

__all__ = ["LayeredConfig", "Layers", "Origin"]


class Layers:
    """The layers of one config, from `MasterConfig.layers`. The later one wins, item by item.

    Each method adds to this builder and returns it. No file is read until `load`.
    """

    def __init__(self, mcfg: MasterConfig) -> None:
        self._mcfg = mcfg
        self._steps: list[tuple[str, object]] = []
        self._follows_includes = False

    def file(self, path: Path) -> Layers:
        """Adds a file."""
        return self._add("file", os.fspath(path))

    def optional_file(self, path: Path) -> Layers:
        """Adds a file if it is there. One that cannot be read is still an error."""
        return self._add("optional_file", os.fspath(path))

    def folder(self, path: Path) -> Layers:
        """Adds the .ini, .cfg, .cnf and .conf files of a folder by name, except hidden ones. It may be missing."""
        return self._add("folder", os.fspath(path))

    def text(self, name: Path, text: str) -> Layers:
        """Adds a text. `name` is the path that it represents."""
        return self._add("text", (os.fspath(name), text))

    def env(self, prefix: str) -> Layers:
        """Adds the environment, as it is now. `PREFIX_SECTION__ITEM` names an item."""
        return self.variables(prefix, os.environ)

    def variables(self, prefix: str, variables: Mapping[str, str]) -> Layers:
        """Like `env`, for these variables."""
        return self._add("variables", (prefix, [pair for pair in variables.items() if pair[0].startswith(prefix)]))

    def value(self, section: str, item: str, value: object) -> Layers:
        """Sets one item. A text is used literally, including its commas."""
        return self._add("value", (section, item, _copied(value)))

    def follow_includes(self, follows: bool = True) -> Layers:
        """Sets whether the files that a file includes are read too, as its dialect has it."""
        self._follows_includes = follows
        return self

    def load(self, checking_later: bool = False) -> LayeredConfig:
        """Reads all layers, applies the recipes and casts the values. Pass the result to `check_config`.

        It raises what `get_user_config` does, and ValueError for a circle of includes or a `value` of an unknown item.
        """
        self._mcfg._require_all_types()
        engine = self._mcfg._compiled(self._mcfg.changelogs)[0]
        ucfg = LayeredConfig(None, mcfg=self._mcfg)
        ucfg._take_layers(*_native.load_layers(engine, self._steps, self._follows_includes), checking_later)
        return ucfg

    def _add(self, method: str, arguments: object) -> Layers:
        self._steps.append((method, arguments))
        return self


class Origin:
    """Where a value came from. Its `str()` is `site.ini:4`, `$APP_DB__PORT`, `the default` or similar.

    `kind` is "file", "variable", "recipe", "default" or "program". The first three have a `name`, and a file a `line`.
    """

    def __init__(self, kind: str, name: str | None = None, line: int | None = None) -> None:
        self.kind, self.name, self.line = kind, name, line

    def __str__(self) -> str:
        named = {"file": f"{self.name}:{self.line}", "variable": f"${self.name}", "recipe": f"the recipe {self.name}"}
        return named.get(self.kind, f"the {self.kind}")

    def __repr__(self) -> str:
        return f"Origin({self.kind!r}, {self.name!r}, {self.line!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Origin) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.kind, self.name, self.line))


class LayeredConfig(UserConfig):
    """A `UserConfig` that knows where each value came from. Its `filename` is that of the first file."""

    def origin(self, section: str, item: str, occurrence: int = 0) -> Origin:
        """Where the value in `cfg` came from: the program, if that has changed it. Raises KeyError if there is none.

        `occurrence` is the index of a section that repeats.
        """
        items = _occurrence(self.cfg, section, occurrence)
        if item not in items:
            raise KeyError(f"the config has no item `{item}` in [{section}]")
        now, loaded = _texts(items[item]), (_occurrence(cfg, section, occurrence) for cfg in self._loaded)
        is_unchanged = self._keeps_count(section) and any(item in old and _texts(old[item]) == now for old in loaded)
        return self._origins.get((section, occurrence, item), Origin("program")) if is_unchanged else Origin("program")

    def _take_layers(self, written: _native.Config, resolved: _native.Config, is_lenient: bool) -> None:
        placed = _native.placed_findings(resolved)
        resolved.refuse_old_names()
        self._places = {finding[:5]: place for finding, place, _ in reversed(placed)}
        self._findings_of_reading = [(*finding[:5], place) for finding, place, is_lost in placed if is_lost]
        self.filename, self.raw_cfg = written.name(), _native.texts_with_whole_paths(written)
        self._take_origins(resolved, is_lenient)

    def _take_origins(self, resolved: _native.Config, is_lenient: bool) -> None:
        """Takes the values too. Custom types need the origins, to know where their paths start."""
        self._origins = {row[:3]: Origin(*row[3:]) for row in _native.origins(resolved)}
        self._working_folder = os.getcwd()
        # The forms in which a value counts as unchanged: before the cast, after `apply_recipes`, and after the cast.
        self._loaded = [resolved.texts(), _copied(self.raw_cfg)]
        self._take_values(resolved, is_lenient)
        self._loaded.append(_copied(self.cfg))

    def _keeps_count(self, section: str) -> bool:
        """Once the program has added or dropped an occurrence, there is no telling which is whose."""
        shows_one = isinstance(self._loaded[0].get(section), list) and not isinstance(self.cfg.get(section), list)
        return shows_one or len(_listed(self.cfg.get(section))) == len(_listed(self._loaded[0].get(section)))

    def _path_of(self, section: str, item: str) -> str:
        origin = self._origins.get((section, self._occurrence, item), Origin("program"))
        if origin.kind not in ("file", "variable") or self.origin(section, item, self._occurrence) != origin:
            return self._path()
        return os.path.normpath(os.path.join(self._working_folder, str(origin.name)))

    def _path(self) -> str:
        return os.path.normpath(os.path.join(self._working_folder, self.filename or "config.ini"))

    def _place_of(self, finding: _FindingRow) -> str | None:
        _, section, item, _, occurrence, place = finding
        if isinstance(place, str):
            return place
        if item not in _occurrence(self.cfg, section, occurrence or 0):
            return self._places.get(finding[:5]) if self._keeps_count(section) else None
        origin = self.origin(section, item, occurrence or 0)
        words = str(origin) if origin.kind == "program" else self._places.get(finding[:5], str(origin))
        return words if words.isprintable() else ascii(words)


def _occurrence(cfg: Dicts, section: str, index: int) -> Mapping[str, Any]:
    """A checker is shown its own occurrence in place of the list."""
    found = cfg.get(section, {})
    if isinstance(found, (list, tuple)):
        found = found[index] if 0 <= index < len(found) else {}
    items: Mapping[str, Any] = found
    return items


def _texts(value: object) -> list[str]:
    return [str(element) for element in mk_lst(value)]
