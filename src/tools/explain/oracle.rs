//! An explanation needs many small searches. The oracle makes them, all within one budget.

use std::ops::ControlFlow;

use crate::{Board, Budget, Collect, End, Meter, Search, Unsolved};

pub(super) struct Oracle<'a, S> {
    /// The one that is being explained.
    pub puzzle: &'a Board,
    search: &'a mut S,
    meter: Meter<'a>,
}

impl<'a, S: Search> Oracle<'a, S> {
    pub(super) fn new(puzzle: &'a Board, search: &'a mut S, budget: &'a Budget) -> Self {
        Self { puzzle, search, meter: budget.start() }
    }

    /// Makes a search of another kind within the same budget.
    pub(super) fn charged<T>(
        &mut self,
        search: impl FnOnce(&mut Meter<'a>) -> ControlFlow<End, T>,
    ) -> Result<T, Unsolved> {
        search(&mut self.meter).continue_value().ok_or(Unsolved::Cancelled { at_least: 0 })
    }

    pub(super) fn is_solvable(&mut self, board: &Board) -> Result<bool, Unsolved> {
        Ok(self.count(board, 1)? > 0)
    }

    pub(super) fn count(&mut self, board: &Board, most: u64) -> Result<u64, Unsolved> {
        Ok(self.sample(board, most as usize, u64::MAX)?.0.len() as u64)
    }

    /// The solutions that turn up within `guesses`, and whether there is no other.
    pub(super) fn sample(
        &mut self,
        board: &Board,
        most: usize,
        guesses: u64,
    ) -> Result<(Vec<Board>, bool), Unsolved> {
        let mut found = Collect::up_to(most);
        let budget = self.meter.remaining();
        let guesses = guesses.min(budget.max_guesses());
        let report = self.search.search_within(board, &mut found, &budget.guesses(guesses))?;
        self.meter.add_guesses(report.guesses);
        let is_cut_short = report.end == End::Cancelled && report.guesses <= guesses;
        if self.meter.is_spent() || is_cut_short {
            Err(Unsolved::Cancelled { at_least: 0 })
        } else {
            Ok((found.into_solutions(), report.end == End::Finished))
        }
    }
}

/// Gives some cells of a board the values that they have in another.
pub(super) fn copy_cells(from: &Board, to: &mut Board, cells: impl IntoIterator<Item = usize>) {
    for cell in cells {
        to.values_mut()[cell] = from.values()[cell];
    }
}
