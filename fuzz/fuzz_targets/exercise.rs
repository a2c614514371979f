//! All that can be done with a master and a config, with what must hold afterwards.

use inicheck::{Code, ConfigDiff, ConfigWriter, Fixer, Format, Printer, UserConfig};

pub const MASTER: &str = "[@inicheck]\nfold_dashes: true\n[@any]\nflag: type = bool\n\
    [s]\nraw: type = rawstring\nn: type = int, default = 5, max = 9\nwords: type = string list, options = [a b]\n\
    key: type = password\nstart: type = datetimeorderedpair\nend: type = datetimeorderedpair\nwhen: type = datetime list\n\
    more: type = size | duration | ip | url, repeat = true\nveg_n: match = veg_[0-9]+, type = float\n\
    @rule r: when = \"given(start)\", check = \"end - start > n * '1d' or 7 % n == len(raw)\"\n[t]\nnew: type = int\n\
    [s_recipe]\ntrigger: has_value = [any flag yes]\nany: apply_defaults = true, remove_item = raw";

pub fn exercise(config: &UserConfig) {
    let fixer = Fixer::new().unsafe_fixes(true);
    let (report, fixed) = (fixer.report(config), fixer.fix(config));
    assert!(!fixed.diff().contains('\u{1b}'));
    for format in [Format::Human, Format::Table, Format::Short, Format::Json, Format::Github, Format::Sarif] {
        assert!(!Printer::new(format).fragment(&report, Some(config)).contains('\u{1b}'));
    }
    assert_eq!(ConfigDiff::new([config, config]).mismatches(), 0);
    let _ = ConfigWriter::new().descriptions(true).text(config, "full.ini");
    if let Ok(migration) = config.migrate() {
        assert!(!migration.diff().contains('\u{1b}'));
        let again = migration.config().report().errors().find(|error| {
            error.code() == Code::Deprecated && error.help().is_some_and(|help| help.contains("--change"))
        });
        assert_eq!(again, None, "{:?}", migration.config().document().text());
    }
}
