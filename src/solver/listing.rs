//! A count that visits every solution, on as many threads as can share it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Solver, Strategy, Unsolved, case::Case};
use crate::{
    Board, End,
    engine::batch::{self, Counted, Wanted},
};

/// Counts up to `limit`; `None` if that takes over `most` guesses. A board with interchangeable digits, or a
/// classic on several threads, is split into parts. For any other, the search of the trial resumes.
pub(super) fn count<Answer>(
    limit: Option<u128>,
    most: Option<u64>,
    case: &mut Case<'_, Answer>,
) -> Option<Result<u128, Unsolved>> {
    case.take_turn();
    let solver @ Solver { threads, progress, .. } = case.solver;
    let whole = case.budget();
    // Where a count may give up, the point at which it does must not depend on the threads.
    let is_whole = most.is_none()
        && (threads.get() == 1 || solver.can_divide(case.board))
        && !batch::can_relabel(case.board);
    let paused = case.attempt.paused.take_if(|_| is_whole);
    let most = most.unwrap_or(u64::MAX);
    let mut meter = whole.start();
    let counted = progress.counting(|total: &AtomicU64| {
        let limit = most_listed(limit);
        let Some(mut search) = paused else {
            let budget = whole.clone().at_most(most);
            return batch::count_with(
                || solver.new_search(),
                case.board,
                limit,
                *threads,
                &budget,
                total,
            );
        };
        total.store(case.attempt.found.count, Relaxed);
        let wanted = Wanted { total, limit, keeps: 0, kept: Default::default() };
        let mut meter = whole.start();
        let flow = wanted.find(&mut *search, threads.get(), &mut meter);
        Ok(Counted { solutions: wanted.into_found().0, report: meter.report(flow) })
    });
    let Counted { solutions, report } = match counted {
        Ok(counted) => counted,
        Err(refusal) => return Some(Err(refusal.into())),
    };
    progress.add_guesses(report.guesses);
    meter.add_guesses(report.guesses);
    case.charge(report.guesses);
    // Threads overrun a budget by chance, which must not decide between two kinds of answer.
    if report.guesses > most && !meter.is_spent() {
        return None;
    }
    Some(unless_cut_short(solutions.into(), limit, report.end == End::Finished))
}

/// The solutions that were found, if those are all that there are or that were wanted.
pub(super) fn unless_cut_short(
    found: u128,
    limit: Option<u128>,
    is_whole: bool,
) -> Result<u128, Unsolved> {
    if is_whole || limit == Some(found) {
        Ok(found)
    } else {
        Err(Unsolved::Cancelled { at_least: found })
    }
}

/// Handlers count in 64 bits, which would take them months to fill.
pub(super) fn most_listed(limit: Option<u128>) -> u64 {
    limit.and_then(|limit| limit.try_into().ok()).unwrap_or(u64::MAX)
}

impl Solver {
    /// Whether threads can share one search of the board.
    pub(super) fn can_divide(&self, board: &Board) -> bool {
        board.has_rules()
            && matches!(self.strategy.name(), Some(Strategy::Auto | Strategy::Propagate))
    }
}
