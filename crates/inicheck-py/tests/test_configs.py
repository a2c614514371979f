import copy
import pickle
import shutil
import subprocess
import sys
from collections import OrderedDict
from datetime import datetime, timezone
from types import SimpleNamespace

import pytest
from inicheck.changes import ChangeLog
from inicheck.config import MasterConfig, UserConfig
from inicheck.output import generate_config, print_config_report, print_non_defaults, print_recipe_summary
from inicheck.tools import cast_all_variables, check_config, config_documentation, get_user_config
from inicheck.utilities import is_valid, mk_lst, parse_date, remove_chars


def test_values_are_plain_python_in_order(load, project):
    ucfg = load()
    time = {"start_date": datetime(2019, 10, 1, 15), "end_date": datetime(2019, 10, 10), "time_step": 60}
    given = {"power": 1.5, "data": str(project / "data.csv"), "stations": ["RIDGE", "MEADOW"], "extra": ["A", "b"]}
    air = {**given, "method": "idw", "detrend": True, "outputs": ["mean", "max"], "token": None}
    assert repr(ucfg.cfg) == repr(OrderedDict(time=OrderedDict(time), air=OrderedDict(air)))
    assert ucfg.raw_cfg["air"]["power"] == ["1.5"]
    assert (ucfg.filename, [recipe.name for recipe in ucfg.recipes]) == ("config.ini", ["basics_recipe"])


def test_the_check_sees_what_the_program_changed(load):
    ucfg = load("extra", "power: 2\nextra")
    ucfg.cfg["time"].update(time_step=0, end_date=datetime(2019, 1, 1))
    warnings, errors = check_config(ucfg)
    assert [line.split()[:2] for line in warnings] == [["air", "power"], ["air", "extra"]]
    assert [line.split()[1] for line in errors] == ["time_step", "start_date", "end_date"]
    assert warnings[1].endswith("unknown item `extra` (line 10)")


def test_raw_values_of_any_kind_go_through_the_recipes_again(load):
    ucfg = copy.deepcopy(load())
    aware = datetime(2020, 1, 1, tzinfo=timezone.utc)
    ucfg.raw_cfg["air"].update(method="Kriging", detrend=False, outputs="min", stations=None, extra=4)
    ucfg.raw_cfg["time"].update(time_step=30.0, end_date=aware)
    ucfg.apply_recipes()
    assert "power" not in ucfg.cfg["air"] and len(ucfg.recipes) == 2
    assert cast_all_variables(ucfg, ucfg.mcfg) is ucfg
    air, time = ucfg.cfg["air"], ucfg.cfg["time"]
    assert [air[item] for item in ("method", "detrend", "outputs", "stations")] == ["kriging", False, ["min"], None]
    assert repr((air["extra"], time["time_step"])) == "(4, 30)" and time["end_date"] is aware


def test_a_pickled_config_needs_no_master_files(load, project):
    ucfg = load()
    pickled = pickle.dumps(ucfg)
    (project / "thaw" / "master.ini").unlink()
    again = pickle.loads(pickled)
    assert (again.cfg, check_config(again)) == (ucfg.cfg, check_config(ucfg))


def test_a_generated_config_reads_back(load, project):
    ucfg = load()
    ucfg.cfg["air"]["token"] = "a, b # c"
    generate_config(ucfg, project / "full.ini")
    text = (project / "full.ini").read_text()
    assert "# A config for thaw\n" in text and "# Air temperature\n" in text
    again = get_user_config("full.ini", mcfg=ucfg.mcfg)
    assert {name: dict(items) for name, items in again.cfg.items()} == ucfg.cfg
    ucfg.cfg["air"]["token"] = "a\nb: c"
    with pytest.raises(ValueError, match="line break"):
        generate_config(ucfg, "full.ini")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("1.5", "much", "config.ini:6: `power` in .air. must be a number"),
        ("October 10", "Octember 10", "config.ini:3: `end_date`"),
        ("power", "exponent", "config.ini:6:1: error.deprecated"),
        ("[air]", "[air", "config.ini:5:1: error.syntax"),
    ],
)
def test_a_bad_config_raises_value_error_with_its_place(load, old, new, words):
    with pytest.raises(ValueError, match=words):
        load(old, new)


def test_other_bad_input_raises_what_it_always_has(load, project):
    with pytest.raises(FileNotFoundError, match="none.ini"):
        get_user_config("none.ini", modules="thaw")
    with pytest.raises(OSError, match="needs"):
        get_user_config("config.ini")
    with pytest.raises(ValueError, match="unknown type `station`"):
        load(modules=None, master_files="thaw/master.ini")
    (project / "broken.ini").write_text("[s]\nn: tpye = int")
    with pytest.raises(ValueError, match="broken.ini:2:4"):
        MasterConfig(path="broken.ini")
    ucfg = load()
    ucfg.cfg["air"] = 5
    with pytest.raises(TypeError, match="dict of dicts"):
        check_config(ucfg)


def test_the_older_arguments_work(load):
    ucfg = load("1.5", "much", modules=None, module="thaw", checking_later=True)
    assert ucfg.cfg["air"]["power"] == "much" and "must be a number" in check_config(ucfg)[1][0]
    assert load("power", "exponent", cli=True).cfg["air"]["exponent"] == ["1.5"]
    several = load("1.5", "1, 2")
    assert several.cfg["air"]["power"] == [1.0, 2.0] and "one value" in check_config(several)[1][0]


def test_a_master_describes_its_entries_and_merges(project):
    master = MasterConfig(path=project / "thaw" / "master.ini")
    step = {"default": "60", "type": "int", "options": [], "min": "1", "max": "1440", "allow_none": False}
    assert vars(master.cfg["time"]["time_step"]) == {**step, "name": "time_step", "description": "", "listed": False}
    air = master.cfg["air"]
    assert (air["method"].options, air["outputs"].default, air["data"].default) == (
        ["idw", "kriging"],
        ["Mean", "max"],
        None,
    )
    master.merge(MasterConfig(modules=["thaw"]))
    assert master.recipes[1].adj_config == {"any": {"remove_item": "power"}}
    assert master.recipes[1].triggers["trigger"].conditions == [["any", "method", "kriging"]]
    assert get_user_config("config.ini", mcfg=master).cfg["air"]["stations"] == ["RIDGE", "MEADOW"]


def test_a_changelog_lists_and_applies_its_changes(project):
    (project / "old.ini").write_text("[period]\ntime_step: 30\n[air]\nexponent: 3\nthreads: 2")
    master = MasterConfig(modules="thaw")
    ucfg, log = UserConfig("old.ini", mcfg=master), ChangeLog(paths=master.changelogs, mcfg=master)
    assert (log.info, log.date, len(log.changes)) == ("Clearer names", datetime(2020, 1, 1), 4)
    potential, required = log.get_active_changes(ucfg)
    assert potential == [[["time", "time_step", "default", "30"], ["time", "time_step", "default", "60"]]]
    assert [["air", "threads", "any", "any"], "removed"] in required
    assert log.apply_changes(ucfg, potential, required) == {"air": {"power": ["3"]}, "time": {"time_step": "60"}}


def test_reports_are_printed_or_logged_without_passwords(load, capsys):
    ucfg, logged = load("extra", "token: hunter2\nextra"), []
    print_config_report(*check_config(ucfg), logger=SimpleNamespace(info=logged.append))
    assert "WARNINGS:" in logged and "ERRORS:" not in logged and capsys.readouterr().out == ""
    print_non_defaults(ucfg)
    print_recipe_summary(ucfg.recipes)
    printed = capsys.readouterr().out
    assert "when [time] is present" in printed and "token" in printed and "hunter2" not in printed


def test_non_defaults_leave_out_items_with_no_default(load, capsys):
    print_non_defaults(load())
    assert [line.split() for line in capsys.readouterr().out.splitlines() if line.startswith(("air", "time"))] == [
        ["air", "power", "1.5", "2.0"]
    ]


def test_the_reference_and_relative_paths(load, project):
    config_documentation("reference.rst", modules="thaw", section_link_dict={"air": "See :mod:`thaw`."})
    assert "air\n----\n\nSee :mod:`thaw`." in (project / "reference.rst").read_text()
    shutil.copy("config.ini", "thaw")
    assert load().update_config_paths("thaw/config.ini")["air"]["data"] == "../data.csv"


def test_an_empty_list_stays_one(load):
    ucfg = load()
    ucfg.cfg["air"]["outputs"] = []
    assert cast_all_variables(ucfg, ucfg.mcfg).cfg["air"]["outputs"] == []


def test_a_star_import_brings_none_of_our_annotations():
    names = {}
    exec("\n".join(f"from inicheck.{module} import *" for module in ("config", "output", "tools", "changes")), names)
    assert "MasterConfig" in names and not {"Path", "Logger", "Any"} & set(names)


def test_importing_stays_light():
    code = "import sys, inicheck.tools; print('typing' in sys.modules)"
    before = subprocess.check_output([sys.executable, "-c", code.replace(", inicheck.tools", "")])
    assert subprocess.check_output([sys.executable, "-c", code]) == before


def test_the_utilities():
    assert (mk_lst(1), mk_lst([1], unlst=True), mk_lst([1, 2], unlst=True)) == ([1], 1, [1, 2])
    assert (is_valid("1", int, "int"), is_valid("x", int, "int")[0]) == ((True, None), False)
    assert (remove_chars("a[b]", "[]"), remove_chars("a b", " ", "_")) == ("ab", "a_b")
    assert parse_date("Oct 1 2019 3 pm") == datetime(2019, 10, 1, 15)
    with pytest.raises(TypeError, match="must be a date"):
        parse_date("soon")
    assert parse_date("05/03/2024 12:00 CST") == datetime(2024, 5, 3, 18)
    with pytest.raises(ValueError, match="several meanings"):
        parse_date("2024-05-03 12:00 IST")
