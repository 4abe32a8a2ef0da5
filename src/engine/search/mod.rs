//! Strategies: the ways of exploring a board.
//!
//! | strategy | how | sizes |
//! |---|---|---|
//! | [`Auto`] | the fastest of the others for the puzzle | all |
//! | [`Simd`] | a puzzle in each lane of a vector | 9x9 |
//! | [`Propagate`] | a bit mask for each cell | all |
//! | [`ExactCover`] | Algorithm X over items and options | all |
//! | [`Sat`] | clause learning | all |
//! | [`Backtrack`] | a plain stack of positions, the one to read first | all |

mod auto;
mod backtrack;
mod by_resuming;
mod custom;
mod exact_cover;
#[cfg(test)]
pub(crate) mod fixtures;
mod propagate;
mod resume;
mod rival;
mod sat;
mod settled;
mod simd;
mod turns;

use std::slice;

use super::{
    board::Board,
    budget::{Budget, Report},
    grid::Shape,
    handler::Handler,
    rule::{Rule, Statement, Statements, compile},
};

pub(crate) use self::sat::Survey;
pub use auto::Auto;
pub(crate) use auto::take_divisible;
pub use backtrack::Backtrack;
pub(crate) use custom::CustomSearch;
pub use exact_cover::ExactCover;
pub use propagate::Propagate;
pub(crate) use propagate::{CellMasks, Narrower, Stepper};
pub(crate) use resume::{Resumable, SearchBatch};
pub(crate) use rival::Rival;
pub use sat::Sat;
pub(crate) use settled::Settled;
pub use simd::Simd;

pub use crate::engine::vector::SimdLevel;

/// A way of finding the solutions of a board.
///
/// A strategy offers every solution exactly once, until the handler breaks or the budget runs
/// out. The strategies of this crate offer them to an [ordered](Handler::ORDERED) handler in an
/// order that depends on the board alone.
pub trait Search {
    /// Offers the solutions of `board` to `handler`, within `budget`.
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported>;

    /// Offers the solutions of `board` to `handler`, however long that takes.
    fn search<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
    ) -> Result<Report, Unsupported> {
        self.search_within(board, handler, &Budget::unlimited())
    }

    /// Searches each board with the handler at the same position, and reports on every board.
    /// Each gets the whole budget. A board that has no handler is refused.
    ///
    /// For [`Simd`] and [`Auto`] this is several times faster than a loop.
    fn search_batch<H: Handler>(
        &mut self,
        boards: &[Board],
        handlers: &mut [H],
        budget: &Budget,
    ) -> Vec<Result<Report, Unsupported>> {
        let search = |(board, handler)| match budget.has_lapsed() {
            true => Ok(Report::UNSTARTED),
            false => self.search_within(board, handler, budget),
        };
        let mut reports = Vec::from_iter(boards.iter().zip(handlers).map(search));
        reports.resize(boards.len(), Err(Unsupported::NO_HANDLER));
        reports
    }
}

macro_rules! search_through {
    ($pointer:ty) => {
        impl<S: Search> Search for $pointer {
            fn search_within<H: Handler>(
                &mut self,
                board: &Board,
                handler: &mut H,
                budget: &Budget,
            ) -> Result<Report, Unsupported> {
                (**self).search_within(board, handler, budget)
            }

            fn search_batch<H: Handler>(
                &mut self,
                boards: &[Board],
                handlers: &mut [H],
                budget: &Budget,
            ) -> Vec<Result<Report, Unsupported>> {
                (**self).search_batch(boards, handlers, budget)
            }
        }
    };
}

search_through!(&mut S);
search_through!(Box<S>);

/// The strategy cannot search a board of this shape, cannot honour its rules, or was given no handler
/// for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Unsupported(Refusal);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Refusal {
    #[error("this strategy cannot search a {0}x{1} grid")]
    Size(usize, usize),
    /// It has the name of the rule, or of the kind of grid.
    #[error("this cannot honour the puzzle's rules ({0})")]
    Rules(&'static str),
    #[error("the batch has no handler for this board")]
    NoHandler,
}

impl Unsupported {
    const NO_HANDLER: Self = Self(Refusal::NoHandler);

    /// The refusal of a board of this shape.
    pub fn new(shape: impl Into<Shape>) -> Self {
        let shape = shape.into();
        Self(Refusal::Size(shape.rows(), shape.columns()))
    }

    /// The refusal of a board for its rules, or for a grid that is not classic.
    pub fn rules_of(board: &Board) -> Self {
        let grid = board.unusual_shape().map(Shape::name);
        let name = grid.or(board.rules().first().map(Rule::name));
        Self(Refusal::Rules(name.unwrap_or("none")))
    }

    /// What the board's rules say, if a strategy that `takes` only such statements can honour them.
    fn unless_it_takes(
        board: &Board,
        takes: impl Fn(&Statement) -> bool,
    ) -> Result<Vec<Statement>, Self> {
        let is_taken = |said: &Statements| said.helpers == 0 && said.all.iter().all(&takes);
        let said = board.statements();
        if is_taken(&said) {
            return Ok(said.all.clone());
        }
        let regions = board.regions();
        let is_refused =
            |rule: &&Rule| !is_taken(&compile(slice::from_ref(rule), board.shape(), &regions));
        let name = board.rules().iter().find(is_refused).map(Rule::name);
        Err(Self(Refusal::Rules(name.unwrap_or("automaton"))))
    }

    /// Whether it was for its rules, or for a grid that is not classic, that the board was refused.
    pub fn is_for_rules(self) -> bool {
        self.rule().is_some()
    }

    /// The name of a rule that was refused, such as `thermo`, or of the kind of grid.
    pub fn rule(self) -> Option<&'static str> {
        if let Refusal::Rules(name) = self.0 { Some(name) } else { None }
    }
}
