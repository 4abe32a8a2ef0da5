//! Why a puzzle has no solution, or several; and how a person would find its only one.
//!
//! ```
//! use sudoku_search::Solver;
//! use sudoku_search::explain::{Explanation, Level};
//!
//! let puzzle = "1.3./.4.2/.14./4.2.".parse()?;
//! let Explanation::Unique(steps) = Solver::new().explain(&puzzle)? else {
//!     panic!("the puzzle has one solution");
//! };
//! assert!(steps.map(|step| step.technique.level()).all(|level| level == Level::Easy));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ambiguity;
mod claim;
mod conflict;
#[cfg(test)]
mod fixtures;
mod hardness;
mod logic;
mod mistake;
mod oracle;
mod scale;
mod score;
mod sets;
mod step;
mod technique;
mod wording;

pub use ambiguity::Ambiguity;
#[doc(hidden)]
pub use claim::{Claim, Consequence};
pub use conflict::{Change, Conflict};
pub(crate) use hardness::Hardness;
pub use logic::Steps;
pub(crate) use logic::{Extent, fills, first_long_wait, hardest_needed, tally};
pub use mistake::{Mistake, mistakes};

use self::oracle::Oracle;
use crate::{Board, Budget, Search, Unsolved};
pub(crate) use scale::{rate_se, resistance};
pub use score::{ParseScoreError, Score, SeRating};
#[doc(hidden)]
pub use step::Details;
pub use step::Step;
pub use technique::{Level, Tally, Technique};

/// What there is to say about a puzzle.
#[derive(Clone, Debug)]
pub enum Explanation {
    /// It has no solution.
    Conflict(Conflict),
    /// It has several.
    Ambiguity(Ambiguity),
    /// It has one, and these steps lead there.
    Unique(Steps),
}

impl Explanation {
    /// The steps of a puzzle with one solution, or those of a draft.
    pub fn steps(&self) -> Option<&Steps> {
        match self {
            Self::Conflict(_) => None,
            Self::Ambiguity(ambiguity) => ambiguity.steps.as_deref(),
            Self::Unique(steps) => Some(steps),
        }
    }
}

/// Explains a puzzle whose first two solutions, or all if it has fewer, are known.
/// All the searches that this takes share the one budget.
pub(crate) fn from_solutions(
    puzzle: &Board,
    solutions: &[Board],
    extent: Extent,
    search: &mut impl Search,
    budget: &Budget,
) -> Result<Explanation, Unsolved> {
    let mut oracle = Oracle::new(puzzle, search, budget);
    let steps = |is_draft| {
        let steps = Steps::worked_out(
            puzzle,
            &solutions[0],
            Extent { is_draft, ..extent },
            &budget.start(),
        );
        steps.ok_or(Unsolved::Cancelled { at_least: 1 + u128::from(is_draft) })
    };
    Ok(match solutions {
        [] => Explanation::Conflict(oracle.conflict()?),
        [_] => Explanation::Unique(steps(false)?),
        [first, second, ..] => {
            let mut ambiguity = oracle.ambiguity([first.clone(), second.clone()])?;
            if extent.is_draft {
                ambiguity.steps = Some(steps(true)?.into());
            }
            Explanation::Ambiguity(ambiguity)
        }
    })
}
