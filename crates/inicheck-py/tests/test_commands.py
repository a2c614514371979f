"""The functions of `inicheck.cli` that do a command's work."""

import sys

from inicheck.cli import check_for_changes, cli_arguments, inicheck_main, inidiff_main


def test_a_config_is_reported_on_and_written(project, capsys):
    inicheck_main("config.ini", modules="thaw", write_out=True, show_recipes=True, show_non_defaults=True)
    printed = capsys.readouterr().out
    assert all(words in printed for words in ("unknown item `extra`", "basics_recipe", "1.5"))
    assert "time_step: 60\n" in (project / "config_full.ini").read_text()
    inicheck_main(modules="thaw", details=["time", "start_date"])
    assert "The first moment" in capsys.readouterr().out


def test_old_names_are_reported_or_changed(project, capsys):
    (project / "old.ini").write_text("[air]\nexponent: 3\n[time]\ntime_step: 30")
    inicheck_main("old.ini", modules="thaw", write_out=True)
    printed = capsys.readouterr().out
    assert "air/exponent -> air/power" in printed and "time/time_step: 30 -> 60" in printed
    assert not (project / "old_full.ini").exists()
    inicheck_main("old.ini", modules="thaw", write_out=True, apply_changelog=True)
    assert "power: 3.0\n" in (project / "old_full.ini").read_text()


def test_configs_are_compared_without_passwords(project, capsys):
    (project / "other.ini").write_text((project / "config.ini").read_text().replace("1.5", "3\ntoken: hunter2"))
    inidiff_main(["config.ini", "other.ini"], modules="thaw")
    printed = capsys.readouterr().out
    assert ["air", "power", "1.5", "3.0", "2.0"] in [line.split() for line in printed.splitlines()]
    assert printed.endswith("mismatches: 2\n") and "hunter2" not in printed


def test_old_names_are_found_in_source_code(project):
    (project / "thaw" / "run.py").write_text("import os\nn = cfg['air']['threads']\n")
    found = check_for_changes("thaw", modules=["thaw"])
    assert (found["air/threads --> Removed"], found["period --> time"]) == ([["thaw/run.py", [1]]], [])


def test_the_flags_are_parsed(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["inicheck", "-f", "c.ini", "-mf", "a.ini", "b.ini", "-nd"])
    flags = cli_arguments()
    assert (flags.config_file, flags.master, flags.defaults, flags.write) == ("c.ini", ["a.ini", "b.ini"], True, False)
