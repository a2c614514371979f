import os
import threading

import pytest
from conftest import CONFIG, MASTER
from inicheck.config import MasterConfig
from inicheck.tools import fix_config

STRICT_TYPE = """
from inicheck.checkers import CheckType


class CheckStation(CheckType):
    def check(self):
        return ["it is closed"] if "closed" in str(self.values) else [] if self.values == "summet" else super().check()
"""


@pytest.fixture
def config(project):
    """Writes config.ini with texts replaced in it, and returns its path."""

    def config(**replacements):
        text = CONFIG
        for old, new in replacements.items():
            text = text.replace(old, new, 1)
        (project / "config.ini").write_text(text)
        return project / "config.ini"

    return config


def test_guesses_are_made_only_when_asked_for(config):
    path = config(power="exponent", stations="statoins")
    assert len(fix_config(path, modules="thaw").fixes) == 1
    assert path.read_text() == CONFIG.replace("stations", "statoins")
    assert fix_config(path, mcfg=MasterConfig(modules="thaw"), unsafe_fixes=True).fixes == ["rename it to `stations`"]
    assert path.read_text() == CONFIG


def test_a_diff_writes_nothing_and_shows_no_password(config):
    path = config(power="token: hunter2\nexponent")
    before = path.read_text()
    fixed = fix_config(path, modules="thaw", write=False)
    assert "-exponent: 1.5\n+power: 1.5\n" in fixed.diff and "token" in fixed.diff and "hunter2" not in fixed.diff
    assert path.read_text() == before


def test_a_sound_file_is_not_touched(config):
    path = config()
    before = path.stat().st_ino
    fixed = fix_config(path, modules="thaw", unsafe_fixes=True)
    assert (fixed.fixes, fixed.diff, path.stat().st_ino) == ([], "", before)


def test_a_changelog_can_be_named_and_an_ignore_comment_counts(project):
    (project / "m.ini").write_text("[s]\nnew: type = int\nsteps: type = int")
    (project / "log.ini").write_text("[changes]\ns/old -> s/new")
    text = "[s]\nold: 1\n# inicheck: ignore[unknown-item]\nstesp: 2\n"
    (project / "c.ini").write_text(text)
    fix_config("c.ini", "m.ini", changelog_file="log.ini", unsafe_fixes=True)
    assert (project / "c.ini").read_text() == text.replace("old", "new")


@pytest.mark.parametrize(
    ("line", "fixed"),
    [
        ("station: ridgee", "station: ridge"),
        ("statoin: ridge", "station: ridge"),
        ("statoin: closed", None),
        ("station: closde", None),
        ("station: summet", None),
    ],
)
def test_a_custom_type_has_the_last_word(project, line, fixed):
    (project / "thaw/types.py").write_text(STRICT_TYPE)
    (project / "thaw/master.ini").write_text(MASTER + "[s]\nstation: type = station, options = [ridge summit closed]")
    (project / "c.ini").write_text(f"[s]\n{line}\n[air]\npowre: 1\n")
    fix_config("c.ini", modules="thaw", unsafe_fixes=True)
    assert (project / "c.ini").read_text() == f"[s]\n{fixed or line}\n[air]\npower: 1\n"


def test_an_exception_of_a_custom_type_reaches_the_caller_and_nothing_is_written(config):
    path = config(power="exponent", stations="statoins", ridge="BOOM")
    before = path.read_text()
    with pytest.raises(LookupError, match="no list of stations"):
        fix_config(path, modules="thaw", unsafe_fixes=True)
    assert path.read_text() == before


def test_what_is_no_file_is_refused(project):
    with pytest.raises(FileNotFoundError):
        fix_config("absent.ini", modules="thaw")
    with pytest.raises(OSError, match="thaw is no file"):
        fix_config("thaw", modules="thaw")
    with pytest.raises(OSError, match="fix_config needs"):
        fix_config("config.ini")


def test_it_starts_from_the_result_of_an_edit_that_holds_the_lock(project, config):
    fcntl = pytest.importorskip("fcntl")
    path, mcfg, folder = config(power="exponent"), MasterConfig(modules="thaw"), os.open(project, os.O_RDONLY)
    fcntl.flock(folder, fcntl.LOCK_EX)
    fixing = threading.Thread(target=fix_config, args=[path], kwargs={"mcfg": mcfg})
    fixing.start()
    fixing.join(0.3)
    config(power="exponent", ridge="summit")
    os.close(folder)
    fixing.join()
    assert path.read_text() == CONFIG.replace("ridge", "summit")
