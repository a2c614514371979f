import re
import shutil
from pathlib import Path

from inicheck.tools import get_user_config

REPOSITORY = Path(__file__).parents[3]


def test_the_code_of_the_python_page_runs(project):
    shutil.copytree(REPOSITORY / "examples", project / "examples")
    loading, checker = re.findall(r"```python\n(.*?)```", (REPOSITORY / "docs" / "python.md").read_text(), re.DOTALL)
    exec(loading, {})
    assert "time_step: 30\n" in (project / "config_full.ini").read_text()
    (project / "thaw" / "types.py").write_text(checker)
    assert get_user_config("config.ini", modules="thaw").cfg["air"]["stations"] == ["RIDGE", "MEADOW"]
