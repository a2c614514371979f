"""The commands. They are those of the Rust package, and also run the custom checkers of a package that `-m` names."""

from __future__ import annotations

import signal
import sys

from . import _native
from ._borrowed import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

    from ._commands import check_for_changes as check_for_changes
    from ._commands import cli_arguments as cli_arguments
    from ._commands import current_version as current_version
    from ._commands import inicheck_main as inicheck_main
    from ._commands import inidiff_main as inidiff_main
    from ._modules import Declared
    from ._native import _Verdict
    from .config import MasterConfig

__all__ = [
    "Host",
    "detect_file_changes",
    "inicheck_lsp",
    "inidiff",
    "inidoc",
    "iniedit",
    "inifault",
    "inilearn",
    "inimake",
    "main",
    "signal",
    "sys",
]
__getattr__, __dir__ = borrow(
    globals(),
    "argparse dateparser os",
    {
        "._commands": "check_for_changes cli_arguments current_version inicheck_main inidiff_main",
        ".changes": "ChangeLog",
        ".config": "MasterConfig UserConfig",
        ".output": "generate_config print_cfg_for_recipe print_change_report print_config_report "
        "print_details print_non_defaults print_recipe_summary",
        ".tools": "check_config get_user_config",
        ".utilities": "ask_config_setup ask_user find_options_in_recipes get_inicheck_cmd get_kw_match "
        "get_relative_to_cfg is_kw_matched is_valid mk_lst parse_date pcfg pmcfg remove_chars remove_comment",
        "datetime": "date datetime",
        "os.path": "abspath basename join",
    },
)


class Host:
    """What the engine calls back. The rest of the package is imported only then, since most runs need none of it."""

    def __init__(self, master: MasterConfig | None = None) -> None:
        self._declared: list[Declared] = []
        self._master = master

    def add(self, name: str) -> tuple[list[str], list[str], str | None, list[tuple[str, str]], list[tuple[str, bool]]]:
        """Imports a package, and returns its masters, changelogs, header, titles and custom types."""
        from ._modules import Declared, custom_checkers, engine_types

        package = Declared(name)
        self._declared.append(package)
        types = engine_types(custom_checkers(package.checker_modules))
        return package.masters, package.changelogs, package.header, list(package.titles.items()), types

    def run_checkers(self, engine: _native.Master, resolved: _native.Config, path: str) -> list[tuple[_Verdict, Any]]:
        """Returns, for each item of a custom type, what its class says and its value."""
        from ._modules import custom_checkers
        from .config import MasterConfig, _verdict
        from .layers import LayeredConfig

        if self._master is None:
            master = MasterConfig.__new__(MasterConfig)
            master._adopt(self._declared)
            master._describe(engine, custom_checkers(master.checker_modules))
            self._master = master
        ucfg = LayeredConfig(None, mcfg=self._master)
        ucfg.filename, ucfg.raw_cfg = path, resolved.texts()
        ucfg._take_origins(resolved, is_lenient=True)
        return [(_verdict(checker), checker.values) for checker in ucfg._custom_checks(resolved)]


def _run(name: str) -> NoReturn:
    # Python's own handler would run only once the engine returns.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # What a package or a checker prints must not get into a report that a program reads.
    sys.stdout = sys.stderr
    sys.exit(_native.run_command(name, sys.argv[1:], Host()))


def main() -> NoReturn:
    """The command `inicheck`."""
    _run("inicheck")


def inidiff() -> NoReturn:
    """The command `inidiff`."""
    _run("inidiff")


def inimake() -> NoReturn:
    """The command `inimake`."""
    _run("inimake")


def detect_file_changes() -> NoReturn:
    """The command `inichangefind`."""
    _run("inichangefind")


def inidoc() -> NoReturn:
    """The command `inidoc`."""
    _run("inidoc")


def inilearn() -> NoReturn:
    """The command `inilearn`."""
    _run("inilearn")


def iniedit() -> NoReturn:
    """The command `iniedit`."""
    _run("iniedit")


def inifault() -> NoReturn:
    """The command `inifault`."""
    _run("inifault")


def inicheck_lsp() -> NoReturn:
    """The command `inicheck-lsp`."""
    _run("inicheck-lsp")
