"""Builds the archive: one program for all commands, with its man pages, shell completions and licences."""

from __future__ import annotations

import os
import shutil
import subprocess
import tarfile
import tempfile
from pathlib import Path

import notices
from workspace import COMMANDS, ROOT, ReleaseError, metadata, target, version

MAX_UNPACKED_BYTES = 15_000_000
LINK_SCRIPT = "make-links.cmd"
UNIX_COMPLETIONS = {
    "bash": "share/bash-completion/completions/{}",
    "fish": "share/fish/vendor_completions.d/{}.fish",
    "zsh": "share/zsh/site-functions/_{}",
}
COMPLETIONS = {"powershell": "share/powershell/{}.ps1"} if os.name == "nt" else UNIX_COMPLETIONS


def build(out: Path) -> Path:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, f"inicheck-{version()}-{target()}")
        add_licences(folder)
        add_man_pages(folder)
        program = build_program()
        add_commands(folder, program)
        add_completions(folder, program)
        shutil.copy(ROOT / "README.md", folder)
        check_size(folder)
        return pack(folder, out)


def build_program() -> Path:
    # Panic messages contain the paths of source files, which must not name the builder's home folder.
    flags = [f"--remap-path-prefix={os.environ.get('CARGO_HOME', Path.home() / '.cargo')}=cargo"]
    if "apple" not in target():
        flags.append("-Ctarget-feature=+crt-static")
    if "linux" in target():
        # A program at a fixed address is smaller, and does not have to relocate itself when it starts.
        flags.append("-Crelocation-model=static")
    # With --target, the flags do not apply to build scripts and macros.
    options = ["--locked", "--profile=dist", "--package=inicheck-cli", "--bin=inicheck", f"--target={target()}"]
    environment = {**os.environ, "CARGO_ENCODED_RUSTFLAGS": "\x1f".join(flags)}
    subprocess.run(["cargo", "build", *options], cwd=ROOT, env=environment, check=True)
    name = "inicheck.exe" if "windows" in target() else "inicheck"
    return Path(metadata()["target_directory"], target(), "dist", name)


def add_commands(folder: Path, program: Path) -> None:
    (folder / "bin").mkdir()
    shutil.copy(program, folder / "bin")
    links = [name for name in COMMANDS if name != program.stem]
    if "windows" in target():
        write(folder / LINK_SCRIPT, link_script(links))
    else:
        for name in links:
            (folder / "bin" / name).symlink_to(program.name)


def link_script(names: list[str]) -> bytes:
    """A zip file cannot contain links, so the user makes them. Hard links need no administrator."""
    lines = [
        "@echo off",
        "rem Adds the other commands to the folder bin, as hard links to inicheck.exe or else as copies.",
        "setlocal",
        'pushd "%~dp0bin" || exit /b 1',
        f"for %%n in ({' '.join(names)}) do (",
        "    if exist %%n.exe del %%n.exe",
        "    mklink /h %%n.exe inicheck.exe || copy inicheck.exe %%n.exe || exit /b 1",
        ")",
        "popd",
    ]
    return "".join(f"{line}\r\n" for line in lines).encode()


def add_man_pages(folder: Path) -> None:
    command = ["cargo", "run", "--locked", "--example=man-pages", "--", str(folder / "share/man/man1")]
    subprocess.run(command, cwd=ROOT, check=True)


def add_completions(folder: Path, program: Path) -> None:
    for name in COMMANDS:
        for shell, path in COMPLETIONS.items():
            script = subprocess.check_output([name, "--completions", shell], executable=program)
            write(folder / path.format(name), script)


def add_licences(folder: Path) -> None:
    for name, text in notices.of_rust_code("inicheck-cli").items():
        write(folder / "third-party" / name, text)
    if "linux" in target():
        write(folder / "third-party/glibc.txt", notices.of_glibc())
    for name in ["LICENSE-APACHE", "LICENSE-MIT"]:
        shutil.copy(ROOT / name, folder)


def check_size(folder: Path) -> None:
    size = sum(path.lstat().st_size for path in folder.rglob("*"))
    if size >= MAX_UNPACKED_BYTES:
        raise ReleaseError(f"the unpacked archive has {size:,} bytes, but must have fewer than {MAX_UNPACKED_BYTES:,}")
    print(f"The unpacked archive has {size:,} bytes.")


def pack(folder: Path, out: Path) -> Path:
    if "windows" in target():
        return Path(shutil.make_archive(str(out / folder.name), "zip", folder.parent, folder.name))
    path = out / f"{folder.name}.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        archive.add(folder, folder.name, filter=without_builder)
    return path


def without_builder(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """Removes the builder's user and umask, which tar would restore for root."""
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
