"""What the release scripts know about this repository and its Rust toolchain."""

from __future__ import annotations

import functools
import json
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
COMMANDS = sorted(source.stem for source in (ROOT / "crates/inicheck-cli/src/bin").glob("*.rs"))


class ReleaseError(Exception):
    """A problem that its message explains, so it needs no traceback."""


def output_of(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.strip()


@functools.cache
def target() -> str:
    """The system of this machine, as Rust names it."""
    return output_of("rustc", "--print", "host-tuple")


@functools.cache
def metadata() -> Any:
    options = ["--locked", "--all-features", "--format-version=1", f"--filter-platform={target()}"]
    return json.loads(output_of("cargo", "metadata", *options))


def version() -> str:
    return str(next(package["version"] for package in metadata()["packages"] if package["name"] == "inicheck-cli"))
