//! Equivalents, selections, and puzzles made to order.

use std::collections::HashMap;

use fastrand::Rng;
use sudoku_search::ask::{self, Criterion, Filter};
use sudoku_search::collection::{CanonError, Form, Forms, Rearrangement, canonical};
use sudoku_search::explain::{Explanation, Level, Technique};
use sudoku_search::generate::{GenerateError, Generated, Recipe, Symmetry, minimize};
use sudoku_search::{Board, Budget, Cell, Digits, Shape, Solver, Unsolved};

use crate::support::*;

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let mut all = vec![vec![]];
    for item in 0..count {
        let with = |order: &Vec<_>, at: usize| [&order[..at], &[item], &order[at..]].concat();
        all = all.iter().flat_map(|order| (0..=item).map(move |at| with(order, at))).collect();
    }
    all
}

/// Every order of the lines that keeps their groups whole.
fn line_orders(groups: usize, size: usize) -> Vec<Vec<usize>> {
    let whole = |order: &Vec<usize>| {
        order.chunks(size).all(|group| group.iter().all(|line| line / size == group[0] / size))
    };
    permutations(groups * size).into_iter().filter(whole).collect()
}

/// Tries every arrangement, and labels the digits as they come.
fn least_by_brute_force(board: &Board, rows: &[Vec<usize>], columns: &[Vec<usize>]) -> Vec<u8> {
    let shape = board.shape();
    let side = board.shape().side();
    let mut least = vec![u8::MAX; shape.area()];
    let turns = if shape.box_rows() == shape.box_columns() { 2 } else { 1 };
    for (down, across) in [(side, 1), (1, side)].into_iter().take(turns) {
        for (rows, columns) in rows.iter().flat_map(|rows| columns.iter().map(move |c| (rows, c))) {
            let mut labels = [0; 10];
            let mut used = 0;
            let labelled = (0..shape.area()).map(move |cell| {
                let value =
                    board.values()[rows[cell / side] * down + columns[cell % side] * across];
                if value != 0 && labels[usize::from(value)] == 0 {
                    used += 1;
                    labels[usize::from(value)] = used;
                }
                labels[usize::from(value)]
            });
            if labelled.clone().lt(least.iter().copied()) {
                least = labelled.collect();
            }
        }
    }
    least
}

/// Full, nearly empty and in between; one in four with clues that clash.
fn assorted(shape: Shape, index: usize, rng: &mut Rng) -> Board {
    let mut board = solvable(&shape, [100, 30, 6, 60, 15, 95, 0][index % 7], rng);
    for _ in 0..if index % 4 == 3 { rng.usize(1..40) } else { 0 } {
        let (cell, digit) = random_cell(&shape, rng);
        board.set(cell, Some(digit)).unwrap();
    }
    board
}

#[test]
fn the_canonical_form_is_the_least_of_all_arrangements() {
    let mut rng = Rng::with_seed(1);
    let shapes = [(2, 2, 300), (2, 3, 100), (3, 2, 100), (2, 4, 7), (4, 2, 7), (3, 3, 6)];
    for (tall, wide, boards) in shapes {
        let rows = line_orders(wide, tall);
        let columns = line_orders(tall, wide);
        for index in 0..boards {
            let board = assorted(shape(tall, wide), index, &mut rng);
            let least = least_by_brute_force(&board, &rows, &columns);
            assert_eq!(canonical(&board).unwrap().values(), least, "{board}");
        }
    }
}

#[test]
fn equivalents_have_one_form_and_others_another() {
    let mut rng = Rng::with_seed(2);
    let mut forms = Forms::new();
    let mut lines = Vec::new();
    let grids = made(Recipe::new(Shape::CLASSIC, 1), 100).into_iter().map(|made| made.solution);
    let boards: Vec<_> = (0..400).map(|index| assorted(Shape::CLASSIC, index, &mut rng)).collect();
    for (number, board) in (0..).zip(boards.into_iter().chain(grids)) {
        let least = canonical(&board).unwrap();
        let shuffled = Rearrangement::random(board.shape(), 3, number).apply(&board).unwrap();
        for other in [shuffled, scrambled(&board, &mut rng)] {
            assert_eq!(canonical(&other).unwrap(), least, "{board}");
        }
        assert_eq!(forms.insert(Form::of(&board).unwrap()), !lines.contains(&least));
        lines.push(least);
    }
}

#[test]
fn what_has_no_canonical_form_is_refused() {
    assert_eq!(canonical(&Board::empty(shape(3, 4))), Err(CanonError::TooLarge(12)));
    let mut marked = board(PUZZLE);
    marked.restrict(Cell::new(0, 1), Digits::NONE).unwrap();
    assert_eq!(canonical(&marked), Err(CanonError::Marks));
}

#[test]
fn a_shuffle_keeps_the_solution_at_every_size() {
    let mut rng = Rng::with_seed(4);
    for shape in all_shapes() {
        let grid = solvable(&shape, 100, &mut rng);
        let mut puzzle = without(&grid, shape.cells().filter(|_| rng.bool()));
        for cell in shape.cells().take(9) {
            puzzle.restrict(cell, grid.candidates(cell)).unwrap();
        }
        let change = Rearrangement::random(shape, 5, 0);
        assert!(is_solution(&change.apply(&grid).unwrap(), &change.apply(&puzzle).unwrap()));
    }
}

#[test]
fn every_equivalent_is_about_as_likely() {
    let grid = board("1234/3412/2143/4321");
    let mut times = HashMap::new();
    for number in 0..96 * 200 {
        let shuffled = Rearrangement::random(grid.shape(), 6, number).apply(&grid).unwrap();
        *times.entry(shuffled.to_string()).or_insert(0) += 1;
    }
    // The 288 solved 4x4s fall into classes of 96 and 192.
    assert_eq!(times.len(), 96);
    assert!(times.values().all(|times| (140..260).contains(times)), "{times:?}");
}

fn made(recipe: Recipe, count: u64) -> Vec<Generated> {
    recipe.generate(0..count, &Budget::unlimited()).into_iter().map(Result::unwrap).collect()
}

fn is_minimal(puzzle: &Board) -> bool {
    count(puzzle, 2) == 1 && puzzle.clues().all(|(cell, _)| count(&without(puzzle, [cell]), 2) == 2)
}

#[test]
fn minimizing_keeps_the_solution_and_leaves_nothing_to_spare() {
    let mut rng = Rng::with_seed(7);
    let shapes = [Shape::CLASSIC, Shape::CLASSIC, shape(2, 3), shape(2, 2)];
    let puzzles: Vec<_> = (0..24).map(|at| solvable(&shapes[at % 4], 55, &mut rng)).collect();
    let results = minimize(&puzzles, Symmetry::None, 8, 0, &Budget::unlimited());
    assert_eq!(results[5..], minimize(&puzzles[5..], Symmetry::None, 8, 5, &Budget::unlimited()));
    for (puzzle, result) in puzzles.iter().zip(results) {
        let Ok(made) = result else {
            assert_eq!((result, count(puzzle, 2)), (Err(Unsolved::Multiple), 2));
            continue;
        };
        assert!(is_minimal(&made.puzzle) && is_solution(&made.solution, puzzle));
        assert!(made.puzzle.clues().all(|(cell, digit)| puzzle.get(cell) == Some(digit)));
    }
    let turned = minimize(&[board(SOLUTION)], Symmetry::Rotate180, 8, 0, &Budget::unlimited());
    let pattern: Vec<_> =
        turned[0].as_ref().unwrap().puzzle.values().iter().map(|&v| v > 0).collect();
    assert!(pattern.iter().eq(pattern.iter().rev()) && pattern.contains(&false));
}

#[test]
fn a_filter_names_the_first_criterion_that_fails() {
    let mut rng = Rng::with_seed(9);
    let solver = Solver::new();
    let criteria = [
        Criterion::Clues(20..=45),
        Criterion::Unique,
        Criterion::Minimal,
        Criterion::Level(Level::Easy),
    ];
    let mut puzzles: Vec<_> = (0..40).map(|_| solvable(&Shape::CLASSIC, 52, &mut rng)).collect();
    puzzles.extend(made(Recipe::new(Shape::CLASSIC, 9), 10).into_iter().map(|made| made.puzzle));
    let answers = solver.answer_all(&Filter::new(criteria), &puzzles);
    for (puzzle, answer) in puzzles.iter().zip(&answers) {
        let is_easy = solver.rate(puzzle).is_ok_and(|rating| rating.level == Level::Easy);
        let met =
            [puzzle.clues().count() <= 45, count(puzzle, 2) == 1, is_minimal(puzzle), is_easy];
        assert_eq!(*answer, Ok(met.iter().position(|is_met| !is_met)), "{puzzle}");
    }
    assert!([Some(0), Some(1), Some(2), Some(3), None].iter().all(|&a| answers.contains(&Ok(a))));
}

#[test]
fn puzzles_are_made_to_order() {
    let orders = [
        (Shape::CLASSIC, 21..=21, Symmetry::None, None),
        (Shape::CLASSIC, 22..=22, Symmetry::Rotate180, None),
        (Shape::CLASSIC, 33..=33, Symmetry::Rotate90, Some(Technique::XyWing)),
        (Shape::CLASSIC, 40..=50, Symmetry::Mirror, Some(Technique::HiddenSingle)),
        (Shape::CLASSIC, 0..=23, Symmetry::None, Some(Technique::NakedPair)),
        (shape(2, 3), 8..=8, Symmetry::None, None),
        (shape(3, 4), 100..=100, Symmetry::Diagonal, None),
    ];
    for (shape, clues, symmetry, technique) in orders {
        let recipe = Recipe::new(shape, 10).clues(clues.clone()).symmetry(symmetry);
        let recipe = technique.map_or(recipe.clone(), |hardest| recipe.technique(hardest));
        let all = made(recipe.clone(), 2);
        assert_eq!(recipe.generate(1..2, &Budget::unlimited()), [Ok(all[1].clone())]);
        for Generated { puzzle, solution, .. } in all {
            assert!(count(&puzzle, 2) == 1 && is_solution(&solution, &puzzle), "{puzzle}");
            assert!(clues.contains(&puzzle.clues().count()) && symmetry.holds_for(&puzzle));
            assert!(
                technique.is_none() || Solver::new().rate(&puzzle).unwrap().technique == technique
            );
        }
    }
}

#[test]
fn what_cannot_exist_is_refused() {
    let recipe = Recipe::new(Shape::CLASSIC, 11);
    for (recipe, refusal) in [
        (recipe.clues(16..=16), GenerateError::TooFewClues(17)),
        (recipe.clues(82..=90), GenerateError::Pattern),
        (recipe.clues(30..=31).symmetry(Symmetry::Rotate90), GenerateError::Pattern),
        (recipe.level(Level::Easy).technique(Technique::XWing), GenerateError::OtherLevel),
    ] {
        assert_eq!(recipe.generate(0..1, &Budget::unlimited()), [Err(refusal)]);
    }
}

#[test]
fn a_tally_counts_the_steps_of_the_explanation() {
    let solver = Solver::new();
    for Generated { puzzle, .. } in made(Recipe::new(Shape::CLASSIC, 12), 80) {
        let Ok(Explanation::Unique(steps)) = solver.explain(&puzzle) else { panic!("{puzzle}") };
        let mut used: Vec<_> = steps.map(|step| step.technique).collect();
        used.sort();
        let tally = solver.answer(&ask::Tally, &puzzle).unwrap();
        let runs = used.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32));
        assert!(tally.iter().eq(runs), "{puzzle}");
        assert_eq!(solver.rate(&puzzle), Ok((&tally).into()));
    }
}
