//! A write leaves the old file or the new one, whole.

use std::os::unix::fs::PermissionsExt;

use crate::scratch::{Scratch, wait_until};

const CHANGE: &str = "inicheck -f a.ini -c m.ini --chlog log.ini --change --in-place";

fn project(padding_lines: usize) -> (Scratch, String, String) {
    let old = format!(
        "[s]\nold: 1\n{}",
        "# Sixty characters of comment, so that the file is large....\n".repeat(padding_lines)
    );
    let scratch =
        Scratch::with(&[("m.ini", "[s]\nnew: type = int"), ("log.ini", "[changes]\ns/old -> s/new"), ("a.ini", &old)]);
    let new = old.replacen("old", "new", 1);
    (scratch, old, new)
}

fn file_count(scratch: &Scratch) -> usize {
    std::fs::read_dir(&scratch.path).unwrap().count()
}

#[test]
fn permissions_links_and_the_encoding_stay() {
    let (scratch, old, new) = project(1);
    let encoded = |text: &str| {
        format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>()
    };
    scratch.write("real/a.ini", encoded(&old));
    assert_eq!(scratch.run(&format!("ln -sf real/a.ini a.ini; chmod 640 real/a.ini; {CHANGE}")).code, 0);
    assert!(scratch.path.join("a.ini").is_symlink());
    assert_eq!(scratch.path.join("real/a.ini").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(std::fs::read(scratch.path.join("real/a.ini")).unwrap(), encoded(&new));
}

#[test]
fn a_read_only_file_is_left_alone() {
    let (scratch, old, _) = project(1);
    scratch.run(&format!("chmod 444 a.ini; {CHANGE}")).assert_refused("the file is read-only");
    assert_eq!(scratch.read("a.ini"), old);
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let (scratch, old, _) = project(2000);
    scratch.run(&format!("trap '' XFSZ; ulimit -f 20; {CHANGE}")).assert_refused("cannot write a.ini");
    assert!(scratch.read("a.ini") == old && file_count(&scratch) == 3);
}

#[test]
fn a_kill_in_the_middle_of_the_write_leaves_the_old_file() {
    // The kernel kills a process that writes past the limit on a file's size.
    let (scratch, old, _) = project(2000);
    assert_eq!(scratch.run(&format!("ulimit -c 0; ulimit -f 20; exec {CHANGE}")).code, -1);
    assert!(scratch.read("a.ini") == old && file_count(&scratch) == 4);
}

#[test]
fn a_kill_once_the_write_has_begun_leaves_one_of_the_two() {
    let (scratch, old, new) = project(100_000);
    let mut running = scratch.shell(&format!("exec {CHANGE} > /dev/null 2>&1")).spawn().unwrap();
    wait_until("the write", || file_count(&scratch) > 3 || running.try_wait().unwrap().is_some());
    running.kill().unwrap();
    running.wait().unwrap();
    assert!([old, new].contains(&scratch.read("a.ini")));
}

#[test]
fn a_complete_config_with_a_password_is_private() {
    let scratch = Scratch::with(&[("m.ini", "[s]\nkey: type = password"), ("a.ini", "[s]\nkey: 'a #1'")]);
    assert_eq!(scratch.run("umask 022; inicheck a.ini -c m.ini -w").code, 0);
    assert!(scratch.read("a_full.ini").ends_with("[s]\nkey: 'a #1'\n"));
    assert_eq!(scratch.path.join("a_full.ini").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}
