"""The `inicheck-lsp` that pip installs."""

import json
import subprocess


def session(module, config):
    """What the server says to an editor that opens a config."""
    file = {"uri": config.as_uri(), "languageId": "ini", "version": 1, "text": config.read_text()}
    messages = [
        {"id": 1, "method": "initialize"},
        {"method": "textDocument/didOpen", "params": {"textDocument": file}},
        {"id": 2, "method": "shutdown"},
        {"method": "exit"},
    ]
    framed = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in map(json.dumps, messages))
    command = ["inicheck-lsp", "-m", module]
    return subprocess.run(command, input=framed.encode(), capture_output=True, timeout=60, check=True).stdout.decode()


def test_a_package_s_own_types_are_run(project, load):
    load("ridge", "the_high_ridge")
    assert "the id is too long" in session("thaw", project / "config.ini")


def test_a_missing_package_is_a_message_and_not_the_end(project):
    said = session("frost", project / "config.ini")
    assert "window/showMessage" in said and "cannot load the module `frost`" in said and "no-master" in said
