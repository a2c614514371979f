"""Runs the script that takes the facts of a ready master from its program.

usage: generate.py PROGRAM [ARGUMENT...]

The script is src/programs/PROGRAM/PROGRAM_facts.py, and says at its top which arguments it needs. Run from here, it can
import the modules of this folder.
"""

import runpy
import sys

from master_text import PROGRAMS


def main() -> None:
    scripts = {script.parent.name: script for script in sorted(PROGRAMS.glob("*/*_facts.py"))}
    if len(sys.argv) < 2 or sys.argv[1] not in scripts:
        sys.exit(f"{__doc__}\nThese programs have a script: {', '.join(scripts)}")
    del sys.argv[0]
    runpy.run_path(str(scripts[sys.argv[0]]), run_name="__main__")


if __name__ == "__main__":
    main()
