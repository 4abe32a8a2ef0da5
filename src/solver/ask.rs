//! The questions that a [`Solver`] can put to many puzzles at once.
//!
//! ```
//! use sudoku_search::{Board, Solver, ask};
//!
//! let puzzles: [Board; 2] = ["..2./...1/.1../4...".parse()?, "123./...4/..../....".parse()?];
//! assert_eq!(Solver::new().answer_all(&ask::Count::new(), &puzzles), [Ok(2), Ok(0)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::borrow::Cow;

pub use super::candidates::Candidates;
pub use super::count::Count;
pub use super::estimate::Estimate;
pub use super::filter::{Criterion, Filter};
use super::job::{Case, Conclusion, Method, Recipient};
pub use super::rate::{Rate, RateSe, Tally};
use super::{Checked, Unsolved};
#[cfg(doc)]
use crate::Solver;
use crate::engine::board::Board;
use crate::engine::budget::End;
use crate::engine::handler;
use crate::tools::explain::{self, Explanation, Steps};

/// One of the questions of this module. For a question of your own, write a
/// [`Handler`](crate::Handler).
pub trait Question: Method<Reply = <Self as Question>::Answer> {
    /// What it finds out about a puzzle.
    type Answer: Clone + Send;
}

/// The first solution, as from [`Solver::solve`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Solve;

impl Question for Solve {
    type Answer = Board;
}

impl Method for Solve {
    type Reply = Board;
    type Found = handler::First;

    fn handler(&self) -> Self::Found {
        handler::First::new()
    }

    #[inline]
    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Board>>,
    ) -> Conclusion<'a, Board> {
        found.solution().map(Cow::Borrowed).ok_or_else(|| without_solution(case.end))
    }
}

/// The only solution, as from [`Solver::unique`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Unique;

impl Question for Unique {
    type Answer = Board;
}

impl Method for Unique {
    type Reply = Board;
    type Found = handler::Unique;

    fn handler(&self) -> Self::Found {
        handler::Unique::new()
    }

    #[inline]
    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Board>>,
    ) -> Conclusion<'a, Board> {
        only(found.first().map(Cow::Borrowed), case.end)
    }
}

/// The first solution, and whether there is another.
#[derive(Clone, Copy, Debug, Default)]
pub struct SolveAndCheck;

impl Question for SolveAndCheck {
    type Answer = Checked;
}

impl Method for SolveAndCheck {
    type Reply = Checked;
    type Found = handler::Unique;

    fn handler(&self) -> Self::Found {
        handler::Unique::new()
    }

    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Checked>>,
    ) -> Conclusion<'a, Checked> {
        let solution = found.first().ok_or_else(|| without_solution(case.end))?.clone();
        let is_unique = (case.end != End::Cancelled).then_some(case.end == End::Finished);
        Ok(Cow::Owned(Checked { solution, is_unique }))
    }
}

/// The steps to the solution, or why there is not just one, as from [`Solver::explain`].
#[derive(Clone, Copy, Debug)]
pub struct Explain {
    is_hint: bool,
}

impl Explain {
    /// Every step that is needed.
    pub const IN_FULL: Self = Self { is_hint: false };
    /// The shortest way to the next digit.
    pub const HINT: Self = Self { is_hint: true };
}

impl Question for Explain {
    type Answer = Explanation;
}

impl Method for Explain {
    type Reply = Explanation;
    type Found = handler::Collect;

    fn handler(&self) -> Self::Found {
        handler::Collect::up_to(2)
    }

    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Explanation>>,
    ) -> Conclusion<'a, Explanation> {
        let cancelled = Unsolved::Cancelled { at_least: found.solutions().len() as u128 };
        if case.end == End::Cancelled {
            return Err(cancelled);
        }
        let budget = case.budget();
        match explain::from_solutions(case.board, found.solutions(), case.engine, &budget)? {
            Explanation::Unique(steps) => {
                let work_out = if self.is_hint { Steps::until_next_digit } else { Steps::in_full };
                let steps = work_out(steps, &budget.start()).ok_or(cancelled)?;
                Ok(Cow::Owned(Explanation::Unique(steps)))
            }
            other => Ok(Cow::Owned(other)),
        }
    }
}

/// Why a search that ended so found nothing.
fn without_solution(end: End) -> Unsolved {
    match end {
        End::Cancelled => Unsolved::Cancelled { at_least: 0 },
        End::Finished | End::Stopped => Unsolved::NoSolution,
    }
}

/// The first find of a search that stops at a second, if there was no second.
#[inline]
pub(super) fn only<T>(first: Option<T>, end: End) -> Result<T, Unsolved> {
    match (first, end) {
        (Some(only), End::Finished) => Ok(only),
        (Some(_), End::Stopped) => Err(Unsolved::Multiple),
        (Some(_), End::Cancelled) => Err(Unsolved::Cancelled { at_least: 1 }),
        (None, _) => Err(without_solution(end)),
    }
}
