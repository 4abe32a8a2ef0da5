//! The vector kernel: a 9x9 puzzle in each lane. `docs/performance.md` tells how it works.

mod guess;
mod lanes;
mod layout;
mod sweep;
mod tail;

use std::slice;

use self::lanes::{Batch, Scratch};
use super::{Search, Unsupported};
use crate::board::{Board, Shape};
use crate::budget::{Budget, End, Report};
use crate::handler::Handler;
use crate::vector::{SimdLevel, Vectors, vectorized};

/// The fastest strategy for 9x9, and [`Unsupported`] for any other size.
///
/// It works on a puzzle in each lane of a vector, so it is at its best in
/// [`search_batch`](Search::search_batch), or when counting, which spreads one puzzle over the
/// idle lanes.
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

/// A board's report before its search.
#[inline]
fn admit(board: &Board) -> Result<Report, Unsupported> {
    match board.shape() {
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
        self.run(Batch { boards, handlers, reports: &mut reports, budget });
        reports[0]
    }

    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        let boards = &boards[..boards.len().min(handlers.len())];
        let mut reports: Vec<_> = boards.iter().map(admit).collect();
        self.run(Batch { boards, handlers, reports: &mut reports, budget });
        reports
    }
}
