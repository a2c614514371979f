//! One file and its links are a whole installation.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::symlink;

use inicheck_cli::Tool;

use crate::scratch::{Scratch, repository};

const INICHECK: &str = env!("CARGO_BIN_EXE_inicheck");

#[test]
fn under_the_name_of_a_command_inicheck_is_that_command() {
    let scratch = Scratch::new();
    for name in Tool::names() {
        let own = scratch.run(&format!("{name} --help")).out;
        assert!(own.contains(&format!("Usage: {name} ")), "{own}");
        for link in [name.to_owned(), format!("{name}.exe"), format!("{name}.Exe").to_uppercase()] {
            let folder = Scratch::new();
            symlink(INICHECK, folder.path.join(&link)).unwrap();
            assert_eq!(folder.run(&format!("./{link} --help")).out, own, "{link}");
        }
    }
}

#[test]
fn a_link_on_the_path_does_the_work_of_its_command() {
    let scratch = Scratch::with(&[("a.ini", "[s]\nk = 1\n")]);
    symlink(INICHECK, scratch.path.join("iniedit")).unwrap();
    let ran = scratch.run("PATH=$PWD; iniedit set a.ini s k 2 && iniedit get a.ini s k");
    assert_eq!((ran.code, &*ran.out), (0, "2\n"), "{ran:?}");
}

#[test]
fn under_any_other_name_it_is_inicheck() {
    let scratch = Scratch::new();
    for link in ["inicheck-1.2", "inidiff.old", "check"] {
        symlink(INICHECK, scratch.path.join(link)).unwrap();
        assert!(scratch.run(&format!("./{link} --version")).out.starts_with("inicheck "), "{link}");
    }
}

#[test]
fn cargo_and_pip_install_every_command() {
    let names = BTreeSet::from_iter(Tool::names().map(str::to_owned));
    let sources = fs::read_dir(repository().join("crates/inicheck-cli/src/bin")).unwrap();
    let stems = sources.map(|source| source.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned());
    assert_eq!(BTreeSet::from_iter(stems), names);
    for file in ["pyproject.toml", "crates/inicheck-py/pyproject.toml"] {
        let package: toml::Table = toml::from_str(&fs::read_to_string(repository().join(file)).unwrap()).unwrap();
        assert_eq!(BTreeSet::from_iter(package["project"]["scripts"].as_table().unwrap().keys().cloned()), names);
    }
}
