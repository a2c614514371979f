"""Compiles masters, and remembers the last few: many a program names its master anew for each config.

Files are compared by their content, since a time stamp can miss a quick change.
"""

from __future__ import annotations

import os
from functools import lru_cache

from . import _native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .config import Path

_REMEMBERED = 16
_LARGEST_BYTES = 1 << 22


def read_master(path: str) -> str:
    """The text of a master file."""
    content = _content(path)
    return _native.Master.read_source(path) if content is None else _decoded(path, content)


def compile_master(
    sources: Sequence[tuple[str, str]], types: Sequence[tuple[str, bool]], changelogs: Sequence[Path]
) -> _native.Master:
    """The master of these names and texts, in which an unknown type is no error yet."""
    paths = [os.path.abspath(path) for path in changelogs]
    slot = _slot(tuple(sources), tuple(types), tuple(paths))
    for master, contents in slot:
        if all(content is not None and _content(name) == content for name, content in contents.items()):
            return master
    # Read first, so that a change during the compilation is noticed next time.
    contents = {path: _content(path) for path in paths}
    master = _native.Master(sources, types, paths, True)
    included = set(master.file_names()).difference(contents, dict(sources))
    slot[:] = [(master, {**contents, **{name: _content(name) for name in included}})]
    return master


@lru_cache(_REMEMBERED)
def _slot(*_: object) -> list[tuple[_native.Master, dict[str, bytes | None]]]:
    """The place for one master, with the contents of the files that the engine read for it."""
    return []


@lru_cache(_REMEMBERED)
def _decoded(path: str, _: bytes) -> str:
    return _native.Master.read_source(path)


def _content(path: str) -> bytes | None:
    """None for what is left to the engine each time: a pipe, a large file, or one that cannot be read."""
    try:
        if not os.path.isfile(path) or os.path.getsize(path) > _LARGEST_BYTES:
            return None
        with open(path, "rb", buffering=0) as file:
            return file.read()
    except OSError:
        return None
