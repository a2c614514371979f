"""Prints, as JSON, the public names of whichever inicheck is installed, with the parameters of its own."""

import importlib
import inspect
import json
import pkgutil

import inicheck


def parameters(function) -> list:
    def default(value):
        # An empty or a constant container may stand as a tuple or as None, which no caller can change.
        return (
            (list(value) or None) if isinstance(value, (list, tuple, dict)) else repr(value).replace("None", "") or None
        )

    found = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name, default(each.default)] for each in found]


def is_own(value) -> bool:
    is_exception = inspect.isclass(value) and issubclass(value, Exception)
    return callable(value) and not is_exception and (getattr(value, "__module__", None) or "").startswith("inicheck")


def public(owner) -> list:
    return [name for name in dir(owner) if not name.startswith("_") or name.endswith("_keywords__")]


names = {}
submodules = [f"inicheck.{found.name}" for found in pkgutil.iter_modules(inicheck.__path__) if found.name[0] != "_"]
for module in [inicheck, *map(importlib.import_module, submodules)]:
    for name in public(module):
        value, path = getattr(module, name, None), f"{module.__name__}.{name}"
        names[path] = parameters(value) if is_own(value) else None
        for member in public(value) if is_own(value) and inspect.isclass(value) else []:
            method = getattr(value, member)
            names[f"{path}.{member}"] = parameters(method) if is_own(method) else None
print(json.dumps(names))
