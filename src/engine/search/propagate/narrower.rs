//! Strikes what a few statements rule out by themselves, for a caller that must say why.

use itertools::Itertools;

use super::{
    cells::Cells,
    constraint::{Builder, Constraint, Workspace},
    peers::Peers,
};
use crate::{
    Board,
    engine::vector::{Vectors, vectorized},
    rule::Statement,
};

#[derive(Default)]
pub(crate) struct Narrower {
    parts: Vec<LoneRule>,
    /// The cells of the board.
    area: usize,
    cells: Box<Cells>,
    workspace: Workspace,
}

struct LoneRule {
    /// Each cell, with what it may ever be. Helper cells are among them.
    allowed: Vec<(usize, u32)>,
    constraints: Vec<Constraint>,
}

impl Narrower {
    /// Each part is some statements. Sums and pairs also know that the cells of a group differ.
    pub(crate) fn new(
        board: &Board,
        helpers: usize,
        groups: &[&[usize]],
        parts: Vec<Vec<Statement>>,
    ) -> Self {
        let area = board.values().len();
        let every = board.digits().bits();
        let mut peers = Peers::new(area + helpers, board.digits().len());
        for group in groups {
            peers.join(group);
        }
        let mut builder = Builder::new(board, &peers, &[]);
        let part = |statements: Vec<Statement>| {
            let cells = statements.iter().flat_map(Statement::cells);
            let mut allowed =
                cells.sorted_unstable().dedup().map(|cell| (cell, every)).collect_vec();
            for statement in &statements {
                if let &Statement::Only(cell, digits) = statement {
                    let place = allowed.partition_point(|own| own.0 < cell);
                    allowed[place].1 &= digits;
                }
            }
            let constraints =
                statements.into_iter().filter_map(|statement| builder.confined(statement, &[]));
            LoneRule { allowed, constraints: constraints.collect() }
        };
        let parts = parts.into_iter().map(part).collect();
        let mut workspace = Workspace::default();
        workspace.memory = builder.memory;
        Self { parts, area, cells: Box::default(), workspace }
    }

    /// Adds each cell that loses digits, with those. `None` on a contradiction.
    pub(crate) fn narrow(
        &mut self,
        part: usize,
        candidates: &dyn Fn(usize) -> u32,
        lost: &mut Vec<(usize, u32)>,
    ) -> Option<()> {
        let Self { parts, cells, workspace, area, .. } = self;
        let LoneRule { allowed, constraints } = &parts[part];
        for &(cell, digits) in allowed {
            cells.0[cell] = digits & if cell < *area { candidates(cell) } else { !0 };
        }
        let holds = vectorized!(Vectors::default(), simd => {
            let mut now = size(allowed, cells);
            loop {
                let before = now;
                for constraint in constraints {
                    if now.is_some() {
                        let holds = constraint.propagate(simd, cells, workspace);
                        now = size(allowed, cells).filter(|_| holds);
                    }
                }
                if now.is_none() || now == before {
                    break now.is_some();
                }
            }
        });
        workspace.memory.undo(0);
        holds.then_some(())?;
        for &(cell, _) in allowed.iter().filter(|entry| entry.0 < *area) {
            let digits = candidates(cell) & !cells.0[cell];
            if digits != 0 {
                lost.push((cell, digits));
            }
        }
        Some(())
    }
}

/// A number that falls whenever one of the cells loses a digit; `None` if one has none left.
#[inline(always)]
fn size(allowed: &[(usize, u32)], cells: &Cells) -> Option<u64> {
    let mut total = 0;
    let mut is_empty = false;
    for &(cell, _) in allowed {
        total += u64::from(cells[cell as u16]);
        is_empty |= cells[cell as u16] == 0;
    }
    (!is_empty).then_some(total)
}
