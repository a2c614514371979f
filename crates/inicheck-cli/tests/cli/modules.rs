//! `-m NAME`.

use crate::scratch::Scratch;

const PACKAGE: &str = "import os
print('a package may print')
__core_config__ = os.path.join(os.path.dirname(__file__), 'core.ini')
__recipes__ = 'recipes.ini'
__config_changelog__ = '../changelog.ini'
__config_titles__ = {'run': 'The run', 'gone': 'No such section'}
__config_header__ = 'Thaw 2.0\\nA second line'
__config_checkers__ = 'checkers'
";

fn project() -> Scratch {
    Scratch::with(&[
        ("lib/thaw/__init__.py", PACKAGE),
        ("lib/thaw/core.ini", "[run]\nsteps: type = int, default = 5\nids: type = station list"),
        ("lib/thaw/recipes.ini", "[run_recipe]\ntrigger: has_section = run\nrun: apply_defaults = true"),
        ("lib/thaw/changelog.ini", "[changes]\nrun/n -> run/steps"),
        ("masters/melt/master.ini", "[melt]\nrate: type = float"),
        ("masters/rain.ini", "[rain]"),
        ("a.ini", "[run]\nids: Ridge\n[melt]\nrate: 2\n[rain]"),
    ])
}

fn has_python() -> bool {
    let found = Scratch::new().run("python3 --version").code == 0;
    assert!(found || std::env::var_os("CI").is_none(), "CI must have python3");
    found
}

#[test]
fn a_package_and_the_search_path_name_a_whole_set_up() {
    if !has_python() {
        return;
    }
    let scratch = project();
    let ran =
        scratch.run("PYTHONPATH=lib INICHECK_PATH=none:masters inicheck -f a.ini -m thaw melt rain -w --format json");
    assert_eq!(
        ran.json()["config"],
        serde_json::json!({"run": {"ids": ["Ridge"], "steps": 5}, "melt": {"rate": 2.0}, "rain": {}})
    );
    assert!(ran.code == 0 && ran.err.contains("the type `station` is Python code"), "{ran:?}");
    assert!(
        ["# Thaw 2.0\n# A second line\n", "# The run\n"]
            .iter()
            .all(|comment| scratch.read("a_full.ini").contains(comment))
    );
    let old = scratch.run("printf '[run]\\nn: 1' > b.ini; PYTHONPATH=lib inicheck -f b.ini -m thaw");
    assert!(old.out.contains("run `inicheck -f b.ini -m thaw --change --in-place`"), "{old:?}");
}

#[test]
fn what_is_missing_is_named() {
    let scratch = project();
    scratch
        .run("command=$(command -v inicheck); PATH=/nowhere $command -m thaw")
        .assert_refused("python3 cannot be run");
    if has_python() {
        scratch.run("inicheck -m thaw").assert_refused("has no package of that name");
        scratch.run("inicheck -m json").assert_refused("has no `__core_config__`");
        scratch.run("inicheck -m 'os; open(\"ran\", \"w\")'").assert_refused("has no package of that name");
        assert!(!scratch.has("ran"));
        scratch
            .run("rm lib/thaw/recipes.ini; PYTHONPATH=lib inicheck -m thaw")
            .assert_refused("declares __recipes__ as");
    }
}

#[test]
fn the_language_server_imports_a_package_once_and_never_from_the_workspace() {
    if !has_python() {
        return;
    }
    let scratch = project();
    let note = |name| format!("open('imports', 'a').write('{name} ')\n{PACKAGE}");
    scratch.write("lib/thaw/__init__.py", note("installed"));
    scratch.write("thaw.py", note("workspace"));
    let file = serde_json::json!({"uri": "untitled:1", "languageId": "ini", "version": 1, "text": "[run]\nsteps: x"});
    let messages = [
        serde_json::json!({"id": 1, "method": "initialize"}),
        serde_json::json!({"method": "textDocument/didOpen", "params": {"textDocument": file}}),
        serde_json::json!({"id": 2, "method": "textDocument/foldingRange"}),
        serde_json::json!({"method": "textDocument/didSave", "params": {"textDocument": file}}),
        serde_json::json!({"id": 3, "method": "shutdown"}),
    ];
    let framed = messages.map(|message| format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len()));
    scratch.write("session", framed.concat());
    let ran = scratch.run("PYTHONPATH=lib inicheck-lsp --stdio -m thaw < session");
    assert!(ran.code == 0 && ran.out.contains("invalid-type") && !ran.out.contains("may print"), "{ran:?}");
    assert_eq!(scratch.read("imports"), "installed ");
    assert!(scratch.run("inicheck-lsp -m thaw < session").out.contains("has no package of that name"));
    assert_eq!(scratch.run("inicheck-lsp < /dev/null").code, 1);
}
