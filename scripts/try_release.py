#!/usr/bin/env python3
"""Tries the files that release.py has built, as a user would.

It verifies the checksums, installs the archive and each wheel outside the checkout, and runs every command from each.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import NamedTuple

from archive import COMPLETIONS, LINK_SCRIPT, check_size
from release import CHECKSUMS
from workspace import COMMANDS, ROOT, ReleaseError

FILES = {
    "master.ini": "[server]\nport: type = int, default = 80, description = Where clients connect\n",
    "changelog.ini": "[changes]\nserver/old_port -> server/port\n",
    "a.ini": "[server]\nport = 8080\n",
    "b.ini": "[server]\nport = 9090\n",
    "my.cnf": "[mysqld]\nmax_conections = 200\n",
    "program.py": 'print(config["server"]["old_port"])\n',
}


class Run(NamedTuple):
    """A command line, with its exit code and a text that it must print."""

    line: str
    code: int
    prints: str = ""
    input: str = ""


def editor_session() -> str:
    document = {"uri": "untitled:a", "languageId": "ini", "version": 1, "text": "[server]\nport = eighty\n"}
    messages: list[dict[str, object]] = [
        {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
        {"method": "initialized", "params": {}},
        {"method": "textDocument/didOpen", "params": {"textDocument": document}},
        {
            "id": 2,
            "method": "textDocument/hover",
            "params": {"textDocument": {"uri": document["uri"]}, "position": {"line": 1, "character": 1}},
        },
        {"id": 3, "method": "shutdown"},
        {"method": "exit"},
    ]
    bodies = (json.dumps({"jsonrpc": "2.0", **message}) for message in messages)
    return "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies)


# Later runs read what earlier runs have written.
RUNS = [
    Run("inicheck a.ini -c master.ini --strict", 0),
    Run("inicheck my.cnf --strict", 1, "max_connections"),
    Run("inicheck my.cnf --unsafe-fixes --strict", 0),
    Run("iniedit get my.cnf mysqld max_connections", 0, "200"),
    Run("inidiff a.ini b.ini -c master.ini", 1, "9090"),
    Run("inilearn a.ini b.ini -o learned.ini", 0),
    Run("inidoc -c learned.ini --format markdown", 0, "port"),
    Run("iniedit set b.ini server port 8080", 0),
    Run("inidiff a.ini b.ini -c master.ini", 0),
    Run("inimake -c master.ini --defaults --set server.port=443 -o made.ini", 0),
    Run("iniedit get made.ini server port", 0, "443"),
    Run("inichangefind program.py --chlog changelog.ini", 1, "old_port"),
    Run("inifault -f a.ini -c master.ini --format json", 0, '"outcome"'),
    Run("inicheck-lsp -c master.ini", 0, "Where clients connect", editor_session()),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist", help="where they are (default: dist)")
    folder = parser.parse_args().folder.resolve()
    require({run.line.split()[0] for run in RUNS} == set(COMMANDS), "RUNS must use every command")
    for file in verified_files(folder):
        print(f"Trying {file.name}", flush=True)
        with tempfile.TemporaryDirectory() as temporary:
            if file.suffix == ".vsix":
                try_extension(file)
            else:
                install = install_wheel if file.suffix == ".whl" else install_archive
                try_commands(install(file, Path(temporary, "installed")), Path(temporary))


def verified_files(folder: Path) -> list[Path]:
    files = []
    for line in (folder / CHECKSUMS).read_text(encoding="utf-8").splitlines():
        checksum, name = line.split("  ", 1)
        require(hashlib.sha256((folder / name).read_bytes()).hexdigest() == checksum, f"{name} has another checksum")
        files.append(folder / name)
    require(bool(files), f"{CHECKSUMS} is empty")
    return files


def install_archive(file: Path, destination: Path) -> Path:
    """Returns the folder of the commands."""
    destination.mkdir()
    if file.suffix == ".zip":
        shutil.unpack_archive(file, destination)
    else:
        subprocess.run(["tar", "-xzf", file, "-C", destination], check=True)
    [folder] = destination.iterdir()
    check_size(folder)
    expected = ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "third-party/crates.txt"]
    expected += [path.format(name) for path in ["share/man/man1/{}.1", *COMPLETIONS.values()] for name in COMMANDS]
    for path in expected:
        require((folder / path).stat().st_size > 0, f"{path} is empty")
    if sys.platform == "linux":
        require(is_static(folder / "bin/inicheck"), "the program is not linked statically")
    if file.suffix == ".zip":
        subprocess.run([folder / LINK_SCRIPT], check=True)
    return folder / "bin"


def is_static(program: Path) -> bool:
    """Whether a 64-bit ELF file names no dynamic loader."""
    content, loader_segment = program.read_bytes(), 3
    start, size, count = struct.unpack_from("<Q14xHH", content, 32)
    return all(struct.unpack_from("<I", content, start + size * row)[0] != loader_segment for row in range(count))


def install_wheel(file: Path, destination: Path) -> Path:
    """Returns the folder of the commands."""
    subprocess.run([sys.executable, "-m", "venv", destination], check=True)
    commands = destination / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([commands / "pip", "install", "--quiet", "--no-index", file], check=True)
    return commands


def try_commands(commands: Path, folder: Path) -> None:
    for name, text in FILES.items():
        (folder / name).write_bytes(text.encode())
    for run in RUNS:
        name, *arguments = run.line.split()
        program = commands / (f"{name}.exe" if os.name == "nt" else name)
        ran = subprocess.run(
            [str(program), *arguments], cwd=folder, input=run.input.encode(), capture_output=True, timeout=120
        )
        printed = (ran.stdout + ran.stderr).decode(errors="replace")
        require(ran.returncode == run.code, f"`{run.line}` exited with {ran.returncode}, not {run.code}:\n{printed}")
        require(run.prints.encode() in ran.stdout, f"`{run.line}` did not print `{run.prints}`:\n{printed}")


def try_extension(file: Path) -> None:
    with zipfile.ZipFile(file) as extension:
        manifest = json.loads(extension.read("extension/package.json"))
        require(file.name == f"inicheck-{manifest['version']}.vsix", f"the extension is version {manifest['version']}")
        code = f"extension/{manifest['main'].removeprefix('./')}"
        require(code in extension.namelist(), f"{code} is missing")
        require("extension/dist/third-party.txt" in extension.namelist(), "the licences of its packages are missing")


def require(is_true: bool, problem: str) -> None:
    if not is_true:
        raise ReleaseError(problem)


if __name__ == "__main__":
    try:
        main()
    except (ReleaseError, OSError, subprocess.SubprocessError) as error:
        sys.exit(f"error: {error}")
