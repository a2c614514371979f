//! A search finds just the files that `git ls-files` lists, in seeded random trees.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use inicheck_project::{Exclusions, Finder};

const FOLDERS: [&str; 7] = ["a", "b", "A", "a b", "{a,b}", "[a]", "é"];
const FILES: [&str; 9] = ["a.ini", "b.ini", "B.ini", "ab.ini", "1.ini", "{a}.ini", "!a.ini", "#a.ini", "é.ini"];
#[rustfmt::skip]
const PARTS: [&str; 27] = [
    "a", "b", "A", "B", "/", "/", "*", "*", "**", "**/", "/**", "?", ".ini", ".ini", "*.ini", "[ab]", "[!a]", "[[:digit:]]",
    "[", "{a,b}", "{a}", "\\[a]", "\\!", "\\#", " ", "é", "a b",
];

fn git(folder: &Path, words: &[&str]) -> Vec<u8> {
    let mut command = Command::new("git");
    // A commit hook that runs the tests has these set.
    let output = command.current_dir(folder).env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").args(words).output();
    let output = output.expect("git is installed");
    assert!(output.status.success(), "git {words:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn patterns(rng: &mut Rng) -> String {
    let line = |_| {
        let pattern = String::from_iter((0..rng.u8(1..4)).map(|_| rng.choice(PARTS).unwrap()));
        [if rng.u8(..4) == 0 { "!" } else { "" }, &pattern, if rng.u8(..8) == 0 { "\r\n" } else { "\n" }].concat()
    };
    (0..4).map(line).collect()
}

/// Returns the files, and what the ignore files say.
fn grow_tree(rng: &mut Rng, root: &Path, ignores_case: bool) -> (Vec<String>, String) {
    let (mut files, mut story) = (Vec::new(), String::new());
    // Where case is ignored, no two names may differ in it alone.
    let is_allowed = |name: &&str| !ignores_case || !["a", "b.ini"].contains(name);
    for _ in 0..25 {
        let folder = PathBuf::from_iter((0..rng.u8(..3)).map(|_| rng.choice(FOLDERS).unwrap()).filter(is_allowed));
        let Some(file) = rng.choice(FILES).filter(is_allowed).map(|name| folder.join(name)) else { continue };
        fs::create_dir_all(root.join(&folder)).unwrap();
        fs::write(root.join(&file), "").unwrap();
        files.push(file.to_str().unwrap().to_owned());
        if rng.u8(..5) == 0 {
            let text = patterns(rng);
            story += &format!("{}: {text:?}\n", folder.display());
            fs::write(root.join(folder).join(".gitignore"), text).unwrap();
        }
    }
    (files, story)
}

#[test]
fn a_search_agrees_with_git() {
    let mut rng = Rng::with_seed(std::env::var("READERS_SEED").map_or(1, |seed| seed.parse().unwrap()));
    let (mut ignored, mut forced) = (0, 0);
    for _ in 0..150 {
        let scratch = tempfile::tempdir().unwrap();
        let (main, linked) = (scratch.path().join("main"), scratch.path().join("linked"));
        git(scratch.path(), &["init", "-q", "--object-format", rng.choice(["sha1", "sha256"]).unwrap(), "main"]);
        let (ignores_case, users, own) = (rng.u8(..3) == 0, patterns(&mut rng), patterns(&mut rng));
        fs::write(scratch.path().join("ignore"), &users).unwrap();
        fs::create_dir_all(main.join(".git/info")).unwrap();
        fs::write(main.join(".git/info/exclude"), &own).unwrap();
        let config = format!(
            "[user]\nname = a\nemail = a@example.org\n[core]\nignoreCase = {ignores_case}\nsplitIndex = {}\n\
             [splitIndex]\nmaxPercentChange = 100\n[index]\nversion = {}\n[includeIf \"gitdir:main/\"]\npath = ../../more\n",
            rng.bool(),
            rng.u8(2..=4),
        );
        fs::write(main.join(".git/config"), fs::read_to_string(main.join(".git/config")).unwrap() + &config).unwrap();
        fs::write(scratch.path().join("more"), "[core]\n\texcludesFile = ../ignore ; beside the work tree\n").unwrap();
        let root = if rng.u8(..4) == 0 {
            git(&main, &["commit", "-q", "--allow-empty", "--no-verify", "--no-gpg-sign", "-m", "a"]);
            git(&main, &["worktree", "add", "-q", "../linked"]);
            linked
        } else {
            main
        };
        let (files, story) = grow_tree(&mut rng, &root, ignores_case);
        let changes: [&[&str]; 4] = [
            &["add", "-f"],
            &["update-index", "--add"],
            &["rm", "-qf", "--cached", "--ignore-unmatch"],
            &["add", "-fN"],
        ];
        for (position, change) in changes.into_iter().enumerate() {
            let chosen = Vec::from_iter((0..4).map(|_| &**rng.choice(&files).unwrap()));
            git(&root, &[&["--literal-pathspecs"], change, &["--"], &chosen].concat());
            if position == 0 && config.contains("splitIndex = true") {
                git(&root, &["update-index", "--split-index"]);
            }
        }

        let listed = |flags: &[&str]| {
            let names =
                String::from_utf8(git(&root, &[&["ls-files", "-z", "--exclude-standard"], flags].concat())).unwrap();
            BTreeSet::from_iter(names.split('\0').filter(|name| name.ends_with(".ini")).map(|name| root.join(name)))
        };
        let found = BTreeSet::from_iter(Finder::new().search(&root, &Exclusions::default()).unwrap().files);
        let wanted = listed(&["--cached", "--others"]);
        let differences = Vec::from_iter(found.symmetric_difference(&wanted).map(|path| (path, found.contains(path))));
        assert!(differences.is_empty(), "{differences:?}\n{config}user: {users:?}\ninfo: {own:?}\n{story}");
        ignored += listed(&["--others", "--ignored"]).len();
        forced += listed(&["--cached", "--ignored"]).len();
    }
    assert!(ignored > 300 && forced > 100, "only {ignored} files were ignored, and {forced} of those tracked");
}
