//! Learning from a generated corpus with planted faults.

use fastrand::Rng;
use inicheck::Document;
use inicheck_learn::{Learned, Learner};

const FAULTS: [&str; 5] = ["port = 80x", "cache_size = 16MM", "socket = Local", "bind = 10.0.0", "idle_timout = 30"];

fn server(random: &mut Rng, number: usize) -> String {
    let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let lines = [
        format!("port = {}", 8000 + number),
        format!("{} = {}", pick(&["cache_size", "cache-size"]), pick(&["16M", "32M", "64M", "128M", "1048576"])),
        format!("socket = {}", pick(&["/run/app.sock", "C:\\app\\pipe", ""])),
        format!("bind = 10.0.0.{number}\nidle_timeout = {}", pick(&["30", "60", "90", "120"])),
        format!("ratio = {}\nnice = {}", pick(&["1", "0.5", "2"]), pick(&["0", "0", "1"])),
        format!("engine = {}\n{}", pick(&["Fast", "safe"]), pick(&["verbose", "verbose = off"])),
        format!("peer = a{number}\npeer = b\napi_token = t0ps3cret\nserver1 = x"),
    ];
    format!("[server]\n{}\n[client]\nport = 1\n", lines.join("\n"))
}

fn files() -> Vec<String> {
    let mut random = Rng::with_seed(1);
    let mut files: Vec<String> = (0..100).map(|number| server(&mut random, number)).collect();
    files.extend(FAULTS.map(|fault| format!("[server]\n{fault}\n")));
    files.push("[server]\nnice = -5\nserver2 = y\nodd[name]: 1\n[my recipe]\nx = 1".to_owned());
    files
}

fn learn(learner: Learner, files: &[String]) -> Learned {
    let mut corpus = learner.corpus();
    files.iter().for_each(|text| corpus.add(&Document::parse(text).unwrap()));
    corpus.learn()
}

#[test]
fn each_key_gets_its_narrowest_type() {
    let learned = learn(Learner::new(), &files());
    let types: Vec<String> =
        learned.rules().map(|rule| format!("{} {}", rule.item().replace('-', "_"), rule.type_name())).collect();
    #[rustfmt::skip]
    assert_eq!(types, [
        "api_token password", "bind ip", "cache_size size", "engine rawstring", "idle_timeout int", "nice bool | int", "peer rawstring",
        "port int", "ratio float", "server1 rawstring", "socket filepath", "verbose bool",
    ]);
    assert!(learned.folds_dashes());
    assert_eq!(
        learned.typos().iter().map(|typo| (typo.name(), typo.meant())).collect::<Vec<_>>(),
        [("idle_timout", "idle_timeout")]
    );
}

#[test]
fn the_master_finds_the_planted_faults_and_nothing_else() {
    for learner in [Learner::new(), Learner::new().by_section(true).suggest(true), Learner::new().support(0.0)] {
        let learned = learn(learner, &files());
        let master = learned.master().unwrap();
        assert!(master.lint().iter().all(|report| report.diagnostics().is_empty()), "{:?}", master.lint());
        let has_findings = |text: &&String| {
            master
                .load_str("a.ini", text)
                .unwrap()
                .report()
                .diagnostics()
                .iter()
                .any(|finding| finding.severity() > inicheck::Severity::Note)
        };
        assert_eq!(
            files().iter().filter(has_findings).cloned().collect::<Vec<_>>(),
            FAULTS.map(|fault| format!("[server]\n{fault}\n"))
        );
    }
}

#[test]
fn hints_are_comments_that_work_once_they_are_let_in() {
    let learned = learn(Learner::new().suggest(true), &files()[..100]);
    let text = learned.master_text();
    assert!(
        ["# options = [", "# min = 30, max = 120,", "# bind: type = ip, required = true"]
            .iter()
            .all(|hint| text.contains(hint)),
        "{text}"
    );
    assert!(!text.contains("t0ps3cret"));
    let let_in = text.replace("    # ", "    ").replace("# bind:", "bind:");
    let master = inicheck::MasterConfig::builder().text("m.ini", let_in).build().unwrap();
    let config = master.load_str("a.ini", "[server]\nengine = slow\nidle_timeout = 9000").unwrap();
    assert_eq!(
        config.report().errors().map(|error| error.code().as_str()).collect::<Vec<_>>(),
        ["missing-item", "invalid-option", "out-of-range"]
    );
}

#[test]
fn the_order_and_the_grouping_of_files_do_not_matter() {
    let (learner, files) = (Learner::new().suggest(true), files());
    let corpora = files.rchunks(7).map(|chunk| {
        let mut corpus = learner.corpus();
        chunk.iter().for_each(|text| corpus.add(&Document::parse(text).unwrap()));
        corpus
    });
    assert_eq!(
        corpora.fold(learner.corpus(), |all, more| all.merge(more)).learn().master_text(),
        learn(learner, &files).master_text()
    );
}

#[test]
fn one_file_drafts_a_master() {
    let file =
        "top = 1.5\n[a]\nstart = 2019-10-01\nsite = https://example.org\nwait = 90s\nsizes = 1, 2\nname = Boise, ID"
            .to_owned();
    let learned = learn(Learner::new(), std::slice::from_ref(&file));
    assert_eq!(
        learned.rules().map(|rule| rule.type_name()).collect::<Vec<_>>(),
        ["rawstring", "url", "int list", "datetime", "float", "duration"]
    );
    assert_eq!(learned.master().unwrap().load_str("a.ini", &file).unwrap().report().diagnostics(), []);
}
