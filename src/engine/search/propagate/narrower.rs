//! Strikes what a few statements rule out by themselves, for a caller that must say why.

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

pub(crate) struct Narrower {
    board: Board,
    peers: Peers<'static>,
    parts: Vec<Part>,
    cells: Box<Cells>,
    workspace: Workspace,
}

/// Many parts are never asked about, so each gets its constraints only then.
#[derive(Default)]
struct Part {
    statements: Vec<Statement>,
    /// Each cell, with what it may ever be. Helper cells are among them.
    allowed: Vec<(usize, u32)>,
    constraints: Vec<Constraint>,
    /// What it last left of the grid's cells. It is mostly asked about just that again.
    left: Vec<(usize, u32)>,
}

impl Narrower {
    /// Each part is some statements. Sums and pairs also know that the cells of a group differ.
    pub(crate) fn new(
        board: &Board,
        helpers: usize,
        groups: Vec<Vec<usize>>,
        parts: Vec<Vec<Statement>>,
    ) -> Self {
        let mut peers = Peers::new(board.values().len() + helpers, board.digits().len());
        for group in groups {
            peers.join(group);
        }
        Self {
            board: board.clone(),
            peers,
            parts: parts
                .into_iter()
                .map(|statements| Part { statements, ..Part::default() })
                .collect(),
            cells: Box::default(),
            workspace: Workspace::default(),
        }
    }

    #[inline(never)]
    fn build(&mut self, part: usize) {
        let Part { statements, allowed, constraints, .. } = &mut self.parts[part];
        for statement in &*statements {
            allowed
                .extend(statement.cells().iter().map(|&cell| (cell, self.board.digits().bits())));
        }
        allowed.sort_unstable();
        allowed.dedup();
        let mut builder = Builder::new(&self.board, &self.peers, &[]);
        builder.memory = std::mem::take(&mut self.workspace.memory);
        constraints.reserve_exact(statements.len());
        for statement in statements.drain(..) {
            if let Statement::Only(cell, digits) = statement {
                let place = allowed.partition_point(|own| own.0 < cell);
                allowed[place].1 &= digits;
            }
            constraints.extend(builder.confined(statement, &[]));
        }
        self.workspace.memory = builder.memory;
    }

    /// Adds each cell that loses digits, with those. `None` on a contradiction.
    pub(crate) fn narrow(
        &mut self,
        part: usize,
        candidates: &dyn Fn(usize) -> u32,
        lost: &mut Vec<(usize, u32)>,
    ) -> Option<()> {
        if !self.parts[part].statements.is_empty() {
            self.build(part);
        }
        let Self { board, parts, cells, workspace, .. } = self;
        let Part { allowed, constraints, left, .. } = &mut parts[part];
        if !left.is_empty() && left.iter().all(|&(cell, digits)| candidates(cell) == digits) {
            return Some(());
        }
        let area = board.values().len();
        for &(cell, digits) in &*allowed {
            cells.0[cell] = digits & if cell < area { candidates(cell) } else { !0 };
        }
        let holds = vectorized!(Vectors::default(), simd => {
            let mut now = size(allowed, cells);
            loop {
                let before = now;
                for constraint in &*constraints {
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
        left.clear();
        for &(cell, _) in allowed.iter().filter(|entry| entry.0 < area) {
            left.push((cell, cells.0[cell]));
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
