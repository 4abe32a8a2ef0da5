//! The SAT solver, which obeys a budget.

use batsat::{Callbacks, Lit};

use crate::Budget;

pub(super) type Solver = batsat::Solver<Conflicts>;

/// Counts the conflicts of one call of the solver, and stops it when the budget runs out.
#[derive(Default)]
pub(super) struct Conflicts {
    pub budget: Budget,
    pub count: u64,
    /// It also stops at so many.
    pub most: u64,
    pub is_spent: bool,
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
