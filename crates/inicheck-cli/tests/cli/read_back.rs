//! The real git and PHP read what `iniedit` wrote.

use crate::scratch::Scratch;

#[rustfmt::skip]
const VALUES: [&str; 28] = [
    "plain", "two words", "a#b ; c # d", "say \"hi\"", "it's", "'both' \"kinds\"", "C:\\new\\table", " padded ", "100%",
    "a=b:c", "ends\\", "café", "", "none", "Null", "yes please", "-1", "${HOME}", "$x", "a|b&c", "(x)", "E_ALL", "PHP_EOL",
    "INF", "[t]", "a\tb", "a,b", "x\n[t]\ny = 1",
];

/// Changes one item and adds another for each value. `reader` prints those two and a third, with a NUL after each.
fn compare(file: &str, text: &str, section: &str, reader: &str, refusable: &[&str]) {
    for value in VALUES {
        let scratch = Scratch::with(&[(file, text), ("value", value)]);
        let set = |item| format!("iniedit set --no-check {file} '{section}' {item} \"$(cat value)\"");
        let edited = scratch.run(&format!("{} && {}", set("old"), set("new")));
        if refusable.contains(&value) && edited.code == 2 {
            assert_eq!(scratch.read(file), text);
            continue;
        }
        assert_eq!(edited.code, 0, "{value:?}: {edited:?}");
        let read = scratch.run(reader);
        assert_eq!(read.out, format!("{value}\0{value}\0kept\0"), "{}: {read:?}", scratch.read(file));
    }
}

#[test]
#[ignore = "needs git; run .ci/readers"]
fn git_reads_back_what_was_set() {
    let reader = "for item in old new last; do git config -z -f .gitconfig \"remote.My Fork.$item\"; done";
    compare(".gitconfig", "[remote \"My Fork\"]\n\told = 1 # why\n\tlast = kept", "remote.My Fork", reader, &[]);
}

#[test]
#[ignore = "needs PHP; run .ci/readers"]
fn php_reads_back_what_was_set() {
    let reader = r#"php -n -c php.ini -r 'foreach (["old", "new", "last"] as $item) echo get_cfg_var($item), "\0";'"#;
    compare("php.ini", "[PHP]\nold = 1 ; why\n;new = 2\nlast = kept\n", "PHP", reader, &["x\n[t]\ny = 1"]);
}

#[test]
#[ignore = "needs PHP; run .ci/readers"]
fn php_takes_bools_and_raw_values_as_they_are_meant() {
    let ran = Scratch::new().run(
        r#"iniedit set php.ini PHP display_errors Off && iniedit set php.ini PHP error_reporting 'E_ERROR | E_PARSE' --raw &&
        iniedit set php.ini PHP our.switch false &&
        php -n -c php.ini -r 'var_export([(bool) ini_get("display_errors"), error_reporting(), get_cfg_var("our.switch")] === [false, 5, ""]);'"#,
    );
    assert_eq!(ran.out, "true", "{ran:?}");
}
