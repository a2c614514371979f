import os

import pytest
from inicheck.config import MasterConfig
from inicheck.tools import check_config, get_user_config


def test_named_master_files_win_over_mcfg(project):
    (project / "b.ini").write_text("[air]\npower: type = rawstring")
    ucfg = get_user_config("config.ini", master_files="b.ini", mcfg=MasterConfig(modules="thaw"))
    assert (ucfg.mcfg.paths, ucfg.cfg["air"]["power"]) == ([str(project / "b.ini")], "1.5")


def test_a_relative_path_may_start_at_the_init_file(project):
    (project / "thaw" / "__init__.py").write_text("__core_config__ = '../master.ini'\n__recipes__ = 'recipes.ini'")
    assert MasterConfig(modules="thaw").paths == [
        str(project / "thaw" / name) for name in ("master.ini", "recipes.ini")
    ]


def test_a_changed_file_is_never_taken_for_the_one_before(project):
    def load():
        return get_user_config("c.ini", master_files="m.ini", changelog_file="log.ini", cli=True).cfg["s"]

    def write(name, text):
        (project / name).write_text(text)
        os.utime(project / name, (0, 0))

    write("m.ini", "[@inicheck]\ninclude: more.ini\n[s]\na: type = int \nc: type = int")
    write("more.ini", "[s]\nb: type = int ")
    write("log.ini", "[changes]\ns/y -> s/c")
    write("c.ini", "[s]\na: 1\nb: 1\nx: 1")
    assert repr(list(load().values())) == "[1, 1, ['1']]"
    write("m.ini", (project / "m.ini").read_text().replace("int ", "bool"))
    assert repr(list(load().values())) == "[True, 1, ['1']]"
    write("more.ini", "[s]\nb: type = bool")
    assert repr(list(load().values())) == "[True, True, ['1']]"
    write("log.ini", "[changes]\ns/x -> s/c")
    with pytest.raises(ValueError, match="deprecated"):
        get_user_config("c.ini", master_files="m.ini", changelog_file="log.ini")


def test_masters_of_the_same_files_share_no_entries(project):
    MasterConfig(modules="thaw").cfg["air"]["power"].default = "9"
    assert MasterConfig(modules="thaw").cfg["air"]["power"].default == "2"


def test_a_ready_master_is_named_and_included(project):
    (project / "db.conf").write_text("[mysqld]\nport = 3307\n")
    (project / "own.ini").write_text("[@inicheck]\ninclude: @mysql\n")
    for master in ("@mysql", "own.ini"):
        assert get_user_config("db.conf", master_files=master).cfg["mysqld"]["port"] == 3307
    with pytest.raises(ValueError, match="did you mean `@mysql`"):
        MasterConfig("@mysq")


def test_a_file_wins_over_the_ready_master_of_its_name(project):
    (project / "@mysql").write_text("[s]\nn: type = int")
    assert list(MasterConfig("@mysql").cfg) == ["s"]


def test_an_ignore_comment_does_not_hold(project):
    (project / "db.conf").write_text("[mysqld]\n# inicheck: ignore[invalid-type]\nport = x\n")
    with pytest.raises(ValueError, match="port"):
        get_user_config("db.conf", master_files="@mysql")


def test_an_option_named_none_stays_that_option(tmp_path):
    master, config = tmp_path / "master.ini", tmp_path / "config.ini"
    master.write_text("[@inicheck]\nformat: 2\n[queue]\ncompress: options = [none gzip], default = gzip\nlabel:\n")
    config.write_text("[queue]\ncompress = None\nlabel = none\n")
    ucfg = get_user_config(str(config), master_files=str(master))
    assert ucfg.cfg["queue"] == {"compress": "none", "label": None}
    assert check_config(ucfg) == ([], [])
    ucfg.cfg["queue"]["compress"] = None
    assert len(check_config(ucfg)[1]) == 1
