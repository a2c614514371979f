"""A section that repeats is a list of dicts, and a dialect's names and words are its own."""

import pickle
import subprocess

import pytest
from inicheck.changes import ChangeLog
from inicheck.cli import inidiff_main
from inicheck.config import UserConfig
from inicheck.output import generate_config, print_non_defaults
from inicheck.tools import cast_all_variables, check_config, get_user_config

MASTER = """
[@inicheck]
defaults: all

[site]
name: type = string

[probe]
@section: repeat = true, max_count = 3
depth:   type = int, required = true, max = 100
gain:    type = float, default = 1
station: type = station
"""

PROBES = "[probe]\ndepth: 1\nstation: ridge\n[site]\nname: a\n[probe]\ndepth: 2\ngain: 3\nstation: bog\n"

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def read(project):
    def read(text=PROBES, master=MASTER, changelog="[changes]\n"):
        files = {"thaw/master.ini": master, "thaw/recipes.ini": "", "thaw/changelog.ini": changelog}
        for name, content in {**files, "config.ini": text}.items():
            (project / name).write_text(content)
        return get_user_config("config.ini", modules="thaw")

    return read


def test_each_occurrence_is_completed_and_cast(read):
    ucfg = read()
    assert ucfg.cfg["site"] == {"name": "a"}
    assert ucfg.cfg["probe"] == [
        {"depth": 1, "gain": 1.0, "station": "RIDGE"},
        {"depth": 2, "gain": 3.0, "station": "BOG"},
    ]
    assert [probe["depth"] for probe in ucfg.raw_cfg["probe"]] == [["1"], ["2"]]
    assert ucfg.items == {"depth", "gain", "station", "name"}
    assert check_config(ucfg) == ([], [])
    assert pickle.loads(pickle.dumps(ucfg)).cfg == ucfg.cfg


def test_a_single_occurrence_is_a_list_too(read):
    assert read("[probe]\ndepth: 1\n").cfg["probe"] == [{"depth": 1, "gain": 1.0, "station": None}]


def test_a_finding_names_its_occurrence_and_its_line(read):
    ucfg = read()
    ucfg.cfg["probe"][0]["depth"] = ucfg.cfg["probe"][1]["depth"] = 101
    ucfg.cfg["probe"][1]["station"] = "far too long"
    [warning], [first, second] = check_config(ucfg)
    assert warning.endswith("the id is too long (occurrence 2) (line 9)")
    assert first.endswith("(occurrence 1) (line 2)") and second.endswith("(occurrence 2) (line 7)")


def test_added_occurrences_are_checked_and_counted(read):
    ucfg = read()
    ucfg.cfg["probe"].insert(0, {})
    [missing] = check_config(ucfg)[1]
    assert "lacks the item `depth`" in missing and missing.endswith("(occurrence 1)")
    ucfg.cfg["probe"] = [{"depth": 1}] * 4
    assert ["4 times" in error for error in check_config(ucfg)[1]] == [True]


def test_only_a_repeated_section_may_be_a_list(read):
    ucfg = read()
    ucfg.cfg["probe"] = {"depth": 5}
    assert check_config(ucfg) == ([], [])
    ucfg.cfg["site"] = [{"name": "a"}, {"name": "b"}]
    with pytest.raises(TypeError, match=r"\[site\] does not repeat"):
        check_config(ucfg)


def test_recipes_and_casts_run_again_on_each(read):
    ucfg = read()
    ucfg.raw_cfg["probe"].append({"depth": "7", "station": "tarn"})
    ucfg.apply_recipes()
    assert [probe["depth"] for probe in ucfg.cfg["probe"]] == [["1"], ["2"], "7"]
    cast_all_variables(ucfg, ucfg.mcfg)
    assert [(probe["depth"], probe["station"]) for probe in ucfg.cfg["probe"]] == [
        (1, "RIDGE"),
        (2, "BOG"),
        (7, "TARN"),
    ]
    assert [probe["gain"] for probe in ucfg.add_defaults({"probe": [{}, {"gain": 2}]})["probe"]] == ["1", 2]


def test_occurrences_are_written_apart(read):
    ucfg = read()
    ucfg.cfg["probe"].append({"depth": 9, "gain": 0.5, "station": "TARN"})
    generate_config(ucfg, "full.ini")
    assert get_user_config("full.ini", mcfg=ucfg.mcfg).cfg["probe"] == ucfg.cfg["probe"]


def test_the_command_runs_a_class_on_each(read):
    read(PROBES.replace("ridge", "far_too_long"))
    done = subprocess.run(["inicheck", "-f", "config.ini", "-m", "thaw"], capture_output=True, text=True)
    assert done.stdout.count("the id is too long") == 1 and "config.ini:3:" in done.stdout


def test_tables_tell_occurrences_apart(read, project, capsys):
    print_non_defaults(read())
    assert "probe[1]" in capsys.readouterr().out
    (project / "other.ini").write_text(PROBES.replace("depth: 2", "depth: 4"))
    inidiff_main(["config.ini", "other.ini"], modules="thaw")
    assert "mismatches: 1\n" in capsys.readouterr().out


def test_a_changelog_is_followed_in_each(read, project):
    mcfg = read(changelog="[changes]\nprobe/level -> probe/depth\nprobe/gain/default/2 -> probe/gain/default/1\n").mcfg
    (project / "old.ini").write_text("[probe]\nlevel: 1\ngain: 2\n[probe]\nlevel: 2\ngain: 3\n")
    ucfg, log = UserConfig("old.ini", mcfg=mcfg), ChangeLog(mcfg.changelogs)
    probes = log.apply_changes(ucfg, *log.get_active_changes(ucfg))["probe"]
    assert [dict(probe) for probe in probes] == [{"depth": ["1"], "gain": "1"}, {"depth": ["2"], "gain": ["3"]}]


def test_a_dialect_keeps_its_case_and_its_words(read):
    master = "[@inicheck]\ndialect: desktop\n[Main]\nSize: type = int\nsize: type = int\nHidden: type = bool\n"
    master += "Icon: type = rawstring, allow_none = false\nId: type = station\n"
    ucfg = read("[Main]\nSize=1\nsize=2\nHidden=true\nIcon=none\nId=none\n", master)
    expected = {"Main": {"Size": 1, "size": 2, "Hidden": True, "Icon": "none", "Id": "NONE"}}
    assert ucfg.cfg == expected and check_config(ucfg) == ([], [])
    ucfg.apply_recipes()
    assert cast_all_variables(ucfg, ucfg.mcfg).cfg == expected
    generate_config(ucfg, "full.ini")
    assert get_user_config("full.ini", mcfg=ucfg.mcfg).cfg == expected


def test_a_dialect_may_repeat_a_section_by_itself(read):
    master = "[@inicheck]\ndialect: wireguard\ndefaults: all\n[Peer]\nPort: type = int\nEndpoint: type = string\n"
    ucfg = read("[Peer]\nPort = 1\n[Peer]\nPort = 2\n", master)
    assert [peer["port"] for peer in ucfg.cfg["peer"]] == [1, 2]
    generate_config(ucfg, "full.ini")
    assert get_user_config("full.ini", mcfg=ucfg.mcfg).cfg == ucfg.cfg


def test_rules_see_what_a_class_has_cast(read, project):
    (project / "thaw/types.py").write_text(
        "from decimal import Decimal\nfrom inicheck.checkers import CheckFloat, CheckType\n"
        "class CheckDepth(CheckFloat): pass\nclass CheckMoney(CheckType): type_func = Decimal\n"
    )
    master = '[p]\n@section: repeat = true\na: type = depth\nb: type = depth\n@rule order: check = "a <= b"\n'
    master += 'c: type = money\nd: type = money\n@rule price: check = "c <= d"\n'
    ucfg = read("[p]\na: 9\nb: 10\nc: 9\nd: 10\n[p]\na: 20\nb: 3\n", master)
    [error] = check_config(ucfg)[1]
    assert error.endswith("`a` is `20.0` and `b` is `3.0` (occurrence 2) (line 7)")
    done = subprocess.run(["inicheck", "config.ini", "-m", "thaw", "--format", "short"], capture_output=True, text=True)
    assert [line.split(" ")[:2] for line in done.stdout.splitlines()] == [["config.ini:7:1:", "error[relation]:"]]
    ucfg.cfg["p"][1]["b"] = "deep"
    assert ["at most" in error for error in check_config(ucfg)[1]] == [False]
