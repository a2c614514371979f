"""Prints, as JSON, the options of the tools that are installed for the Python (3.8 or later) that runs it.

The result goes from a tool to a section to a name to its kind: bool, int, float or text.
"""

from __future__ import annotations

import ast
import json
import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any, Dict, Iterator  # noqa: UP035
from unittest.mock import patch

Sections = Dict[str, Dict[str, str]]  # noqa: UP006
KINDS = {"boolean": "bool", "bool": "bool", "integer": "int", "int": "int", "float": "float", "number": "float"}


def kind(type_name: object) -> str:
    return KINDS.get(str(type_name), "text")


def folder_of(package: str) -> Path:
    return Path(str(import_module(package).__file__)).parent


def mypy() -> Sections:
    options = import_module("mypy.options")
    template = options.Options()
    defaults = [(name, getattr(template, name, None)) for name in dir(template)]
    kinds = {name: kind(type(value).__name__) for name, value in defaults if isinstance(value, (int, str, list))}
    parsers = import_module("mypy.config_parser").ini_config_types
    kinds.update({name: "bool" if parser is bool else "text" for name, parser in parsers.items()})
    kinds.update({f"{name}_report".replace("-", "_"): "text" for name in import_module("mypy.defaults").REPORTER_NAMES})
    sections: Sections = {"global": {}, "module": {}}
    for name, its_kind in kinds.items():
        spellings = [name]
        if its_kind == "bool" and name not in parsers:
            spellings += [f"no_{name}", re.sub("^hide_", "show_", name)]
            spellings += [re.sub("^disallow", "allow", name), re.sub("^allow", "disallow", name)]
        section = sections["module" if name in options.PER_MODULE_OPTIONS else "global"]
        section.update({spelling: its_kind for spelling in spellings if not name.startswith("_")})
    return sections


def pytest() -> Sections:
    config = import_module("_pytest.config").get_config()
    config.pluginmanager.load_setuptools_entrypoints("pytest11")
    kinds = {name: kind(spec[1]) for name, spec in config._parser._inidict.items()}
    aliases = getattr(config._parser, "_ini_aliases", {})
    return {"pytest": {**kinds, **{alias: kinds[name] for alias, name in aliases.items()}}}


def coverage() -> Sections:
    sections: Sections = {}
    for _, where, *type_name in import_module("coverage.config").CoverageConfig.CONFIG_FILE_OPTIONS:
        section, name = where.split(":")
        if not name.startswith("_"):
            sections.setdefault(section, {})[name] = kind("".join(type_name))
    return sections


def flake8() -> Sections:
    # Since version 6 the application keeps no hold of its options' manager.
    manager_class = import_module("flake8.options.manager").OptionManager
    with patch.object(manager_class, "add_option", autospec=True, side_effect=manager_class.add_option) as add_option:
        import_module("flake8.main.application").Application().initialize(["--isolated"])
    manager = add_option.call_args.args[0]
    kinds = {}
    for name, option in manager.config_options_dict.items():
        is_int = option.type is int or option.action == "count"
        kinds[name] = "int" if is_int else "bool" if option.action in ("store_true", "store_false") else "text"
    return {"flake8": kinds}


def tox() -> Sections:
    schema = folder_of("tox") / "tox.schema.json"
    if not schema.exists():
        return {}

    def kinds(properties: dict[str, Any]) -> dict[str, str]:
        def of(spec: dict[str, Any]) -> str:
            alias_of = properties.get(spec.get("$ref", "").rpartition("/")[2])
            return of(alias_of) if alias_of else kind(spec.get("anyOf", [spec])[0].get("type"))

        return {name: of(spec) for name, spec in properties.items() if spec.get("type") != "object"}

    core = json.loads(schema.read_text(encoding="utf-8"))["properties"]
    return {"tox": kinds(core), "testenv": kinds(core["env_run_base"]["properties"])}


def plugin_settings(path: Path) -> Iterator[dict[str, Any]]:
    """A plugin declares its options in YAML, in a string of its source."""
    source = path.read_text(encoding="utf-8")
    for node in ast.walk(ast.parse(source)) if "ini:" in source else ():
        text = node.value.value if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant) else None
        if isinstance(text, str) and "ini:" in text and "options:" in text:
            yield from import_module("yaml").safe_load(text)["options"].values()


def ansible() -> Sections:
    root = folder_of("ansible")
    settings = list(import_module("yaml").safe_load((root / "config/base.yml").read_bytes()).values())
    settings += [setting for path in sorted(root.glob("plugins/*/*.py")) for setting in plugin_settings(path)]
    sections: Sections = {}
    for setting in settings:
        for place in setting.get("ini") or []:
            section, its_kind = sections.setdefault(place["section"], {}), kind(setting.get("type"))
            section[place["key"]] = its_kind if section.get(place["key"], its_kind) == its_kind else "text"
    return sections


def setuptools() -> Sections:
    distribution = import_module("setuptools").Distribution()
    metadata = [name for name in vars(distribution.metadata) if not name.startswith("_")]
    sections = {"metadata": dict.fromkeys(metadata, "text")}
    for name in ("egg_info", "bdist_wheel") if "bdist_wheel" in dict(distribution.get_command_list()) else ():
        command = distribution.get_command_class(name)
        options = [option[0].rstrip("=") for option in command.user_options]
        sections[name] = {o.replace("-", "_"): "bool" if o in command.boolean_options else "text" for o in options}
    return sections


if __name__ == "__main__":
    tools = (mypy, pytest, coverage, flake8, tox, ansible, setuptools)
    json.dump({tool.__name__: tool() for tool in tools}, sys.stdout)
