//! The types of NetworkManager's keys.

use inicheck::{Checker, Context, Problem, Registry, Secret, Shape, Value};

use super::addresses::Family::{V4, V6};
use super::{addresses, values};
use crate::decoded::register_decoded;
use crate::form::{Form, is_among, register_forms};
use crate::number::NUMBER;

pub(super) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("networkmanager_address4", Form(|text| addresses::address(text, V4))),
            ("networkmanager_address6", Form(|text| addresses::address(text, V6))),
            ("networkmanager_cloned_mac", Form(addresses::cloned_mac)),
            ("networkmanager_devices", Form(values::devices)),
            ("networkmanager_gateway4", Form(|text| addresses::gateway(text, V4))),
            ("networkmanager_gateway6", Form(|text| addresses::gateway(text, V6))),
            ("networkmanager_ip", Form(addresses::any)),
            ("networkmanager_log_domains", Form(values::log_domains)),
            ("networkmanager_mac", Form(addresses::mac)),
            ("networkmanager_mac_mask", Form(addresses::mac_mask)),
            ("networkmanager_name_server4", Form(|text| addresses::name_server(text, V4))),
            ("networkmanager_name_server6", Form(|text| addresses::name_server(text, V6))),
            ("networkmanager_name_servers", Form(values::name_servers)),
            ("networkmanager_network", Form(addresses::network)),
            ("networkmanager_parent", Form(values::parent)),
            ("networkmanager_permission", Form(values::permission)),
            ("networkmanager_plugins", Form(values::plugins)),
            ("networkmanager_route4", Form(|text| addresses::route(text, V4))),
            ("networkmanager_route6", Form(|text| addresses::route(text, V6))),
            ("networkmanager_route_options", Form(addresses::route_options)),
            ("networkmanager_routing_rule", Form(addresses::routing_rule)),
            ("networkmanager_search_domain", Form(addresses::search_domain)),
            ("networkmanager_ssid", Form(values::ssid)),
            ("networkmanager_uuid", Form(values::uuid)),
        ],
    );
    register_decoded(registry, "networkmanager_flag", "bool", |text| Some(text.trim_ascii().into()));
    register_decoded(registry, "networkmanager_word", "rawstring", |text| Some(text.trim_ascii().into()));
    registry.insert("networkmanager_interface", interface);
    registry.insert("networkmanager_number", NUMBER);
    registry.insert("networkmanager_psk_secret", PreSharedKey);
    registry.insert("networkmanager_switch", switch);
}

/// Open vSwitch has names that the kernel never sees.
fn interface(text: &str, context: &Context<'_>) -> Result<Value, Problem> {
    if !context.sibling_text("type").is_some_and(|kind| kind.starts_with("ovs-")) {
        values::interface(text)?;
    }
    Ok(text.into())
}

/// NetworkManager.conf has more words for true and false than a profile.
fn switch(text: &str, _: &Context<'_>) -> Result<Value, Problem> {
    match text.trim_ascii().to_ascii_lowercase() {
        word if is_among(&word, "true yes on y 1") => Ok(true.into()),
        word if is_among(&word, "false no off n 0") => Ok(false.into()),
        _ => Err(Problem::expected("`true`, `false`, `yes` or `no`")),
    }
}

/// The password of a Wi-Fi network. The profile loads with any, and only WPA3 takes one of any length.
struct PreSharedKey;

impl Checker for PreSharedKey {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let is_hexadecimal = text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_open = text.is_empty() || text.starts_with('$');
        let is_wpa2 = || context.sibling_text("key-mgmt").is_some_and(|kind| kind == "wpa-psk");
        let judgement = if (8..64).contains(&text.len()) || is_hexadecimal || is_open || !is_wpa2() {
            values::unquoted(text)
        } else {
            Err(Problem::warning("WPA needs 8 to 63 characters, or 64 hexadecimal digits"))
        };
        judgement.map(|()| Secret::new(text).into()).map_err(|problem| problem.with_value(Secret::new(text)))
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn is_secret(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}
