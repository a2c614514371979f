//! `testparm`.

use super::{Edit, Program, Settings, output};
use crate::scratch::Scratch;

/// `hosts deny` stands only directly below `[global]`, so each share must inherit it.
#[rustfmt::skip]
pub const PROGRAM: Program = Program {
    file: "smb.conf",
    others: &[("shares.conf", "[pub]\npath = /pub\n[secret]\npath = /secret\n"), ("more.conf", "comment = more\n")],
    starts: &["[global]", "[global]", "[a]\npath = /a", "# Our server", "workgroup = W"],
    lines: &[
        "[global]", "[globals]", "[a]\npath = /a", "[b]\npath = /b", "[b]\npath = /b\ncopy = a", "[global]\nhosts deny = x",
        "valid users = @staff", "valid users = root", "read only = no", "read only = yes", "writeable = yes",
        "write ok = no", "guest ok = yes", "public = no", "comment = one", "workgroup = W", "include = shares.conf",
        "include = more.conf", "include = missing.conf", "; read only = yes", "; hosts deny = y", "; guest ok = no",
        "comment = two \\\n# inicheck: ignore[pattern]", "# inicheck: ignore[pattern]",
    ],
    unseparated: &[
        ("writeable yes", "read only"), ("public yes", "guest ok"), ("comment three", "comment"), ("copy a", "copy"),
        ("include shares.conf", "include"),
    ],
    edits: &[
        Edit { words: "set global 'hosts deny' new", section: "*", settings: &["hosts deny"], value: Some("new") },
        Edit { words: "set global 'hosts allow' new", section: "*", settings: &["hosts allow"], value: Some("new") },
        Edit { words: "set global workgroup NEW", section: "global", settings: &["workgroup"], value: Some("NEW") },
        Edit { words: "set global 'guest ok' yes", section: "global", settings: &["guest ok"], value: Some("Yes") },
        Edit { words: "set a 'read only' no", section: "a", settings: &["read only"], value: Some("No") },
        Edit { words: "set a writable no", section: "a", settings: &["read only"], value: Some("Yes") },
        Edit { words: "set b 'guest ok' yes", section: "b", settings: &["guest ok"], value: Some("Yes") },
        Edit { words: "set b 'valid users' new", section: "b", settings: &["valid users"], value: Some("new") },
        Edit { words: "unset a 'valid users'", section: "a", settings: &["valid users"], value: None },
    ],
    settings,
};

/// A share lists only what differs from `[global]`.
fn settings(scratch: &Scratch) -> Option<Settings> {
    const OF_SHARES: [&str; 7] =
        ["path", "comment", "valid users", "read only", "guest ok", "hosts allow", "hosts deny"];
    let (mut settings, mut section) = (Settings::new(), String::new());
    for line in output(scratch, "testparm --suppress-prompt --verbose --skip-logic-checks smb.conf")?.lines() {
        if let Some(name) = line.strip_prefix('[') {
            section = name.trim_end_matches(']').to_owned();
            for name in OF_SHARES {
                let inherited = settings.get(&("global".to_owned(), name.to_owned())).cloned();
                settings.insert((section.clone(), name.to_owned()), inherited.unwrap_or_default());
            }
        } else if let Some((name, value)) = line.trim_start().split_once(" = ")
            && (OF_SHARES.contains(&name) || name == "workgroup")
        {
            settings.insert((section.clone(), name.to_owned()), value.to_owned());
        }
    }
    Some(settings)
}
