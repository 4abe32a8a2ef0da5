//! These questions ask how hard a puzzle is. Only one with exactly one solution has an answer.

use super::{Rating, Unsolved, ask::Question, case::Case, trial::Trial};
use crate::{
    Board, Shape,
    explain::{self, Score, SeRating, Technique},
    search::Unsupported,
};

/// How hard the puzzle is, as from [`Solver::rate`](super::Solver::rate).
#[derive(Clone, Copy, Debug, Default)]
pub struct Rate;

impl Question for Rate {
    type Answer = Rating;

    fn trial(&self, _: &[Board]) -> Trial {
        Trial::counting(2)
    }

    fn conclude(&self, case: &mut Case<'_, Rating>) -> Result<Rating, Unsolved> {
        case.prove_unique()?;
        let budget = case.budget();
        let hardest = explain::hardest_needed(case.board, Technique::Guess, &budget.start());
        hardest.map(Rating::of).ok_or(Unsolved::Cancelled { at_least: 0 })
    }
}

/// How many of the steps of an explanation use each technique. A [`Rating`] follows from that.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally;

impl Question for Tally {
    type Answer = explain::Tally;

    fn trial(&self, _: &[Board]) -> Trial {
        Trial::UNIQUE
    }

    fn conclude(&self, case: &mut Case<'_, Self::Answer>) -> Result<Self::Answer, Unsolved> {
        case.prove_unique()?;
        let budget = case.budget();
        explain::tally(case.board, case.first_solution()?, &budget.start()).ok_or(case.cancelled())
    }
}

/// The ratings of a 9x9 on Sudoku Explainer's scale, as from
/// [`Solver::rate_se`](super::Solver::rate_se).
#[derive(Clone, Copy, Debug, Default)]
pub struct RateSe;

impl Question for RateSe {
    type Answer = SeRating;

    /// A puzzle that is to be refused must not be searched first.
    fn trial(&self, boards: &[Board]) -> Trial {
        let are_classic = boards.iter().all(|board| refuse_all_but_classic(board).is_ok());
        Trial::counting(2).at_most(if are_classic { u64::MAX } else { 0 })
    }

    fn conclude(&self, case: &mut Case<'_, SeRating>) -> Result<SeRating, Unsolved> {
        refuse_all_but_classic(case.board)?;
        case.prove_unique()?;
        explain::rate_se(case.board, Score::MAX, &case.budget().start()).ok_or(case.cancelled())
    }
}

pub(super) fn refuse_all_but_classic(board: &Board) -> Result<(), Unsolved> {
    match board.has_rules() {
        _ if board.shape() != Shape::CLASSIC => Err(Unsolved::NotNineByNine),
        true => Err(Unsupported::rules_of(board).into()),
        false => Ok(()),
    }
}
