//! What is not stated in advance. Each model is tested, and each fault is forbidden by a new clause.

use batsat::{Lit, SolverInterface, lbool};

use super::solver::Solver;
use crate::{Board, Cell, rule::PartialGrid};

/// About the nanoseconds that a model and its tests take for each variable.
const MODEL_WORK: u64 = 20;

/// Cells whose members must be joined by their sides, if the guard holds.
pub(super) struct ConnectedCells {
    guard: Lit,
    /// For each cell, the literal that says that it is a member.
    pub members: Vec<Lit>,
    pub beside: Vec<Vec<usize>>,
}

impl ConnectedCells {
    /// The cells are in reading order.
    pub(super) fn new(guard: Lit, cells: &[Cell], members: Vec<Lit>) -> Self {
        let beside =
            |cell: &Cell| cell.beside().flat_map(|next| cells.binary_search(&next)).collect();
        Self { guard, members, beside: cells.iter().map(beside).collect() }
    }

    /// If the members are in several pieces, there is a clause for each: it and the next piece are
    /// not both in the area, unless some cell around it is too.
    fn faults(&self, holds: &dyn Fn(Lit) -> bool) -> Vec<Vec<Lit>> {
        let mut pieces = Vec::new();
        let mut is_seen = vec![false; self.members.len()];
        for (first, &member) in self.members.iter().enumerate().filter(|_| holds(self.guard)) {
            let mut clause = vec![!member, !self.guard];
            let mut waiting = vec![first];
            if !holds(member) || is_seen[first] {
                continue;
            }
            while let Some(cell) = waiting.pop() {
                if !holds(self.members[cell]) {
                    clause.push(self.members[cell]);
                } else if !std::mem::replace(&mut is_seen[cell], true) {
                    waiting.extend(&self.beside[cell]);
                }
            }
            pieces.push(clause);
        }
        let count = if pieces.len() > 1 { pieces.len() } else { 0 };
        (0..count).map(|at| [&pieces[at][..], &pieces[(at + 1) % count][..1]].concat()).collect()
    }
}

pub(super) struct Lazy {
    areas: Vec<ConnectedCells>,
    /// The puzzle, if its rules need their plain tests.
    puzzle: Option<Board>,
    /// The literal of each digit of each cell.
    has: Vec<Vec<Lit>>,
    work: u64,
}

impl Lazy {
    pub(super) fn new(
        areas: Vec<ConnectedCells>,
        puzzle: Option<Board>,
        has: Vec<Vec<Lit>>,
    ) -> Self {
        Self { areas, puzzle, has, work: 0 }
    }

    /// Says whether the solver's model has any fault.
    pub(super) fn forbids(&mut self, model: &Board, solver: &mut Solver) -> bool {
        self.work += MODEL_WORK * u64::from(solver.num_vars());
        let holds = |literal| solver.value_lit(literal) == lbool::TRUE;
        let mut faults = Vec::from_iter(self.areas.iter().flat_map(|area| area.faults(&holds)));
        faults.extend(self.broken_rule(model));
        for clause in &mut faults {
            _ = solver.add_clause_reuse(clause);
        }
        !faults.is_empty()
    }

    /// The clause that one of the digits which break a rule is another.
    fn broken_rule(&self, model: &Board) -> Option<Vec<Lit>> {
        let puzzle = self.puzzle.as_ref()?;
        let shape = puzzle.shape();
        let values = model.values();
        let regions = &puzzle.regions();
        let grid = PartialGrid { shape, values, regions };
        let rule = puzzle.rules().iter().find(|rule| !rule.is_kept_by(grid))?;
        let other = |cell: usize| !self.has[cell][usize::from(values[cell]) - 1];
        Some(rule.looks_at(shape).into_iter().map(other).collect())
    }

    /// So far, in about nanoseconds.
    pub(super) fn work(&self) -> u64 {
        self.work
    }
}
