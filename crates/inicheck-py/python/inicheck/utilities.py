"""Small helpers that programs and custom checkers share."""

from __future__ import annotations

import os
from datetime import date, datetime

from . import _native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["date", "datetime", "get_relative_to_cfg", "is_valid", "mk_lst", "os", "parse_date", "remove_chars"]


class DateError(TypeError, ValueError):
    """Something is no date. 0.9.1 raises TypeError for that, and ValueError for any other bad value."""


def parse_date(value: str | date) -> datetime:
    """Returns a datetime as it is, a date at midnight, and a text as the type `datetime` reads it."""
    if isinstance(value, datetime):
        return value
    if isinstance(value, date):
        return datetime(value.year, value.month, value.day)
    if not isinstance(value, str):
        raise DateError(f"a date must be a text, a date or a datetime, not {type(value).__name__}")
    moment, message = _native.judge("datetime", "value", value.strip())
    if not isinstance(moment, datetime):
        raise DateError(message or f"{value} is no date")
    return moment


def mk_lst(values: Any, unlst: bool = False) -> Any:
    """Wraps anything but a list in one. With `unlst`, unwraps a list of one element instead."""
    if not isinstance(values, list):
        return values if unlst else [values]
    return values[0] if unlst and len(values) == 1 else values


def remove_chars(orig_str: str, char_str: str, replace_str: str | None = None) -> str:
    """Takes each character of `char_str` out of a text, or puts `replace_str` in its place."""
    return "".join((replace_str or "") if character in char_str else character for character in orig_str)


def remove_comment(string_entry: str) -> str:
    """Returns what stands before the first `#` or `;`."""
    return string_entry.partition("#")[0].partition(";")[0]


def is_valid(
    value: Any, cast_fn: Callable[[Any], Any], expected_data_type: str, allow_none: bool = False
) -> tuple[bool, str | None]:
    """Tells whether `cast_fn` accepts a value, and gives a message if it does not."""
    if _is_none(value):
        return (True, None) if allow_none else (False, "Value cannot be None")
    try:
        cast_fn(value)
    except Exception:
        return False, f"Expecting {expected_data_type} received {type(value).__name__}"
    return True, None


def get_relative_to_cfg(path: str, user_cfg_path: str) -> str:
    """Returns an absolute path as it is seen from a config's folder, and any other as it is."""
    return os.path.relpath(path, os.path.dirname(os.path.abspath(user_cfg_path))) if os.path.isabs(path) else path


def _is_none(value: object) -> bool:
    return value is None or (isinstance(value, str) and value.lower() == "none")


def _shown(item: str, value: object, is_secret: bool = False) -> str:
    """A value as it may be printed where no master is at hand: masked if its name or its form suggests a password."""
    sources = [("master", "[s]\nvalue: type = password list")] if is_secret else []
    values = {"s": {"value" if is_secret else item: value}}
    return _native.Master(sources, [], [], True).of_values("config.ini", values, False).shown()[0][2]


def _listed(values: Any) -> list[Any]:
    """An argument that takes one thing, several or None, as a new list."""
    if values is None:
        return []
    return list(values) if isinstance(values, (list, tuple)) else [values]
