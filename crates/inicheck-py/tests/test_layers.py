import pickle
import subprocess

import pytest
from inicheck.config import MasterConfig, UserConfig
from inicheck.layers import Origin
from inicheck.output import generate_config
from inicheck.tools import cast_all_variables, check_config, get_user_config

PATH_TYPE = """
from inicheck.checkers import CheckCriticalFilename


class CheckStation(CheckCriticalFilename):
    pass
"""


@pytest.fixture
def layers(project):
    (project / "conf.d").mkdir()
    return MasterConfig(modules="thaw").layers().file("config.ini")


def places(lines):
    return [line[line.rindex("(") + 1 : -1] for line in lines]


def of_master(project, text):
    (project / "m.ini").write_text(text)
    return MasterConfig("m.ini").layers()


def test_the_later_layer_wins_and_each_value_knows_its_origin(project, layers, monkeypatch):
    (project / "conf.d/a.ini").write_text("[air]\npower = 3\ndetrend = no\n")
    (project / "conf.d/b.ini").write_text("\n[air]\npower = 4\n")
    monkeypatch.setenv("THAW_AIR__STATIONS", "summit, lake")
    layers.optional_file("absent.ini").folder("conf.d").text("own.ini", "[air]\ntoken = x")
    ucfg = layers.env("THAW").value("time", "time_step", 5).load()
    assert isinstance(ucfg, UserConfig) and ucfg.filename == "config.ini"
    assert {item: (value, str(ucfg.origin("air", item))) for item, value in ucfg.cfg["air"].items()} == {
        "power": (4.0, "conf.d/b.ini:3"),
        "data": (str(project / "data.csv"), "config.ini:7"),
        "stations": (["SUMMIT", "LAKE"], "$THAW_AIR__STATIONS"),
        "extra": (["A", "b"], "config.ini:9"),
        "detrend": (False, "conf.d/a.ini:3"),
        "token": ("x", "own.ini:2"),
        "method": ("idw", "the default"),
        "outputs": (["mean", "max"], "the default"),
    }
    assert (ucfg.cfg["time"]["time_step"], ucfg.origin("time", "time_step")) == (5, Origin("program"))
    assert ucfg.origin("air", "power") == Origin("file", "conf.d/b.ini", 3)
    with pytest.raises(KeyError, match="no item `powr`"):
        ucfg.origin("air", "powr")


def test_one_file_gives_what_get_user_config_does(layers):
    ucfg, plain = layers.load(), get_user_config("config.ini", modules="thaw")
    assert ucfg.cfg == plain.cfg
    assert check_config(ucfg)[0] == [line.replace("(line ", "(config.ini:") for line in check_config(plain)[0]]


def test_a_finding_names_its_file_and_line_or_its_variable(layers):
    layers.text("site.ini", "[air]\nmethod = krig\ndata = absent.csv\npower = 1\npower = 2\n[wnid]\n")
    variables = {"T_TIME__TIME_STEP": "0", "T_AIR__STATIONS": "a_long_one", "T_AIR__POWRE": "1"}
    warnings, errors = check_config(layers.variables("T", variables).load())
    found = places(warnings + errors)
    assert sorted(found) == sorted(
        ["config.ini:9", *(f"site.ini:{line}" for line in (2, 3, 5, 6)), *(f"${name}" for name in variables)]
    )
    assert "did you mean `T_AIR__POWER`" in warnings[found.index("$T_AIR__POWRE")]


def test_a_value_that_the_program_changed_is_not_blamed_on_a_file(layers):
    ucfg = layers.variables("T", {"T_TIME__TIME_STEP": "5"}).load()
    ucfg.cfg["time"]["time_step"] = 0
    assert places(check_config(ucfg)[1]) == ["the program"]


def test_bad_layers_raise_with_their_place(layers):
    def load(text, **arguments):
        return MasterConfig(modules="thaw").layers().file("config.ini").text("b.ini", text).load(**arguments)

    for text in ("[air]\npower = much", "[air]\nexponent = 1", "\n[air"):
        with pytest.raises(ValueError, match="b.ini:2"):
            load(text)
    assert places(check_config(load("[air]\npower = much", checking_later=True))[1]) == ["b.ini:2"]
    with pytest.raises(FileNotFoundError):
        layers.file("absent.ini").load()
    with pytest.raises(ValueError, match="powr"):
        MasterConfig(modules="thaw").layers().value("air", "powr", 1).load()


def test_a_relative_path_starts_at_its_own_file(project):
    (project / "conf.d").mkdir()
    (project / "thaw/types.py").write_text(PATH_TYPE)
    (project / "conf.d/a.ini").write_text("[air]\ndata = own.csv\nstations = own.csv\n")
    (project / "conf.d/own.csv").write_text("")
    own = str(project / "conf.d/own.csv")
    ucfg = MasterConfig(modules="thaw").layers().file("config.ini").folder("conf.d").load()
    for _ in range(2):
        assert (ucfg.cfg["air"]["data"], ucfg.cfg["air"]["stations"], check_config(ucfg)[1]) == (own, [own], [])
        assert [ucfg.origin("air", item).line for item in ("data", "stations")] == [2, 3]
        ucfg.apply_recipes()
        cast_all_variables(ucfg, ucfg.mcfg)
    assert subprocess.run(["inicheck", "config.ini", "--layer", "conf.d", "-m", "thaw"], timeout=60).returncode == 0


def test_repeated_sections_add_up(project):
    layers = of_master(project, "[peer]\n@section: repeat = true\nport: type = port\nkey: required = true")
    ucfg = layers.text("a.ini", "[peer]\nport = 1\nkey = k").text("b.ini", "\n[peer]\nport = 2").load()
    assert [str(ucfg.origin("peer", "port", index)) for index in (0, 1)] == ["a.ini:2", "b.ini:3"]
    assert check_config(ucfg)[1][0].endswith("(occurrence 2) (b.ini:2)")
    del ucfg.cfg["peer"][0]
    assert ucfg.origin("peer", "port") == Origin("program")


def test_includes_are_followed_only_when_asked_for(project):
    (project / "my.cnf").write_text("[mysqld]\nport = 1\n!include more.cnf\n!includedir absent\n")
    (project / "more.cnf").write_text("[mysqld]\nport = 2\n")
    layers = MasterConfig("@mysql").layers().file("my.cnf")
    assert layers.load().cfg["mysqld"]["port"] == 1
    ucfg = layers.follow_includes().load()
    assert (ucfg.cfg["mysqld"]["port"], str(ucfg.origin("mysqld", "port"))) == (2, "more.cnf:2")
    assert places(check_config(ucfg)[1]) == ["my.cnf:4"]


def test_it_can_be_pickled_and_written(layers):
    ucfg = pickle.loads(pickle.dumps(layers.variables("T", {"T_AIR__POWER": "7", "T_X": ""}).load()))
    assert ucfg.raw_cfg["air"]["power"] == ["7"] and ucfg.origin("air", "power") == Origin("variable", "T_AIR__POWER")
    assert sorted(places(check_config(ucfg)[0])) == ["$T_X", "config.ini:9"]
    generate_config(ucfg, "whole.ini")
    assert get_user_config("whole.ini", modules="thaw").cfg == ucfg.cfg


def test_no_layers_are_an_empty_file(project):
    layers = of_master(project, "[@inicheck]\ndefaults: all\n[s]\nn: type = int, default = 3")
    assert layers.load().cfg == {}
    (project / "header.ini").write_text("[s]\n")
    assert layers.file("header.ini").load().cfg == {"s": {"n": 3}}
