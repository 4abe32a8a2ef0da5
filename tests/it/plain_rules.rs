//! Rules that only add houses or restrict cells take shorter ways, which must give the same answers.

use fastrand::Rng;
use sudoku_search::search::{Auto, Backtrack, ExactCover, Propagate};
use sudoku_search::{Board, Budget, Collect, Count, Digits, Search, Solver};

use crate::support::*;

/// Puzzles under the same rules, with one solution, several or none.
fn puzzles(rules: &str, rng: &mut Rng) -> Vec<Board> {
    let empty = board(&format!("{} & {rules}", ".".repeat(81)));
    let solution = Solver::new().solve(&empty).unwrap().under_rules_of(&empty).unwrap();
    let puzzle = |_| {
        let blanks = Vec::from_iter(empty.shape().cells().filter(|_| rng.u32(..100) < 64));
        let mut puzzle = without(&solution, blanks);
        if rng.u32(..3) == 0 {
            let (cell, digit) = random_cell(empty.shape(), rng);
            puzzle.set(cell, Some(digit)).unwrap();
        }
        puzzle
    };
    (0..40).map(puzzle).collect()
}

#[test]
fn a_batch_has_the_solutions_that_each_puzzle_has_alone() {
    let mut rng = Rng::with_seed(1);
    let rules =
        ["diagonal", "windoku", "disjoint", "diagonal & odd r1c2 & even r5c5", "odd r1c1 r2c2"];
    let batch = rules.map(|rules| puzzles(rules, &mut rng)).concat();
    let mut found = vec![Collect::up_to(3); batch.len()];
    Auto::new().search_batch(&batch, &mut found, &Budget::unlimited());
    let mut counts = [0; 4];
    for (puzzle, found) in batch.iter().zip(found) {
        let mut alone = Collect::up_to(3);
        Auto::new().search(puzzle, &mut alone).unwrap();
        assert_eq!(found.solutions(), alone.solutions(), "{puzzle}");
        let mut plain = Count::up_to(3);
        Backtrack::new().search(puzzle, &mut plain).unwrap();
        assert_eq!(found.solutions().len() as u64, plain.get(), "{puzzle}");
        counts[found.solutions().len()] += 1;
    }
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}

#[test]
fn exact_cover_keeps_its_matrix_only_while_the_rules_stay() {
    let mut rng = Rng::with_seed(2);
    let mut batch = ["diagonal", "windoku", "cage r1c1 r4c4 r7c7"]
        .map(|rules| puzzles(rules, &mut rng))
        .concat();
    batch.extend(batch.clone().iter().map(Board::without_marks));
    rng.shuffle(&mut batch);
    let counts = |search: &mut dyn FnMut(&Board, &mut Count)| {
        let count = |puzzle| {
            let mut count = Count::up_to(50);
            search(puzzle, &mut count);
            count.get()
        };
        Vec::from_iter(batch.iter().map(count))
    };
    let mut exact_cover = ExactCover::new();
    assert_eq!(
        counts(&mut |puzzle, count| assert!(exact_cover.search(puzzle, count).is_ok())),
        counts(&mut |puzzle, count| assert!(Propagate::new().search(puzzle, count).is_ok())),
    );
}

#[test]
fn rules_on_single_cells_are_counted_without_visiting_the_solutions() {
    let count = |rules: &str| {
        let puzzle = board(&format!("{:.<27}{:.<54}{rules}", "123456789", "214365897"));
        let count = Solver::new().count(&puzzle).unwrap();
        (puzzle, count)
    };
    let (mut marked, all) = count("");
    assert_eq!(count(" & odd r5c1").1 + count(" & even r5c1").1, all);
    let (cell, seven) = board(&format!("{:.<81}", "..........7")).clues().next().unwrap();
    marked.restrict(cell, Digits::from(seven)).unwrap();
    assert_eq!(Solver::new().count(&marked), Ok(count(" & cage 7 r2c2").1));
}
