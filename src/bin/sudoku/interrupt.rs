//! Ctrl-C sets a flag. Searches and reads give up when they see it, and the run ends in order.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CANNOT_LOOK: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

pub(crate) const EXIT_STATUS: u8 = 130;

/// If this fails Ctrl-C still stops the run, only less neatly.
pub(crate) fn listen() {
    let _ = flag::register_conditional_shutdown(SIGINT, EXIT_STATUS.into(), CANNOT_LOOK.clone());
    let _ = flag::register(SIGINT, HAS_COME.clone());
}

pub(crate) fn flag() -> Arc<AtomicBool> {
    HAS_COME.clone()
}

pub(crate) fn has_come() -> bool {
    HAS_COME.load(Relaxed)
}

/// Runs something that may block without seeing the flag, so that Ctrl-C exits on the spot.
pub(crate) fn exit_during<T>(blocking: impl FnOnce() -> T) -> T {
    CANNOT_LOOK.store(true, Relaxed);
    let result = blocking();
    CANNOT_LOOK.store(false, Relaxed);
    result
}
