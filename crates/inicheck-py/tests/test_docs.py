import re
import shutil
from pathlib import Path

import pytest
from inicheck.tools import get_user_config

REPOSITORY = Path(__file__).parents[3]


def test_the_code_of_the_python_page_runs(project, capsys):
    shutil.copytree(REPOSITORY / "examples", project / "examples")
    page = (REPOSITORY / "docs" / "python.md").read_text()
    loading, layers, checker = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    exec(layers, {})
    assert layers.endswith(f"# {capsys.readouterr().out}")
    exec(loading, {})
    assert "time_step: 30\n" in (project / "config_full.ini").read_text()
    (project / "thaw" / "types.py").write_text(checker)
    assert get_user_config("config.ini", modules="thaw").cfg["air"]["stations"] == ["RIDGE", "MEADOW"]


def test_the_code_of_the_readme_runs(project: Path, capsys: pytest.CaptureFixture[str]) -> None:
    shutil.copytree(REPOSITORY / "examples", project / "examples")
    (program,) = re.findall(r"```python\n(.*?)```", (REPOSITORY / "README.md").read_text(), re.DOTALL)
    exec(program, {})
    assert program.endswith(f"# {capsys.readouterr().out}")
