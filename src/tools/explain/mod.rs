//! Why a puzzle has no solution, or several; and how a person would find its only one.
//!
//! ```
//! use sudoku_search::explain::{Explanation, Level, explain};
//! use sudoku_search::{Budget, search::Auto};
//!
//! let puzzle = "1.3./.4.2/.14./4.2.".parse()?;
//! let Explanation::Unique(steps) = explain(&puzzle, &mut Auto::new(), &Budget::unlimited())? else {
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
use crate::engine::search::{Search, Unsupported};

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

/// Why a puzzle was not explained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExplainError {
    /// The strategy cannot search this shape.
    #[error(transparent)]
    Unsupported(#[from] Unsupported),
    /// The budget ran out.
    #[error("the budget ran out")]
    Cancelled,
}

/// Explains `puzzle`. All the searches that this takes share the one budget.
///
/// The steps know only the classic rule, so a puzzle with others is refused if it has one solution.
/// [`Solver::explain`](crate::Solver::explain) takes those too.
pub fn explain(
    puzzle: &Board,
    search: &mut impl Search,
    budget: &Budget,
) -> Result<Explanation, ExplainError> {
    let mut oracle = Oracle::new(search, budget);
    let solutions = oracle.solutions(puzzle, 2)?;
    let budget = oracle.remaining();
    from_solutions(puzzle, &solutions, search, &budget)
}

/// Explains a puzzle whose first two solutions, or all if it has fewer, are known.
pub(crate) fn from_solutions(
    puzzle: &Board,
    solutions: &[Board],
    search: &mut impl Search,
    budget: &Budget,
) -> Result<Explanation, ExplainError> {
    let mut oracle = Oracle::new(search, budget);
    Ok(match solutions {
        [] => Explanation::Conflict(Conflict::find(puzzle, &mut oracle)?),
        [_] if puzzle.has_rules() => return Err(Unsupported::rules_of(puzzle).into()),
        [solution] => Explanation::Unique(Steps::toward(puzzle, solution)),
        [first, second, ..] => {
            let examples = [first.clone(), second.clone()];
            Explanation::Ambiguity(Ambiguity::find(puzzle, examples, &mut oracle)?)
        }
    })
}

/// The hardest technique that a puzzle with one solution needs; `None` if it has no blank.
///
/// It is the same however the rows, columns and digits of the puzzle are rearranged.
///
/// **This does not check that there is one solution.** A puzzle with none or several is usually
/// called [`Technique::Guess`]. [`Solver::rate`](crate::Solver::rate) checks first, and says which.
pub fn rate(puzzle: &Board, budget: &Budget) -> Result<Option<Technique>, ExplainError> {
    if puzzle.has_rules() {
        return Err(Unsupported::rules_of(puzzle).into());
    }
    logic::hardest_needed(puzzle, None, Technique::Guess, &budget.start())
        .ok_or(ExplainError::Cancelled)
}
