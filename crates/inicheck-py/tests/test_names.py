"""Our names and signatures against those of an installed inicheck 0.9.1."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

OLD_PYTHON = os.environ.get("PYTHON_WITH_INICHECK_0_9_1")


def names_in(python):
    return json.loads(subprocess.check_output([python, Path(__file__).with_name("list_names.py")], timeout=120))


@pytest.mark.skipif(not OLD_PYTHON, reason="PYTHON_WITH_INICHECK_0_9_1 names no interpreter that has inicheck 0.9.1")
def test_each_name_of_the_old_package_takes_its_arguments():
    old, ours = names_in(OLD_PYTHON), names_in(sys.executable)
    assert set(old) - set(ours) == {"inicheck.test_dir"}
    for name, parameters in old.items():
        if parameters is not None:
            # We may add parameters at the end, and name those that 0.9.1 takes out of `**kwargs`.
            assert [each for each in ours[name] if each[1] != "KEYWORD_ONLY"][: len(parameters)] == parameters, name


@pytest.mark.parametrize(
    "module", ["changes", "checkers", "cli", "config", "entries", "iniparse", "output", "tools", "utilities"]
)
def test_a_star_import_needs_no_other_package(module):
    names = {}
    exec(f"from inicheck.{module} import *", names)
    assert "OrderedDict" in names or "os" in names
