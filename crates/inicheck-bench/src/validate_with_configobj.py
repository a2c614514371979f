"""Prints the seconds that configobj takes to read a config and validate it against a spec that is already read."""

import sys
import time

from configobj import ConfigObj
from validate import Validator

spec = ConfigObj(sys.argv[2], list_values=False, _inspec=True)


def check() -> float:
    start = time.perf_counter()
    if ConfigObj(sys.argv[1], configspec=spec).validate(Validator()) is not True:
        sys.exit("configobj refuses the config")
    return time.perf_counter() - start


print(sorted(check() for _ in range(3))[1])
