//! One long search on several threads, for questions that do not depend on the order of solutions.
//!
//! A thread that has nothing to do waits until another gives away a part of its own search. Any of
//! them may take a turn of the search's [`Rival`], which keeps its solutions to itself unless it
//! finds all that are wanted.

use std::{
    ops::ControlFlow,
    sync::{
        Arc, Condvar, Mutex, PoisonError,
        atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed},
    },
};

use super::count::SharedCount;
use crate::{
    Board, Budget, Collect, End, Meter, Report,
    engine::handler::AnyHandler,
    search::{Propagate, Resumable, Rival, take_divisible},
    support::threads::{lock, on_threads},
};

/// The guesses between two looks for a spare thread. They take far longer than it takes to start one.
const SOLO_STRETCH: u64 = 1000;
/// The guesses between two looks for a thread that waits.
const SHARED_STRETCH: u64 = 16;

/// The threads that are in such searches. Where many puzzles are hard, each does best on its own.
static BUSY: AtomicUsize = AtomicUsize::new(0);

/// Counts some threads as busy while it lives.
struct Busy(usize);

impl Busy {
    fn new(threads: usize) -> Self {
        BUSY.fetch_add(threads, Relaxed);
        Self(threads)
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        BUSY.fetch_sub(self.0, Relaxed);
    }
}

/// The solutions that are wanted of a search, and those so far.
pub(crate) struct Wanted<'a> {
    /// It may pass the limit.
    pub total: &'a AtomicU64,
    pub limit: u64,
    /// So many are kept, and the others only counted.
    pub keeps: usize,
    pub kept: Mutex<Vec<Board>>,
}

/// The handler of one thread.
struct ThreadHandler<'a> {
    wanted: &'a Wanted<'a>,
    count: SharedCount<'a>,
}

impl AnyHandler for ThreadHandler<'_> {
    fn is_ordered(&self) -> bool {
        false
    }

    fn take(&mut self, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End> {
        if !self.only_counts() {
            let mut kept = lock(&self.wanted.kept);
            let has_room = kept.len() < self.wanted.keeps;
            kept.extend(has_room.then(solution));
        }
        self.take_many(1)
    }

    fn only_counts(&self) -> bool {
        self.wanted.keeps == 0
    }

    fn take_many(&mut self, solutions: u64) -> ControlFlow<End> {
        self.count.take_many(solutions)
    }
}

impl Wanted<'_> {
    /// Goes on with a search to its end, on up to so many threads.
    pub(crate) fn find(
        &self,
        search: &mut dyn Resumable,
        threads: usize,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        // Threads would overrun a number of guesses by chance.
        let mut may_share = threads > 1 && meter.guesses_left().is_none();
        let _busy = Busy::new(1);
        loop {
            let stretch = if may_share { SOLO_STRETCH } else { u64::MAX };
            match self.stretch(search, stretch, meter) {
                End::Finished => return ControlFlow::Continue(()),
                End::Cancelled if may_share && !meter.is_spent() => {}
                end => return ControlFlow::Break(end),
            }
            if let spare @ 1.. = threads.saturating_sub(BUSY.load(Relaxed)) {
                match take_divisible(search) {
                    Some((search, rival)) => return self.share(search, rival, spare, meter),
                    None => may_share = false,
                }
            }
        }
    }

    /// The count, up to the limit, and the solutions that were kept.
    pub(crate) fn into_found(self) -> (u64, Vec<Board>) {
        (self.total.load(Relaxed).min(self.limit), std::mem::take(&mut lock(&self.kept)))
    }

    fn stretch(&self, search: &mut dyn Resumable, guesses: u64, meter: &mut Meter<'_>) -> End {
        let mut finder =
            ThreadHandler { wanted: self, count: SharedCount::new(self.total, self.limit) };
        let Report { end, .. } = meter.lend(guesses, |meter| search.resume(&mut finder, meter));
        if finder.count.publish() >= self.limit { End::Stopped } else { end }
    }

    fn share(
        &self,
        search: Propagate,
        rival: Option<Rival>,
        spare: usize,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        let _busy = Busy::new(spare);
        let is_over = Arc::<AtomicBool>::default();
        let rivals_limit = self.limit.min(Rival::PLENTY as u64 + 1) as usize;
        let team = Team {
            wanted: self,
            budget: meter.remaining().shared().abandon_on(is_over.clone()),
            is_over,
            work: search.work().into(),
            rival: Mutex::new(rival.map(|rival| (rival, Collect::up_to(rivals_limit)))),
            queue: Mutex::new(SpareParts {
                parts: vec![search],
                running: 0,
                waiting: 0,
                outcome: None,
            }),
            has_changed: Condvar::new(),
        };
        meter.add_guesses(on_threads(1 + spare, || team.work()).into_iter().sum());
        let end = match lock(&team.queue).outcome.take() {
            None => End::Finished,
            Some(PartEnd::Ended(end)) => end,
            Some(PartEnd::RivalFound(mut solutions)) => {
                let count = solutions.len() as u64;
                solutions.truncate(self.keeps);
                *lock(&self.kept) = solutions;
                self.total.store(count, Relaxed);
                if count < self.limit { End::Finished } else { End::Stopped }
            }
        };
        if end == End::Finished { ControlFlow::Continue(()) } else { ControlFlow::Break(end) }
    }
}

/// What the threads of one search share.
struct Team<'a> {
    wanted: &'a Wanted<'a>,
    budget: Budget,
    is_over: Arc<AtomicBool>,
    /// That of all the parts together.
    work: AtomicU64,
    rival: Mutex<Option<(Rival, Collect)>>,
    queue: Mutex<SpareParts>,
    has_changed: Condvar,
}

struct SpareParts {
    parts: Vec<Propagate>,
    /// The parts that threads have taken, and the threads that have none.
    running: usize,
    waiting: usize,
    /// Why the search has ended before all its parts have.
    outcome: Option<PartEnd>,
}

enum PartEnd {
    Ended(End),
    /// All the solutions that are wanted.
    RivalFound(Vec<Board>),
}

impl Team<'_> {
    /// Searches parts until there are none left, and returns its guesses.
    fn work(&self) -> u64 {
        let mut meter = self.budget.start();
        while let Some(mut part) = self.next_part() {
            let _running = Running(self);
            if let Some(outcome) = self.search(&mut part, &mut meter) {
                lock(&self.queue).outcome.get_or_insert(outcome);
                self.is_over.store(true, Relaxed);
            }
        }
        meter.report(ControlFlow::Continue(())).guesses
    }

    fn next_part(&self) -> Option<Propagate> {
        let mut queue = lock(&self.queue);
        queue.waiting += 1;
        let must_wait = |queue: &mut SpareParts| queue.parts.is_empty() && queue.running > 0;
        queue =
            self.has_changed.wait_while(queue, must_wait).unwrap_or_else(PoisonError::into_inner);
        queue.waiting -= 1;
        let part = queue.parts.pop().filter(|_| queue.outcome.is_none())?;
        queue.running += 1;
        Some(part)
    }

    /// `None` once the part is finished.
    fn search(&self, part: &mut Propagate, meter: &mut Meter<'_>) -> Option<PartEnd> {
        loop {
            let before = part.work();
            let end = self.wanted.stretch(part, SHARED_STRETCH, meter);
            let work = self.work.fetch_add(part.work() - before, Relaxed);
            if end != End::Cancelled || meter.is_spent() {
                return (end != End::Finished).then_some(PartEnd::Ended(end));
            }
            // The others go on while this thread may take the rival's turn.
            let mut queue = lock(&self.queue);
            if queue.waiting > queue.parts.len() {
                queue.parts.extend(part.divide().inspect(|_| self.has_changed.notify_one()));
            }
            drop(queue);
            if let Some(outcome) = self.let_rival_search(work, meter) {
                return Some(outcome);
            }
        }
    }

    fn let_rival_search(&self, work: u64, meter: &mut Meter<'_>) -> Option<PartEnd> {
        let mut slot = self.rival.try_lock().ok()?;
        let is_thrashing = self.wanted.total.load(Relaxed) < Rival::PLENTY as u64;
        let (rival, found) = slot.as_mut().filter(|turn| is_thrashing && turn.0.is_due(work))?;
        let end = rival.take_turn(&[], found, meter).break_value()?;
        let solutions = slot.take()?.1.into_solutions();
        let has_all = end == End::Finished || solutions.len() as u64 == self.wanted.limit;
        has_all.then_some(PartEnd::RivalFound(solutions))
    }
}

/// Tells the others when a part has ended, even if a user's rule has panicked in it.
struct Running<'a>(&'a Team<'a>);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.is_over.fetch_or(std::thread::panicking(), Relaxed);
        lock(&self.0.queue).running -= 1;
        self.0.has_changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::search::fixtures::pigeons;

    #[test]
    fn threads_find_each_solution_once_with_a_rival_or_without() {
        for (is_possible, limit, expected) in [(true, 100, 21), (true, 2, 2), (false, 2, 0)] {
            for has_rival in [false, true] {
                let board = pigeons(is_possible);
                let budget = Budget::unlimited();
                let mut search = Propagate::new();
                search.start(&board, &mut budget.start()).unwrap();
                let wanted = Wanted {
                    total: &0.into(),
                    limit,
                    keeps: limit as usize,
                    kept: Mutex::default(),
                };
                let rival = has_rival.then(|| Rival::eager(board.clone()));
                let end = wanted.share(search, rival, 3, &mut budget.start()).break_value();
                let (count, mut kept) = wanted.into_found();
                kept.sort_by(|a, b| a.values().cmp(b.values()));
                kept.dedup();
                assert_eq!((count, kept.len() as u64), (expected, expected));
                assert_eq!(end, (expected == limit).then_some(End::Stopped));
                assert!(kept.iter().all(|solution| solution.solves(&board)));
            }
        }
    }
}
