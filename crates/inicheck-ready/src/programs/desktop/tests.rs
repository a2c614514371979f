use crate::testing::{finds, report};

const START: &str = "[Desktop Entry]\nType=Application\nName=Snow\nDBusActivatable=true\n";

#[test]
fn a_good_entry_passes() {
    let rest = "Name[de_AT]=Schnee\nExec=snow --open %U\nIcon=snow\nTerminal=false\nCategories=Science;X-Snow;\n\
                MimeType=text/csv;\nActions=new;\nX-Vendor=a\n[Desktop Action new]\nName=New\nExec=snow --new\n[X-More]\nA=b\n";
    finds("a.desktop", &format!("{START}{rest}"), &[]);
}

#[test]
fn only_what_a_launcher_misreads_is_an_error() {
    for (line, expected) in [
        ("Terminal=True", "error invalid-type:5"),
        ("Exec=snow \"a", "error invalid-type:5"),
        ("Exec=sh -c 'snow'", "warning invalid-type:5"),
        ("Categories=Science;Utilities;", "warning invalid-option:5"),
        ("Categories=Application;", "warning deprecated:5"),
        ("Version=2.3.1", "warning invalid-option:5"),
        ("Encoding=UTF-8", "warning deprecated:5"),
        ("Catagories=Science;", "warning unknown-item:5"),
        ("[Other]", "warning unknown-section:5"),
    ] {
        finds("a.desktop", &format!("{START}{line}\n"), &[expected]);
    }
}

#[test]
fn quotes_are_no_remedy_for_a_home_folder_or_a_variable() {
    for line in ["Exec=~/bin/snow", "Exec=snow --data=~/snow", "Exec=$HOME/bin/snow %U"] {
        let report = report("a.desktop", &format!("{START}{line}\n"));
        let help = report.diagnostics()[0].help().unwrap();
        assert!(help.starts_with("write the") && !report.to_string().contains("quotes"), "{report}");
    }
}

#[test]
fn the_command_that_the_help_shows_passes() {
    for line in ["~/snow", "~/snow %U", "snow $HOME", "snow \"$HOME\" %f", "snow | tee", "snow %F && melt"] {
        let report = report("a.desktop", &format!("{START}Exec={line}\n"));
        let shown = report.diagnostics()[0].help().unwrap().split('`').find(|part| part.starts_with("sh -c"));
        finds("a.desktop", &format!("{START}Exec={}\n", shown.unwrap()), &[]);
    }
}

#[test]
fn what_is_missing_is_named() {
    finds("a.desktop", "[Desktop Entry]\nName=Snow\n", &["warning missing-item:1"]);
    finds("a.desktop", "[Desktop Entry]\nType=Application\nName=Snow\n", &["warning relation:2"]);
    finds("a.desktop", "[Desktop Entry]\nType=Link\nName=Snow\n", &["warning relation:2"]);
}
