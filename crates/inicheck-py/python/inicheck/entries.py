"""What a master says about an item or a recipe. These are descriptions: changing them changes no check."""

from __future__ import annotations

from collections import OrderedDict

from . import __trigger_keywords__, _native
from .iniparse import parse_entry
from .utilities import _listed, _shown, is_kw_matched, mk_lst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import Any

    from ._native import _EntryRow, _RecipeRow

__all__ = ["ConfigEntry", "OrderedDict", "RecipeSection", "TriggerEntry", "parse_entry"]


class ConfigEntry:
    """One item of a master, from texts such as `type = int`. The default and the bounds stay texts."""

    valid_names = ["default", "type", "options", "description", "max", "min", "allow_none"]

    def __init__(self, name: str | None = None, parseable_line: str | Sequence[str] | None = None) -> None:
        given = parse_entry(parseable_line or [], name, self.valid_names)
        kind = "".join(mk_lst(given.get("type", ""))).lower().replace(" ", "")
        self.name, self.type, self.listed = name, kind.replace("list", "") or "string", "list" in kind
        self.default: str | list[str] | None = given.get("default")
        self.options: list[str] = [option.lower() for option in _listed(given.get("options"))]
        self.description: str = given.get("description", "")
        self.min: str | None = given.get("min")
        self.max: str | None = given.get("max")
        self.allow_none = _native.judge("bool", "allow_none", given.get("allow_none"))[0] is not False

    @classmethod
    def _of_row(cls, row: _EntryRow) -> ConfigEntry:
        self = cls.__new__(_SecretEntry if row[10] else cls)
        self.name, self.type, default, options, self.description, self.min, self.max = row[:7]
        self.allow_none, self.listed, is_bracketed = row[7:10]
        self.default = mk_lst(default, unlst=not is_bracketed) if default else None
        self.options = [option.lower() for option in options]
        return self

    def _shown(self, value: object) -> str:
        return _shown(str(self.name), value, isinstance(self, _SecretEntry) or self.type == "password")

    def __repr__(self) -> str:
        return f"<ConfigEntry {self.name}: {self.type}>"


class _SecretEntry(ConfigEntry):
    """One whose type is a kind of password. A class says so, since `vars(entry)` holds the properties alone."""


class TriggerEntry:
    """One trigger of a recipe, from texts such as `has_section = time`, or from its `conditions`.

    Each condition is a section, an item and a value, any of which may be `any`.
    """

    valid_names = ["has_section", "has_item", "has_value"]

    def __init__(self, parseable_line: str | Sequence[str | list[str]], name: str | None = None) -> None:
        self.conditions: list[list[str]] = []
        for line in _listed(parseable_line):
            if isinstance(line, list):
                self.conditions.append(line)
                continue
            for keyword, value in parse_entry(line, name, self.valid_names).items():
                start = value if isinstance(value, list) else [*["any"] * self.valid_names.index(keyword), value]
                self.conditions.append([*start, "any", "any", "any"][:3])


class RecipeSection:
    """One recipe, from a section of `read_config`: its triggers by name, and in `adj_config` its edits by section."""

    def __init__(self, recipe_section_dict: Mapping[str, Sequence[str]], name: str | None = None) -> None:
        self.name = name
        self.triggers: dict[str, TriggerEntry] = OrderedDict()
        self.adj_config: dict[str, dict[str, Any]] = OrderedDict()
        for key, lines in recipe_section_dict.items():
            if is_kw_matched(key, __trigger_keywords__):
                self.triggers[key] = TriggerEntry(lines, key)
            else:
                self.adj_config[key] = parse_entry(lines, key)
        self._words = [f"when {'/'.join(parts)}" for each in self.triggers.values() for parts in each.conditions]
        for section, edits in self.adj_config.items():
            self._words += [f"then [{section}]: {key} = {_shown(key, value)}" for key, value in edits.items()]

    @classmethod
    def _of_row(cls, row: _RecipeRow) -> RecipeSection:
        self = cls({})
        self.name, triggers, edits, self._words = row
        self.triggers.update((name, TriggerEntry(conditions)) for name, conditions in triggers)
        for section, actions in edits:
            words: dict[str, list[str]] = {}
            for key, more in actions:
                words.setdefault(key, []).extend(more)
            self.adj_config[section] = OrderedDict((key, mk_lst(value, unlst=True)) for key, value in words.items())
        return self

    def __repr__(self) -> str:
        return f"<RecipeSection {self.name}>"
