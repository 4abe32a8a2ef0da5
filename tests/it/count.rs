//! Counts that are not made by listing, and estimates.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fastrand::Rng;
use sudoku_search::search::SimdLevel;
use sudoku_search::{
    Board, Budget, Cell, Digit, Digits, Estimate, Shape, Solver, Strategy, Unsolved,
};

use crate::support::*;

const NORVIG: &str =
    ".....6....59.....82....8....45........3........6..3.54...325..6..................";

fn on_threads(threads: usize) -> Solver {
    Solver::with_threads(NonZeroUsize::new(threads).unwrap())
}

/// So many clues of a random grid, those that are `favoured` first.
fn with_clues(count: usize, favoured: impl Fn(Cell) -> bool, rng: &mut Rng) -> Board {
    let mut cells: Vec<_> = Shape::CLASSIC.cells().collect();
    rng.shuffle(&mut cells);
    cells.sort_by_key(|&cell| !favoured(cell));
    without(&solvable(&Shape::CLASSIC, 100, rng), cells.split_off(count))
}

fn strike_at_random(puzzle: &mut Board, count: usize, rng: &mut Rng) {
    for _ in 0..count {
        let (cell, digit) = random_cell(&Shape::CLASSIC, rng);
        if puzzle.get(cell).is_none() {
            puzzle.restrict(cell, Shape::CLASSIC.digits() - Digits::from(digit)).unwrap();
        }
    }
}

#[test]
fn a_sum_agrees_with_listing() {
    let mut rng = Rng::with_seed(30);
    let lister = Solver::new().strategy(Strategy::Simd);
    let anywhere: fn(Cell) -> bool = |_| false;
    let bunches = [
        (21, anywhere),
        (34, |cell| cell.row() < 3),
        (34, |cell| cell.column() >= 6),
        (24, |cell| cell.row() / 3 == 1 && cell.column() / 3 == 1),
    ];
    let mut large = 0;
    for (round, (clues, favoured)) in bunches.into_iter().cycle().take(36).enumerate() {
        let mut puzzle = with_clues(clues, favoured, &mut rng);
        strike_at_random(&mut puzzle, round % 3 * 8, &mut rng);
        let expected = lister.count(&puzzle);
        large += usize::from(expected.unwrap() > 20_000);
        assert_eq!(on_threads(1 + round % 2).count(&puzzle), expected, "{puzzle}");
    }
    assert!(large >= 15, "only {large} were past a trial");
}

#[test]
fn known_counts_come_out_at_every_level() {
    for solver in SimdLevel::available().filter_map(|level| Solver::new().simd_level(level)) {
        assert_eq!(solver.count(&board(NORVIG)), Ok(148_357_268));
    }
    assert_eq!(
        Solver::new().count(&Board::empty(Shape::CLASSIC)),
        Ok(6_670_903_752_021_072_936_960)
    );
}

#[test]
fn a_large_count_is_the_sum_over_a_cell_and_survives_any_rearrangement() {
    let solver = on_threads(3);
    let mut rng = Rng::with_seed(31);
    let two_digits = |grid: Board| {
        without(&grid, grid.clues().filter(|(_, digit)| digit.get() > 2).map(|(cell, _)| cell))
    };
    let mut puzzles = [
        with_clues(14, |_| false, &mut rng),
        with_clues(18, |cell| cell.row() < 2, &mut rng),
        two_digits(board(SOLUTION)),
        with_clues(15, |_| false, &mut rng),
    ];
    for puzzle in &puzzles {
        assert_eq!(solver.count(&scrambled(puzzle, &mut rng)), solver.count(puzzle), "{puzzle}");
    }
    strike_at_random(&mut puzzles[3], 10, &mut rng);
    for puzzle in puzzles {
        let cell = Shape::CLASSIC.cells().rfind(|&cell| puzzle.get(cell).is_none()).unwrap();
        let with = |digit: Digit| {
            let mut part = puzzle.clone();
            part.set(cell, Some(digit)).unwrap();
            solver.count(&part)
        };
        assert_eq!(
            Shape::CLASSIC.digits().iter().map(with).sum::<Result<_, _>>(),
            solver.count(&puzzle)
        );
    }
}

#[test]
fn a_limit_or_a_budget_ends_a_sum_with_a_true_figure() {
    let puzzle = with_clues(11, |_| false, &mut Rng::with_seed(32));
    let whole = Solver::new().count(&puzzle).unwrap();
    for limit in [50_000, whole / 3, whole, whole + 1] {
        assert_eq!(Solver::new().count_up_to(&puzzle, limit), Ok(limit.min(whole)));
    }
    let thrifty = Solver::new().budget(Budget::unlimited().guesses(50_000));
    assert!(matches!(thrifty.count(&puzzle), Err(Unsolved::Cancelled { at_least: 1.. })));

    // Marks in every box make this one take hours, so it is sure to be caught in the middle.
    let mut endless = Board::empty(Shape::CLASSIC);
    for (cell, digit) in Shape::CLASSIC.cells().step_by(10).zip(Shape::CLASSIC.digits()) {
        endless.restrict(cell, Shape::CLASSIC.digits() - digit.into()).unwrap();
    }
    let flag = Arc::new(AtomicBool::new(false));
    let solver = Solver::new().budget(Budget::unlimited().cancel_on(flag.clone()));
    std::thread::scope(|scope| {
        let counting = scope.spawn(|| solver.count(&endless));
        while solver.progress().forecast().is_none() && !counting.is_finished() {
            std::thread::yield_now();
        }
        let seen = solver.progress().solutions();
        flag.store(true, Relaxed);
        let Err(Unsolved::Cancelled { at_least }) = counting.join().unwrap() else { panic!() };
        assert!(seen.is_some_and(|seen| (1..=at_least).contains(&seen)));
    });
}

#[test]
fn an_estimate_is_exact_when_that_is_quick() {
    let estimate = |puzzle| Solver::new().estimate(&puzzle);
    assert_eq!(estimate(board("123./...4/..../....")), Ok(Estimate::Exact(0)));
    assert_eq!(estimate(board(NORVIG)), Ok(Estimate::Exact(148_357_268)));
    assert_eq!(estimate(Board::empty(shape(2, 3))), Ok(Estimate::Exact(28_200_960)));
}

#[test]
fn an_estimate_is_close_and_does_not_depend_on_threads() {
    let empty = Board::empty(shape(2, 4));
    let found = on_threads(1).estimate(&empty);
    assert_eq!(on_threads(3).estimate(&empty), found);
    let Ok(Estimate::About { estimate, low, high, .. }) = found else { panic!("{found:?}") };
    assert!((estimate.to_f64() / 29_136_487_207_403_520.0 - 1.0).abs() < 0.05, "{estimate}");
    assert!(low < estimate && estimate < high);
}
