//! Sudoku as a satisfiability problem.
//!
//! There is a variable for each candidate that the singles leave. Each solution that is found is
//! then forbidden by a new clause, so the next call of the solver finds another.
//!
//! The `formula` has the clauses of the grid, and the `encoder` adds those of the rules. What would
//! take too many clauses is `lazy`: it is tested on each model, and only its faults are forbidden.

mod encoder;
mod formula;
mod lazy;
mod regions;
mod solver;
mod survey;

use std::{fmt, ops::ControlFlow};

use self::formula::{Formula, Phase};
use super::{Resumable, Unsupported};
use crate::{Board, End, Meter, engine::handler::AnyHandler};

pub(crate) use self::survey::Survey;

/// Clause learning, by the `batsat` solver. It is slow to start and slow to list many solutions,
/// but it learns from its failures, and so does not thrash as the others can.
///
/// It takes any [rules](crate::rule).
///
/// A guess, for this strategy, is a decision that ended in a conflict or in a solution.
#[derive(Default)]
pub struct Sat {
    /// This is `None` once it is known that there is no further solution.
    formula: Option<Box<Formula>>,
    /// Whether the budget ran out before the formula was whole.
    is_unstarted: bool,
}

impl Sat {
    /// The strategy.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts on the solutions that are not `known`.
    pub(super) fn start_without(&mut self, board: &Board, known: &[Board], meter: &Meter<'_>) {
        let formula = Formula::new(board, Phase::Trying, meter);
        self.is_unstarted = formula.is_break();
        self.formula = formula.continue_value().flatten().map(Box::new);
        for solution in known {
            self.forbid(solution);
        }
    }

    /// This solution is not to be offered.
    pub(super) fn forbid(&mut self, solution: &Board) {
        if let Some(formula) = &mut self.formula {
            formula.forbid(solution);
        }
    }

    /// The conflicts so far, and the work in about nanoseconds.
    pub(super) fn effort(&self) -> (u64, u64) {
        self.formula.as_ref().map_or((0, 0), |formula| formula.effort())
    }

    /// Has the search break off at so many conflicts in all, as if its budget had run out.
    pub(super) fn break_at(&mut self, conflicts: u64) {
        if let Some(formula) = &mut self.formula {
            formula.breaks_at = conflicts;
        }
    }

    pub(super) fn is_unstarted(&self) -> bool {
        self.is_unstarted
    }

    /// A solver that is interrupted keeps what it has learnt, but takes back its decisions. So the
    /// order of the solutions to come then depends on when that was.
    pub(super) fn was_interrupted(&self) -> bool {
        self.is_unstarted || self.formula.as_ref().is_some_and(|formula| formula.was_interrupted)
    }
}

/// The clone has no search under way, as the SAT solver cannot be copied.
impl Clone for Sat {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl fmt::Debug for Sat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Sat")
    }
}

impl Resumable for Sat {
    fn start(&mut self, board: &Board, meter: &mut Meter<'_>) -> Result<(), Unsupported> {
        self.start_without(board, &[], meter);
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        if self.is_unstarted {
            return ControlFlow::Break(End::Cancelled);
        }
        while let Some(formula) = &mut self.formula {
            let Some(solution) = formula.solve(&[], meter)? else { break };
            formula.forbid(&solution);
            handler.take(&mut || solution.clone())?;
            if formula.may_have_more() {
                meter.guess()?;
            }
        }
        self.formula = None;
        ControlFlow::Continue(())
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        let can_go_on = self.formula.is_some() && !self.was_interrupted();
        can_go_on.then(|| Box::new(std::mem::take(self)) as _)
    }
}
