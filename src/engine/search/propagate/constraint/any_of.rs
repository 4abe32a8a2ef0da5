//! Branches of which at least one must hold.
//!
//! Each branch remembers its own candidates for its cells: those that would be left if it were the
//! one that holds. A cell keeps the digits that any live branch leaves it.

use fearless_simd::prelude::*;

use super::{Cells, Constraint, Memory, Workspace};
use crate::engine::vector::out_of_line;

#[derive(Clone, Debug)]
pub(super) struct AnyOf {
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug)]
pub(super) struct Branch {
    /// Each cell, and its place among those of the whole any-of.
    cells: Vec<(u16, u16)>,
    constraints: Vec<Constraint>,
    /// The word of the memory that has its status. Its candidates follow.
    status: usize,
}

/// Its constraints have struck nothing in their last run, so they need none until a cell changes.
const QUIET: u32 = 0;
const BUSY: u32 = 1;
const DEAD: u32 = 2;

/// What becomes of one cell of an any-of.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellFate {
    before: u32,
    /// The digits that the live branches leave it, and the number of those that have the cell.
    kept: u32,
    branches: u32,
}

impl AnyOf {
    /// Branches may nest, so this must never be inlined.
    #[inline(never)]
    pub(super) fn propagate_apart<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        own: &[u16],
        workspace: &mut Workspace,
    ) -> bool {
        out_of_line!(simd, self.propagate(simd, cells, own, workspace))
    }

    #[inline(always)]
    fn propagate<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        own: &[u16],
        workspace: &mut Workspace,
    ) -> bool {
        let base = workspace.stack.len();
        let mut live = 0;
        workspace.stack.extend(own.iter().map(|&cell| CellFate {
            before: cells[cell],
            kept: 0,
            branches: 0,
        }));
        for branch in &self.branches {
            let status = workspace.memory.get(branch.status);
            if status == DEAD {
                continue;
            }
            let status = branch.run(simd, cells, status, workspace);
            let Workspace { memory, stack, .. } = workspace;
            memory.set(branch.status, status);
            live += u32::from(status != DEAD);
            for (word, &(cell, place)) in (branch.status + 1..).zip(&branch.cells) {
                let outcome = &mut stack[base + usize::from(place)];
                if status != DEAD {
                    memory.set(word, cells[cell]);
                    outcome.kept |= cells[cell];
                    outcome.branches += 1;
                }
                cells[cell] = outcome.before;
            }
        }
        for (&cell, outcome) in own.iter().zip(workspace.stack.drain(base..)) {
            // A branch that does not have the cell leaves it every digit.
            cells[cell] = if outcome.branches == live { outcome.kept } else { outcome.before };
        }
        live > 0
    }
}

impl Branch {
    /// `allowed` is what each of the cells may ever be in the branch.
    pub(super) fn new(
        cells: Vec<(u16, u16)>,
        allowed: Vec<u32>,
        constraints: Vec<Constraint>,
        memory: &mut Memory,
    ) -> Self {
        Self { cells, constraints, status: memory.reserve([BUSY].into_iter().chain(allowed)) }
    }

    /// Narrows the cells as if the branch held, and returns its new status.
    #[inline(always)]
    fn run<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        status: u32,
        workspace: &mut Workspace,
    ) -> u32 {
        let mut lost = 0;
        let mut is_empty = false;
        let mut size = 0;
        for (word, &(cell, _)) in (self.status + 1..).zip(&self.cells) {
            let known = workspace.memory.get(word);
            lost |= known & !cells[cell];
            cells[cell] &= known;
            is_empty |= cells[cell] == 0;
            size += u64::from(cells[cell]);
        }
        if is_empty {
            return DEAD;
        } else if lost == 0 && status == QUIET {
            return QUIET;
        }
        for constraint in &self.constraints {
            if !constraint.propagate(simd, cells, workspace) {
                return DEAD;
            }
        }
        for &(cell, _) in &self.cells {
            is_empty |= cells[cell] == 0;
            size -= u64::from(cells[cell]);
        }
        match size {
            _ if is_empty => DEAD,
            0 => QUIET,
            _ => BUSY,
        }
    }
}
