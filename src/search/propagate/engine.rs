//! The search: where to guess, and going back.

use std::ops::ControlFlow;

use fearless_simd::prelude::*;

use super::cells::ROOM;
use super::model::Model;
use super::state::{Culprits, State};
use crate::board::Board;
use crate::budget::{End, Meter};

/// How fast old contradictions fade.
const GROWTH: f32 = 1.01;
/// The share of blame for each cell of a constraint that failed, and for each that had just settled.
const MEMBER: f32 = 0.25;
const WITNESS: f32 = 0.1;

#[derive(Clone, Debug, Default)]
pub(super) struct Engine {
    state: State,
    /// The cells before each guess on the way here, end to end.
    saved: Vec<u32>,
    /// The cell and the digit of each of those.
    guesses: Vec<(usize, u32)>,
    /// How much each cell has had to do with contradictions, lately.
    blame: Vec<f32>,
    /// What the next contradiction counts for. It grows, so that old ones fade.
    bump: f32,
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
        self.blame.clear();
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
                    self.guess(model);
                    continue;
                }
                Err(_) if self.guesses.is_empty() => {}
                Err(culprits) => self.blame(culprits),
            }
            let Some((cell, digit)) = self.guesses.pop() else { return ControlFlow::Continue(()) };
            self.state.restore(&self.saved[self.guesses.len() * area..]);
            self.saved.truncate(self.guesses.len() * area);
            self.state.cells.0[cell] ^= digit;
        }
    }

    /// Guesses in the cell that has much blame and few candidates. Under rules, an extreme digit
    /// decides most.
    #[inline(always)]
    fn guess(&mut self, model: &Model) {
        if self.blame.is_empty() {
            self.blame.extend(model.first_blame());
            self.bump = 1.0;
        }
        let cells = &mut self.state.cells.0[..model.shape.area()];
        let mut best = 0;
        for (cell, (&digits, &blame)) in (0..).zip(cells.iter().zip(&self.blame)) {
            let choices = digits.count_ones() as f32;
            // Positive floats are in the order of their bits, and the last of those can be spared.
            let score = ((blame / (choices * choices)).to_bits() | (ROOM as u32 - 1)) - cell;
            best = best.max(if choices > 1.0 { score } else { 0 });
        }
        let cell = !best as usize % ROOM;
        let (low, high) = (cells[cell].trailing_zeros(), cells[cell].ilog2());
        let is_low = model.is_classic() || low + high < model.shape.side() as u32;
        let digit = 1 << if is_low { low } else { high };
        self.guesses.push((cell, digit));
        self.saved.extend_from_slice(cells);
        cells[cell] = digit;
    }

    #[inline(always)]
    fn blame(&mut self, culprits: Culprits<'_>) {
        let before = &self.saved[self.saved.len() - self.blame.len()..];
        for ((blame, old), new) in self.blame.iter_mut().zip(before).zip(&self.state.cells.0) {
            let has_settled = (old != new) & (new & new.wrapping_sub(1) == 0);
            *blame += if has_settled { self.bump * WITNESS } else { 0.0 };
        }
        match culprits {
            Culprits::One(cell) => self.blame[cell] += self.bump,
            Culprits::All(cells) => {
                cells.iter().for_each(|&cell| self.blame[usize::from(cell)] += self.bump * MEMBER)
            }
        }
        self.guesses.last().inspect(|&&(cell, _)| self.blame[cell] += self.bump);
        self.bump *= GROWTH;
        if self.bump > 1e20 {
            self.blame.iter_mut().for_each(|blame| *blame = (*blame / 1e20).max(1e-20));
            self.bump /= 1e20;
        }
    }
}
