"""Loads and checks a config by the name of its package, and prints the seconds for the first time or a later one."""

import importlib
import sys
import time

from inicheck.tools import check_config, get_user_config

config, package, when = sys.argv[1:]
# A model has imported its own checkers by the time it reads a config.
importlib.import_module(f"{package}.checkers")


def check() -> float:
    start = time.perf_counter()
    check_config(get_user_config(config, modules=package))
    return time.perf_counter() - start


first = check()
print(first if when == "first" else sorted(check() for _ in range(15))[7])
