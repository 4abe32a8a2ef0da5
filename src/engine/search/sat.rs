//! Sudoku as a satisfiability problem.
//!
//! There is a variable for each candidate that the singles leave. Each solution that is found is
//! then forbidden by a new clause, so the next call of the solver finds another.

use std::fmt;
use std::ops::ControlFlow;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::settled::Settled;
use super::{Resumable, Unsupported};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Meter};
use crate::engine::grid::{Digit, UnitTable};
use crate::engine::handler::AnyHandler;
use crate::engine::rule::{Statement, near};

/// Clause learning, by the `batsat` solver. It is slow to start and slow to list many solutions,
/// but it does not thrash on large grids as the others can.
///
/// Of the [rules](crate::rule), it takes those that are about one or two cells at a time.
///
/// A guess, for this strategy, is a decision that ended in a conflict or in a solution.
#[derive(Default)]
pub struct Sat {
    /// This is `None` once it is known that there is no further solution.
    formula: Option<Box<Formula>>,
}

impl Sat {
    /// The strategy.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts on the solutions that are not `known`. The statements are those of the board's rules.
    pub(super) fn start_without(&mut self, board: &Board, rules: &[Statement], known: &[Board]) {
        self.formula = Settled::new(board).map(|settled| {
            let mut formula = Box::new(Formula::new(settled));
            rules.iter().for_each(|statement| formula.state(statement));
            known.iter().for_each(|solution| formula.forbid(solution));
            formula
        });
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
    fn start(&mut self, board: &Board, _: &mut Meter<'_>) -> Result<(), Unsupported> {
        use Statement::{Distinct, Only, Pair};
        let rules = Unsupported::unless_it_takes(board, |said| {
            matches!(said, Only(..) | Distinct(_) | Pair(..))
        })?;
        self.start_without(board, &rules, &[]);
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        while let Some(formula) = &mut self.formula {
            let Some(solution) = formula.solve(meter)? else { break };
            formula.forbid(&solution);
            handler.take(&mut || solution.clone())?;
            if formula.solver.is_ok() {
                meter.guess()?;
            }
        }
        self.formula = None;
        ControlFlow::Continue(())
    }

    /// A solver that is interrupted keeps what it has learnt, but takes back its decisions.
    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        let formula = self.formula.take().filter(|formula| !formula.solver.cb().is_spent)?;
        Some(Box::new(Self { formula: Some(formula) }))
    }
}

/// Counts the conflicts of one call of the solver, and stops it when the budget runs out.
#[derive(Default)]
struct Conflicts {
    budget: Budget,
    count: u64,
    is_spent: bool,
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
        self.is_spent
    }
}

/// The clauses of one puzzle.
struct Formula {
    solver: Solver<Conflicts>,
    /// The clues, and the singles that follow from them.
    base: Board,
    /// The candidates of each cell, with their variables.
    literals: Vec<Vec<(Digit, Lit)>>,
}

impl Formula {
    fn new(Settled { board, candidates, unit_table, .. }: Settled<'_>) -> Self {
        // Measured on 25x25 grids: long runs between restarts, and trying a candidate before
        // ruling it out, are together four times as fast as the defaults.
        let opts = SolverOpts { var_decay: 0.99, restart_first: 500, ..SolverOpts::default() };
        let mut solver = Solver::new(opts, Conflicts::default());
        let literals = candidates
            .iter()
            .map(|open| {
                open.iter()
                    .map(|digit| (digit, Lit::new(solver.new_var(lbool::TRUE, true), true)))
                    .collect()
            })
            .collect();
        let mut formula = Self { solver, base: board, literals };
        formula.state_the_rules(unit_table);
        formula
    }

    /// Each cell has a digit and each house has each digit, and no two candidates exclude each
    /// other and both hold.
    fn state_the_rules(&mut self, unit_table: &UnitTable) {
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

    /// Forbids each digit, or each two, that the statement rules out.
    fn state(&mut self, statement: &Statement) {
        // A filled cell has its digit without any variable.
        let digits = |cell: usize| {
            let open =
                self.literals[cell].iter().map(|&(digit, literal)| (digit.index(), Some(!literal)));
            open.chain(Digit::new(self.base.values()[cell]).map(|digit| (digit.index(), None)))
        };
        let mut forbid = |[a, b]: [usize; 2], allows: &dyn Fn(usize, usize) -> bool| {
            for (first, second) in
                digits(a).flat_map(|first| digits(b).map(move |second| (first, second)))
            {
                if !allows(first.0, second.0) {
                    self.solver
                        .add_clause_reuse(&mut first.1.into_iter().chain(second.1).collect());
                }
            }
        };
        match statement {
            Statement::Only(cell, only) => forbid([*cell; 2], &|a, b| a != b || only >> a & 1 == 1),
            Statement::Distinct(cells) => {
                near(cells, cells.len()).for_each(|pair| forbid(pair, &|a, b| a != b))
            }
            Statement::Pair(pair, table) => forbid(*pair, &|a, b| table[a] >> b & 1 == 1),
            _ => unreachable!("the other statements have been refused"),
        }
    }

    /// Finds a solution, if there is one left.
    fn solve(&mut self, meter: &mut Meter<'_>) -> ControlFlow<End, Option<Board>> {
        let budget = meter.remaining().shared();
        *self.solver.cb_mut() = Conflicts { budget, ..Conflicts::default() };
        let answer = self.solver.solve_limited(&[]);
        meter.add_guesses(self.solver.cb().count);
        if answer == lbool::UNDEF {
            return ControlFlow::Break(End::Cancelled);
        }
        ControlFlow::Continue((answer == lbool::TRUE).then(|| self.model()))
    }

    fn model(&self) -> Board {
        let mut solution = self.base.clone();
        for (value, own) in solution.values_mut().iter_mut().zip(&self.literals) {
            let held = own.iter().find(|entry| self.solver.value_lit(entry.1) == lbool::TRUE);
            *value = held.map_or(*value, |entry| entry.0.get());
        }
        solution
    }

    /// Adds the clause that some cell differs from `solution`.
    fn forbid(&mut self, solution: &Board) {
        let held = (self.literals.iter().zip(solution.values()))
            .filter_map(|(own, &value)| own.iter().find(|entry| entry.0.get() == value));
        self.solver.add_clause_reuse(&mut held.map(|entry| !entry.1).collect());
    }
}
