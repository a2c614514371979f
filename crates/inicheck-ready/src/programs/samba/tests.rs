use crate::testing::finds;

#[test]
fn a_good_config_passes() {
    let text = "[global]\nServer Role = standalone server\nmap to guest = Bad User\nmax log size = 1000\n\
                idmap config * : backend = tdb\n[homes]\nreadonly = no\n[Data]\npath = /srv/data\ncreate mask = 0664\n\
                fruit:time machine = yes\n[More]\ncopy = Data\n";
    finds("smb.conf", text, &[]);
}

#[test]
fn faults_are_found() {
    for (line, expected) in [
        ("security = share", "error invalid-option:2"),
        ("read only = y", "error invalid-type:2"),
        ("max log size = 5MB", "error pattern:2"),
        ("syslog = 0", "warning deprecated:2"),
        ("security mask = 0777", "warning deprecated:2"),
        ("writible = yes", "warning unknown-item:2"),
        ("[data]", "warning relation:2"),
        ("[data]\npath = /srv\nworkgroup = A", "warning unknown-item:4"),
    ] {
        finds("smb.conf", &format!("[global]\n{line}\n"), &[expected]);
    }
}
