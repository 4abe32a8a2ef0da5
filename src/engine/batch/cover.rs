//! This module counts or lists the solutions of one exact-cover problem on all threads.

use std::{
    num::NonZeroUsize,
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use super::{
    OneByOne, Slot,
    count::{Counted, SharedCount, count_parts},
    run,
};
use crate::{
    Budget, End, Handler, Report,
    cover::{Part, Problem, Solver},
};

/// Each thread has a copy of a part, and all of them together have no more entries than this.
const MOST_ENTRIES: usize = 1 << 23;
/// A part that has found solutions with so many options between them waits for its turn.
const MOST_HELD: usize = 1 << 16;

/// Counts the solutions up to `limit`, and keeps the running total in `total`.
pub(crate) fn count_covers(
    problem: &Problem,
    limit: u64,
    threads: NonZeroUsize,
    budget: &Budget,
    total: &AtomicU64,
) -> Counted {
    let parts = Part::all_of(problem);
    let new_worker = || {
        let mut solver = Solver::new();
        move |part: &Part, handler: &mut SharedCount<'_>, budget: &Budget| {
            Ok::<_, std::convert::Infallible>(solver.search_part(problem, part, handler, budget))
        }
    };
    let Ok(counted) =
        count_parts(&parts, new_worker, limit, affordable(threads, problem), budget, total);
    counted
}

/// Offers the solutions of an exact-cover problem to `handler`, in an order that does not depend
/// on the number of threads.
pub(crate) fn list_covers(
    problem: &Problem,
    handler: &mut (impl Handler<Vec<usize>> + Send),
    threads: NonZeroUsize,
    budget: &Budget,
) -> Report {
    let has_ended = Arc::new(AtomicBool::new(false));
    let guesses = AtomicU64::new(0);
    let budget = budget.clone().abandon_on(has_ended.clone());
    let meter = budget.start();
    let parts = Part::all_of(problem).into_iter().take_while(|_| !has_ended.load(Relaxed));
    let mut end = End::Finished;
    // The solutions, and whether the budget ran out after them.
    let work = |part: &mut Option<Part>, outlet: &mut Slot<'_, (Vec<Vec<usize>>, bool)>| {
        let Some(part) = part else { return };
        let mut spent = meter.clone();
        let mut held = 0;
        spent.add_guesses(guesses.load(Relaxed));
        let mut keep = |options: Vec<usize>| {
            held += options.len() + 1;
            outlet.0.push(options);
            if held > MOST_HELD || outlet.has_turn() {
                outlet.flush();
            }
            ControlFlow::Continue(())
        };
        let report = Solver::new().search_part(problem, part, &mut keep, &spent.remaining());
        guesses.fetch_add(report.guesses, Relaxed);
        outlet.1 = report.end == End::Cancelled;
    };
    let mut deliver = |(solutions, is_cut_short): &mut (Vec<Vec<usize>>, bool)| {
        for options in solutions.drain(..) {
            if end == End::Finished && handler.offer(|| options).is_break() {
                end = End::Stopped;
            }
        }
        if std::mem::take(is_cut_short) && end == End::Finished {
            end = End::Cancelled;
        }
        has_ended.store(end != End::Finished, Relaxed);
    };
    run(affordable(threads, problem), &mut OneByOne(parts), &work, &mut deliver);
    Report { end, guesses: guesses.into_inner() }
}

fn affordable(threads: NonZeroUsize, problem: &Problem) -> NonZeroUsize {
    let size = problem.entry_count() + problem.item_count() + 1;
    threads.min(NonZeroUsize::new(MOST_ENTRIES / size).unwrap_or(NonZeroUsize::MIN))
}
