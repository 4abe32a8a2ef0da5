//! An explanation needs many small searches. The oracle makes them, all within one budget.

use std::ops::ControlFlow;

use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Meter};
use crate::engine::handler::{Collect, Count, Handler};
use crate::engine::search::Search;
use crate::engine::unsolved::Unsolved;

pub(super) struct Oracle<'a, S> {
    search: &'a mut S,
    meter: Meter<'a>,
}

impl<'a, S: Search> Oracle<'a, S> {
    pub(super) fn new(search: &'a mut S, budget: &'a Budget) -> Self {
        Self { search, meter: budget.start() }
    }

    /// Makes a search of another kind within the same budget.
    pub(super) fn charged<T>(
        &mut self,
        search: impl FnOnce(&mut Meter<'a>) -> ControlFlow<End, T>,
    ) -> Result<T, Unsolved> {
        search(&mut self.meter).continue_value().ok_or(Unsolved::Cancelled { at_least: 0 })
    }

    pub(super) fn solutions(&mut self, board: &Board, most: usize) -> Result<Vec<Board>, Unsolved> {
        let mut found = Collect::up_to(most);
        self.ask(board, &mut found, u64::MAX)?;
        Ok(found.into_solutions())
    }

    pub(super) fn is_solvable(&mut self, board: &Board) -> Result<bool, Unsolved> {
        Ok(self.count(board, 1)? > 0)
    }

    pub(super) fn count(&mut self, board: &Board, most: u64) -> Result<u64, Unsolved> {
        let mut count = Count::up_to(most);
        self.ask(board, &mut count, u64::MAX)?;
        Ok(count.get())
    }

    /// The solutions that turn up within `guesses`, and whether there is no other.
    pub(super) fn sample(
        &mut self,
        board: &Board,
        most: usize,
        guesses: u64,
    ) -> Result<(Vec<Board>, bool), Unsolved> {
        let mut found = Collect::up_to(most);
        let end = self.ask(board, &mut found, guesses)?;
        Ok((found.into_solutions(), end == End::Finished))
    }

    fn ask(
        &mut self,
        board: &Board,
        handler: &mut impl Handler,
        guesses: u64,
    ) -> Result<End, Unsolved> {
        let budget = self.meter.remaining();
        let guesses = guesses.min(budget.max_guesses());
        let report = self.search.search_within(board, handler, &budget.guesses(guesses))?;
        self.meter.add_guesses(report.guesses);
        let is_cut_short = report.end == End::Cancelled && report.guesses <= guesses;
        if self.meter.is_spent() || is_cut_short {
            Err(Unsolved::Cancelled { at_least: 0 })
        } else {
            Ok(report.end)
        }
    }
}
