use crate::testing::{finds, master_for, report};

fn key() -> String {
    "AbCd".repeat(10) + "AbA="
}

#[test]
fn a_good_config_passes() {
    let peer =
        format!("[Peer]\nPublicKey = {}\nAllowedIPs = 10.0.0.2/32, fd00::2/128\nPersistentKeepalive = off\n", key());
    let text = format!("[Interface]\nPrivateKey = {}\nAddress = 10.0.0.1/24\nPostUp = a; b\nPostUp = c\n{peer}", key());
    let other = peer.replace("AbCd", "EfGh").replace("2/", "3/");
    finds("wg0.conf", &(text + &other), &[]);
}

#[test]
fn two_peers_cannot_share_a_network_or_a_key() {
    let peer = |key: &str, networks: &str| format!("[Peer]\nPublicKey = {key}\nAllowedIPs = {networks}\n");
    let (first, other) = (peer(&key(), "10.0.0.2/32, 10.1.0.0/16"), key().replace("AbCd", "EfGh"));
    finds("wg0.conf", &(first.clone() + &peer(&other, "10.1.0.0/16,10.0.0.3/32")), &["warning relation:6"]);
    finds("wg0.conf", &(first + &peer(&key(), "10.0.0.3/32")), &["warning relation:5"]);
    let sample = peer("<key>", "10.0.0.x/32").repeat(2);
    assert_eq!(report("wg0.conf", &sample).warnings().count(), 0);
}

#[test]
fn ipv6_needs_packets_of_1280_bytes() {
    finds("wg0.conf", "[Interface]\nAddress = 10.0.0.1/24, fd00::1/64\nMTU = 1200\n", &["error relation:2"]);
    finds("wg0.conf", "[Interface]\nAddress = 10.0.0.1/24\nMTU = 1200\n", &[]);
}

#[test]
fn mistakes_are_found_in_each_peer() {
    let text = "[Peer]\nPublicKey = <key>\nEndpoint = 192.0.2.1\n[Peer]\nAllowedIPs = 10.0.0.0/33\nDNS = 10.0.0.1\n";
    let expected = [
        "note invalid-type:2",
        "error invalid-type:3",
        "error missing-item:4",
        "error invalid-type:5",
        "warning unknown-item:6",
    ];
    finds("wg0.conf", text, &expected);
}

#[test]
fn a_damaged_private_key_is_not_shown() {
    let report = report("wg0.conf", &format!("[Interface]\nPrivateKey = {}\n", &key()[1..]));
    assert!(!report.is_valid() && !report.to_string().contains("AbCd"), "{report}");
}

#[test]
fn the_config_of_wget_is_left_alone() {
    assert_eq!(master_for("wget.conf", "tries = 3\n"), None);
}
