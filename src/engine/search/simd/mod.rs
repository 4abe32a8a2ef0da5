//! The vector kernel: a 9x9 puzzle in each lane. `docs/performance.md` tells how it works.

mod guess;
mod lanes;
mod layout;
mod rounds;
mod stack;
mod sweep;
mod tail;

use std::slice;

use self::lanes::{Batch, Branches, Scratch};
use super::{Search, Unsupported};
use crate::engine::board::{Board, Shape};
use crate::engine::budget::{Budget, End, Report};
use crate::engine::handler::Handler;
use crate::engine::vector::{SimdLevel, Vectors, vectorized};

/// The fastest strategy for 9x9, and [`Unsupported`] for any other size.
///
/// It works on a puzzle in each lane of a vector, so it is at its best in
/// [`search_batch`](Search::search_batch), or in a long search, which it spreads over the lanes.
#[derive(Clone, Debug)]
pub struct Simd {
    pub(super) vectors: Vectors,
    scratch: Scratch,
}

impl Simd {
    /// The strategy, at the fastest level that this processor has.
    pub fn new() -> Self {
        Self::with_vectors(Vectors::fastest())
    }

    /// The strategy at the given level; `None` if this processor lacks it.
    pub fn with_level(level: SimdLevel) -> Option<Self> {
        Vectors::at(level).map(Self::with_vectors)
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        Self { vectors, scratch: Scratch::default() }
    }

    /// The level in use.
    pub fn level(&self) -> SimdLevel {
        self.vectors.level()
    }

    fn run<H: Handler>(&mut self, batch: Batch<'_, H>) {
        vectorized!(self.vectors, simd => lanes::run(simd, &mut self.scratch, batch));
    }
}

impl Default for Simd {
    fn default() -> Self {
        Self::new()
    }
}

/// A search for an ordered handler has one lane for so many guesses, as most need no more.
const GUESSES_ALONE: u64 = 500;

/// A board's report before its search.
#[inline]
fn admit(board: &Board) -> Result<Report, Unsupported> {
    match board.shape() {
        Shape::CLASSIC if board.has_rules() => Err(Unsupported::rules_of(board)),
        Shape::CLASSIC => Ok(Report { end: End::Finished, guesses: 0 }),
        other => Err(Unsupported::new(other)),
    }
}

impl Search for Simd {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let mut reports = [admit(board)];
        let (boards, handlers) = (slice::from_ref(board), slice::from_mut(handler));
        if !H::ORDERED || budget.max_guesses() <= GUESSES_ALONE {
            self.run(Batch { boards, branches: None, handlers, reports: &mut reports, budget });
            return reports[0];
        }
        let (mut meter, mut left, alone) =
            (budget.start(), [Vec::new()], budget.clone().guesses(GUESSES_ALONE));
        let branches = Some(Branches { starts: &[], left: &mut left, is_thrashing: false });
        self.run(Batch { boards, branches, handlers, reports: &mut reports, budget: &alone });
        if left[0].is_empty() {
            return reports[0];
        }
        meter.add_guesses(reports[0]?.guesses);
        let mut found = |solution: &Board| handler.offer(|| solution.clone());
        let flow = rounds::run(&left[0], &mut meter, &mut |round| self.run(round), &mut found);
        Ok(meter.report(flow))
    }

    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        let boards = &boards[..boards.len().min(handlers.len())];
        let mut reports: Vec<_> = boards.iter().map(admit).collect();
        self.run(Batch { boards, branches: None, handlers, reports: &mut reports, budget });
        reports
    }
}
