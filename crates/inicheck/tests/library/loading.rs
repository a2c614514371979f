//! Loading, reading, changing and checking a config.

use std::path::PathBuf;

use inicheck::{Context, ErrorKind, MasterConfig, Origin, Problem, Value, check_config, get_user_config};

use crate::{findings, load, master};

const MASTER: &str = "[run]\nsteps: type = int, default = 60\nthreads: type = int, default = 2\nparallel: type = bool\n\
                      data: type = criticalfilename\nkey: type = password\n\
                      [parallel_recipe]\ntrigger: has_value = [run parallel true]\nrun: threads = default, steps = 5";

#[test]
fn a_master_and_a_config_can_be_shared_between_threads() {
    let (master, config) = (master(MASTER), load(MASTER, "[run]\nsteps: 1"));
    std::thread::scope(|scope| {
        scope
            .spawn(|| assert!(master.load_str("a.ini", "").unwrap().report().is_valid() && config.report().is_valid()));
    });
}

#[test]
fn an_error_carries_the_whole_report_and_warnings_stay_on_the_config() {
    let folder = tempfile::tempdir().unwrap();
    let load = |config: &str| {
        let paths = [("config.ini", config), ("master.ini", MASTER)].map(|(name, text)| {
            std::fs::write(folder.path().join(name), text).unwrap();
            folder.path().join(name)
        });
        get_user_config(&paths[0], [&paths[1]])
    };
    assert_eq!(load("[run]\nstep: 1").unwrap().report().warnings().count(), 1);
    let error = load("[run]\nstep: 1\nsteps: x").unwrap_err();
    assert_eq!((error.kind(), error.report().unwrap().diagnostics().len()), (ErrorKind::Invalid, 2));
    assert!(
        format!("{error:?}")
            .ends_with("config.ini:3:8: error[invalid-type]: `steps` must be a whole number, found `x`")
    );
    assert_eq!(get_user_config("none.ini", [folder.path()]).unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn setting_a_value_runs_the_recipes_again() {
    let mut config = load(MASTER, "[run]\nsteps: 10");
    assert_eq!(config.item("RUN", "Steps").unwrap().origin(), Origin::File(13..15));
    config.set("run", "parallel", true).unwrap();
    let origins = ["parallel", "threads", "steps"].map(|item| config.item("run", item).unwrap().origin());
    assert_eq!(origins, [Origin::Program, Origin::Default, Origin::Recipe("parallel_recipe")]);
    config.set("run", "parallel", false).unwrap();
    assert_eq!((config.get::<i64>("run", "steps").unwrap(), config.value("run", "threads")), (10, None));
    assert!(config.set("run", "stepz", 1).unwrap_err().to_string().contains("did you mean `steps`?"));
    config.set("run", "steps", "many").unwrap();
    assert_eq!(findings(&config), ["invalid-type run/steps"]);
}

#[test]
fn a_typed_get_names_the_item_and_the_cause() {
    let config = load(MASTER, "[run]\nsteps: 300\nthreads: two\nkey: hunter2");
    let errors = [
        config.get::<u8>("run", "steps").err(),
        config.get::<String>("run", "threads").err(),
        config.get::<i64>("run", "key").err(),
    ];
    assert_eq!(
        errors.map(|error| error.unwrap().to_string()),
        [
            "config.ini:2: `steps` in [run] must be from 0 to 255, found `300`",
            "config.ini:3: `threads` in [run] must be a whole number, found `two`",
            "config.ini:4: `key` in [run] must be a whole number",
        ]
    );
    assert_eq!(config.get::<Option<bool>>("run", "parallel").unwrap(), None);
    assert_eq!(config.get::<Option<bool>>("run", "paralel").unwrap_err().kind(), ErrorKind::Missing);
    assert!(config.get::<String>("run", "key").unwrap() == "hunter2" && !format!("{config:?}").contains("hunter2"));
}

#[test]
fn a_check_looks_at_the_disk_afresh() {
    let folder = tempfile::tempdir().unwrap();
    let config = master(MASTER).load_str(folder.path().join("config.ini"), "[run]\ndata: in/../a.csv").unwrap();
    assert!(!check_config(&config).is_valid());
    std::fs::write(folder.path().join("a.csv"), "").unwrap();
    assert!(check_config(&config).is_valid());
    assert_eq!(config.get::<PathBuf>("run", "data").unwrap(), folder.path().join("a.csv"));
}

#[test]
fn a_custom_type_gets_lists_and_bounds_for_free_and_survives_a_merge() {
    let length = |text: &str, context: &Context| -> Result<Value, Problem> {
        let factor = if context.sibling_text("unit").as_deref() == Some("km") { 1000 } else { 1 };
        text.parse::<i64>().map(|number| (number * factor).into()).map_err(|_| Problem::expected("a length"))
    };
    let first = MasterConfig::builder()
        .text("a.ini", "[s]\nunit:\nrun: type = length list, max = 5000")
        .checker("Length", length)
        .build()
        .unwrap();
    let config = first
        .merge(&master("[s]\nunit: options = [m km]"))
        .unwrap()
        .load_str("c.ini", "[s]\nunit: km\nrun: 2, 6, x")
        .unwrap();
    assert_eq!(findings(&config), ["out-of-range s/run", "invalid-type s/run"]);
    assert_eq!(config.value("s", "run"), Some(&Value::List(vec![2000.into(), 6000.into(), "x".into()])));
}

#[test]
fn the_lint_finds_the_lesser_mistakes() {
    let text = "[s]\na: type = int, default = x\na: type = int, default = 0, min = 1\nb: description = Some, defualt = 1\nc: min = 1\n\
                [r_recipe]\ntrigger: has_item = [s z]\nt: a = 1\ns: a = no\n[idle_recipe]";
    let reports = master(text).lint();
    let lines: Vec<_> =
        reports[0].diagnostics().iter().map(|finding| (finding.line().unwrap(), finding.code().as_str())).collect();
    let expected = [
        (3, "duplicate-item"),
        (3, "master"),
        (3, "out-of-range"),
        (4, "master"),
        (5, "master"),
        (7, "master"),
        (8, "master"),
        (9, "invalid-type"),
        (10, "master"),
    ];
    assert_eq!(lines, expected);
}

#[test]
fn an_item_of_a_group_is_declared_once_where_two_sections_give_it() {
    let text = "[@group g]\nn: type = int\n[s]\n@section: groups = [g]\n[@any]\n@section: groups = [g]\nm: type = int";
    let master = MasterConfig::builder().text("master.ini", text).build().unwrap();
    assert_eq!(Vec::from_iter(master.declared_items("s").map(|item| item.spelling().to_owned())), ["n", "m"]);
}

#[test]
fn the_lint_points_at_each_of_two_equal_entries() {
    let text = "[s]\na: type = int, options = [x]\nb: type = int, options = [x]\nc: min = 1\nd: min = 1";
    let report = MasterConfig::builder().text("master.ini", text).build().unwrap().lint();
    let lines = report.iter().flat_map(|report| report.diagnostics()).map(|finding| finding.line());
    assert_eq!(Vec::from_iter(lines.flatten()), [2, 3, 4, 5]);
}

#[test]
fn an_embedded_master_takes_the_texts_that_it_names_in_any_order() {
    type Part = fn(inicheck::MasterBuilder) -> inicheck::MasterBuilder;
    let main: Part = |builder| {
        let text = "[@inicheck]\ninclude: ../shared/base.ini\nchangelog: changelog.ini\n[s]\nnew: type = int";
        builder.text("conf/master.ini", text)
    };
    let base: Part = |builder| builder.text("shared/base.ini", "[s]\nnew: type = bool\nother: type = int");
    let log: Part = |builder| builder.changelog_text("changelog.ini", "[changes]\ns/old -> s/new");
    for parts in [[main, base, log], [log, base, main], [base, main, log]] {
        let master = parts.iter().fold(MasterConfig::builder(), |builder, part| part(builder)).build().unwrap();
        assert_eq!(master.entry("s", "new").unwrap().type_name(), "int");
        assert!(master.entry("s", "other").is_some());
        assert_eq!((master.changelog().changes().len(), master.file_names().count()), (1, 3));
    }
}

#[test]
fn texts_that_include_each_other_are_refused() {
    let builder = MasterConfig::builder()
        .text("a.ini", "[@inicheck]\ninclude: b.ini")
        .text("b.ini", "[@inicheck]\ninclude: a.ini");
    assert!(builder.build().unwrap_err().to_string().contains("a.ini -> b.ini -> a.ini"));
}
