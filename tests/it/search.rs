//! Every strategy with every handler.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use sudoku_search::search::{
    Auto, Backtrack, ExactCover, Propagate, Sat, Simd, SimdLevel, Unsupported,
};
use sudoku_search::{
    Board, Budget, Collect, Count, Digits, End, First, Handler, Meter, Report, Search, Shape,
    Unique, solve_const,
};

use crate::support::*;

/// Runs a function on each strategy, and on the vector kernel at each level.
macro_rules! each_strategy {
    ($test:ident $(, $argument:expr)*) => {
        $test(Auto::new() $(, $argument)*);
        $test(Backtrack::new() $(, $argument)*);
        $test(Propagate::new() $(, $argument)*);
        $test(ExactCover::new() $(, $argument)*);
        $test(Sat::new() $(, $argument)*);
for simd in kernels() { $test(simd $(, $argument)*); }
    };
}

fn kernels() -> impl Iterator<Item = Simd> {
    SimdLevel::available().map(|level| Simd::with_level(level).unwrap())
}

fn texts(boards: &[Board]) -> BTreeSet<String> {
    boards.iter().map(Board::to_string).collect()
}

/// Checks all that each handler makes of `puzzle`, twice over on the same strategy.
fn agrees(mut search: impl Search, puzzle: &Board, expected: &BTreeSet<String>) {
    for _ in 0..2 {
        let mut all = Collect::new();
        let mut count = Count::new();
        let mut first = First::new();
        let mut unique = Unique::new();
        match search.search(puzzle, &mut all) {
            Ok(report) => assert_eq!(report.end, End::Finished),
            Err(_) => return assert_ne!(*puzzle.shape(), Shape::CLASSIC),
        }
        search.search(puzzle, &mut count).unwrap();
        search.search(puzzle, &mut first).unwrap();
        search.search(puzzle, &mut unique).unwrap();
        assert_eq!(&texts(all.solutions()), expected, "{puzzle}");
        assert_eq!((all.solutions().len(), count.get() as usize), (expected.len(), expected.len()));
        assert_eq!(first.solution(), all.solutions().first());
        assert_eq!(unique.solution(), first.solution().filter(|_| expected.len() == 1));
        assert_eq!(unique.is_multiple(), expected.len() > 1);
    }
}

#[test]
fn known_puzzles_have_their_known_solutions() {
    let broken = SOLUTION.replacen("84", "48", 1);
    let cases: [(&str, &[&str]); 10] = [
        ("1423/3241/2134/4312", &["1423324121344312"]),
        ("1423/3241/2134/.412", &[]),
        ("..2./...1/.1../4...", &["1423324121344312", "1324243131424213"]),
        ("1.../.2../..3./...4", &["1342421324313124", "1423324141322314"]),
        ("123./...4/..../....", &[]),
        (
            "000206004002900060004001200450009380003000600096400015009600400010004800300502000",
            &["981276534732945168564381297457169382123857649896423715279638451615794823348512976"],
        ),
        (
            "300080900000340000008005600500104070002009010003000040005001200000000000070008090",
            &["351786924697342185428915637569134872742859316813267549935471268284693751176528493"],
        ),
        (".........7.6.....6..........7..7...38.......523..9..7..5.7.....3.....7....7..9...", &[]),
        (SOLUTION, &[SOLUTION]),
        (&broken, &[]),
    ];
    for (puzzle, solutions) in cases {
        let expected = solutions.iter().map(std::string::ToString::to_string).collect();
        each_strategy!(agrees, &board(puzzle), &expected);
    }
}

#[test]
fn an_empty_4x4_has_288_solutions() {
    let empty = Board::empty(shape(2, 2));
    let mut all = Collect::new();
    Backtrack::new().search(&empty, &mut all).unwrap();
    assert!(all.solutions().iter().all(|grid| is_solution(grid, &empty)));
    let expected = texts(all.solutions());
    assert_eq!(expected.len(), 288);
    each_strategy!(agrees, &empty, &expected);
}

/// A puzzle that may have a wrong clue, and may have pencil marks.
fn random_puzzle(shape: &Shape, rng: &mut Rng) -> Board {
    let mut puzzle = solvable(shape, rng.u32(25..45) + 3 * shape.side() as u32 / 2, rng);
    if rng.u32(..3) == 0 {
        let (cell, digit) = random_cell(shape, rng);
        puzzle.set(cell, Some(digit)).unwrap();
    }
    for _ in 0..rng.u32(..2) * 4 {
        let (cell, digit) = random_cell(shape, rng);
        puzzle.restrict(cell, shape.digits() - Digits::from(digit)).unwrap();
    }
    puzzle
}

#[test]
fn all_strategies_find_the_same_solutions_on_every_shape() {
    let mut rng = Rng::with_seed(1);
    let mut seen = [0; 3];
    for shape in [shape(2, 2), shape(2, 3), shape(3, 2), shape(3, 3), shape(4, 4)] {
        for _ in 0..60 {
            let puzzle = random_puzzle(&shape, &mut rng);
            let mut all = Collect::up_to(200);
            if Backtrack::new().search(&puzzle, &mut all).unwrap().end == End::Finished {
                assert!(all.solutions().iter().all(|grid| is_solution(grid, &puzzle)));
                each_strategy!(agrees, &puzzle, &texts(all.solutions()));
                seen[all.solutions().len().min(2)] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&puzzles| puzzles > 25), "too few of some kind: {seen:?}");
}

#[test]
fn a_batch_gives_each_puzzle_what_it_gets_alone_at_every_level() {
    let mut rng = Rng::with_seed(2);
    for length in [0, 1, 3, 7, 9, 15, 17, 100] {
        let puzzles: Vec<_> =
            (0..length).map(|_| random_puzzle(&Shape::CLASSIC, &mut rng)).collect();
        for mut simd in kernels() {
            let mut lists = vec![Collect::up_to(50); length];
            let mut counts = vec![Count::up_to(50); length];
            simd.search_batch(&puzzles, &mut lists, &Budget::unlimited());
            simd.search_batch(&puzzles, &mut counts, &Budget::unlimited());
            for ((puzzle, list), counted) in puzzles.iter().zip(lists).zip(counts) {
                let mut alone = Collect::up_to(50);
                Simd::new().search(puzzle, &mut alone).unwrap();
                assert_eq!(list.solutions(), alone.solutions());
                assert_eq!(counted.get(), count(puzzle, 50));
            }
        }
    }
}

#[test]
fn a_batch_may_mix_sizes() {
    let puzzles = [board(PUZZLE), Board::empty(shape(2, 2))];
    let mut counts = [Count::new(), Count::new()];
    Auto::new().search_batch(&puzzles, &mut counts, &Budget::unlimited());
    assert_eq!(counts.each_ref().map(Count::get), [1, 288]);
    let reports = Simd::new().search_batch(&puzzles, &mut counts, &Budget::unlimited());
    assert_eq!(reports[1], Err(Unsupported::new(shape(2, 2))));
}

#[test]
fn a_board_without_a_handler_is_refused_and_not_dropped() {
    fn refuses(mut search: impl Search, puzzles: &[Board]) {
        let mut counts = [Count::new()];
        let reports = search.search_batch(puzzles, &mut counts, &Budget::unlimited());
        let [Ok(_), Err(refusal)] = reports[..] else { panic!("{reports:?}") };
        assert_eq!(refusal.to_string(), "the batch has no handler for this board");
        assert_eq!(counts[0].get(), 1);
    }
    let puzzles = [board(SOLUTION), board(PUZZLE)];
    each_strategy!(refuses, &puzzles);
    refuses(Naive, &puzzles);
}

#[test]
fn an_empty_grid_of_every_size_is_solved() {
    for empty in all_shapes().map(Board::empty) {
        let mut first = First::new();
        Auto::new().search(&empty, &mut first).unwrap();
        assert!(is_solution(first.solution().unwrap(), &empty));
    }
}

#[test]
fn every_kind_of_budget_cancels_an_endless_count() {
    fn cancels(mut search: impl Search, budget: &Budget) {
        let report = search.search_within(&Board::empty(Shape::CLASSIC), &mut Count::new(), budget);
        assert_eq!(report.unwrap().end, End::Cancelled);
    }
    each_strategy!(cancels, &Budget::unlimited().guesses(100));
    each_strategy!(cancels, &Budget::unlimited().timeout(Duration::from_millis(5)));
    each_strategy!(cancels, &Budget::unlimited().cancel_on(Arc::new(true.into())));
}

#[test]
fn a_hidden_contradiction_in_a_sparse_puzzle_is_found_without_thrashing() {
    // Digits 1 to 4 are all confined to the three middle cells of the centre box's middle row.
    let mut puzzle = Board::empty(Shape::CLASSIC);
    let high: Digits = Shape::CLASSIC.digits().iter().skip(4).collect();
    for cell in Shape::CLASSIC.cells().filter(|cell| cell.row() == 4 && cell.column() / 3 != 1) {
        puzzle.restrict(cell, high).unwrap();
    }
    fn refutes(mut search: impl Search, puzzle: &Board) {
        let mut count = Count::new();
        let report = search.search_within(puzzle, &mut count, &Budget::unlimited().guesses(20_000));
        assert_eq!((report.unwrap().end, count.get()), (End::Finished, 0));
    }
    each_strategy!(refutes, &puzzle);
}

/// A strategy from outside the crate: it tries every digit in the first blank cell.
#[derive(Clone)]
pub(crate) struct Naive;

impl Naive {
    fn fill(grid: &Board, handler: &mut impl Handler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        if grid.clashes().next().is_some() {
            return ControlFlow::Continue(());
        }
        let Some(cell) = grid.shape().cells().find(|&cell| grid.get(cell).is_none()) else {
            return handler.offer(|| grid.clone()).map_break(|()| End::Stopped);
        };
        meter.guess()?;
        grid.candidates(cell).iter().try_for_each(|digit| {
            let mut next = grid.clone();
            next.set(cell, Some(digit)).unwrap();
            Self::fill(&next, handler, meter)
        })
    }
}

impl Search for Naive {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let mut meter = budget.start();
        let flow = Self::fill(board, handler, &mut meter);
        Ok(meter.report(flow))
    }
}

/// A handler from outside the crate: it adds up the top left cells.
struct CornerSum(u32);

impl Handler for CornerSum {
    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        self.0 += u32::from(solution().values()[0]);
        ControlFlow::Continue(())
    }
}

#[test]
fn strategies_and_handlers_can_be_written_outside_the_crate() {
    let empty = Board::empty(shape(2, 2));
    let mut theirs = CornerSum(0);
    let mut ours = CornerSum(0);
    let mut count = Count::up_to(7);
    Naive.search(&empty, &mut theirs).unwrap();
    ExactCover::new().search(&empty, &mut ours).unwrap();
    assert_eq!((theirs.0, ours.0), (720, 720));
    assert_eq!((Naive.search(&empty, &mut count).unwrap().end, count.get()), (End::Stopped, 7));
}

#[test]
fn a_closure_is_a_handler() {
    let mut offered = 0;
    let mut three = |_: Board| {
        offered += 1;
        if offered < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let report = Sat::new().search(&Board::empty(Shape::CLASSIC), &mut three).unwrap();
    assert_eq!((report.end, offered), (End::Stopped, 3));
}

#[test]
fn a_9x9_is_solved_at_compile_time() {
    const SOLVED: [u8; 81] = solve_const(PUZZLE);
    assert_eq!(SOLVED, board(SOLUTION).values());
}

#[test]
fn a_long_list_on_all_the_lanes_is_in_the_order_that_one_lane_gives() {
    let mut rng = Rng::with_seed(34);
    for (mut simd, percent) in
        kernels().flat_map(|simd| [0, 20, 28].map(|percent| (simd.clone(), percent)))
    {
        let puzzle = solvable(&Shape::CLASSIC, percent, &mut rng);
        let mut spread = Collect::up_to(20_000);
        let mut alone = [Collect::up_to(20_000)];
        let end = simd.search(&puzzle, &mut spread).unwrap().end;
        assert_eq!(
            simd.search_batch(&[puzzle], &mut alone, &Budget::unlimited())[0].unwrap().end,
            end
        );
        assert!(spread.solutions() == alone[0].solutions());
    }
}
