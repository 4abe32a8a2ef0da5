//! The search: guessing, and going back.

use std::ops::ControlFlow;

use fearless_simd::prelude::*;

use super::guesser::Guesser;
use super::model::Model;
use super::state::State;
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};

#[derive(Clone, Debug, Default)]
pub(super) struct Engine {
    state: State,
    /// The cells before each guess on the way here, end to end.
    saved: Vec<u32>,
    /// The cell and the digit of each of those.
    guesses: Vec<(usize, u32)>,
    guesser: Guesser,
}

impl Engine {
    /// Calls `found` with the cells of each solution.
    #[inline(always)]
    pub(super) fn explore<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
        board: &Board,
        meter: &mut Meter<'_>,
        found: &mut dyn FnMut(&[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<End> {
        let area = model.shape.area();
        self.state.load(model, board);
        self.saved.clear();
        self.guesses.clear();
        self.guesser.forget();
        loop {
            let outcome = self.state.propagate(simd, model);
            let cells = &self.state.cells.0[..area];
            match outcome {
                Ok(())
                    if cells.iter().fold(0, |open, digits| open | digits & (digits - 1)) == 0 =>
                {
                    found(cells).map_break(|()| End::Stopped)?;
                }
                Ok(()) => {
                    meter.guess()?;
                    let (cell, digit) = self.guesser.choose(model, cells);
                    self.guesses.push((cell, digit));
                    self.saved.extend_from_slice(cells);
                    self.state.cells.0[cell] = digit;
                    continue;
                }
                Err(culprits) => {
                    if let Some(&(cell, _)) = self.guesses.last() {
                        let before = &self.saved[self.saved.len() - area..];
                        self.guesser.blame(culprits, cell, before, &self.state.cells);
                    }
                }
            }
            let Some((cell, digit)) = self.guesses.pop() else { return ControlFlow::Continue(()) };
            self.state.restore(&self.saved[self.guesses.len() * area..]);
            self.saved.truncate(self.guesses.len() * area);
            self.state.cells.0[cell] ^= digit;
        }
    }
}
