"""Reading a file in the steps of 0.9.1: sections, then items, then values, and for a master its properties."""

from __future__ import annotations

import os
from collections import OrderedDict

from . import _native
from .utilities import _listed, remove_chars, remove_comment

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterable, Mapping, Sequence
    from typing import Any

    from ._native import _ChangeRow
    from .config import Dicts, Path

__all__ = ["parse_changes", "parse_entry", "parse_items", "parse_sections", "parse_values", "read_config"]
__all__ += ["OrderedDict", "os", "remove_chars", "remove_comment"]


def read_config(fname: Path) -> Dicts:
    """The values of a config, or the properties of a master, as lists of texts by section and item."""
    text = _native.Master.read_source(fname)
    try:
        _native.Master([(os.path.abspath(fname), text)], [], [], True)
    except ValueError:
        config = _native.Master([], [], [], True).read(fname)
        config.findings_of_reading()
        return config.texts()
    # In a config, each line of `name = value` would be an item.
    return parse_values(parse_items(parse_sections(text.splitlines())))


def parse_sections(lines: Iterable[str]) -> dict[str, list[str]]:
    """The lines of each section, without comments. Raises ValueError for a repeated section, or a line above all."""
    sections: dict[str, list[str]] = OrderedDict()
    for number, line in enumerate(lines, 1):
        line = remove_comment(line).strip()
        if line.startswith("[") and "]" in line:
            name, _, line = line[1:].partition("]")
            name = name.strip().lower()
            if name in sections:
                raise ValueError(f"line {number} opens [{name}] a second time")
            sections[name] = []
        if line:
            if not sections:
                raise ValueError(f"line {number} stands above the first header")
            sections[next(reversed(sections))].append(line)
    return sections


def parse_items(parsed_sections_dict: Mapping[str, Iterable[str]], mcfg: object = None) -> dict[str, dict[str, str]]:
    """The text of each item, from the result of `parse_sections`. A line with no colon continues the one above."""
    sections: dict[str, dict[str, str]] = OrderedDict()
    for section, lines in parsed_sections_dict.items():
        items: dict[str, str] = OrderedDict()
        name = None
        for line in lines:
            start, colon, text = line.partition(":")
            if colon:
                name = start.strip().lower()
            elif name is not None:
                text = f"{items[name]} {line.strip()}"
            else:
                raise ValueError(f"the first line of [{section}] is no item")
            items[name] = ", ".join(part.strip() for part in text.split(",")).strip()
        sections[section] = items
    return sections


def parse_values(parsed_items: Mapping[str, Mapping[str, str]]) -> Dicts:
    """The result of `parse_items` with each text cut at its commas. An item with no text is left out."""

    def elements(text: str) -> list[str]:
        return [part.strip() for part in text.split(",") if part]

    return OrderedDict(
        (section, OrderedDict((item, elements(text)) for item, text in items.items() if text))
        for section, items in parsed_items.items()
    )


def parse_entry(
    info: str | Sequence[str], item: str | None = None, valid_names: Collection[str] | None = None
) -> dict[str, Any]:
    """The properties in texts of `name = value`. A value is a text, or a list if it is in brackets."""
    subject = "" if item is None else f"in `{item}`, "
    properties: dict[str, Any] = OrderedDict()
    try:
        rows = _native.parse_properties(",".join(_listed(info)))
    except ValueError as mistake:
        raise ValueError(f"{subject}{mistake}") from None
    for name, value, elements in rows:
        if valid_names is not None and name not in valid_names:
            raise ValueError(f"{subject}`{name}` is no property; there are {', '.join(valid_names)}")
        properties[name] = value if elements is None else elements
    return properties


def parse_changes(change_list: Sequence[str]) -> list[list[list[str]]]:
    """The old and the new side of each line of `old -> new`, as [section, item, property, value]."""
    return _changes(_native.parse_changes(_listed(change_list)))


def _changes(rows: Iterable[_ChangeRow]) -> list[list[list[str]]]:
    return [[old, new or ["removed", "any", "any", "any"]] for old, new in rows]
