//! One large count is split into parts by filling its first blank cells in every way. The threads
//! take the parts from a queue, and add to one total.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Meter, Report};
use crate::engine::grid::{Digit, Digits};
use crate::engine::handler::{Handler, continue_if};
use crate::engine::search::{Search, Unsupported};
use crate::support::threads::on_threads;

/// Parts enough that no thread is left long with the last one.
const PARTS: usize = 512;
/// Splitting goes on this far to find interchangeable digits their places.
const MOST_PARTS: usize = 8192;
/// 9!, so that no count that could finish overflows.
const HEAVIEST: u64 = 362_880;

/// The result of [`count`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counted {
    /// The solutions, at most the limit. If the count was cancelled, there are at least so many.
    pub solutions: u64,
    /// How the count ended.
    pub report: Report,
}

/// Counts the solutions of one board, up to `limit`, on `threads` threads.
///
/// It is for counts that take more than a few milliseconds. The running total is kept in `total`
/// for others to watch.
pub fn count<S: Search + Clone + Sync>(
    search: &S,
    board: &Board,
    limit: u64,
    threads: NonZeroUsize,
    budget: &Budget,
    total: &AtomicU64,
) -> Result<Counted, Unsupported> {
    count_with(|| search.clone(), board, limit, threads, budget, total)
}

/// The same, with a function that makes the strategy of each thread.
pub(crate) fn count_with<S: Search>(
    new_search: impl Fn() -> S + Sync,
    board: &Board,
    limit: u64,
    threads: NonZeroUsize,
    budget: &Budget,
    total: &AtomicU64,
) -> Result<Counted, Unsupported> {
    let new_worker = || {
        let mut search = new_search();
        move |part: &Part, handler: &mut SharedCount<'_>, budget: &Budget| {
            handler.weight = part.weight;
            search.search_within(&part.board, handler, budget)
        }
    };
    count_parts(split(board).make_contiguous(), new_worker, limit, threads, budget, total)
}

/// Has each part counted by a worker, of which every thread makes one.
pub(super) fn count_parts<P: Sync, E: Send, Worker>(
    parts: &[P],
    new_worker: impl Fn() -> Worker + Sync,
    limit: u64,
    threads: NonZeroUsize,
    budget: &Budget,
    total: &AtomicU64,
) -> Result<Counted, E>
where
    Worker: FnMut(&P, &mut SharedCount<'_>, &Budget) -> Result<Report, E>,
{
    total.store(0, Relaxed);
    // A thread whose part has no solution must not keep the others waiting at the limit.
    let is_at_limit = Arc::new(AtomicBool::new(false));
    let budget = budget.clone().abandon_on(is_at_limit.clone());
    let (meter, next, guesses) = (budget.start(), AtomicUsize::new(0), AtomicU64::new(0));
    let work = || {
        let mut search = new_worker();
        while let Some(part) = parts.get(next.fetch_add(1, Relaxed)) {
            let mut spent: Meter<'_> = meter.clone();
            spent.add_guesses(guesses.load(Relaxed));
            if spent.is_spent() {
                return Ok(End::Cancelled);
            }
            let mut handler = SharedCount::new(total, limit);
            let report = search(part, &mut handler, &spent.remaining())?;
            guesses.fetch_add(report.guesses, Relaxed);
            if report.end == End::Cancelled || handler.publish() >= limit {
                is_at_limit.fetch_or(handler.publish() >= limit, Relaxed);
                return Ok(report.end);
            }
        }
        Ok(End::Finished)
    };
    let ends = on_threads(threads.get().min(parts.len()), work);
    let ends = ends.into_iter().collect::<Result<Vec<_>, E>>()?;
    let solutions = total.load(Relaxed).min(limit);
    let end = match ends.contains(&End::Cancelled) {
        _ if solutions == limit => End::Stopped,
        true => End::Cancelled,
        false => End::Finished,
    };
    Ok(Counted { solutions, report: Report { end, guesses: guesses.into_inner() } })
}

/// A handler that counts into a total that other threads share or watch.
///
/// The total lags a little until [`publish`](Self::publish) is called, and may pass the limit.
#[derive(Debug)]
pub struct SharedCount<'a> {
    total: &'a AtomicU64,
    limit: u64,
    weight: u64,
    unpublished: u64,
    /// How many solutions to gather before publishing. It grows with the count.
    stride: u64,
}

impl<'a> SharedCount<'a> {
    /// Adds to `total`, and stops the search once that has reached `limit`.
    pub fn new(total: &'a AtomicU64, limit: u64) -> Self {
        Self { total, limit, weight: 1, unpublished: 0, stride: 1 }
    }

    /// Brings the total up to date, and returns it.
    pub fn publish(&mut self) -> u64 {
        let found = std::mem::take(&mut self.unpublished) * self.weight;
        let add = |total: u64| total.saturating_add(found);
        let (Ok(before) | Err(before)) =
            self.total.fetch_update(Relaxed, Relaxed, |t| Some(add(t)));
        let total = add(before);
        self.stride =
            (self.stride + 1).min(4096).min(self.limit.saturating_sub(total) / self.weight);
        total
    }
}

impl<T> Handler<T> for SharedCount<'_> {
    const ORDERED: bool = false;

    #[inline(always)]
    fn offer(&mut self, _: impl FnOnce() -> T) -> ControlFlow<()> {
        self.unpublished += 1;
        continue_if(self.unpublished < self.stride || self.publish() < self.limit)
    }
}

/// A board, each of whose solutions stands for `weight` solutions of the puzzle.
struct Part {
    board: Board,
    weight: u64,
}

/// Splits a board on its first blank cells, breadth first.
///
/// Digits that are nowhere on a board are interchangeable: whichever of them a cell takes, there
/// are as many solutions. So one of them stands for all.
fn split(board: &Board) -> VecDeque<Part> {
    let cells = branching_order(board);
    let mut parts = VecDeque::from([Part { board: board.clone(), weight: 1 }]);
    for &cell in &cells {
        if parts.len() >= PARTS && parts.iter().all(|part| interchangeable(part).is_empty()) {
            break;
        }
        for _ in 0..parts.len() {
            if parts.len() >= MOST_PARTS {
                return parts;
            }
            let Some(part) = parts.pop_front() else { break };
            let alike = interchangeable(&part);
            let others = part.board.candidates_after_clues()[cell] - alike;
            let branches = others.iter().map(|digit| (digit, 1));
            for (digit, copies) in
                branches.chain(alike.iter().next().map(|digit| (digit, alike.len())))
            {
                let mut board = part.board.clone();
                board.values_mut()[cell] = digit.get();
                parts.push_back(Part { board, weight: part.weight * copies as u64 });
            }
        }
    }
    parts
}

/// The blank cells, a unit at a time and the fullest unit first: a full unit has every digit.
fn branching_order(board: &Board) -> Vec<usize> {
    let is_blank = |&cell: &usize| board.values()[cell] == 0;
    let cells = Vec::from_iter(0..board.values().len());
    let rows = cells.chunk_by(|&a, &b| board.cell(a).row() == board.cell(b).row());
    let mut rows: Vec<Vec<_>> =
        rows.map(|row| row.iter().copied().filter(is_blank).collect()).collect();
    rows.sort_by_key(Vec::len);
    rows.concat()
}

/// Whether the board has interchangeable digits, which make its parts far quicker to count.
pub(crate) fn can_relabel(board: &Board) -> bool {
    !interchangeable(&Part { board: board.clone(), weight: 1 }).is_empty()
}

fn interchangeable(part: &Part) -> Digits {
    let used = part.board.values().iter().filter_map(|&value| Digit::new(value));
    let unused = part.board.digits() - used.collect();
    let is_too_heavy = part.weight * unused.len() as u64 > HEAVIEST;
    if unused.len() < 2 || part.board.has_marks() || part.board.has_rules() || is_too_heavy {
        Digits::NONE
    } else {
        unused
    }
}
