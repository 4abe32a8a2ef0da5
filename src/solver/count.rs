//! Counts. A short one ends in its batch; a long one is started again on every thread.

use std::borrow::Cow;

use super::ask::Question;
use super::job::{Case, Conclusion, Method, Recipient};
use super::{Solver, Unsolved};
use crate::budget::End;
use crate::{batch, handler};

/// A count that needs more guesses leaves its batch.
const TRIAL_GUESSES: u64 = 20_000;
/// A count with a limit this low gains nothing from being split.
const SMALL_LIMIT: u128 = 1000;

/// The number of solutions, as from [`Solver::count`] and [`Solver::count_up_to`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    limit: Option<u128>,
}

impl Count {
    /// Counts every solution.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops at `limit` solutions.
    pub fn up_to(limit: u128) -> Self {
        Self { limit: Some(limit) }
    }

    /// Counts by visiting the solutions, on every thread.
    fn by_listing(&self, case: &mut Case<'_, impl Recipient<u128>>) -> Result<u128, Unsolved> {
        case.take_turn();
        let (Solver { threads, progress, .. }, budget) = (case.solver, case.budget());
        let counted = progress.counting(|total| {
            batch::count(case.engine, case.board, self.most_listed(), *threads, &budget, total)
        })?;
        progress.add_guesses(counted.report.guesses);
        let solutions = counted.solutions.into();
        match counted.report.end == End::Finished || self.limit == Some(solutions) {
            true => Ok(solutions),
            false => Err(Unsolved::Cancelled { at_least: solutions }),
        }
    }

    /// Handlers count in 64 bits, which would take them months to fill.
    fn most_listed(&self) -> u64 {
        self.limit.and_then(|limit| limit.try_into().ok()).unwrap_or(u64::MAX)
    }
}

impl Question for Count {
    type Answer = u128;
}

impl Method for Count {
    type Reply = u128;
    type Found = handler::Count;

    fn handler(&self) -> Self::Found {
        handler::Count::up_to(self.most_listed())
    }

    fn trial_guesses(&self, _: &Solver) -> u64 {
        if self.limit.is_some_and(|limit| limit <= SMALL_LIMIT) { u64::MAX } else { TRIAL_GUESSES }
    }

    #[inline]
    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<u128>>,
    ) -> Conclusion<'a, u128> {
        let found = found.get().into();
        match case.end {
            End::Finished | End::Stopped => Ok(Cow::Owned(found)),
            End::Cancelled if !case.is_unfinished => Err(Unsolved::Cancelled { at_least: found }),
            End::Cancelled => {
                self.by_listing(case).map(Cow::Owned).map_err(|unsolved| match unsolved {
                    Unsolved::Cancelled { at_least } => {
                        Unsolved::Cancelled { at_least: at_least.max(found) }
                    }
                    other => other,
                })
            }
        }
    }
}
