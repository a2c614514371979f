//! The names in a profile, and the lists of NetworkManager.conf.

use inicheck::wording::did_you_mean;
use inicheck::{Problem, Severity};

use super::addresses::is_mac;
use crate::form::{Judgement, doubt, expect, is_among, unknown_word};

const LOG_LEVELS: &str = "OFF ERR WARN INFO DEBUG TRACE KEEP";
const LOG_DOMAINS: &str = "ALL DEFAULT NONE DHCP IP HW WIMAX PLATFORM RFKILL ETHER WIFI BT MB DHCP4 DHCP6 PPP WIFI_SCAN IP4 \
                           IP6 AUTOIP4 DNS VPN SHARING SUPPLICANT AGENTS SETTINGS SUSPEND CORE DEVICE OLPC INFINIBAND \
                           FIREWALL ADSL BOND VLAN BRIDGE DBUS_PROPS TEAM CONCHECK DCB DISPATCH AUDIT SYSTEMD VPN_PLUGIN PROXY";

pub(super) fn uuid(text: &str) -> Judgement {
    let shape = (text.len(), text.matches('-').count());
    let is_uuid =
        matches!(shape, (36, 4) | (40, 0)) && text.bytes().all(|byte| byte == b'-' || byte.is_ascii_hexdigit());
    expect(is_uuid, "a UUID")
        .map_err(|problem| problem.help("`uuidgen` makes one, and NetworkManager makes one if the item is left out"))
}

pub(super) fn interface(text: &str) -> Judgement {
    let is_name = (1..16).contains(&text.len())
        && !text.contains(|c: char| c.is_ascii_whitespace() || "/:%".contains(c))
        && !is_among(text, ". .. all default bonding_masters");
    expect(is_name, "an interface's name of at most 15 bytes, with no space, `/`, `:` or `%`")?;
    if text.contains(['*', '"']) {
        return Err(doubt(text, "each character is read literally, so no interface has this name")
            .help("remove any quotes; `interface-name` in [match] accepts patterns"));
    }
    Ok(())
}

pub(super) fn parent(text: &str) -> Judgement {
    uuid(text).or_else(|_| interface(text))
}

pub(super) fn permission(text: &str) -> Judgement {
    if text.strip_prefix("user:").is_some_and(|name| !name.is_empty()) {
        return Ok(());
    }
    Err(Problem::expected("`user:NAME`").severity(Severity::Warning).with_value(text))
}

pub(super) fn ssid(text: &str) -> Judgement {
    let is_bytes = text.ends_with(';') && text.split_terminator(';').all(|byte| byte.trim().parse::<u8>().is_ok());
    let length = if is_bytes { text.matches(';').count() } else { text.len() - text.matches("\\;").count() };
    expect((1..=32).contains(&length), "a network's name of 1 to 32 bytes")?;
    unquoted(text)
}

pub(super) fn unquoted(text: &str) -> Judgement {
    if text.strip_prefix('"').is_some_and(|rest| rest.ends_with('"')) {
        return Err(doubt(text, "NetworkManager reads the quotes as part of the value").help("remove them"));
    }
    Ok(())
}

pub(super) fn devices(text: &str) -> Judgement {
    const KINDS: &str = "interface-name mac type driver s390-subchannels dhcp-plugin";
    let never = |message: String, help: &'static str| Err(doubt(text, message).help(help));
    for element in text.split([',', ';']).map(str::trim).filter(|element| !element.is_empty()) {
        let excepted = element.strip_prefix("except:");
        let spec = excepted.unwrap_or(element);
        let (kind, rest) = spec.split_once(':').unwrap_or(("", spec));
        match kind.to_ascii_lowercase().as_str() {
            _ if spec == "*" || excepted.is_none() && is_mac(spec) => {}
            _ if spec.contains(['"', '\'']) => {
                never("the quotes are part of a name, so it matches no device".into(), "remove them")?
            }
            "" | "interface-name" | "type" if rest.contains(' ') => {
                never(format!("`{element}` has a space, so it matches no device"), "put only `;` between devices")?
            }
            "" if excepted.is_some() || spec.contains(['*', '?']) => {
                never(format!("`{element}` matches no device"), "write `interface-name:` before the name")?
            }
            // InfiniBand has longer addresses.
            "mac" if !is_mac(rest) && rest.split(':').count() != 20 => {
                never(format!("`{element}` matches no device"), "write one whole MAC address; patterns do not work")?
            }
            kind if kind.is_empty() || is_among(kind, KINDS) || spec.split(':').count() == 20 => {}
            kind => {
                let help = did_you_mean(kind, KINDS.split(' '));
                let help = help.unwrap_or_else(|| "write `interface-name:`, `mac:`, `type:` or `driver:`".into());
                return Err(doubt(text, format!("`{kind}:` is unknown, so `{element}` matches no device")).help(help));
            }
        }
    }
    Ok(())
}

pub(super) fn plugins(text: &str) -> Judgement {
    const PLUGINS: &str = "keyfile ifupdown ifcfg-rh ifcfg-suse ifnet ibft no-ibft ofono netplan etcnet-alt";
    match text.split(',').map(str::trim).find(|name| !name.is_empty() && !is_among(name, PLUGINS)) {
        // A distribution may have plugins of its own.
        Some(name) => Err(unknown_word(name, PLUGINS, "plugins such as `keyfile`, with commas between them")
            .severity(Severity::Warning)
            .with_value(text)),
        None => Ok(()),
    }
}

pub(super) fn log_domains(text: &str) -> Judgement {
    text.to_ascii_uppercase().split([',', ' ']).filter(|element| !element.is_empty()).try_for_each(|element| {
        let (domain, level) = element.split_once(':').unwrap_or((element, "INFO"));
        match (is_among(domain, LOG_DOMAINS), is_among(level, LOG_LEVELS)) {
            (false, _) => {
                Err(unknown_word(domain, LOG_DOMAINS, "domains such as `ALL` or `WIFI`, with commas between them"))
            }
            (_, false) => Err(unknown_word(level, LOG_LEVELS, "domains with levels such as `WIFI:DEBUG`")),
            _ => Ok(()),
        }
    })
}

pub(super) fn name_servers(text: &str) -> Judgement {
    let is_server = |server: &str| {
        server.is_empty()
            || server.starts_with("dns+")
            || super::addresses::any(server.split(['#', '%']).next().unwrap_or(server)).is_ok()
    };
    expect(text.split(',').map(str::trim).all(is_server), "IP addresses with commas between them")
}
