//! Lists of solutions.
//!
//! The trial keeps the first few solutions, which for most puzzles are all of them. A longer list
//! waits for its turn, and then the search resumes and passes each solution on as it is found.

use std::sync::atomic::Ordering::Relaxed;

use super::{
    Listed, Strategy, Unsolved, ask::Question, case::Case, count::TRIAL_GUESSES, trial::Trial,
};
use crate::{Board, End, Shape, engine::handler::continue_if};

const MOST_KEPT: u32 = 16;
/// The vector kernel never keeps the next solution waiting for long, so it delivers them in groups.
const SOLUTIONS_PER_DELIVERY: u128 = 256;

pub(super) struct List {
    /// This is `u128::MAX` if there is none.
    pub limit: u128,
}

impl List {
    /// Passes on the solutions after the `known` ones, and returns how many that makes in all.
    fn the_rest(&self, known: u128, case: &mut Case<'_, Listed>) -> Result<(u128, End), Unsolved> {
        case.take_turn();
        let solver = case.solver;
        let puzzle = case.board;
        let budget = case.budget();
        let mut number = known;
        let is_quick = matches!(solver.strategy.name(), Some(Strategy::Auto | Strategy::Simd))
            && puzzle.shape() == Shape::CLASSIC
            && !puzzle.has_rules();
        let paused = case.attempt.paused.take();
        let report = solver.progress.counting(|total| {
            let mut pass_on = |board: Board| {
                number += 1;
                case.reply(&Listed::Solution { number, board });
                if !is_quick || number.is_multiple_of(SOLUTIONS_PER_DELIVERY) {
                    case.take_turn();
                    total.store(number as u64, Relaxed);
                }
                continue_if(number < self.limit)
            };
            match paused {
                Some(mut search) => Ok(search.resume_within(&mut pass_on, &budget)),
                None => solver.new_search().run(puzzle, &mut pass_on, &budget),
            }
        })?;
        solver.progress.add_guesses(report.guesses);
        Ok((number, report.end))
    }
}

impl Question for List {
    type Answer = Listed;

    fn trial(&self, _: &[Board]) -> Trial {
        let trial = Trial::keeping(self.limit.min(MOST_KEPT.into()) as u32).at_most(TRIAL_GUESSES);
        Trial { may_pass_limit: self.limit > MOST_KEPT.into(), ..trial }
    }

    fn conclude(&self, case: &mut Case<'_, Listed>) -> Result<Listed, Unsolved> {
        let has_more = match case.end() {
            End::Stopped => case.attempt.found.trial.may_pass_limit,
            _ => case.is_unfinished(),
        };
        if has_more && case.attempt.paused.is_none() {
            case.attempt.start_again();
        }
        for (number, board) in (1..).zip(std::mem::take(&mut case.attempt.found.solutions)) {
            case.reply(&Listed::Solution { number, board });
        }
        let known = case.attempt.found.count.into();
        match if has_more { self.the_rest(known, case)? } else { (known, case.end()) } {
            (at_least, End::Cancelled) => Err(Unsolved::Cancelled { at_least }),
            (solutions, _) => Ok(Listed::End(Ok(solutions))),
        }
    }
}
