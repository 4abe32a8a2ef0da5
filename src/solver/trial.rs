//! The trial: the first search of a puzzle, which it shares with the other puzzles of its job.

use std::ops::ControlFlow;

use crate::engine::board::Board;
use crate::engine::budget::End;
use crate::engine::handler::AnyHandler;

/// What a question wants from the trial.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    /// It stops at this many solutions.
    pub(super) limit: u64,
    /// It keeps this many of them, and only counts the others.
    pub(super) keeps: u32,
    /// It stops after this many guesses. If that is 0, it does not start.
    pub(super) guesses: u64,
    /// Whether the question may want more solutions after the limit.
    pub(super) may_pass_limit: bool,
}

impl Trial {
    /// This tells whether there is exactly one solution, and keeps it.
    pub(super) const UNIQUE: Self = Self { keeps: 1, ..Self::counting(2) };

    pub(super) const fn counting(limit: u64) -> Self {
        Self { limit, keeps: 0, guesses: u64::MAX, may_pass_limit: false }
    }

    pub(super) const fn keeping(solutions: u32) -> Self {
        Self { keeps: solutions, ..Self::counting(solutions as u64) }
    }

    pub(super) const fn at_most(self, guesses: u64) -> Self {
        Self { guesses, ..self }
    }
}

/// The handler of a trial, with the solutions so far.
#[derive(Clone, Debug, Default)]
pub struct Found {
    pub(super) count: u128,
    /// This stands apart from the others so that most puzzles allocate nothing.
    pub(super) first: Option<Board>,
    others: Vec<Board>,
    limit: u64,
    keeps: u32,
}

impl Found {
    #[inline]
    pub(super) fn new(Trial { limit, keeps, .. }: Trial) -> Self {
        Self { count: 0, first: None, others: Vec::new(), limit, keeps }
    }

    /// The solutions that were kept, in order.
    pub(super) fn solutions(&self) -> Vec<Board> {
        self.first.iter().chain(&self.others).cloned().collect()
    }
}

impl AnyHandler for Found {
    fn is_ordered(&self) -> bool {
        self.keeps > 0
    }

    fn take(&mut self, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End> {
        match self.count {
            count if count >= self.keeps.into() => {}
            0 => _ = self.first.get_or_insert_with(solution),
            _ => self.others.push(solution()),
        }
        self.count += u128::from(self.count < self.limit.into());
        match self.count < self.limit.into() {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(End::Stopped),
        }
    }
}
