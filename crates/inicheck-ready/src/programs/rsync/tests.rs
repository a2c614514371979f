use crate::testing::finds;

#[test]
fn a_module_takes_what_stands_above_the_first_header() {
    let text = "port = 8730\nsecrets file = /etc/rsyncd.secrets\nuse chroot = no\n\
                [data]\npath = /srv/data\nauth users = a, b\npre-xfer exec = /bin/true\n";
    finds("rsyncd.conf", text, &[]);
}

#[test]
fn mistakes_are_found() {
    for (line, expected) in [
        ("read only = on", "error invalid-type:3"),
        ("timeout = 5m", "warning invalid-type:3"),
        ("read_only = no", "warning unknown-item:3"),
        ("port = 873", "warning unknown-item:3"),
        ("auth users = a", "warning relation:3"),
        ("secrets file = /etc/a", "warning relation:3"),
        ("write only = yes", "warning relation:3"),
        ("syslog facility = local8", "warning invalid-option:3"),
        ("[more]", "warning relation:3"),
    ] {
        finds("rsyncd.conf", &format!("[data]\npath = /srv\n{line}\n"), &[expected]);
    }
}

#[test]
fn a_module_for_uploads_may_be_made_writable_above_it() {
    finds("rsyncd.conf", "read only = no\n[in]\npath = /srv\nwrite only = yes\n", &[]);
    finds("rsyncd.conf", "[in]\npath = /srv\nwrite only = yes\nread only = no\n", &[]);
}
