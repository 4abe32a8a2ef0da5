//! A stream gives the bytes of a file or of standard input. It polls before it reads, so that
//! waiting for slow input does not hide Ctrl-C.

use std::{
    ffi::OsStr,
    fs::File,
    io::{self, IsTerminal, Read},
    path::Path,
    sync::{Arc, atomic::Ordering::Relaxed},
};

use crate::{
    interrupt,
    output::{self, PROGRESS},
};

/// The nanoseconds between two looks for Ctrl-C, while there is nothing to read.
const WATCH: i32 = 50_000_000;

/// Reports how far it has been read, and stops waiting at Ctrl-C.
#[derive(Clone)]
pub(crate) enum Stream {
    /// A plain file, which never keeps its reader waiting.
    File(Arc<File>),
    /// A named pipe or a device.
    Pipe(Arc<File>),
    Standard,
}

impl Stream {
    pub(crate) fn open(name: &OsStr) -> io::Result<Self> {
        if name != "-" {
            // Opening a named pipe waits for its writer.
            let may_block = Path::new(name).metadata().is_ok_and(|entry| !entry.is_file());
            let open = || File::open(name);
            return Ok(match may_block {
                true => Self::Pipe(interrupt::exit_during(open)?.into()),
                false => Self::File(open()?.into()),
            });
        }
        if io::stdin().is_terminal() {
            let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
            output::say(format_args!(
                "reading from the terminal; type or paste, and end with {end}"
            ));
            PROGRESS.expect_typing();
        }
        Ok(Self::Standard)
    }

    /// Whether more is at hand. Where that cannot be asked, only a file is sure to have it.
    pub(crate) fn is_flowing(&self) -> bool {
        interrupt::has_come() || self.poll(0).unwrap_or(!matches!(self, Self::Standard))
    }

    /// Whether a read would return, now or within so many nanoseconds.
    #[cfg(unix)]
    fn poll(&self, tv_nsec: i32) -> Option<bool> {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};

        let timeout = Timespec { tv_sec: 0, tv_nsec: tv_nsec.into() };
        let stdin = io::stdin();
        let handle = match self {
            Self::File(_) => return Some(true),
            Self::Pipe(file) => PollFd::new(file, PollFlags::IN),
            Self::Standard => PollFd::new(&stdin, PollFlags::IN),
        };
        match poll(&mut [handle], Some(&timeout)) {
            Err(rustix::io::Errno::INTR) => Some(false),
            ready => Some(ready.ok()? > 0),
        }
    }

    #[cfg(not(unix))]
    fn poll(&self, _: i32) -> Option<bool> {
        None
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !interrupt::has_come() && self.poll(WATCH) == Some(false) {}
        let count = match self {
            _ if interrupt::has_come() => return Err(io::Error::other("interrupted")),
            Self::File(file) | Self::Pipe(file) => file.read(buffer)?,
            // Not through `Stdin`, whose buffer would hide bytes from `poll`.
            #[cfg(unix)]
            Self::Standard => rustix::io::read(io::stdin(), buffer)?,
            #[cfg(not(unix))]
            Self::Standard => io::stdin().read(buffer)?,
        };
        PROGRESS.bytes_read.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}
