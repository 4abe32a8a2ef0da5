//! Random full grids that keep some rules.

use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::grid::Digit;
use crate::engine::handler::{Count, First};
use crate::engine::search::{Auto, Search};
use crate::support::random::Rng;

/// Guesses spent on a search that has others to fall back on.
const SMALL_EFFORT: u64 = 5_000;

pub(super) struct Filler<'a> {
    pub(super) rng: Rng,
    pub(super) search: &'a mut Auto,
    pub(super) meter: &'a Meter<'a>,
}

impl Filler<'_> {
    /// Fixes some cells to random digits, one at a time, as long as a solution remains. `known` is
    /// one solution. The grid that it returns carries the rules of the frame.
    pub(super) fn random_solution(&mut self, frame: &Board, mut known: Board) -> Option<Board> {
        let (side, mut start) = (frame.digits().len(), frame.clone());
        let (mut cells, mut digits): (Vec<_>, Vec<Digit>) =
            (frame.shape().cells().collect(), frame.digits().iter().collect());
        cells.retain(|&cell| frame.get(cell).is_none());
        self.rng.shuffle(&mut cells);
        // So many random digits leave the search hardly any room for its liking for small ones.
        cells.truncate(3 * side);
        for cell in cells {
            self.rng.shuffle(&mut digits);
            for &digit in &digits {
                start.set(cell, Some(digit)).ok()?;
                if known.get(cell) == Some(digit) {
                    break;
                } else if let Some(other) = self.try_solving(&start) {
                    known = other;
                    break;
                }
            }
        }
        Some(frame.filled_from(&known))
    }

    /// A solution, if one turns up soon.
    pub(super) fn try_solving(&mut self, puzzle: &Board) -> Option<Board> {
        self.solve(puzzle, SMALL_EFFORT)
    }

    pub(super) fn solve(&mut self, puzzle: &Board, effort: u64) -> Option<Board> {
        let mut first = First::new();
        self.search
            .search_within(puzzle, &mut first, &self.meter.remaining().guesses(effort))
            .ok()?;
        first.into_solution()
    }

    /// Whether it soon turns out that a puzzle has no second solution.
    pub(super) fn is_plainly_unique(&mut self, puzzle: &Board) -> bool {
        let budget = self.meter.remaining().guesses(SMALL_EFFORT);
        self.search
            .search_within(puzzle, &mut Count::up_to(2), &budget)
            .is_ok_and(|it| it.end == End::Finished)
    }
}
