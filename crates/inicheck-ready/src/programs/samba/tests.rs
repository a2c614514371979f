use super::{idmap, types};
use crate::testing::{finds, finds_for, sorts};

#[test]
fn a_good_config_passes() {
    let text = "[global]\nServer Role = standalone server\nmap to guest = Bad User\nmax log size = 1000\n\
                idmap config * : backend = tdb\nvfs objects = fruit streams_xattr\n[homes]\nreadonly = no\n[Data]\npath = /srv/data\ncreate mask = 0664\n\
                fruit:time machine = yes\n[More]\ncopy = Data\n";
    finds("smb.conf", text, &[]);
}

#[test]
fn mistakes_are_found() {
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

#[test]
fn lists_and_ranges() {
    let good = ["192.168.1. 10.0.0.0/8, .example.org EXCEPT 10.0.0.1", ""];
    sorts(types::hosts, &good, &["192.168.1.*", "192.168.1", "*.example.org"], &[]);
    sorts(types::folder, &["/srv", "%H", "\"/my data\"", ""], &["data", "./data", "~/data"], &[]);
    sorts(types::file_patterns, &["/*.tmp/My Files/", "Thumbs.db", ""], &["*.tmp *.bak", "a, b"], &[]);
    sorts(types::netbios_name, &["FILES", "%h-in-the-basement"], &["FILES-IN-THE-BASEMENT"], &[]);
    sorts(types::transports, &["445 139", "tcp:4455, nbt, quic"], &[], &["", "smb", "0", "445/tcp", "udp:445"]);
    sorts(types::port_range, &["49152-65535", "2000 - 2000"], &[], &["", "100-200", "3000-2000", "2000"]);
    sorts(types::resolvers, &["bcast host"], &[], &["", "hosts bcast"]);
    sorts(types::encryption_algorithms, &["aes-128-gcm, AES-256-CCM", "-AES-128-CCM", ""], &["AES-512"], &[]);
    sorts(types::signing_algorithms, &["HMAC-SHA256"], &["AES-128-GCM"], &[]);
    sorts(types::encryption_types, &["aes256-cts rc4-hmac", "0x18"], &[], &["-1", "aes"]);
    sorts(idmap::id_range, &["3000-7999", "10000 - 20000"], &["3000", "7999-3000", "3000:7999"], &[]);
}

#[test]
fn each_version_has_its_own_parameters() {
    for (line, has_it, lacks_it, expected) in [
        ("dns hostname = a.example.org", "4.21", "4.20", "warning version:3"),
        ("cldap port = 389", "4.21", "4.22", "warning version:3"),
        ("server min protocol = SMB2_22", "4.13", "4.17", "warning version:3"),
        ("allow nt4 crypto = no", "4.13", "4.22", "warning deprecated:3"),
    ] {
        finds_for(&format!("samba={has_it}"), "smb.conf", &format!("\n[global]\n{line}\n"), &[]);
        finds_for(&format!("samba={lacks_it}"), "smb.conf", &format!("\n[global]\n{line}\n"), &[expected]);
    }
}

#[test]
fn each_rule_of_the_server_finds_its_mistake() {
    const MEMBER: &str = "security = domain\nidmap config * : range = 3000-7999";
    let (error, warning) = ("error relation:2", "warning relation:2");
    for (wrong, right, rest, expected) in [
        ("security = ads", "security = ads\nrealm = A", "idmap config *:range = 3000-7999", error),
        ("security = domain", MEMBER, "", warning),
        ("idmap config * : backend = rid", "idmap config * : backend = tdb", "", warning),
        ("idmap config * : range = 1-50", "idmap config * : range = 1-9", "idmap config A : range = 10-99", error),
        ("idmap config A:range = 10", "idmap config A:range = 10-99", "", "warning invalid-type:2"),
        ("security = user", MEMBER, "server role = member server", error),
        ("vfs objects = recycle", "vfs objects = dfs_samba4 acl_xattr recycle", "server role = dc", warning),
        ("wins support = yes", "wins support = no", "wins server = 10.0.0.1", error),
        ("netbios name = HOME", "netbios name = FILES", "workgroup = HOME", warning),
        ("bind interfaces only = yes", "bind interfaces only = yes\ninterfaces = lo", "", "note relation:2"),
        ("socket options = SO_RCVBUF=8192", "socket options = TCP_NODELAY", "", warning),
        ("algorithmic rid base = 1001", "algorithmic rid base = 1002", "", warning),
        ("passwd program = /bin/passwd", "passwd program = /bin/passwd %u", "unix password sync = yes", warning),
        ("server max protocol = NT1", "server max protocol = NT1\nmin protocol = NT1", "", warning),
        ("max protocol = NT1", "max protocol = NT1\nserver min protocol = NT1", "", warning),
        ("client max protocol = NT1", "client max protocol = NT1\nclient min protocol = CORE", "", warning),
        ("server min protocol = SMB3", "server min protocol = SMB2", "server max protocol = SMB2", error),
        ("min protocol = SMB3", "min protocol = SMB2", "max protocol = SMB2", error),
        ("client min protocol = SMB3", "client min protocol = SMB2", "client max protocol = SMB2", error),
        ("fruit:metadata = streams", "fruit:metadata = stream", "", "warning invalid-option:2"),
    ] {
        finds("smb.conf", &format!("[global]\n{wrong}\n{rest}\n"), &[expected]);
        finds("smb.conf", &format!("[global]\n{right}\n{rest}\n"), &[]);
    }
}

#[test]
fn each_rule_of_a_share_finds_its_mistake() {
    const FRUIT: &str = "vfs objects = fruit streams_xattr";
    let file = |global: &str, share: &str| format!("[global]\n{global}\n[a]\npath = /a\n[b]\n{share}\npath = /b\n");
    for (global, wrong, right) in [
        ("", "guest ok = no\nguest only = yes", "guest ok = yes\nguest only = yes"),
        ("", "public = no\nguest only = yes", "public = yes\nguest only = yes"),
        ("unix extensions = no", "follow symlinks = no\nwide links = yes", "wide links = yes"),
        ("", "level2 oplocks = yes\noplocks = no", "oplocks = no"),
        ("", "wide links = yes\nfollow symlinks = yes", "follow symlinks = yes"),
        ("", "copy = c", "copy = A"),
        ("", FRUIT, "vfs objects = recycle"),
        (FRUIT, "vfs objects = streams_xattr fruit", FRUIT),
        (FRUIT, "vfs objects = recycle", "vfs objects = fruit streams_xattr recycle"),
        ("", "fruit:time machine = yes", "fruit:time machine = no"),
        ("", "recycle:repository = .bin", "recycle:repository = .bin\nvfs objects = recycle"),
    ] {
        finds("smb.conf", &file(global, wrong), &["warning relation:6"]);
        finds("smb.conf", &file(global, right), &[]);
    }
    for (global, wrong, right) in [
        ("", "valid users = ann\nguest ok = yes", "valid users = ann nobody\nguest ok = yes"),
        ("", "valid users = ann\npublic = yes", "valid users = @users\npublic = yes"),
        ("", "wide links = yes", "wide links = no"),
        ("", "directory mask = 0666", "directory mask = 0700"),
        ("", "directory mode = 0644", "directory mode = 2775"),
        ("vfs objects = acl_xattr", "vfs objects = recycle", "vfs objects = acl_xattr recycle"),
        ("", "writable = yes\nwrite list = ann", "write list = ann"),
    ] {
        finds("smb.conf", &file(global, wrong), &["note relation:6"]);
        finds("smb.conf", &file(global, right), &[]);
    }
    finds("smb.conf", &file(FRUIT, "fruit:time machine = yes"), &[]);
    for guests in ["guest ok", "public"] {
        finds("smb.conf", &file("restrict anonymous = 2", &format!("{guests} = yes")), &["warning relation:2"]);
        finds("smb.conf", &file("restrict anonymous = 2", &format!("{guests} = no")), &[]);
    }
    finds("smb.conf", "[a]\npath =\n", &["warning relation:2"]);
}
