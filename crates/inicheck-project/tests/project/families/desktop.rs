use super::finds;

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
fn what_is_missing_is_named() {
    finds("a.desktop", "[Desktop Entry]\nName=Snow\n", &["warning missing-item:1"]);
    finds("a.desktop", "[Desktop Entry]\nType=Application\nName=Snow\n", &["warning relation:2"]);
    finds("a.desktop", "[Desktop Entry]\nType=Link\nName=Snow\n", &["warning relation:2"]);
}
