//! Searches that move from puzzle to puzzle.

use std::collections::HashSet;
use std::ops::ControlFlow;

use sudoku_search::explain::{Level, Score};
use sudoku_search::generate::{Generated, Recipe, Symmetry, nearby};
use sudoku_search::{Board, Budget, Digit, Shape, Solver, Unsolved, ask};

use crate::rules::ruled;
use crate::support::{PUZZLE, board};

/// Every grid that is so many changes away, with the cells from `first` on.
fn changed(grid: &Board, first: usize, remove: usize, add: usize, all: &mut Vec<Board>) {
    all.extend((remove + add == 0).then(|| grid.clone()));
    for (at, cell) in grid.shape().cells().enumerate().skip(first) {
        let old = grid.get(cell);
        for new in (0..=grid.shape().side() as u8).map(Digit::new).filter(|&new| new != old) {
            let left = remove.checked_sub(old.iter().len()).zip(add.checked_sub(new.iter().len()));
            if let Some((remove, add)) = left {
                let mut next = grid.clone();
                next.set(cell, new).unwrap();
                changed(&next, at + 1, remove, add, all);
            }
        }
    }
}

#[test]
fn the_neighbours_are_just_those_that_trying_every_change_finds() {
    let small =
        [(0, 0), (1, 0), (2, 0), (0, 1), (0, 2), (1, 1), (2, 1), (1, 2), (2, 2), (3, 3), (9, 1)];
    let cases = [
        (board("1.3./.4../.1../4.2."), &small[..]),
        (board("123./...4/..../...."), &small[..9]),
        (ruled("size 4 & thermo r1c1-r1c3 & r2c2=4 & r4c1=2 & r3c4=1"), &small[..9]),
        (board(PUZZLE), &[(1, 1), (2, 1)]),
    ];
    let mut total = 0;
    for (puzzle, (remove, add)) in cases.iter().flat_map(|it| it.1.iter().map(|&how| (&it.0, how)))
    {
        let mut found = Vec::new();
        let mut all = Vec::new();
        let mut keep = |near: Generated| {
            assert!(near.solution.solves(&near.puzzle));
            found.push(near.puzzle);
            ControlFlow::Continue(())
        };
        nearby(puzzle, remove, add, &mut keep, &Budget::unlimited()).unwrap();
        changed(puzzle, 0, remove, add, &mut all);
        let mut solutions = Solver::new().answer_all(&ask::Unique, &all).into_iter();
        all.retain(|_| solutions.next().unwrap().is_ok());
        assert_eq!(found.len(), all.len(), "{puzzle} -{remove}+{add}");
        total += all.len();
        assert!(HashSet::<_>::from_iter(found) == HashSet::from_iter(all), "{puzzle}");
    }
    assert!(total > 1000);
}

#[test]
fn a_search_that_is_cut_short_is_no_neighbour() {
    let mut cut_short_with_some = 0;
    for guesses in [1, 10, 100, 1000] {
        let mut found = Vec::new();
        let mut keep = |near: Generated| {
            found.push(near.puzzle);
            ControlFlow::Continue(())
        };
        let result = nearby(&board(PUZZLE), 2, 2, &mut keep, &Budget::unlimited().guesses(guesses));
        assert!(Solver::new().answer_all(&ask::Unique, &found).iter().all(Result::is_ok));
        let is_cut_short = matches!(result, Err(Unsolved::Cancelled { .. }));
        assert!(is_cut_short || guesses > 1, "{result:?}");
        cut_short_with_some += usize::from(is_cut_short && !found.is_empty());
    }
    assert!(cut_short_with_some > 0);
}

#[test]
fn a_pattern_keeps_its_cells_its_rules_and_the_level() {
    let cells = |board: &Board| Vec::from_iter(board.clues().map(|(cell, _)| cell));
    let recipe = Recipe::new(Shape::CLASSIC, 3);
    for (pattern, level) in [
        (board(PUZZLE), Level::Hard),
        (
            ruled(
                "size 6 & anti-king & r1c1=1 & r1c4=1 & r2c2=1 & r3c6=1 & r4c3=1 & r5c1=1 & r6c5=1 & r6c2=1",
            ),
            Level::Easy,
        ),
    ] {
        let made = recipe.level(level).generate_on(&pattern, 0, &Budget::unlimited()).unwrap();
        assert_eq!((cells(&made.puzzle), made.puzzle.rules()), (cells(&pattern), pattern.rules()));
        assert_eq!(Solver::new().rate(&made.puzzle).unwrap().level, level);
        assert!(made.solution.solves(&made.puzzle));
    }
}

#[test]
fn a_climb_reaches_a_rating_that_random_puzzles_do_not() {
    let range = Score::from_tenths(94)..=Score::from_tenths(99);
    let recipe = Recipe::new(Shape::CLASSIC, 1).rating(range.clone()).symmetry(Symmetry::Rotate180);
    let made = recipe.generate(0..1, &Budget::unlimited()).remove(0).unwrap();
    assert!(range.contains(&Solver::new().rate_se(&made.puzzle).unwrap().er));
    assert!(Symmetry::Rotate180.holds_for(&made.puzzle));
}
