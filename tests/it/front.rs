//! Large batches of 9x9s pass the bit-sliced front, and must get the answers that each gets alone.

use fastrand::Rng;
use sudoku_search::generate::Recipe;
use sudoku_search::rule::{Kind, Rule};
use sudoku_search::search::{Simd, SimdLevel};
use sudoku_search::{Board, Budget, Collect, Count, Digits, End, Handler, Search, Shape};

use crate::support::*;

/// Mostly easy puzzles, among hard, loose and impossible ones, and some that the front must leave.
pub(crate) fn mixture(count: usize, rng: &mut Rng) -> Vec<Board> {
    let minimal = Recipe::new(Shape::CLASSIC, 23).generate(0..20, &Budget::unlimited());
    let puzzle = |_| {
        let mut easy = solvable(&Shape::CLASSIC, 60, rng);
        let (cell, digit) = random_cell(&Shape::CLASSIC, rng);
        match rng.usize(..24) {
            0..=2 => return scrambled(&rng.choice(&minimal).unwrap().clone().unwrap().puzzle, rng),
            3 | 4 => return solvable(&Shape::CLASSIC, 33, rng),
            5 => return solvable(&shape(2, 3), 70, rng),
            6 => easy = solvable(&Shape::CLASSIC, 100, rng),
            7 => easy.restrict(cell, Shape::CLASSIC.digits() - Digits::from(digit)).unwrap(),
            8 => easy.add_rule(Rule::new(Kind::Odd, [cell])).unwrap(),
            9 => {
                easy = solvable(&Shape::CLASSIC, 100, rng);
                easy.set(cell, Some(digit)).unwrap();
            }
            10..=12 => easy.set(cell, Some(digit)).unwrap(),
            _ => {}
        }
        easy
    };
    (0..count).map(puzzle).collect()
}

/// Compares a batch with a search of each puzzle alone, which never meets the front.
fn check<H: Handler + Clone + std::fmt::Debug>(level: SimdLevel, puzzles: &[Board], handler: H) {
    let mut simd = Simd::with_level(level).unwrap();
    let mut handlers = vec![handler.clone(); puzzles.len()];
    let reports = simd.search_batch(puzzles, &mut handlers, &Budget::unlimited());
    let mut portable = Simd::with_level(SimdLevel::Portable).unwrap();
    for ((puzzle, found), report) in puzzles.iter().zip(handlers).zip(reports) {
        let mut alone = handler.clone();
        let end = portable.search(puzzle, &mut alone).map(|report| report.end);
        assert_eq!(report.map(|report| report.end), end, "{level}: {puzzle}");
        assert_eq!(format!("{found:?}"), format!("{alone:?}"), "{level}: {puzzle}");
    }
}

#[test]
fn a_mixed_batch_gets_the_answers_of_its_puzzles_alone() {
    let mut rng = Rng::with_seed(23);
    for size in [159, 160, 255, 256, 257, 415, 416, 513] {
        let puzzles = mixture(size, &mut rng);
        for level in SimdLevel::available() {
            check(level, &puzzles, Collect::up_to(1));
            check(level, &puzzles, Collect::up_to(3));
            check(level, &puzzles, Count::up_to(50));
        }
    }
}

/// The front offers all its solutions before the lanes offer any.
#[test]
fn the_front_steps_aside_for_hard_input_and_comes_back() {
    let mut rng = Rng::with_seed(24);
    let mut simd = Simd::new();
    let empty = Board::empty(Shape::CLASSIC);
    let mut uses_the_front = |puzzles: &[Board]| {
        let order = std::cell::RefCell::new(Vec::new());
        let note = |index| {
            let order = &order;
            move |_: Board| {
                order.borrow_mut().push(index);
                std::ops::ControlFlow::Break(())
            }
        };
        let mut handlers: Vec<_> = (0..puzzles.len()).map(note).collect();
        let reports = simd.search_batch(puzzles, &mut handlers, &Budget::unlimited());
        assert!(reports.iter().all(|report| report.unwrap().end == End::Stopped));
        // The lanes finish the first puzzle, which needs guesses, long before the last.
        order.take().last() == Some(&0)
    };
    let mut easy: Vec<_> = (0..1024).map(|_| solvable(&Shape::CLASSIC, 100, &mut rng)).collect();
    easy[0] = board(&format!("{}{}", ".".repeat(18), &SOLUTION[18..]));
    assert!(uses_the_front(&easy));
    uses_the_front(&vec![empty; 256]);
    assert!(!uses_the_front(&easy));
    assert!((0..10).any(|_| uses_the_front(&easy)));
}
