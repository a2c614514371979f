//! What holds for any value and any file.

use inicheck::{Code, ConfigWriter, Dialect, MasterConfig, Value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MASTER: &str = "[s]\nraw: type = rawstring\nwords: type = rawstring list\nkey: type = password\nn: type = int, default = 5\n\
                      x: type = float\nwhen: type = datetime list\nmore: type = rawstring, repeat = true\n[t]\nnew: type = int\nflag: type = bool";
const CHANGELOG: &str =
    "[changes]\ns/old -> s/n\ns/away -> t/new\nany/gone -> REMOVED\nu -> t\ns/n/default/3 -> s/n/default/5";

fn master(dialect: Dialect) -> MasterConfig {
    MasterConfig::builder()
        .text("master.ini", MASTER)
        .changelog_text("log.ini", CHANGELOG)
        .dialect(dialect)
        .build()
        .unwrap()
}

fn joined(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(pieces), 0..most).prop_map(|pieces| pieces.concat())
}

fn awkward_text() -> impl Strategy<Value = String> {
    joined(
        &[
            "a", "None", "5", " ", "\t", ",", "#", ";", "\"", "'", "“", "”", "=", ":", "[", "]", "%", "\\", "é",
            "\u{a0}",
        ],
        7,
    )
}

/// Lines that no change concerns have `keep` in them.
fn old_file() -> impl Strategy<Value = String> {
    const LINES: &[&str] = &[
        "[s]\n",
        "[t]\n",
        "[u]\n",
        "\n",
        "old: 1\n",
        "  old = 3 ; why\n",
        "n: 3;\n",
        "n=1\n",
        "away: 7\n",
        "# about it\naway = 7,\n  8\n",
        "gone: x\n",
        "new: 7\n",
        "[s]\nraw = keep  # keep\r\n",
        "[t]\n\tflag : keep\n",
        "[s]\n# keep\n\nx=keep\n",
    ];
    joined(LINES, 10)
}

#[rustfmt::skip]
const MASTER_PIECES: &[&str] = &[
    "[s]", "[changes]", "[a_recipe]", "[", "]", "\n", "\r", " ", "a", ":", "=", ",", "/", "->", "#", ";", "\"", "'", "é",
    "\u{a0}", "type = int", "default = ", "description = ", "trigger", "has_value = ", "@section",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_master_or_changelog_is_read_or_refused_with_a_reason(pieces in prop::collection::vec(prop::sample::select(MASTER_PIECES), 0..16)) {
        let text = pieces.concat();
        let refusals = [MasterConfig::builder().text("any", &text).build().err(), inicheck::ChangeLog::from_text("any", &text).err()];
        prop_assert!(refusals.into_iter().flatten().all(|refusal| refusal.to_string().contains("any")));
    }

    #[test]
    fn  any_value_is_written_so_that_it_reads_back(text in awkward_text(), words in prop::collection::vec(awkward_text(), 1..4), n: i64, x: f64, is_python: bool) {
        let master = master(if is_python { Dialect::Python } else { Dialect::Auto });
        let mut config = master.load_str("a.ini", "").unwrap();
        let values: [(_, Value); 5] = [("raw", text.clone().into()), ("key", text.into()), ("words", words.into()), ("n", n.into()), ("x", x.into())];
        values.iter().for_each(|(item, value)| config.set("s", item, value.clone()).unwrap());
        match ConfigWriter::new().text(&config, "b.ini") {
            Ok(text) => {
                let again = master.load_str("b.ini", &text).unwrap();
                prop_assert!(again.report().diagnostics().is_empty() && again.items().count() == 5, "{}", text);
                prop_assert!(config.items().all(|item| again.value("s", item.name()) == Some(item.value())), "{}", text);
            }
            // That dialect has no quotes.
            Err(refusal) => prop_assert!(is_python, "{}", refusal),
        }
    }

    #[test]
    fn migrating_twice_is_migrating_once_and_other_lines_stay(text in old_file()) {
        let config = master(Dialect::Auto).load_str("a.ini", &text).unwrap();
        let has_conflict = config.report().errors().any(|error| error.code() == Code::Conflict);
        let migration = config.migrate();
        prop_assert_eq!(migration.is_err(), has_conflict, "{:?}", migration);
        if let Ok(once) = migration {
            let (twice, edited) = (once.config().migrate().unwrap(), once.config().document().text());
            prop_assert!(twice.changes().is_empty() && twice.config().document().text() == edited, "{}", edited);
            let kept = |text: &str| text.split_inclusive('\n').filter(|line| line.contains("keep")).collect::<String>();
            prop_assert_eq!(kept(edited), kept(&text));
            prop_assert_eq!(once.config().value("t", "new"), config.value("t", "new"), "{}", edited);
        }
    }

    #[test]
    fn any_text_is_checked_without_a_panic(text in joined(&["[s]", "\n", "\n", "raw", "words", "when", "key", "n", "old", ":", "=", " ", ",", ";", "#", "\"", "Oct 1", "2019", "12:00", "é", "："], 25)) {
        let config = master(Dialect::Auto).load_str("a.ini", &text).unwrap();
        let lines = text.lines().count().max(1);
        prop_assert!(config.report().diagnostics().iter().all(|finding| finding.line().is_some_and(|line| line <= lines)));
    }
}
