"""Whatever a program puts into `cfg` is written."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from inicheck.config import UserConfig
from inicheck.output import generate_config
from inicheck.tools import get_user_config

ODD_VALUES = [[], "", None, [None], [""], [[1, 2], [3]], (1, 2), {"a": 1}, {1}, " a ", "a#b", ["a", "b,c"], b"x", True]
ODD_VALUES += [float("nan"), date(2020, 1, 1), Decimal("1.5"), Path("a b"), "a\nb", "a\n", "a\0", "'''a\"\"\", 'b'\""]


@pytest.mark.filterwarnings("ignore:.*was written")
@pytest.mark.parametrize("item", ["unknown", "power", "method", "outputs", "data", "stations", "token"])
def test_any_value_is_written_and_harms_no_other(load, item):
    ucfg = load()
    for value in ODD_VALUES:
        ucfg.cfg["air"][item] = value
        generate_config(ucfg, "full.ini")
        again = UserConfig("full.ini", mcfg=ucfg.mcfg).cfg["air"]
        # An item with an empty value is not read back.
        assert list(again) == [name for name in ucfg.cfg["air"] if name != "unknown" or value != []], repr(value)


@pytest.mark.filterwarnings("error")
def test_an_empty_list_of_an_unknown_item_is_an_empty_value(load, project):
    ucfg = load()
    ucfg.cfg["air"]["unknown"] = []
    ucfg.cfg["run_number"] = 5
    generate_config(ucfg, "full.ini")
    assert (project / "full.ini").read_text().endswith("\nunknown:\n")


@pytest.mark.parametrize("number", [0.0, -0.0, 0.1, 1e-4, 1e-5, 1e15, 1e16, 2.5e300, -7, 10**30, True, False])
def test_a_number_is_written_as_python_prints_it(load, project, number):
    ucfg = load()
    ucfg.cfg["air"]["unknown"] = number
    generate_config(ucfg, "full.ini")
    assert (project / "full.ini").read_text().endswith(f"\nunknown: {number}\n")


def test_a_value_that_changes_is_written_with_a_warning(load):
    ucfg = load()
    ucfg.cfg["air"]["token"] = "hunter2\nhunter3"
    with pytest.warns(UserWarning, match="full.ini was written, but inicheck cannot keep `token` in .air.") as warned:
        generate_config(ucfg, "full.ini")
    assert "hunter" not in str(warned[0].message)
    assert get_user_config("full.ini", mcfg=ucfg.mcfg).cfg["air"]["token"] == "hunter2 hunter3"
