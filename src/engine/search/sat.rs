//! Sudoku as a satisfiability problem.

use std::cell::RefCell;
use std::ops::ControlFlow;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::settled::Settled;
use super::statement::{self, Statement, near};
use super::{Search, Unsupported};
use crate::engine::board::{Board, Digit, Geometry};
use crate::engine::budget::{Budget, End, Meter, Report};
use crate::engine::handler::Handler;

/// Clause learning, by the `batsat` solver. It is slow to start and slow to list many solutions,
/// but it does not thrash on large grids as the others can.
///
/// Of the [rules](crate::rule), it takes those that are about one or two cells at a time.
///
/// A guess, for this strategy, is a decision that ended in a conflict or in a solution.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sat;

impl Sat {
    /// The strategy. It keeps nothing between searches.
    pub fn new() -> Self {
        Self
    }
}

impl Search for Sat {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        search_except(board, &[], handler, budget)
    }
}

/// Offers the solutions of `board` that are not among `known`.
pub(super) fn search_except<H: Handler>(
    board: &Board,
    known: &[Board],
    handler: &mut H,
    budget: &Budget,
) -> Result<Report, Unsupported> {
    let statements = statement::all_of(board);
    if !statements.iter().all(|said| {
        matches!(said, Statement::Only(..) | Statement::Distinct(_) | Statement::Pair(..))
    }) {
        return Err(Unsupported::rules_of(board));
    }
    let meter = RefCell::new(budget.start());
    let flow = match Settled::new(board) {
        Some(settled) => {
            let mut formula = Formula::new(settled, &meter);
            statements.iter().for_each(|statement| formula.state(statement));
            formula.enumerate(known, handler)
        }
        None => ControlFlow::Continue(()),
    };
    Ok(meter.borrow().report(flow))
}

/// Lets the solver count its conflicts and see the budget.
struct Watch<'a, 'b> {
    meter: &'a RefCell<Meter<'b>>,
    spent: bool,
}

impl Callbacks for Watch<'_, '_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: batsat::ClauseKind) {
        if kind == batsat::ClauseKind::Learnt {
            self.spent |= self.meter.borrow_mut().guess().is_break();
        }
    }

    fn stop(&self) -> bool {
        self.spent
    }
}

/// A variable for each candidate of each blank cell.
struct Formula<'a, 'b> {
    solver: Solver<Watch<'a, 'b>>,
    meter: &'a RefCell<Meter<'b>>,
    base: Board,
    /// The candidates of each cell, with their variables.
    literals: Vec<Vec<(Digit, Lit)>>,
}

impl<'a, 'b> Formula<'a, 'b> {
    fn new(
        Settled { board, candidates, geometry, .. }: Settled<'_>,
        meter: &'a RefCell<Meter<'b>>,
    ) -> Self {
        // Measured on 25x25 grids: long runs between restarts, and trying a candidate before
        // ruling it out, are together four times as fast as the defaults.
        let opts = SolverOpts { var_decay: 0.99, restart_first: 500, ..SolverOpts::default() };
        let mut solver = Solver::new(opts, Watch { meter, spent: false });
        let literals = candidates
            .iter()
            .map(|open| {
                open.iter()
                    .map(|digit| (digit, Lit::new(solver.new_var(lbool::TRUE, true), true)))
                    .collect()
            })
            .collect();
        let mut formula = Self { solver, meter, base: board, literals };
        formula.state_the_rules(geometry);
        formula
    }

    /// Each cell has a digit and each unit has each digit, and no two candidates exclude each
    /// other and both hold.
    fn state_the_rules(&mut self, geometry: &Geometry) {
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
                let later_peers = geometry.peers(cell).iter().filter(|&&peer| peer > cell);
                let rivals = later_peers.filter_map(|&peer| literal(peer, digit));
                for rival in rivals.chain(own[..index].iter().map(|entry| entry.1)) {
                    add(&mut [!this, !rival].into_iter());
                }
            }
        }
        for cells in &geometry.units {
            for digit in self.base.shape().digits().iter() {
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

    fn enumerate<H: Handler>(mut self, known: &[Board], handler: &mut H) -> ControlFlow<End> {
        known.iter().for_each(|solution| self.forbid(solution));
        loop {
            match self.solver.solve_limited(&[]) {
                answer if answer == lbool::TRUE => {}
                answer if answer == lbool::FALSE => return ControlFlow::Continue(()),
                _ => return ControlFlow::Break(End::Cancelled),
            }
            let solution = self.model();
            self.forbid(&solution);
            handler.offer(|| solution).map_break(|()| End::Stopped)?;
            if self.solver.is_ok() {
                self.meter.borrow_mut().guess()?;
            }
        }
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
