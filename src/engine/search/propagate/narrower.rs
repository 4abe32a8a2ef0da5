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
        let size = |cells: &Cells| {
            allowed
                .iter()
                .map(|entry| Some(u64::from(cells.0[entry.0])).filter(|&entry| entry > 0))
                .sum::<Option<u64>>()
        };
        let holds = vectorized!(Vectors::default(), simd => 'run: loop {
            let Some(before) = size(cells) else { break false };
            for constraint in constraints {
                if !constraint.propagate(simd, cells, workspace) || size(cells).is_none() {
                    break 'run false;
                }
            }
            if size(cells) == Some(before) {
                break true;
            }
        });
        workspace.memory.undo(0);
        let own = allowed
            .iter()
            .filter(|entry| entry.0 < *area)
            .map(|&(cell, _)| (cell, candidates(cell) & !cells.0[cell]));
        holds.then(|| lost.extend(own.filter(|mark| mark.1 != 0)))
    }
}
