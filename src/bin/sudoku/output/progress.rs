//! How far the work has got, and the line on the terminal that shows it.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::write_error;
use crate::words::grouped;

/// Work that ends sooner shows nothing.
const QUIET: Duration = Duration::from_secs(1);

pub(crate) static PROGRESS: Progress = Progress {
    bytes_read: AtomicU64::new(0),
    bytes: AtomicU64::new(0),
    records_read: AtomicU64::new(0),
    bytes_parsed: AtomicU64::new(0),
    records: AtomicU64::new(0),
    is_typing: AtomicBool::new(false),
};

/// Counters that the workers update once a job, and the bar reads ten times a second.
pub(crate) struct Progress {
    pub(crate) bytes_read: AtomicU64,
    /// The size of all the inputs; 0 if unknown.
    bytes: AtomicU64,
    /// The records that had been taken from the first `bytes_parsed`.
    records_read: AtomicU64,
    bytes_parsed: AtomicU64,
    /// The records that there will be; 0 if unknown.
    records: AtomicU64,
    is_typing: AtomicBool,
}

impl Progress {
    pub(crate) fn expect_bytes(&self, bytes: Option<u64>) {
        self.bytes.fetch_add(bytes.unwrap_or(0), Relaxed);
    }

    pub(crate) fn expect_records(&self, records: u64) {
        self.records.store(records, Relaxed);
    }

    /// Waiting for a person to type is not work.
    pub(crate) fn expect_typing(&self) {
        self.is_typing.store(true, Relaxed);
    }

    /// Notes that `records` have been taken from all that was read but `unparsed` of it.
    pub(crate) fn note_parsed(&self, records: u64, unparsed: usize) {
        self.records_read.store(records, Relaxed);
        self.bytes_parsed
            .store(self.bytes_read.load(Relaxed).saturating_sub(unparsed as u64), Relaxed);
    }

    /// The records that there will be, as told or as the bytes so far suggest.
    fn total_records(&self) -> Option<u64> {
        let [told, bytes, read, parsed] =
            [&self.records, &self.bytes, &self.records_read, &self.bytes_parsed]
                .map(|n| n.load(Relaxed));
        let estimate =
            (u128::from(read) * u128::from(bytes)).checked_div(parsed.into()).unwrap_or(0);
        Some(told.max(estimate as u64)).filter(|&total| total > 1)
    }
}

/// One line on standard error, rewritten in place and cleared when dropped.
///
/// It is never padded to the terminal's width: the `^C` that a terminal echoes would then wrap,
/// and leave the line behind.
pub(super) struct Bar {
    solver: sudoku_search::Progress,
    start: Instant,
    /// When a person who is typing was last not waiting for us.
    idle_until: Instant,
    shares_the_terminal: bool,
}

impl Bar {
    /// A bar, if standard error is a terminal that can rewrite a line.
    pub(super) fn new(solver: &sudoku_search::Progress) -> Option<Self> {
        let is_able =
            io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb");
        let (start, shares_the_terminal) = (Instant::now(), io::stdout().is_terminal());
        is_able.then(|| Self {
            solver: solver.clone(),
            start,
            idle_until: start,
            shares_the_terminal,
        })
    }

    /// Clears the line if what is about to be written would land on it.
    pub(super) fn make_way(&self, has_messages: bool) {
        if self.shares_the_terminal || has_messages {
            clear_line();
        }
    }

    pub(super) fn draw(&mut self, done: u64) {
        if PROGRESS.is_typing.load(Relaxed) && PROGRESS.records_read.load(Relaxed) <= done {
            self.idle_until = Instant::now();
            clear_line();
        }
        if self.idle_until.elapsed() >= QUIET {
            // Wrapping is off meanwhile, so that a narrow terminal cuts the line.
            write_error(&format!(
                "\r\x1b[?7l{}\x1b[?7h\x1b[K",
                describe(&self.solver, done, self.start.elapsed())
            ));
            IS_SHOWN.store(true, Relaxed);
        }
    }
}

static IS_SHOWN: AtomicBool = AtomicBool::new(false);

pub(super) fn clear_line() {
    if IS_SHOWN.swap(false, Relaxed) {
        write_error("\r\x1b[K");
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        clear_line();
    }
}

fn describe(solver: &sudoku_search::Progress, done: u64, elapsed: Duration) -> String {
    const WIDTH: usize = 20;
    let seconds = elapsed.as_secs_f64();
    if let Some(solutions) = solver.solutions().map(grouped) {
        return format!("{solutions} solutions so far, after {}", clock(seconds));
    }
    let rate = done as f64 / seconds;
    let speed = if rate < 10.0 { format!("{rate:.1}") } else { grouped(rate as u128) };
    let so_far = format!("{} puzzles, {speed}/s", grouped(done.into()));
    match PROGRESS.total_records() {
        _ if done == 0 => format!("working, after {}", clock(seconds)),
        None => format!("{so_far}, after {}", clock(seconds)),
        Some(total) => {
            let share = (done as f64 / total as f64).min(1.0);
            let (bar, left) =
                ("█".repeat((share * WIDTH as f64) as usize), total.saturating_sub(done));
            format!(
                "{bar:░<WIDTH$} {:3.0}% {so_far}, {} left",
                100.0 * share,
                clock(left as f64 / rate)
            )
        }
    }
}

/// `2:05`, in minutes and seconds.
fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as u64;
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
