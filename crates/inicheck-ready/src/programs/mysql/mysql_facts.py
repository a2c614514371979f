"""Takes the facts of mysql.ini and collations.txt from MySQL's and MariaDB's programs.

usage: generate.py mysql MANUAL PREFIX...

Each PREFIX holds one version, with bin/ and lib/plugin or lib/mysql/plugin. MANUAL is a folder with the Markdown
pages of MariaDB's manual, which tell in which version between two of those an option came or went. The master was made
from MySQL 5.7.20, 8.0.19 to 8.0.22, 8.0.25, 8.0.26, 8.0.28 to 8.0.33, 8.2, 8.3, 8.4.0, 8.4.2, 9.0, 9.2, 9.3, 9.5 and
9.6, and from MariaDB 10.5, 10.11 and 11.8.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from master_text import Clause, Entries, Properties, Value, path_of, regenerate

sys.path.insert(0, str(Path(__file__).parent))
import mysql_tables as tables
from mysql_probe import Option, client_options, key, server_options
from mysql_versions import (
    PROGRAMS,
    SWITCH_WORDS,
    Release,
    Step,
    by_manual,
    changes,
    read_manual,
    read_pages,
    span,
    steps_of,
)

# Each header of the master, and the programs whose options it holds.
CLIENTS = {
    "@group shell": ["mariadb", "mysql"],
    "mysqldump": ["mariadb-dump", "mysqldump"],
    "mysqladmin": ["mariadb-admin", "mysqladmin"],
    "myisamchk": ["myisamchk"],
}
# What all of these have goes into the group `connection`.
CONNECTING = ["@group shell", "mysqldump", "mysqladmin"]
TYPE_OF_KIND = {"plugin": "plugin_state", "bare": "no_value", "set": "text"}
UNTYPED = ("any", "ignored")


def newer_name(name: str, names: Iterable[str]) -> str | None:
    """MySQL 8 renamed the options of replication. Both names set one variable, unless each has its own plugin."""
    newer = tables.RENAMED.get(name, name.replace("slave", "replica").replace("master", "source"))
    return newer if newer != name and newer in names and not name.startswith("rpl_semi_sync") else None


def with_other_builds(name: str, steps: Sequence[Step]) -> list[Step]:
    if not tables.ALSO_MYSQL.fullmatch(name):
        return list(steps)
    end = next((version for it, version in tables.DROPPED_BY_PERCONA.items() if re.fullmatch(it, name)), (99,))
    is_missing = [step.program == "mysql" and not step.option and step.start < end for step in steps]
    return [replace(step, option=Option("any")) if it else step for step, it in zip(steps, is_missing)]


def common_kind(options: Sequence[Option]) -> str:
    """One kind for all versions, so that a value is cast alike under every target."""
    kinds = {option.kind for option in options} - set(UNTYPED)
    if len(kinds) == 1:
        return kinds.pop()
    mixed = {"fraction": {"number"}, "choice": {"switch", "text"}, "set": {"text"}, "level": {"number", "switch"}}
    fits = (kind for kind, rest in mixed.items() if kinds - {kind} <= rest and (kind in kinds or kinds == rest))
    return next(fits, "text")


def amount(number: float) -> float:
    return int(number) if number == int(number) else number


def default_of(name: str, kind: str, option: Option) -> Value:
    text = option.default
    if not text or tables.NO_DEFAULT.fullmatch(name) and kind != "switch" or "/" in text or kind in ("flags", "plugin"):
        return None
    if kind in ("number", "fraction"):
        return text if float(text) < 2**62 else None
    if name in ("sql_mode", "log_output"):
        return text.split(",")
    return {"TRUE": "ON", "FALSE": "OFF"}.get(text, text)


def properties_of(name: str, kind: str, option: Option) -> Clause:
    """What may differ between versions."""
    own: dict[str, Value] = {}
    if name not in tables.TYPES and kind in ("number", "fraction", "level"):
        own = {it: amount(bound) for it, bound in (("min", option.low), ("max", option.high)) if bound is not None}
    if name not in tables.TYPES and option.kind == "set":
        words = "|".join(map(re.escape, option.choices))
        own["pattern"] = f"(?i-u)(?:(?:{words}) *(?:,\\b|$))*|all|[0-9]+"
        own["expected"] = f"any of {', '.join(option.choices)}, with commas and no spaces between them"
    if (default := default_of(name, kind, option)) is not None and "program_default" not in tables.TYPES.get(name, {}):
        own["program_default"] = default
    if option.kind == "ignored":
        own["deprecated"] = "MariaDB accepts it but ignores it"
    elif option.is_deprecated:
        own["deprecated"] = True
    return own


def words_of(option: Option) -> list[str] | None:
    """The choices of one version, or None if it may take any."""
    return SWITCH_WORDS if option.kind == "switch" else option.choices or None


def choices(name: str, kind: str, steps: Sequence[Step]) -> tuple[list[str], list[Clause]]:
    """The choices of all versions, and `option` clauses for those that some lack."""
    lists = [words_of(step.option) if step.option else None for step in steps]
    more = tables.MORE_CHOICES.get(name, [])
    union = {word.lower(): word for words in [more, *reversed(lists)] for word in words or []}
    order = list(dict.fromkeys(word.lower() for words in [*lists, more] for word in words or []))

    def spelled(word: str) -> list[str]:
        return [f"{word}={state}" for state in ("on", "off", "default")] if kind == "flags" else [word]

    groups: dict[str, tuple[Clause, list[str]]] = {}
    for word in order:
        has = [words is None or word in map(str.lower, words + more) for words in lists]
        if not all(has):
            versions = span(steps, has)
            groups.setdefault(repr(versions), (versions, []))[1].extend(spelled(union[word]))
    count = max(2 if words == SWITCH_WORDS else len(words or []) for words in lists)
    extra = ["default"] if kind == "flags" else list(map(str, range(count)))
    clauses = [{"option": words, **versions} for versions, words in groups.values() if any(versions.values())]
    return [it for word in order for it in spelled(union[word])] + extra, list(clauses)


def type_of(name: str, kind: str) -> str:
    if tables.SECRET.fullmatch(name):
        return "password"
    if tables.CUMULATIVE.fullmatch(name):
        return "texts"
    return "time" if kind == "number" and tables.TIME.fullmatch(name) else TYPE_OF_KIND.get(kind, kind)


def versions_of(name: str, steps: Sequence[Step]) -> dict[str, list[str] | None]:
    versions = span(steps, [step.option is not None for step in steps])
    if name in tables.BACKPORTED and versions["since"]:
        patch = f"mysql-{tables.BACKPORTED[name]}"
        versions["since"] = [patch if it.startswith("mysql-") else it for it in versions["since"]]
    return versions


def old_entry(name: str, steps: Sequence[Step]) -> Properties:
    version, type_name, advice = tables.OLD[name]
    versions = span(steps, [step.program == "mysql" or step.option is not None for step in steps])
    newer = None if " " in advice else advice
    text = f"MySQL {version} and later do not start with it; {f'write `{newer}`' if newer else advice}"
    return {
        "type": type_name,
        "synonym_of": newer if name in ("key_buffer", "sort_buffer", "read_buffer", "table_cache") else None,
        "since": versions["since"],
        "removed": [f"mysql-{version}", *(versions["removed"] or [])],
        "renamed_to": newer,
        "instead": None if newer else advice,
        "deprecated": text,
    }


def server_entry(name: str, releases: Sequence[Release], names: Iterable[str]) -> Properties:
    every_step = with_other_builds(name, list(steps_of(name, releases)))
    if name in tables.OLD and not any(step.option for step in every_step if step.program == "mysql"):
        return old_entry(name, every_step)
    steps = [step for step in every_step if step.option]
    options = [step.option for step in steps if step.option]
    kind = common_kind(options)
    # A version that reads the value its own way may take any.
    if kind == "bare" and any(option.kind in UNTYPED for option in options):
        kind = "text"
    own, clauses = changes(steps, [properties_of(name, kind, option) for option in options])
    typed: Properties = {"type": type_of(name, kind)}
    if kind in ("choice", "flags") or name == "sql_mode":
        words, by_version = choices(name, kind, steps)
        typed, clauses = {**typed, "options": words}, [*by_version, *clauses]
    newer = newer_name(name, names)
    return {
        **tables.TYPES.get(name, typed),
        **own,
        "synonym_of": newer,
        **versions_of(name, every_step),
        "renamed_to": newer,
        "instead": next((text for it, text in tables.INSTEAD.items() if re.fullmatch(it, name)), None),
        "clauses": [*clauses, *tables.CLAUSES.get(name, [])],
    }


def url_of(name: str, releases: Sequence[Release], pages: Mapping[str, str]) -> str | None:
    """None for a variable on the section's own page."""
    having = [it.version for it in releases if it.program == "mysql" and name in it.options]
    if not having:
        return f"https://mariadb.com/kb/en/{pages[name]}/#{{item}}" if name in pages else None
    series = "8.4" if having[0] < (9,) and having[-1] >= (8, 4) else "9.6" if having[0] >= (9,) else None
    series = series or ("8.0" if having[-1] >= (8,) else "5.7")
    page = next((page for start, page in tables.PAGES.items() if re.match(start, name)), None)
    if series == "8.4" and not page:
        return None
    return f"https://dev.mysql.com/doc/refman/{series}/en/{page or 'server-system-variables'}.html#sysvar_{{item}}"


def client_entry(name: str, releases: Sequence[Release], has_versions: bool = True) -> Properties:
    steps = list(steps_of(name, releases))
    kind = common_kind([step.option for step in steps if step.option])
    return {"type": "text" if kind == "bare" else kind, **(versions_of(name, steps) if has_versions else {})}


def client_sections(found: Mapping[str, Sequence[Release]]) -> dict[str, Entries]:
    names = {header: {name for release in found[header] for name in release.options} for header in found}
    shared = set.intersection(*(names[header] for header in CONNECTING))
    connection = [
        replace(three[0], options={name: it for release in reversed(three) for name, it in release.options.items()})
        for three in zip(*(found[header] for header in CONNECTING))
    ]
    sections: dict[str, Entries] = {"@group connection": {it: client_entry(it, connection) for it in sorted(shared)}}
    for header, releases in found.items():
        # The help of myisamchk is too loose to tell which versions lack an option.
        own = names[header] - shared if header in CONNECTING else names[header]
        sections[header] = {name: client_entry(name, releases, header in CONNECTING) for name in sorted(own)}
    return sections


def compiled_names(prefixes: Sequence[Path]) -> tuple[dict[str, set[str]], list[str]]:
    """The endings of each character set's collations, and the locales. Only a running server lists them."""
    servers = (path for prefix in prefixes for path in prefix.glob("*bin/*") if path.name in ("mysqld", "mariadbd"))
    words = {word for path in servers for word in re.findall(rb"\0([a-z][a-z0-9]+_\w+)(?=\0)", path.read_bytes())}
    endings: dict[str, set[str]] = {}
    for word in map(bytes.decode, words):
        if collation := re.fullmatch(r"(?!ctype_)([a-z0-9]+)_(bin|\w+_(?:ci|cs|bin|ks|w2))", word):
            endings.setdefault(collation[1].replace("utf8mb3", "utf8"), set()).add(collation[2])
    sets = {name: own for name, own in endings.items() if "bin" in own and any(it.endswith("_ci") for it in own)}
    locales = sorted(word.decode() for word in words if re.fullmatch(rb"[a-z]{2}_[A-Z]{2}", word))
    return {**dict(sorted(sets.items())), "binary": set()}, locales


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    manual, prefixes = read_manual(Path(sys.argv[1])), [Path(argument).resolve() for argument in sys.argv[2:]]
    asked = [(prefix, *server_options(prefix)) for prefix in prefixes]
    asked.sort(key=lambda each: (PROGRAMS.index(each[1].program), each[1].version))
    names = {name for _, _, options in asked for name in options} | set(tables.OLD)
    releases = [
        Release(server.program, server.version, {**server.unlisted(names - set(options)), **options})
        for _, server, options in asked
    ]
    entries = {name: dict(server_entry(name, releases, names)) for name in sorted(names)}
    pages = read_pages(Path(sys.argv[1]))
    for name, entry in entries.items():
        entry["url"] = url_of(name, releases, pages)
        for what in ("since", "removed"):
            if isinstance(found := entry[what], list):
                entry[what] = [by_manual(it, manual.get((name, what), []), releases) for it in found]
    clients = {
        header: [Release(server.program, server.version, client_options(it, programs)) for it, server, _ in asked]
        for header, programs in CLIENTS.items()
    }
    endings, locales = compiled_names(prefixes)
    types: Entries = {"locale": {"type": "rawstring", "options": locales, "in_words": "a locale"}}
    regenerate("mysql", {"@types": types, "@group server": entries, **client_sections(clients)}, key=key)
    lines = [" ".join([name, *sorted(own)]) + "\n" for name, own in endings.items()]
    path_of("mysql").with_name("collations.txt").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
