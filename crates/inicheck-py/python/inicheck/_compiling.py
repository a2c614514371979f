"""Compiles masters, and remembers the last few: many a program names its master anew for each config.

Files are compared by their content, since a time stamp can miss a quick change.
"""

from __future__ import annotations

import os
import stat
from functools import lru_cache

from . import _native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .config import Path

_REMEMBERED = 16
_LARGEST_BYTES = 1 << 22


def master_source(path: Path) -> tuple[str, str]:
    """The absolute path of a master file and its text, or the `@name` of a ready master, whose text the engine has."""
    name = os.fspath(path)
    if _is_ready(name):
        return name, ""
    name = os.path.abspath(name)
    return name, _read_master(name)


def _is_ready(name: str) -> bool:
    return name.startswith("@") and not os.path.dirname(name) and not os.path.exists(name)


def _read_master(path: str) -> str:
    content, slot = _content(path), _text_slot(path)
    for known, text in slot:
        if known == content:
            return text
    text = _native.Master.read_source(path)
    slot[:] = [] if content is None else [(content, text)]
    return text


def compile_master(
    sources: Sequence[tuple[str, str]], types: Sequence[tuple[str, bool]], changelogs: Sequence[Path]
) -> _native.Master:
    """The master of these names and texts, in which an unknown type is no error yet."""
    paths = [os.fspath(path) for path in changelogs]
    slot = _master_slot(tuple(sources), tuple(types), tuple(paths))
    for master, contents in slot:
        if all(content is not None and _content(name) == content for name, content in contents.items()):
            return master
    # Read first, so that a change during the compilation is noticed next time.
    contents = {path: _content(path) for path in paths}
    master = _native.Master(sources, types, paths, True)
    included = {name for name in master.file_names() if not _is_ready(name)}.difference(contents, dict(sources))
    slot[:] = [(master, {**contents, **{name: _content(name) for name in included}})]
    return master


@lru_cache(_REMEMBERED)
def _master_slot(*_: object) -> list[tuple[_native.Master, dict[str, bytes | None]]]:
    """The place for one master, with the contents of the files that the engine read for it."""
    return []


@lru_cache(_REMEMBERED)
def _text_slot(_: str) -> list[tuple[bytes, str]]:
    """The place for the content of a file and its text. To compare bytes is much quicker than to hash them."""
    return []


def _content(path: str) -> bytes | None:
    """None for what is left to the engine each time: a pipe, a large file, or one that cannot be read."""
    try:
        facts = os.stat(path)
        if not stat.S_ISREG(facts.st_mode) or facts.st_size > _LARGEST_BYTES:
            return None
        descriptor = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
        try:
            return os.read(descriptor, facts.st_size + 1)
        finally:
            os.close(descriptor)
    except (OSError, ValueError):
        return None
