//! Propagation without a search, for those who make their own guesses.

use super::model::{Model, Tier};
use super::state::State;
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::engine::vector::{Vectors, vectorized};

/// The candidates of each cell, with bit 0 for the digit 1, from which nothing more follows.
pub(crate) type Position = Vec<u32>;

#[derive(Clone, Debug)]
pub(crate) struct Stepper {
    vectors: Vectors,
    model: Model,
    state: State,
}

impl Stepper {
    /// The stepper and the first position; `None` on a contradiction, or if the budget ran out.
    pub(crate) fn new(board: &Board, meter: &Meter<'_>) -> Option<(Self, Position)> {
        let mut stepper = Self {
            vectors: Vectors::fastest(),
            model: Model::new(board, Tier::Derived, meter)?,
            state: State::default(),
        };
        stepper.state.load(&stepper.model, board);
        let position = stepper.settle(vec![0; board.shape().area()])?;
        Some((stepper, position))
    }

    /// What follows if a cell has only these digits.
    pub(crate) fn assuming(
        &mut self,
        position: Position,
        cell: usize,
        digits: u32,
    ) -> Option<Position> {
        self.state.restore(&position);
        self.state.cells.0[cell] = digits;
        self.settle(position)
    }

    fn settle(&mut self, mut position: Position) -> Option<Position> {
        vectorized!(self.vectors, simd => self.state.propagate(simd, &self.model)).ok()?;
        let area = position.len();
        position.copy_from_slice(&self.state.cells.0[..area]);
        Some(position)
    }
}
