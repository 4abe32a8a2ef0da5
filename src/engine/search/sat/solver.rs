//! The SAT solver, which obeys a budget.

use batsat::{Callbacks, Lit};

use crate::engine::budget::Budget;

pub(super) type Solver = batsat::Solver<Conflicts>;

/// Counts the conflicts of one call of the solver, and stops it when the budget runs out.
#[derive(Default)]
pub(super) struct Conflicts {
    pub(super) budget: Budget,
    pub(super) count: u64,
    /// It also stops at so many.
    pub(super) most: u64,
    pub(super) is_spent: bool,
}

impl Callbacks for Conflicts {
    fn on_new_clause(&mut self, _: &[Lit], kind: batsat::ClauseKind) {
        if kind == batsat::ClauseKind::Learnt {
            self.count += 1;
            self.is_spent |=
                self.count > self.budget.max_guesses() || self.budget.start().is_spent();
        }
    }

    fn stop(&self) -> bool {
        self.is_spent || self.count >= self.most
    }
}
