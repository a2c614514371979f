//! The faults that each generator makes, and what a master makes of them.

use inicheck::{Document, MasterConfig};
use inicheck_fault::{Generator, Kind, Profile, Target, Verdict};

fn made(generator: Generator, text: &str) -> Vec<String> {
    let document = Document::parse(text).unwrap();
    generator.faults(&document, 0).iter().map(|fault| fault.apply().unwrap().text().to_owned()).collect()
}

fn values(generator: Generator, value: &str) -> Vec<String> {
    made(generator.aimed_at([Target::Value]), &format!("k={value}")).iter().map(|text| text[2..].to_owned()).collect()
}

#[test]
fn spelling_changes_one_letter() {
    assert_eq!(values(Generator::new(Kind::Omit), "all"), ["ll", "al"]);
    assert_eq!(values(Generator::new(Kind::Insert), "q"), ["qq", "qw", "q1", "q2", "qa"]);
    assert_eq!(values(Generator::new(Kind::Neighbour), "P"), ["O", "0", "L"]);
    assert_eq!(values(Generator::new(Kind::Swap), "éaab c"), ["aéab c", "éaba c"]);
    assert_eq!(values(Generator::new(Kind::Case), "a1B"), ["A1B", "a1b"]);
}

#[test]
fn meaning_changes_a_number() {
    assert_eq!(values(Generator::new(Kind::Magnitude), "-2.5 GB"), ["-0.0025 GB", "-0.25 GB", "-25 GB", "-2500 GB"]);
    assert_eq!(values(Generator::rewrite(r"(\d+)", "$1k$$").unwrap(), "80"), ["80k$"]);
    assert!(Generator::rewrite(r"(\d+)", "$2").is_err());
    assert_eq!(values(Generator::new(Kind::Negate), "60"), ["-60"]);
    assert_eq!(values(Generator::new(Kind::Unit), "16M"), ["16K", "16G", "16"]);
    assert_eq!(values(Generator::of_kinds([Kind::Magnitude, Kind::Unit]), "2019-10-01"), [""; 0]);
    assert_eq!(
        values(
            Generator::union([Generator::from_list(["a.x", "b"]), Generator::rewrite(r"\.(.)", "_$1").unwrap()]),
            "a.x"
        ),
        ["b", "a_x"]
    );
}

#[test]
fn structure_changes_whole_lines() {
    let made = |kind, target| made(Generator::new(kind).aimed_at([target]), "[a]\nx: 1\n[b]\ny: 2");
    assert_eq!(made(Kind::Delete, Target::Section), ["[b]\ny: 2", "[a]\nx: 1\n"]);
    assert_eq!(made(Kind::Repeat, Target::Item), ["[a]\nx: 1\nx: 1\n[b]\ny: 2", "[a]\nx: 1\n[b]\ny: 2\ny: 2\n"]);
    assert_eq!(made(Kind::Move, Target::Item), ["[a]\n[b]\ny: 2\nx: 1\n", "[a]\nx: 1\ny: 2\n[b]\n"]);
    assert_eq!(made(Kind::Separator, Target::Item)[0], "[a]\nx 1\n[b]\ny: 2");
    assert_eq!(made(Kind::Bracket, Target::Section)[..2], ["a]\nx: 1\n[b]\ny: 2", "[a\nx: 1\n[b]\ny: 2"]);
}

#[test]
fn a_sample_is_an_ordered_subset_of_a_filter() {
    let (text, all) = (
        "[a]\nsteps: 60\nname: x\n[b]\nsteps: 1\n",
        Generator::of_kinds(Kind::ALL.to_vec()).in_sections(["A"]).in_items(["steps"]),
    );
    let (sample, all) = (made(all.clone().sample(10), text), made(all, text));
    let mut rest = all.iter();
    assert!(sample.len() == 10 && sample.iter().all(|fault| rest.any(|other| other == fault)));
    assert!(
        all.iter().all(|fault| fault.contains("name: x\n[b]\nsteps: 1\n") || fault.contains("name: x\nsteps: 60\n"))
    );
}

#[test]
fn a_fault_is_caught_harmless_or_missed_with_its_remedy() {
    let master = MasterConfig::builder().text("m.ini", "[a]\nn: type = int, min = 1\nbad: type = int").build().unwrap();
    let config = master.load_str("a.ini", "[a]\nn: 60\nbad: x\n").unwrap();
    let faults = Generator::union([
        Generator::from_list(["0", "6e1", "600"]).aimed_at([Target::Value]),
        Generator::new(Kind::Delete).aimed_at([Target::Item]),
    ]);
    let profile = Profile::of_master(&config, &faults.in_items(["n"]), 0).unwrap();
    let results: Vec<_> = profile.records().iter().map(|record| (record.verdict().unwrap(), record.remedy())).collect();
    let missed = |remedy| (Verdict::Missed, Some(remedy));
    assert_eq!(
        results,
        [(Verdict::Caught, None), (Verdict::Harmless, None), missed("bounds (min, max)"), missed("required = true")]
    );
    assert_eq!((profile.records()[3].diff(), profile.share_noticed()), ("@@ -2,1 +1,0 @@\n-n: 60\n", Some(1.0 / 3.0)));
}

#[test]
fn long_secrets_and_the_passwords_of_urls_are_masked() {
    let text = "[a]\nprivateKey = ZZZZ\n  ZZZZ\nsite = db://root:ZZZZ@host/x\nlast = 1";
    let config = MasterConfig::builder().syntax_only().build().unwrap().load_str("a.ini", text).unwrap();
    let json = Profile::of_master(&config, &Generator::of_kinds(Kind::ALL.to_vec()), 0).unwrap().to_json();
    assert!(json.contains("db://root:********@host/x") && !json.contains("ZZ"));
}
