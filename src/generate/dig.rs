//! Takes clues from full grids, in random order, while each keeps one solution.
//!
//! A clue that was needed stays needed as others go, so one pass leaves none to spare.

use super::{Generated, Symmetry};
use crate::board::{Board, Shape};
use crate::budget::{End, Meter};
use crate::explain::{Level, level_up_to};
use crate::handler::Count;
use crate::random::Rng;
use crate::search::{Auto, Search};

/// Guesses spent on one proof of uniqueness. The clue stays if they do not suffice.
fn effort(shape: Shape) -> u64 {
    match shape.side() {
        ..=9 => u64::MAX,
        10..=16 => 100_000,
        _ => 900,
    }
}

/// Digs all the grids in step, so that each round of checks is one batch. With a `guide`, a clue
/// goes only if the techniques of that level still solve the puzzle.
pub(super) fn dig(
    solutions: Vec<Board>,
    symmetry: Symmetry,
    guide: Option<Level>,
    rngs: &mut [Rng],
    search: &mut Auto,
    meter: &Meter<'_>,
) -> Vec<Generated> {
    let Some(shape) = solutions.first().map(Board::shape) else { return Vec::new() };
    let orbits = symmetry.orbits(shape.side());
    let shuffle = |rng: &mut Rng| {
        let mut order: Vec<_> = (0..orbits.len() as u16).collect();
        rng.shuffle(&mut order);
        order
    };
    let orders: Vec<_> = rngs.iter_mut().map(shuffle).collect();
    let (mut puzzles, mut is_minimal) = (solutions.clone(), vec![guide.is_none(); solutions.len()]);
    for round in (0..orbits.len()).take_while(|_| !meter.is_spent()) {
        let orbit = |index: usize| &orbits[usize::from(orders[index][round])];
        for (index, puzzle) in puzzles.iter_mut().enumerate() {
            orbit(index).iter().for_each(|&cell| puzzle.values_mut()[cell] = 0);
        }
        let budget = meter.remaining().guesses(effort(shape));
        let ends: Vec<_> = match guide {
            Some(level) => {
                let end = |puzzle| {
                    level_up_to(puzzle, level, &budget).map_or(End::Stopped, |_| End::Finished)
                };
                puzzles.iter().map(end).collect()
            }
            None => {
                let mut counts = vec![Count::up_to(2); puzzles.len()];
                let reports = search.search_batch(&puzzles, &mut counts, &budget);
                reports
                    .iter()
                    .map(|report| report.map_or(End::Cancelled, |report| report.end))
                    .collect()
            }
        };
        // A search that finished never met a second solution.
        for (index, end) in ends.into_iter().enumerate().filter(|&(_, end)| end != End::Finished) {
            is_minimal[index] &= end == End::Stopped;
            for &cell in orbit(index) {
                puzzles[index].values_mut()[cell] = solutions[index].values()[cell];
            }
        }
    }
    let made = puzzles.into_iter().zip(solutions).zip(is_minimal);
    made.map(|((puzzle, solution), is_minimal)| Generated { puzzle, solution, is_minimal })
        .collect()
}
