//! A [`Budget`] says when a search must give up, a [`Meter`] keeps the account while it runs, and a
//! [`Report`] says how it ended.

use std::{
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

/// What one puzzle may cost. A search that overruns it ends as [`End::Cancelled`].
///
/// Strategies look at the budget every so often, so they may overrun it slightly.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    timeout: Option<Duration>,
    guesses: Option<u64>,
    cancel: Option<Arc<AtomicBool>>,
    /// A second flag, for this crate's own reasons to give up.
    abandon: Option<Arc<AtomicBool>>,
    /// A deadline that all the puzzles of a batch share.
    until: Option<Instant>,
}

impl Budget {
    /// No limit at all.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Gives up after this long.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Gives up after this many guesses: unlike a timeout, at the same point in every run.
    #[must_use]
    pub fn guesses(self, guesses: u64) -> Self {
        Self { guesses: Some(guesses), ..self }
    }

    /// Gives up once `flag` is set, by another thread or a signal handler.
    #[must_use]
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// The same, with no more guesses than this.
    pub(crate) fn at_most(self, guesses: u64) -> Self {
        let guesses = guesses.min(self.max_guesses());
        self.guesses(guesses)
    }

    pub(crate) fn abandon_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { abandon: Some(flag), ..self }
    }

    pub(crate) fn until(self, until: Instant) -> Self {
        Self { until: Some(until), ..self }
    }

    /// The same, but with one clock for all the puzzles of a batch.
    pub(crate) fn shared(self) -> Self {
        Self { until: self.deadline(), timeout: None, ..self }
    }

    /// Whether the deadline of the whole batch has passed.
    pub(crate) fn has_lapsed(&self) -> bool {
        self.until.is_some_and(|until| Instant::now() >= until)
    }

    /// What is left for a puzzle that has taken so long and so many guesses.
    pub(crate) fn after(&self, time: Duration, guesses: u64) -> Self {
        Self {
            timeout: self.timeout.map(|timeout| timeout.saturating_sub(time)),
            guesses: self.guesses.map(|most| most.saturating_sub(guesses)),
            ..self.clone()
        }
    }

    /// Starts the clock for one puzzle.
    pub fn start(&self) -> Meter<'_> {
        Meter { budget: self, deadline: self.deadline(), guesses: 0, next_check: 0 }
    }

    /// When a puzzle that starts now runs out of time.
    pub(crate) fn deadline(&self) -> Option<Instant> {
        let own = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        own.into_iter().chain(self.until).min()
    }

    pub(crate) fn max_guesses(&self) -> u64 {
        self.guesses.unwrap_or(u64::MAX)
    }

    /// Whether the flag is set or `deadline` has passed.
    pub(crate) fn is_over(&self, deadline: Option<Instant>) -> bool {
        self.cancel.iter().chain(&self.abandon).any(|flag| flag.load(Ordering::Relaxed))
            || deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// One search's running account against a [`Budget`]: what a strategy needs in order to obey it.
#[derive(Clone, Debug)]
pub struct Meter<'a> {
    budget: &'a Budget,
    deadline: Option<Instant>,
    guesses: u64,
    /// The clock and the flags are next read once there are so many guesses.
    next_check: u64,
}

impl Meter<'_> {
    /// Reading the clock costs more than a small guess.
    const GUESSES_PER_CHECK: u64 = 16;

    /// Counts a guess, and breaks with [`End::Cancelled`] if the budget is spent.
    pub fn guess(&mut self) -> ControlFlow<End> {
        let is_due = self.guesses >= self.next_check;
        if is_due {
            self.next_check = self.guesses.saturating_add(Self::GUESSES_PER_CHECK);
        }
        self.add_guesses(1);
        if self.guesses > self.budget.max_guesses() || (is_due && self.is_spent()) {
            return ControlFlow::Break(End::Cancelled);
        }
        ControlFlow::Continue(())
    }

    /// The report of a search that broke off for the given reason, or ran to its end.
    pub fn report(&self, flow: ControlFlow<End>) -> Report {
        Report { end: flow.break_value().unwrap_or(End::Finished), guesses: self.guesses }
    }

    /// Whether the budget has run out.
    pub fn is_spent(&self) -> bool {
        self.guesses > self.budget.max_guesses() || self.budget.is_over(self.deadline)
    }

    /// Counts the guesses of a search made on this one's behalf.
    pub fn add_guesses(&mut self, guesses: u64) {
        self.guesses = self.guesses.saturating_add(guesses);
    }

    /// What is left, as a budget for such a search.
    pub fn remaining(&self) -> Budget {
        Budget { timeout: self.time_left(), guesses: self.guesses_left(), ..self.budget.clone() }
    }

    /// Lends some of the guesses that are left to one stretch of a search, and reports on it.
    pub(crate) fn lend(
        &mut self,
        guesses: u64,
        stretch: impl FnOnce(&mut Meter<'_>) -> ControlFlow<End>,
    ) -> Report {
        let budget = self.remaining().at_most(guesses);
        let mut meter = budget.start();
        let flow = stretch(&mut meter);
        self.add_guesses(meter.guesses);
        meter.report(flow)
    }

    /// The time that is left; `None` if there is no timeout.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|end| end.saturating_duration_since(Instant::now()))
    }

    /// The guesses that are left; `None` if they have no limit.
    pub fn guesses_left(&self) -> Option<u64> {
        self.budget.guesses.map(|most| most.saturating_sub(self.guesses))
    }
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Every solution was offered.
    Finished,
    /// The handler asked for no more.
    Stopped,
    /// The [`Budget`] ran out, so there may be solutions that the handler wanted and never saw.
    Cancelled,
}

/// How a search went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Why it ended.
    pub end: End,
    /// How many times it had to choose. Strategies choose differently, so counts differ.
    pub guesses: u64,
}

impl Report {
    /// Of a search that there was no time to start.
    pub(crate) const UNSTARTED: Self = Self { end: End::Cancelled, guesses: 0 };
    /// Of a search that finished without a guess.
    pub(crate) const FINISHED: Self = Self { end: End::Finished, guesses: 0 };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_stride_of_guesses_steps_over_the_checks() {
        for stride in 0..100 {
            let flag = Arc::new(AtomicBool::new(false));
            let budget = Budget::unlimited().cancel_on(flag.clone());
            let mut meter = budget.start();
            assert!(meter.guess().is_continue());
            flag.store(true, Ordering::Relaxed);
            let mut is_cancelled = || {
                let flow = meter.guess();
                meter.add_guesses(stride);
                flow.is_break()
            };
            assert!((0..Meter::GUESSES_PER_CHECK).any(|_| is_cancelled()), "{stride}");
        }
    }
}
