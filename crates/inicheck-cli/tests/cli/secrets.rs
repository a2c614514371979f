//! A planted password appears in no output of any command, whatever slip damages its file.

use fastrand::Rng;

use crate::scratch::Scratch;

const MASTER: &str = "[run]\nsteps: type = int\nname: type = string\nsites: type = string list\nfast: type = bool\n\
                      [db]\nuser: type = rawstring\npassword: type = password\nport: type = int\npin: type = password\n\
                      url: type = url\nout: type = filename\n[db_recipe]\ntrigger: has_section = db\ndb: apply_defaults = true";
const CHANGELOG: &str = "[changes]\ndb/login -> db/user\nrun/slow -> REMOVED";
const FILES: usize = 1500;
/// Each password holds both, and nothing else does.
const MARKS: [&str; 2] = ["zq7x", "wv9k"];
const PASSWORDS: &[&str] =
    &["Zq7xWv9k", "Zq7xWv9k==", "Zq7x=Wv9k", "Zq7x#Wv9k", "Zq7x,Wv9k", "Zq7x%Wv9k", "\"Zq7x Wv9k\"", "Zq7x`Wv9k"];

/// The lines of a sound file. With `needs_master`, a name does not give its password away.
fn sound_file(random: &mut Rng, needs_master: bool) -> Vec<String> {
    let separator = *random.choice(&[": ", " = ", "="]).unwrap();
    let item = |name: &str, value: &str| format!("{name}{separator}{value}");
    let mut db = vec![item("login", "bob"), item("port", "5"), item("out", "a.csv")];
    let secret = match random.u8(..3) {
        0 => item("url", "pg://bob:Zq7xWv9k@db.example/app"),
        choice => item(if needs_master && choice == 1 { "pin" } else { "password" }, random.choice(PASSWORDS).unwrap()),
    };
    db.insert(random.usize(..=db.len()), secret);
    let run = [
        "[run]".to_owned(),
        item("steps", "3"),
        item("sites", "a, b"),
        item("slow", "no"),
        "# the database".to_owned(),
    ];
    run.into_iter().chain(["[db]".to_owned()]).chain(db).collect()
}

/// One slip of an editor, which leaves the password and the marks of its URL as they are.
fn damage(random: &mut Rng, lines: &mut Vec<String>) {
    let secret = lines.iter().position(|line| line.contains("Zq7x")).unwrap();
    let at = if random.bool() { secret } else { (secret + random.usize(..3)).saturating_sub(1).min(lines.len() - 1) };
    let (line, other) = (lines[at].clone(), random.usize(..lines.len()));
    let name_end = line.find([':', '=', ' ']).unwrap_or(line.len());
    let value_start = line.len() - line[name_end..].trim_start_matches([':', '=', ' ']).len();
    let (name, value, letter) = (&line[..name_end], &line[value_start..], random.usize(..name_end.max(1)));
    match random.u8(..11) {
        0 => lines[at] = line.replacen([':', '='], "", 1),
        1 => lines[at] = line.replacen(['[', ']'][random.usize(..2)], "", 1),
        2 if at > 0 => {
            lines.remove(at);
            lines[at - 1] += &format!("{}{line}", random.choice(["", " "]).unwrap());
        }
        3 if name_end < line.len() => {
            lines[at] = format!("{}\n{}{value}", &line[..value_start], random.choice(["", "  "]).unwrap())
        }
        4 => lines[at] = format!("    {line}"),
        5 => lines.insert(other, line),
        6 => lines.swap(at, other),
        7 => lines[at] = format!("# {line}"),
        8 if name.len() > 3 => lines[at] = format!("{}{}", &line[..letter], &line[letter + 1..]),
        9 => lines[at] = format!("{}{}", &line[..=letter], &line[letter..]),
        _ => lines.insert(at, format!("{name}: 1,")),
    }
}

fn damaged_files(needs_master: bool) -> Scratch {
    let (scratch, mut random) = (Scratch::with(&[("m.ini", MASTER), ("log.ini", CHANGELOG)]), Rng::with_seed(1));
    for number in 0..FILES {
        let mut lines = sound_file(&mut random, needs_master);
        let sound = lines.clone();
        damage(&mut random, &mut lines);
        // With no master, a name that is damaged itself tells nothing.
        let is_telling =
            |line: &&String| line.contains("pg://") || line.contains("password") && !line.contains("password=\nZq7x=W");
        let is_usable = needs_master || lines.iter().filter(|line| line.contains("Zq7x")).all(|line| is_telling(&line));
        scratch.write(&format!("files/{number}.ini"), if is_usable { lines } else { sound }.join("\n") + "\n");
    }
    scratch
}

#[track_caller]
fn assert_hidden(scratch: &Scratch, command: &str) {
    let output = scratch.run(&format!("({command}) 2>&1")).out;
    assert!(output.len() > 2000, "`{command}` did not run: {output}");
    let shows = |line: &&str| MARKS.iter().any(|mark| line.to_lowercase().contains(mark));
    let leaks: Vec<_> = output
        .lines()
        .filter(shows)
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .take(8)
        .collect();
    assert!(leaks.is_empty(), "`{command}` shows a password: {leaks:#?}");
}

#[test]
fn no_output_shows_a_password_that_the_master_knows() {
    let (scratch, master) = (damaged_files(true), "-c m.ini --chlog log.ini");
    for format in ["human", "table", "short", "json", "github", "sarif"] {
        assert_hidden(&scratch, &format!("inicheck files {master} -nd -r --format {format}"));
    }
    for command in [
        format!("inicheck files {master} --dialect python -nd"),
        format!("inicheck files {master} --dialect python --format json"),
        format!("inicheck files {master} --diff"),
        format!("ls files/* | xargs -n 100 inidiff {master}"),
        format!("ls files/* | xargs -n 100 inidiff {master} --format json"),
        format!("for file in files/1?.ini; do inifault -f $file {master} -n 150 --format json; done"),
        "for file in files/??.ini; do inicheck -f m.ini -c $file; done".to_owned(),
    ] {
        assert_hidden(&scratch, &command);
    }
}

#[test]
fn no_output_shows_a_password_that_its_name_gives_away() {
    let scratch = damaged_files(false);
    for command in [
        "inicheck files --syntax-only",
        "inicheck files --dialect python --format sarif",
        "inicheck files --golden files/0.ini -nd",
        "ls files/* | xargs -n 100 inidiff",
        "inilearn files --suggest -o learned.ini; cat learned.ini",
        "inilearn files --suggest --format json",
    ] {
        assert_hidden(&scratch, command);
    }
}
