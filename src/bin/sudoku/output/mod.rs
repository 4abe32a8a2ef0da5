//! Everything that leaves the process: answers, messages, progress and the exit status.

mod page;
mod progress;
mod sink;
mod status;

use std::fmt;
use std::io::{self, Write};

pub(crate) use self::page::{Outlet, Page, located};
pub(crate) use self::progress::PROGRESS;
pub(crate) use self::sink::Sink;
pub(crate) use self::status::{Exit, Status, Tally};

/// Writes a message on standard error at once.
pub(crate) fn say(message: fmt::Arguments<'_>) {
    write_error(&format!("sudoku: {message}\n"));
}

/// If even standard error cannot be written, there is nobody left to tell.
pub(crate) fn write_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Writes to standard output. A failure ends the process, as other threads may be deep in a search
/// or waiting for input: in silence if the reader has just had enough.
pub(crate) fn write_or_exit(bytes: &[u8]) {
    // Bytes pass through unchanged, but on Windows this makes the console obey escape codes.
    let mut stdout = anstream::AutoStream::always(io::stdout().lock());
    let Err(error) = stdout.write_all(bytes).and_then(|()| stdout.flush()) else { return };
    progress::clear_line();
    if error.kind() == io::ErrorKind::BrokenPipe {
        // Ctrl-C reaches the reader too.
        (if crate::interrupt::has_come() { Exit::Interrupted } else { Exit::Success }).now();
    }
    say(format_args!("cannot write the output: {error}"));
    Exit::Error.now();
}
