use super::{finds, master_for, report};

const SERVICE: &str = r#"[Unit]
Description=Snow model for %i
Documentation=man:snow(8) https://example.org/snow
After=network.target
After=time-sync.target data@%i.mount
ConditionPathExists=!/etc/snow/off
X-Owner=hydrology

[Service]
Type=notify-reload
User=snow
Environment=MODE=daily "TITLE=Upper basin"
EnvironmentFile=-/etc/default/snow
ExecStart=
ExecStart=/usr/bin/snow --basin %i \
    --at 100%%
Restart=on-failure
RestartSec=1min 30s
StandardOutput=append:/var/log/snow.log
ProtectSystem=strict
ProtectHome=True
CapabilityBoundingSet=
SystemCallFilter=~@mount @swap
LimitNOFILE=1024:4096
MemoryMax=80%
UMask=0027

[X-Fleet]
Anything=goes

[Install]
WantedBy=multi-user.target
"#;

#[test]
fn good_units_pass() {
    finds("snow@.service", SERVICE, &[]);
    finds("a.service", "[Service]\nType=oneshot\nExecStart=a\nExecStart=b\n", &[]);
    finds("a.service", "[Service]\nRemainAfterExit=yes\nExecStop=a\n", &[]);
    finds("a.timer", "[Timer]\nOnCalendar=Mon..Fri 06:00\nOnCalendar=monthly\nPersistent=true\n", &[]);
    finds("a.socket", "[Socket]\nListenStream=[::]:80\nListenStream=/run/a\nSocketMode=0660\n", &[]);
    finds("a.path", "[Path]\nPathChanged=%h/inbox\n", &[]);
    finds("data.mount", "[Mount]\nWhat=nas:/data\nWhere=/data\nOptions=ro,soft\n", &[]);
    finds("a.slice", "[Slice]\nCPUWeight=idle\nTasksMax=infinity\n", &[]);
}

#[test]
fn a_value_that_systemd_ignores_is_an_error() {
    for (line, expected) in [
        ("Type=Simple", "error invalid-option:3"),
        ("ProtectSystem=always", "error invalid-option:3"),
        ("StandardOutput=/var/log/a", "error invalid-option:3"),
        ("RestartSec=5 mins", "error invalid-type:3"),
        ("MemoryMax=512MB", "error invalid-type:3"),
        ("WorkingDirectory=~/a", "error invalid-type:3"),
        ("Environment=FLAGS=-a -b", "error invalid-type:3"),
        ("Nice=20", "error out-of-range:3"),
        ("ExecStop=/bin/a > /tmp/log", "warning invalid-type:3"),
        ("MemoryLimit=1G", "warning deprecated:3"),
        ("StandardError=syslog", "warning deprecated:3"),
        ("restart=always", "warning unknown-item:3"),
        ("After=a.service", "warning unknown-item:3"),
        ("[Timer]", "warning unknown-section:3"),
    ] {
        finds("a.service", &format!("[Service]\nExecStart=/bin/a\n{line}\n"), &[expected]);
    }
}

#[test]
fn a_unit_must_be_whole_and_a_drop_in_need_not() {
    for (file, text, line) in [
        ("a.service", "[Service]\nUser=a\n", 1),
        ("a.service", "[Service]\nExecStart=a\nExecStart=b\n", 3),
        ("a.service", "[Service]\nType=dbus\nExecStart=a\n", 2),
        ("a.service", "[Service]\nType=oneshot\nExecStart=a\nRestart=always\n", 4),
        ("a.service", "[Unit]\nDescription=A\n", 1),
        ("a.timer", "[Timer]\nPersistent=yes\n", 1),
        ("a.socket", "[Socket]\nAccept=yes\n", 1),
        ("a.path", "[Path]\nMakeDirectory=yes\n", 1),
    ] {
        finds(file, text, &[&format!("error relation:{line}")]);
        finds(&format!("{file}.d/override.conf"), text, &[]);
    }
}

#[test]
fn a_credential_is_not_shown() {
    let report = report("a.service", "[Service]\nExecStart=a\nSetCredentail=db:hunter2\n");
    assert!(report.warnings().count() == 1 && !report.to_string().contains("hunter2"), "{report}");
}

#[test]
fn the_services_of_other_programs_are_left_alone() {
    assert_eq!(master_for("a.service", "[D-BUS Service]\nName=org.example.A\n"), None);
    assert_eq!(master_for("a.service", "<service-group>\n</service-group>\n"), None);
}
