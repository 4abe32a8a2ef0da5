//! The trial: the first search of a puzzle, which it shares with the other puzzles of its job.

use std::ops::ControlFlow;

use crate::{
    Board, Budget, End, Report,
    engine::{
        batch::Wanted,
        handler::{AnyHandler, AnyHandlers, continue_if},
    },
    search::{Resumable, Unsupported},
};

/// What a question wants from the trial.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    /// It stops at this many solutions.
    pub(super) limit: u64,
    /// It keeps this many of them, and only counts the others.
    pub(super) keeps: u32,
    /// Whether it matters which solutions come first.
    pub(super) is_ordered: bool,
    /// It stops after this many guesses. If that is 0, it does not start.
    pub(super) guesses: u64,
    /// Whether the question may want more solutions after the limit.
    pub(super) may_pass_limit: bool,
}

impl Trial {
    /// This tells whether there is exactly one solution, and keeps it.
    pub(super) const UNIQUE: Self = Self { keeps: 1, ..Self::counting(2) };

    pub(super) const fn counting(limit: u64) -> Self {
        Self { limit, keeps: 0, is_ordered: false, guesses: u64::MAX, may_pass_limit: false }
    }

    pub(super) const fn keeping(solutions: u32) -> Self {
        Self { keeps: solutions, is_ordered: true, ..Self::counting(solutions as u64) }
    }

    pub(super) const fn at_most(self, guesses: u64) -> Self {
        Self { guesses, ..self }
    }

    /// Counts more solutions, and stops the search at the limit.
    #[inline]
    fn count(&self, count: &mut u64, more: u64) -> ControlFlow<End> {
        *count += more.min(self.limit.saturating_sub(*count));
        continue_if(*count < self.limit).map_break(|()| End::Stopped)
    }
}

/// The handler of one puzzle's trial, with the solutions so far.
#[derive(Debug)]
pub(super) struct Found {
    pub trial: Trial,
    pub count: u64,
    pub solutions: Vec<Board>,
}

impl Found {
    pub(super) fn new(trial: Trial) -> Self {
        Self { trial, count: 0, solutions: Vec::new() }
    }

    /// Takes the solutions of a search in any order, on up to so many threads. The search goes on,
    /// unless there is a board to `start` on.
    pub(super) fn share(
        &mut self,
        search: &mut dyn Resumable,
        start: Option<&Board>,
        threads: usize,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let Trial { limit, keeps, .. } = self.trial;
        let mut meter = budget.start();
        start.into_iter().try_for_each(|board| search.start(board, &mut meter))?;
        let total = &self.count.into();
        let kept = std::mem::take(&mut self.solutions).into();
        let wanted = Wanted { total, limit, keeps: keeps as usize, kept };
        let flow = wanted.find(search, threads, &mut meter);
        (self.count, self.solutions) = wanted.into_found();
        Ok(meter.report(flow))
    }
}

impl AnyHandler for Found {
    fn is_ordered(&self) -> bool {
        self.trial.is_ordered
    }

    fn take(&mut self, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End> {
        self.solutions.extend((self.count < self.trial.keeps.into()).then(solution));
        self.take_many(1)
    }

    fn only_counts(&self) -> bool {
        self.trial.keeps == 0 && !self.trial.may_pass_limit
    }

    fn take_many(&mut self, solutions: u64) -> ControlFlow<End> {
        self.trial.count(&mut self.count, solutions)
    }
}

/// The handlers of a whole batch. Sharing their lists saves a tenth of the time of an easy puzzle.
pub(super) struct Finds {
    trial: Trial,
    /// For each puzzle, its count and the place of its latest solution in `kept`.
    puzzles: Vec<(u64, usize)>,
    /// Each solution comes with the place of its puzzle's one before.
    kept: Vec<(Board, usize)>,
    /// The puzzle whose handler this is for now.
    current: usize,
}

impl Finds {
    pub(super) fn new(trial: Trial, puzzles: usize) -> Self {
        let kept = Vec::with_capacity(if trial.keeps > 0 { puzzles } else { 0 });
        Self { trial, puzzles: vec![(0, usize::MAX); puzzles], kept, current: 0 }
    }

    /// A puzzle's count, and the latest solution that it has kept.
    #[inline]
    pub(super) fn latest(&self, index: usize) -> (u128, Option<&Board>) {
        let (count, latest) = self.puzzles[index];
        (count.into(), self.kept.get(latest).map(|kept| &kept.0))
    }

    /// What one puzzle has found, as a handler that can go on alone.
    pub(super) fn of(&self, index: usize) -> Found {
        let (count, latest) = self.puzzles[index];
        let chain = std::iter::successors(self.kept.get(latest), |kept| self.kept.get(kept.1));
        let mut solutions: Vec<_> = chain.map(|kept| kept.0.clone()).collect();
        solutions.reverse();
        Found { trial: self.trial, count, solutions }
    }
}

impl AnyHandlers for Finds {
    #[inline]
    fn get(&mut self, index: usize) -> &mut dyn AnyHandler {
        self.current = index;
        self
    }
}

impl AnyHandler for Finds {
    fn is_ordered(&self) -> bool {
        self.trial.is_ordered
    }

    #[inline]
    fn take(&mut self, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End> {
        let (count, latest) = &mut self.puzzles[self.current];
        if *count < self.trial.keeps.into() {
            let before = std::mem::replace(latest, self.kept.len());
            // Unlike `push`, this builds the board in its place.
            self.kept.extend(std::iter::once_with(|| (solution(), before)));
        }
        self.trial.count(count, 1)
    }

    fn only_counts(&self) -> bool {
        self.trial.keeps == 0 && !self.trial.may_pass_limit
    }

    fn take_many(&mut self, solutions: u64) -> ControlFlow<End> {
        self.trial.count(&mut self.puzzles[self.current].0, solutions)
    }
}
