//! The values of systemd's units.

mod calendar;
mod command;
mod conditions;
mod data;
mod environment;
mod known;
mod mounts;
pub(super) mod names;
pub(super) mod network;
pub(super) mod numbers;
mod paths;
mod place;
pub(super) mod quantities;
mod resources;
mod sandbox;
pub(super) mod shell;
pub(super) mod specifiers;
#[cfg(test)]
mod tests;
pub(super) mod words;

use inicheck::{Checker, Registry};

use self::place::InUnit;
use crate::form::{Cumulative, Form, expect, register_forms};
use crate::program::Evidence::OnlyHeaders;
use crate::program::{Part, Program, Sharing, hint, ready};

const UNIT_HEADERS: &[&str] =
    &["Unit", "Install", "Service", "Socket", "Timer", "Path", "Mount", "Automount", "Swap", "Slice", "Scope"];

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "systemd",
    targets: &["systemd"],
    masters: &[
        ready!("systemd", "systemd's units of any kind, and drop-ins", [
            "*.service.d/*.conf", "*.socket.d/*.conf",
            "*.timer.d/*.conf", "*.path.d/*.conf", "*.mount.d/*.conf", "*.automount.d/*.conf", "*.swap.d/*.conf",
            "*.target.d/*.conf", "*.slice.d/*.conf", "*.scope.d/*.conf", "service.d/*.conf",
            "*override*.service",
        ]),
        ready!("systemd-service", "a whole systemd service", ["*.service"]),
        ready!("systemd-socket", "a whole systemd socket unit", ["*.socket"]),
        ready!("systemd-timer", "a whole systemd timer", ["*.timer"]),
        ready!("systemd-path", "a whole systemd path unit", ["*.path"]),
        ready!("systemd-mount", "a whole systemd mount unit", ["*.mount"]),
        ready!("systemd-automount", "a systemd automount unit", ["*.automount"]),
        ready!("systemd-swap", "a systemd swap unit", ["*.swap"]),
        ready!("systemd-slice", "a systemd slice unit", ["*.slice"]),
        ready!("systemd-target", "a systemd target unit", ["*.target"]),
        ready!("systemd-common"),
    ],
    // D-Bus and Avahi have files named `*.service` too.
    sharing: Sharing::OwnHeadersOrItems(UNIT_HEADERS),
    hints: &[hint("systemd", &[
        "*.conf", "*.unit", "*.systemd", "*.override", "*_override", "*service*.j2", "*socket*.j2", "*timer*.j2",
        "*systemd*.j2", "*unit*.j2", "*override*.j2", "*.service.d", "*.device",
    ], OnlyHeaders(UNIT_HEADERS))],
    parts: &[Part { masters: ("systemd-service", "systemd"), signs_of_whole: &["ExecStart", "[Install]"] }],
    types: ("systemd", register),
    file_type: "systemd",
    versions: "247 to 262 (before 252, only the names of items)",
    checks: "inicheck checks the syntax of each value, and finds shell syntax in command lines, conflicting items and \
             common ordering cycles. It reports what does not fit the unit's name or location, such as `%i` in a unit \
             that is not a template unit. The master for one kind of unit, such as `@systemd-service`, also checks \
             that the unit is complete and has no section of another kind.",
    ..Program::PLAIN
};

fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("systemd_attribute", Form(network::attribute)),
            ("systemd_base64", Form(data::base64)),
            ("systemd_bind_paths", Form(mounts::bind_paths)),
            ("systemd_block_device_weight", Form(resources::block_device_weight)),
            ("systemd_bpf_program", Form(resources::bpf_program)),
            ("systemd_bus_name", Form(network::bus_name)),
            ("systemd_calendar", Form(calendar::event)),
            ("systemd_call", Form(sandbox::system_call)),
            ("systemd_call_architectures", Form(sandbox::call_architectures)),
            ("systemd_capability", Form(names::capability)),
            ("systemd_concurrency", Form(quantities::concurrency)),
            ("systemd_condition_architecture", Form(conditions::architecture)),
            ("systemd_condition_capability", Form(conditions::capability)),
            ("systemd_condition_controller", Form(conditions::controller)),
            ("systemd_condition_count", Form(conditions::count)),
            ("systemd_condition_firmware", Form(conditions::firmware)),
            ("systemd_condition_flag", Form(conditions::flag)),
            ("systemd_condition_pressure", Form(conditions::pressure)),
            ("systemd_condition_release", Form(conditions::release)),
            ("systemd_condition_security", Form(conditions::security)),
            ("systemd_condition_size", Form(conditions::size)),
            ("systemd_condition_virtualization", Form(conditions::virtualization)),
            ("systemd_controllers", Form(resources::controllers)),
            ("systemd_count_limit", Form(quantities::count_limit)),
            ("systemd_cpu_affinity", Form(resources::cpu_affinity)),
            ("systemd_cpu_quota", Form(quantities::cpu_quota)),
            ("systemd_cpu_set", Form(resources::cpu_set)),
            ("systemd_credential_file", Form(data::credential_file)),
            ("systemd_credential_import", Form(data::credential_import)),
            ("systemd_delegation", Form(resources::delegation)),
            ("systemd_descriptor_name", Form(network::descriptor_name)),
            ("systemd_device_access", Form(resources::device_access)),
            ("systemd_device_latency", Form(resources::device_latency)),
            ("systemd_device_rate", Form(resources::device_rate)),
            ("systemd_device_weight", Form(resources::device_weight)),
            ("systemd_dump_filter", Form(sandbox::dump_filter)),
            ("systemd_error_number", Form(sandbox::error_number)),
            ("systemd_escaped_text", Form(data::escaped_text)),
            ("systemd_extension_images", Form(mounts::extension_images)),
            ("systemd_family", Form(sandbox::address_family)),
            ("systemd_file_systems", Form(sandbox::file_systems)),
            ("systemd_fine_span", Form(quantities::fine_span)),
            ("systemd_host_protection", Form(sandbox::host_protection)),
            ("systemd_image_options", Form(mounts::image_options)),
            ("systemd_image_policy", Form(mounts::image_policy)),
            ("systemd_infinity", Form(|text| expect(text == "infinity", "`infinity`"))),
            ("systemd_input_stream", Form(paths::input_stream)),
            ("systemd_instance", Form(names::instance)),
            ("systemd_interface", Form(network::interface)),
            ("systemd_interfaces", Form(network::interfaces)),
            ("systemd_links", Form(paths::links)),
            ("systemd_log_fields", Form(data::log_fields)),
            ("systemd_log_namespace", Form(data::log_namespace)),
            ("systemd_long_interface", Form(network::long_interface)),
            ("systemd_marked_path", Form(paths::marked)),
            ("systemd_memory", Form(quantities::memory)),
            ("systemd_memory_cap", Form(quantities::memory_cap)),
            ("systemd_mount_images", Form(mounts::mount_images)),
            ("systemd_namespaces", Form(sandbox::namespaces)),
            ("systemd_netlink_address", Form(network::netlink_address)),
            ("systemd_networks", Form(network::networks)),
            ("systemd_nft_sets", Form(network::nft_sets)),
            ("systemd_nice_limit", Form(quantities::nice_limit)),
            ("systemd_numa_mask", Form(resources::numa_mask)),
            ("systemd_opened_file", Form(paths::opened_file)),
            ("systemd_packet_address", Form(network::packet_address)),
            ("systemd_pattern", Form(data::pattern)),
            ("systemd_percent", Form(quantities::percent)),
            ("systemd_personality", Form(sandbox::personality)),
            ("systemd_quota", Form(quantities::quota)),
            ("systemd_refreshed", Form(data::refreshed)),
            ("systemd_root_hash", Form(mounts::root_hash)),
            ("systemd_root_signature", Form(mounts::root_signature)),
            ("systemd_search_path", Form(paths::search_path)),
            ("systemd_secure_bits", Form(sandbox::secure_bits)),
            ("systemd_service_class", Form(network::service_class)),
            ("systemd_service_name", Form(names::service)),
            ("systemd_share", Form(quantities::share)),
            ("systemd_signal", Form(names::signal)),
            ("systemd_size", Form(quantities::size)),
            ("systemd_size_limit", Form(quantities::size_limit)),
            ("systemd_slice_name", Form(names::slice)),
            ("systemd_socket_name", Form(names::socket)),
            ("systemd_socket_rule", Form(network::socket_rule)),
            ("systemd_span", Form(quantities::span)),
            ("systemd_span_limit", Form(quantities::span_limit)),
            ("systemd_status", Form(names::exit_status)),
            ("systemd_subgroup", Form(resources::subgroup)),
            ("systemd_temporary_paths", Form(mounts::temporary_paths)),
            ("systemd_timer_span", Form(quantities::timer_span)),
            ("systemd_unset_variables", Form(environment::names_or_assignments)),
            ("systemd_variable_names", Form(environment::names)),
        ],
    );
    for (name, checker) in [
        ("systemd_address", InUnit::new(network::socket_address)),
        ("systemd_alias", InUnit::new(names::alias).with(place::alias)),
        ("systemd_command", InUnit::new(command::command)),
        ("systemd_condition_path", InUnit::new(conditions::path)),
        ("systemd_environment", InUnit::new(environment::assignments)),
        ("systemd_mount_point", InUnit::new(paths::absolute).with(place::mount_point)),
        ("systemd_optional_path", InUnit::new(paths::optional)),
        ("systemd_path", InUnit::new(paths::absolute)),
        ("systemd_pid_file", InUnit::new(paths::pid_file)),
        ("systemd_relative_path", InUnit::new(paths::relative)),
        ("systemd_sandbox_path", InUnit::new(paths::in_sandbox)),
        ("systemd_start_command", InUnit::new(command::command).with(command::start)),
        ("systemd_stream", InUnit::new(paths::stream)),
        ("systemd_swap_device", InUnit::new(specifiers::known).with(place::spelled_by_name)),
        ("systemd_text", InUnit::new(specifiers::known)),
        ("systemd_triggered_unit", InUnit::new(names::unit).with(place::other_unit)),
        ("systemd_unit", InUnit::new(names::unit).with(place::installed)),
        ("systemd_user", InUnit::new(names::user).with(place::account)),
        ("systemd_working_directory", InUnit::new(paths::working_directory)),
    ] {
        registry.insert(name, checker);
    }
    registry.insert("systemd_dependency", dependency());
    registry.insert("systemd_int", numbers::Integer);
    registry.insert("systemd_mount_dependency", Cumulative(Form(paths::absolute)));
    registry.insert("systemd_old_flag", resources::Superseded::Flag);
    registry.insert("systemd_old_block_weight", resources::Superseded::BlockWeight);
}

/// A unit in `After`, `Wants` and their like.
pub(super) fn dependency() -> impl Checker {
    InUnit::new(names::unit).with(place::dependency).cumulative()
}
