//! What follows from the clues in the rows, the columns and the boxes, for a strategy that would take
//! longer to find it.

use super::{boxes::Boxes, cells::Cells};
use crate::{
    Board, Digits,
    engine::vector::{Vectors, vectorized},
    search::Settled,
};

#[derive(Clone, Debug, Default)]
pub(in crate::engine::search) struct Opener(Option<(Boxes, Box<Cells>)>);

impl Opener {
    /// It serves any board with the same grid and rules.
    pub(in crate::engine::search) fn for_board(board: &Board) -> Self {
        Self(Boxes::for_board(board).map(|boxes| (boxes, Box::default())))
    }

    /// The candidates that each cell has left; `None` on a contradiction. Without rules, cells that have
    /// one candidate each are a solution.
    pub(in crate::engine::search) fn candidates(&mut self, board: &Board) -> Option<Vec<Digits>> {
        let Some((boxes, cells)) = &mut self.0 else {
            return Settled::new(board).map(Settled::into_candidates);
        };
        let mut candidates = board.own_candidates();
        for (cell, digits) in cells.0.iter_mut().zip(&candidates) {
            *cell = digits.bits();
        }
        vectorized!(Vectors::default(), simd => boxes.settle(simd, cells, usize::MAX))?;
        for (digits, &cell) in candidates.iter_mut().zip(&cells.0) {
            *digits = Digits::from_bits(cell);
        }
        Some(candidates)
    }
}
