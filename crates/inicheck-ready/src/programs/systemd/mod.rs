//! The values of systemd's units.

mod calendar;
mod command;
mod environment;
mod names;
mod numbers;
mod paths;
mod quantities;
mod specifiers;
#[cfg(test)]
mod tests;
mod words;

use inicheck::Registry;

use crate::form::{Cumulative, Form, expect, register_forms};

pub(super) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("systemd_text", Form(specifiers::known)),
            ("systemd_command", Form(command::command)),
            ("systemd_environment", Form(environment::assignments)),
            ("systemd_calendar", Form(calendar::event)),
            ("systemd_span", Form(quantities::span)),
            ("systemd_timer_span", Form(quantities::timer_span)),
            ("systemd_size", Form(quantities::size)),
            ("systemd_percent", Form(quantities::percent)),
            ("systemd_infinity", Form(|text| expect(text == "infinity", "`infinity`"))),
            ("systemd_count_limit", Form(quantities::count_limit)),
            ("systemd_size_limit", Form(quantities::size_limit)),
            ("systemd_span_limit", Form(quantities::span_limit)),
            ("systemd_path", Form(paths::absolute)),
            ("systemd_marked_path", Form(paths::marked)),
            ("systemd_working_directory", Form(paths::working_directory)),
            ("systemd_relative_path", Form(paths::relative)),
            ("systemd_stream", Form(paths::stream)),
            ("systemd_input_stream", Form(paths::input_stream)),
            ("systemd_address", Form(paths::socket_address)),
            ("systemd_links", Form(paths::links)),
            ("systemd_unit", Form(names::unit)),
            ("systemd_user", Form(names::user)),
            ("systemd_signal", Form(names::signal)),
            ("systemd_status", Form(names::exit_status)),
            ("systemd_capability", Form(names::capability)),
            ("systemd_call", Form(names::system_call)),
            ("systemd_family", Form(names::address_family)),
        ],
    );
    registry.insert("systemd_int", numbers::Integer);
    registry.insert("systemd_start_command", command::StartCommand);
    registry.insert("systemd_dependency", Cumulative(Form(names::unit)));
    registry.insert("systemd_mount_dependency", Cumulative(Form(paths::absolute)));
}
