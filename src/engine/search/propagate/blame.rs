//! How much each cell has had to do with contradictions.

use super::cells::Cells;
use super::state::Culprits;

/// The share of blame for each cell of a constraint that failed, and for each that had just settled.
const MEMBER: f32 = 0.5;
const WITNESS: f32 = 0.1;
/// How many contradictions the first estimate counts for.
const FIRST: f32 = 100.0;

/// One that remembers about `SPAN` contradictions.
#[derive(Clone, Debug, Default)]
pub(super) struct Ledger<const SPAN: u32> {
    pub(super) blame: Vec<f32>,
    /// What the next contradiction counts for. It grows, so that old ones fade.
    bump: f32,
    /// What all those so far count for.
    pub(super) total: f32,
}

impl<const SPAN: u32> Ledger<SPAN> {
    pub(super) fn start(&mut self, estimate: &[f32]) {
        estimate.clone_into(&mut self.blame);
        (self.bump, self.total) = (1.0, FIRST);
    }

    #[inline(always)]
    pub(super) fn record(
        &mut self,
        culprits: Culprits<'_>,
        guessed: usize,
        before: &[u32],
        after: &Cells,
    ) {
        for ((blame, old), new) in self.blame.iter_mut().zip(before).zip(&after.0) {
            let has_settled = (old != new) & (new & new.wrapping_sub(1) == 0);
            *blame += if has_settled { self.bump * WITNESS } else { 0.0 };
        }
        match culprits {
            Culprits::One(cell) => self.blame[cell] += self.bump,
            Culprits::All(cells) => {
                cells.iter().for_each(|&cell| self.blame[usize::from(cell)] += self.bump * MEMBER)
            }
        }
        self.blame[guessed] += self.bump;
        self.total += self.bump;
        self.bump *= 1.0 + 1.0 / SPAN as f32;
        if self.bump > 1e20 {
            self.blame.iter_mut().for_each(|blame| *blame = (*blame / 1e20).max(1e-20));
            (self.bump, self.total) = (self.bump / 1e20, self.total / 1e20);
        }
    }
}
