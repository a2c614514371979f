//! `my_print_defaults`.

use super::{Edit, Program, Settings, output};
use crate::scratch::Scratch;

#[rustfmt::skip]
pub const PROGRAM: Program = Program {
    file: "my.cnf",
    others: &[("more.cnf", "[mysqld]\nmax_connections = 7\n")],
    starts: &["[mysqld]", "[mysqld]", "[client]"],
    lines: &[
        "[mysqld]", "[client]", "port = 1", "port = 2", "loose-port = 3", "log-bin = a", "log_bin = a", "skip-log-bin",
        "disable_log_bin", "max_connections = 5", "!include more.cnf", "binlog-do-db = a", "#log-bin = b", "#port = 4",
        "# inicheck: ignore[pattern]",
    ],
    unseparated: &[("port 5", "port"), ("log-bin c", "log_bin"), ("max_connections 6", "max_connections")],
    edits: &[
        Edit { words: "set mysqld port 9", section: "mysqld", settings: &["port"], value: Some("9") },
        Edit { words: "set mysqld log-bin a", section: "mysqld", settings: &["log_bin"], value: Some("a") },
        Edit { words: "set mysqld log_bin new", section: "mysqld", settings: &["log_bin"], value: Some("new") },
        Edit { words: "set client port 9", section: "client", settings: &["port"], value: Some("9") },
        Edit { words: "unset mysqld port", section: "mysqld", settings: &["port"], value: None },
    ],
    settings,
};

/// The options are printed in their order, as the program gets them.
fn settings(scratch: &Scratch) -> Option<Settings> {
    let mut settings = Settings::new();
    for group in ["mysqld", "client"] {
        let printed = output(scratch, &format!("my_print_defaults --defaults-file=my.cnf {group}"))?;
        // A line that has lost its `=` is an unknown option.
        for option in printed.lines().filter(|option| !option.contains(' ')) {
            let (name, value) = option[2..].split_once('=').unwrap_or((&option[2..], "ON"));
            let name = name.replace('-', "_").replace("loose_", "");
            let negated = name.strip_prefix("skip_").or(name.strip_prefix("disable_"));
            let (name, value) = negated.map_or((&*name, value), |name| (name, "OFF"));
            let known = settings.entry((group.to_owned(), name.to_owned())).or_default();
            *known = if name == "binlog_do_db" { format!("{known} {value}") } else { value.to_owned() };
        }
    }
    Some(settings)
}
