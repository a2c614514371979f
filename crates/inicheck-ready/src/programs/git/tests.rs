use crate::testing::{finds, finds_for, report};

const CONFIG: &str = r##"[core]
    autocrlf = input
    filemode
    packedGitLimit = 512m
[alias]
    st = status
[color "diff"]
    old = "#ff0000 bold"
[remote "Origin"]
    fetch = +refs/heads/*:refs/remotes/origin/*
    fetch = +refs/notes/*:refs/notes/*
[credential "https://example.org"]
    helper =
    helper = store
[pull]
    rebase = merges
[delta]
    navigate = true
"##;

#[test]
fn a_good_config_passes_with_the_sections_of_other_tools() {
    finds(".gitconfig", CONFIG, &[]);
}

#[test]
fn what_git_dies_of_is_an_error_and_a_typo_a_warning() {
    for (text, expected) in [
        ("[commit]\ngpgsign = y", "error invalid-type:2"),
        ("[push]\ndefault = Simple", "error invalid-option:2"),
        ("[http \"https://example.org\"]\npostBuffer = 1.5g", "error invalid-type:2"),
        ("[color \"status\"]\nadded = orange", "error invalid-option:2"),
        ("[user]\nemial = a@example.org", "warning unknown-item:2"),
        ("[credentials]\nhelper = store", "error unknown-section:1"),
    ] {
        finds(".gitconfig", text, &[expected]);
    }
}

#[test]
fn each_kind_of_value_has_its_type() {
    for (text, expected) in [
        ("[core]\nexcludesFile", "error none-not-allowed:2"),
        ("[core]\nexcludesFile = $HOME/.gitignore", "warning invalid-type:2"),
        ("[core]\ncommentChar = \"\"", "error invalid-option:2"),
        ("[core]\neditor = code", "warning invalid-type:2"),
        ("[core]\nlooseCompression = 10", "error invalid-option:2"),
        ("[diff]\ncontext = -1", "error out-of-range:2"),
        ("[gc]\npruneExpire = false", "error invalid-option:2"),
        ("[gc]\nreflogExpire = 90", "warning invalid-type:2"),
        ("[gpg]\nformat = gpg", "error invalid-option:2"),
        ("[log]\ngraphColors = red,orange", "error invalid-option:2"),
        ("[remote \"a\"]\nfetch = +refs/heads/*:refs/remotes/a", "error invalid-type:2"),
        ("[alias]\nstatus = status -s", "warning invalid-type:2"),
        ("[includeIf \"gitdir:~/work\"]\npath = a", "warning invalid-type:2"),
        ("[push]\nrecurseSubmodules = yes", "error invalid-option:2"),
        ("[user]\nname = =", "warning invalid-type:2"),
        ("[user]\neditor = vim", "warning deprecated:2"),
        ("[push]\nrebase = true", "warning unknown-item:2"),
    ] {
        finds(".gitconfig", text, &[expected]);
    }
}

#[test]
fn settings_that_defeat_each_other_are_reported() {
    for (text, fixed) in [
        ("[core]\neol = lf\nautocrlf = true", "[core]\neol = lf\nautocrlf = input"),
        ("[core]\nbare = true\nworktree = /a", "[core]\nbare = false\nworktree = /a"),
        ("[pull]\nrebase = true\nff = only", "[pull]\nrebase = false\nff = only"),
        ("[user]\nsigningKey = ~/.ssh/a.pub", "[user]\nsigningKey = ~/.ssh/a.pub\n[gpg]\nformat = ssh"),
        (
            "[user]\nsigningKey = ssh-ed25519 A",
            "[user]\nsigningKey = ssh-ed25519 A\n[includeIf \"onbranch:a\"]\npath = a",
        ),
        ("[format]\npretty = compact", "[format]\npretty = compact\n[pretty]\ncompact = %h"),
        ("[format]\npretty = long", "[format]\npretty = full"),
    ] {
        finds(".gitconfig", text, &["warning relation:2"]);
        finds(".gitconfig", fixed, &[]);
    }
}

#[test]
fn the_quotes_in_the_command_of_a_tool_need_backslashes() {
    for header in ["[difftool \"a\"]", "[mergetool \"a\"]", "[mergetool \"meld\"]"] {
        finds(".gitconfig", &format!(r#"{header} cmd = a "$LOCAL" "$REMOTE""#), &["warning relation:1"]);
        finds(".gitconfig", &format!(r#"{header} cmd = "a \"$LOCAL\" \"$REMOTE\"""#), &[]);
    }
}

#[test]
fn a_target_has_only_its_own_names_and_choices() {
    for (text, having, lacking, expected) in [
        ("[push]\nautoSetupRemote = true", "2.37", "2.36", "warning version:2"),
        ("[merge]\nconflictStyle = zdiff3", "2.35", "2.34", "error version:2"),
        ("[gpg]\nformat = ssh", "2.34", "2.33", "error version:2"),
    ] {
        finds(".gitconfig", text, &[]);
        finds_for(&format!("git={having}"), ".gitconfig", text, &[]);
        finds_for(&format!("git={lacking}"), ".gitconfig", text, &[expected]);
    }
    finds(".gitconfig", "[pull]\nrebase = preserve", &["warning deprecated:2"]);
    finds_for("git=2.34", ".gitconfig", "[pull]\nrebase = preserve", &["error version:2"]);
}

#[test]
fn two_submodules_cannot_share_a_path() {
    let text = "[submodule \"a\"]\npath = a\nurl = ../a\n[submodule \"b\"]\npath = a\nurl = ../b\n";
    finds(".gitmodules", text, &["error relation:5"]);
}

#[test]
fn the_password_in_a_doubtful_url_is_not_shown() {
    let report = report(".gitconfig", "[remote \"a\"]\nurl = https://me:hunter2@example.org:a/b\n");
    assert!(report.warnings().count() == 1 && !report.to_string().contains("hunter"), "{report}");
}

#[test]
fn an_item_of_which_git_uses_every_line_may_be_repeated() {
    for (section, item) in [
        ("gc", "recentObjectsHook"),
        ("gitweb", "url"),
        ("pack", "preferBitmapTips"),
        ("remote \"origin\"", "negotiationInclude"),
        ("remote \"origin\"", "negotiationRestrict"),
        ("showBranch", "default"),
        // The master does not list these, and the dialect lets them add up.
        ("fetch", "hideRefs"),
        ("fsck", "skipList"),
        ("promisor", "acceptFromServerUrl"),
        ("remotes", "all"),
        ("uploadpack", "blobPackfileUri"),
        ("versionsort", "prereleaseSuffix"),
    ] {
        finds(".gitconfig", &format!("[{section}]\n{item} = a\n{item} = b\n{item} = b\n"), &[]);
    }
}

#[test]
fn a_password_is_not_shown() {
    let report = report(".gitconfig", "[imap]\npass = hunter2\npass = hunter3\n");
    assert!(report.warnings().count() == 1 && !report.to_string().contains("hunter"), "{report}");
}

#[test]
fn a_submodule_needs_a_path_and_a_url() {
    finds(".gitmodules", "[submodule \"a\"]\npath = a\nurl = ../a\nshallow = true\n", &[]);
    finds(
        ".gitmodules",
        "[submodule \"a\"]\npath = a\nupdate = !make\n",
        &["warning missing-item:1", "error invalid-option:3"],
    );
}
