#!/usr/bin/env python3
"""Builds the files of a release for this system: the archive, both wheels, the VS Code extension and their checksums.

It needs Rust, a C compiler, the Python package maturin, and npm. See docs/installing.md.
"""

from __future__ import annotations

import argparse
import base64
import hashlib
import importlib.util
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import archive
import notices
from workspace import ROOT, ReleaseError, version

CHECKSUMS = "SHA256SUMS"
# The second is the same package with a version that satisfies a pin on 0.9.
PYTHON_PACKAGES = [ROOT, ROOT / "crates/inicheck-py"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="the folder for the files (default: dist)")
    parser.add_argument(
        "--skip",
        action="append",
        default=[],
        choices=["archive", "wheels", "extension"],
        help="do not build this part; repeatable",
    )
    parser.add_argument("--wheel-profile", default="release", help="cargo's profile for the wheels (default: release)")
    parser.add_argument("--tag", help="fail unless this git tag is `v` followed by the version")
    arguments = parser.parse_args()

    # A build takes minutes, so these problems are reported first.
    if arguments.tag not in (None, f"v{version()}"):
        raise ReleaseError(f"the tag is {arguments.tag}, but the version in Cargo.toml is {version()}")
    if "wheels" not in arguments.skip and not importlib.util.find_spec("maturin"):
        raise ReleaseError("the wheels need maturin; run `pip install maturin`, or use `--skip wheels`")
    if "extension" not in arguments.skip and not shutil.which("npm"):
        raise ReleaseError("the extension needs npm; install Node.js, or use `--skip extension`")

    out = arguments.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    files = []
    if "extension" not in arguments.skip:
        files.append(build_extension(out))
    if "archive" not in arguments.skip:
        files.append(archive.build(out))
    if "wheels" not in arguments.skip:
        files += [build_wheel(package, arguments.wheel_profile, out) for package in PYTHON_PACKAGES]
    checksums = "".join(f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in sorted(files))
    (out / CHECKSUMS).write_bytes(checksums.encode())
    print(f"These files are in {out}:\n{checksums}", end="")


def build_extension(out: Path) -> Path:
    # On Windows, npm is a script that only its full name starts.
    npm, folder = shutil.which("npm") or "npm", ROOT / "editors/vscode"
    subprocess.run(
        [npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], cwd=folder, check=True
    )
    archive.write(folder / "dist/third-party.txt", notices.of_npm_packages(folder))
    subprocess.run([npm, "run", "--silent", "package"], cwd=folder, check=True)
    return Path(shutil.copy(folder / "inicheck.vsix", out / f"inicheck-{version()}.vsix"))


def build_wheel(package: Path, profile: str, out: Path) -> Path:
    with tempfile.TemporaryDirectory() as temporary:
        command = [sys.executable, "-m", "maturin", "build", "--profile", profile, "--out", temporary]
        subprocess.run(command, cwd=package, check=True)
        [wheel] = Path(temporary).glob("*.whl")
        copy_with_notices(wheel, out / wheel.name)
        return out / wheel.name


def copy_with_notices(wheel: Path, copy: Path) -> None:
    """maturin packs only our own licences, but the wheel contains other people's crates too."""
    with zipfile.ZipFile(wheel) as old, zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as new:
        [record] = (member for member in old.infolist() if member.filename.endswith(".dist-info/RECORD"))
        for member in old.infolist():
            if member is not record:
                new.writestr(member, old.read(member))
        rows = old.read(record).decode().splitlines()
        for name, text in notices.of_rust_code("inicheck-py").items():
            path = f"{record.filename.removesuffix('RECORD')}licenses/third-party/{name}"
            member = zipfile.ZipInfo(path, record.date_time)
            member.external_attr = record.external_attr
            new.writestr(member, text, zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(text).digest()).decode().rstrip("=")
            rows.append(f"{path},sha256={digest},{len(text)}")
        new.writestr(record, "\n".join([*rows, ""]))


if __name__ == "__main__":
    try:
        main()
    except (ReleaseError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")
