//! How far the work has got, and the line on the terminal that shows it.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows nothing.
const QUIET: Duration = Duration::from_secs(1);

pub(crate) static PROGRESS: Progress = Progress {
    bytes_read: AtomicU64::new(0),
    bytes: AtomicU64::new(0),
    records_read: AtomicU64::new(0),
    bytes_parsed: AtomicU64::new(0),
    records: AtomicU64::new(0),
    solutions: AtomicU64::new(0),
    is_counting: AtomicBool::new(false),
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
    solutions: AtomicU64,
    is_counting: AtomicBool,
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

    /// Runs one long search, whose running total of solutions is shown.
    pub(crate) fn counting<T>(&self, search: impl FnOnce(&AtomicU64) -> T) -> T {
        self.solutions.store(0, Relaxed);
        self.is_counting.store(true, Relaxed);
        let result = search(&self.solutions);
        self.is_counting.store(false, Relaxed);
        result
    }

    fn is_counting(&self) -> bool {
        self.is_counting.load(Relaxed)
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

pub(super) struct Bar {
    start: Instant,
    /// When a person who is typing was last not waiting for us.
    idle_until: Instant,
    shares_the_terminal: bool,
    /// Dropping it clears its line.
    shown: Option<ProgressBar>,
}

impl Bar {
    pub(super) fn new() -> Self {
        let (start, shares_the_terminal) = (Instant::now(), io::stdout().is_terminal());
        Self { start, idle_until: start, shares_the_terminal, shown: None }
    }

    /// Clears the line if what is about to be written would land on it.
    pub(super) fn make_way(&mut self, has_messages: bool) {
        if self.shares_the_terminal || has_messages {
            self.shown = None;
        }
    }

    pub(super) fn draw(&mut self, done: u64) {
        if PROGRESS.is_typing.load(Relaxed)
            && PROGRESS.records_read.load(Relaxed) <= done
            && !PROGRESS.is_counting()
        {
            (self.idle_until, self.shown) = (Instant::now(), None);
        }
        if self.idle_until.elapsed() < QUIET {
            return;
        }
        let elapsed = self.start.elapsed();
        let rate = done as f64 / elapsed.as_secs_f64();
        let per_second =
            if rate < 10.0 { format!("{rate:.1}") } else { HumanCount(rate as u64).to_string() };
        let so_far = format!("{} puzzles, {per_second}/s", HumanCount(done));
        let total = PROGRESS.total_records().filter(|_| done > 0 && !PROGRESS.is_counting());
        let message = match total {
            Some(total) => {
                let left = Duration::try_from_secs_f64(total.saturating_sub(done) as f64 / rate);
                format!("{so_far}, {} left", HumanDuration(left.unwrap_or_default()))
            }
            None if PROGRESS.is_counting() => {
                let solutions = HumanCount(PROGRESS.solutions.load(Relaxed));
                format!("{solutions} solutions so far, after {}", HumanDuration(elapsed))
            }
            None => format!("{so_far}, after {}", HumanDuration(elapsed)),
        };
        let template =
            if total.is_some() { "{bar:20} {percent:>3}% {wide_msg}" } else { "{wide_msg}" };
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = self.shown.get_or_insert_with(|| {
            ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
        });
        bar.set_style(style);
        bar.update(|state| {
            state.set_len(total.unwrap_or(0));
            state.set_pos(done);
        });
        bar.set_message(message);
    }
}
