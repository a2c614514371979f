"""Names that a module of 0.9.1 shows because it imports them. Here each is imported only once it is asked for."""

from __future__ import annotations

import importlib

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_RENAMED = {"pjoin": "join"}


def borrow(
    namespace: dict[str, Any], modules: str, names: dict[str, str]
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """Returns the `__getattr__` and `__dir__` of a module that also offers whole `modules`, and `names` from others.

    They are added to its `__all__`, but for the two packages that 0.9.1 needs and we do not, which may be absent.
    """
    homes = {name: home for home, listed in names.items() for name in listed.split()}
    borrowed = [*modules.split(), *homes]
    namespace["__all__"] += [name for name in borrowed if name not in ("dateparser", "requests")]

    def attribute(name: str) -> Any:
        lacking = AttributeError(f"module {namespace['__name__']!r} has no attribute {name!r}")
        if name not in borrowed:
            raise lacking
        try:
            home = importlib.import_module(homes.get(name, name), __package__)
        except ModuleNotFoundError as absent:
            raise lacking from absent
        return getattr(home, _RENAMED.get(name, name)) if name in homes else home

    return attribute, lambda: sorted({*namespace, *borrowed})
