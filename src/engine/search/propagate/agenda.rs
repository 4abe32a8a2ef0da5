//! Which constraints have a cell that has changed since they last ran.
//!
//! Sets of constraints have a bit for each, in as many words as that takes.

use super::constraint::Constraint;
use crate::support::Bits;

/// A constraint runs only when those of the earlier tiers have nothing left to strike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tier {
    Cheap,
    Costly,
    /// Constraints that follow from the others. They run only once after a guess.
    Implied,
}

/// Who is to be woken by a change. It is fixed for a model.
#[derive(Clone, Debug, Default)]
pub(super) struct Watchers {
    /// For each word, and then for each cell: the constraints that the cell is in.
    by_cell: Vec<Vec<u128>>,
    /// For each word, the constraints of each tier.
    by_tier: Vec<[u128; 3]>,
}

impl Watchers {
    pub(super) fn new(area: usize, constraints: &[(Constraint, Tier)]) -> Self {
        let word = |constraints: &[(Constraint, Tier)]| {
            let mut by_cell = vec![0; area];
            let mut by_tier = [0; 3];
            for (bit, (constraint, tier)) in constraints.iter().enumerate() {
                for &cell in &constraint.cells {
                    by_cell[usize::from(cell)] |= 1 << bit;
                }
                by_tier[*tier as usize] |= 1 << bit;
            }
            (by_cell, by_tier)
        };
        let (by_cell, by_tier) = constraints.chunks(128).map(word).unzip();
        Self { by_cell, by_tier }
    }
}

/// The constraints that wait to run.
#[derive(Clone, Debug, Default)]
pub(super) struct Agenda(Vec<u128>);

impl Agenda {
    pub(super) fn reset_for(&mut self, watchers: &Watchers) {
        self.0.clear();
        self.0.resize(watchers.by_tier.len(), 0);
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        // There is mostly one word, which is not worth a call of `memset`.
        for word in self.0.iter_mut().filter(|word| **word != 0) {
            *word = 0;
        }
    }

    /// `changed` has a bit for each of the 64 cells from `first`.
    #[inline(always)]
    pub(super) fn wake(&mut self, watchers: &Watchers, first: usize, changed: u64) {
        for (waiting, by_cell) in self.0.iter_mut().zip(&watchers.by_cell) {
            *waiting = changed.ones().fold(*waiting, |all, cell| all | by_cell[first + cell]);
        }
    }

    /// The number of words.
    #[inline(always)]
    pub(super) fn words(&self) -> usize {
        self.0.len()
    }

    /// Takes the first constraint of a tier off the agenda.
    #[inline(always)]
    pub(super) fn take_first(&mut self, watchers: &Watchers, tier: Tier) -> Option<usize> {
        let due = self
            .0
            .iter()
            .zip(&watchers.by_tier)
            .map(|(waiting, tiers)| waiting & tiers[tier as usize]);
        let (word, due) = due.enumerate().find(|word| word.1 != 0)?;
        self.0[word] ^= 1 << due.trailing_zeros();
        Some(128 * word + due.lowest())
    }

    /// Takes the constraints of one word and one tier off the agenda, and lists them.
    #[inline(always)]
    pub(super) fn take(
        &mut self,
        watchers: &Watchers,
        word: usize,
        tier: Tier,
    ) -> impl Iterator<Item = usize> + use<> {
        let due = self.0[word] & watchers.by_tier[word][tier as usize];
        self.0[word] ^= due;
        // Two words of 64 bits are quicker to go through than one of 128.
        let high = ((due >> 64) as u64).ones().map(|bit| 64 + bit);
        (due as u64).ones().chain(high).map(move |bit| 128 * word + bit)
    }
}
