//! Reading with no master.

use inicheck::{Dialect, ErrorKind, Ini, ReadOptions};

#[test]
fn layers_tell_which_files_were_found_and_refuse_an_unreadable_one() {
    let folder = tempfile::tempdir().unwrap();
    let [first, missing, last] = ["a.ini", "none.ini", "b.ini"].map(|name| folder.path().join(name));
    std::fs::write(&first, "# Mine\n[db]\nport = 1\ntags = 'a, b', c\nquick\n").unwrap();
    std::fs::write(&last, "[DB]\nPort = 2\n# Theirs\nhost = x\n[log]\n").unwrap();
    let mut ini = Ini::new();
    assert_eq!(ini.read([&first, &missing, &last]).unwrap(), [first.clone(), last]);
    assert_eq!(ini.read([folder.path()]).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(ini.read_str("bad.ini", "[db").unwrap_err().kind(), ErrorKind::Invalid);

    assert_eq!(Vec::from_iter(ini.sections()), ["db", "log"]);
    assert_eq!((ini.get::<u8>("db", "port").unwrap(), ini.get::<bool>("db", "quick").unwrap()), (2, true));
    assert_eq!(ini.get::<Vec<String>>("db", "tags").unwrap(), ["a, b", "c"]);
    assert!(
        ini.get_or("db", "host", 0).unwrap_err().to_string().contains("b.ini:4: `host` in [db] must be a whole number")
    );
    assert!(ini.remove_option("db", "tags").unwrap() && !ini.has_option("db", "tags"));
    ini.write(&first).unwrap();
    assert_eq!(std::fs::read_to_string(first).unwrap(), "# Mine\n[db]\nport = 2\nquick\n# Theirs\nhost = x\n\n[log]\n");
}

#[test]
fn the_python_dialect_inherits_and_interpolates_across_layers() {
    let mut ini = Ini::with_options(ReadOptions::new().dialect(Dialect::Python));
    ini.read_str("a.ini", "[s]\npath = %(base)s/100%% # kept\n").unwrap();
    assert_eq!(ini.get::<String>("s", "path").unwrap_err().kind(), ErrorKind::Invalid);
    ini.read_str("b.ini", "[DEFAULT]\nbase = /srv\n").unwrap();
    assert_eq!(ini.items("s").unwrap(), [("path", "/srv/100% # kept".to_owned()), ("base", "/srv".to_owned())]);
    assert!(!ini.has_section("DEFAULT") && ini.has_option("s", "base") && !ini.has_option("t", "base"));
    assert_eq!(ini.raw("s", "path").unwrap(), "%(base)s/100%% # kept");
}
