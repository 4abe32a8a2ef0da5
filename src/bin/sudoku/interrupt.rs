//! Ctrl-C sets a flag. Searches and reads give up when they see it, and the run ends in order.
//! If it cannot, because its output is blocked, a second Ctrl-C ends it.

use std::{
    io,
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use signal_hook::consts::SIGINT;

/// What a shell reports for a process that Ctrl-C ended.
pub(crate) const EXIT_STATUS: u8 = 130;

static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CANNOT_LOOK: AtomicBool = AtomicBool::new(false);

/// Does nothing if whoever started us had Ctrl-C ignored, as a shell does for a background job.
pub(crate) fn listen() {
    // The handler sets the flag itself, before a write can fail because its reader has had Ctrl-C.
    if !is_ignored() && end_at_second_signal().is_ok() {
        _ = signal_hook::flag::register(SIGINT, flag());
    }
}

/// Only Linux tells this to safe code.
fn is_ignored() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (SIGINT - 1) & 1 == 1)
}

#[cfg(unix)]
fn end_at_second_signal() -> io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new([SIGINT])?;
    // Without this thread, the first signal still ends the run in order.
    _ = std::thread::Builder::new().spawn(move || {
        signals.forever().enumerate().find(|&(count, _)| count > 0 || CANNOT_LOOK.load(Relaxed));
        // Some programs, such as `timeout`, send the signal twice at once.
        std::thread::sleep(std::time::Duration::from_millis(100));
        die();
    });
    Ok(())
}

#[cfg(not(unix))]
fn end_at_second_signal() -> io::Result<()> {
    signal_hook::flag::register_conditional_shutdown(SIGINT, EXIT_STATUS.into(), flag()).map(drop)
}

pub(crate) fn flag() -> Arc<AtomicBool> {
    HAS_COME.clone()
}

pub(crate) fn has_come() -> bool {
    HAS_COME.load(Relaxed)
}

/// Ends the process by the signal itself, which tells a shell to break off its loop too.
pub(crate) fn die() -> ! {
    if cfg!(unix) {
        let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
    }
    std::process::exit(EXIT_STATUS.into())
}

/// Runs something that may block without seeing the flag, so that one Ctrl-C ends the process.
pub(crate) fn exit_during<T>(blocking: impl FnOnce() -> T) -> T {
    CANNOT_LOOK.store(true, Relaxed);
    let result = blocking();
    CANNOT_LOOK.store(false, Relaxed);
    result
}
