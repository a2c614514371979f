"""Loads and checks a config with whichever inicheck is installed. With --warm, prints the seconds for one more."""

import sys
import time

from inicheck.config import MasterConfig
from inicheck.tools import check_config, get_user_config

config, *masters = (word for word in sys.argv[1:] if word != "--warm")
master = MasterConfig(path=masters)


def check() -> float:
    start = time.perf_counter()
    check_config(get_user_config(config, mcfg=master))
    return time.perf_counter() - start


check()
if "--warm" in sys.argv:
    print(sorted(check() for _ in range(15))[7])
