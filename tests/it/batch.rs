//! Threads.

use std::num::NonZeroUsize;
use std::sync::atomic::AtomicU64;

use fastrand::Rng;
use sudoku_search::batch::{self, Outlet, Supply};
use sudoku_search::search::Auto;
use sudoku_search::{Board, Budget, Count, End, Search, Shape};

use crate::support::*;

const THREADS: NonZeroUsize = NonZeroUsize::new(4).unwrap();

fn numbers_up_to(last: u64) -> impl FnMut(&mut u64, usize) -> Supply {
    let mut numbers = 0..=last;
    move |job, _| {
        numbers.next().map(|number| *job = number).map_or(Supply::Ended, |()| Supply::More)
    }
}

#[test]
fn output_keeps_the_order_of_the_jobs_even_when_flushed_in_parts() {
    let mut delivered = Vec::new();
    let work = |&job: &u64, out: &mut Outlet<'_, '_, Vec<u64>>| {
        out.push(2 * job);
        if job % 7 == 0 {
            std::thread::yield_now();
            out.flush();
        }
        out.push(2 * job + 1);
    };
    batch::run(THREADS, numbers_up_to(999), || work, |out| delivered.append(out));
    assert!(delivered.into_iter().eq(0..2000));
}

#[test]
#[should_panic = "panicked"]
fn a_panic_in_a_job_reaches_the_caller() {
    let work = |&job: &u64, out: &mut Outlet<'_, '_, ()>| {
        assert!(job != 50, "job 50 panicked");
        out.flush();
    };
    batch::run(THREADS, numbers_up_to(u64::MAX), || work, |()| {});
}

fn split_count(board: &Board, limit: u64, budget: &Budget) -> (u64, End) {
    let counted =
        batch::count(&Auto::new(), board, limit, THREADS, budget, &AtomicU64::new(0)).unwrap();
    (counted.solutions, counted.report.end)
}

#[test]
fn a_split_count_is_the_plain_count_even_with_interchangeable_digits() {
    let mut rng = Rng::with_seed(3);
    for round in 0..40 {
        let shape = if round % 2 == 0 { shape(2, 3) } else { Shape::CLASSIC };
        let full = solvable(&shape, 5 * shape.side() as u32 + 10, &mut rng);
        let unused = full.clues().filter(|(_, digit)| digit.get() <= round % 5);
        let (puzzle, mut plain) = (without(&full, unused.map(|(cell, _)| cell)), Count::new());
        Auto::new().search(&puzzle, &mut plain).unwrap();
        assert_eq!(
            split_count(&puzzle, u64::MAX, &Budget::unlimited()),
            (plain.get(), End::Finished)
        );
    }
}

#[test]
fn the_6x6_has_its_published_number_of_grids() {
    let counted = split_count(&Board::empty(shape(2, 3)), u64::MAX, &Budget::unlimited());
    assert_eq!(counted, (28_200_960, End::Finished));
}

#[test]
fn a_split_count_obeys_its_limit_and_its_budget() {
    let empty = Board::empty(Shape::CLASSIC);
    assert_eq!(split_count(&empty, 1_234_567, &Budget::unlimited()), (1_234_567, End::Stopped));
    let (found, end) = split_count(&empty, u64::MAX, &Budget::unlimited().guesses(5000));
    assert!(found > 0 && end == End::Cancelled);
}
