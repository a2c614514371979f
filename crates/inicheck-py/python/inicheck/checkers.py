"""The classes that custom types build on.

A custom type is a subclass whose name, without "check", is the name of the type. The engine handles the built-in types
itself, so these classes run only for subclasses; even then they leave the judging of values to the engine.
"""

from __future__ import annotations

import os

from . import _native
from ._borrowed import borrow
from .utilities import _is_none, is_valid, mk_lst, parse_date

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .config import UserConfig

Result = tuple[bool, "str | None"]


class GenericCheck:
    """Checks one item of a config. Override `is_valid`, or all of `check`."""

    msg_level = "warning"
    message: str | None = None

    def __init__(self, *, config: UserConfig, section: str, item: str, **kwargs: Any) -> None:
        self.config, self.section, self.item = config, section, item
        self._entry = config.mcfg._entry(section, item)
        if isinstance(config.cfg[section], list):
            raise TypeError(f"[{section}] repeats; `check_config` runs a checker on each occurrence")
        self.values: Any = config.cfg[section][item]
        self.is_list = self._entry.listed
        self.allow_none = self._entry.allow_none
        self.type = type(self).__name__.lower().replace("check", "")

    def is_it_a_lst(self, values: Any) -> bool:
        """Returns whether there are several values."""
        return isinstance(values, list) and len(values) > 1

    def is_valid(self, value: Any) -> Result:
        """Returns whether one value is acceptable, and a message if it is not."""
        return True, None

    def check(self) -> list[str | None]:
        """Returns a message for each value, or None where there is no problem."""
        return [self._message(self.is_valid(value)) for value in mk_lst(self.values)]

    def cast(self) -> Any:
        """Returns the item's value for the program."""
        return self._each(lambda value: value)

    def _each(self, convert: Callable[[Any], Any]) -> Any:
        values = [None if self._is_none(value) else convert(value) for value in mk_lst(self.values)]
        if not values or (len(values) == 1 and values[0] is None):
            return None
        return values if self.is_list else mk_lst(values, unlst=True)

    def _is_none(self, value: Any) -> bool:
        """In the dialect of another program, `None` is an ordinary word."""
        return _is_none(value) and (value is None or self.config._engine().has_none())

    def _message(self, result: Result) -> str | None:
        valid, message = result
        return None if valid else message or self.message or f"it is not a valid {self.type}"

    def _judge(self, type_name: str, value: Any, **limits: Any) -> tuple[Any, str | None]:
        return _native.judge(type_name, self.item, value, self.config._path_of(self.section, self.item), **limits)


class CheckType(GenericCheck):
    """Casts each value with `type_func`, and checks it against the entry's options and bounds."""

    msg_level = "error"
    bounded = False
    _engine_type = "rawstring"

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.minimum, self.maximum = self._entry.min, self._entry.max

    def type_func(self, value: Any) -> Any:
        """Casts one value, or raises ValueError. Override it, or assign a function in `__init__`."""
        return self._cast_as(self._engine_type, value)

    def is_valid(self, value: Any) -> Result:
        try:
            self._typed(value)
        except (ValueError, TypeError) as refusal:
            return False, str(refusal)
        return True, None

    def check_list(self) -> Result:
        """Rejects several values for an item that is not a list."""
        if self.is_list or not self.is_it_a_lst(self.values):
            return True, None
        return False, f"`{self.item}` must be one value, not a list"

    def check_none(self, value: Any) -> Result:
        """Rejects None, unless it is allowed."""
        if self.allow_none or not self._is_none(value):
            return True, None
        return False, f"`{self.item}` needs a value, and cannot be None"

    def check_options(self, value: Any) -> Result:
        """Rejects a value that is not one of the entry's options."""
        if not self._entry.options:
            return True, None
        as_type = self._engine_type if self._engine_type in ("int", "float", "bool", "password") else "rawstring"
        _, message = self._judge("float" if self.bounded else as_type, value, options=self._entry.options)
        return message is None, message

    def check_bounds(self, value: Any) -> Result:
        """Rejects a number or a date outside `minimum` and `maximum`, if `bounded` is set. All three are cast first."""
        limits = {"min": self.minimum, "max": self.maximum} if self.bounded else {}
        limits = {name: str(self._typed(limit)) for name, limit in limits.items() if limit is not None}
        if not limits:
            return True, None
        _, message = self._judge("float | datetime", self._typed(value), **limits)
        return message is None, message

    def check(self) -> list[str | None]:
        unexpected_list = self._message(self.check_list())
        return [unexpected_list] if unexpected_list else [self._first_mistake(value) for value in mk_lst(self.values)]

    def cast(self) -> Any:
        return self._each(self._typed)

    def _typed(self, value: Any) -> Any:
        """`type_func` gets a program's own object first, and its text if the function is written only for texts."""
        try:
            return self.type_func(value)
        except (AttributeError, TypeError):
            if isinstance(value, str):
                raise
            return self.type_func(str(value))

    def _first_mistake(self, value: Any) -> str | None:
        steps = [self.check_none] if self._is_none(value) else [self.check_options, self.is_valid, self.check_bounds]
        for step in steps:
            if message := self._message(step(value)):
                return message
        return None

    def _cast_as(self, type_name: str, value: Any) -> Any:
        cast, message = self._judge(type_name, value)
        if cast is None and not self._is_none(value):
            if message is None and type_name.endswith(("string", "password")):
                return value
            raise ValueError(message or f"`{self.item}` is not a valid {type_name}")
        return cast


class CheckString(CheckType):
    """Text in lower case."""

    _engine_type = "string"


class CheckPassword(CheckType):
    """Text as it is written, which reports never show."""

    _engine_type = "password"


class CheckURL(CheckType):
    """A URL with its scheme. It is not requested."""

    _engine_type = "url"


class CheckBool(CheckType):
    """True or false. A subclass may add words to `affirmatives` and `negatives`."""

    affirmatives = ["y", "yes", "true"]
    negatives = ["n", "no", "false"]
    _engine_type = "bool"

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.affirmatives, self.negatives = list(self.affirmatives), list(self.negatives)

    def type_func(self, value: Any) -> Any:
        return self.convert_bool(value)

    def convert_bool(self, value: Any) -> Any:
        """Casts one value to a bool."""
        word = str(value).lower()
        if word in self.affirmatives or word in self.negatives:
            return word in self.affirmatives
        return self._cast_as("bool", value)


class CheckInt(CheckType):
    """A whole number."""

    bounded = True
    _engine_type = "int"

    def convert_to_int(self, value: Any) -> Any:
        """Casts one value to an int."""
        return self._cast_as("int", value)


class CheckFloat(CheckType):
    """A number."""

    bounded = True
    _engine_type = "float"


class CheckDatetime(CheckType):
    """A date and time."""

    def type_func(self, value: Any) -> Any:
        return parse_date(value)


class CheckDatetimeOrderedPair(CheckDatetime):
    """A start that is before its end, or an end that is after its start."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.cfg_dict = self.config.cfg[self.section]

    def is_corresponding_valid(self, value: Any) -> Result:
        """Checks one value against its partner in the section."""
        master = self.config.mcfg
        custom = [name for name, checker in master._compiled()[1].items() if issubclass(checker, CheckDatetime)]
        dates = {self._entry.type, "datetime", "datetimeorderedpair", *custom}
        others = {name: other for name, other in self.cfg_dict.items() if master._type_of(self.section, name) in dates}
        message = _native.judge_order(self.item, {**others, self.item: value})
        return message is None, message

    def is_valid(self, value: Any) -> Result:
        result = super().is_valid(value)
        return self.is_corresponding_valid(value) if result[0] else result


class CheckPath(CheckType):
    """A file, or with `dir_path` a folder. A relative path starts at the config's folder, `root_loc`."""

    dir_path = False
    _engine_type = "filename"

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.root_loc = os.path.dirname(self.config._path_of(self.section, self.item))

    def make_abs_from_cfg(self, value: Any) -> Any:
        """Casts one value to an absolute path. The empty text means the default."""
        return self._cast_as("filename", self._entry.default if value == "" else value)

    def type_func(self, value: Any) -> Any:
        return self.make_abs_from_cfg(value)

    def is_valid(self, value: Any) -> Result:
        _, message = self._judge("directory" if self.dir_path else "filename", value)
        return message is None, message and (self.message or message)


class CheckFilename(CheckPath):
    """A file. It is a warning if there is none."""

    msg_level = "warning"


class CheckCriticalFilename(CheckFilename):
    """A file that must exist, and cannot be None."""

    msg_level = "error"

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.allow_none = False


class CheckDiscretionaryCriticalFilename(CheckCriticalFilename):
    """A file that must exist, unless it is None."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.allow_none = self._entry.allow_none


class CheckDirectory(CheckPath):
    """A folder. It is a warning if there is none."""

    msg_level = "warning"
    dir_path = True


class CheckCriticalDirectory(CheckDirectory):
    """A folder that must exist, unless it is None."""

    msg_level = "error"


# Checkers written for 0.9.1 import these from here too.
__all__ = [name for name in dir() if "Check" in name]
__all__ += ["is_valid", "mk_lst", "os", "parse_date"]
__getattr__, __dir__ = borrow(
    globals(), "requests", {"functools": "partial", ".utilities": "get_kw_match is_kw_matched"}
)
