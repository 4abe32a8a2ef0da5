//! Constraint propagation over a bit mask for each cell, at any size.

mod boxes;
mod cell_set;
mod cells;
mod constraint;
mod derived;
mod engine;
mod guesser;
mod houses;
mod model;
mod peers;
mod sets;
mod skyline;
mod state;
mod stepper;
mod sum;

use std::ops::ControlFlow;

use self::engine::Engine;
use self::model::Model;
pub(crate) use self::stepper::{Position, Stepper};
use super::{Search, Unsupported};
use crate::board::Board;
use crate::budget::{Budget, Report};
use crate::handler::Handler;
use crate::vector::{Vectors, vectorized};

/// Strikes candidates until nothing more follows, and then guesses where it has failed most.
///
/// It takes any [rules](crate::rule). It starts at once, so it is also the fastest strategy for grids
/// that are not 9x9, unless they are large and hard.
#[derive(Clone, Debug)]
pub struct Propagate {
    vectors: Vectors,
    engine: Engine,
    /// That of the last board, which the next is likely to share.
    model: Option<Model>,
}

impl Propagate {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::with_vectors(Vectors::fastest())
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        Self { vectors, engine: Engine::default(), model: None }
    }

    /// One copy of the search serves every kind of handler.
    fn explore(
        &mut self,
        board: &Board,
        budget: &Budget,
        found: &mut dyn FnMut(&[u32]) -> ControlFlow<()>,
    ) -> Report {
        self.model.take_if(|model| !model.is_for(board));
        let model = self.model.get_or_insert_with(|| Model::new(board));
        let mut meter = budget.start();
        let flow = vectorized!(self.vectors, simd => self.engine.explore(simd, model, board, &mut meter, found));
        meter.report(flow)
    }
}

impl Default for Propagate {
    fn default() -> Self {
        Self::new()
    }
}

impl Search for Propagate {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        Ok(self.explore(board, budget, &mut |cells| {
            handler.offer(|| {
                let mut solution = Board::empty(board.shape());
                for (value, cell) in solution.values_mut().iter_mut().zip(cells) {
                    *value = cell.trailing_zeros() as u8 + 1;
                }
                solution
            })
        }))
    }
}
