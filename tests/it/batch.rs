//! Threads.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;

use fastrand::Rng;
use sudoku_search::search::Auto;
use sudoku_search::stream::{Outlet, Source, Supply};
use sudoku_search::{Board, Budget, Count, Search, Shape, Solver, Strategy, Unsolved};

use crate::support::*;

const THREADS: NonZeroUsize = NonZeroUsize::new(4).unwrap();

struct Numbers(RangeInclusive<u64>);

impl Source for Numbers {
    type Job = u64;

    fn fill(&mut self, job: &mut u64, _: usize) -> Supply {
        let Some(number) = self.0.next() else { return Supply::Ended };
        *job = number;
        Supply::More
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
    Solver::with_threads(THREADS).stream(Numbers(0..=999), work, |out| delivered.append(out));
    assert!(delivered.into_iter().eq(0..2000));
}

#[test]
#[should_panic = "panicked"]
fn a_panic_in_a_job_reaches_the_caller() {
    let work = |&job: &u64, out: &mut Outlet<'_, '_, ()>| {
        assert!(job != 50, "job 50 panicked");
        out.flush();
    };
    Solver::with_threads(THREADS).stream(Numbers(0..=u64::MAX), work, |()| {});
}

/// A strategy that is named visits the solutions, so a long count of its is split into parts.
fn splitter() -> Solver {
    Solver::with_threads(THREADS).strategy(Strategy::Propagate)
}

#[test]
fn a_split_count_is_the_plain_count_even_with_interchangeable_digits() {
    let mut rng = Rng::with_seed(3);
    let mut long_counts = 0;
    for round in 0..20 {
        let full = solvable(&shape(2, 3), 8, &mut rng);
        let unused = full.clues().filter(|(_, digit)| digit.get() <= round % 5);
        let puzzle = without(&full, unused.map(|(cell, _)| cell));
        let mut plain = Count::up_to(2_000_000);
        Auto::new().search(&puzzle, &mut plain).unwrap();
        assert_eq!(splitter().count_up_to(&puzzle, 2_000_000), Ok(plain.get().into()));
        long_counts += usize::from((100_000..2_000_000).contains(&plain.get()));
    }
    assert!(long_counts >= 3, "{long_counts}");
}

#[test]
fn the_6x6_has_its_published_number_of_grids() {
    assert_eq!(splitter().count(&Board::empty(shape(2, 3))), Ok(28_200_960));
}

#[test]
fn a_split_count_obeys_its_limit_and_its_budget() {
    let empty = Board::empty(Shape::CLASSIC);
    assert_eq!(splitter().count_up_to(&empty, 1_234_567), Ok(1_234_567));
    let cut_short = splitter().budget(Budget::unlimited().guesses(50_000)).count(&empty);
    assert!(
        matches!(cut_short, Err(Unsolved::Cancelled { at_least: 1_000_000.. })),
        "{cut_short:?}"
    );
}
