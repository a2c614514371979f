"""Loading, casting and checking a config."""

from __future__ import annotations

import os

from . import _native
from ._borrowed import borrow
from ._modules import Checkers, checkers_in, engine_types
from .changes import ChangeLog
from .config import MasterConfig, UserConfig, _cast_for_rules, _store_cast, _verdict
from .output import generate_config, print_config_report
from .utilities import _listed, mk_lst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from .config import Names, Path, Paths

__all__ = [
    "ChangeLog",
    "Fixed",
    "MasterConfig",
    "UserConfig",
    "cast_all_variables",
    "check_config",
    "config_documentation",
    "fix_config",
    "generate_config",
    "get_checkers",
    "get_merged_checkers",
    "get_user_config",
    "mk_lst",
    "os",
    "print_config_report",
]
__getattr__, __dir__ = borrow(
    globals(), "inicheck inspect sys", {".config": "check_types", ".utilities": "get_inicheck_cmd"}
)


def get_user_config(
    config_file: Path,
    master_files: Paths = None,
    modules: Names = None,
    mcfg: MasterConfig | None = None,
    changelog_file: Paths = None,
    cli: bool = False,
    checking_later: bool = False,
    module: Names = None,
) -> UserConfig:
    """Reads a config, applies its master's recipes and casts its values. Pass the result to `check_config`.

    Raises OSError if a file cannot be read, and ValueError for a broken master, an unreadable line, a deprecated name
    or a value that cannot be cast. With `cli`, a config with deprecated names is returned with no recipe applied. With
    `checking_later`, a value that cannot be cast stays a text, for `check_config` to report. `module` is an older
    spelling of `modules`. `mcfg` counts only if no files or modules are named.
    """
    mcfg = _named_master("get_user_config", master_files, _listed(modules) + _listed(module), mcfg)
    ucfg = UserConfig(None, mcfg=mcfg)
    ucfg.filename = config_file
    written = ucfg._read(config_file)
    resolved = mcfg._compiled([*mcfg.changelogs, *_listed(changelog_file)])[0].resolve(written)
    try:
        resolved.refuse_old_names()
    except ValueError:
        if not cli:
            raise
        ucfg._take_values(written, is_lenient=True)
        return ucfg
    ucfg._take_values(resolved, checking_later)
    return ucfg


class Fixed:
    """What `fix_config` did, or would do: the title of each of the `fixes`, and their `diff` with passwords masked."""

    def __init__(self, fixes: list[str], diff: str) -> None:
        self.fixes, self.diff = fixes, diff

    def __repr__(self) -> str:
        return f"Fixed({self.fixes!r})"


def fix_config(
    config_file: Path,
    master_files: Paths = None,
    modules: Names = None,
    mcfg: MasterConfig | None = None,
    changelog_file: Paths = None,
    *,
    unsafe_fixes: bool = False,
    write: bool = True,
) -> Fixed:
    """Applies the safe fixes to a file, and with `unsafe_fixes` the guesses too. With `write=False` it only lists them.

    The master is named as for `get_user_config`. Raises OSError if a file cannot be read or written, ValueError for a
    broken master, and whatever a custom type raises. The file is then unchanged.
    """
    from .cli import Host

    mcfg = _named_master("fix_config", master_files, _listed(modules), mcfg)
    master = (mcfg._sources, engine_types(mcfg._compiled()[1]), [*mcfg.changelogs, *_listed(changelog_file)])
    return Fixed(*_native.fix_file(config_file, master, Host(mcfg), unsafe_fixes, write))


def _named_master(caller: str, files: Paths, modules: list[str], mcfg: MasterConfig | None) -> MasterConfig:
    if files or modules:
        mcfg = MasterConfig(path=files, modules=modules)
    elif mcfg is None:
        raise OSError(f"{caller} needs `master_files`, `modules` or `mcfg`")
    mcfg._require_all_types()
    return mcfg


def cast_all_variables(config_obj: UserConfig, mcfg_obj: MasterConfig) -> UserConfig:
    """Casts the values in `cfg` in place, and returns the config. Raises ValueError if one cannot be cast."""
    mcfg_obj._require_all_types()
    config_obj.mcfg = mcfg_obj
    values = config_obj._as_it_stands()
    # Custom types get the program's own objects, not the texts that the engine makes of them.
    checkers = list(config_obj._custom_checks(values))
    values.cast_into(config_obj.cfg)
    for checker in checkers:
        _store_cast(checker)
    return config_obj


def check_config(config_obj: UserConfig) -> tuple[list[str], list[str]]:
    """Checks `cfg` as it is now. Returns the warnings and the errors, as lines of section, item and message."""
    config_obj.mcfg._require_all_types()
    values = config_obj._as_it_stands()
    checkers = list(config_obj._custom_checks(values))
    verdicts = [_verdict(checker) for checker in checkers]
    casts = [_cast_for_rules(checker) for checker in checkers] if config_obj._engine().has_rules() else []
    warnings: list[str] = []
    errors: list[str] = []
    of_file = config_obj._findings_of_reading
    # A value that is still a text brings its warning a second time.
    said = {finding[:5] for finding in of_file}
    of_values = [finding for finding in values.findings(config_obj._text, verdicts, casts) if finding[:5] not in said]
    for finding in of_file + of_values:
        is_error, section, item, message, occurrence, _ = finding
        place = f" ({words})" if (words := config_obj._place_of(finding)) else ""
        if occurrence is not None:
            place = f" (occurrence {occurrence + 1}){place}"
        (errors if is_error else warnings).append(f"{section:<20} {item:<30} {message}{place}")
    return warnings, errors


def get_checkers(
    module: str = "inicheck.checkers",
    keywords: str | Sequence[str] = "check",
    ignore: Sequence[str] = ("type", "generic", "path"),
) -> Checkers:
    """The checker classes of a module, by the names of their types."""
    return {name: checker for name, checker in checkers_in(module, _listed(keywords)).items() if name not in ignore}


def get_merged_checkers(ucfg: UserConfig) -> Checkers:
    """The built-in checker classes, and those of the config's master."""
    return {**get_checkers(), **ucfg.mcfg._compiled()[1]}


def config_documentation(
    out_f: Path, paths: Paths = None, modules: Names = None, section_link_dict: Mapping[str, str] | None = None
) -> None:
    """Writes the reference of a master in reStructuredText. `section_link_dict` gives sections an introduction."""
    engine = MasterConfig(path=paths, modules=modules)._compiled()[0]
    engine.write_documentation(os.fspath(out_f), list((section_link_dict or {}).items()))
