//! What a [`Solver`](super::Solver) has to say.

use crate::engine::board::Board;
use crate::engine::search::Unsupported;
use crate::tools::explain::{ExplainError, Level, Tally, Technique};

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsolved {
    /// The question needs a solution, and the puzzle has none.
    #[error("the puzzle has no solution")]
    NoSolution,
    /// The question needs exactly one solution, and the puzzle has more.
    #[error("the puzzle has more than one solution")]
    Multiple,
    /// The [`Budget`](crate::Budget) ran out.
    #[error("the budget ran out")]
    Cancelled {
        /// The puzzle is known to have this many solutions, and may have more.
        at_least: u128,
    },
    /// The question is only for a 9x9.
    #[error("only a 9x9 has a rating on that scale")]
    NotNineByNine,
    /// The strategy cannot search this shape.
    #[error(transparent)]
    Unsupported(#[from] Unsupported),
}

impl From<ExplainError> for Unsolved {
    fn from(error: ExplainError) -> Self {
        match error {
            ExplainError::Unsupported(refusal) => refusal.into(),
            ExplainError::Cancelled => Self::Cancelled { at_least: 0 },
        }
    }
}

/// A solution, and whether it is the only one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// The first solution.
    pub solution: Board,
    /// `None` if the budget ran out in the search for a second.
    pub is_unique: Option<bool>,
}

/// How hard a puzzle is for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rating {
    /// The level of the hardest technique.
    pub level: Level,
    /// The hardest technique that it needs; `None` if it has no blank.
    pub technique: Option<Technique>,
}

impl Rating {
    pub(super) fn of(technique: Option<Technique>) -> Self {
        Self { level: technique.map_or(Level::Easy, Technique::level), technique }
    }
}

impl From<&Tally> for Rating {
    fn from(tally: &Tally) -> Self {
        Self::of(tally.hardest())
    }
}

/// A piece of a list of solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Listed {
    /// The next solution.
    Solution {
        /// Its place in the list, from 1.
        number: u128,
        /// The solution.
        board: Board,
    },
    /// The list has ended, after this many solutions.
    End(Result<u128, Unsolved>),
}
