//! From a draft to a puzzle, and new puzzles with regions, cages and marks of their own.

use std::collections::BTreeSet;

use sudoku_search::explain::Level;
use sudoku_search::generate::{
    GenerateError, Generated, Mark, Recipe, Symmetry, Variant, minimize_rules,
};
use sudoku_search::rule::Kind;
use sudoku_search::{Board, Budget, Cell, Shape, Solver, ask};

use crate::reasons::steps;
use crate::rules::ruled;

fn made(recipe: &Recipe, variant: &Variant, number: u64) -> Generated {
    let made = recipe.generate_variant(variant, number, &Budget::unlimited()).unwrap();
    assert_eq!(Solver::new().unique(&made.puzzle).as_ref(), Ok(&made.solution));
    made
}

/// Whether a half turn of a 9x9 leaves these groups of cells as they are.
fn survive_a_half_turn(groups: Vec<Vec<Cell>>) -> bool {
    let turned = |cell: &Cell| Cell::new(8 - cell.row() as u8, 8 - cell.column() as u8);
    let sets =
        BTreeSet::from_iter(groups.iter().map(|group| BTreeSet::from_iter(group.iter().copied())));
    groups.iter().all(|group| sets.contains(&group.iter().map(turned).collect()))
}

fn cells_of_rules(puzzle: &Board) -> Vec<Vec<Cell>> {
    puzzle.rules().iter().map(|rule| rule.cells().to_vec()).collect()
}

#[test]
fn a_jigsaw_has_no_plain_box_and_cannot_be_solved_as_a_classic() {
    for (side, number) in
        (0..12).map(|number| ([9, 9, 6][number as usize % 3], number)).chain([(12, 0)])
    {
        let shape = Shape::with_side(side).unwrap();
        let Generated { puzzle, solution, .. } =
            made(&Recipe::new(shape, 1), &Variant::default().jigsaw(), number);
        assert!(solution.clashes().next().is_some());
        for region in puzzle.boxes() {
            assert!(region.len() == side && !solution.boxes().contains(&region));
            let touches = |a: &Cell, b: &Cell| {
                a.row().abs_diff(b.row()) + a.column().abs_diff(b.column()) <= 1
            };
            let spread = |reached: Vec<Cell>, _| {
                region.iter().copied().filter(|a| reached.iter().any(|b| touches(a, b))).collect()
            };
            assert_eq!((0..side).fold(vec![region[0]], spread), region);
        }
    }
}

#[test]
fn cages_regions_and_lines_have_the_symmetry() {
    let recipe = Recipe::new(Shape::CLASSIC, 2).symmetry(Symmetry::Rotate180);
    let plain = Variant::default;
    for number in 0..3 {
        assert!(survive_a_half_turn(made(&recipe, &plain().jigsaw(), number).puzzle.boxes()));
        for variant in [plain().killer(), plain().marked(Mark::Thermo)] {
            assert!(survive_a_half_turn(cells_of_rules(&made(&recipe, &variant, number).puzzle)));
        }
    }
    let recipe = Recipe::new(Shape::with_side(6).unwrap(), 2).symmetry(Symmetry::Rotate90);
    assert_eq!(
        recipe.generate_variant(&plain().jigsaw(), 0, &Budget::unlimited()),
        Err(GenerateError::AsymmetricRegions)
    );
}

#[test]
fn marks_leave_few_clues_and_lines_never_meet() {
    use Mark::*;
    let recipe = Recipe::new(Shape::CLASSIC, 3);
    for mark in [Thermo, Arrow, Renban, Whisper, Kropki, Xv, Sandwich] {
        let clues =
            |number| made(&recipe, &Variant::default().marked(mark), number).puzzle.clue_count();
        // That is half of what a classic needs.
        assert!((0..4).map(clues).sum::<usize>() < 4 * 12, "{mark:?}");
    }
    let mixed =
        [Thermo, Arrow, Renban, Whisper].into_iter().fold(Variant::default(), Variant::marked);
    for puzzle in (0..5).map(|number| made(&recipe, &mixed, number).puzzle) {
        assert_eq!(
            BTreeSet::from_iter(puzzle.rules().iter().map(sudoku_search::rule::Rule::name)).len(),
            4
        );
        // In half cells, a line passes through the middle of each cell and of each step.
        let mut passed = BTreeSet::new();
        let lines = cells_of_rules(&puzzle);
        let steps =
            lines.iter().flat_map(|line| line.iter().zip(line).chain(line.iter().zip(&line[1..])));
        assert!(
            steps
                .into_iter()
                .all(|(a, b)| passed.insert((a.row() + b.row(), a.column() + b.column())))
        );
    }
}

#[test]
fn a_draft_keeps_its_rules_and_clues_and_gains_no_needless_clue() {
    let draft = ruled("size 6 & r1c2=3 & thermo r2c1-r2c4 & cage 7 r5c5 r6c5 & among 1 2 r4c4");
    let variant = Variant::default().completing(draft.clone());
    let recipe = Recipe::new(Shape::CLASSIC, 4);
    let Generated { puzzle, solution, .. } = made(&recipe, &variant, 0);
    assert!(
        puzzle.rules() == draft.rules()
            && puzzle.get(Cell::new(0, 1)).is_some()
            && solution.solves(&draft)
    );
    for (cell, _) in puzzle.clues().filter(|clue| draft.get(clue.0).is_none()) {
        let mut poorer = puzzle.clone();
        poorer.set(cell, None).unwrap();
        assert_eq!(Solver::new().count_up_to(&poorer, 2), Ok(2));
    }
    let again = Variant::default().completing(puzzle.clone());
    assert_eq!(made(&recipe, &again, 1).puzzle, puzzle);
    let easy = made(&recipe.symmetry(Symmetry::Mirror).level(Level::Easy), &variant, 0).puzzle;
    assert!(
        Symmetry::Mirror.holds_for(&easy)
            && Solver::new().rate(&easy).unwrap().level == Level::Easy
    );
}

#[test]
fn the_rules_that_stay_are_all_needed() {
    let variant = Variant::default().jigsaw().marked(Mark::Sandwich).killer();
    let Generated { puzzle, solution, .. } =
        made(&Recipe::new(Shape::with_side(6).unwrap(), 5), &variant, 0);
    let rest = minimize_rules(&puzzle, 1, 0, &Budget::unlimited()).unwrap().puzzle;
    assert!(
        rest.rules().len() < puzzle.rules().len()
            && matches!(rest.rules()[0].kind(), Kind::Jigsaw(_))
    );
    assert_eq!(Solver::new().unique(&rest), Ok(solution));
    for spared in &rest.rules()[1..] {
        let poorer = ruled(&rest.to_string().replace(&format!(" & {spared}"), ""));
        assert_eq!(Solver::new().count_up_to(&poorer, 2), Ok(2));
    }
}

#[test]
fn lines_are_few_and_smooth() {
    for (number, mark) in
        (0..12).zip([Mark::Thermo, Mark::Arrow, Mark::Renban, Mark::Whisper].into_iter().cycle())
    {
        let puzzle =
            made(&Recipe::new(Shape::CLASSIC, 6), &Variant::default().marked(mark), number).puzzle;
        let lines = cells_of_rules(&puzzle);
        assert!(lines.concat().len() < 45, "{puzzle}");
        for line in lines {
            let step = |pair: &[Cell]| {
                [Cell::row, Cell::column].map(|of| of(pair[1]) as i32 - of(pair[0]) as i32)
            };
            let steps = Vec::from_iter(line.windows(2).map(step));
            let turns = Vec::from_iter(steps.windows(2).filter(|pair| pair[0] != pair[1]));
            let is_gentle =
                |turn: &&[[i32; 2]]| turn[0][0] * turn[1][0] + turn[0][1] * turn[1][1] >= 0;
            assert!(turns.len() <= 2 && turns.iter().all(is_gentle), "{puzzle}");
        }
    }
}

#[test]
fn an_easy_variant_never_keeps_a_player_waiting() {
    let recipe = Recipe::new(Shape::CLASSIC, 7).level(Level::Easy);
    let plain = Variant::default;
    for variant in [plain().marked(Mark::Kropki), plain().marked(Mark::Arrow), plain().killer()] {
        for number in 0..3 {
            let puzzle = made(&recipe, &variant, number).puzzle;
            let steps = steps(ask::Explain::IN_FULL, &puzzle);
            let waits = steps.split_inclusive(|step| step.placed.is_some()).map(<[_]>::len);
            assert!(waits.max() <= Some(4), "{puzzle}");
        }
    }
}
