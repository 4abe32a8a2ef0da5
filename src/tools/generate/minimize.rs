//! Takes the spare clues, or the spare rules, from puzzles that exist.

use itertools::Itertools;

use super::{dig::Site, made::Generated, symmetry::Symmetry, workshop::Workshop};
use crate::{Board, Budget, End, Unique, Unsolved, search::Unsupported, support::Rng};

/// Guesses spent on showing that a rule can go, which take some seconds. It stays if they do not suffice.
const RULE_EFFORT: u64 = 1_000_000;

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
    let meter = budget.start();
    let mut results = Vec::new();
    for run in puzzles.chunk_by(Board::has_grid_of) {
        if !symmetry.fits(run[0].shape()) {
            results.extend(run.iter().map(|puzzle| Err(Unsupported::rules_of(puzzle).into())));
            continue;
        }
        let mut shop = Workshop::new(run[0].shape(), symmetry, meter.clone());
        let solutions = shop.search(run, Unique::new(), u64::MAX).map(only_solution).collect_vec();
        let mut dug = Vec::new();
        for (index, (puzzle, solution)) in (results.len()..).zip(run.iter().zip(&solutions)) {
            if let Ok(solution) = solution.clone() {
                let made = Generated { puzzle: puzzle.clone(), solution, is_minimal: false };
                let rng = Rng::in_series(seed, first_number.wrapping_add(index as u64), 0);
                dug.push(Site { made, rng, floor: 0 });
            }
        }
        shop.dig(&mut dug, None);
        let is_whole = !meter.is_spent();
        let mut dug = dug.into_iter().map(|site| site.made).filter(|_| is_whole);
        let next = |found: Result<_, _>| {
            found.and_then(|_| dug.next().ok_or(Unsolved::Cancelled { at_least: 1 }))
        };
        results.extend(solutions.into_iter().map(next));
    }
    results
}

/// The puzzle less the rules that it can spare. The pencil marks of a cell count as a rule, and the
/// regions of a jigsaw always stay.
///
/// Which rules go depends on the seed and on the puzzle's number.
pub fn minimize_rules(
    puzzle: &Board,
    seed: u64,
    number: u64,
    budget: &Budget,
) -> Result<Generated, Unsolved> {
    let mut shop = Workshop::new(puzzle.shape(), Symmetry::None, budget.start());
    shop.effort = shop.effort.min(RULE_EFFORT);

    let solution = only_solution(shop.search_one(puzzle, Unique::new(), u64::MAX))?;
    let rules = puzzle.rules();
    let bare = puzzle.without_marks();
    // The places after those of the rules stand for the pencil marks of the cells.
    let mut is_kept = vec![true; rules.len() + puzzle.values().len()];
    let keeping = |is_kept: &[bool]| {
        let mut board = bare
            .under_rules_of(&puzzle.keeping_rules(|at| is_kept[at]))
            .expect("it has the same grid");
        for cell in (0..puzzle.values().len())
            .filter(|cell| is_kept[rules.len() + cell] && puzzle.values()[*cell] == 0)
        {
            board.restrict_at(cell, puzzle.candidates_at(cell));
        }
        board
    };
    let may_go = |&at: &usize| match at.checked_sub(rules.len()) {
        Some(cell) => puzzle.candidates_at(cell) != bare.candidates_at(cell),
        None => !rules[at].kind().is_layout(),
    };
    let mut order = (0..is_kept.len()).filter(may_go).collect_vec();
    let mut is_minimal = true;
    Rng::in_series(seed, number, 1).shuffle(&mut order);
    for at in order {
        is_kept[at] = false;
        let end = shop.check(&[keeping(&is_kept)])[0];
        is_kept[at] = end != End::Finished;
        is_minimal &= end != End::Cancelled;
        if shop.meter.is_spent() {
            return Err(Unsolved::Cancelled { at_least: 1 });
        }
    }
    Ok(Generated { puzzle: keeping(&is_kept), solution, is_minimal })
}

fn only_solution((found, end): (Unique, End)) -> Result<Board, Unsolved> {
    match end {
        End::Finished => found.first().cloned().ok_or(Unsolved::NoSolution),
        End::Stopped => Err(Unsolved::Multiple),
        End::Cancelled => Err(Unsolved::Cancelled { at_least: found.first().is_some().into() }),
    }
}
