"""What a master says about an item or a recipe. These are descriptions: changing them changes no check."""

from __future__ import annotations

from collections import OrderedDict

from .utilities import mk_lst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._native import _EntryRow, _RecipeRow


class ConfigEntry:
    """One item of a master. The default and the bounds are texts, as the master writes them."""

    def __init__(self, row: _EntryRow) -> None:
        self.name, self.type, default, options, self.description, self.min, self.max = row[:7]
        self.allow_none, self.listed, is_bracketed = row[7:]
        self.default: str | list[str] | None = mk_lst(default, unlst=not is_bracketed) if default else None
        self.options = [option.lower() for option in options]

    def __repr__(self) -> str:
        return f"<ConfigEntry {self.name}: {self.type}>"


class TriggerEntry:
    """One trigger of a recipe. Each condition is a section, an item and a value, any of which may be `any`."""

    def __init__(self, conditions: list[list[str]]) -> None:
        self.conditions = conditions


class RecipeSection:
    """One recipe: its triggers by name, and in `adj_config` its edits by section."""

    def __init__(self, row: _RecipeRow) -> None:
        self.name, triggers, edits, self._words = row
        self.triggers = OrderedDict((name, TriggerEntry(conditions)) for name, conditions in triggers)
        self.adj_config: dict[str, dict[str, Any]] = OrderedDict()
        for section, actions in edits:
            words: dict[str, list[str]] = {}
            for key, more in actions:
                words.setdefault(key, []).extend(more)
            self.adj_config[section] = OrderedDict((key, mk_lst(value, unlst=True)) for key, value in words.items())

    def __repr__(self) -> str:
        return f"<RecipeSection {self.name}>"
