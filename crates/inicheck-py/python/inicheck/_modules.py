"""What a project's package declares, and the checker classes in it."""

from __future__ import annotations

import importlib
import os

from . import _native
from .checkers import CheckPassword, GenericCheck
from .utilities import _listed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

Checkers = dict[str, type[GenericCheck]]


class Declared:
    """The attributes of a package. A name on INICHECK_PATH stands for just a master."""

    def __init__(self, name: str) -> None:
        found = _native.on_search_path(name)
        package = None if found else importlib.import_module(name)
        source = getattr(package, "__file__", None) or ""

        def files(attribute: str) -> list[str]:
            return [_located(path, source) for path in _listed(getattr(package, attribute, None))]

        self.masters = [found] if found else files("__core_config__") + files("__recipes__")
        self.changelogs = files("__config_changelog__")
        self.titles: dict[str, str] = dict(getattr(package, "__config_titles__", None) or {})
        self.header: str | None = getattr(package, "__config_header__", None)
        self.checker_modules = [f"{name}.{part}" for part in _listed(getattr(package, "__config_checkers__", None))]
        if not self.masters:
            raise ValueError(f"the package `{name}` has no __core_config__")


def _located(path: str, source: str) -> str:
    """A path starts at the package's folder, or else, as in 0.9.1, at its `__init__.py` as if that were one."""
    if os.path.isabs(path):
        return os.path.normpath(path)
    places = [os.path.abspath(os.path.join(start, path)) for start in (os.path.dirname(source), source)]
    return next(filter(os.path.isfile, places), places[0])


def checkers_in(module: str, keywords: Iterable[str] = ("check",)) -> Checkers:
    """The checker classes of a module, by their names in lower case without the keywords."""
    found: Checkers = {}
    members = vars(importlib.import_module(module)).items()
    for name, member in sorted(
        pair for pair in members if isinstance(pair[1], type) and issubclass(pair[1], GenericCheck)
    ):
        name = name.lower()
        if any(word in name for word in keywords):
            for word in keywords:
                name = name.replace(word, "")
            found[name] = member
    return found


def custom_checkers(modules: Iterable[str]) -> Checkers:
    """The same for several modules, without the built-in classes that they only import."""
    classes = (pair for module in modules for pair in checkers_in(module).items())
    return {name: checker for name, checker in classes if checker.__module__ != GenericCheck.__module__}


def engine_types(checkers: Checkers) -> list[tuple[str, bool]]:
    """What the engine must know of custom types: their names, and whether their values are secret."""
    return [(name, issubclass(checker, CheckPassword)) for name, checker in checkers.items()]
