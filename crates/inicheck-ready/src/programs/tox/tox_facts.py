"""Takes the names and types of tox.ini from the schema of tox.

usage: generate.py tox PYTHON...    each has some version of tox
"""

from __future__ import annotations

import json
import sys
from typing import Any

from master_text import regenerate
from python_tools import Sections, entries, facts_of, folder_of, kind


def probe() -> Sections:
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


def main() -> None:
    facts = facts_of(__file__, sys.argv[1:] or sys.exit(__doc__))
    types = {"text": "tox_text", "bool": "tox_bool", "int": "tox_number", "float": "tox_number"}
    regenerate("tox", {f"@group {name}": entries(kinds, **types) for name, kinds in facts.items()})


if __name__ == "__main__":
    main()
