//! Explanations are true.

use fastrand::Rng;
use sudoku_search::explain::{Ambiguity, Explanation, Technique};
use sudoku_search::generate::Recipe;
use sudoku_search::search::Backtrack;
use sudoku_search::{Board, Budget, Cell, Collect, Search, Shape, Solver, ask};

use crate::support::*;

/// Puzzles from our generator, and the hardest technique that each needs.
pub(crate) const NEEDS: [(Technique, &str); 30] = [
    (
        Technique::AlsXz,
        "....62..9..3859.6...........169..38..........8....719.....1....538...6...9..28.4.",
    ),
    (
        Technique::Bug,
        "...1..3...63..49....52...........2..2..8.7.3..8.96.4....2...519............64....",
    ),
    (
        Technique::FinnedSwordfish,
        "..57...6..4....2......3...56...8.4...7...31.....1...8.5.7.6....8......1.9.25.7...",
    ),
    (
        Technique::FinnedXWing,
        ".21.4.....5...23..6............7...4....81....6245...8..5.2...7...7..54171....2.9",
    ),
    (
        Technique::SashimiSwordfish,
        "..5..2..9.2..1..........3.........46.1..49.7.4....5..8.92..3.1.....2....5.3.9...7",
    ),
    (
        Technique::SashimiXWing,
        "5....1..7.3.95..........3...14.....3..5...4.22.7.1.....2....98.9....8........5.4.",
    ),
    (
        Technique::XChain,
        "..3..87...7.2..6.32...5.........3...3.7....51..541............8.3.6.4.......852.4",
    ),
    (
        Technique::XyChain,
        "...1...5.....83.....2..5.9..83..7........8..171.9..2..4...9.......3..5.66..5..7..",
    ),
    (
        Technique::EmptyRectangle,
        ".....916.7....82..9..76.8...2.9.....8..61.....91..7.4....12..9.........1.....57..",
    ),
    (
        Technique::HiddenRectangle,
        "....2...6.726.........15....5..9...2..3..6..42..5...1.8.4..7.2.1.....6........58.",
    ),
    (
        Technique::Skyscraper,
        ".64...87.....1.45.....8....9....3..4.3......26..7.....2..4.......9..2.....7..5..3",
    ),
    (
        Technique::TwoStringKite,
        "..327......5...6.7.9.....1..3.1....2..89...7.1.2.8....2.9..87.........94.....7...",
    ),
    (
        Technique::UniqueRectangle,
        "..2.6....79....1..51.....39.2.1.46........41.4....3.....547....3.......5.4..8....",
    ),
    (
        Technique::WWing,
        "6..53.4..8..1.......7...9.....3.6...7.......8...9..15......1...43.6.8....1..9...6",
    ),
    (
        Technique::Chain,
        "9......54.6.......5..4.93.8.......2..2..8..45..3.6..7...........7..4......9627...",
    ),
    (
        Technique::Claiming,
        ".....2.6.7........51...6.....4.........89...5...5..834...1.3.72..3.4.5...4.....1.",
    ),
    (
        Technique::ForcingChain,
        ".9.....7...8..54..1.579..82...9..3....46......2..4.9.............3...8.5.573..2.9",
    ),
    (
        Technique::HiddenPair,
        "4..15..7...8..4.....5.....4.8..9.1.3...5...4.61.8..........68.....972.5..2.......",
    ),
    (
        Technique::HiddenSingle,
        ".8.....72.29.6......14.9....571............87........4.7..9.21............42.6.35",
    ),
    (
        Technique::HiddenTriple,
        "...2.9..8..4....593...1.....93....2..27.31......9.8.6.....5....4......86.....64.2",
    ),
    (
        Technique::Jellyfish,
        ".7.3.49......5..27..19..........2.....2....8..63.8..41.8..7......42....6.1..4.3.2",
    ),
    (
        Technique::NakedPair,
        "..57..9.4.72......49...1...9.86..1...26..8......9....284.....9.....7...1.....3..6",
    ),
    (
        Technique::NakedQuad,
        ".1.5.9..62.......9.5...12...3.468.....63.....9........5.36....4..7....5.......7..",
    ),
    (
        Technique::NakedSingle,
        "..92.6...1.4.3.....7.......6....92....1....8....5.3.9.8...65....2...8..3.43.1....",
    ),
    (
        Technique::NakedTriple,
        "45.......6.8.........3...2.1.....7..5..19..6....7.24...762..........6.3..9..7..52",
    ),
    (
        Technique::Pointing,
        ".........3.49..81.1......63.....6.9.7...8....92......5..62.7.3....1.....87.....5.",
    ),
    (
        Technique::Swordfish,
        ".......4...7...9.5.4...9..89.3.6.87.7...9......6.241.....58.....3....7..6.....3.1",
    ),
    (
        Technique::XWing,
        "..4.69.1..7..3..6...........87...........81.22.....3.4..6..1.47..56.2....2......9",
    ),
    (
        Technique::XyWing,
        ".1.......6..4....9......861.4...7...2.......3...8..29..6.759....781...42..5..8...",
    ),
    (
        Technique::XyzWing,
        "146.........8...97..825.1..6.5.....1.....8....8...72..73..9...5...7..6..........4",
    ),
];

fn explained(puzzle: &Board) -> Explanation {
    Solver::new().explain(puzzle).unwrap()
}

/// Checks every step against the solution, and returns the technique of each.
fn follow_steps(puzzle: &Board) -> Vec<Technique> {
    let Explanation::Unique(steps) = explained(puzzle) else { panic!("{puzzle} is not unique") };
    let solution = steps.solution().clone();
    let mut grid = puzzle.clone();
    let mut used = Vec::new();
    assert!(is_solution(&solution, puzzle));
    for step in steps {
        assert!((step.placed.is_some() || !step.removed.is_empty()) && !step.cells.is_empty());
        assert!(
            step.removed.iter().all(|&(cell, digit)| solution.get(cell) != Some(digit)),
            "{step:?}"
        );
        if let Some((cell, digit)) = step.placed {
            grid.set(cell, Some(digit)).unwrap();
        }
        used.push(step.technique);
    }
    assert_eq!(grid, solution);
    used
}

#[test]
fn a_rating_is_the_hardest_step_and_survives_scrambling() {
    let mut rng = Rng::with_seed(5);
    for (technique, puzzle) in NEEDS {
        for _ in 0..4 {
            let puzzle = scrambled(&board(puzzle), &mut rng);
            assert_eq!(Solver::new().rate(&puzzle).unwrap().technique, Some(technique), "{puzzle}");
            let tally = Solver::new().answer(&ask::Tally, &puzzle).unwrap();
            assert_eq!(tally.hardest(), Some(technique), "{puzzle}");
            let used = follow_steps(&puzzle);
            assert_eq!(used.iter().max(), Some(&technique), "{puzzle}");
        }
    }
}

#[test]
fn no_step_removes_a_digit_of_the_solution() {
    for (shape, puzzles) in
        [(shape(2, 2), 20), (shape(3, 2), 100), (Shape::CLASSIC, 200), (shape(3, 4), 4)]
    {
        for made in Recipe::new(shape, 6).generate(0..puzzles, &Budget::unlimited()) {
            assert!(!follow_steps(&made.unwrap().puzzle).is_empty());
        }
    }
}

#[test]
fn a_conflict_is_minimal_and_its_typos_are_all_the_typos() {
    let mut rng = Rng::with_seed(7);
    let mut conflicts = 0;
    for round in 0..90 {
        let shape = if round % 3 == 0 { Shape::CLASSIC } else { shape(2, 3) };
        let mut puzzle = solvable(&shape, 42, &mut rng);
        let (cell, digit) = random_cell(&shape, &mut rng);
        puzzle.set(cell, Some(digit)).unwrap();
        let Explanation::Conflict(conflict) = explained(&puzzle) else { continue };
        conflicts += usize::from(conflict.clues.len() > 2);

        let core = without(&puzzle, shape.cells().filter(|cell| !conflict.clues.contains(cell)));
        assert_eq!(count(&core, 1), 0);
        assert!(conflict.clues.iter().all(|&clue| count(&without(&core, [clue]), 1) == 1));

        let clues = || puzzle.clues().map(|(cell, _)| cell);
        let removals: Vec<_> =
            clues().filter(|&clue| count(&without(&puzzle, [clue]), 1) == 1).collect();
        assert_eq!(conflict.removals, removals);
        let changes = clues().flat_map(|cell| shape.digits().iter().map(move |to| (cell, to)));
        let unique = changes.filter(|&(cell, to)| {
            let mut changed = puzzle.clone();
            changed.set(cell, Some(to)).is_ok() && count(&changed, 2) == 1
        });
        assert!(unique.eq(conflict.changes.iter().map(|change| (change.cell, change.to))));
    }
    assert!(conflicts >= 5, "only {conflicts} conflicts were more than a clash");
}

#[test]
fn an_ambiguity_agrees_with_the_list_of_solutions() {
    let mut rng = Rng::with_seed(8);
    let mut seen = 0;
    for _ in 0..40 {
        let mut puzzle = solvable(&shape(2, 3), 28, &mut rng);
        let mut all = Collect::new();
        let Explanation::Ambiguity(ambiguity) = explained(&puzzle) else { continue };
        Backtrack::new().search(&puzzle, &mut all).unwrap();
        let all = all.solutions();
        let [first, second] = &ambiguity.examples;
        assert_eq!(ambiguity.count, Ambiguity::CAP.min(all.len() as u64));
        assert!(first != second && all.contains(first) && all.contains(second));
        let varying =
            first.shape().cells().filter(|&c| all.iter().any(|s| s.get(c) != first.get(c)));
        assert_eq!(ambiguity.common, without(first, varying));
        for &(cell, digit) in &ambiguity.clues {
            puzzle.set(cell, Some(digit)).unwrap();
        }
        assert!(count(&puzzle, 2) == 1 && is_solution(first, &puzzle));
        seen += 1;
    }
    assert!(seen >= 20);
}

/// Above 16x16 the solutions are surveyed in another way.
#[test]
fn a_large_puzzle_has_its_solutions_counted_and_its_common_cells_found() {
    let solver = Solver::new();
    let mut rng = Rng::with_seed(1);
    let mut puzzle = solver.solve(&Board::empty(shape(3, 6))).unwrap();
    while solver.count_up_to(&puzzle, 30) != Ok(30) {
        puzzle.set(Cell::new(rng.u8(..18), rng.u8(..18)), None).unwrap();
    }
    let Ok(Explanation::Ambiguity(found)) = solver.explain(&puzzle) else { panic!("{puzzle}") };
    assert_eq!(Ok(found.count.into()), solver.count_up_to(&puzzle, 1000));
    assert_eq!(found.common.values(), solver.candidates(&puzzle).unwrap().values());
}
