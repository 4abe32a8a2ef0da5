//! The questions that a [`Solver`] can put to many puzzles at once.
//!
//! ```
//! use sudoku_search::{Board, Solver, ask};
//!
//! let puzzles: [Board; 2] = ["..2./...1/.1../4...".parse()?, "123./...4/..../....".parse()?];
//! assert_eq!(Solver::new().answer_all(&ask::Count::new(), &puzzles), [Ok(2), Ok(0)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(doc)]
use super::Solver;
pub use super::candidates::Candidates;

pub use super::count::Count;
pub use super::estimate::Estimate;
pub use super::filter::{Criterion, Filter};
pub use super::rate::{Rate, RateSe, Tally};
use super::{Checked, Unsolved, case::Case, trial::Trial};
use crate::{
    Board, End,
    explain::{self, Explanation},
};

/// One of the questions of this module. For a question of your own, write a
/// [`Handler`](crate::Handler).
pub trait Question: Sync {
    /// What it finds out about a puzzle.
    type Answer: Clone + Send;

    /// The search that it needs first, for a job of these boards.
    #[doc(hidden)]
    fn trial(&self, boards: &[Board]) -> Trial;

    /// The answer, if the trial has it ready. This is a shortcut for puzzles that come by the million.
    #[doc(hidden)]
    fn ready<'a>(
        &self,
        _count: &'a u128,
        _solution: Option<&'a Board>,
        _: End,
    ) -> Option<&'a Self::Answer> {
        None
    }

    /// Works out the answer after the trial.
    #[doc(hidden)]
    fn conclude(&self, case: &mut Case<'_, Self::Answer>) -> Result<Self::Answer, Unsolved>;
}

/// The first solution, as from [`Solver::solve`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Solve;

impl Question for Solve {
    type Answer = Board;

    fn trial(&self, _: &[Board]) -> Trial {
        Trial::keeping(1)
    }

    #[inline]
    fn ready<'a>(&self, _: &u128, solution: Option<&'a Board>, _: End) -> Option<&'a Board> {
        solution
    }

    fn conclude(&self, case: &mut Case<'_, Board>) -> Result<Board, Unsolved> {
        case.first_solution().cloned()
    }
}

/// The only solution, as from [`Solver::unique`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Unique;

impl Question for Unique {
    type Answer = Board;

    fn trial(&self, _: &[Board]) -> Trial {
        Trial::UNIQUE
    }

    #[inline]
    fn ready<'a>(&self, _: &u128, solution: Option<&'a Board>, end: End) -> Option<&'a Board> {
        solution.filter(|_| end == End::Finished)
    }

    fn conclude(&self, case: &mut Case<'_, Board>) -> Result<Board, Unsolved> {
        case.prove_unique()?;
        case.first_solution().cloned()
    }
}

/// The first solution, and whether there is another.
#[derive(Clone, Copy, Debug, Default)]
pub struct SolveAndCheck;

impl Question for SolveAndCheck {
    type Answer = Checked;

    fn trial(&self, _: &[Board]) -> Trial {
        Trial { is_ordered: true, ..Trial::UNIQUE }
    }

    fn conclude(&self, case: &mut Case<'_, Checked>) -> Result<Checked, Unsolved> {
        let is_unique = (case.end() != End::Cancelled).then_some(case.end() == End::Finished);
        Ok(Checked { solution: case.first_solution()?.clone(), is_unique })
    }
}

/// The steps to the solution, or why there is not just one, as from [`Solver::explain`] and
/// [`Solver::hint`].
#[derive(Clone, Copy, Debug)]
pub struct Explain {
    extent: explain::Extent,
}

impl Explain {
    /// Every step that is needed.
    pub const IN_FULL: Self = Self {
        extent: explain::Extent { is_hint: false, has_long_proofs: false, is_draft: false },
    };
    /// The shortest way to the next digit.
    pub const HINT: Self =
        Self { extent: explain::Extent { is_hint: true, ..Self::IN_FULL.extent } };

    /// Tells every consequence of a long step. Otherwise one of over 300 words only gives its conclusion.
    #[must_use]
    pub fn with_long_proofs(self) -> Self {
        Self { extent: explain::Extent { has_long_proofs: true, ..self.extent } }
    }

    /// Gives a puzzle with several solutions the [steps](explain::Ambiguity::steps) that hold in all of them.
    #[must_use]
    pub fn draft(self) -> Self {
        Self { extent: explain::Extent { is_draft: true, ..self.extent } }
    }
}

impl Question for Explain {
    type Answer = Explanation;

    fn trial(&self, _: &[Board]) -> Trial {
        Trial::keeping(2)
    }

    fn conclude(&self, case: &mut Case<'_, Explanation>) -> Result<Explanation, Unsolved> {
        if case.end() == End::Cancelled {
            return Err(case.cancelled());
        }
        let budget = case.budget();
        let solutions = &case.attempt.found.solutions;
        explain::from_solutions(case.board, solutions, self.extent, case.strategy, &budget)
    }
}
