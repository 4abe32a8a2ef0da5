//! Lists of solutions. A short one is kept; a long one is searched again, and passed on as it comes.

use std::borrow::Cow;
use std::sync::atomic::Ordering::Relaxed;

use super::job::{Case, Conclusion, Method, Recipient};
use super::{Listed, Strategy, Unsolved};
use crate::engine::board::{Board, Shape};
use crate::engine::budget::End;
use crate::engine::handler::{Collect, continue_if};
use crate::engine::search::Search;

/// A list that needs more guesses, or has more solutions, leaves its batch.
const TRIAL_GUESSES: u64 = 20_000;
const MOST_KEPT: usize = 16;
/// From the vector kernel, which never keeps the next one waiting for long.
const SOLUTIONS_PER_DELIVERY: u128 = 256;

pub(super) struct List {
    pub(super) limit: Option<u128>,
}

impl List {
    fn wants_more_than(&self, solutions: u128) -> bool {
        self.limit.is_none_or(|limit| solutions < limit)
    }

    /// Searches again, which finds the same solutions in the same order, and passes on those after
    /// the `known` ones. Returns how many that makes in all.
    fn the_rest(
        &self,
        known: u128,
        case: &mut Case<'_, impl Recipient<Listed>>,
    ) -> Result<(u128, End), Unsolved> {
        case.take_turn();
        let (solver, puzzle, budget, mut number) = (case.solver, case.board, case.budget(), 0);
        let is_quick = matches!(solver.strategy, Strategy::Auto | Strategy::Simd)
            && puzzle.shape() == Shape::CLASSIC
            && !puzzle.has_rules();
        let report = solver.progress.counting(|total| {
            let mut pass_on = |board: Board| {
                number += 1;
                if number > known {
                    case.reply(&Listed::Solution { number, board });
                    if !is_quick || number % SOLUTIONS_PER_DELIVERY == 0 {
                        case.take_turn();
                        total.store(number as u64, Relaxed);
                    }
                }
                continue_if(self.wants_more_than(number))
            };
            solver.engine().search_within(puzzle, &mut pass_on, &budget)
        })?;
        solver.progress.add_guesses(report.guesses);
        Ok((number.max(known), report.end))
    }
}

impl Method for List {
    type Reply = Listed;
    type Found = Collect;

    fn handler(&self) -> Collect {
        Collect::up_to(self.limit.map_or(MOST_KEPT, |limit| limit.min(MOST_KEPT as u128) as usize))
    }

    fn trial_guesses(&self, _: &[Board]) -> u64 {
        TRIAL_GUESSES
    }

    fn conclude<'a>(
        &self,
        found: &'a Collect,
        case: &mut Case<'_, impl Recipient<Listed>>,
    ) -> Conclusion<'a, Listed> {
        let (mut solutions, mut end) = (found.solutions().len() as u128, case.end);
        for (number, board) in (1..).zip(found.solutions().iter().cloned()) {
            case.reply(&Listed::Solution { number, board });
        }
        if case.is_unfinished || end == End::Stopped && self.wants_more_than(solutions) {
            (solutions, end) = self.the_rest(solutions, case)?;
        }
        match end {
            End::Cancelled => Err(Unsolved::Cancelled { at_least: solutions }),
            End::Finished | End::Stopped => Ok(Cow::Owned(Listed::End(Ok(solutions)))),
        }
    }
}
