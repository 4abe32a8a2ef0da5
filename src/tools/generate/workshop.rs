//! The searches that every stage of making a puzzle works with.

use super::symmetry::Symmetry;
use crate::{Board, Count, End, First, Handler, Meter, Search, Shape, search::Auto};

/// Guesses spent on a search that has others to fall back on.
pub(super) const SMALL_EFFORT: u64 = 5_000;

pub(super) struct Workshop<'a> {
    /// The groups of cells that are clues or blanks together.
    pub orbits: Vec<Vec<usize>>,
    /// For each move of the symmetry, the image of each cell.
    pub images: Vec<Vec<usize>>,
    pub meter: Meter<'a>,
    /// Guesses spent on one proof of uniqueness. A clue stays if they do not suffice.
    pub effort: u64,
    search: Auto,
}

impl<'a> Workshop<'a> {
    pub(super) fn new(grid: &Shape, symmetry: Symmetry, meter: Meter<'a>) -> Self {
        let effort = match grid.digit_count() {
            ..=9 => u64::MAX,
            10..=16 => 100_000,
            _ => 400,
        };
        let images = symmetry.images(grid);
        Self { orbits: symmetry.orbits(grid), images, meter, effort, search: Auto::new() }
    }

    /// Searches each puzzle with a copy of the handler, for at most so many guesses.
    pub(super) fn search<H: Handler + Clone>(
        &mut self,
        puzzles: &[Board],
        handler: H,
        guesses: u64,
    ) -> impl Iterator<Item = (H, End)> + use<H> {
        let mut handlers = vec![handler; puzzles.len()];
        let budget = self.meter.remaining().guesses(guesses).shared();
        let reports = self.search.search_batch(puzzles, &mut handlers, &budget);
        let ends =
            reports.into_iter().map(|report| report.map_or(End::Cancelled, |report| report.end));
        handlers.into_iter().zip(ends)
    }

    /// Searches one puzzle for at most so many guesses.
    pub(super) fn search_one<H: Handler + Clone>(
        &mut self,
        puzzle: &Board,
        handler: H,
        guesses: u64,
    ) -> (H, End) {
        self.search(std::slice::from_ref(puzzle), handler, guesses)
            .next()
            .expect("there is one puzzle")
    }

    /// A solution, if one turns up within so many guesses.
    pub(super) fn solve(&mut self, puzzle: &Board, guesses: u64) -> Option<Board> {
        self.search_one(puzzle, First::new(), guesses).0.into_solution()
    }

    /// How the search for a second solution of each puzzle ends. One that finished met none.
    pub(super) fn check(&mut self, puzzles: &[Board]) -> Vec<End> {
        self.search(puzzles, Count::up_to(2), self.effort).map(|(_, end)| end).collect()
    }
}
