//! The choice of a strategy, so that nobody else needs to make it.

use std::ops::ControlFlow;

use super::{ExactCover, Propagate, Search, Simd, Unsupported, sat};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Report};
use crate::engine::handler::Handler;

/// The fastest strategy for each puzzle. It supports every shape.
///
/// A 9x9 goes to [`Simd`]. Any other size goes to [`Propagate`], which starts fast and lists
/// solutions fast, and is handed on to [`Sat`](super::Sat) if that thrashes. A board with
/// rules goes to `Propagate` alone.
#[derive(Clone, Debug, Default)]
pub struct Auto {
    simd: Simd,
    /// Made for the first board that is not 9x9.
    propagate: Option<Propagate>,
    /// If set, this has the trial in place of `propagate`.
    cover: Option<ExactCover>,
}

/// The guesses of a trial, which take about as long as SAT takes to state its clauses.
const TRIAL: u64 = 1000;
/// The same where a row fits in a vector.
const VECTOR_TRIAL: u64 = 10_000;
/// A trial that finds this many solutions is not thrashing.
const PLENTY: usize = 32;
/// Reading the clock for each would add a tenth to the time of a 4x4.
const SMALL_BOARDS_PER_CHECK: usize = 64;

impl Auto {
    /// The strategy, at the fastest vector level that this processor has.
    pub fn new() -> Self {
        Self::default()
    }

    /// A seed is a promise of certain puzzles, and those depend on the order of solutions and on
    /// the guesses that a proof takes. This strategy will never change either.
    pub(crate) fn for_seeds() -> Self {
        Self { cover: Some(ExactCover::new()), ..Self::new() }
    }

    #[inline]
    fn search_other<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        if let Some(cover) = self.cover.as_mut().filter(|_| !board.has_rules()) {
            return try_before_sat(cover, TRIAL, board, handler, budget);
        }
        let propagate =
            self.propagate.get_or_insert_with(|| Propagate::with_vectors(self.simd.vectors));
        match board.shape().side() {
            _ if board.has_rules() => propagate.search_within(board, handler, budget),
            // These are too small to thrash for long.
            ..9 => propagate.search_within(board, handler, budget),
            9..=16 => try_before_sat(propagate, VECTOR_TRIAL, board, handler, budget),
            _ => try_before_sat(propagate, TRIAL, board, handler, budget),
        }
    }
}

fn try_before_sat<H: Handler>(
    search: &mut impl Search,
    guesses: u64,
    board: &Board,
    handler: &mut H,
    budget: &Budget,
) -> Result<Report, Unsupported> {
    let mut meter = budget.start();
    let (mut known, mut stopped) = (Vec::new(), false);
    let mut record = |solution: Board| {
        stopped = handler.offer(|| solution.clone()).is_break();
        known.push(solution);
        crate::engine::handler::continue_if(!stopped && known.len() < PLENTY)
    };
    let trial_budget = budget.clone().guesses(guesses.min(budget.max_guesses()));
    let trial = search.search_within(board, &mut record, &trial_budget)?;
    meter.add_guesses(trial.guesses);
    if stopped || trial.end == End::Finished || meter.is_spent() && trial.end == End::Cancelled {
        return Ok(trial);
    }
    let rest = if trial.end == End::Stopped {
        let mut unseen = Skip { handler, count: known.len() };
        search.search_within(board, &mut unseen, &meter.remaining())?
    } else {
        sat::search_except(board, &known, handler, &meter.remaining())?
    };
    Ok(Report { guesses: trial.guesses + rest.guesses, ..rest })
}

/// Uses the given kernel for 9x9.
impl From<Simd> for Auto {
    fn from(simd: Simd) -> Self {
        Self { simd, propagate: None, cover: None }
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
            .or_else(|_| self.search_other(board, handler, budget))
    }

    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        let mut reports = self.simd.search_batch(boards, handlers, budget);
        let mut has_lapsed = false;
        for (index, ((report, board), handler)) in
            reports.iter_mut().zip(boards).zip(handlers).enumerate()
        {
            if report.is_err() {
                let is_due = board.shape().side() > 6
                    || board.has_rules()
                    || index % SMALL_BOARDS_PER_CHECK == 0;
                has_lapsed = has_lapsed || is_due && budget.has_lapsed();
                *report = if has_lapsed {
                    Ok(Report::UNSTARTED)
                } else {
                    self.search_other(board, handler, budget)
                };
            }
        }
        reports
    }
}
