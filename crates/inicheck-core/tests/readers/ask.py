"""Prints, as JSON, what the reader named by the argument makes of each [text, section] on standard input.

A refused file is null. Only my_print_defaults must be told the section.
"""

from __future__ import annotations

import configparser
import ctypes
import functools
import importlib
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

PHP = """
while ($path = fgets(STDIN)) {
    $read = @parse_ini_file(trim($path), true);
    echo json_encode($read === false ? null : $read, JSON_FORCE_OBJECT | JSON_INVALID_UTF8_SUBSTITUTE), "\\n";
}
"""


def output_of(*command: str) -> str | None:
    done = subprocess.run(command, capture_output=True, check=False)
    return done.stdout.decode(errors="replace") if done.returncode == 0 else None


def git(path: Path, _section: str) -> object:
    listed = output_of("git", "config", "-f", str(path), "--no-includes", "--list", "-z")
    return None if listed is None else [entry.split("\n", 1) for entry in listed.split("\0")[:-1]]


def mysql(path: Path, section: str) -> object:
    return output_of("my_print_defaults", f"--defaults-file={path}", "--", section)


def php(paths: list[Path]) -> list[object]:
    names = "".join(f"{path}\n" for path in paths).encode()
    done = subprocess.run(["php", "-n", "-r", PHP], input=names, stdout=subprocess.PIPE, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


@functools.cache
def glib() -> ctypes.CDLL:
    library = ctypes.CDLL("libglib-2.0.so.0")
    library.g_key_file_new.restype = ctypes.c_void_p
    library.g_key_file_get_string.restype = ctypes.c_char_p
    for function in (library.g_key_file_get_groups, library.g_key_file_get_keys, library.g_key_file_get_string_list):
        function.restype = ctypes.POINTER(ctypes.c_char_p)
    return library


def strings(array: Any) -> Iterator[bytes]:
    position = 0
    while array[position] is not None:
        yield array[position]
        position += 1


def key_file_value(file: ctypes.c_void_p, group: bytes, key: bytes) -> object:
    """The value as a text and as a list, each null if GLib objects to it."""
    text_error, list_error = ctypes.c_void_p(), ctypes.c_void_p()
    text = glib().g_key_file_get_string(file, group, key, ctypes.byref(text_error))
    elements = glib().g_key_file_get_string_list(file, group, key, None, ctypes.byref(list_error))
    return [None if text_error else text.decode(), None if list_error else [e.decode() for e in strings(elements)]]


def desktop(path: Path, _section: str) -> object:
    file, keep_translations = ctypes.c_void_p(glib().g_key_file_new()), 2
    if not glib().g_key_file_load_from_file(file, bytes(path), keep_translations, None):
        return None
    return {
        group.decode(): {
            key.decode(): key_file_value(file, group, key)
            for key in strings(glib().g_key_file_get_keys(file, group, None, None))
        }
        for group in strings(glib().g_key_file_get_groups(file, None))
    }


def flattened(section: Any, path: list[str]) -> Iterator[object]:
    for name in section.scalars:
        yield [".".join(path), name, section[name]]
    for name in section.sections:
        yield [".".join([*path, name])]
        yield from flattened(section[name], [*path, name])


def configobj(path: Path, _section: str) -> object:
    package = importlib.import_module("configobj")
    try:
        return list(flattened(package.ConfigObj(str(path), encoding="utf-8", interpolation=False), []))
    except package.ConfigObjError:
        return None


def python_raw(path: Path, _section: str) -> object:
    parser = configparser.RawConfigParser()
    try:
        parser.read(path, encoding="utf-8")
    except configparser.Error:
        return None
    return {section: dict(parser[section]) for section in parser.sections()}


def main() -> None:
    cases = json.load(sys.stdin.buffer)
    readers = {"git": git, "mysql": mysql, "desktop": desktop, "configobj": configobj, "python-raw": python_raw}
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.cnf") for number in range(len(cases))]
        for number, path in enumerate(paths):
            path.write_bytes(cases[number][0].encode())
            # my_print_defaults passes over a file that anyone may write.
            path.chmod(0o600)
        if sys.argv[1] == "php":
            readings = php(paths)
        else:
            readings = [readers[sys.argv[1]](path, cases[number][1]) for number, path in enumerate(paths)]
    json.dump(readings, sys.stdout)


if __name__ == "__main__":
    main()
