"""The custom types of the benchmark's package."""

from inicheck.checkers import CheckType


class CheckStation(CheckType):
    def type_func(self, value: str) -> str:
        return value.upper()


class CheckRawString(CheckType):
    def type_func(self, value: str) -> str:
        return value
