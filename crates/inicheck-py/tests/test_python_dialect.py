"""Compares the dialect `python` with the ConfigParser of this interpreter, on seeded random files."""

import configparser
import json
import random
import subprocess
import sys

import pytest

FILES = 20_000
HEADERS = ["[a]", "[b]", "[A]", "[c d]", "[ a ]", "[DEFAULT]", "[default]", "[e] x", "[f]]", "[g", "[]", "[é]", "[[h]"]
NAMES = ["k", "K", "l", "m n", "o", "p", "q", "r", "É", "[k", "", "k;", "!i"]
SEPARATORS = ["=", " = ", ":", " : ", ": ", "\t=\t", " = ", "=", " "]
WORDS = ["", "1", "a b", "%%", "%(k)s", "%(O)s", "x # y", " ; z", '"q"', "a=b:c", ",", "None", "\\", "\u00a0", "\x0c"]
RARE_WORDS = ["%", "%(k)", "%(none)s", "%()s", "\x1c", "\u2028", "\x85"]
OTHER_LINES = ["", "", " ", "# c", "  ; c", "  more", "\tmore = 1", "    [x]", "  %(l)s"]


def generate(pick):
    lines = [pick.choice(HEADERS[:6])] if pick.random() < 0.97 else []
    for _ in range(pick.randrange(8)):
        words = [pick.choice(RARE_WORDS if pick.random() < 0.03 else WORDS) for _ in range(pick.randrange(3))]
        item = pick.choice(NAMES) + pick.choice(SEPARATORS) + "".join(words)
        line = pick.choices([pick.choice(HEADERS), item, pick.choice(OTHER_LINES)], [2, 5, 3])[0]
        lines.append(pick.choice(["", "", "", " ", "\t"]) + line)
    return pick.choice(["\n", "\n", "\r\n", "\r"]).join(lines) + pick.choice(["", "\n"])


def read_with_cpython(path):
    """The values, or None if it refuses the file. The differences that docs/dialects.md lists are applied."""
    parser = configparser.ConfigParser()
    try:
        parser.read(path, encoding="utf-8")
        values = {name.strip().lower(): dict(parser.items(name)) for name in parser.sections()}
    # Some versions trip over their own state after a bad line.
    except (configparser.Error, AttributeError):
        return None
    has_default = any(line.strip() == "[DEFAULT]" for line in path.read_text(encoding="utf-8").split("\n"))
    if len(values) < len(parser.sections()):
        return None
    return ... if has_default and "default" in values else values


@pytest.mark.skipif(sys.version_info < (3, 11), reason="older versions end a header at its first bracket")
def test_the_two_agree(project):
    pick = random.Random(1)
    (project / "files").mkdir()
    paths = [project / "files" / f"{number:05}.ini" for number in range(FILES)]
    for path in paths:
        path.write_bytes(generate(pick).encode())
    command = ["inicheck", "files", "--syntax-only", "--dialect", "python", "--format", "json"]
    reports = [json.loads(line) for line in subprocess.run(command, capture_output=True).stdout.splitlines()]
    assert len(reports) == FILES and FILES / 4 < sum(report["valid"] for report in reports) < FILES * 3 / 4
    for path, report in zip(paths, reports):
        expected = read_with_cpython(path)
        if expected is not ...:
            ours = {
                name: items for name, items in report["config"].items() if name != "default" or name in (expected or ())
            }
            assert (ours if report["valid"] else None) == expected, path.read_bytes()
