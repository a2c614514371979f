"""Prints what the package named by the first argument declares, as records of three NUL-terminated fields."""

import sys

# A file in the current folder must not stand in for the package, or for a module that this script imports.
sys.path = [folder for folder in sys.path if folder]


def main(name: str) -> None:
    import importlib.util
    import os
    import re

    answer = os.fdopen(os.dup(1), "wb")
    # Whatever the package prints while it is imported stays out of the answer.
    os.dup2(2, 1)

    def say(kind: str, first: object = "", second: object = "") -> None:
        fields = (str(field).replace("\0", "") for field in (kind, first, second))
        answer.write("".join(field + "\0" for field in fields).encode("utf-8", "replace"))
        answer.flush()

    try:
        package = importlib.import_module(name)
    except Exception as cause:
        if isinstance(cause, ModuleNotFoundError) and cause.name in (name, name.split(".")[0]):
            return say("failure", f"{sys.executable} has no package of that name")
        return say("failure", f"importing the Python package failed: {type(cause).__name__}: {cause}")

    source = getattr(package, "__file__", None) or ""
    files = {"__core_config__": "master", "__recipes__": "master", "__config_changelog__": "changelog"}
    for attribute, kind in files.items():
        declared = getattr(package, attribute, None) or []
        for path in declared if isinstance(declared, (list, tuple)) else [declared]:
            # inicheck 0.9.1 joins a path to `__init__.py` itself, so its packages write one `..` more.
            places = [os.path.join(os.path.dirname(source), path), os.path.abspath(os.path.join(source, path))]
            say(kind, attribute, next(filter(os.path.isfile, places), places[0]))
    for section, title in (getattr(package, "__config_titles__", None) or {}).items():
        say("title", section, title)
    for attribute, kind in {"__config_header__": "header", "__config_checkers__": "checkers"}.items():
        if getattr(package, attribute, None):
            say(kind, getattr(package, attribute))
    if checkers := getattr(package, "__config_checkers__", None):
        # Its text is searched, since importing it may need what only the model's own environment has.
        try:
            spec = importlib.util.find_spec(f"{name}.{checkers}")
            with open(getattr(spec, "origin", ""), encoding="utf-8", errors="replace") as file:
                words = file.read().lower()
        except Exception:
            return None
        for word in re.findall(r"\bcheck(\w+)|\b(\w+)check\b", words):
            say("type", "".join(word))


main(sys.argv[1])
