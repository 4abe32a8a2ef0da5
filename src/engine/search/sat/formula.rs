//! The clauses of one puzzle, in a solver.

use std::ops::ControlFlow;

use batsat::{Lit, SolverInterface, SolverOpts, lbool};

use super::{
    encoder::Encoder,
    lazy::Lazy,
    solver::{Conflicts, Solver},
};
use crate::{
    Board, Digit, Digits, End, Meter, engine::grid::UnitTable, rule::Statement, search::Settled,
};

/// About the nanoseconds that it takes to state a clause, and to propagate a literal.
const CLAUSE_WORK: u64 = 200;
const PROPAGATION_WORK: u64 = 300;

/// Whether a decision first tries a candidate, or rules it out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// It tries the candidate, which finds a first solution soonest.
    Trying,
    /// It does as it did last time, so that each solution lies near the one before.
    Saved,
}

pub(super) struct Formula {
    solver: Solver,
    /// The clues, and the singles that follow from them.
    base: Board,
    /// The candidates of each cell, with their variables.
    literals: Vec<Vec<(Digit, Lit)>>,
    lazy: Option<Lazy>,
    /// With the models that the lazy rules have refused.
    conflicts: u64,
    pub breaks_at: u64,
    pub was_interrupted: bool,
}

impl Formula {
    /// `None` if the singles already show that there is no solution.
    pub(super) fn new(
        puzzle: &Board,
        phase: Phase,
        meter: &Meter<'_>,
    ) -> ControlFlow<End, Option<Self>> {
        let said = puzzle.statements();
        let mut narrowed = puzzle.clone();
        let mut helpers = vec![puzzle.digits(); said.helpers];
        for statement in &said.all {
            if let &Statement::Only(cell, digits) = statement {
                match cell.checked_sub(puzzle.values().len()) {
                    Some(helper) => helpers[helper] &= Digits::from_bits(digits),
                    None => narrowed.restrict_at(cell, Digits::from_bits(digits)),
                }
            }
        }
        let Some(Settled { board, candidates, unit_table, .. }) = Settled::new(&narrowed) else {
            return ControlFlow::Continue(None);
        };
        // Measured on 25x25 grids: long runs between restarts, and trying a candidate before
        // ruling it out, are together four times as fast as the defaults.
        let opts = SolverOpts { var_decay: 0.99, restart_first: 500, ..SolverOpts::default() };

        let mut solver = Solver::new(opts, Conflicts::default());
        let first = if phase == Phase::Trying { lbool::TRUE } else { lbool::UNDEF };
        let mut variable = |digit| (digit, Lit::new(solver.new_var(first, true), true));
        let literals =
            candidates.iter().map(|open| open.iter().map(&mut variable).collect()).collect();
        let (lazy, conflicts, was_interrupted) = Default::default();
        let mut formula = Self {
            solver,
            base: board,
            literals,
            lazy,
            conflicts,
            breaks_at: u64::MAX,
            was_interrupted,
        };
        formula.state_the_grid(unit_table);
        if !said.all.is_empty() {
            let mut encoder =
                Encoder::new(&mut formula.solver, &formula.base, &formula.literals, &helpers);
            encoder.state_all(&said.all, meter)?;
            formula.lazy = Some(encoder.into_lazy(puzzle));
        }
        ControlFlow::Continue(Some(formula))
    }

    /// Each cell has a digit and each house has each digit, and no two candidates exclude each
    /// other and both hold.
    fn state_the_grid(&mut self, unit_table: &UnitTable) {
        let mut clause = Vec::new();
        let mut add = |literals: &mut dyn Iterator<Item = Lit>| {
            clause.clear();
            clause.extend(literals);
            // An empty list is a filled cell or a placed digit: `Settled` saw to the rest.
            if !clause.is_empty() {
                self.solver.add_clause_reuse(&mut clause);
            }
        };
        let literal = |cell: usize, digit: Digit| {
            self.literals[cell].iter().find(|entry| entry.0 == digit).map(|entry| entry.1)
        };
        for (cell, own) in self.literals.iter().enumerate() {
            add(&mut own.iter().map(|entry| entry.1));
            for (index, &(digit, this)) in own.iter().enumerate() {
                let later_peers = unit_table.peers(cell).iter().filter(|&&peer| peer > cell);
                let rivals = later_peers.filter_map(|&peer| literal(peer, digit));
                for rival in rivals.chain(own[..index].iter().map(|entry| entry.1)) {
                    add(&mut [!this, !rival].into_iter());
                }
            }
        }
        let digits = self.base.digits();
        for cells in unit_table.units.iter().filter(|unit| unit.len() == digits.len()) {
            for digit in digits {
                add(&mut cells.iter().filter_map(|&cell| literal(cell, digit)));
            }
        }
    }

    /// Finds a solution in which the assumptions hold, if there is one left.
    pub(super) fn solve(
        &mut self,
        assumptions: &[Lit],
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End, Option<Board>> {
        while self.conflicts < self.breaks_at {
            let budget = meter.remaining().shared();
            let most = self.breaks_at - self.conflicts;
            *self.solver.cb_mut() = Conflicts { budget, most, ..Conflicts::default() };
            let answer = self.solver.solve_limited(assumptions);
            let &Conflicts { count, is_spent, .. } = self.solver.cb();
            meter.add_guesses(count);
            self.conflicts += count;
            self.was_interrupted |= is_spent;
            if answer == lbool::FALSE {
                return ControlFlow::Continue(None);
            } else if answer == lbool::UNDEF {
                break;
            }
            let model = self.model();
            if !self.lazy.as_mut().is_some_and(|lazy| lazy.forbids(&model, &mut self.solver)) {
                return ControlFlow::Continue(Some(model));
            }
            self.conflicts += 1;
            meter.guess()?;
        }
        ControlFlow::Break(End::Cancelled)
    }

    pub(super) fn may_have_more(&self) -> bool {
        self.solver.is_ok()
    }

    /// The conflicts so far, and the work in about nanoseconds.
    pub(super) fn effort(&self) -> (u64, u64) {
        let lazy = self.lazy.as_ref().map_or(0, Lazy::work);
        let stated = CLAUSE_WORK * self.solver.num_clauses();
        (self.conflicts, lazy + stated + PROPAGATION_WORK * self.solver.num_propagations())
    }

    fn model(&self) -> Board {
        let mut solution = self.base.clone();
        for (value, own) in solution.values_mut().iter_mut().zip(&self.literals) {
            let held = own.iter().find(|entry| self.solver.value_lit(entry.1) == lbool::TRUE);
            *value = held.map_or(*value, |entry| entry.0.get());
        }
        solution
    }

    /// The literal that says that a cell has its digit in `solution`; `None` if singles settle it.
    pub(super) fn literal_in(&self, solution: &Board, cell: usize) -> Option<Lit> {
        let is_held = |entry: &&(Digit, Lit)| entry.0.get() == solution.values()[cell];
        self.literals[cell].iter().find(is_held).map(|entry| entry.1)
    }

    pub(super) fn literals_of(&self, solution: &Board) -> Vec<Lit> {
        (0..self.literals.len()).filter_map(|cell| self.literal_in(solution, cell)).collect()
    }

    /// Adds the clause that some cell differs from `solution`.
    pub(super) fn forbid(&mut self, solution: &Board) {
        let mut clause = self.literals_of(solution).into_iter().map(|held| !held).collect();
        self.solver.add_clause_reuse(&mut clause);
    }
}
