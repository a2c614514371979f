"""Prints, as JSON, what the reader named by the argument makes of each [text, section] on standard input.

A refused file is null. Only my_print_defaults must be told the section.
"""

from __future__ import annotations

import configparser
import ctypes
import functools
import importlib
import json
import shlex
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

# Debian builds libdnf for its own Python, which need not be the one that runs this.
DNF = """
import json, sys, libdnf.conf
for path in sys.stdin.read().splitlines():
    parser = libdnf.conf.ConfigParser()
    try:
        parser.read(path)
    except RuntimeError:
        print("null")
        continue
    # An empty value keeps the blank lines below it, and a carriage return after a space. We drop both.
    value = lambda s, name: parser.getValue(s, name).lstrip("\\r") if parser.getValue(s, name).strip("\\r\\n") else ""
    print(json.dumps({s: {name: value(s, name) for name in parser.options(s)} for s in parser.getData()}))
"""

TEXT, INT, POINTER = ctypes.c_char_p, ctypes.c_int, ctypes.c_void_p
# The flags of systemd's extract_first_word, and those that these items are split with. RELAX allows an open quote.
RELAX, UNQUOTE, RETAIN_ESCAPE = 1, 32, 128
SYSTEMD_LISTS = {
    b"After": RETAIN_ESCAPE,
    b"Sockets": 0,
    b"WantedBy": UNQUOTE | RETAIN_ESCAPE,
    b"ReadWritePaths": UNQUOTE,
    b"key": UNQUOTE | RETAIN_ESCAPE,
}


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


def dnf(paths: list[Path]) -> list[object]:
    names = "".join(f"{path}\n" for path in paths).encode()
    done = subprocess.run(["/usr/bin/python3", "-c", DNF], input=names, stdout=subprocess.PIPE, check=True)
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


def iniconfig(path: Path, _section: str) -> object:
    package = importlib.import_module("iniconfig")
    try:
        return package.IniConfig(path).sections
    except package.ParseError:
        return None


def editorconfig(path: Path, _section: str) -> object:
    """The core keeps only the items of the sections that match a file. Here all match, and each is noted."""
    ini, entries = importlib.import_module("editorconfig.ini"), list[list[str]]()

    class Items:
        def __setitem__(self, name: str, value: str) -> None:
            entries.append([name, value])

    def matches(_config: str, glob: str) -> bool:
        entries.append([glob])
        return True

    parser = ini.EditorConfigParser("any")
    parser.options, parser.matches_filename = Items(), matches
    try:
        parser.read(str(path))
    except ini.ParsingError:
        return None
    return [parser.root_file, entries]


@functools.cache
def samba_util() -> ctypes.CDLL:
    library = ctypes.CDLL("libsamba-util.so.0")
    library.str_list_make_v3.restype = ctypes.POINTER(TEXT)
    return library


def samba(path: Path, _section: str) -> object:
    entries: list[list[object]] = []

    def on_header(name: bytes, _data: object) -> bool:
        entries.append([name.decode()])
        # The reader leaves it to its caller to refuse this.
        return name != b""

    def on_item(name: bytes, value: bytes, _data: object) -> bool:
        elements = samba_util().str_list_make_v3(None, value, None)
        entries.append([name.decode(), value.decode(), [e.decode() for e in strings(elements)] if elements else []])
        return True

    header = ctypes.CFUNCTYPE(ctypes.c_bool, TEXT, POINTER)(on_header)
    item = ctypes.CFUNCTYPE(ctypes.c_bool, TEXT, TEXT, POINTER)(on_item)
    samba_util().pm_process.restype = ctypes.c_bool
    return entries if samba_util().pm_process(bytes(path), header, item, None) else None


@functools.cache
def ini_config() -> ctypes.CDLL:
    library = ctypes.CDLL("libini_config.so.5")
    library.ini_get_const_string_config_value.restype = TEXT
    library.ini_get_section_list.restype = library.ini_get_attribute_list.restype = ctypes.POINTER(TEXT)
    return library


def sssd(path: Path, _section: str) -> object:
    """With SSSD's flags: stop at any mistake, let a later line win, and continue no line."""
    library, file, config, size = ini_config(), POINTER(), POINTER(), INT()
    stop_on_any, overwrite, no_wrap = 0, 0, 1

    def value(section: bytes, name: bytes) -> str:
        found = POINTER()
        library.ini_get_config_valueobj(section, name, config, 0, ctypes.byref(found))
        return str(library.ini_get_const_string_config_value(found, None).decode())

    def items(section: bytes) -> dict[str, str]:
        names = library.ini_get_attribute_list(config, section, ctypes.byref(size), None)
        return {name.decode(): value(section, name) for name in names[: size.value]} if names else {}

    library.ini_config_create(ctypes.byref(config))
    if library.ini_config_file_open(bytes(path), 0, ctypes.byref(file)):
        return None
    has_failed = library.ini_config_parse(file, stop_on_any, overwrite, no_wrap, config)
    library.ini_config_file_destroy(file)
    if has_failed:
        return None
    sections = library.ini_get_section_list(config, ctypes.byref(size), None)
    # Nothing reads the items above the first header, nor those that were meant as comments.
    return {
        section.decode(): {name: text for name, text in items(section).items() if not name.startswith(("#", ";", "//"))}
        for section in (sections[: size.value] if sections else [])
        if section != b"default"
    }


@functools.cache
def systemd_shared() -> ctypes.CDLL:
    """The library is private to systemd, and has its version in its name."""
    found = [
        path for folder in ("lib*", "lib/*") for path in Path("/usr").glob(f"{folder}/systemd/libsystemd-shared*.so")
    ]
    library = ctypes.CDLL(str(max(found)))
    library.log_set_max_level(0)
    return library


def systemd_words(value: bytes, flags: int) -> Iterator[str]:
    rest, word = TEXT(value), TEXT()
    while systemd_shared().extract_first_word(ctypes.byref(rest), ctypes.byref(word), None, flags | RELAX) > 0:
        yield (word.value or b"").decode()


def systemd(path: Path, _section: str) -> object:
    """The parser asks for each item which function reads it, and is always given `on_item`."""
    entries: list[list[object]] = []

    def on_item(*arguments: Any) -> int:
        _unit, _file, _line, section, _header_line, name, _kind, value, *_data = arguments
        # When it is given the names of the sections, it skips what stands above the first header.
        if section is not None:
            words = list(systemd_words(value, SYSTEMD_LISTS[name])) if name in SYSTEMD_LISTS else None
            entries.append([section.decode(), name.decode(), value.decode(), words])
        return 0

    def look_up(_table: object, _section: bytes, _name: bytes, function: Any, *_more: object) -> int:
        function[0] = ctypes.cast(item, POINTER).value
        return 1

    item = ctypes.CFUNCTYPE(INT, TEXT, TEXT, INT, TEXT, INT, TEXT, INT, TEXT, POINTER, POINTER)(on_item)
    lookup = ctypes.CFUNCTYPE(INT, POINTER, TEXT, TEXT, ctypes.POINTER(POINTER), POINTER, POINTER, POINTER)(look_up)
    status = systemd_shared().config_parse(None, bytes(path), None, None, lookup, None, 0, None, None)
    return entries if status >= 0 else None


def inventory(path: Path, _section: str) -> list[Any] | None:
    """Each line's name, with the names of a host's variables or the value of a group's variable."""
    entries: list[Any] = []
    plugin = importlib.import_module("ansible.plugins.inventory.ini").InventoryModule()
    host, variable, child = plugin._parse_host_definition, plugin._parse_variable_definition, plugin._parse_group_name

    def on_host(line: str) -> Any:
        found = host(line)
        entries.append([shlex.split(line, comments=True)[0], sorted(found[2])])
        return found

    def on_variable(line: str) -> Any:
        name, value = variable(line)
        entries.append([name, value if isinstance(value, str) else 0])
        return name, value

    def on_child(line: str) -> Any:
        entries.append([child(line), []])
        return child(line)

    plugin._parse_host_definition, plugin._parse_variable_definition = on_host, on_variable
    plugin._parse_group_name = on_child
    try:
        plugin.parse(importlib.import_module("ansible.inventory.data").InventoryData(), None, str(path))
    except importlib.import_module("ansible.errors").AnsibleError:
        return None
    return entries


def main() -> None:
    cases = json.load(sys.stdin.buffer)
    readers = {
        "ansible-inventory": inventory,
        "configobj": configobj,
        "desktop": desktop,
        "editorconfig": editorconfig,
        "git": git,
        "iniconfig": iniconfig,
        "mysql": mysql,
        "python-raw": python_raw,
        "samba": samba,
        "sssd": sssd,
        "systemd": systemd,
    }
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.cnf") for number in range(len(cases))]
        for number, path in enumerate(paths):
            path.write_bytes(cases[number][0].encode())
            # my_print_defaults skips a file that anyone may write.
            path.chmod(0o600)
        if sys.argv[1] == "php":
            readings = php(paths)
        elif sys.argv[1] == "dnf":
            readings = dnf(paths)
        else:
            readings = [readers[sys.argv[1]](path, cases[number][1]) for number, path in enumerate(paths)]
    json.dump(readings, sys.stdout)


if __name__ == "__main__":
    main()
