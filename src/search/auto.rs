//! The choice of a strategy, so that nobody else needs to make it.

use std::ops::ControlFlow;

use super::{ExactCover, Search, Simd, Unsupported, sat};
use crate::board::Board;
use crate::budget::{Budget, End, Report};
use crate::handler::Handler;

/// The fastest strategy for each puzzle. It supports every shape.
///
/// A 9x9 goes to [`Simd`]. Any other size goes to [`ExactCover`], which starts fast and lists
/// solutions fast, and is handed on to [`Sat`](super::Sat) if that thrashes.
#[derive(Clone, Debug, Default)]
pub struct Auto {
    simd: Simd,
    cover: ExactCover,
}

/// The guesses that exact cover gets: they take about as long as SAT takes to state its clauses.
const TRIAL_GUESSES: u64 = 1000;
/// A trial that finds this many solutions is not thrashing.
const PLENTY: usize = 32;

impl Auto {
    /// The strategy, at the fastest vector level that this processor has.
    pub fn new() -> Self {
        Self::default()
    }

    fn search_other_size<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        if budget.has_lapsed() {
            return Ok(Report::UNSTARTED);
        }
        let mut meter = budget.start();
        let (mut known, mut stopped) = (Vec::new(), false);
        let mut record = |solution: Board| {
            stopped = handler.offer(|| solution.clone()).is_break();
            known.push(solution);
            crate::handler::continue_if(!stopped && known.len() < PLENTY)
        };
        let trial_budget = budget.clone().guesses(TRIAL_GUESSES.min(budget.max_guesses()));
        let trial = self.cover.search_within(board, &mut record, &trial_budget)?;
        meter.add_guesses(trial.guesses);
        if stopped || trial.end == End::Finished || meter.is_spent() && trial.end == End::Cancelled
        {
            return Ok(trial);
        }
        let rest = if trial.end == End::Stopped {
            let mut unseen = Skip { handler, count: known.len() };
            self.cover.search_within(board, &mut unseen, &meter.remaining())?
        } else {
            sat::search_except(board, &known, handler, &meter.remaining())
        };
        Ok(Report { guesses: trial.guesses + rest.guesses, ..rest })
    }
}

/// Uses the given kernel for 9x9.
impl From<Simd> for Auto {
    fn from(simd: Simd) -> Self {
        Self { simd, cover: ExactCover::new() }
    }
}

/// Withholds the first solutions of a search that is being run again.
struct Skip<'a, H> {
    handler: &'a mut H,
    count: usize,
}

impl<H: Handler> Handler for Skip<'_, H> {
    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        if self.count == 0 {
            return self.handler.offer(solution);
        }
        self.count -= 1;
        ControlFlow::Continue(())
    }
}

impl Search for Auto {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        (self.simd.search_within(board, handler, budget))
            .or_else(|_| self.search_other_size(board, handler, budget))
    }

    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        let mut reports = self.simd.search_batch(boards, handlers, budget);
        for ((report, board), handler) in reports.iter_mut().zip(boards).zip(handlers) {
            if report.is_err() {
                *report = self.search_other_size(board, handler, budget);
            }
        }
        reports
    }
}
