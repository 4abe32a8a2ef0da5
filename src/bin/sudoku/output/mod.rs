//! Everything that leaves the process goes through here: answers, messages, progress and the exit
//! status.

mod page;
mod progress;
mod sink;
mod status;

use std::{
    fmt,
    io::{self, Write},
};

use crate::words::printable;

pub(crate) use self::page::{Outlet, Page, located};
pub(crate) use self::progress::PROGRESS;
pub(crate) use self::sink::Sink;
pub(crate) use self::status::{Exit, Status, Totals};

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
    #[cfg(windows)]
    let mut stdout = anstream::AutoStream::always(io::stdout().lock());
    #[cfg(not(windows))]
    let mut stdout = io::stdout().lock();
    exit_if_failed(stdout.write_all(bytes).and_then(|()| stdout.flush()));
}

/// Prints clap's help, version or complaint, and ends the process.
pub(crate) fn exit_with(message: clap::Error) -> ! {
    let text = message.to_string();
    let escaped: String = text.lines().map(|line| printable(line) + "\n").collect();
    if message.use_stderr() && escaped != text {
        write_error(&escaped);
        Exit::Error.now();
    } else if message.use_stderr() {
        message.exit();
    }
    exit_if_failed(message.print().and_then(|()| io::stdout().flush()));
    Exit::Success.now()
}

fn exit_if_failed(write: io::Result<()>) {
    let Err(error) = write else { return };
    progress::clear_line();
    if error.kind() == io::ErrorKind::BrokenPipe {
        // Ctrl-C reaches the reader too.
        (if crate::interrupt::has_come() { Exit::Interrupted } else { Exit::Success }).now();
    }
    say(format_args!("cannot write the output: {error}"));
    Exit::Error.now();
}
