//! The choice of a way to count solutions.
//!
//! Most counts end in their trial. A longer count of a classic 9x9 is worked out as a sum, without
//! visiting the solutions. Any other is left to `listing`.

use std::{ops::ControlFlow, sync::Arc};

use super::{Solver, Strategy, Unsolved, ask::Question, case::Case, listing, trial::Trial};
use crate::{
    Board, End, Shape,
    engine::count::{self, Plan, Subtotal},
};

/// A count that needs more guesses leaves its batch. The smallest sums cost a fifth of this.
pub(super) const TRIAL_GUESSES: u64 = 20_000;
/// A variant that is alone in its job has no batch to keep busy, and its guesses are slow.
const LONE_TRIAL_GUESSES: u64 = 1000;
/// A count with a limit this low is listed in its batch.
const SMALL_LIMIT: u128 = 1000;
/// A sum that costs more guesses than this is worth some thought, and every thread.
const SMALL_SUM: u64 = 100_000;
/// The memory for the small sums that all the threads of a batch may be doing at once.
const SMALL_SUMS_BYTES: usize = 64 << 20;

/// The number of solutions, as from [`Solver::count`] and [`Solver::count_up_to`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    limit: Option<u128>,
}

impl Count {
    /// Counts every solution.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops at `limit` solutions.
    pub fn up_to(limit: u128) -> Self {
        Self { limit: Some(limit) }
    }

    /// The count after a trial that did not finish; `None` if it would cost over `most` guesses.
    pub(super) fn within<Answer>(
        &self,
        most: Option<u64>,
        case: &mut Case<'_, Answer>,
    ) -> Option<Result<u128, Unsolved>> {
        let Some(board) = &case.solver.summable(case.board) else {
            return listing::count(self.limit, most, case);
        };
        let budget = case.budget();
        let plan = match Plan::new(board, &budget.start()) {
            ControlFlow::Continue(plan) => plan,
            ControlFlow::Break(End::Cancelled) => return Some(Err(cancelled(0))),
            ControlFlow::Break(_) => return Some(Ok(0)),
        };
        let cost = plan.cost();
        let threads = case.solver.threads.get();
        if most.is_some_and(|most| cost > most) {
            return None;
        }
        if cost > budget.max_guesses() {
            return listing::count(self.limit, None, case);
        }
        if cost <= SMALL_SUM && plan.bytes() * threads <= SMALL_SUMS_BYTES {
            return Some(self.by_sum(&plan, 1, case));
        }
        // Many threads may be waiting for their turn, and a large plan is a few megabytes.
        let plan = (threads <= 16).then_some(plan);
        case.take_turn();
        // Pencil marks can leave a huge sum and a small search.
        if count::rough_count(board) < cost as f64
            && let Some(count) = listing::count(self.limit, Some(cost), case)
        {
            return Some(count);
        }
        let replanned = || Plan::new(board, &case.budget().start()).continue_value();
        let plan = plan.or_else(replanned).ok_or(cancelled(0));
        Some(plan.and_then(|plan| self.by_sum(&plan, threads, case)))
    }

    fn by_sum<Answer>(
        &self,
        plan: &Plan,
        threads: usize,
        case: &mut Case<'_, Answer>,
    ) -> Result<u128, Unsolved> {
        let Solver { vectors, progress, .. } = case.solver;
        let budget = case.budget();
        let subtotal = Arc::new(Subtotal::new(self.limit));
        if plan.cost() > SMALL_SUM {
            progress.show(&subtotal);
        }
        let end = plan.run(*vectors, threads, &subtotal, &budget.start());
        listing::unless_cut_short(subtotal.solutions(), self.limit, end.is_continue())
    }
}

impl Question for Count {
    type Answer = u128;

    fn trial(&self, boards: &[Board]) -> Trial {
        let guesses = match boards {
            _ if self.limit.is_some_and(|limit| limit <= SMALL_LIMIT) => u64::MAX,
            [lone] if lone.has_rules() => LONE_TRIAL_GUESSES,
            _ => TRIAL_GUESSES,
        };
        Trial::counting(listing::most_listed(self.limit)).at_most(guesses)
    }

    #[inline]
    fn ready<'a>(&self, count: &'a u128, _: Option<&Board>, end: End) -> Option<&'a u128> {
        (end != End::Cancelled).then_some(count)
    }

    fn conclude(&self, case: &mut Case<'_, u128>) -> Result<u128, Unsolved> {
        after_trial(
            case,
            |count| count,
            |case| self.within(None, case).unwrap_or(Err(cancelled(0))),
        )
    }
}

/// The trial's count if that is whole, and otherwise the answer that the `rest` of the work gives.
pub(super) fn after_trial<Answer>(
    case: &mut Case<'_, Answer>,
    whole: impl FnOnce(u128) -> Answer,
    rest: impl FnOnce(&mut Case<'_, Answer>) -> Result<Answer, Unsolved>,
) -> Result<Answer, Unsolved> {
    let found = case.attempt.found.count.into();
    match case.end() {
        End::Finished | End::Stopped => Ok(whole(found)),
        End::Cancelled if !case.is_unfinished() => Err(cancelled(found)),
        End::Cancelled => rest(case).map_err(|unsolved| match unsolved {
            Unsolved::Cancelled { at_least } => cancelled(at_least.max(found)),
            other => other,
        }),
    }
}

pub(super) fn cancelled(at_least: u128) -> Unsolved {
    Unsolved::Cancelled { at_least }
}

impl Solver {
    /// The board as a classic 9x9, if its solutions can be counted by a sum. A strategy that was asked
    /// for by name is what does the counting.
    pub(super) fn summable(&self, board: &Board) -> Option<Board> {
        if self.strategy.name() != Some(Strategy::Auto) || board.shape() != Shape::CLASSIC {
            return None;
        }
        if board.has_rules() { board.with_rules_as_marks() } else { Some(board.clone()) }
    }
}
