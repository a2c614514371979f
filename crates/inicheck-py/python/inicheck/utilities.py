"""Small helpers that programs and custom checkers share."""

from __future__ import annotations

import os
from datetime import date, datetime

from . import _native
from ._borrowed import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
    from typing import Any

    from .config import Names, Path, Paths
    from .entries import ConfigEntry, RecipeSection

__all__ = [
    "ask_config_setup",
    "ask_user",
    "date",
    "datetime",
    "find_options_in_recipes",
    "get_inicheck_cmd",
    "get_kw_match",
    "get_relative_to_cfg",
    "is_kw_matched",
    "is_valid",
    "mk_lst",
    "os",
    "parse_date",
    "pcfg",
    "pmcfg",
    "remove_chars",
    "remove_comment",
]
__getattr__, __dir__ = borrow(globals(), "dateparser", {})


class DateError(TypeError, ValueError):
    """A value is not a date. 0.9.1 raises TypeError for that, and ValueError for any other bad value."""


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
    """Returns the text before the first `#` or `;`."""
    return string_entry.partition("#")[0].partition(";")[0]


def is_valid(
    value: Any, cast_fn: Callable[[Any], Any], expected_data_type: str, allow_none: bool = False
) -> tuple[bool, str | None]:
    """Returns whether `cast_fn` accepts a value, and a message if it does not."""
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


def is_kw_matched(single_word: str, kw_list: Iterable[str], kw_count: int = 1) -> bool:
    """Returns whether a word contains at least `kw_count` of the keywords."""
    return sum(keyword in single_word for keyword in kw_list) >= kw_count


def get_kw_match(potential_matches: Iterable[str], kw_list: Collection[str], kw_count: int = 1) -> str | bool:
    """Returns the first word for which `is_kw_matched` is true, or False."""
    return next((word for word in potential_matches if is_kw_matched(word, kw_list, kw_count)), False)


def get_inicheck_cmd(config_file: Path, modules: Names = None, master_files: Paths = None) -> str:
    """Returns the command line that checks a config."""
    flags = {"-f": [config_file], "-mf": _listed(master_files), "-m": _listed(modules)}
    return " ".join(["inicheck", *(str(word) for flag, words in flags.items() if words for word in (flag, *words))])


def find_options_in_recipes(
    recipes: Iterable[RecipeSection], choice_search: Collection[str], action_kw: str, condition_position: int = 0
) -> list[tuple[str, ...]]:
    """Returns the groups of names that rule each other out, of those that touch `choice_search`.

    A group is one part of a condition (0 is its section, 1 its item, 2 its value), with all that the recipe's edits
    named `action_kw` act on.
    """
    groups = []
    for recipe in recipes:
        edits = {section: edits[action_kw] for section, edits in recipe.adj_config.items() if action_kw in edits}
        targets = [name for names in edits.values() for name in mk_lst(names)] if condition_position else list(edits)
        for condition in (each for trigger in recipe.triggers.values() for each in trigger.conditions):
            group = {condition[condition_position], *targets}
            if targets and not group.isdisjoint(choice_search):
                groups.append(tuple(sorted(group)))
    return list(dict.fromkeys(groups))


def ask_user(question: str, choices: Collection[str] | None = None) -> str:
    """Asks until the answer is one of the choices, by default `yes` or `no`, and returns it."""
    choices = choices or ["yes", "no"]
    while (answer := input(f"{question} ({', '.join(choices)})\n").strip()) not in choices:
        print("That is none of the choices.")
    return answer


def ask_config_setup(
    choices_series: Sequence[Collection[str]],
    section: str | None = None,
    item: str | None = None,
    num_questions: int | None = None,
) -> list[str]:
    """Asks for one of each group of sections; or of items of `section`; or of values of its `item`."""
    subject = f"value of `{item}` in [{section}]" if item else f"item of [{section}]" if section else "section"
    total = num_questions or len(choices_series)
    return [ask_user(f"{number}/{total}: Which {subject}?", group) for number, group in enumerate(choices_series, 1)]


def pcfg(cfg: Mapping[str, Any]) -> None:
    """Prints the `cfg` of a config."""
    for section, items in _sections(cfg):
        print(f"[{section}]", *(f"    {item}: {_shown(item, value)}" for item, value in items.items()), sep="\n")


def pmcfg(cfg: Mapping[str, Mapping[str, ConfigEntry]]) -> None:
    """Prints the `cfg` of a master."""
    for section, entries in cfg.items():
        print(f"[{section}]")
        for item, entry in entries.items():
            facts = {"type": entry.type, "options": entry._shown(entry.options), "default": entry._shown(entry.default)}
            facts["description"] = entry.description
            print(f"    {item}:", *(f"        {name} = {fact}" for name, fact in facts.items()), sep="\n")


def _is_none(value: object) -> bool:
    return value is None or (isinstance(value, str) and value.lower() == "none")


def _shown(item: str, value: object, is_secret: bool = False) -> str:
    """A value as it may be printed where no master is at hand: masked if its name or its form suggests a password."""
    sources = [("master", "[s]\nvalue: type = password list")] if is_secret else []
    values = {"s": {"value" if is_secret else item: value}}
    return _native.Master(sources, [], [], True).of_values("config.ini", values, False).shown()[0][2]


def _sections(cfg: Mapping[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    """The name and the dict of each section, and of each occurrence of one that repeats."""
    return [(section, items) for section, occurrences in cfg.items() for items in _listed(occurrences)]


def _listed(values: Any) -> list[Any]:
    """An argument that takes one thing, several or None, as a new list."""
    if values is None:
        return []
    return list(values) if isinstance(values, (list, tuple)) else [values]
