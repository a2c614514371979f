use super::{arguments, network, storage, values};
use crate::testing::{finds, finds_for, master_for, report, sorts};

fn container(lines: &str) -> String {
    format!("[Container]\nImage=registry.example/web:1\n{lines}\n")
}

#[test]
fn good_files_pass() {
    let lines = "ContainerName=\"web\"\nPublishPort=${PORT}:80\nVolume=%h/site:/srv:z\nVolume=data.volume:/data\n\
                 Environment=A=1 \\\n\n# why\n  \"B=two words\"\nNotify=healthy\nReadOnly=True\nPull=${PULL}\n\
                 [Unit]\nAfter=db.container network.target\n[Service]\nRestart=always\n[Install]\nWantedBy=default.target";
    finds("web.container", &container(lines), &[]);
    finds("data.volume", "[Volume]\n", &[]);
    finds("web.container.d/ports.conf", "[Container]\nPublishPort=\nPublishPort=80\nGroup=1\n", &[]);
    finds("app.build", "[Build]\nImageTag=localhost/a\nImageTag=localhost/b\nSetWorkingDirectory=unit\n", &[]);
}

#[test]
fn mistakes_of_a_container_are_found() {
    for (lines, expected) in [
        ("Restart=always", "error unknown-item:3"),
        ("X-Mine=1", "error unknown-item:3"),
        ("ReadOnly=y", "error invalid-type:3"),
        ("Volume=\"/a b:/c\"", "error invalid-type:3"),
        ("Environment=A=a%20b", "error invalid-type:3"),
        ("Label=a=b # what it is", "warning ambiguous-comment:3"),
        ("Volume=$HOME/data:/data", "warning invalid-type:3"),
        ("EnvironmentFile=-/etc/web.env", "error invalid-type:3"),
        ("Pod=site", "error invalid-type:3"),
        ("Pull=daily", "error invalid-option:3"),
        ("Rootfs=/srv", "error relation:3"),
        ("Group=1000", "error relation:3"),
        ("Pod=site.pod\nPublishPort=80:80", "error relation:4"),
        ("Network=host\nPublishPort=80:80", "warning relation:3"),
        ("Notify=healthy\nHealthCmd=none", "error relation:4"),
        ("Exec=web \\\n\n[Service]", "warning escape:3"),
        ("Exec=web\\\n  --verbose", "warning escape:3"),
        ("Exec=web \\\n# the end", "warning syntax:3"),
        ("[Service]\nType=simple", "error relation:4"),
        ("[Service]\nType=oneshot\nRestart=always", "error relation:5"),
        ("[Service]\nKillMode=process", "error relation:4"),
        ("[Service]\nUser=web", "warning relation:4"),
        ("[Service]\nRestart=sometimes", "error invalid-option:4"),
        ("[Unit]\nAfter=db", "error invalid-type:4"),
        ("[Volume]", "error relation:3"),
    ] {
        finds("web.container", &container(lines), &[expected]);
    }
}

#[test]
fn mistakes_of_other_files_are_found() {
    for (file, text, expected) in [
        ("a.container", "[Container]\nUser=1\n", "error relation:1"),
        ("a.container", "[Container]\nImage=nginx\nAutoUpdate=registry\n", "error invalid-type:2"),
        ("a.container", "[Container]\nImage=\n", "error relation:2"),
        ("a.volume", "[Volume]\nType=tmpfs\n", "error relation:2"),
        ("a.volume", "[Volume]\nUser=web\n", "error pattern:2"),
        ("a.volume", "[Volume]\n[Service]\nRestart=always\n", "error relation:3"),
        ("a.network", "[Network]\nLabel=a=b\nGateway=10.0.0.1\n", "error relation:3"),
        ("a.build", "[Build]\nImageTag=a\nFile=Containerfile\n", "error relation:3"),
        ("/a/.config/containers/systemd/a.pod", "[Pod]\n[Install]\nWantedBy=multi-user.target\n", "warning relation:3"),
    ] {
        finds(file, text, &[expected]);
    }
}

#[test]
fn a_target_has_only_its_own_keys() {
    finds_for("podman=4.9", "a.container", &container("Pod=a.pod"), &["error version:3"]);
    finds_for("podman=5.0", "a.container", &container("Pod=a.pod"), &[]);
    finds_for("podman=5.4", "a.container", &container("[Unit]\nAfter=db.container"), &["error relation:4"]);
    finds_for("podman=5.2", "a.container", &container("PublishPort=${PORT}:80"), &["error relation:3"]);
    let quoted = container("HealthCmd=sh -c \"test -e /a\"");
    finds_for("podman=5.4", "a.container", &quoted, &["error relation:3"]);
    finds_for("podman=5.8", "a.container", &quoted, &[]);
    finds_for("podman=5.6", "a.kube", "[Kube]\nYaml=a.yaml\nYaml=b.yaml\n", &["warning relation:3"]);
    finds_for("podman=5.5", "a.container", &container("[Unit]\nAfter=db.container"), &[]);
}

#[test]
fn other_files_with_these_endings_are_left_alone() {
    for (file, text) in [
        ("a.network", "[Network]\n"),
        ("a.network", "[Network]\nSubnet=10.0.0.0/8\n"),
        ("quadlets/a.network", "[Network]\nDNS=10.0.0.1\n"),
        ("a.pod", "[Unit]\n[Pod]\nPodName=a\n"),
        ("a.container.j2", "{{ banner }}\n[container]\nImage={{ image }}\n"),
        ("a.container.d/limits.conf", "[Service]\nMemoryMax=1G\n"),
    ] {
        assert_eq!(master_for(file, text), Some("quadlet"), "{file}");
    }
    for (file, text) in [
        ("quadlets/a.network", "[Match]\nName=eth0\n[Network]\n"),
        ("a.network", "[Network]\nDHCP=yes\n[Address]\nLabel=a\n"),
        ("Pod.pod", "=head1 NAME\n\n[Pod]\n"),
        ("meson.build", "project('a')\n"),
        ("a.build", "[Build]\ncompiler=gcc\n"),
        ("Dockerfile.container", "FROM debian\n"),
    ] {
        assert_ne!(master_for(file, text), Some("quadlet"), "{file}");
    }
}

#[test]
fn secrets_are_masked() {
    let texts = [
        ("a.image", "[Image]\nImage=a.example/b\nCreds=me:hunter2\nCreds=me:hunter2 # why\n".to_owned()),
        ("a.container", container("Environment=DB_PASSWORD=hunter2 and more")),
    ];
    for (file, text) in texts {
        let report = report(file, &text);
        assert!(!report.diagnostics().is_empty() && !report.to_string().contains("hunter2"), "{report}");
    }
}

#[test]
fn ports_and_addresses() {
    let good = ["80", "8080:80/udp", "127.0.0.1::80", "[::1]:80:80", "80-89:90-99", "80:80,443:443"];
    let bad = ["80:", "70000:80", "localhost:80:80", "::1:80:80", "80-89:90", "80:80 443:443", "80/http", "80/tcp:80"];
    sorts(network::published_port, &good, &[], &bad);
    sorts(network::exposed_port, &["80", "80-89/tcp"], &[], &["http", "8080:80", "89-80"]);
    sorts(network::subnet, &["10.0.0.0/8", "fd00::/64"], &[], &["10.0.0.0", "10.0.0.0/33"]);
    sorts(network::range, &["10.0.0.0/25", "10.0.0.1-10.0.0.9"], &[], &["10.0.0.1-9"]);
    sorts(network::host, &["db:10.0.0.1", "a;b:::1", "h:host-gateway"], &[], &["db", "10.0.0.1:db"]);
    sorts(network::attachment, &["host", "a.network:ip=10.0.0.2", "a.container"], &[], &["a b", "a.container:ip=1"]);
}

#[test]
fn volumes_and_mounts() {
    let good = ["/data", "a:/b", "./a b:/b:ro,Z", "/a:/b:idmap=uids=0-1-10", "a@.volume:/b"];
    sorts(
        storage::volume,
        &good,
        &[],
        &["~/a:/b", "a/b:/c", "/a:b", "/a:ro", "/a:/b:ro:Z", "/a:/b:readonly", "a:/b:z,Z"],
    );
    let bad = ["/a:/b", "type=blind,src=/a,dst=/b", "type=bind,dst=/b", "type=tmpfs"];
    sorts(storage::mount, &["type=bind,src=/a,dst=/b,ro", "type=tmpfs,target=/a"], &[], &bad);
    sorts(storage::secret, &["a", "a,type=env,target=A"], &[], &["a,type=variable", "a,taget=A"]);
    sorts(storage::device, &["/dev/dri", "-/dev/a:/dev/b:rw", "nvidia.com/gpu=all"], &[], &["dev/dri"]);
}

#[test]
fn names_and_amounts() {
    let good = ["nginx", "localhost:5000/a/b:V1", "a.example/b@sha256:00", "Web.build", "oci-archive:/a.tar"];
    sorts(values::image, &good, &[], &["https://a.example/b", "a.example/Web", "a:", "a b", "a:1:2", "a//b"]);
    sorts(values::duration, &["0", "1m30s", "1.5h"], &[], &["30", "1min", "1d", "1m 30s"]);
    sorts(values::size, &["1", "1.5G", "64mb", "1GiB"], &[], &["1Gi", "50%", "m"]);
    sorts(values::capabilities, &["all", "net_admin,CAP_CHOWN"], &["NET_ADMN"], &[]);
    sorts(values::user_namespace, &["auto:size=1", "keep-id:uid=1,gid=1"], &[], &["keepid", "keep-id:1000"]);
    sorts(values::ulimit, &["nofile=1:2", "memlock=-1:-1", "host"], &[], &["nofile:1", "nofile=unlimited"]);
    sorts(values::id_map, &["0:1:2", "+u1000:@1000"], &[], &["1000", "root:me"]);
    sorts(values::zone, &["local", "UTC"], &["Paris"], &[]);
}

#[test]
fn words() {
    let doubtful = ["A=two words", "A = 1", "export A=1", "A: 1", "A=it's"];
    sorts(arguments::assignments, &["A", "A=1 B", "A=\"x y\" 'B=z w'"], &doubtful, &["A=a\\.b"]);
    sorts(arguments::command, &["sh -c 'a && b'"], &["a && b"], &["a\\ b"]);
}
