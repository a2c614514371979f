"""Fills rsync.ini with the daemon's parameters.

usage: generate.py rsync rsync/daemon-parm.txt
"""

from __future__ import annotations

import re
import sys
from pathlib import Path

from master_text import Entries, regenerate

TYPES = {"BOOL": "bool", "BOOLREV": "bool", "BOOL3": "flag_or_unset", "INTEGER": "number"}


def entries(part: str) -> Entries:
    """A row is a type, and a name or `variable|name`."""
    rows = re.findall(r"(?m)^([A-Z0-9]+)\t+(?:\w+\|)?(\S+)", part)
    return {name.replace("_", " "): {"type": TYPES.get(kind, "text")} for kind, name in rows}


def main() -> None:
    daemon, module = Path(sys.argv[1]).read_text(encoding="utf-8").split("Locals:")
    regenerate("rsync", {"global": entries(daemon), "@group module": entries(module)})


if __name__ == "__main__":
    main()
