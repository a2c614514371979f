//! A write leaves the old file or the new one, whole, and open to the same people.

use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;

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
fn an_interrupt_once_the_write_has_begun_leaves_no_temporary_file() {
    let (scratch, old, new) = project(100_000);
    let mut running = scratch.shell(&format!("exec {CHANGE} > /dev/null 2>&1")).spawn().unwrap();
    wait_until("the write", || file_count(&scratch) > 3 || running.try_wait().unwrap().is_some());
    scratch.run(&format!("kill -INT {}", running.id()));
    running.wait().unwrap();
    assert!([old, new].contains(&scratch.read("a.ini")) && file_count(&scratch) == 3);
}

#[test]
fn a_wait_for_the_lock_is_announced() {
    let scratch = Scratch::with(&[("a.ini", "[s]\n"), ("log", "")]);
    let lock = inicheck::file::EditLock::wait_for(&scratch.path.join("a.ini")).unwrap();
    let mut running = scratch.shell("exec iniedit set a.ini s k 1 > log 2>&1").spawn().unwrap();
    wait_until("the note", || scratch.read("log").contains("waiting for another process"));
    assert_eq!(scratch.read("a.ini"), "[s]\n");
    drop(lock);
    assert!(running.wait().unwrap().success() && scratch.read("a.ini").contains('k'));
}

#[test]
fn a_complete_config_with_a_password_is_private() {
    let scratch = Scratch::with(&[("m.ini", "[s]\nkey: type = password"), ("a.ini", "[s]\nkey: 'a #1'")]);
    assert_eq!(scratch.run("umask 022; inicheck a.ini -c m.ini -w").code, 0);
    assert!(scratch.read("a_full.ini").ends_with("[s]\nkey: 'a #1'\n"));
    assert_eq!(scratch.path.join("a_full.ini").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_named_pipe_is_refused_without_waiting() {
    let (scratch, ..) = project(1);
    assert_eq!(scratch.run("mkfifo pipe && ln -s pipe link").code, 0);
    for command in [
        "inicheck pipe -c m.ini --chlog log.ini --in-place",
        "inicheck a.ini link -c m.ini --chlog log.ini --in-place",
        "inicheck a.ini -c m.ini -o pipe",
        "inidoc -c m.ini -o link",
    ] {
        scratch.run(command).assert_refused("is a pipe");
    }
}

#[test]
fn standard_output_can_be_named_when_it_is_a_pipe() {
    let (scratch, ..) = project(1);
    for name in ["/dev/stdout", "/dev/fd/1"] {
        let ran = scratch.run(&format!("inicheck a.ini -c m.ini --chlog log.ini --change -q -o {name}"));
        assert!(ran.code == 0 && ran.out.contains("[s]\nnew: 1\n"), "{ran:?}");
    }
}

/// Whether the machine allows what a test must set up. If not, it says so.
fn is_possible(what: &str, is_set_up: bool) -> bool {
    if !is_set_up {
        eprintln!("skipped: this machine does not let the test {what}");
    }
    is_set_up
}

const OTHER_USER: u32 = 54321;
const ACCESS_ACL: &str = "system.posix_acl_access";

/// Linux's form of `user::rw- user:USER:rw- group::--- mask::rw- other::---`.
fn acl_for(user: u32) -> Vec<u8> {
    let entries: [(u16, u16, u32); 5] = [(1, 6, !0), (2, 6, user), (4, 0, !0), (0x10, 6, !0), (0x20, 0, !0)];
    let entry = |(tag, rights, id): (u16, u16, u32)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    };
    2u32.to_le_bytes().into_iter().chain(entries.into_iter().flat_map(entry)).collect()
}

fn give_the_folder_a_default_acl(scratch: &Scratch) -> bool {
    let given = xattr::set(&scratch.path, "system.posix_acl_default", &acl_for(OTHER_USER + 1));
    is_possible("set an ACL", cfg!(target_os = "linux") && given.is_ok())
}

#[test]
fn extended_attributes_stay() {
    let (scratch, _, new) = project(1);
    let file = scratch.path.join("a.ini");
    if is_possible("set an attribute", xattr::set(&file, "user.origin", b"\0x").is_ok()) {
        assert_eq!((scratch.run(CHANGE).code, scratch.read("a.ini")), (0, new));
        assert_eq!(xattr::get(&file, "user.origin").unwrap().unwrap(), b"\0x");
    }
}

#[test]
fn a_file_keeps_its_own_acl_and_gets_none_from_its_folder() {
    for acl in [Some(acl_for(OTHER_USER)), None] {
        let (scratch, _, new) = project(1);
        let file = scratch.path.join("a.ini");
        if give_the_folder_a_default_acl(&scratch) {
            acl.iter().for_each(|acl| xattr::set(&file, ACCESS_ACL, acl).unwrap());
            let mode = file.metadata().unwrap().mode();
            assert_eq!((scratch.run(CHANGE).code, scratch.read("a.ini")), (0, new));
            assert_eq!((xattr::get(&file, ACCESS_ACL).unwrap(), file.metadata().unwrap().mode()), (acl, mode));
        }
    }
}

#[test]
fn a_half_written_file_is_private_whatever_its_folder_grants() {
    let (scratch, ..) = project(2000);
    give_the_folder_a_default_acl(&scratch);
    scratch.run(&format!("umask 0; ulimit -c 0; ulimit -f 20; exec {CHANGE}"));
    let mut files = std::fs::read_dir(&scratch.path).unwrap().flatten();
    let left = files.find(|file| file.path().extension().is_some_and(|extension| extension == "tmp")).unwrap();
    assert_eq!(left.metadata().unwrap().mode() & 0o077, 0);
}

#[test]
fn the_owner_and_the_group_stay() {
    let (scratch, _, new) = project(1);
    let file = scratch.path.join("a.ini");
    if is_possible("give a file away", chown(&file, Some(OTHER_USER), Some(OTHER_USER + 1)).is_ok()) {
        assert_eq!((scratch.run(&format!("chmod 6750 a.ini; {CHANGE}")).code, scratch.read("a.ini")), (0, new));
        let found = file.metadata().unwrap();
        assert_eq!((found.uid(), found.gid(), found.mode() & 0o7777), (OTHER_USER, OTHER_USER + 1, 0o6750));
    }
}

#[test]
fn a_user_who_cannot_keep_the_owner_or_the_group_is_refused() {
    for (owner, words) in [(OTHER_USER + 1, "its owner (54322) cannot"), (OTHER_USER, "its group (54323) cannot")] {
        let (scratch, old, _) = project(1);
        let given = chown(scratch.path.join("a.ini"), Some(owner), Some(OTHER_USER + 2));
        if is_possible("give a file away", given.is_ok()) {
            // The build folder may be closed to that user.
            assert_eq!(scratch.run("cp \"$(command -v inicheck)\" . && chmod -R a+rwX .").code, 0);
            let ran = scratch.shell(&format!("./{CHANGE}")).uid(OTHER_USER).gid(OTHER_USER).output().unwrap();
            assert!(ran.status.code() == Some(2) && String::from_utf8_lossy(&ran.stderr).contains(words), "{ran:?}");
            assert!(scratch.read("a.ini") == old && file_count(&scratch) == 4);
        }
    }
}

#[test]
fn a_bind_mount_is_named_as_the_cause() {
    let (scratch, old, _) = project(1);
    // The mount lives and ends in a namespace of its own.
    let mounted = |command: &str| scratch.run(&format!("unshare -rm sh -c 'mount --bind a.ini a.ini && {command}'"));
    if is_possible("mount a file", mounted("true").code == 0) {
        let ran = mounted(CHANGE);
        ran.assert_refused("it is a bind mount");
        ran.assert_refused("mount its folder instead");
        assert!(scratch.read("a.ini") == old && file_count(&scratch) == 3);
    }
}
