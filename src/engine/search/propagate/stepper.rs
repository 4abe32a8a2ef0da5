//! A stepper propagates without searching, for callers that make their own guesses.

use super::{engine::Engine, model::Model};
use crate::{Board, Meter, engine::vector::Vectors};

/// The candidates of each cell, with bit 0 for the digit 1, from which nothing more follows.
pub(crate) type CellMasks = Vec<u32>;

#[derive(Clone, Debug)]
pub(crate) struct Stepper {
    model: Model,
    engine: Engine,
    /// The memory of the constraints at the first position, which holds good for every later one.
    mark: usize,
}

impl Stepper {
    /// The stepper and the first position; `None` on a contradiction, or if the budget ran out.
    pub(crate) fn new(board: &Board, meter: &Meter<'_>) -> Option<(Self, CellMasks)> {
        let model = Model::new(board, false, meter)?;
        let model = if model.has_sums { model.with_implied_sums() } else { model };
        let mut stepper = Self { model, engine: Engine::new(Vectors::default()), mark: 0 };
        stepper.engine.start(&stepper.model, board);
        let position = stepper.settle(vec![0; stepper.model.area()])?;
        stepper.mark = stepper.engine.state.workspace.memory.mark();
        Some((stepper, position))
    }

    /// What follows if a cell has only these digits.
    pub(crate) fn assuming(
        &mut self,
        position: CellMasks,
        cell: usize,
        digits: u32,
    ) -> Option<CellMasks> {
        self.engine.state.restore(&position, self.mark);
        self.engine.state.cells.0[cell] = digits;
        self.settle(position)
    }

    fn settle(&mut self, mut position: CellMasks) -> Option<CellMasks> {
        self.engine.settle(&self.model).then_some(())?;
        position.copy_from_slice(&self.engine.state.cells.0[..self.model.area()]);
        Some(position)
    }
}
