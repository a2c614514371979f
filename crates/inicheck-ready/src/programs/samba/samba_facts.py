"""Fills samba.ini with Samba's parameters.

usage: generate.py samba REPOSITORY TESTPARM...

Each TESTPARM is that program of one version, which tells the types, choices and defaults. REPOSITORY is Samba's git
repository, whose tags tell the release in which a parameter came or went. The master was made from 4.13, 4.17, 4.22
and 4.25.
"""

from __future__ import annotations

import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from master_text import Clause, Properties, regenerate

TYPES = {"P_BOOL": "bool", "P_BOOLREV": "bool", "P_INTEGER": "number", "P_OCTAL": "mode", "P_BYTES": "bytes"}
HEADERS = {"[local]": "@group share", "[global]": "@group server"}
BOOL_WORDS = ["no", "false", "0", "off", "yes", "true", "1", "on"]
# Defaults that depend on the machine or the build, beside those with a path.
NO_DEFAULT = re.compile(
    r"netbios name|dns hostname|server string|printing|.* command|max open files|server services|"
    r"dcerpc endpoint servers|spotlight backend|passwd chat|log level|debuglevel|usershare max shares|-valid"
)
# Properties in place of the type that testparm tells. Samba reads most of these with code of their own.
CORRECTIONS: dict[str, Properties] = {
    "algorithmic rid base": {"type": "number", "min": 1000},
    "os level": {"type": "number", "max": 255},
    "restrict anonymous": {"type": "number", "min": 0, "max": 2},
    "netbios name": {"type": "netbios_name"},
    "dos charset": {"type": "text", "not_options": ["UTF8", "UTF-8"]},
    "winbind separator": {"type": "text", "min_length": 1, "max_length": 1},
    "rpc server dynamic port range": {"type": "port_range"},
    "name resolve order": {"type": "resolvers"},
    **{name: {"type": "folder"} for name in ("path", "directory")},
    "include": {"type": "text", "repeat": True},
    **{name: {"type": "hosts"} for name in ("hosts allow", "hosts deny", "allow hosts", "deny hosts")},
    **{name: {"type": "file_patterns"} for name in ("veto files", "hide files", "veto oplock files")},
    **{name: {"type": "transports"} for name in ("smb ports", "server smb transports", "client smb transports")},
    **{name: {"type": "id_range"} for name in ("idmap uid", "idmap gid", "winbind uid", "winbind gid")},
    **{f"{it} smb3 encryption algorithms": {"type": "encryption_algorithms"} for it in ("client", "server")},
    **{f"{it} smb3 signing algorithms": {"type": "signing_algorithms"} for it in ("client", "server")},
    **{f"kdc {it}supported enctypes": {"type": "bits | encryption_types"} for it in ("", "default domain ")},
}
CHOICE_TYPES = {"security": "security"}
INSTEAD = {
    "username": "write `valid users`",
    "only user": "write `valid users`",
    "display charset": "remove it; Samba gets this from the locale",
    "syslog": "write `logging`",
    "syslog only": "write `logging`",
    "encrypt passwords": "remove it, since passwords are encrypted by default",
    "idmap uid": "write `idmap config * : range`",
    "idmap gid": "write `idmap config * : range`",
    "idmap backend": "write `idmap config * : backend`",
}

Version = tuple[int, ...]


@dataclass
class Parameter:
    header: str
    kind: str
    is_deprecated: bool
    choices: list[str] = field(default_factory=list)
    synonym_of: str | None = None
    default: str | None = None


def output(*command: str) -> str:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False).stdout


def key(name: str) -> str:
    return name.replace(" ", "").lower()


def label(version: Version) -> str:
    return ".".join(map(str, version[:2] if version[2:] == (0,) else version))


def read_parameters(testparm: str) -> tuple[Version, dict[str, Parameter]]:
    parameters, header = {}, ""
    defaults = dict(re.findall(r"(?m)^\t(.+?) = (.+)$", output(testparm, "-s", "-v", "/dev/null")))
    for line in output(testparm, "-s", "--show-all-parameters", "/dev/null").splitlines():
        if line in HEADERS:
            header = HEADERS[line]
        elif row := re.match(r"(.+?)=(P_\w+),([^,]*)", line):
            name, kind, choices = row.groups()
            parameters[name] = Parameter(header, kind, "FLAG_DEPRECATED" in line, default=defaults.get(name))
            if synonym := re.search(r"synonym of (.+)\)", line):
                parameters[name].synonym_of = synonym[1]
            if kind == "P_ENUM":
                parameters[name].choices = choices.lower().split("|")
    return tuple(map(int, re.findall(r"\d+", output(testparm, "-V"))[:3])), parameters


def read_manuals(repository: str) -> dict[Version, dict[str, str]]:
    """For each release, the header of each name in its manual. Before 4.13, only for the first of a series.

    The manual still has pages for the security masks that 4.0 dropped, and once had some for prefixes of names.
    """
    manuals = {}
    for tag in output("git", "-C", repository, "tag", "--list", "samba-[34].*").split():
        version = tuple(map(int, tag[6:].split("."))) if re.fullmatch(r"samba-\d\.\d+\.\d+", tag) else ()
        if version >= (4, 13) or (version >= (3, 6) and version[2] == 0):
            wanted = r'<samba:parameter +name *= *"[^"]+"|context *= *"[GS]"|<synonym>[^<]+'
            text = output("git", "-C", repository, "grep", "-h", "-o", "-E", wanted, tag, "--", "docs-xml/smbdotconf")
            manuals[version] = {
                name: "@group share" if re.search('context *= *"S"', part) else "@group server"
                for part in text.split("<samba:parameter")
                for name in re.findall(r'(?:name *= *"|<synonym>)([\w -]+?)(?:"|\n)', part)
                if not (version >= (4,) and name.endswith(("security mask", "security mode")))
                if name not in ("idmap config", "rpc_server")
            }
    return dict(sorted(manuals.items()))


def span(has: Mapping[Version, bool], oldest: Version) -> Clause:
    """A patch of an old series may be later than the next series, so only the first and the last release count."""
    versions = sorted(has)
    having = [version for version in versions if has[version]]
    later = [version for version in versions if version > having[-1]]
    return {
        "since": label(having[0]) if having[0] > oldest else None,
        "removed": label(later[0] if later[0][:2] == having[-1][:2] else later[0][:2]) if later else None,
    }


def option_clauses(history: Mapping[Version, Parameter], union: Sequence[str]) -> list[Clause]:
    """Between two versions that were asked, a choice is taken to exist."""
    versions, groups = list(history), dict[tuple[str, str], list[str]]()
    for word in union:
        having = [version for version, it in history.items() if word in (it.choices or BOOL_WORDS)]
        before, after = [it for it in versions if it < having[0]], [it for it in versions if it > having[-1]]
        since = label((before[-1][0], before[-1][1] + 1)) if before else ""
        groups.setdefault((since, label(after[0][:2]) if after else ""), []).append(word)
    return [
        {"option": words, "since": at[0] or None, "removed": at[1] or None} for at, words in groups.items() if any(at)
    ]


def changing(name: str, parameter: Parameter) -> Clause:
    default = parameter.default
    if not default or "/" in default or NO_DEFAULT.fullmatch(name):
        default = None
    elif parameter.kind in ("P_BOOL", "P_ENUM"):
        default = default.lower()
    return {"program_default": default, "deprecated": parameter.is_deprecated and "Samba plans to drop it"}


def entry(name: str, history: Mapping[Version, Parameter]) -> Properties:
    newest = list(history.values())[-1]
    properties, clauses = CORRECTIONS.get(name, {"type": TYPES.get(newest.kind, "text")}), list[Clause]()
    if newest.choices:
        union = list(dict.fromkeys(word for it in [*history.values()][::-1] for word in it.choices or BOOL_WORDS))
        properties, clauses = (
            {"type": CHOICE_TYPES.get(name, "choice"), "options": union},
            option_clauses(history, union),
        )
    states = [changing(name, parameter) for parameter in history.values()]
    for version, before, now in zip(list(history)[1:], states, states[1:]):
        if changed := {it: value for it, value in now.items() if value is not None and value != before[it]}:
            clauses.append({"from": label(version[:2]), **changed})
    own = {it: value or None for it, value in states[0].items()}
    return {**properties, "synonym_of": newest.synonym_of, **own, "clauses": clauses}


def shared_types(entries: dict[str, Properties]) -> dict[str, Properties]:
    """Choices that several parameters have become a named type, called after the first of them."""
    uses = Counter(repr(properties.get("options")) for properties in entries.values())
    names: dict[str, str] = {}
    types: dict[str, Properties] = {}
    for name, properties in entries.items():
        if (options := properties.get("options")) and uses[repr(options)] > 1:
            type_name = names.setdefault(repr(options), f"like_{name.replace(' ', '_')}")
            types[type_name] = {"type": "choice", "options": options}
            entries[name] = {**properties, "type": type_name, "options": None}
    return types


def synonym_rules(parameters: Mapping[str, Parameter]) -> Iterator[tuple[str, str, Properties]]:
    """For each two names of one parameter: its header, and a rule that they agree."""
    families: dict[str, list[str]] = {}
    for name, parameter in parameters.items():
        families.setdefault(parameter.synonym_of or name, []).append(name)
    for one, other in (pair for names in families.values() for pair in combinations(names, 2)):
        is_opposite = (parameters[one].kind == "P_BOOLREV") != (parameters[other].kind == "P_BOOLREV")
        sign, relation = ("!=", "the opposite of") if is_opposite else ("==", "another name for")
        message = f"`{other}` is {relation} `{one}`, and they disagree; Samba uses the later line, so keep only one"
        rule = {"check": f"`{one}` {sign} `{other}`", "severity": "warning", "message": message}
        yield parameters[one].header, f"@rule {key(one)}_{key(other)}", rule


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    manuals, asked = read_manuals(sys.argv[1]), dict(sorted(map(read_parameters, sys.argv[2:]), key=lambda it: it[0]))
    parameters: dict[str, Parameter] = {}
    for found in reversed(asked.values()):
        parameters.update({name: it for name, it in found.items() if key(name) not in set(map(key, parameters))})
    # Where testparm was asked, it counts and not the manual. The newest stands for its whole series.
    listed = {version: set(map(key, names)) for version, names in manuals.items()}
    listed.update({(it if it != max(asked) else (*it[:2], 0)): set(map(key, names)) for it, names in asked.items()})
    oldest = min(asked)

    entries: dict[str, Properties] = {}
    headers = {name: parameter.header for name, parameter in parameters.items()}
    for name in parameters:
        history = {at: it for at, found in asked.items() for own, it in found.items() if key(own) == key(name)}
        has = {version: key(name) in names for version, names in listed.items()}
        entries[name] = {**entry(name, history), **span(has, oldest)}
    for name, header in {name: header for manual in manuals.values() for name, header in manual.items()}.items():
        if key(name) not in set(map(key, entries)):
            versions = span({version: key(name) in names for version, names in listed.items()}, oldest)
            is_covered = any(key(name) in names for version, names in listed.items() if version > oldest)
            if versions["removed"]:
                entries[name], headers[name] = {"type": "text" if is_covered else "removed", **versions}, header

    parts = {"@types": shared_types(entries), **{header: dict[str, Properties]() for header in HEADERS.values()}}
    for name, properties in entries.items():
        instead = INSTEAD.get(name, "remove it" if properties.get("removed") else None)
        parts[headers[name]][name] = {**properties, "instead": instead, "url": url_of(name, properties)}
    for header, name, rule in synonym_rules(parameters):
        parts[header][name] = rule
    regenerate("samba", parts, key)


def url_of(name: str, properties: Properties) -> str | None:
    """The manual's anchor is the name in capitals with no spaces."""
    page = "https://www.samba.org/samba/docs/current/man-html/smb.conf.5.html"
    return None if properties.get("removed") else f"{page}#{key(name).upper()}"


if __name__ == "__main__":
    main()
