"""Takes the settings of php.ini, with their types, bounds, choices, defaults and versions, from PHP and its extensions.

usage: generate.py php MANUAL SOURCE... PROGRAM...

MANUAL is a checkout of php/doc-en. Each SOURCE is a folder of C sources, named like php-8.4.1 or xdebug-2.9.8; give
those of Xdebug 2.7, 2.9 and 3. Each PROGRAM is a php-cgi, or a script that runs one with `-d extension=...` for the
extensions that the master's first lines name. Give as many versions as can be had: a fact is dated as closely as they
allow.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

from master_text import Clause, Entries, Properties, Value, regenerate
from php_probe import FAR, Php, Version
from php_texts import Manual, Source, read_manual, read_source

RELEASES = [(7, 3), (7, 4), (8, 0), (8, 1), (8, 2), (8, 3), (8, 4), (8, 5)]
# Their versions are not those of PHP.
SEPARATE = ("apc.", "igbinary.", "imagick.", "memcache", "msgpack.", "pcov.", "redis.", "xdebug.", "yaml.")
# Patch releases of several branches added these at once.
SINCE = {"max_multipart_body_parts": (8, 0, 28)}
# Only late patch releases have these, so an earlier release of a later branch shows nothing.
UNDATED = ("memory_hard_limit_percent",)
# The named types of the master, for what a probe cannot tell.
TYPES = {
    "text": "opcache.lockfile_path redis.session.compression xdebug.log xdebug.control_socket fastcgi.error_header",
    "switch": "com.autoregister_casesensitive fatal_error_backtraces opcache.file_cache_read_only pcre.jit "
    "session.cookie_partitioned tidy.clean_output zend.enable_gc",
    "password": "memcached.sess_sasl_password mysqli.default_pw odbc.default_pw phpdbg.auth redis.arrays.auth "
    "redis.clusters.auth",
    "memory": "memory_limit max_memory_limit",
    "amount": "post_max_size upload_max_filesize realpath_cache_size opcache.jit_buffer_size apc.shm_size",
    "number": "fiber.stack_size",
    "seconds": "max_execution_time max_input_time default_socket_timeout hard_timeout realpath_cache_ttl "
    "user_ini.cache_ttl session.gc_maxlifetime session.cookie_lifetime opcache.revalidate_freq "
    "opcache.file_update_protection opcache.force_restart_timeout soap.wsdl_cache_ttl apc.ttl apc.gc_ttl "
    "mysqlnd.net_read_timeout",
    "count": "max_file_uploads max_multipart_body_parts opcache.max_accelerated_files opcache.max_wasted_percentage "
    "session.cache_expire precision serialize_precision",
    "megabytes": "opcache.memory_consumption",
    "tcp_port": "smtp_port mysqli.default_port xdebug.client_port memcache.default_port",
    "level": "error_reporting intl.error_level xdebug.halt_level xdebug.force_error_reporting",
    "zone": "date.timezone",
    "charset": "default_charset",
    "encoding": "mbstring.internal_encoding",
    "functions": "disable_functions",
    "folders": "open_basedir",
    "sources": "variables_order request_order",
    "display": "display_errors",
    "filter": "filter.default",
    "ffi": "ffi.enable",
    "jit": "opcache.jit",
    "absolute": "opcache.file_cache",
    "cookie_name": "session.name",
    "handler": "session.save_handler",
    "serializer": "session.serialize_handler",
    "limiter": "session.cache_limiter",
    "same_site": "session.cookie_samesite",
    "frequency": "session.upload_progress.freq",
    "modes": "xdebug.mode",
    "start": "xdebug.start_with_request",
    "start_on_error": "xdebug.start_upon_error",
    "debugger": "xdebug.client_host",
}
NUMERIC = ("number", "seconds", "count", "megabytes")
# A probe does not see these: PHP takes a number beyond them for another, at least in some versions.
BOUNDS: dict[str, tuple[int, ...]] = {
    "opcache.max_accelerated_files": (200, 1000000),
    "opcache.max_wasted_percentage": (1, 50),
    "opcache.memory_consumption": (8,),
    # Its bounds depend on the machine.
    "zend.reserved_stack_size": (),
    "zend.assertions": (-1, 1),
    "zlib.output_compression_level": (-1, 9),
    "date.default_latitude": (-90, 90),
    "date.default_longitude": (-180, 180),
}
FACILITIES = ["auth", "authpriv", "cron", "daemon", "ftp", "kern", "lpr", "mail", "news", "syslog", "user", "uucp"]
FACILITIES += [f"local{number}" for number in range(8)]
# The words to try on the settings that refuse other words.
CANDIDATES = {
    "syslog.facility": " ".join([*FACILITIES, "security", *(f"LOG_{name.upper()}" for name in FACILITIES)]),
    "syslog.filter": "all no-ctrl ascii raw",
    "mail.cr_lf_mode": "crlf lf mixed os",
    "memcache.protocol": "ascii binary",
    "memcache.hash_strategy": "standard consistent",
    "memcache.hash_function": "crc32 fnv",
    "memcached.compression_type": "fastlz zlib zstd",
    "memcached.sess_consistent_hash_type": "ketama ketama_weighted",
}
# Each of these holds a query string, whatever its default looks like.
QUERIES = ("redis.arrays.", "redis.clusters.")
BUILD_DEPENDENT = re.compile(
    r"extension_dir|include_path|sendmail_path|.*\.default_socket|.*\.serializer|dba\.default_handler|"
    r"opcache\.lockfile_path|cgi\.force_redirect|xdebug\.control_socket|session\.save_path|"
    r"memcached\.sess_lock_(max_)?wait"
)
# The bit of `access` with which .user.ini may set a setting, and that for a script, which implies it.
PER_FOLDER = 2 | 1

Facts = dict[str, Value]


def text_of(version: Version) -> str:
    return ".".join(map(str, version[:2] if version[2:] in ((), (0,)) else version))


def after(version: Version) -> Version:
    return next((release for release in RELEASES if release > version[:2]), version)


def kinds_of(sources: list[Source], programs: list[Php]) -> dict[str, str]:
    """The newest source decides. A setting with a handler of its own is known by its messages or its default."""
    kinds = {name: "text" for php in programs for name in php.defaults}
    for source in sources:
        kinds.update({name: kind for name, kind in source.kinds.items() if kind != "text" or name not in kinds})
    for php in programs:
        texts = [name for name, kind in kinds.items() if kind == "text" and not name.startswith(QUERIES)]
        for name in texts:
            if re.fullmatch(r"-?\d+(\.\d+)?", default := php.defaults.get(name) or ""):
                kinds[name] = "real" if "." in default else "number"
        kinds.update(dict.fromkeys(php.switches.intersection(texts), "switch"))
        kinds.update(dict.fromkeys(php.quantities(texts) if php.version >= (8, 2) else [], "number"))
    return {**kinds, **{name: kind for kind, names in TYPES.items() for name in names.split()}}


def lifetime(name: str, manual: Manual, sources: list[Source], programs: list[Php]) -> Facts:
    """Between a version that lacks a setting and one that has it, all count as having it."""
    if name.startswith(SEPARATE) or name in UNDATED:
        return {}
    sources = [source for source in sources if source.is_php]
    homes = {source.homes[name] for source in sources if name in source.homes}
    loaded = {own for php in programs for own, names in php.extensions.items() if name in names}
    has = {each.version[:2] for each in sources if name in each.kinds}
    has |= {php.version[:2] for php in programs if name in php.defaults}
    lacks = {source.version[:2] for source in sources if homes & source.folders}
    lacks = (lacks | {php.version[:2] for php in programs if loaded & set(php.extensions)}) - has
    before = [version for version in lacks if has and version < min(has)]
    since = SINCE.get(name) or manual.since.get(name) or (after(max(before)) if before else None)
    removed = manual.removed.get(name) or min(
        (version for version in lacks if has and version > max(has)), default=None
    )
    return {"since": text_of(since) if since else None, "removed": text_of(removed) if removed else None}


def probed(php: Php, kinds: Mapping[str, str]) -> dict[str, Facts]:
    defaults = {name: default or "" for name, default in php.defaults.items()}
    facts: dict[str, Facts] = {name: {"program_default": shown(name, kinds[name], defaults[name])} for name in defaults}
    numbers = {name: default for name, default in defaults.items() if kinds[name] in NUMERIC}
    # PCOV takes as much memory as its numbers say.
    numbers = {name: default for name, default in numbers.items() if not name.startswith("pcov.")}
    good = {name: int(default) if re.fullmatch(r"-?\d+", default) else 1 for name, default in numbers.items()}
    for bound, far in (("min", -FAR), ("max", FAR)):
        for name, limit in php.bounds(good, far).items():
            facts[name][bound] = None if name in BOUNDS else limit
    texts = [name for name, default in defaults.items() if default and kinds[name] in ("text", "sources")]
    for name in php.refused(dict.fromkeys(texts, "")):
        if "socket" not in name and name not in CANDIDATES and not name.startswith(SEPARATE):
            facts[name].update(
                not_options=[""], severity="warning", expected="filled in, since PHP ignores it if empty"
            )
    for name, candidates in CANDIDATES.items():
        if name in defaults:
            words = candidates.split()
            taken = [word for word in words if name.startswith(SEPARATE) or not php.refused({name: word})]
            facts[name] = {**facts[name], "options": taken, "exact_case": bool(php.refused({name: words[0].title()}))}
    others = {name: other_value(name, kinds[name], default) for name, default in defaults.items()}
    deprecated = php.deprecated({name: value for name, value in others.items() if value is not None})
    for name in deprecated:
        only = str(facts[name]["program_default"] or "")
        what = f"`{only}`" if only else "empty"
        facts[name].update(options=[only], severity="warning", expected=f"{what}, since other values are deprecated")
    return facts


def shown(name: str, kind: str, default: str) -> Value:
    if not default or kind in ("password", "xdebug2") or BUILD_DEPENDENT.fullmatch(name):
        return None
    return {"0": "Off", "1": "On"}.get(default, default) if kind == "switch" else default


def other_value(name: str, kind: str, default: str) -> str | None:
    """One that the setting takes, and that is not its default."""
    if kind == "switch":
        return "0" if default.lower() in ("1", "on") else "1"
    if kind in NUMERIC:
        return str(int(default) + 1) if default.isdigit() else None
    if kind == "filter":
        return "special_chars"
    is_harmless = name.startswith(("session.", "assert.", "iconv.", "mbstring.")) and kind in ("text", "encoding")
    return ("a=href" if name.endswith("_tags") else "UTF-8") if is_harmless else None


def history(steps: Iterable[tuple[Version, Facts]], deprecated: Version | None) -> Properties:
    """The facts of the oldest version, and a clause for each change.

    A change counts from the version that shows it, unless the manual has an earlier one for a deprecation.
    """
    (_, first), *later = steps
    clauses: list[Clause] = []
    last = first
    if deprecated and "options" in first:
        warning = {key: first[key] for key in ("options", "severity", "expected")}
        first = {key: value for key, value in first.items() if key not in warning}
        clauses.append({"from": text_of(deprecated[:2]), **warning})
    for version, facts in later:
        changes = {key: value for key, value in facts.items() if value is not None and value != last.get(key)}
        changes.update({key: "none" for key in ("min", "max") if last.get(key) is not None and key not in facts})
        if changes:
            start = min(version, deprecated) if deprecated and "severity" in changes else version
            clauses.append({"from": text_of(start[:2]), **changes})
        last = facts
    return {**first, "clauses": clauses}


def settings(manual: Manual, sources: list[Source], programs: list[Php]) -> Entries:
    kinds = kinds_of(sources, programs)
    probes = [(php.version, probed(php, kinds)) for php in programs]
    xdebug_2 = {name for source in sources if source.version[0] == 2 for name in source.kinds}
    entries: dict[str, Properties] = {}
    for name, kind in sorted(kinds.items()):
        own: Facts = {"type": kind, **lifetime(name, manual, sources, programs), "url": manual.urls.get(name)}
        steps = [(version, facts[name]) for version, facts in probes if name in facts]
        if name.startswith("xdebug."):
            own["url"] = None if kind == "xdebug2" else f"https://xdebug.org/docs/all_settings#{name.split('.', 1)[1]}"
            # Xdebug 3 needs PHP 7.2.
            own["since"] = "7.2" if name not in xdebug_2 and kind != "xdebug2" else None
        if kind == "xdebug2":
            steps = []
        steps = steps[-1:] if name.startswith(SEPARATE) else steps
        changes = history(steps, manual.deprecated.get(name)) if steps else {}
        entries[name] = {**own, **changes, **dict(zip(("min", "max"), BOUNDS.get(name, ())))}
    return entries


def named_types(sources: list[Source], programs: list[Php]) -> Entries:
    def union(lists: Iterable[list[str]]) -> list[str]:
        """A list that spans lines cannot hold a colon."""
        return list({word.lower(): word for words in lists for word in words if ":" not in word}.values())

    return {
        "html_charset": {"type": "choice", "options": union(source.charsets for source in sources)},
        "mbstring_encoding": {"type": "choice", "options": union(php.encodings for php in programs)},
        "filter": {"type": "choice", "options": union(php.filters for php in programs), "severity": "warning"},
    }


def user_rules(entries: Entries, programs: list[Php]) -> Entries:
    """One for each setting that no version lets .user.ini set. A rule costs nothing until its item is given."""
    free = {name for php in programs for name, access in php.access.items() if access & PER_FOLDER}
    fixed = {name for php in programs for name in php.access} - free
    names = sorted({"extension", "zend_extension"} | {name for name in fixed if entries[name]["type"] != "xdebug2"})
    return {
        f"@rule {name.replace('.', '_')}": {
            "when": f"given(`{name}`)",
            "check": f"not given(`{name}`)",
            "severity": "warning",
            "message": f"PHP ignores `{name}` in .user.ini; only php.ini or the server can set it",
        }
        for name in names
    }


def main() -> None:
    manual, *paths = map(Path, sys.argv[1:] or sys.exit(__doc__))
    sources = sorted((read_source(path) for path in paths if path.is_dir()), key=lambda source: source.version)
    programs = sorted((Php(path.absolute()) for path in paths if not path.is_dir()), key=lambda php: php.version)
    entries = settings(read_manual(manual), sources, programs)
    regenerate("php-settings", {"@types": named_types(sources, programs), "@any": entries}, key=str)
    regenerate("php-user", {"@any": user_rules(entries, programs)}, key=str)


if __name__ == "__main__":
    main()
