"""Collects the licences of other people's code that is linked into a program."""

from __future__ import annotations

import gzip
import json
import re
from pathlib import Path
from typing import Any

from workspace import ROOT, ReleaseError, metadata, output_of, target

LICENCE_FILE = re.compile(r"((un)?licen[cs]e|copying|copyright|notice)(?!.*\.rs$)", re.IGNORECASE)
MIT_START = "Permission is hereby granted"
RULE = "\n\n" + "=" * 80 + "\n"
# Debian and Ubuntu have the first pair, and Fedora has the second.
GLIBC_FILES = [
    ["/usr/share/doc/libc6/copyright", "/usr/share/common-licenses/LGPL-2.1"],
    ["/usr/share/licenses/glibc/LICENSES", "/usr/share/licenses/glibc/COPYING.LIB"],
]


def of_rust_code(package: str) -> dict[str, bytes]:
    """The notices for a package of this workspace, by the names of their files."""
    library = Path(output_of("rustc", "--print", "sysroot"), "share/doc/rust/COPYRIGHT-library.html")
    return {
        "crates.txt": of_crates(package).encode(),
        # It is over 400 kB, because it repeats each licence for each crate.
        "rust-standard-library.html.gz": gzip.compress(library.read_bytes(), mtime=0),
    }


def of_npm_packages(folder: Path) -> bytes:
    """The licences of the packages that the project in `folder` needs at run time. They must be installed."""
    packages = json.loads((folder / "package-lock.json").read_text(encoding="utf-8"))["packages"]
    texts = ["This extension contains the following npm packages."]
    for path, package in packages.items():
        if path and not package.get("dev"):
            files = sorted(file for file in (folder / path).iterdir() if LICENCE_FILE.match(file.name))
            if not files:
                raise ReleaseError(f"the npm package {path} has no licence file")
            heading = f"{path.rpartition('node_modules/')[2]} {package['version']}"
            texts.append("\n\n".join([heading, *(file.read_text(encoding="utf-8") for file in files)]))
    return RULE.join(texts).encode()


def of_glibc() -> bytes:
    files = next((files for files in GLIBC_FILES if all(Path(file).exists() for file in files)), None)
    if files is None or not target().endswith("-gnu"):
        raise ReleaseError("cannot find the licence of the C library; build with glibc on Debian, Ubuntu or Fedora")
    preface = (
        f"This program is linked statically with the GNU C Library ({output_of('getconf', 'GNU_LIBC_VERSION')}).\n"
        "The source code of that library is at https://www.gnu.org/software/libc/. To link the program\n"
        "with another version of it, build inicheck from its source code, as docs/installing.md describes."
    )
    return RULE.join([preface, *(Path(file).read_text(encoding="utf-8") for file in files)]).encode()


def of_crates(package: str) -> str:
    """Each different licence text once, below the names of the crates that have it."""
    groups: dict[str, tuple[str, list[str]]] = {}
    for crate in linked_crates(package):
        for text in licence_texts(crate):
            # Most texts are the MIT licence, and differ only in the copyright notice above these words.
            start = max(text.find(MIT_START), 0)
            notice, terms = text[:start].strip(), text[start:].strip("\n")
            _, names = groups.setdefault(" ".join(terms.split()), (terms, []))
            names.append(f"{crate['name']} {crate['version']} ({crate['license']})")
            names += [f"    {line}" for line in notice.splitlines() if line.strip()]
    preface = "This program contains the following crates. Where a crate offers a choice of licences, we use MIT."
    return RULE.join([preface, *("\n".join([*names, "", text]) for text, names in groups.values())]) + "\n"


def linked_crates(package: str) -> list[Any]:
    options = ["--locked", "--all-features", "--edges=normal,no-proc-macro", "--prefix=none", f"--target={target()}"]
    tree = output_of("cargo", "tree", f"--package={package}", *options)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    published = (crate for crate in metadata()["packages"] if crate["source"])
    return [crate for crate in published if (crate["name"], f"v{crate['version']}") in linked]


def licence_texts(crate: Any) -> list[str]:
    folder = Path(crate["manifest_path"]).parent
    files = sorted(path for path in folder.rglob("*") if LICENCE_FILE.match(path.name) and path.is_file())
    offers_mit = "MIT" in re.split(r" OR |/", crate["license"] or "")
    if offers_mit and any("mit" in file.name.lower() for file in files):
        files = [file for file in files if file.parent != folder or not re.search("(?i)apache|unlicense", file.name)]
    if files:
        return [file.read_text(encoding="utf-8", errors="replace") for file in files]
    if not offers_mit:
        raise ReleaseError(f"the crate {crate['name']} has no licence file, and does not offer the MIT licence")
    ours = (ROOT / "LICENSE-MIT").read_text(encoding="utf-8")
    authors = ", ".join(crate["authors"]) or f"the authors of {crate['name']}"
    return [f"Copyright (c) {authors}\n\n{ours[ours.index(MIT_START) :]}"]
