//! Conflict weights measure how often each cell has been involved in a contradiction.
//!
//! Each new conflict counts for a little more than the last, so old ones fade, as in a SAT solver.

use super::{cells::Cells, state::Contradiction};

/// The share of a conflict that goes to each cell of the constraint that failed.
const MEMBER: f32 = 0.5;
/// The share that goes to each cell that was settled since the last guess.
const SETTLED: f32 = 0.1;
/// How many contradictions the first estimate counts for.
const FIRST: f32 = 100.0;

/// A weight for each cell, which reflects about the last `SPAN` conflicts.
#[derive(Clone, Debug, Default)]
pub(super) struct ConflictWeights<const SPAN: u32> {
    pub weights: Vec<f32>,
    /// What the next contradiction counts for. It grows, so that old ones fade.
    bump: f32,
    /// What all those so far count for.
    pub total: f32,
}

impl<const SPAN: u32> ConflictWeights<SPAN> {
    pub(super) fn start(&mut self, estimate: &[f32]) {
        estimate.clone_into(&mut self.weights);
        (self.bump, self.total) = (1.0, FIRST);
    }

    #[inline(always)]
    pub(super) fn record(
        &mut self,
        conflict: Contradiction<'_>,
        guessed: usize,
        before: &[u32],
        after: &Cells,
    ) {
        for ((weight, old), new) in self.weights.iter_mut().zip(before).zip(&after.0) {
            let has_settled = (old != new) & (new & new.wrapping_sub(1) == 0);
            *weight += if has_settled { self.bump * SETTLED } else { 0.0 };
        }
        match conflict {
            Contradiction::One(cell) => self.weights[cell] += self.bump,
            Contradiction::All(cells) => {
                for &cell in cells {
                    self.weights[usize::from(cell)] += self.bump * MEMBER;
                }
            }
        }
        self.weights[guessed] += self.bump;
        self.total += self.bump;
        self.bump *= 1.0 + 1.0 / SPAN as f32;
        if self.bump > 1e20 {
            for weight in &mut self.weights {
                *weight = (*weight / 1e20).max(1e-20);
            }
            (self.bump, self.total) = (self.bump / 1e20, self.total / 1e20);
        }
    }
}
