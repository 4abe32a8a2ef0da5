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

pub use self::ambiguity::Ambiguity;
#[doc(hidden)]
pub use self::claim::{Claim, Consequence};
pub use self::conflict::{Change, Conflict};
pub(crate) use self::hardness::Hardness;
pub use self::logic::Steps;
pub(crate) use self::logic::{Extent, fills, first_long_wait, hardest_needed, tally};
pub use self::mistake::{Mistake, mistakes};
use self::oracle::Oracle;
pub(crate) use self::scale::{rate_se, resistance};
pub use self::score::{ParseScoreError, Score, SeRating};
#[doc(hidden)]
pub use self::step::Details;
pub use self::step::Step;
pub use self::technique::{Level, Tally, Technique};
use crate::engine::board::Board;
use crate::engine::budget::Budget;
use crate::engine::search::Search;
use crate::engine::unsolved::Unsolved;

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
    let mut oracle = Oracle::new(search, budget);
    Ok(match solutions {
        [] => Explanation::Conflict(Conflict::find(puzzle, &mut oracle)?),
        [solution] => {
            let steps = Steps::worked_out(
                puzzle,
                solution,
                Extent { is_draft: false, ..extent },
                &budget.start(),
            );
            Explanation::Unique(steps.ok_or(Unsolved::Cancelled { at_least: 1 })?)
        }
        [first, second, ..] => {
            let examples = [first.clone(), second.clone()];
            let mut ambiguity = Ambiguity::find(puzzle, examples, &mut oracle)?;
            if extent.is_draft {
                let steps = Steps::worked_out(puzzle, first, extent, &budget.start());
                ambiguity.steps = Some(Box::new(steps.ok_or(Unsolved::Cancelled { at_least: 2 })?));
            }
            Explanation::Ambiguity(ambiguity)
        }
    })
}
