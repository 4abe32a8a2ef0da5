//! One large count is split into parts by filling its first blank cells in every way. The threads
//! take the parts from a queue, and add to one total.

use std::{
    collections::VecDeque,
    num::NonZeroUsize,
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use itertools::Itertools;

use crate::{
    Board, Budget, Digit, Digits, End, Handler, Meter, Report, Search,
    engine::handler::continue_if, rule::Swap, search::Unsupported, support::threads::share_out,
};

/// Parts enough that no thread is left long with the last one.
const PARTS: usize = 512;
/// Splitting goes on this far to find interchangeable digits their places.
const MOST_PARTS: usize = 8192;
/// 9!, so that no count that could finish overflows.
const HEAVIEST: u64 = 362_880;

/// How a count on several threads has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counted {
    /// The solutions, at most the limit. If the count was cancelled, there are at least so many.
    pub solutions: u64,
    pub report: Report,
}

/// Counts the solutions of one board up to `limit`, with a new strategy for each thread. The
/// running total is kept in `total` for others to watch.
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
        move |part: &WeightedBoard, handler: &mut SharedCount<'_>, budget: &Budget| {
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
    let meter = budget.start();
    let guesses = AtomicU64::new(0);
    let ends = share_out(parts, threads.get(), |parts| {
        let mut search = new_worker();
        for part in parts {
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
    });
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
pub(super) struct SharedCount<'a> {
    total: &'a AtomicU64,
    limit: u64,
    weight: u64,
    unpublished: u64,
    /// How many solutions to gather before publishing. It grows with the count.
    stride: u64,
}

impl<'a> SharedCount<'a> {
    /// Adds to `total`, and stops the search once that has reached `limit`.
    pub(super) fn new(total: &'a AtomicU64, limit: u64) -> Self {
        Self { total, limit, weight: 1, unpublished: 0, stride: 1 }
    }

    /// Brings the total up to date, and returns it.
    pub(super) fn publish(&mut self) -> u64 {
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
    const ONLY_COUNTS: bool = true;

    #[inline(always)]
    fn offer(&mut self, _: impl FnOnce() -> T) -> ControlFlow<()> {
        Handler::<T>::offer_many(self, 1)
    }

    #[inline(always)]
    fn offer_many(&mut self, solutions: u64) -> ControlFlow<()> {
        self.unpublished += solutions;
        continue_if(self.unpublished < self.stride || self.publish() < self.limit)
    }
}

/// A board, each of whose solutions stands for `weight` solutions of the puzzle.
struct WeightedBoard {
    board: Board,
    weight: u64,
}

/// Splits a board on its first blank cells, breadth first.
///
/// Digits that no clue or rule tells apart are interchangeable: whichever of them a cell takes,
/// there are as many solutions. So one of them stands for all.
fn split(board: &Board) -> VecDeque<WeightedBoard> {
    let cells = branching_order(board);
    let classes = alike_digits(board);
    // The search of a board with rules knows better where to guess.
    let enough = if board.has_rules() { PARTS / 16 } else { PARTS };
    let mut parts = VecDeque::from([WeightedBoard { board: board.clone(), weight: 1 }]);
    for &cell in &cells {
        if parts.len() >= enough && parts.iter().all(|part| part.unused(&classes).is_empty()) {
            break;
        }
        for _ in 0..parts.len() {
            if parts.len() >= MOST_PARTS {
                return parts;
            }
            let Some(part) = parts.pop_front() else { break };
            let unused = part.unused(&classes);
            for digit in part.board.candidates_after_clues()[cell] {
                let class = unused.iter().find(|class| class.contains(digit));
                if class.is_none_or(|class| class.iter().next() == Some(digit)) {
                    let mut board = part.board.clone();
                    let copies = class.map_or(1, |digits| digits.len());
                    board.values_mut()[cell] = digit.get();
                    parts.push_back(WeightedBoard { board, weight: part.weight * copies as u64 });
                }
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
    rows.map(|row| row.iter().copied().filter(is_blank).collect())
        .sorted_by_cached_key(Vec::len)
        .concat()
}

/// Whether the board has interchangeable digits, which make its parts far quicker to count.
pub(crate) fn can_relabel(board: &Board) -> bool {
    !alike_digits(board).is_empty()
}

/// The classes of two or more interchangeable digits.
fn alike_digits(board: &Board) -> Vec<Digits> {
    let mut classes = Vec::<Digits>::new();
    let free = board.digits() - used_digits(board);
    let said = if free.len() > 1 { board.statements() } else { Arc::default() };
    let are_alike = |a: Digit, b: Digit| {
        let swap = Swap { digits: [a.index(), b.index()], applies_to: &|_| true };
        let is_even = |digits: Digits| digits.contains(a) == digits.contains(b);
        (0..board.values().len()).all(|cell| is_even(board.candidates_at(cell)))
            && said.all.iter().all(|statement| swap.keeps(statement))
    };
    for digit in free {
        match classes
            .iter_mut()
            .find(|class| class.iter().take(1).all(|member| are_alike(member, digit)))
        {
            Some(class) => *class |= digit.into(),
            None => classes.push(digit.into()),
        }
    }
    classes.retain(|class| class.len() > 1);
    classes
}

fn used_digits(board: &Board) -> Digits {
    board.values().iter().filter_map(|&value| Digit::new(value)).collect()
}

impl WeightedBoard {
    /// What is left of the classes, now that some of their digits are on the board.
    fn unused(&self, classes: &[Digits]) -> Vec<Digits> {
        let used = used_digits(&self.board);
        let is_useful =
            |left: &Digits| left.len() > 1 && self.weight * left.len() as u64 <= HEAVIEST;
        classes.iter().map(|&class| class - used).filter(is_useful).collect()
    }
}
