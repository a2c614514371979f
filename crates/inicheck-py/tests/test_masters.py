from inicheck.config import MasterConfig
from inicheck.tools import get_user_config


def test_named_master_files_win_over_mcfg(project):
    (project / "b.ini").write_text("[air]\npower: type = rawstring")
    ucfg = get_user_config("config.ini", master_files="b.ini", mcfg=MasterConfig(modules="thaw"))
    assert (ucfg.mcfg.paths, ucfg.cfg["air"]["power"]) == ([str(project / "b.ini")], "1.5")


def test_a_relative_path_may_start_at_the_init_file(project):
    (project / "thaw" / "__init__.py").write_text("__core_config__ = '../master.ini'\n__recipes__ = 'recipes.ini'")
    assert MasterConfig(modules="thaw").paths == [
        str(project / "thaw" / name) for name in ("master.ini", "recipes.ini")
    ]
