//! Workers update a few counters, and a timer turns them into a line of progress on the terminal.

use std::{
    env,
    io::{self, IsTerminal},
    sync::{
        OnceLock,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use super::{say, write_error};
use crate::words::grouped;

/// Work that ends sooner shows nothing.
const QUIET: Duration = Duration::from_secs(1);
/// A count gets advice once it has this much longer to go, or has taken this long with no end known.
const LONG: Duration = Duration::from_secs(3);

pub(crate) static PROGRESS: Counters = Counters {
    bytes_read: AtomicU64::new(0),
    bytes: AtomicU64::new(0),
    records_read: AtomicU64::new(0),
    bytes_parsed: AtomicU64::new(0),
    records: AtomicU64::new(0),
    is_typing: AtomicBool::new(false),
    advice: OnceLock::new(),
};

/// Counters that the workers update once a job, and the bar reads ten times a second.
pub(crate) struct Counters {
    pub bytes_read: AtomicU64,
    /// The size of all the inputs; 0 if unknown.
    bytes: AtomicU64,
    /// The records that had been taken from the first `bytes_parsed`.
    records_read: AtomicU64,
    bytes_parsed: AtomicU64,
    /// The records that there will be; 0 if unknown.
    records: AtomicU64,
    is_typing: AtomicBool,
    advice: OnceLock<&'static str>,
}

impl Counters {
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

    /// Has this said, once, if a count proves long.
    pub(crate) fn advise(&self, advice: &'static str) {
        self.advice.get_or_init(|| advice);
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
    /// The records that were done at the last look, and since when.
    done: (u64, Instant),
    has_advised: bool,
    shares_the_terminal: bool,
}

impl Bar {
    /// A bar, if standard error is a terminal that can rewrite a line.
    pub(super) fn new(solver: &sudoku_search::Progress) -> Option<Self> {
        let is_able =
            io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb");
        let start = Instant::now();
        let shares_the_terminal = io::stdout().is_terminal();
        is_able.then(|| Self {
            solver: solver.clone(),
            start,
            idle_until: start,
            done: (0, start),
            has_advised: false,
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
        if done != self.done.0 || self.solver.solutions().is_none() {
            self.done = (done, Instant::now());
        }
        if self.idle_until.elapsed() >= QUIET {
            self.advise_if_long();
            // Wrapping is off meanwhile, so that a narrow terminal cuts the line.
            write_error(&format!(
                "\r\x1b[?7l{}\x1b[?7h\x1b[K",
                describe(&self.solver, done, self.start.elapsed())
            ));
            IS_SHOWN.store(true, Relaxed);
        }
    }

    fn advise_if_long(&mut self) {
        let wait = self.solver.forecast().map_or(self.done.1.elapsed(), |(_, left)| left);
        if let Some(advice) = PROGRESS.advice.get().filter(|_| wait >= LONG && !self.has_advised) {
            clear_line();
            say(format_args!("{advice}"));
            self.has_advised = true;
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
    let seconds = elapsed.as_secs_f64();
    if let Some(solutions) = solver.solutions().map(grouped) {
        return match solver.forecast() {
            Some((share, left)) => gauge(share, &format!("{solutions} so far"), left.as_secs_f64()),
            None => format!("{solutions} solutions so far, after {}", clock(seconds)),
        };
    }
    let rate = done as f64 / seconds;
    let speed = if rate < 10.0 { format!("{rate:.1}") } else { grouped(rate as u128) };
    let so_far = format!("{} puzzles, {speed}/s", grouped(done.into()));
    match PROGRESS.total_records() {
        _ if done == 0 => format!("working, after {}", clock(seconds)),
        None => format!("{so_far}, after {}", clock(seconds)),
        Some(total) => {
            gauge(done as f64 / total as f64, &so_far, total.saturating_sub(done) as f64 / rate)
        }
    }
}

fn gauge(share: f64, so_far: &str, seconds_left: f64) -> String {
    const WIDTH: usize = 20;
    let share = share.min(1.0);
    let bar = "█".repeat((share * WIDTH as f64) as usize);
    format!("{bar:░<WIDTH$} {:3.0}% {so_far}, {} left", 100.0 * share, clock(seconds_left))
}

/// `2:05`, in minutes and seconds.
fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as u64;
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
