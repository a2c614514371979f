"""Masters from seeded random schemas must judge seeded random configs as ConfigObj and jsonschema do.

`.ci/importers` runs this with the commands on the PATH. IMPORTERS_SEED=2 tries other schemas.
"""

import json
import os
import random
import subprocess

import configobj
import jsonschema
from configobj import validate

SEED = int(os.environ.get("IMPORTERS_SEED", "1"))
SCHEMAS, CONFIGS = 100, 40
NAMES = ["port", "Host", "max-size", "level", "allow_list", "ratio", "tags", "a.b", "two words", "in"]


def compare(folder, kind, cases):
    """Each case is a schema with its configs, and whether the library accepts each."""
    differences, verdicts = [], []
    for number, (schema, configs) in enumerate(cases):
        here = folder / str(number)
        (here / "configs").mkdir(parents=True)
        (here / "schema").write_text(schema)
        for position, (text, _) in enumerate(configs):
            (here / "configs" / f"{position:03}.ini").write_text(text)
        made = run(here, "inilearn", "--from", kind, "schema", "-o", "master.ini", "--format", "json")
        assert made.returncode == 0 and json.loads(made.stdout)["notes"] == [], schema + made.stdout + made.stderr
        assert run(here, "inicheck", "-c", "master.ini", "--strict").returncode == 0, schema
        reports = run(here, "inicheck", "-c", "master.ini", "configs", "--format", "json").stdout.splitlines()
        assert len(reports) == len(configs)
        for (text, is_valid), report in zip(configs, map(json.loads, reports)):
            verdicts.append(is_valid)
            # A comma after a single value is only a warning, since earlier releases accepted it.
            has_list = any(finding["code"] == "unexpected-list" for finding in report["diagnostics"])
            if (report["valid"] and not has_list) != is_valid:
                findings = [finding["message"] for finding in report["diagnostics"]]
                differences.append(
                    f"{schema}\n---\n{text}\nvalid for the library: {is_valid}; our findings: {findings}"
                )
    print(f"{kind}: {len(verdicts)} configs, {sum(verdicts)} valid, {len(differences)} different")
    assert not differences, "\n\n".join(sorted(differences, key=len)[:4])
    assert 0.2 < sum(verdicts) / len(verdicts) < 0.8


def run(folder, *command):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def pick(rng, good, doubtful):
    return rng.choice(doubtful if rng.random() < 0.15 else good)


# Each has a function, its arguments, a default, values that fit, and values that may not.
NUMBERS = ["0", "-1", "10", "11", "007", "+5", "1_0", "6.0", "1e1", "0x5", "2.5", "five", "", "1, 2", "'4'", "None"]
LISTS = ["1", "1,", ",", "", "1, 2, 3, 4", "a, b", "1.5, 2", "on, off", "'1', '2'"]
CHECKS = [
    ("integer", "", "3", ["4", "-70"], NUMBERS),
    ("integer", "0, 10", "3", ["4", "10"], NUMBERS),
    ("integer", "max=10", "None", ["4"], NUMBERS),
    ("float", "min=-0.5, max=10", "1.5", ["4", "0.25"], [*NUMBERS, ".5", "5.", "-0.6", "inf"]),
    ("boolean", "", "False", ["yes", "Off", "1"], ["y", "2", "TRUE", "", "maybe", "on, off"]),
    ("string", "", "'a, b'", ["text", "'a, b'", "None"], ["", "a, b", "a,"]),
    ("string", "2, 4", "'None'", ["ab", "äöüß"], ["", "a", "abcde", "' a '", "a, b"]),
    ("option", "'dark', 'None', 'a b', 1", "dark", ["dark", "None", "a b", "1"], ["Dark", "", "01", "dark,", "light"]),
    ("ip_addr", "", "'10.0.0.1'", ["192.0.2.1"], ["192.0.2.256", "::1", "example.org", "", "192.0.2.1:80"]),
    ("int_list", "max=3", "list(1, 2)", ["1, 2", "3,"], LISTS),
    ("float_list", "2", "list(1, 2)", ["1.5, 2"], LISTS),
    ("bool_list", "", "list()", ["on, off"], LISTS),
    ("string_list", "min=1", "list('a', 'b')", ["a, b", "a,"], LISTS),
    ("list", "", "None", ["a, b"], LISTS),
    ("force_list", "max=2", "'a'", ["a", "a, b"], LISTS),
    ("mixed_list", "integer, integer", "list(1, 2)", ["1, 2"], LISTS),
    ("pass", "", "x", ["a", "a, b"], LISTS),
]


def spec_items(rng):
    """The lines of a configspec, and a function that makes the lines of a config."""
    items = [(name, rng.choice(CHECKS), rng.random() < 0.7) for name in rng.sample(NAMES, rng.randint(1, 3))]
    lines = []
    for name, (function, arguments, default, _, _), has_default in items:
        inside = ", ".join(part for part in [arguments, f"default={default}" if has_default else ""] if part)
        lines.append(f"{name} = {function}({inside})" if inside else f"{name} = {function}")
    if rng.random() < 0.2:
        lines.append("__many__ = integer(0, 10)")

    def config():
        given = [(name, check) for name, check, has_default in items if rng.random() < (0.6 if has_default else 0.95)]
        other = [f"other = {pick(rng, ['4'], NUMBERS)}"] if rng.random() < 0.3 else []
        return [f"{name} = {pick(rng, check[3], check[4])}" for name, check in given] + other

    return lines, config


def spec_case(rng):
    headers = ["", "[view]", "[books]\n[[__many__]]", "[net]\n[[proxy]]"]
    parts = [(header, *spec_items(rng)) for header in headers if header == "[view]" or rng.random() < 0.4]
    spec = (
        "\n".join(line for header, lines, _ in parts for line in [header, *lines]) + "\n[end]\nn = integer(default=1)"
    )
    configs = []
    for _ in range(CONFIGS):
        lines = []
        for header, _, config in parts:
            if "many" in header:
                books = rng.sample(["home", "me@example.org"], rng.randint(0, 2))
                lines += ["[books]", *(line for book in books for line in [f"[[{book}]]", *config()])]
            elif rng.random() < 0.95:
                lines += [header, *config()]
        text = "\n".join(lines) + "\n"
        verdict = configobj.ConfigObj(text.splitlines(), configspec=spec.splitlines()).validate(validate.Validator())
        configs.append((text, verdict is True))
    return spec, configs


def test_configspecs(tmp_path):
    rng = random.Random(SEED)
    compare(tmp_path, "configspec", [spec_case(rng) for _ in range(SCHEMAS)])


# Each has a schema, values that fit, and values that may not. An INI file cannot tell 5 from "5", so none tries.
AMOUNTS = [-1, 0, 1, 2, 9, 10, 11, 15, 255, 256, 0.5, 9.99, "many"]
TEXTS = ["a", "ab", "abc", "Ab", "xaby", "abcdef", "b1", "a b", "äb"]
ARRAYS = [[], [1], [1, 2, 3, 4], [0, 5], [1, "x"], [1.5]]
VALUES = [
    ({"type": "integer"}, [4, -7], AMOUNTS),
    ({"type": "integer", "minimum": 0.5, "exclusiveMaximum": 10}, [1, 9], AMOUNTS),
    ({"type": "integer", "multipleOf": 5}, [5, -10], AMOUNTS),
    ({"type": "integer", "enum": [1, 2, 10]}, [1, 10], AMOUNTS),
    ({"allOf": [{"type": "number", "minimum": 0}, {"type": "integer", "minimum": 2}]}, [2, 50], AMOUNTS),
    ({"type": "number", "exclusiveMinimum": 0, "maximum": 10}, [0.25, 10], AMOUNTS),
    ({"anyOf": [{"type": "integer", "maximum": 9}, {"type": "null"}]}, [3], AMOUNTS),
    ({"anyOf": [{"type": "integer", "minimum": 10}, {"const": "auto"}]}, [10, "auto"], [*AMOUNTS, "Auto"]),
    ({"type": ["integer", "boolean"], "minimum": 2}, [2, True], [-1, 2.5, "many", False]),
    ({"type": "boolean"}, [True, False], ["maybe", 2]),
    ({"type": "string", "minLength": 2, "maxLength": 3}, ["ab"], TEXTS),
    ({"type": "string", "pattern": "ab"}, ["xab, y"], TEXTS),
    ({"type": "string", "pattern": "^[a-z]+$"}, ["abc"], TEXTS),
    ({"type": "string", "pattern": "^a|[0-9]$"}, ["ax", "x1"], TEXTS),
    ({"enum": ["ab", "a b", "none"]}, ["ab", "a b", "none"], TEXTS),
    ({"oneOf": [{"const": "a"}, {"enum": ["ab", "abc"]}]}, ["a", "abc"], TEXTS),
    ({"type": "string", "not": {"enum": ["ab", "a"]}}, ["abc"], TEXTS),
    ({"type": "string", "format": "ipv4"}, ["192.0.2.1"], ["192.0.2.256", "::1", "host"]),
    ({"type": "array", "items": {"type": "integer", "minimum": 1}, "maxItems": 3}, [[1, 2], [7]], ARRAYS),
    ({"type": "array", "items": {"type": "number"}, "minItems": 1}, [[1.5, 2]], ARRAYS),
    ({"type": "array", "items": {"type": "string", "minLength": 2}}, [["ab"]], [[], ["a"], ["ab", "c"], ["ab", "cd"]]),
    (
        {"anyOf": [{"type": "boolean"}, {"type": "array", "items": {"enum": ["a", "b"]}}]},
        [True, ["a", "b"]],
        [["c"], ["a"]],
    ),
]


def object_schema(rng, definitions):
    """The schema of a section, and a function that makes its items."""
    items = {name: rng.choice(VALUES) for name in rng.sample(NAMES, rng.randint(1, 3))}
    schema = {"type": "object", "properties": {}, "required": [name for name in items if rng.random() < 0.3]}
    for name, (own, good, _) in items.items():
        default = {"default": good[0]} if rng.random() < 0.3 else {}
        schema["properties"][name] = {**referred(rng, own, definitions), **default}
    if len(items) > 1 and rng.random() < 0.3:
        name, needed = rng.sample(sorted(items), 2)
        schema["dependentRequired"] = {name: [needed]}
    schema.update(rng.choice([{}, {}, {"additionalProperties": False}, {"additionalProperties": VALUES[1][0]}]))

    def instance():
        given = [name for name in items if rng.random() < (0.95 if name in schema["required"] else 0.7)]
        other = {"other": pick(rng, [4], AMOUNTS)} if rng.random() < 0.1 else {}
        return {**{name: pick(rng, *items[name][1:]) for name in given}, **other}

    return schema, instance


def referred(rng, schema, definitions):
    if rng.random() < 0.7:
        return schema
    definitions[f"d{len(definitions)}"] = schema
    return {"$ref": f"#/$defs/d{len(definitions) - 1}"}


def ini_lines(header, items):
    def written(value):
        if isinstance(value, list):
            return ", ".join(map(written, value)) or "[]"
        return json.dumps(value, ensure_ascii=False) if not isinstance(value, str) or "," in value else value

    return [f"[{header}]", *(f"{name} = {written(value)}" for name, value in items.items())]


def schema_case(rng):
    definitions, properties, makers = {}, {}, {}
    for name in ["db", *rng.sample(["log", "peer", "site"], rng.randint(0, 2))]:
        own, makers[name] = object_schema(rng, definitions)
        own = referred(rng, own, definitions)
        wrapped = {"peer": {"type": "array", "items": own, "maxItems": 2}, "site": {"additionalProperties": own}}
        properties[name] = wrapped.get(name, own)
    required = [name for name in properties if name in ("db", "log") and rng.random() < 0.5]
    schema = {"type": "object", "properties": properties, "required": required, "$defs": definitions}
    validator = jsonschema.Draft202012Validator(schema, format_checker=jsonschema.FormatChecker())
    configs = []
    for _ in range(CONFIGS):
        instance, lines = {}, []
        for name, make in makers.items():
            if name == "peer":
                instance[name] = [make() for _ in range(pick(rng, [0, 1, 2], [3]))]
                lines += [line for items in instance[name] for line in ini_lines(name, items)]
            elif name == "site":
                instance[name] = {key: make() for key in rng.sample(["a", "b.c"], rng.randint(0, 2))}
                lines += [line for key, items in instance[name].items() for line in ini_lines(f"site.{key}", items)]
            elif rng.random() < 0.9:
                instance[name] = make()
                lines += ini_lines(name, instance[name])
        configs.append(("\n".join(lines) + "\n", validator.is_valid(instance)))
    return json.dumps(schema), configs


def test_json_schemas(tmp_path):
    rng = random.Random(SEED)
    compare(tmp_path, "json-schema", [schema_case(rng) for _ in range(SCHEMAS)])
