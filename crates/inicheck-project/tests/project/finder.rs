//! A finder that lives long, as an editor's does.

use std::fs;
use std::path::Path;

use inicheck::Code;
use inicheck_project::{Claim, Finder};

fn codes(finder: &Finder, path: &Path, text: &str) -> Vec<Code> {
    let choice = finder.choose(path, text).unwrap();
    let config = choice.master().load_str(path, text).unwrap();
    choice.report(&config).diagnostics().iter().map(|finding| finding.code()).collect()
}

#[test]
fn unsaved_texts_stand_in_for_files() {
    let folder = tempfile::tempdir().unwrap();
    let [config, master, part, project] =
        ["a.ini", "m.ini", "part.ini", "inicheck.ini"].map(|name| folder.path().join(name));
    let mut finder = Finder::new();
    assert_eq!(codes(&finder, &config, "[s]\nn = x"), [Code::NoMaster]);

    fs::write(&master, "[@inicheck]\ninclude: part.ini").unwrap();
    fs::write(&part, "[s]\nn: type = string").unwrap();
    finder.set_unsaved(&project, Some("[a.ini]\nmaster = m.ini"));
    finder.set_unsaved(&part, Some("[s]\nn: type = int"));
    assert_eq!(codes(&finder, &config, "[s]\nn = x"), [Code::InvalidType]);

    finder.set_unsaved(&part, Some("[s]\nn: type = itn"));
    assert_eq!(Path::new(finder.choose(&config, "").unwrap_err().report().unwrap().file()), part);
    assert!(finder.master_at(&master).is_err());

    finder.set_unsaved(&part, None);
    assert_eq!(codes(&finder, &config, "[s]\nn = x"), []);
}

#[test]
fn a_master_is_read_once_until_it_is_forgotten() {
    let folder = tempfile::tempdir().unwrap();
    let (config, master) = (folder.path().join("a.ini"), folder.path().join("m.ini"));
    let (mut finder, text) = (Finder::new(), "# inicheck: master = m.ini\n[s]\nn = x");
    fs::write(&master, "[s]\nn: type = int").unwrap();
    assert_eq!(codes(&finder, &config, text), [Code::InvalidType]);
    fs::write(&master, "[s]\nn: type = string").unwrap();
    assert_eq!(codes(&finder, &config, text), [Code::InvalidType]);
    finder.forget();
    assert_eq!(codes(&finder, &config, text), []);
}

#[test]
fn only_a_change_to_what_was_read_is_worth_forgetting() {
    let folder = tempfile::tempdir().unwrap();
    let (config, master) = (folder.path().join("a.ini"), folder.path().join("m.ini"));
    fs::write(&master, "[s]\nn: type = int").unwrap();
    let mut finder = Finder::new().fallback(inicheck::MasterConfig::builder().file(&master));
    assert_eq!(codes(&finder, &config, "[s]\nn = x"), [Code::InvalidType]);
    finder.set_unsaved(&config, Some(""));
    assert!(!finder.refresh() && finder.has_read(&master) && !finder.has_read(&config));
    fs::write(&master, "[s]\nn: type = string").unwrap();
    assert!(finder.refresh());
    assert_eq!(codes(&finder, &config, "[s]\nn = x"), []);
}

#[test]
fn a_part_leads_to_its_whole_master() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("inicheck.ini"), "[*.cfg]\nmaster = m.ini, more.ini\ntypes = id=int").unwrap();
    fs::write(path("m.ini"), "[s]\nn: type = id").unwrap();
    fs::write(path("more.ini"), "[t]\nn: type = id").unwrap();
    let finder = Finder::new();
    assert_eq!(finder.master_around(&path("more.ini")).unwrap().unwrap().sections().len(), 2);
    assert!(finder.master_around(&path("other.ini")).is_none());
}

#[test]
fn files_that_are_no_configs_are_told_apart() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text, claim) in [
        (".editorconfig", "[s]\nn: type = int", Claim::MasterFile),
        ("a.ini", "[changes]\na -> b", Claim::ChangeLogFile),
        (".inicheck.ini", "[", Claim::ProjectFile),
        (".editorconfig.dist", "", Claim::Ready),
    ] {
        assert_eq!(Finder::new().choose(&folder.path().join(name), text).unwrap().claim(), claim, "{name}");
    }
}

#[test]
fn the_library_s_own_report_obeys_no_comment() {
    let (path, text) = (Path::new(".editorconfig"), "[*]\n# inicheck: ignore[invalid-option]\nindent_style = x");
    let finder = Finder::new();
    assert_eq!(codes(&finder, path, text), []);
    assert_eq!(
        finder.choose(path, text).unwrap().master().load_str(path, text).unwrap().report().diagnostics().len(),
        1
    );
}
