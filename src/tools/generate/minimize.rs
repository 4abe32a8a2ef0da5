//! Takes the spare clues from puzzles that exist.

use super::dig::Digger;
use super::{Generated, Symmetry};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Report};
use crate::engine::handler::Unique;
use crate::engine::search::{Auto, Search, Unsupported};
use crate::engine::unsolved::Unsolved;
use crate::support::random::Rng;

/// Each puzzle less the clues that it can spare, all within one budget of time. The clues that
/// the symmetry joins go or stay together.
///
/// Which clues go depends on the seed and on the puzzle's number, which counts from `first_number`.
///
/// ```
/// use sudoku_search::generate::{Symmetry, minimize};
/// use sudoku_search::Budget;
///
/// let grid = "1234/3412/2143/4321".parse()?;
/// let made = minimize(&[grid], Symmetry::None, 7, 0, &Budget::unlimited()).remove(0)?;
/// assert!(made.puzzle.clue_count() <= 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimize(
    puzzles: &[Board],
    symmetry: Symmetry,
    seed: u64,
    first_number: u64,
    budget: &Budget,
) -> Vec<Result<Generated, Unsolved>> {
    let (meter, mut results) = (budget.start(), Vec::new());
    for run in puzzles.chunk_by(Board::has_grid_of) {
        if !symmetry.fits(run[0].geometry()) {
            results.extend(run.iter().map(|puzzle| Err(Unsupported::rules_of(puzzle).into())));
            continue;
        }
        let mut found = vec![Unique::new(); run.len()];
        let reports = Auto::new().search_batch(run, &mut found, &meter.remaining().shared());
        let solutions: Vec<_> = found
            .iter()
            .zip(reports)
            .map(|(found, report)| only_solution(found, report?))
            .collect();
        let (mut dug, mut rngs) = (Vec::new(), Vec::new());
        for (index, (puzzle, solution)) in (results.len()..).zip(run.iter().zip(&solutions)) {
            if let Ok(solution) = solution.clone() {
                dug.push(Generated { puzzle: puzzle.clone(), solution, is_minimal: false });
                rngs.push(Rng::in_series(seed, first_number.wrapping_add(index as u64), 0));
            }
        }
        Digger::new(run[0].geometry(), symmetry, meter.clone()).dig(&mut dug, &[], None, &mut rngs);
        let is_whole = !meter.is_spent();
        let mut dug = dug.into_iter().filter(|_| is_whole);
        let next = |found: Result<_, _>| {
            found.and_then(|_| dug.next().ok_or(Unsolved::Cancelled { at_least: 1 }))
        };
        results.extend(solutions.into_iter().map(next));
    }
    results
}

fn only_solution(found: &Unique, report: Report) -> Result<Board, Unsolved> {
    match report.end {
        End::Finished => found.first().cloned().ok_or(Unsolved::NoSolution),
        End::Stopped => Err(Unsolved::Multiple),
        End::Cancelled => Err(Unsolved::Cancelled { at_least: found.first().is_some().into() }),
    }
}
