"""The small functions and methods that programs written for 0.9.1 call."""

import pytest
from inicheck import utilities
from inicheck.changes import ChangeLog
from inicheck.checkers import CheckBool
from inicheck.config import MasterConfig, check_types
from inicheck.entries import RecipeSection
from inicheck.output import print_cfg_for_recipe, print_details
from inicheck.tools import get_checkers, get_merged_checkers


def test_words_are_matched_and_joined():
    assert utilities.remove_comment("a ; b # c") == "a "
    assert utilities.get_kw_match(["end", "start_day", "start_date"], ["start", "date"], kw_count=2) == "start_date"
    assert utilities.get_kw_match(["end"], ["start"]) is False
    assert utilities.get_inicheck_cmd("c.ini", ["a", "b"], "m.ini") == "inicheck -f c.ini -mf m.ini -m a b"


def test_the_sections_that_rule_each_other_out_are_asked_for(monkeypatch, capsys):
    def rule(given, removed):
        return RecipeSection({"trigger": [f"has_section = {given}"], removed: ["remove_section = true"]})

    recipes = [rule("csv", "grid"), rule("grid", "csv"), rule("x", "y")]
    groups = utilities.find_options_in_recipes(recipes, ["csv"], "remove_section")
    assert groups == [("csv", "grid")]
    answers = iter(["both", "grid"])
    monkeypatch.setattr("builtins.input", lambda _: next(answers))
    assert utilities.ask_config_setup(groups) == ["grid"] and "none of the choices" in capsys.readouterr().out


def test_details_are_printed_from_a_plain_dict(project, capsys):
    cfg = dict(MasterConfig(modules="thaw").cfg)
    print_details(["air", "method"], cfg)
    assert capsys.readouterr().out.splitlines()[2].split() == ["air", "method", "idw", "idw,", "kriging"]
    print_details(["time"], cfg)
    assert len(capsys.readouterr().out.splitlines()) == 2 + len(cfg["time"])
    with pytest.raises(ValueError, match="no item `colour`"):
        print_details(["air", "colour"], cfg)


def test_plain_dicts_are_printed_without_passwords(project, capsys):
    (project / "m.ini").write_text("[db]\nword: type = password, default = hunter2\nport: default = 5432")
    entries, values = MasterConfig("m.ini").cfg, {"db": {"password": "hunter2", "port": [5432]}}
    print_details(["db"], entries)
    utilities.pmcfg(entries)
    utilities.pcfg(values)
    print_cfg_for_recipe(values, "{0}|{1}|{2}", hdr="Edits")
    printed = capsys.readouterr().out
    assert printed.count("5432") == 4 and printed.endswith("db|port|5432\n") and "hunter2" not in printed


def test_types_are_held_against_checkers(load):
    ucfg = load()
    assert check_types(ucfg.mcfg.cfg, get_merged_checkers(ucfg))
    with pytest.raises(ValueError, match="unknown type `station`"):
        check_types(ucfg.mcfg.cfg, get_checkers())


def test_edits_and_defaults_are_applied_to_a_copy(load):
    ucfg = load()
    edits = {
        "any": {"remove_item": ["data", "any"], "token": "any", "power": "default"},
        "time": {"remove_section": "true"},
    }
    edited = ucfg.interpret_recipes(edits, ["air", "method", "idw"])
    assert list(edited) == ["air"] and not {"data", "method"} & set(edited["air"])
    assert (edited["air"]["token"], edited["air"]["power"], ucfg.cfg["air"]["token"]) == ("idw", 1.5, None)
    given = {"time": {"end_date": 1}}
    assert ucfg.add_defaults(given) == {"time": {"end_date": 1, "start_date": None, "time_step": "60"}}
    assert ucfg.get_unique_entries(given) == ({"time"}, {"end_date"}, {1})


def test_a_changelog_reads_further_files(project):
    log = ChangeLog()
    assert log.read_change_log("thaw/changelog.ini") == ChangeLog("thaw/changelog.ini").changes != []
    assert log.info == "Clearer names"


def test_a_bool_class_takes_more_words(load):
    ucfg = load()
    ucfg.cfg["air"]["detrend"] = "Nein"
    checker = CheckBool(config=ucfg, section="air", item="detrend")
    checker.negatives.append("nein")
    assert checker.cast() is False and "nein" not in CheckBool.negatives
