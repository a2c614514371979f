"""A master config, and a user's config as dicts."""

from __future__ import annotations

import os
from collections import ChainMap, OrderedDict
from functools import cached_property, lru_cache

from . import _native
from ._borrowed import borrow
from ._compiling import compile_master, master_source
from ._modules import Checkers, Declared, custom_checkers, engine_types
from .checkers import GenericCheck
from .entries import ConfigEntry, RecipeSection
from .utilities import _listed, _sections, get_relative_to_cfg, mk_lst

# Importing `typing` would take longer than loading and checking a config.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterator, Mapping, Sequence
    from typing import Any

    from ._native import _FindingRow, _Verdict
    from .layers import Layers

    Path = str | os.PathLike[str]
    Paths = Path | Sequence[Path] | None
    Names = str | Sequence[str] | None
    # A section is a dict of items, or a list of those if it repeats.
    Dicts = dict[str, Any]

__all__ = [
    "ConfigEntry",
    "DEBUG",
    "FULL_DEBUG",
    "MasterConfig",
    "OrderedDict",
    "RecipeSection",
    "UserConfig",
    "check_types",
    "get_relative_to_cfg",
    "mk_lst",
]
__getattr__, __dir__ = borrow(
    globals(), "copy importlib", {"os.path": "abspath pjoin", ".": "__recipe_keywords__", ".iniparse": "read_config"}
)

# 0.9.1 traces its recipes if these are set. Here, `recipes` tells which have fired.
DEBUG = FULL_DEBUG = False


class MasterConfig:
    """What a config may contain, from master files, from the attributes of packages, or from both.

    `cfg[section][item]` is a `ConfigEntry`. If two files declare the same item, the later one wins; files come after
    packages. `targets` are the versions that configs must suit, such as "mysql=8.4".
    """

    header: str | None
    _targets: Sequence[str] = ()

    def __init__(
        self,
        path: Paths = None,
        modules: Names = None,
        checkers: Names = None,
        titles: dict[str, str] | None = None,
        header: str | None = None,
        changelogs: Paths = None,
        *,
        targets: Names = None,
    ) -> None:
        self._targets = _listed(targets)
        declared = [Declared(name) for name in _listed(modules)]
        paths = [master for package in declared for master in package.masters] + _listed(path)
        if not paths:
            raise ValueError("a master config needs a `path`, or `modules` that declare one")
        self._adopt(declared)
        self.checker_modules += _listed(checkers)
        self.changelogs += [os.fspath(changelog) for changelog in _listed(changelogs)]
        self.titles.update(titles or {})
        self.header = header or self.header
        self._add_files(paths)

    @cached_property
    def cfg(self) -> dict[str, dict[str, ConfigEntry]]:
        """The entries by section and item. Like `recipes`, they are made on first use, since a check needs neither."""
        return OrderedDict(
            (section, OrderedDict((row[0], ConfigEntry._of_row(row)) for row in rows))
            for section, rows in self._compiled()[0].sections()
        )

    @cached_property
    def recipes(self) -> list[RecipeSection]:
        """The recipes, in the order in which they run."""
        return [RecipeSection._of_row(row) for row in self._compiled()[0].recipes()]

    def add_files(self, paths: Paths) -> dict[str, dict[str, ConfigEntry]]:
        """Adds master files, and returns `cfg`."""
        self._add_files(paths)
        return self.cfg

    def merge(self, mcfg: MasterConfig) -> None:
        """Adds all of another master, which wins item by item."""
        self.checker_modules += [name for name in mcfg.checker_modules if name not in self.checker_modules]
        self._add_sources(mcfg._sources)
        self.changelogs += [path for path in mcfg.changelogs if path not in self.changelogs]
        self.titles.update(mcfg.titles)
        self.header = mcfg.header or self.header

    def layers(self) -> Layers:
        """Starts a config of several files and the environment."""
        from .layers import Layers

        return Layers(self)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_engines": {}}

    def _adopt(self, declared: list[Declared]) -> None:
        self.checker_modules = [name for package in declared for name in package.checker_modules]
        self.changelogs = [path for package in declared for path in package.changelogs]
        self.titles = {section: title for package in declared for section, title in package.titles.items()}
        self.header = next((package.header for package in reversed(declared) if package.header), None)
        # The texts are kept, so that a copy in another process needs no files.
        self._sources: list[tuple[str, str]] = []
        self._engines: dict[object, tuple[_native.Master, Checkers]] = {}

    def _add_files(self, paths: Paths) -> None:
        self._add_sources([master_source(path) for path in _listed(paths)])

    def _add_sources(self, sources: list[tuple[str, str]]) -> None:
        merged = list(dict.fromkeys(self._sources + sources))
        checkers = custom_checkers(self.checker_modules)
        engine = compile_master(merged, engine_types(checkers), []).for_targets(list(self._targets))
        self._sources, self._engines = merged, {}
        self._describe(engine, checkers)

    def _describe(self, engine: _native.Master, checkers: Checkers) -> None:
        self._engines[(*self.checker_modules,)] = (engine, checkers)
        self.paths = [name for name, _ in self._sources]
        self.header = self.header or engine.header()
        for section, title in engine.titles():
            self.titles.setdefault(section, title)
        for outdated in ("cfg", "recipes"):
            vars(self).pop(outdated, None)

    def _compiled(self, changelogs: Sequence[Path] = ()) -> tuple[_native.Master, Checkers]:
        """The engine's master, and the classes of its custom types. A program may add to `checker_modules` any time."""
        key = (*self.checker_modules, *changelogs)
        if key not in self._engines:
            checkers = self._compiled()[1] if changelogs else custom_checkers(self.checker_modules)
            engine = compile_master(self._sources, engine_types(checkers), changelogs)
            self._engines[key] = (engine.for_targets(list(self._targets)), checkers)
        return self._engines[key]

    def _require_all_types(self) -> None:
        """As in 0.9.1, an unknown type is an error only once values are to be cast."""
        engine, checkers = self._compiled()
        if engine.has_unknown_types():
            _native.Master(self._sources, engine_types(checkers), [], False)

    def _entry(self, section: str, item: str) -> ConfigEntry:
        """A checker sees what a program has changed in `cfg`."""
        entry: ConfigEntry | None = self.cfg.get(section, {}).get(item) if "cfg" in self.__dict__ else None
        return entry or _declared_entry(self._compiled()[0], section, item)

    def _type_of(self, section: str, item: str) -> str | None:
        row = self._compiled()[0].entry(section, item)
        return row[1] if row else None


class UserConfig:
    """A user's file.

    `raw_cfg` contains its values as lists of texts, and `cfg` the values for the program. Both are ordered dicts of
    ordered dicts, where a section that repeats is a list of them, and both may be changed. `get_user_config` returns
    one with its recipes applied and its values cast.
    """

    mcfg: MasterConfig
    cfg: Dicts
    # In the config that a checker is given, which occurrence of its section `cfg` shows.
    _occurrence = 0

    def __init__(self, filename: Path | None, mcfg: MasterConfig | None = None) -> None:
        self._start(filename, mcfg)
        if filename is not None:
            self.cfg = self._read(filename).texts()

    def apply_recipes(self) -> None:
        """Rebuilds `cfg` from `raw_cfg`, with the recipes applied. Its values are not cast."""
        resolved = self._engine().of_values(self._path(), self.raw_cfg, True)
        self.cfg = resolved.texts_keeping(self.raw_cfg)
        self._note_recipes(resolved)

    def interpret_recipes(self, partial_cfg: Mapping[str, Mapping[str, Any]], situation: Sequence[str]) -> Dicts:
        """Returns a copy of `cfg` with the `adj_config` of one recipe applied.

        `situation` is the section, the item and the value that fired it, which replace `any`.
        """
        cfg: Dicts = _copied(self.cfg)
        for section, edits in partial_cfg.items():
            section = situation[0] if section == "any" else section
            for key, value in edits.items():
                is_true = str(value).lower() == "true"
                if key == "remove_section":
                    cfg = OrderedDict(pair for pair in cfg.items() if not (is_true and pair[0] == section))
                elif key == "remove_item":
                    for items in _listed(cfg.get(section)):
                        for item in mk_lst(value):
                            items.pop(situation[1] if item == "any" else item, None)
                elif key == "apply_defaults":
                    cfg = self.add_defaults(cfg, section) if is_true else cfg
                else:
                    item = situation[1] if key == "any" else key
                    for items in self._opened(cfg, section):
                        if value == "default":
                            items.setdefault(item, self.mcfg._entry(section, item).default)
                        else:
                            items[item] = situation[2] if value == "any" else value
        return cfg

    def add_defaults(self, cfg: Dicts, sections: Names = None, items: Names = None) -> Dicts:
        """Returns a copy of `cfg` with the defaults that `sections`, or all of its sections, need.

        As in 0.9.1, `items` changes nothing.
        """
        completed: Dicts = _copied(cfg)
        for section in _listed(sections) or list(cfg):
            for item, entry in self.mcfg.cfg.get(section, {}).items():
                for occurrence in self._opened(completed, section):
                    occurrence.setdefault(item, _copied(entry.default))
        return completed

    def get_unique_entries(self, cfg: Mapping[str, Any]) -> tuple[set[str], set[str], set[Any]]:
        """Returns the sections, the items and the values in `cfg`."""
        values = {each for _, items in _sections(cfg) for value in items.values() for each in mk_lst(value)}
        return set(cfg), {item for _, items in _sections(cfg) for item in items}, values

    def update_config_paths(self, user_cfg_path: Path | None = None) -> Dicts:
        """Makes the paths in `cfg` relative to the folder of a config file, by default its own, and returns `cfg`."""
        start = os.fspath(user_cfg_path or self._path())
        for section, items in _sections(self.cfg):
            for item, value in items.items():
                if (self.mcfg._type_of(section, item) or "").endswith(("filename", "directory")):
                    paths = [
                        get_relative_to_cfg(path, start) if isinstance(path, str) else path for path in mk_lst(value)
                    ]
                    items[item] = paths if isinstance(value, list) else paths[0]
        return self.cfg

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "raw_cfg": self.raw_cfg, "_written": None}

    @cached_property
    def raw_cfg(self) -> Dicts:
        """The file's values as lists of texts. They are made on first use, since most programs never ask."""
        return self._written.texts() if self._written else OrderedDict()

    @cached_property
    def recipes(self) -> list[RecipeSection]:
        """The recipes that fired."""
        return [master.recipes[position] for master, position in self._fired]

    @cached_property
    def sections(self) -> set[str]:
        """The names of the sections in `raw_cfg`."""
        return set(self.raw_cfg)

    @cached_property
    def items(self) -> set[str]:
        """The names of the items in `raw_cfg`."""
        return {item for _, items in _sections(self.raw_cfg) for item in items}

    @cached_property
    def values(self) -> set[Any]:
        """The values in `raw_cfg`."""
        return self.get_unique_entries(self.raw_cfg)[2]

    def _start(self, filename: Path | None, mcfg: MasterConfig | None) -> None:
        self.filename = filename
        self._fired: list[tuple[MasterConfig, int]] = []
        self._written: _native.Config | None = None
        self.cfg = OrderedDict()
        self._text = ""
        self._findings_of_reading: list[_FindingRow] = []
        if mcfg is not None:
            self.mcfg = mcfg

    def _read(self, filename: Path) -> _native.Config:
        written = self._engine().read(filename)
        self._findings_of_reading = written.findings_of_reading()
        self._text, self._written = written.text(), written
        return written

    def _take_values(self, resolved: _native.Config, is_lenient: bool) -> None:
        self.cfg = resolved.values(not is_lenient, list(self.mcfg._compiled()[1]))
        self._note_recipes(resolved)
        for checker in self._custom_checks(resolved):
            try:
                _store_cast(checker)
            except (ValueError, TypeError):
                if not is_lenient:
                    raise

    def _note_recipes(self, resolved: _native.Config) -> None:
        self._fired = [(self.mcfg, position) for position in resolved.fired()]
        vars(self).pop("recipes", None)

    def _engine(self) -> _native.Master:
        return self.mcfg._compiled()[0] if hasattr(self, "mcfg") else _native.Master([], [], [], True)

    def _path(self) -> str:
        return os.path.abspath("config.ini" if self.filename is None else self.filename)

    def _path_of(self, section: str, item: str) -> str:
        """The file at whose folder an item's relative paths start."""
        return self._path()

    def _place_of(self, finding: _FindingRow) -> str | None:
        return f"line {finding[5]}" if finding[5] else None

    def _as_it_stands(self) -> _native.Config:
        return self._engine().of_values(self._path(), self.cfg, False)

    def _custom_checks(self, resolved: _native.Config) -> Iterator[GenericCheck]:
        """An instance of its class for each item of a custom type."""
        checkers = self.mcfg._compiled()[1]
        for section, occurrence, item, name in resolved.items_of_types(list(checkers)) if checkers else ():
            config = self._showing(section, occurrence)
            if item in config.cfg.get(section, ()):
                yield checkers[name](config=config, section=section, item=item)

    def _showing(self, section: str, occurrence: int) -> UserConfig:
        """The config with one occurrence in place of a list, so that a checker need not know of repeats."""
        occurrences = self.cfg.get(section)
        if not isinstance(occurrences, (list, tuple)):
            return self
        view = object.__new__(type(self))
        shown = occurrences[occurrence] if occurrence < len(occurrences) else {}
        vars(view).update(vars(self), cfg=ChainMap({section: shown}, self.cfg), _occurrence=occurrence)
        return view

    def _opened(self, cfg: Dicts, section: str) -> list[dict[str, Any]]:
        """The occurrences of a section in `cfg`, to which it is added if it is new."""
        if section not in cfg:
            cfg[section] = [OrderedDict()] if self._engine().repeats(section) else OrderedDict()
        return _listed(cfg[section])


def check_types(cfg: Mapping[str, Mapping[str, ConfigEntry]], checkers: Collection[str]) -> bool:
    """Returns True, or raises ValueError if a type in a master's `cfg` is not among `checkers`."""
    for section, entries in cfg.items():
        for item, entry in entries.items():
            if entry.type not in checkers:
                raise ValueError(f"`{item}` in [{section}] has the unknown type `{entry.type}`")
    return True


@lru_cache(1024)
def _declared_entry(engine: _native.Master, section: str, item: str) -> ConfigEntry:
    row = engine.entry(section, item)
    if row is None:
        raise KeyError(f"the master has no item `{item}` in [{section}]")
    return ConfigEntry._of_row(row)


def _copied(values: Any) -> Any:
    """A copy of dicts and lists, which shares the objects in them."""
    if isinstance(values, dict):
        return OrderedDict((name, _copied(value)) for name, value in values.items())
    return [_copied(value) for value in values] if isinstance(values, list) else values


def _cast_for_rules(checker: GenericCheck) -> object:
    """Rules ignore an object that they do not know."""
    try:
        return checker.cast()
    except (ValueError, TypeError):
        return object()


def _store_cast(checker: GenericCheck) -> None:
    checker.config.cfg[checker.section][checker.item] = checker.cast()


def _verdict(checker: GenericCheck) -> _Verdict:
    messages = [str(message) for message in mk_lst(checker.check()) if message is not None]
    is_error = checker.msg_level.lower() != "warning"
    return checker.section, checker.config._occurrence, checker.item, is_error, messages
