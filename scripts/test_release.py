"""The release scripts must refuse a bad release. `.ci/run` builds and tries a good one."""

import hashlib
import subprocess
import sys
from pathlib import Path

import pytest
from archive import check_size
from try_release import verified_files
from workspace import ROOT, ReleaseError


def test_an_archive_must_be_below_the_limit(tmp_path: Path) -> None:
    (tmp_path / "program").write_bytes(bytes(14_999_999))
    check_size(tmp_path)
    (tmp_path / "page").write_bytes(b"x")
    with pytest.raises(ReleaseError, match="15,000,000 bytes"):
        check_size(tmp_path)


def test_a_changed_file_is_refused(tmp_path: Path) -> None:
    (tmp_path / "SHA256SUMS").write_text(f"{hashlib.sha256(b'built').hexdigest()}  a.whl\n")
    (tmp_path / "a.whl").write_bytes(b"built")
    assert verified_files(tmp_path) == [tmp_path / "a.whl"]
    (tmp_path / "a.whl").write_bytes(b"changed")
    with pytest.raises(ReleaseError, match="a.whl"):
        verified_files(tmp_path)


def test_the_tag_must_match_the_version(tmp_path: Path) -> None:
    command = [sys.executable, str(ROOT / "scripts/release.py"), "--tag", "v0.1.0", "--out", str(tmp_path / "out")]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert ran.returncode == 1 and "the tag is v0.1.0" in ran.stderr
    assert not (tmp_path / "out").exists()
