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
mod hardness;
mod logic;
mod mistake;
mod oracle;
mod score;
mod step;
mod technique;
mod wording;

pub use self::ambiguity::Ambiguity;
#[doc(hidden)]
pub use self::claim::Claim;
pub use self::conflict::{Change, Conflict};
pub(crate) use self::hardness::Hardness;
pub use self::logic::Steps;
pub(crate) use self::logic::{hardest_needed, rate_se, resistance, tally};
pub use self::mistake::{Mistake, mistakes};
use self::oracle::Oracle;
pub use self::score::{ParseScoreError, Score, SeRating};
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

/// Explains a puzzle whose first two solutions, or all if it has fewer, are known. A hint has only
/// the steps to the next digit. All the searches that this takes share the one budget.
pub(crate) fn from_solutions(
    puzzle: &Board,
    solutions: &[Board],
    is_hint: bool,
    search: &mut impl Search,
    budget: &Budget,
) -> Result<Explanation, Unsolved> {
    let mut oracle = Oracle::new(search, budget);
    Ok(match solutions {
        [] => Explanation::Conflict(Conflict::find(puzzle, &mut oracle)?),
        [solution] => {
            let steps = Steps::worked_out(puzzle, solution, is_hint, &budget.start());
            Explanation::Unique(steps.ok_or(Unsolved::Cancelled { at_least: 1 })?)
        }
        [first, second, ..] => {
            let examples = [first.clone(), second.clone()];
            Explanation::Ambiguity(Ambiguity::find(puzzle, examples, &mut oracle)?)
        }
    })
}
