//! Searches that can stop and go on later.
//!
//! Every strategy of this crate is written once, as a [`Resumable`], and its [`Search`](super::Search) follows
//! from that. A `Resumable` does not know the type of its handler. So it is compiled only once,
//! and it can be a trait object.

use std::{any::Any, ops::ControlFlow};

use super::Unsupported;
use crate::{
    Board, Budget, End, Meter, Report,
    engine::handler::{AnyHandler, AnyHandlers},
};

/// A strategy, which is also the state of the one search that it is making.
pub(crate) trait Resumable: Any + Send {
    /// Prepares to search `board`, and forgets any earlier search.
    fn start(&mut self, board: &Board, meter: &mut Meter<'_>) -> Result<(), Unsupported>;

    /// Offers the next solutions, until there are no more, the handler breaks or the meter runs out.
    ///
    /// After the meter has run out, or an ordered handler has broken, the next call goes on from
    /// there. No solution is lost or offered twice.
    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End>;

    /// Takes out a search that has stopped early, so that the strategy is free for another board.
    ///
    /// This is `None` if the stop has changed the order of the solutions to come. Answers must not
    /// depend on the clock, so such a search has to be started again.
    fn pause(&mut self) -> Option<Box<dyn Resumable>>;

    /// Starts a search, and goes as far with it as the handler and the budget allow.
    fn run(
        &mut self,
        board: &Board,
        handler: &mut dyn AnyHandler,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let mut meter = budget.start();
        self.start(board, &mut meter)?;
        let flow = self.resume(handler, &mut meter);
        Ok(meter.report(flow))
    }

    /// Goes on with a search that was paused, within a new budget.
    fn resume_within(&mut self, handler: &mut dyn AnyHandler, budget: &Budget) -> Report {
        let mut meter = budget.start();
        let flow = self.resume(handler, &mut meter);
        meter.report(flow)
    }

    /// Runs a search for every board of a batch.
    fn run_batch(&mut self, batch: &mut SearchBatch<'_>) {
        batch.run_each(self, |_| true);
    }
}

/// Boards to search, each with its handler, and what became of them.
pub(crate) struct SearchBatch<'a> {
    pub boards: &'a [Board],
    pub handlers: &'a mut dyn AnyHandlers,
    /// What each board may cost.
    pub budget: &'a Budget,
    pub reports: Vec<Result<Report, Unsupported>>,
    /// The rest of each search that has run out of budget, as far as the last board that has one.
    pub paused: Vec<Option<Box<dyn Resumable>>>,
    /// Whether anybody wants those.
    pub keeps_paused: bool,
    /// Whether those that their handlers stopped are wanted too.
    pub pauses_stopped: bool,
}

/// Reading the clock for each board would add a tenth to the time of a 4x4.
const SMALL_BOARDS_PER_CHECK: usize = 64;

impl<'a> SearchBatch<'a> {
    pub(crate) fn new(
        boards: &'a [Board],
        handlers: &'a mut dyn AnyHandlers,
        budget: &'a Budget,
    ) -> Self {
        let reports = vec![Ok(Report::UNSTARTED); boards.len()];
        let (paused, keeps_paused, pauses_stopped) = Default::default();
        Self { boards, handlers, budget, reports, paused, keeps_paused, pauses_stopped }
    }

    /// Searches the boards whose reports so far are `wanted`, one after another, until the batch's deadline.
    pub(super) fn run_each<R: Resumable + ?Sized>(
        &mut self,
        search: &mut R,
        wanted: impl Fn(&Result<Report, Unsupported>) -> bool,
    ) {
        let mut has_lapsed = false;
        for (index, board) in self.boards.iter().enumerate() {
            if !wanted(&self.reports[index]) {
                continue;
            }
            let is_small = board.shape().side() <= 6 && !board.has_rules();
            let is_due = !is_small || index % SMALL_BOARDS_PER_CHECK == 0;
            has_lapsed = has_lapsed || is_due && self.budget.has_lapsed();
            if has_lapsed {
                self.reports[index] = Ok(Report::UNSTARTED);
                continue;
            }
            self.reports[index] = search.run(board, self.handlers.get(index), self.budget);
            self.keep_paused(index, || search.pause());
        }
    }

    /// Keeps the rest of a search that has just been reported on, if it is wanted.
    pub(super) fn keep_paused(
        &mut self,
        index: usize,
        pause: impl FnOnce() -> Option<Box<dyn Resumable>>,
    ) {
        if let (Ok(report), true) = (self.reports[index], self.keeps_paused)
            && (report.end == End::Cancelled || report.end == End::Stopped && self.pauses_stopped)
        {
            self.paused.resize_with(self.paused.len().max(index + 1), || None);
            self.paused[index] = pause();
        }
    }
}
