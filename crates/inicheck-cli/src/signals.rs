//! Ctrl-C lets the writes that are under way finish, so that no temporary file stays.

use std::sync::Once;

use inicheck::file::pause_writes;

/// For a command that is about to write. If the handler cannot be set up, a signal ends the process at once.
pub(crate) fn finish_writes_first() {
    static SET_UP: Once = Once::new();
    SET_UP.call_once(set_up);
}

/// The process then dies of the signal itself, which tells a shell to end its loop too.
#[cfg(unix)]
fn set_up() {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    let Ok(mut signals) = Signals::new([0; 0]) else { return };
    let handle = signals.handle();
    let waiter = std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let _pause = pause_writes();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    // With no thread to act on them, the signals would be swallowed.
    if waiter.is_ok() {
        let _ = [SIGINT, SIGTERM].map(|signal| handle.add_signal(signal));
    }
}

#[cfg(not(unix))]
fn set_up() {
    let _ = ctrlc::set_handler(|| {
        let _pause = pause_writes();
        std::process::exit(crate::console::Status::Interrupted as i32);
    });
}
