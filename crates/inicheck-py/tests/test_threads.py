import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from inicheck.tools import check_config, get_user_config

# The engine waits at the pipe until another thread feeds it, which that thread can do only with the GIL.
FED_BY_A_THREAD = """
from concurrent.futures import ThreadPoolExecutor
from inicheck.tools import get_user_config

loading = ThreadPoolExecutor().submit(get_user_config, "pipe.ini", modules="thaw")
with open("pipe.ini", "w") as pipe:
    pipe.write("[air]\\npower: 3")
print(loading.result().cfg["air"]["power"])
"""


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="it needs a named pipe")
def test_other_threads_run_while_the_engine_works(project):
    os.mkfifo("pipe.ini")
    assert subprocess.check_output([sys.executable, "-c", FED_BY_A_THREAD], text=True, timeout=120) == "3.0\n"


def test_threads_share_a_master(load):
    ucfg = load()
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: check_config(get_user_config("config.ini", mcfg=ucfg.mcfg)), range(40)))
    assert results == [check_config(ucfg)] * 40
