//! Generated puzzles, judged by another strategy.

use sudoku_search::explain::Level;
use sudoku_search::generate::{GenerateError, Generated, Recipe, Symmetry};
use sudoku_search::{Budget, Cell, Shape, Solver};

use crate::support::*;

fn made(recipe: &Recipe, numbers: std::ops::Range<u64>) -> Vec<Generated> {
    recipe.generate(numbers, &Budget::unlimited()).into_iter().map(Result::unwrap).collect()
}

#[test]
fn puzzles_are_unique_symmetric_and_minimal() {
    type Image = fn(u8, u8, u8) -> (u8, u8);
    let symmetries: [(Symmetry, Image); 5] = [
        (Symmetry::None, |r, c, _| (r, c)),
        (Symmetry::Rotate180, |r, c, last| (last - r, last - c)),
        (Symmetry::Rotate90, |r, c, last| (last - c, r)),
        (Symmetry::Mirror, |r, c, last| (r, last - c)),
        (Symmetry::Diagonal, |r, c, _| (c, r)),
    ];
    for shape in [shape(2, 2), shape(2, 3), shape(4, 2), Shape::CLASSIC] {
        for (symmetry, image) in symmetries {
            let next = |cell: &Cell| {
                let (row, column) =
                    image(cell.row() as u8, cell.column() as u8, shape.side() as u8 - 1);
                Some(Cell::new(row, column))
            };
            for Generated { puzzle, solution, is_minimal, .. } in
                made(&Recipe::new(&shape, 9).symmetry(symmetry), 0..5)
            {
                assert!(is_minimal && is_solution(&solution, &puzzle) && count(&puzzle, 2) == 1);
                for (clue, _) in puzzle.clues() {
                    let orbit = std::iter::successors(Some(clue), next).take(4);
                    assert!(orbit.clone().all(|cell| puzzle.get(cell).is_some()));
                    assert_eq!(count(&without(&puzzle, orbit), 2), 2);
                }
            }
        }
    }
}

#[test]
fn a_puzzle_depends_on_its_seed_and_number_alone() {
    let recipe = Recipe::new(Shape::CLASSIC, 10).level(Level::Medium);
    let together = made(&recipe, 0..6);
    assert_eq!(together[4..], made(&recipe, 4..6));
    assert_ne!(together[0], together[1]);
    assert_ne!(together[..1], made(&Recipe::new(Shape::CLASSIC, 11).level(Level::Medium), 0..1));
}

/// Whoever changes these has broken a promise.
#[test]
fn a_seed_gives_the_same_plain_9x9_puzzles_for_good() {
    let puzzle = |seed, number| {
        made(&Recipe::new(Shape::CLASSIC, seed), number..number + 1)[0].puzzle.to_string()
    };
    assert_eq!(
        puzzle(7, 1),
        "1....8.5..7...4.9..58.....6..9..6....41.27...2.3.......9..128.4......2.....47...."
    );
    assert_eq!(
        puzzle(u64::MAX, 0),
        ".....96.1.37......6.9....73..65....8....1.......43..97..3..2..........4.2.....516"
    );
}

#[test]
fn a_level_is_met() {
    let classic = [Level::Easy, Level::Medium, Level::Hard, Level::Expert, Level::Extreme];
    for (shape, level) in
        classic.map(|level| (Shape::CLASSIC, level)).into_iter().chain([(shape(4, 4), Level::Easy)])
    {
        let puzzle = &made(&Recipe::new(shape, 12).level(level), 0..1)[0].puzzle;
        assert_eq!(Solver::new().rate(puzzle).unwrap().level, level);
        assert_eq!(count(puzzle, 2), 1);
    }
}

#[test]
fn a_level_that_does_not_exist_is_an_error() {
    let results =
        Recipe::new(shape(2, 2), 13).level(Level::Expert).generate(0..1, &Budget::unlimited());
    assert!(matches!(results[..], [Err(GenerateError::Level(_))]));
}
