import pytest
from inicheck.config import UserConfig
from inicheck.tools import check_config, get_user_config


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("string list", "[a, b]", "brackets"),
        ("int", "1.000", "`1000`"),
        ("int list", "1,000", "separates two elements"),
        ("datetime", "2024-05-03 12:00 CST", "CST"),
        ("datetime", "13/01/2019", "day first"),
    ],
)
def test_a_warning_about_the_text_of_a_value_is_given_once(project, kind, text, words):
    (project / "m.ini").write_text(f"[s]\nv: type = {kind}")
    (project / "c.ini").write_text(f"[s]\nv: {text}")
    cast = get_user_config("c.ini", master_files="m.ini")
    for ucfg in (cast, UserConfig("c.ini", mcfg=cast.mcfg)):
        (warning,), errors = check_config(ucfg)
        assert words in warning and warning.endswith("(line 2)") and errors == []


def test_a_name_that_the_program_removed_brings_no_warning(load):
    ucfg = load()
    del ucfg.cfg["air"]["extra"]
    assert check_config(ucfg) == ([], [])
