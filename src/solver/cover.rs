//! Exact-cover problems, on the solver's threads and within its budget.

use std::{ops::ControlFlow, sync::atomic::Ordering::Relaxed};

use super::{Solver, Unsolved};
use crate::{
    End, Report,
    cover::Problem,
    engine::batch::{self, Counted},
};

impl Solver {
    /// The number of solutions of an exact-cover problem, or `limit` if there are that many or more.
    pub fn count_covers(&self, problem: &Problem, limit: Option<u128>) -> Result<u128, Unsolved> {
        let limit = super::listing::most_listed(limit);
        let Counted { solutions, report } = self.progress.counting(|total| {
            batch::count_covers(problem, limit, self.threads, &self.budget, total)
        });
        self.covers_found(solutions, report)
    }

    /// Gives `each` the options of every solution, until it breaks, and returns how many it got.
    /// Their order does not depend on the number of threads.
    pub fn list_covers(
        &self,
        problem: &Problem,
        mut each: impl FnMut(Vec<usize>) -> ControlFlow<()> + Send,
    ) -> Result<u128, Unsolved> {
        self.progress.counting(|total| {
            let mut count_and_pass_on = |options| {
                total.fetch_add(1, Relaxed);
                each(options)
            };
            let report =
                batch::list_covers(problem, &mut count_and_pass_on, self.threads, &self.budget);
            self.covers_found(total.load(Relaxed), report)
        })
    }

    fn covers_found(&self, solutions: u64, report: Report) -> Result<u128, Unsolved> {
        self.progress.add_guesses(report.guesses);
        match report.end {
            End::Cancelled => Err(Unsolved::Cancelled { at_least: solutions.into() }),
            End::Finished | End::Stopped => Ok(solutions.into()),
        }
    }
}
