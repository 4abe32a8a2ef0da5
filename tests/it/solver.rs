//! The library's front door.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fastrand::Rng;
use sudoku_search::explain::{Explanation, Level};
use sudoku_search::search::{Auto, Backtrack, ExactCover, Propagate, Sat, Simd};
use sudoku_search::{Board, Budget, Collect, Listed, Search, Shape, Solutions, Solver, Strategy};
use sudoku_search::{Unsolved, ask};

use crate::search::Naive;
use crate::support::*;

fn on_threads(threads: usize) -> Solver {
    Solver::with_threads(NonZeroUsize::new(threads).unwrap())
}

#[test]
fn every_strategy_tells_one_solution_from_none_and_several() {
    let one = board(PUZZLE);
    let none = board(&PUZZLE.replacen('8', "2", 1));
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
    let placed = |explanation| match explanation {
        Ok(Explanation::Unique(steps)) => steps.filter(|step| step.placed.is_some()).count(),
        other => panic!("{other:?}"),
    };
    assert_eq!(placed(Solver::new().hint(&board(PUZZLE))), 1);
    assert_eq!(placed(Solver::new().explain(&board(PUZZLE))), board(PUZZLE).blanks());
}

#[test]
fn a_refusal_or_a_spent_budget_is_never_taken_for_an_answer() {
    let small = Board::empty(shape(2, 2));
    let large = Board::empty(shape(4, 4));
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
    let mut puzzles: Vec<_> = (0..900).map(|n| solvable(&shapes[n % 3], 45, &mut rng)).collect();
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

/// The lists that one job gives for these puzzles.
fn lists(solver: &Solver, puzzles: &[Board], limit: usize) -> Vec<Vec<Board>> {
    let mut lists = vec![Vec::new(); puzzles.len()];
    // A first job has one puzzle. Here it stands for them all.
    let work =
        |_: &&[Board], outlet: &mut sudoku_search::stream::Outlet<'_, '_, Vec<(usize, Listed)>>| {
            outlet.list(Some(limit as u128), puzzles, |output, index, piece| {
                output.push((index, piece.clone()));
            });
        };
    let deliver = |output: &mut Vec<(usize, Listed)>| {
        for (index, piece) in output.drain(..) {
            match piece {
                Listed::Solution { board, .. } => lists[index].push(board),
                Listed::End(length) => assert_eq!(length, Ok(lists[index].len() as u128)),
            }
        }
    };
    solver.stream(&puzzles[..1], work, deliver);
    lists
}

#[test]
fn a_search_that_pauses_gives_the_solutions_of_one_that_does_not() {
    fn check(solver: Solver, mut search: impl Search, puzzles: &[Board], limit: usize) {
        let unpaused = |puzzle| {
            let mut found = Collect::up_to(limit);
            search.search(puzzle, &mut found).unwrap();
            found.into_solutions()
        };
        let expected: Vec<_> = puzzles.iter().map(unpaused).collect();
        assert!(expected.iter().any(|solutions| solutions.len() == limit));
        assert_eq!(lists(&solver, puzzles, limit), expected, "{solver:?}");
        for (puzzle, expected) in puzzles.iter().zip(expected) {
            assert!(solver.solutions(puzzle).take(limit).map(Result::unwrap).eq(expected));
        }
    }
    let mut rng = Rng::with_seed(22);
    let mut loose =
        |shape: &Shape| [60, 42, 36, 10].map(|percent| solvable(shape, percent, &mut rng));
    let classic = loose(&Shape::CLASSIC);
    let small = loose(&shape(2, 3));
    let mixed = [classic.clone(), small, loose(&shape(3, 4))].concat();
    let with = |strategy| on_threads(2).strategy(strategy);
    check(with(Strategy::Simd), Simd::new(), &classic, 3000);
    check(with(Strategy::Auto), Auto::new(), &mixed, 100);
    // This list outlasts the trial that decides between propagation and SAT.
    check(with(Strategy::Auto), Auto::new(), &[Board::empty(shape(3, 4))], 12_000);
    check(with(Strategy::Propagate), Propagate::new(), &mixed, 100);
    check(with(Strategy::ExactCover), ExactCover::new(), &mixed, 100);
    check(with(Strategy::Backtrack), Backtrack::new(), &classic, 100);
    check(with(Strategy::Sat), Sat::new(), &classic, 40);
    check(on_threads(2).custom_strategy(Backtrack::new()), Backtrack::new(), &classic, 100);
}

#[test]
fn a_count_that_resumes_after_its_trial_misses_nothing() {
    let loose = without(&board(PUZZLE), Shape::CLASSIC.cells().take(18));
    let expected = Solver::new().count(&loose).unwrap();
    assert!(expected > 40_000, "{expected}");
    for strategy in [Strategy::Simd, Strategy::Propagate, Strategy::ExactCover] {
        let solver = on_threads(1).strategy(strategy);
        let pair = [loose.clone(), board(PUZZLE)];
        assert_eq!(solver.answer_all(&ask::Count::new(), &pair), [Ok(expected), Ok(1)]);
        assert_eq!(solver.count_up_to(&loose, 40_000), Ok(40_000));
    }
}

#[test]
fn a_strategy_from_outside_the_crate_serves_every_question() {
    let mut rng = Rng::with_seed(23);
    let puzzles: Vec<_> = (0..200).map(|n| solvable(&shape(2, 2), n / 2, &mut rng)).collect();
    let theirs = on_threads(3).custom_strategy(Naive);
    let ours = Solver::new();
    let count = ask::Count::new();
    assert_eq!(theirs.answer_all(&count, &puzzles), ours.answer_all(&count, &puzzles));
    assert_eq!(theirs.answer_all(&ask::Rate, &puzzles), ours.answer_all(&ask::Rate, &puzzles));
    assert!(puzzles.iter().all(|puzzle| theirs.candidates(puzzle) == ours.candidates(puzzle)));
    // Only a plain search in reading order finds this grid first.
    assert_eq!(theirs.solve(&puzzles[0]), Ok(board("1234/3412/2143/4321")));

    let hurried = theirs.budget(Budget::unlimited().guesses(30));
    let last = hurried.solutions(&puzzles[0]).last();
    assert!(matches!(last, Some(Err(Unsolved::Cancelled { at_least: 1.. }))), "{last:?}");
    let refusal = Solver::new().custom_strategy(Simd::new()).solutions(&puzzles[0]).last();
    assert!(matches!(refusal, Some(Err(Unsolved::Unsupported(_)))));
}

/// Released programs may rely on these, and a trait object inside would lose them unnoticed.
const _: fn() = || {
    fn can_be_moved_anywhere<T: Send + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    can_be_moved_anywhere::<(&Solver, Solutions, Auto, Sat, Simd, Propagate)>();
};
