//! On a variant or a large grid, SAT may take a moment where propagation takes hours, or the other
//! way round. So SAT gets turns of its own, once propagation has had a head start.
//!
//! Turns are measured in *work*, which each strategy counts for itself in about nanoseconds. Unlike
//! time, that is the same on every machine, and so is the order of the solutions.

use std::ops::ControlFlow;

use super::{Resumable, Sat};
use crate::{Board, End, Meter, engine::handler::AnyHandler, rule::Statement};

/// How the work is divided between the two.
#[derive(Clone, Copy, Debug)]
struct Odds {
    /// The work that propagation does alone.
    head_start: u64,
    /// The work that SAT then gets for each two of propagation's.
    halves: u64,
    /// The conflicts of its shortest stretch. The first shows how much work a conflict takes.
    stretch: u64,
}

/// Most rules make many clauses, and propagation usually wins.
const ON_A_VARIANT: Odds = Odds { head_start: 1_000_000_000, halves: 1, stretch: 500 };
/// Once propagation has had as long as SAT takes to state its clauses, it seldom wins. A break
/// also costs SAT its long runs between restarts, so most such puzzles get none.
const ON_A_LARGE_CLASSIC: Odds = Odds { head_start: 8_000_000, halves: 32, stretch: 20_000 };

/// Such rules make clauses like those of the rows and the columns, and as few.
fn has_only_groups(board: &Board) -> bool {
    board.statements().all.iter().all(Statement::is_a_group_or_marks)
}

/// A search by SAT of a board that propagation is also searching.
#[derive(Clone, Debug)]
pub(crate) struct Rival {
    board: Board,
    odds: Odds,
    /// It is started at the first turn.
    sat: Option<Sat>,
    /// The work of propagation at which the next turn comes.
    next_turn: u64,
    /// The conflicts at which the present stretch ends.
    stretch_end: u64,
}

impl Rival {
    /// Propagation that has found so many solutions is not thrashing, and SAT is slow to list more.
    pub(crate) const PLENTY: usize = 32;

    /// The rival for a board; `None` for a classic grid that is too small to thrash for long.
    pub(super) fn of(board: &Board) -> Option<Self> {
        let odds = match board.shape().side() {
            16.. if has_only_groups(board) => ON_A_LARGE_CLASSIC,
            _ if board.has_rules() => ON_A_VARIANT,
            ..=9 => return None,
            _ => ON_A_LARGE_CLASSIC,
        };
        Some(Self {
            board: board.clone(),
            odds,
            sat: None,
            next_turn: odds.head_start,
            stretch_end: 0,
        })
    }

    /// A rival for a variant that gives propagation no head start.
    #[cfg(test)]
    pub(crate) fn eager(board: Board) -> Self {
        Self { board, odds: ON_A_VARIANT, sat: None, next_turn: 1, stretch_end: 0 }
    }

    /// This search as it was before its first turn, which is due as soon as its next would be.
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
        let Odds { head_start, halves, stretch } = self.odds;
        // Most of the head start is never made up for.
        let share = (self.next_turn - self.next_turn.min(head_start) * 3 / 4) / 2 * halves;
        loop {
            let (conflicts, work) = sat.effort();
            if conflicts >= self.stretch_end {
                if work >= share && self.stretch_end > 0 {
                    self.next_turn += self.next_turn.div_ceil(4);
                    return ControlFlow::Continue(());
                }
                let enough = share.saturating_sub(work) / (work / conflicts.max(1)).max(1);
                self.stretch_end = conflicts + enough.min(4 * conflicts) + stretch;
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
        if let Some(sat) = &mut self.sat {
            sat.forbid(solution);
        }
    }

    /// Whether the order of its solutions has come to depend on the budget.
    pub(super) fn was_interrupted(&self) -> bool {
        self.sat.as_ref().is_some_and(Sat::was_interrupted)
    }
}
