//! The library's front door.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fastrand::Rng;
use sudoku_search::explain::{Explanation, Level};
use sudoku_search::{Board, Budget, Shape, Solver, Strategy, Unsolved, ask};

use crate::support::*;

fn on_threads(threads: usize) -> Solver {
    Solver::with_threads(NonZeroUsize::new(threads).unwrap())
}

#[test]
fn every_strategy_tells_one_solution_from_none_and_several() {
    let (one, none) = (board(PUZZLE), board(&PUZZLE.replacen('8', "2", 1)));
    let several = board(&format!("{}{}", ".".repeat(9), &PUZZLE[9..]));
    for &strategy in Strategy::ALL {
        let solver = Solver::new().strategy(strategy);
        assert_eq!(solver.solve(&one), Ok(board(SOLUTION)));
        assert_eq!(solver.solve(&none), Err(Unsolved::NoSolution));
        assert!(is_solution(&solver.solve(&several).unwrap(), &several));
        assert_eq!(
            [&one, &none, &several].map(|puzzle| solver.unique(puzzle)),
            [Ok(board(SOLUTION)), Err(Unsolved::NoSolution), Err(Unsolved::Multiple)]
        );
        let expected = count(&several, u64::MAX);
        assert_eq!(
            [&one, &none, &several].map(|puzzle| solver.count(puzzle)),
            [Ok(1), Ok(0), Ok(expected.into())]
        );
        assert_eq!(solver.count_up_to(&several, 2), Ok(2));
        assert_eq!(solver.solutions(&several).map(Result::unwrap).count() as u64, expected);
    }
}

#[test]
fn only_a_puzzle_with_one_solution_is_rated() {
    let rate = |text| Solver::new().rate(&board(text)).map(|rating| rating.level);
    assert_eq!(rate("1.3./.4.2/.14./4.2."), Ok(Level::Easy));
    assert_eq!(rate("..2./...1/.1../4..."), Err(Unsolved::Multiple));
    assert_eq!(rate("123./...4/..../...."), Err(Unsolved::NoSolution));
}

#[test]
fn a_hint_ends_at_its_first_digit() {
    let placed = |question| match Solver::new().answer(&question, &board(PUZZLE)) {
        Ok(Explanation::Unique(steps)) => steps.filter(|step| step.placed.is_some()).count(),
        other => panic!("{other:?}"),
    };
    assert_eq!(placed(ask::Explain::HINT), 1);
    assert_eq!(placed(ask::Explain::IN_FULL), board(PUZZLE).blanks());
}

#[test]
fn a_refusal_or_a_spent_budget_is_never_taken_for_an_answer() {
    let (small, large) = (Board::empty(shape(2, 2)), Board::empty(shape(4, 4)));
    let simd = Solver::new().strategy(Strategy::Simd);
    assert!(matches!(simd.count(&small), Err(Unsolved::Unsupported(_))));
    assert!(matches!(
        simd.solutions(&small).collect::<Vec<_>>()[..],
        [Err(Unsolved::Unsupported(_))]
    ));

    for guesses in [5000, 50_000] {
        let solver = Solver::new().budget(Budget::unlimited().guesses(guesses));
        assert!(matches!(solver.count(&large), Err(Unsolved::Cancelled { at_least: 1.. })));
        let listed: Vec<_> = solver.solutions(&large).collect();
        let at_least = listed.len() as u128 - 1;
        assert_eq!(listed.last(), Some(&Err(Unsolved::Cancelled { at_least })));
    }
}

#[test]
fn many_puzzles_get_the_answers_that_each_gets_alone() {
    let mut rng = Rng::with_seed(21);
    let shapes = [Shape::CLASSIC, Shape::CLASSIC, shape(2, 3)];
    let mut puzzles: Vec<_> = (0..900).map(|n| solvable(shapes[n % 3], 45, &mut rng)).collect();
    // A count that outgrows its batch.
    puzzles.insert(500, Board::empty(shape(2, 3)));
    let alone: Vec<_> = puzzles.iter().map(|puzzle| on_threads(1).count(puzzle)).collect();
    assert_eq!(alone[500], Ok(28_200_960));
    for threads in [1, 3] {
        assert_eq!(on_threads(threads).answer_all(&ask::Count::new(), &puzzles), alone);
        let mut streamed = Vec::new();
        on_threads(threads).answer_each(&ask::Count::new(), puzzles.clone(), |puzzle, count| {
            streamed.push((puzzle, count))
        });
        assert!(streamed.into_iter().eq(puzzles.iter().cloned().zip(alone.iter().copied())));
    }
    assert_eq!(Solver::new().answer_all(&ask::Solve, &[]), []);
}

/// The slow puzzles end only once all the quick ones have been delivered.
#[test]
fn finished_answers_do_not_wait_for_the_slow_puzzles_of_their_job() {
    for threads in [1, 2] {
        let flag = Arc::new(AtomicBool::new(false));
        let solver = on_threads(threads)
            .strategy(Strategy::Backtrack)
            .budget(Budget::unlimited().cancel_on(flag.clone()));
        let mut puzzles = vec![board("1.3./.4.2/.14./4.2."); 3000];
        puzzles.extend(vec![Board::empty(shape(5, 5)); 6]);
        let mut counts = Vec::new();
        solver.answer_each(&ask::Count::new(), puzzles, |_, count| {
            counts.push(count.ok());
            flag.fetch_or(counts.len() == 3000, Relaxed);
        });
        assert_eq!(counts, [vec![Some(1); 3000], vec![None; 6]].concat());
    }
}
