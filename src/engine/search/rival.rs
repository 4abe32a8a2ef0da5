//! On a puzzle with rules, SAT may take a moment where propagation takes hours, or the other way
//! round. So SAT gets turns of its own, once propagation has had about a second.
//!
//! Turns are measured in *work*, which each strategy counts for itself in about nanoseconds. Unlike
//! time, that is the same on every machine, and so is the order of the solutions.

use std::ops::ControlFlow;

use super::{Resumable, Sat};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::handler::AnyHandler;

/// The work that propagation does alone.
const HEAD_START: u64 = 1_000_000_000;
/// The conflicts of the first stretch of SAT, which shows how much work one takes.
const FIRST_CONFLICTS: u64 = 500;

/// A search by SAT of a board that propagation is also searching.
#[derive(Clone, Debug)]
pub(crate) struct Rival {
    board: Board,
    /// It is started at the first turn.
    sat: Option<Sat>,
    /// The work of propagation at which the next turn comes.
    next_turn: u64,
    /// The conflicts at which the present stretch ends.
    stretch_end: u64,
}

impl Rival {
    /// A search that has found so many solutions is not thrashing, and SAT is slow to list more.
    pub(crate) const PLENTY: usize = 32;

    pub(super) fn new(board: Board) -> Self {
        Self { board, sat: None, next_turn: HEAD_START, stretch_end: 0 }
    }

    /// The same with no head start.
    #[cfg(test)]
    pub(crate) fn eager(board: Board) -> Self {
        Self { next_turn: 1, ..Self::new(board) }
    }

    /// The same search from its start.
    pub(super) fn afresh(&self) -> Self {
        Self { sat: None, stretch_end: 0, board: self.board.clone(), ..*self }
    }

    /// Whether it is its turn, after so much work of propagation.
    pub(crate) fn is_due(&self, work: u64) -> bool {
        work >= self.next_turn
    }

    /// Offers solutions that are not `known` until its turn is over. It breaks with any end of the
    /// whole search, [`End::Finished`] too.
    pub(crate) fn take_turn(
        &mut self,
        known: &[Board],
        handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        let sat = self.sat.get_or_insert_with(|| {
            let mut sat = Sat::new();
            sat.start_without(&self.board, known, meter);
            sat
        });
        // It gets half as much as propagation, but for most of the head start.
        let share = (self.next_turn - self.next_turn.min(HEAD_START) * 3 / 4) / 2;
        loop {
            let (conflicts, work) = sat.effort();
            if conflicts >= self.stretch_end {
                if work >= share && self.stretch_end > 0 {
                    self.next_turn += self.next_turn.div_ceil(4);
                    return ControlFlow::Continue(());
                }
                let enough = share.saturating_sub(work) / (work / conflicts.max(1)).max(1);
                self.stretch_end = conflicts + enough.min(4 * conflicts) + FIRST_CONFLICTS;
                sat.break_at(self.stretch_end);
            }
            match sat.resume(handler, meter) {
                ControlFlow::Continue(()) => return ControlFlow::Break(End::Finished),
                ControlFlow::Break(End::Cancelled) if !meter.is_spent() && !sat.is_unstarted() => {}
                ended => return ended,
            }
        }
    }

    /// This solution is not to be offered.
    pub(super) fn forbid(&mut self, solution: &Board) {
        self.sat.iter_mut().for_each(|sat| sat.forbid(solution));
    }

    /// Whether the order of its solutions has come to depend on the budget.
    pub(super) fn was_interrupted(&self) -> bool {
        self.sat.as_ref().is_some_and(Sat::was_interrupted)
    }
}
