//! How hard a puzzle is. Only a classic one with exactly one solution has an answer.

use std::borrow::Cow;

use super::ask::{Question, only};
use super::count::cancelled;
use super::job::{Case, Conclusion, Method, Recipient};
use super::{Rating, Unsolved};
use crate::engine::board::{Board, Shape};
use crate::engine::handler;
use crate::engine::search::Unsupported;
use crate::tools::explain;
use crate::tools::explain::{Score, SeRating};

/// How hard the puzzle is, as from [`Solver::rate`](super::Solver::rate).
#[derive(Clone, Copy, Debug, Default)]
pub struct Rate;

impl Question for Rate {
    type Answer = Rating;
}

impl Method for Rate {
    type Reply = Rating;
    type Found = handler::Count;

    fn handler(&self) -> Self::Found {
        handler::Count::up_to(2)
    }

    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Rating>>,
    ) -> Conclusion<'a, Rating> {
        refuse_rules(case.board)?;
        only((found.get() > 0).then_some(()), case.end)?;
        Ok(Cow::Owned(Rating::of(explain::rate(case.board, &case.budget())?)))
    }
}

/// How many of the steps of an explanation use each technique. A [`Rating`] follows from that.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally;

impl Question for Tally {
    type Answer = explain::Tally;
}

impl Method for Tally {
    type Reply = explain::Tally;
    type Found = handler::Unique;

    fn handler(&self) -> Self::Found {
        handler::Unique::new()
    }

    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Self::Reply>>,
    ) -> Conclusion<'a, Self::Reply> {
        refuse_rules(case.board)?;
        let solution = only(found.first(), case.end)?;
        explain::tally(case.board, solution, &case.budget().start())
            .map(Cow::Owned)
            .ok_or(cancelled(1))
    }
}

/// The ratings of a 9x9 on Sudoku Explainer's scale, as from
/// [`Solver::rate_se`](super::Solver::rate_se).
#[derive(Clone, Copy, Debug, Default)]
pub struct RateSe;

impl Question for RateSe {
    type Answer = SeRating;
}

impl Method for RateSe {
    type Reply = SeRating;
    type Found = handler::Count;

    fn handler(&self) -> Self::Found {
        handler::Count::up_to(2)
    }

    /// A puzzle that is to be refused must not be searched first.
    fn trial_guesses(&self, boards: &[Board]) -> u64 {
        if boards.iter().all(|board| refuse_all_but_classic(board).is_ok()) { u64::MAX } else { 0 }
    }

    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<SeRating>>,
    ) -> Conclusion<'a, SeRating> {
        refuse_all_but_classic(case.board)?;
        match case.solutions_up_to_two(found)? {
            0 => Err(Unsolved::NoSolution),
            1 => explain::rate_se(case.board, Score::MAX, &case.budget().start())
                .map(Cow::Owned)
                .ok_or(cancelled(1)),
            _ => Err(Unsolved::Multiple),
        }
    }
}

pub(super) fn refuse_rules(board: &Board) -> Result<(), Unsolved> {
    if board.has_rules() { Err(Unsupported::rules_of(board).into()) } else { Ok(()) }
}

pub(super) fn refuse_all_but_classic(board: &Board) -> Result<(), Unsolved> {
    if board.shape() == Shape::CLASSIC { refuse_rules(board) } else { Err(Unsolved::NotNineByNine) }
}
