"""`python -m inicheck` is the command `inicheck`."""

from .cli import main

main()
