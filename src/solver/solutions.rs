//! The iterator of solutions stops its search at each one, and resumes it when the next is wanted.

use std::{fmt, panic::AssertUnwindSafe, time::Duration};

use super::{Solver, Unsolved};
use crate::{Board, Budget, End, First, search::Resumable};

/// The iterator of [`Solver::solutions`]. Dropping it ends the search.
pub struct Solutions {
    /// This is `None` once the list has ended. It is also taken out while it runs, so a panic
    /// leaves no broken search behind.
    search: Option<AssertUnwindSafe<Box<dyn Resumable>>>,
    /// The puzzle, until its search has started.
    puzzle: Option<Board>,
    budget: Budget,
    found: u128,
}

impl Solutions {
    pub(super) fn new(solver: &Solver, puzzle: &Board) -> Self {
        let search = Some(AssertUnwindSafe(solver.new_search()));
        Self {
            search,
            puzzle: Some(puzzle.clone()),
            budget: solver.budget.clone().shared(),
            found: 0,
        }
    }
}

impl Iterator for Solutions {
    type Item = Result<Board, Unsolved>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut search = self.search.take()?;
        let mut meter = self.budget.start();
        if let Some(Err(refusal)) = self.puzzle.take().map(|board| search.start(&board, &mut meter))
        {
            return Some(Err(refusal.into()));
        }
        let mut next = First::new();
        let flow = search.resume(&mut next, &mut meter);
        let report = meter.report(flow);
        self.budget = self.budget.after(Duration::ZERO, report.guesses);
        match next.into_solution() {
            Some(solution) => {
                (self.search, self.found) = (Some(search), self.found + 1);
                Some(Ok(solution))
            }
            None if report.end == End::Finished => None,
            None => Some(Err(Unsolved::Cancelled { at_least: self.found })),
        }
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("found", &self.found).finish_non_exhaustive()
    }
}
