//! The vector kernel searches a 9x9 puzzle in each lane of a vector. A `sweep` propagates in all
//! the `lanes` at once, and scalar code then guesses or backtracks in those that need it. A large
//! batch first passes a `front`, which takes out the puzzles that need no guess.
//!
//! Each 32-bit lane has a puzzle of its own: 16 with AVX-512, 8 with AVX2 and 4 elsewhere. Four vectors
//! are swept in turn, and then served together.

mod front;
mod frontier;
mod guess;
mod houses;
mod lanes;
mod layout;
mod stack;
mod sweep;
mod tail;
mod variants;

use std::ops::ControlFlow;

use self::{
    frontier::Frontier,
    lanes::{Kernel, Start, Work},
};
use super::{Resumable, SearchBatch, Unsupported};
use crate::{
    Board, End, Meter, Report, Shape,
    engine::{
        handler::AnyHandler,
        vector::{SimdLevel, Vectors},
    },
};

/// The fastest strategy for 9x9, and [`Unsupported`] for any other size.
///
/// It works on a puzzle in each lane of a vector, so it is at its best in
/// [`search_batch`](super::Search::search_batch), or in a long search, which it spreads over the lanes.
#[derive(Clone, Debug)]
pub struct Simd {
    kernel: Kernel,
    frontier: Frontier,
}

impl Simd {
    /// The strategy, at the processor's fastest level, unless the program has
    /// [chosen another](SimdLevel::make_default).
    pub fn new() -> Self {
        Self::with_vectors(Vectors::default())
    }

    /// The strategy at the given level; `None` if this processor lacks it.
    pub fn with_level(level: SimdLevel) -> Option<Self> {
        Vectors::at(level).map(Self::with_vectors)
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        Self { kernel: Kernel::new(vectors), frontier: Frontier::default() }
    }

    /// The level in use.
    pub fn level(&self) -> SimdLevel {
        self.vectors().level()
    }

    /// Answers those of the refused variants that are quick to prove, and leaves the others refused.
    pub(super) fn try_variants(&mut self, batch: &mut SearchBatch<'_>) {
        variants::answer_some(&mut self.kernel, batch);
    }

    pub(super) fn vectors(&self) -> Vectors {
        self.kernel.vectors
    }
}

impl Default for Simd {
    fn default() -> Self {
        Self::new()
    }
}

/// Whether the board is one that the kernel can search.
#[inline]
pub(super) fn takes(board: &Board) -> bool {
    board.is_nine_by_nine() && !board.has_rules()
}

/// A board's report before its search.
#[inline]
fn admit(board: &Board) -> Result<Report, Unsupported> {
    match board.shape() {
        _ if takes(board) => Ok(Report::FINISHED),
        shape if shape == Shape::CLASSIC || !board.shape().is_classic() => {
            Err(Unsupported::rules_of(board))
        }
        other => Err(Unsupported::new(other)),
    }
}

impl Resumable for Simd {
    fn start(&mut self, board: &Board, _: &mut Meter<'_>) -> Result<(), Unsupported> {
        admit(board)?;
        self.frontier = Frontier::of(&[self.kernel.grid_of(board)]);
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        self.frontier.search(&mut self.kernel, handler, meter)
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        let frontier = std::mem::take(&mut self.frontier);
        Some(Box::new(Self { frontier, ..Self::with_vectors(self.vectors()) }))
    }

    fn run_batch(&mut self, batch: &mut SearchBatch<'_>) {
        let mut left = front::run(self.vectors(), batch);
        left.untouched.retain(|&index| {
            batch.reports[index] = admit(&batch.boards[index]);
            batch.reports[index].is_ok()
        });
        for &(index, _) in &left.narrowed {
            batch.reports[index] = Ok(Report::FINISHED);
        }
        let SearchBatch { boards, handlers, budget, reports, keeps_paused, pauses_stopped, .. } =
            batch;
        let untouched = left.untouched.iter().map(|&index| (index, Start::Board(&boards[index])));
        let narrowed = left.narrowed.iter().map(|(index, board)| (*index, Start::Board(board)));
        let mut untried = Vec::new();
        self.kernel.run(Work {
            untried: keeps_paused.then_some(&mut untried),
            may_stop_and_resume: *pauses_stopped,
            ..Work::new(&mut untouched.chain(narrowed), *handlers, reports, budget)
        });
        for (index, branches) in untried.iter().enumerate() {
            batch.keep_paused(index, || {
                self.frontier = Frontier::of(branches);
                self.pause()
            });
        }
    }
}
