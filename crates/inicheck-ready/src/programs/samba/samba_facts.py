"""Fills samba.ini with Samba's parameters.

usage: generate.py samba LIST...

Each LIST is the output of `testparm --show-all-parameters`, the newest version first. An older one adds the choices
that it took.
"""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from master_text import Properties, regenerate

TYPES = {"P_BOOL": "bool", "P_BOOLREV": "bool", "P_INTEGER": "number", "P_OCTAL": "mode", "P_BYTES": "bytes"}
HEADERS = {"[local]": "@group share", "[global]": "@group server"}


@dataclass
class Parameter:
    header: str
    kind: str
    is_deprecated: bool
    choices: list[str] = field(default_factory=list)
    synonym_of: str | None = None


def read_parameters(path: Path) -> dict[str, Parameter]:
    parameters, header = {}, ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line in HEADERS:
            header = HEADERS[line]
        elif row := re.match(r"(.+?)=(P_\w+),([^,]*)", line):
            name, kind, choices = row.groups()
            parameters[name] = Parameter(header, kind, "FLAG_DEPRECATED" in line)
            if synonym := re.search(r"synonym of (.+)\)", line):
                parameters[name].synonym_of = synonym[1]
            if kind == "P_ENUM":
                parameters[name].choices = choices.lower().split("|")
    return parameters


def key(name: str) -> str:
    return name.replace(" ", "").lower()


def synonym_rules(parameters: dict[str, Parameter]) -> Iterator[tuple[str, str, Properties]]:
    """For each two names of one parameter: its header, and a rule that they agree."""
    families: dict[str, list[str]] = {}
    for name, parameter in parameters.items():
        families.setdefault(parameter.synonym_of or name, []).append(name)
    for one, other in (pair for names in families.values() for pair in combinations(names, 2)):
        is_opposite = (parameters[one].kind == "P_BOOLREV") != (parameters[other].kind == "P_BOOLREV")
        sign, relation = ("!=", "the opposite of") if is_opposite else ("==", "another name for")
        message = f"`{other}` is {relation} `{one}`, and they disagree; Samba takes the later line, so keep only one"
        rule = {"check": f"`{one}` {sign} `{other}`", "severity": "warning", "message": message}
        yield parameters[one].header, f"@rule {key(one)}_{key(other)}", rule


def main() -> None:
    parameters, *older = (read_parameters(Path(path)) for path in sys.argv[1:])
    for name, old in (pair for version in older for pair in version.items() if pair[0] in parameters):
        if parameters[name].choices:
            parameters[name].choices = list(dict.fromkeys(parameters[name].choices + old.choices))

    # Choices that several parameters have are a named type, called after the first of them.
    uses = Counter(tuple(parameter.choices) for parameter in parameters.values() if parameter.choices)
    type_names: dict[tuple[str, ...], str] = {}
    parts: dict[str, dict[str, Properties]] = {"@types": {}, **{header: {} for header in HEADERS.values()}}
    for name, parameter in parameters.items():
        choices = tuple(parameter.choices)
        properties: Properties = {"type": TYPES.get(parameter.kind, "text")}
        if choices:
            properties = {"type": "samba_choice", "options": choices}
        if uses[choices] > 1:
            type_name = type_names.setdefault(choices, f"like_{name.replace(' ', '_')}")
            parts["@types"][type_name], properties = properties, {"type": type_name}
        if parameter.synonym_of:
            properties = {"type": properties["type"], "synonym_of": parameter.synonym_of, **properties}
        if parameter.is_deprecated:
            properties = {**properties, "deprecated": "Samba means to drop it"}
        parts[parameter.header][name] = properties
    for header, name, rule in synonym_rules(parameters):
        parts[header][name] = rule
    regenerate("samba", parts, key)


if __name__ == "__main__":
    main()
