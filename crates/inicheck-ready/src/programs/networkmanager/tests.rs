use super::addresses::Family::{V4, V6};
use super::{addresses, values};
use crate::testing::{finds, master_for, report, sorts};

const WIRED: &str = "[connection]\ntype=ethernet\n";
const WIFI: &str = "[connection]\ntype=wifi\n[wifi]\nssid=Home\n";
const SECRET: &str = "c2VjcmV0c2VjcmV0c2VjcmV0c2VjcmV0c2VjcmV0c2U=";

#[test]
fn good_files_pass() {
    for text in [
        format!(
            "{WIRED}permissions=\nautoconnect=true \n[ipv4]\nmethod=manual\naddress1=192.0.2.2/24,192.0.2.1\n\
             address7=192.0.2.3/24\nroute9=10.0.0.0/8,192.0.2.1,5\nroute9_options=table=7\ndns=192.0.2.1;\n\
             dhcp-send-hostname=false\n[ipv6]\nmethod=auto\naddr-gen-mode=eui64\ntoken=::10\n[proxy]\n"
        ),
        format!("{WIFI}[802-11-wireless-security]\nkey-mgmt=sae\npsk=short\n"),
        "[connection]\nid=a\n[ethernet]\nwake-on-lan=0x40\n".to_owned(),
        "[connection]\ntype=ovs-bridge\ninterface-name=a name that is too long for the kernel\n".to_owned(),
        "[connection]\ntype=vpn\n[vpn]\nservice-type=a\nremote=b\n[vpn-secrets]\nkey=c\n".to_owned(),
    ] {
        finds("a.nmconnection", &text, &[]);
    }
    let text = "[main]\nplugins+=ifupdown,keyfile\ndns=none\n[connection-wifi]\nmatch-device=type:wifi\n\
                wifi.powersave=2\n[device]\nwifi.scan-rand-mac-address=No\n[global-dns-domain-*]\nservers=::1,192.0.2.1\n";
    finds("NetworkManager.conf", text, &[]);
}

#[test]
fn mistakes_of_a_profile_are_found() {
    for (start, lines, expected) in [
        (WIRED, "autoconnect=yes", "error invalid-type:3"),
        (WIRED, "mdns=yes", "error invalid-type:3"),
        (WIRED, "; by hand", "error syntax:3"),
        (WIRED, "interface-name=en*", "warning invalid-type:3"),
        (WIRED, "master=br0", "error relation:3"),
        (WIRED, "port-type=bond", "error relation:3"),
        (WIRED, "master=br0\nslave-type=bridge\n[ipv4]\nmethod=manual\naddress1=10.0.0.1/8", "warning relation:7"),
        (WIRED, "[ethernet]\nmtu=1400\n[802-3-ethernet]\nmtu=9000", "error relation:3"),
        (WIRED, "[ethernet]\nspeed=100", "warning relation:4"),
        (WIRED, "[ipv4]\ndns=192.0.2.1;", "error relation:3"),
        (WIRED, "[ipv4]\nmethod=manual", "error relation:4"),
        (WIRED, "[ipv4]\nmethod=manual\naddress7=10.0.0.300/8", "error invalid-type:5"),
        (WIRED, "[ipv4]\nmethod=static", "error invalid-option:4"),
        (WIRED, "[ipv4]\nmethod=auto\ngateway=192.0.2.1", "error relation:5"),
        (WIRED, "[ipv4]\nmethod=auto\ndns=192.0.2.1,192.0.2.2", "error invalid-type:5"),
        (WIRED, "[ipv4]\nmethod=auto\ndhcp-hostname=", "error length:5"),
        (WIRED, "[ipv4]\nmethod=shared\ndns=192.0.2.1;", "error relation:5"),
        (WIRED, "[ipv6]\nmethod=auto\ntoken=::1\naddr-gen-mode=stable-privacy", "error relation:6"),
        (WIRED, "[802-1x]\neap=peap;\nidentity=a", "error relation:4"),
        (WIFI, "channel=6", "error relation:5"),
        (WIFI, "band=bg\nchannel=36", "error relation:6"),
        (WIFI, "[wifi-security]\npsk=long enough", "error relation:5"),
        (WIFI, "[wifi-security]\nkey-mgmt=wpa-eap", "error relation:6"),
        (WIFI, "[wifi-security]\nkey-mgmt=wpa-psk\npsk=short", "warning invalid-type:7"),
        (WIFI, "[wifi-security]\nkey-mgmt=wpa-psk\npsk=\"long enough\"", "warning invalid-type:7"),
        ("", "[connection]\ntype=wifi", "error relation:2"),
        ("", "[connection]\ntype=wifi\n[wifi]\nssid=\"Home\"", "warning invalid-type:4"),
        ("", "[connection]\nid=a", "error relation:1"),
        ("", "[connection]\ntype=bridge", "error relation:2"),
        ("", "[connection]\ntype=vlan\n[vlan]\nid=3", "error relation:3"),
        ("", "[connection]\ntype=bond\ninterface-name=b\n[bond]\nprimary=e0", "error relation:5"),
    ] {
        finds("a.nmconnection", &format!("{start}{lines}\n"), &[expected]);
    }
    let peer = format!("[connection]\ntype=wireguard\ninterface-name=w\n[wireguard-peer.a]\npreshared-key={SECRET}\n");
    finds("a.nmconnection", &peer, &["warning relation:5"]);
}

#[test]
fn mistakes_of_the_configuration_are_found() {
    for (text, expected) in [
        ("dns=none\n", "error syntax:1"),
        ("[Device]\nmanaged=no\n", "error unknown-section:1"),
        ("[main]\nunmanaged-devices=eth0\n", "warning unknown-item:2"),
        ("[main]\ndns=off\n", "error invalid-option:2"),
        ("[connection]\nwifi.powersave=disable\n", "error invalid-type:2"),
        ("[keyfile]\nunmanaged-devices=interface-name:docker*;tun*\n", "warning invalid-type:2"),
        ("[connectivity]\nuri=a.example\n", "warning relation:2"),
    ] {
        finds("NetworkManager/conf.d/a.conf", text, &[expected]);
    }
}

#[test]
fn files_are_known_by_their_text_too() {
    for (file, text, expected) in [
        ("system-connections/Home", WIFI, Some("networkmanager-connection")),
        ("templates/connection.j2", WIFI, Some("networkmanager-connection")),
        ("system-connections/README", "Put profiles here.\n", None),
        ("files/99-wifi.conf", "[connection]\nwifi.powersave = 2\n", Some("networkmanager")),
        ("files/dns.conf", "[main]\ndns=none\n", Some("networkmanager")),
        ("plugin.conf", "[main]\nenabled=1\nplugins=1\n", None),
        ("NetworkManager.conf", "<busconfig>\n</busconfig>\n", None),
        ("NetworkManager.conf", "d /run/NetworkManager 0755\n", None),
    ] {
        assert_eq!(master_for(file, text), expected, "{file}");
    }
}

#[test]
fn secrets_are_masked() {
    for lines in [
        "[wifi-security]\nkey-mgmt=wpa-psk\npsk=hunter2",
        "[wifi-security]\nkey-mgmt=none\nwep-key0=hunter2\nwep-key0=hunter2",
        "[gsm]\npin=hunter2 # why",
        "[vpn-secrets]\nxauth=hunter2\nxauth=hunter2",
        "[wireguard]\nprivate-key=hunter2",
    ] {
        let report = report("a.nmconnection", &format!("{WIFI}{lines}\n"));
        assert!(!report.diagnostics().is_empty() && !report.to_string().contains("hunter2"), "{report}");
    }
}

#[test]
fn addresses_and_routes() {
    let good = ["10.0.0.2/8", "10.0.0.2/8,10.0.0.1", "10.0.0.2;8;10.0.0.1;"];
    let bad = ["", "10.0.0.2/255.0.0.0", "10.0.0.2/33", "::1/64", "10.0.0.2/8, 10.0.0.1", "10.0.0.2/8;10.0.0.3/8"];
    sorts(|text| addresses::address(text, V4), &good, &["10.0.0.2"], &bad);
    sorts(
        |text| addresses::route(text, V4),
        &["0.0.0.0/0,,5"],
        &["10.0.0.0"],
        &["10.0.0.0/8 via 10.0.0.1", "10.0.0.0/8,5"],
    );
    sorts(|text| addresses::route(text, V6), &["::/0,::1,5", "::/0,5"], &[], &["::/0,10.0.0.1"]);
    sorts(
        |text| addresses::name_server(text, V4),
        &["9.9.9.9#dns.example", "dns+tls://9.9.9.9"],
        &[],
        &["::1", " 9.9.9.9"],
    );
    sorts(addresses::route_options, &["table=1,onlink=true"], &[], &["tabel=1", "table=main", "table 1"]);
    sorts(addresses::routing_rule, &["priority 5 from 10.0.0.0/8 table 1"], &[], &["from 10.0.0.0/8 table 1"]);
    sorts(addresses::cloned_mac, &["stable", "2:0:0:0:0:a", "2;0;0;0;0;10;"], &[], &["randomize", "02:00:00:00:00"]);
}

#[test]
fn names_and_lists() {
    let good = ["*", "eth0", "02:00:00:00:00:01", "*,except:type:wifi; mac:02:00:00:00:00:01", "driver:a b"];
    let doubtful = ["veth*", "except:eth0", "interface:eth0", "interface-name:\"a\"", "eth0 eth1", "mac:02:*"];
    sorts(values::devices, &good, &doubtful, &[]);
    sorts(values::ssid, &["a b", "72;105;"], &[], &["", "123456789012345678901234567890123"]);
    sorts(values::plugins, &["ifupdown, keyfile"], &["ifupdown;keyfile"], &[]);
    sorts(values::log_domains, &["ALL", "wifi:trace,DHCP"], &[], &["WLAN", "WIFI:LOUD"]);
}
