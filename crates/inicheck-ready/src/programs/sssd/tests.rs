use super::types;
use crate::testing::{finds, master_for, report, sorts};

fn domain(lines: &str) -> String {
    format!("[sssd]\ndomains = Corp\n[domain/corp]\nid_provider = ldap\n{lines}\n")
}

#[test]
fn good_files_pass() {
    let lines = "ldap_uri = _srv_, ldaps://a.example,\n  enumerate = FALSE\ndebug_level = 0x0270\nldap_schema = AD\n\
                 min_id =\nsimple_allow_groups =\naccess_provider = ldap\nldap_access_order = expire\n\
                 ldap_account_expire_policy = ad\n[domain/corp/sub]\nad_site = a\n[prompting/2fa/sshd]\nsingle_prompt = true";
    finds("sssd.conf", &domain(lines), &[]);
    finds("sssd.conf", "[sssd]\n[domain/a]\nenabled = true\nid_provider = ad\n", &[]);
    finds("sssd/conf.d/access.conf", "[domain/a]\nsimple_allow_groups = domain admins\n", &[]);
}

#[test]
fn mistakes_are_found() {
    for (lines, expected) in [
        ("  # why", "error syntax:5"),
        ("  # enumerate = true", "warning ambiguous-comment:5"),
        (" [nss]", "error syntax:5"),
        ("[nss] # names", "error syntax:5"),
        ("/* why", "note ambiguous-comment:5"),
        ("enumerate = yes", "error invalid-type:5"),
        ("entry_cache_timeout = 10m", "error invalid-type:5"),
        ("access_provider = allow", "error invalid-option:5"),
        ("ldap_default_bind_dn = \"cn=a\"", "warning invalid-type:5"),
        ("shell_fallback = /bin/sh", "warning unknown-item:5"),
        ("inherit_from = other", "warning unknown-item:5"),
        ("[domain/corp/sub]\nid_provider = ad", "warning unknown-item:6"),
        ("simple_allow_groups = staff", "warning relation:5"),
        ("access_provider = permit\nldap_access_filter = a=b", "warning relation:5"),
        ("access_provider = ldap", "warning relation:5"),
        ("access_provider = ldap\nldap_access_order = host\nldap_access_filter = a=b", "warning relation:6"),
        ("min_id = 2\nmax_id = 1", "error relation:5"),
        ("use_fully_qualified_names = false\n[sssd]\ndefault_domain_suffix = corp", "error relation:5"),
    ] {
        let unclosed = lines.starts_with("/*").then_some("error syntax:5");
        finds("sssd.conf", &domain(lines), &Vec::from_iter([expected].into_iter().chain(unclosed)));
    }
    for (text, expected) in [
        ("[sssd]\ndomains = a, b\n[domain/a]\nid_provider = ad\n", "warning relation:2"),
        ("[sssd]\ndomains =\n[domain/a]\nid_provider = ad\n", "warning relation:2"),
        ("[sssd]\ndomains = a\n[domain/a]\nenumerate = true\n", "warning relation:2"),
        ("[sssd]\nservices = nss pam\n", "error invalid-option:2"),
    ] {
        finds("sssd.conf", text, &[expected]);
    }
}

#[test]
fn files_are_known_by_their_text_too() {
    for (file, text, expected) in [
        ("files/sssd-ldap.conf", domain("").as_str(), Some("sssd")),
        ("sssd.conf.j2", "{{ banner }}\n[domain/{{ name }}]\nid_provider = ad\n", Some("sssd")),
        ("sssd.conf", "start on filesystem\nscript\n  [ -f /etc/default/sssd ] && . /etc/default/sssd\n", None),
        ("sssd.conf", "d /run/sssd 0755\n", None),
        ("join-sssd.sh.j2", "#!/bin/sh\ncat <<E\n[sssd]\ndomains = a\nE\n", None),
    ] {
        assert_eq!(master_for(file, text), expected, "{file}");
    }
}

#[test]
fn the_password_is_masked() {
    for lines in
        ["ldap_default_authtok = \"hunter2\"", "ldap_default_authtok: hunter2", "  #ldap_default_authtok = hunter2"]
    {
        let report = report("sssd.conf", &domain(lines));
        assert!(!report.diagnostics().is_empty() && !report.to_string().contains("hunter2"), "{report}");
    }
}

#[test]
fn values() {
    sorts(types::uri, &["_srv_", "LDAPS://[::1]:636/"], &[], &["a.example", "ldap://a ldap://b", "https://a"]);
    sorts(types::server, &["a.example:88", "_srv_"], &[], &["ldap://a", "a b"]);
    sorts(types::filter, &["a=b", "DOM:a:(&(a=b)(c=d))"], &["\"(a=b)\""], &["(&(a=b)", "a=b)(", "staff"]);
    let bad = ["example.org", "dc=a?sub", "dc=a?all?"];
    sorts(types::search_base, &["dc=a", "dc=a?subtree?(a=b)?dc=b??"], &["'dc=a'"], &bad);
    sorts(types::home, &["/home/%d/%u", "/100%%"], &[], &["/home/%n", "/home/%"]);
    sorts(types::account, &["domain admins", "corp\\staff"], &["%staff", "domain\\ admins", "\"a b\""], &[]);
    sorts(types::service_change, &["+xrdp", "-cron"], &[], &["xrdp"]);
}
