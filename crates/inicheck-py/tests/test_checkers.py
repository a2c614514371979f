import json
import subprocess
import sys
import traceback
from types import ModuleType

import pytest
from inicheck import checkers
from inicheck.config import MasterConfig
from inicheck.tools import cast_all_variables, check_config, get_checkers, get_user_config


class CheckPair(checkers.CheckType):
    def __init__(self, **kwargs):
        super().__init__(**kwargs)
        self.is_list, self.type_func = True, float

    def check(self):
        return [None if len(self.values) == 2 else "it must be a pair"]


class CheckEven(checkers.CheckInt):
    def is_valid(self, value):
        return self.type_func(value) % 2 == 0, "it must be even"


class CheckShout(checkers.CheckType):
    def type_func(self, value):
        return value.upper()


class SumCheck(checkers.GenericCheck):
    def cast(self):
        return sum(int(value) for value in self.values) + self.config.cfg[self.section]["plain"]


class CheckInput(checkers.CheckCriticalFilename):
    message = "there is no input"


class CheckFirst(checkers.CheckType):
    def cast(self):
        return self.values[0]


class CheckPercent(checkers.CheckFloat):
    def type_func(self, value):
        return float(value.rstrip("%")) / 100 if isinstance(value, str) else value


class CheckPeriod(checkers.CheckDatetimeOrderedPair):
    pass


@pytest.fixture
def checked(project, monkeypatch):
    """The value and the messages of an item `v` with this entry and this text."""
    module = ModuleType("own_types")
    vars(module).update({name: value for name, value in globals().items() if "Check" in name})
    monkeypatch.setitem(sys.modules, "own_types", module)

    def checked(entry, text, item="v"):
        (project / "m.ini").write_text(f"[s]\nplain: type = int\nend: type = period\n{item}: {entry}")
        (project / "c.ini").write_text(f"[s]\nplain: 10\nend: 2020-01-01\n{item}: {text}")
        ucfg = get_user_config("c.ini", mcfg=MasterConfig(path="m.ini", checkers="own_types"))
        return ucfg.cfg["s"][item], " ".join(check_config(ucfg)[1])

    return checked


@pytest.mark.parametrize(
    ("entry", "text", "value", "words"),
    [
        ("type = pair", "1, 2.5", [1.0, 2.5], ""),
        ("type = pair", "1", [1.0], "it must be a pair"),
        ("type = even, max = 10", "4.0", 4, ""),
        ("type = even, max = 10", "3", 3, "it must be even"),
        ("type = even, max = 10", "12", 12, "at most 10"),
        ("type = even, allow_none = false", "None", None, "cannot be None"),
        ("type = shout, options = [a b]", "a", "A", ""),
        ("type = shout, options = [a b]", "c", "C", "must be `a` or `b`"),
        ("type = shout", "a, b", ["A", "B"], "one value"),
        ("type = first", "hello", "hello", ""),
        ("type = percent, min = 10%, max = 100", "50%", 0.5, ""),
        ("type = percent, min = 10%, max = 100", "150%", 1.5, "must be at most 1.0"),
        ("type = sum list", "1, 2", 13, ""),
        ("type = input", "/none.csv", "/none.csv", "there is no input"),
    ],
)
def test_a_custom_type_casts_and_checks(checked, entry, text, value, words):
    cast, errors = checked(entry, text)
    assert repr(cast) == repr(value) and words in errors and bool(errors) == bool(words)


def test_a_subclass_of_an_ordered_pair_finds_its_partner(checked):
    assert checked("type = period", "2019-01-01", item="start")[1] == ""
    assert "must be before `end`" in checked("type = period", "2021-01-01", item="start")[1]


def test_a_subclass_of_an_ordered_pair_finds_a_plain_datetime(checked, project):
    (project / "m.ini").write_text("[s]\nstart: type = period\nend: type = datetime")
    (project / "c.ini").write_text("[s]\nstart: 2021-01-01\nend: 2020-01-01")
    (error,) = check_config(get_user_config("c.ini", mcfg=MasterConfig(path="m.ini", checkers="own_types")))[1]
    assert "must be before `end`" in error


def test_a_type_func_for_texts_gets_a_number_as_its_text(checked, project):
    checked("type = shout list", "a")
    ucfg = get_user_config("c.ini", mcfg=MasterConfig(path="m.ini", checkers="own_types"))
    ucfg.cfg["s"]["v"] = [5, "b"]
    assert check_config(ucfg) == ([], [])
    assert cast_all_variables(ucfg, ucfg.mcfg).cfg["s"]["v"] == ["5", "B"]


def test_a_path_class_takes_the_default_for_an_empty_text(checked, project):
    checked("type = input, default = data.csv", "other.csv")
    ucfg = get_user_config("c.ini", mcfg=MasterConfig(path="m.ini", checkers="own_types"))
    ucfg.cfg["s"]["v"] = ""
    assert cast_all_variables(ucfg, ucfg.mcfg).cfg["s"]["v"] == str(project / "data.csv")


def test_a_custom_type_chooses_its_level(load):
    warnings, errors = check_config(load("ridge", "the_high_ridge"))
    assert errors == [] and any("`stations`: the id is too long" in line for line in warnings)


def test_an_exception_in_a_checker_keeps_its_traceback(load):
    with pytest.raises(LookupError) as raised:
        check_config(load("ridge", "boom"))
    assert traceback.extract_tb(raised.tb)[-1].name == "is_valid"


def test_the_built_in_classes_are_found_by_name():
    assert len(get_checkers()) == 13 and get_checkers()["criticaldirectory"] is checkers.CheckCriticalDirectory


def test_the_commands_run_custom_types(load):
    def run(*words):
        return subprocess.run(["inicheck", "-m", "thaw", *words], capture_output=True, text=True, timeout=60)

    load("ridge", "the_high_ridge")
    report = json.loads(run("-f", "config.ini", "--format", "json").stdout)
    assert report["config"]["air"]["stations"] == ["THE_HIGH_RIDGE", "MEADOW"]
    assert [(found["severity"], found["line"]) for found in report["diagnostics"]] == [("warning", 8), ("warning", 9)]
    assert run("-f", "config.ini", "-f", "config.ini").stdout.endswith("2 files: 4 warnings\n")
    assert run("-f", "config.ini", "-w").returncode == 0
    load("ridge", "boom")
    failed = run("-f", "config.ini")
    assert failed.returncode == 2 and "in is_valid" in failed.stderr and "no list of stations" in failed.stderr


@pytest.mark.parametrize(
    "name",
    ["inicheck", "inidiff", "iniedit", "inimake", "inichangefind", "inidoc", "inilearn", "inifault", "inicheck-lsp"],
)
def test_each_command_is_installed(project, name):
    assert subprocess.run([name, "--version"], capture_output=True, text=True, check=True).stdout.startswith(name + " ")
