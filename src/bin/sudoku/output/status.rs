//! Outcomes: of a puzzle, and of the run.

use itertools::Itertools;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Exit {
    #[default]
    Success = 0,
    Unsolved = 1,
    Error = 2,
    Timeout = 3,
    Interrupted = crate::interrupt::EXIT_STATUS,
}

impl Exit {
    /// Of two statuses, the one to report.
    pub(crate) fn worst(self, other: Self) -> Self {
        let order = [Self::Interrupted, Self::Error, Self::Timeout, Self::Unsolved];
        order.into_iter().find(|&exit| exit == self || exit == other).unwrap_or(Self::Success)
    }

    pub(crate) fn now(self) -> ! {
        match self {
            Self::Interrupted => crate::interrupt::die(),
            _ => std::process::exit(self as i32),
        }
    }
}

/// What became of one record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Solved,
    NoSolution,
    /// Several solutions, where one was required.
    Multiple,
    /// Several solutions, where that is no failure.
    Ambiguous,
    Invalid,
    Timeout,
    Ok,
    Wrong,
    Incomplete,
    /// It failed a test of `filter`.
    Dropped,
}

impl Status {
    const ALL: [Self; 10] = [
        Self::Solved,
        Self::NoSolution,
        Self::Multiple,
        Self::Ambiguous,
        Self::Invalid,
        Self::Timeout,
        Self::Ok,
        Self::Wrong,
        Self::Incomplete,
        Self::Dropped,
    ];

    /// The word in JSON and CSV.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::NoSolution => "no_solution",
            Self::Multiple | Self::Ambiguous => "multiple",
            _ => self.words(),
        }
    }

    /// The words in the line format.
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::NoSolution => "no solution",
            Self::Multiple | Self::Ambiguous => "multiple solutions",
            Self::Invalid => "invalid",
            Self::Timeout => "timeout",
            Self::Ok => "ok",
            Self::Wrong => "wrong",
            Self::Incomplete => "incomplete",
            Self::Dropped => "dropped",
        }
    }

    fn exit(self) -> Exit {
        match self {
            Self::Solved | Self::Ambiguous | Self::Ok | Self::Dropped => Exit::Success,
            Self::NoSolution | Self::Multiple | Self::Wrong | Self::Incomplete => Exit::Unsolved,
            Self::Invalid => Exit::Error,
            Self::Timeout => Exit::Timeout,
        }
    }
}

/// The outcomes so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    counts: [u64; Status::ALL.len()],
    /// Covers the counts only once they have been [added](Self::add) to a total.
    pub exit: Exit,
    /// The sums of the scores of checked grids.
    pub cells_open: u64,
    pub cells_right: u64,
}

impl Totals {
    #[inline]
    pub(crate) fn count(&mut self, status: Status) {
        self.counts[status as usize] += 1;
    }

    pub(crate) fn records(&self) -> u64 {
        self.counts.iter().sum()
    }

    pub(crate) fn add(&mut self, other: Self) {
        for status in Status::ALL.into_iter().filter(|&status| other.counts[status as usize] > 0) {
            self.counts[status as usize] += other.counts[status as usize];
            self.exit = self.exit.worst(status.exit());
        }
        self.exit = self.exit.worst(other.exit);
        self.cells_open += other.cells_open;
        self.cells_right += other.cells_right;
    }

    /// `4 solved, 1 no solution`.
    pub(crate) fn outcomes(&self) -> String {
        let seen = Status::ALL.into_iter().zip(self.counts).filter(|&(_, count)| count > 0);
        seen.map(|(status, count)| format!("{count} {}", status.words())).join(", ")
    }
}
