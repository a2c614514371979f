use crate::testing::{finds, master_for, report};

#[track_caller]
fn in_jail(lines: &str, expected: &[&str]) {
    finds("jail.local", &format!("[web]\nenabled = true\n{lines}\n"), expected);
}

#[track_caller]
fn in_filter(lines: &str, expected: &[&str]) {
    finds("filter.d/web.conf", &format!("[Definition]\n{lines}\n"), expected);
}

#[test]
fn a_good_jail_passes() {
    let text = "[INCLUDES]\nbefore = paths-debian.conf\n[DEFAULT]\nbantime = 1h ; for now\nmine = 3\n\
        ignoreip = 127.0.0.1/8 ::1\naction = %(action_mwl)s\n[sshd]\nenabled = true\nmaxretry = %(mine)s\n\
        logpath = %(sshd_log)s\n  /var/log/more.log tail\nbackend = %(sshd_backend)s\nfilter = sshd[mode=aggressive]\n";
    finds("jail.local", text, &[]);
}

#[test]
fn values_are_read_as_fail2ban_reads_them() {
    for bad in ["maxretry = 3x", "bantime = 1hr", "logpath = /a /b", "action = ufw[port=80,443]", "ignoreself = ja"] {
        in_jail(bad, &["error invalid-type:3"]);
    }
    in_jail("maxretry = 4 # be strict", &["error invalid-type:3"]);
    in_jail("port = 80, 443", &["warning invalid-type:3"]);
    in_jail("port = 80, 443\nbanaction = nftables", &[]);
    in_jail("port = ssh\n  logpath = /a", &["error missing-separator:4"]);
    in_jail("backend = auto\n\n [other]", &["error missing-separator:5"]);
    in_jail("mode = agressive", &["warning invalid-option:3"]);
    in_jail("filter = sshd[mode=agressive]", &["warning invalid-option:3"]);
    in_jail("port = 80,70000", &["error out-of-range:3"]);
    in_jail("enabled = false", &["error duplicate-item:3"]);
}

#[test]
fn a_mistake_that_all_jails_inherit_is_reported_once() {
    finds("jail.local", "[DEFAULT]\nbantime = 1hr\n[a]\nport = 1\n[b]\nport = 2\n", &["error invalid-type:2"]);
}

#[test]
fn names_are_interpolated() {
    in_jail("datepattern = %Y-%m", &["error syntax:3"]);
    in_jail("action = %(action_mwl)", &["error syntax:3"]);
    in_jail("ignoreip = %(ignoreip)s ::1", &["error syntax:3"]);
    in_jail("ignoreip = %(known/ignoreip)s ::1", &[]);
    in_jail("logpath = %(nginx_acess_log)s", &["warning relation:3"]);
    in_jail("logpath = %(nginx_acess_log)s\nnginx_acess_log = /a", &[]);
    in_jail("backend = %(default/backend)s", &[]);
    in_jail("logpath = %(from_another_file)s", &[]);
}

#[test]
fn an_item_in_the_wrong_file_is_ignored() {
    in_jail("dbpurgeage = 7d", &["warning unknown-item:3"]);
    in_jail("max_retry = 3", &["warning unknown-item:3"]);
    finds("filter.d/a.conf", "[definition]\nfailregex = <HOST>\n", &["error unknown-section:1"]);
    in_filter("maxretry = 3", &["warning unknown-item:2"]);
    finds("fail2ban/fail2ban.local", "[DEFAULT]\nloglevel = INFO\nbantime = 1h\n", &["warning unknown-item:3"]);
}

#[test]
fn a_jail_does_not_do_what_was_meant() {
    in_jail("backend = systemd\nlogpath = /var/log/nginx/error.log", &["warning relation:4"]);
    in_jail("backend = systemd\nlogpath = /var/log/auth.log", &[]);
    finds("jail.local", "[default]\nbantime = 1h\n", &["warning relation:1"]);
    finds("jail.local", "[DEFAULT]\nenabled = true\n", &["warning relation:2"]);
    finds("jail.local", "[ssh]\nenabled = true\n", &["warning relation:2"]);
    finds("jail.local", "[my app]\nenabled = true\n", &["warning relation:2"]);
    finds("jail.local", "[a-name-that-is-far-too-long]\nenabled = true\n", &["warning relation:2"]);
}

#[test]
fn all_ports_need_their_own_action() {
    in_jail("banaction = iptables-multiport\nprotocol = all", &["warning relation:4"]);
    in_jail("banaction = iptables-multiport\nport = all", &["warning relation:4"]);
    in_jail("banaction = iptables-allports\nport = all\nprotocol = all", &[]);
}

#[test]
fn a_line_that_is_not_indented_becomes_an_item() {
    in_jail("action = ufw\nsendmail[dest=root]", &["warning unknown-item:4"]);
    in_jail("ignoreip = ::1\n2001:db8::1", &["warning unknown-item:4"]);
    in_filter("failregex = ^a <HOST>\n^b: <HOST>", &["warning unknown-item:3"]);
}

#[test]
fn each_failure_needs_an_address() {
    in_filter("failregex = ^a <HOST>\n  ^b", &["error relation:3"]);
    in_filter("failregex = ^a <host>", &["error relation:2"]);
    in_filter("prefregex = ^<HOST> <F-CONTENT>.+</F-CONTENT>\nfailregex = ^b", &[]);
    in_filter("failregex = <mdre-<mode>>\n  %(other)s", &[]);
    in_filter("failregex = ^%(__prefix_line)s<HOST>", &["warning relation:2"]);
    in_filter("failregex = ^%(__prefix_line)s<HOST>\n[INCLUDES]\nbefore = common.conf", &[]);
    in_filter("__prefix_line = a\nfailregex = ^%(__prefix_line)s<HOST>", &[]);
}

#[test]
fn a_tag_is_not_blamed_for_a_lone_percent_sign() {
    let report = report("filter.d/web.conf", "[Definition]\nfailregex = ^<HOST> GET /a%20b\n");
    assert!(report.to_string().contains("write `%%`"), "{report}");
}

#[test]
fn an_action_has_commands() {
    finds("action.d/a.conf", "[Definition]\nactionban = ban <ip>\n[Init?family=inet6]\ntool = b\n", &[]);
    finds("action.d/a.conf", "[Definition]\nactionban = ban <HOST>\n", &["warning invalid-type:2"]);
    finds("action.d/a.conf", "[Definition]\nactionban = sh -c 'a ; b'\n", &["warning invalid-type:2"]);
    finds("action.d/a.conf", "[Definition]\nactionban = date +%s\n", &["error syntax:2"]);
}

#[test]
fn no_key_is_shown() {
    let report = report("jail.local", "[a]\ncfapikey = hunter%2\naction = cloudflare[cftoken=\"hunter2\" a=b]\n");
    assert_eq!(report.errors().count(), 2, "{report}");
    assert!(!report.to_string().contains("hunter"), "{report}");
}

#[test]
fn only_its_own_files_are_taken() {
    assert_eq!(master_for("files/web.conf", "[web]\nenabled = true\nmaxretry = 3\n"), Some("fail2ban-jail"));
    assert_eq!(master_for("conf/fail2ban.conf", "[Definition]\nfailregex = <HOST>\n"), Some("fail2ban-filter"));
    assert_eq!(master_for("a.conf.j2", "[Definition]\nactionban = a <ip>\n"), Some("fail2ban-action"));
    assert_eq!(master_for("fail2ban.local", "[DEFAULT]\nloglevel = INFO\n"), Some("fail2ban"));
    assert_eq!(master_for("etc/jail.conf", "www {\n  path = \"/jails/www\";\n}\n"), None);
    assert_eq!(master_for("filter.d/a.conf", "[FILTER]\n  Name grep\n"), None);
}
