//! The ways in which a question about a puzzle can fail to have an answer.

use super::search::Unsupported;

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
