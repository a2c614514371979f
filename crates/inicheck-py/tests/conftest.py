"""The tests run against the installed package, with a small project of our own."""

import sys
from pathlib import Path

import pytest

MASTER = """
[time]
start_date: type = DatetimeOrderedPair, description = The first moment
end_date:   type = DatetimeOrderedPair
time_step:  type = int, default = 60, min = 1, max = 1440, allow_none = false

[air]
method:   options = [IDW kriging], default = idw
power:    type = float, default = 2
detrend:  type = bool, default = true
outputs:  type = string list, default = [Mean max]
data:     type = filename
stations: type = station list
token:    type = password
"""

RECIPES = """
[basics_recipe]
trigger: has_section = time
time: apply_defaults = true
air: apply_defaults = true

[kriging_recipe]
trigger: has_value = [any method kriging]
any: remove_item = [power]
"""

CHANGELOG = """
[meta]
info: Clearer names
date: 2020-01-01

[changes]
air/exponent -> air/power
period -> time
air/threads -> REMOVED
time/time_step/default/30 -> time/time_step/default/60
"""

PACKAGE = """
import os

__core_config__ = os.path.join(os.path.dirname(__file__), "master.ini")
__recipes__ = os.path.join(os.path.dirname(__file__), "recipes.ini")
__config_changelog__ = os.path.join(os.path.dirname(__file__), "changelog.ini")
__config_titles__ = {"air": "Air temperature"}
__config_header__ = "A config for thaw"
__config_checkers__ = "types"
"""

TYPES = """
from inicheck.checkers import CheckType


class CheckStation(CheckType):
    def __init__(self, **kwargs):
        super().__init__(**kwargs)
        self.type_func = str.upper
        self.msg_level = "warning"

    def is_valid(self, value):
        if value == "BOOM":
            raise LookupError("no list of stations")
        return len(value) <= 6, "the id is too long"
"""

CONFIG = """[time]
start_date: 2019-10-01 15:00
end_date: October 10, 2019

[air]
power: 1.5
data: data.csv
stations: ridge, meadow
extra: A, b
"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A folder with config.ini and the package `thaw`, as the current one."""
    files = {
        "thaw/__init__.py": PACKAGE,
        "thaw/types.py": TYPES,
        "thaw/master.ini": MASTER,
        "thaw/recipes.ini": RECIPES,
        "thaw/changelog.ini": CHANGELOG,
        "config.ini": CONFIG,
        "data.csv": "",
    }
    (tmp_path / "thaw").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    yield tmp_path
    for name in ("thaw", "thaw.types"):
        sys.modules.pop(name, None)


@pytest.fixture
def load(project):
    """Loads config.ini, with one text replaced in it."""
    from inicheck.tools import get_user_config

    def load(old="", new="", **arguments):
        (project / "config.ini").write_text(CONFIG.replace(old, new, 1))
        return get_user_config("config.ini", **{"modules": "thaw", **arguments})

    return load
