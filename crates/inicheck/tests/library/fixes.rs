//! Fixes, on files with random mistakes.

use inicheck::{Dialect, Fixer, MasterConfig, UserConfig};

const MASTER: &str = "[run]\nsteps: type = int\nmode: options = [fast safe]\nratio: type = float\nquiet: type = bool\n\
    [logging]\nlevel: options = [info debug]\nfolder: type = rawstring\n";
const CONFIG: &str = "[run]\nsteps = 5\nmode = fast\nratio = 1.5\nquiet = true\n[logging]\nlevel = info\nfolder = a\n";

fn errors(config: &UserConfig) -> usize {
    config.report().errors().count()
}

#[test]
fn fixing_twice_changes_nothing_more_and_no_fix_adds_an_error() {
    let (mut random, mut fixed_some) = (fastrand::Rng::with_seed(1), 0);
    for &dialect in Dialect::ALL {
        let master = MasterConfig::builder().text("master.ini", MASTER).dialect(dialect).build().unwrap();
        for _ in 0..120 {
            let mut text = CONFIG.as_bytes().to_vec();
            for _ in 0..random.usize(1..5) {
                let at = random.usize(..text.len() - 1);
                match random.u8(..5) {
                    0 => drop(text.remove(at)),
                    1 => text.swap(at, at + 1),
                    2 => text.insert(at, text[at]),
                    3 => text[at] = *random.choice(b":,#; =[]\"\\").unwrap(),
                    _ => text.extend(format!("{}\n", random.choice(Vec::from_iter(CONFIG.lines())).unwrap()).bytes()),
                }
            }
            let text = String::from_utf8(text).unwrap();
            let (config, fixer) =
                (master.load_str("config.ini", &text).unwrap(), Fixer::new().unsafe_fixes(random.bool()));
            let once = fixer.fix(&config);
            assert!(errors(once.config()) <= errors(&config), "{dialect}: {text}");
            assert!(fixer.fix(once.config()).fixes().is_empty(), "{dialect}: {text}");
            let report = fixer.report(&config);
            for fix in report.diagnostics().iter().filter_map(|finding| finding.fix()) {
                assert_ne!(config.document().apply(fix.edit()).unwrap().text(), text, "{dialect}: {}", fix.title());
            }
            fixed_some += usize::from(!once.fixes().is_empty());
        }
    }
    assert!(fixed_some > 400, "{fixed_some}");
}

#[test]
fn among_very_many_names_a_round_searches_less_and_later_rounds_go_on() {
    let lines = |count, line: &dyn Fn(usize) -> String| "[s]\n".to_owned() + &String::from_iter((0..count).map(line));
    let name = |number: usize| format!("{}_{number}", if number < 120 { "snow_depth" } else { "n" });
    let master = lines(9000, &|number| format!("{}: type = int\n", name(number)));
    let master = MasterConfig::builder().text("master.ini", master).build().unwrap();
    let config = master.load_str("config.ini", &lines(120, &|number| format!("snow_deptth_{number} = 1\n"))).unwrap();
    let fixer = Fixer::new().unsafe_fixes(true);
    assert_eq!(fixer.report(&config).diagnostics().iter().filter_map(|finding| finding.fix()).count(), 100);
    assert_eq!(fixer.fix(&config).fixes().len(), 120);
}
