//! Ctrl-C sets a flag. Searches and reads give up when they see it, and the run ends in order.
//! If it cannot, because its output is blocked, a second Ctrl-C ends it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use signal_hook::consts::SIGINT;

/// What a shell reports for a process that Ctrl-C ended.
pub(crate) const EXIT_STATUS: u8 = 130;
/// Some programs, such as `timeout`, send the signal twice at once; the run may still end in order.
const GRACE: Duration = Duration::from_millis(100);

static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CANNOT_LOOK: AtomicBool = AtomicBool::new(false);

/// Does nothing if whoever started us had Ctrl-C ignored, as a shell does for a background job.
pub(crate) fn listen() {
    let mut is_repeated = false;
    let on_signal = move || {
        HAS_COME.store(true, Relaxed);
        if std::mem::replace(&mut is_repeated, true) || CANNOT_LOOK.load(Relaxed) {
            std::thread::sleep(GRACE);
            die();
        }
    };
    if ctrlc::try_set_handler(on_signal).is_ok() && cfg!(unix) {
        // That handler runs on a thread, a moment late. This one sets the flag before a write can
        // fail because the same Ctrl-C has ended its reader.
        let _ = signal_hook::flag::register(SIGINT, flag());
    }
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
