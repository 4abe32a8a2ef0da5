//! Takes clues from puzzles, in random order, while each keeps one solution.
//!
//! A clue that was needed stays needed as others go, so one pass leaves none to spare.

use super::{Generated, Symmetry};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::grid::Shape;
use crate::engine::handler::Count;
use crate::engine::search::{Auto, Search};
use crate::support::random::Rng;
use crate::tools::explain::{Guide, Technique};

/// Guesses spent on one proof of uniqueness. The clue stays if they do not suffice.
pub(super) fn effort(shape: &Shape) -> u64 {
    match shape.digit_count() {
        ..=9 => u64::MAX,
        10..=16 => 100_000,
        _ => 400,
    }
}

/// What every search for new puzzles works with.
pub(super) struct Digger<'a> {
    /// The groups of cells that go together.
    pub(super) orbits: Vec<Vec<usize>>,
    pub(super) search: Auto,
    pub(super) meter: Meter<'a>,
    /// It may lower the [`effort`] of a proof.
    pub(super) most_guesses: u64,
}

impl<'a> Digger<'a> {
    pub(super) fn new(grid: &Shape, symmetry: Symmetry, meter: Meter<'a>) -> Self {
        Self { orbits: symmetry.orbits(grid), search: Auto::new(), meter, most_guesses: u64::MAX }
    }

    /// Digs all the puzzles in step, so that each round of checks is one batch.
    ///
    /// Each is left with at least its `floor` of clues.
    pub(super) fn dig(&mut self, puzzles: &mut [Generated], floors: &[usize], rngs: &mut [Rng]) {
        let order = |(made, rng): (&mut Generated, &mut Rng)| {
            let mut order: Vec<_> = (0..self.orbits.len()).collect();
            rng.shuffle(&mut order);
            order.retain(|&orbit| {
                self.orbits[orbit].iter().any(|&cell| made.puzzle.values()[cell] != 0)
            });
            // A clue outside the grid, such as the label of a region, is the first to go.
            let inside = made.puzzle.shape().grid_cells().len();
            if inside < made.puzzle.values().len() {
                order.sort_by_key(|&orbit| self.orbits[orbit][0] < inside);
            }
            made.is_minimal = true;
            order.into_iter()
        };
        let mut orders: Vec<_> = puzzles.iter_mut().zip(rngs).map(order).collect();
        let (mut trials, mut owners) = (Vec::new(), Vec::new());
        while !self.meter.is_spent() {
            for (index, (made, order)) in puzzles.iter_mut().zip(&mut orders).enumerate() {
                let floor = floors.get(index).copied().unwrap_or(0);
                for orbit in order {
                    let trial = without(&made.puzzle, &self.orbits[orbit]);
                    if floor == 0 || trial.clue_count() >= floor {
                        trials.push(trial);
                        owners.push(index);
                        break;
                    }
                    made.is_minimal = false;
                }
            }
            if trials.is_empty() {
                break;
            }
            let ends = self.check(&trials);
            for ((trial, index), end) in trials.drain(..).zip(owners.drain(..)).zip(ends) {
                match end {
                    End::Finished => puzzles[index].puzzle = trial,
                    End::Stopped => {}
                    End::Cancelled => puzzles[index].is_minimal = false,
                }
            }
        }
    }

    /// Takes a clue only if the techniques up to `most` find it again, and leaves at least `floor`.
    pub(super) fn dig_by_logic(
        &mut self,
        made: &mut Generated,
        floor: usize,
        most: Technique,
        rng: &mut Rng,
    ) {
        let all = self.orbits.concat();
        let frame = without(&made.puzzle, &all);
        let guide = Guide::new(&frame, most);
        // Cages or dots often need no clue at all.
        if frame.has_rules() && floor == 0 && self.may_follow(&guide, most, &frame, &all) {
            made.puzzle = frame;
            made.is_minimal = true;
            return;
        }
        let mut orbits = self.orbits.clone();
        rng.shuffle(&mut orbits);
        for cells in &orbits {
            let trial = without(&made.puzzle, cells);
            if self.meter.is_spent() {
                return;
            } else if trial.clue_count() >= floor && self.may_follow(&guide, most, &trial, cells) {
                made.puzzle = trial;
            }
        }
    }

    fn may_follow(
        &mut self,
        guide: &Guide,
        most: Technique,
        trial: &Board,
        cells: &[usize],
    ) -> bool {
        // On a small grid, a second solution turns up long before the harder techniques give up.
        let is_search_quicker = most > Technique::HiddenPair && trial.shape().digit_count() <= 9;
        !(is_search_quicker && self.check(std::slice::from_ref(trial)) == [End::Stopped])
            && guide.fills(trial, cells, &self.meter)
    }

    /// How the search for a second solution of each puzzle ends. One that finished met none.
    pub(super) fn check(&mut self, puzzles: &[Board]) -> Vec<End> {
        let Some(shape) = puzzles.first().map(Board::shape) else { return Vec::new() };
        let budget = self.meter.remaining().guesses(effort(shape).min(self.most_guesses));
        let mut counts = vec![Count::up_to(2); puzzles.len()];
        let reports = self.search.search_batch(puzzles, &mut counts, &budget);
        reports.iter().map(|report| report.map_or(End::Cancelled, |report| report.end)).collect()
    }
}

pub(super) fn without(puzzle: &Board, cells: &[usize]) -> Board {
    let mut rest = puzzle.clone();
    cells.iter().for_each(|&cell| rest.values_mut()[cell] = 0);
    rest
}

/// The puzzle with these cells filled from a solution.
pub(super) fn with(puzzle: &Board, cells: &[usize], solution: &Board) -> Board {
    let mut fuller = puzzle.clone();
    cells.iter().for_each(|&cell| fuller.values_mut()[cell] = solution.values()[cell]);
    fuller
}
