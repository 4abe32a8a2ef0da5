//! The candidates at one point of the search, and striking them until nothing more follows.
//!
//! Nothing that strikes a candidate has to report it. The state keeps a copy of the cells as it
//! last saw them, and comparing the two in vectors is quicker than any reports would be.

use fearless_simd::{prelude::*, u32x16};

use super::{
    agenda::{Agenda, Tier},
    cells::{Cells, are_settled},
    constraint::Workspace,
    model::Model,
};
use crate::{Board, support::Bits};

/// The cells that are compared at once.
const GROUP: usize = 16;
/// About the nanoseconds for each cell that a guess takes, and each round of striking after it.
const GUESS_WORK: u64 = 4;
const ROUND_WORK: u64 = 2;

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub cells: Box<Cells>,
    /// The cells as they were when their changes were last followed up.
    seen: Box<Cells>,
    agenda: Agenda,
    pub workspace: Workspace,
    /// What the search has cost so far, in about nanoseconds.
    pub work: u64,
}

/// The cells in which a contradiction showed.
#[derive(Clone, Copy)]
pub(super) enum Contradiction<'a> {
    One(usize),
    All(&'a [u16]),
}

impl State {
    /// Starts from the clues and pencil marks of a board that the model is for.
    #[inline(always)]
    pub(super) fn load(&mut self, model: &Model, board: &Board) {
        let area = model.area();
        let every = board.digits().bits();
        // The cells that fill up the last group never change.
        let padded = area.next_multiple_of(GROUP);
        self.seen.0[..padded].fill(every);
        self.cells.0[area..padded].fill(every);
        if model.is_classic && !board.has_marks() {
            for (cell, &value) in self.cells.0.iter_mut().zip(board.values()) {
                *cell = if value == 0 { every } else { (1 << value) >> 1 };
            }
        } else {
            self.cells.0[..area].copy_from_slice(&model.allowed);
            for cell in 0..board.values().len() {
                self.cells.0[cell] &= board.candidates_at(cell).bits();
            }
            // Every cell counts as changed, so that every constraint runs once.
            self.seen.0[..area].fill(!0);
        }
        self.work = 0;
        self.agenda.reset_for(&model.watchers);
        self.workspace.memory.reset_to(&model.first_memory);
    }

    /// Goes back to cells from which nothing more followed, and to the memory of that time.
    #[inline(always)]
    pub(super) fn restore(&mut self, cells: &[u32], mark: usize) {
        self.cells.0[..cells.len()].copy_from_slice(cells);
        self.seen.0[..cells.len()].copy_from_slice(cells);
        self.agenda.clear();
        self.workspace.memory.undo(mark);
    }

    /// Strikes candidates until nothing more follows. After anything is struck, it starts again
    /// with the cheapest ways of striking.
    #[inline(always)]
    pub(super) fn propagate<'a, S: Simd>(
        &mut self,
        simd: S,
        model: &'a Model,
    ) -> Result<(), Contradiction<'a>> {
        let mut has_run_implied = false;
        self.work += GUESS_WORK * model.area() as u64;
        loop {
            self.work += ROUND_WORK * model.area() as u64;
            let mut may_move_boxes = self.settle_boxes(simd, model)?;
            if model.is_classic && model.boxes.is_some() {
                return Ok(());
            }
            while self.follow_changes(simd, model)? {
                may_move_boxes = model.boxes.is_some();
            }
            // The peers have already found any clash in a full classic grid.
            if model.is_classic && are_settled(&self.cells.0[..model.area()]) {
                return Ok(());
            }
            if self.run_all(simd, model, Tier::Cheap)?
                || may_move_boxes
                || self.run_costly(simd, model)?
            {
                continue;
            } else if has_run_implied || !self.run_all(simd, model, Tier::Implied)? {
                return Ok(());
            }
            has_run_implied = true;
        }
    }

    /// Says whether the boxes may have more to strike.
    #[inline(always)]
    fn settle_boxes<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
    ) -> Result<bool, Contradiction<'static>> {
        let Some(boxes) = &model.boxes else { return Ok(false) };
        boxes.settle(simd, &mut self.cells, model.box_rounds).ok_or_else(|| {
            let empty = self.cells.0[..model.area()].iter().position(|&digits| digits == 0);
            empty.map_or(Contradiction::All(&[]), Contradiction::One)
        })
    }

    /// Runs the waiting constraints of a tier once each. Says whether they struck anything.
    #[inline(always)]
    fn run_all<'a, S: Simd>(
        &mut self,
        simd: S,
        model: &'a Model,
        tier: Tier,
    ) -> Result<bool, Contradiction<'a>> {
        let mut has_run = false;
        for word in 0..self.agenda.words() {
            for index in self.agenda.take(&model.watchers, word, tier) {
                self.run(simd, model, index)?;
                has_run = true;
            }
        }
        Ok(has_run && self.cells.0[..model.area()] != self.seen.0[..model.area()])
    }

    /// Runs the costly constraints that wait, until one strikes something. Says whether one has.
    #[inline(always)]
    fn run_costly<'a, S: Simd>(
        &mut self,
        simd: S,
        model: &'a Model,
    ) -> Result<bool, Contradiction<'a>> {
        while let Some(index) = self.agenda.take_first(&model.watchers, Tier::Costly) {
            self.run(simd, model, index)?;
            if model.constraints[index]
                .0
                .cells
                .iter()
                .any(|&cell| self.cells[cell] != self.seen[cell])
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline(always)]
    fn run<'a, S: Simd>(
        &mut self,
        simd: S,
        model: &'a Model,
        index: usize,
    ) -> Result<(), Contradiction<'a>> {
        let (constraint, _) = &model.constraints[index];
        self.work += u64::from(model.costs[index]);
        let holds = constraint.propagate(simd, &mut self.cells, &mut self.workspace);
        if holds { Ok(()) } else { Err(Contradiction::All(&constraint.cells)) }
    }

    /// Passes each change on to peers and pairs, and wakes its constraints. Says whether that struck
    /// anything.
    #[inline(always)]
    fn follow_changes<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
    ) -> Result<bool, Contradiction<'static>> {
        let mut struck = 0;
        for first in (0..model.area()).step_by(64) {
            let (changed, settled) = self.compare(simd, first, model.area());
            self.agenda.wake(&model.watchers, first, changed);
            for cell in (changed & settled).ones().map(|bit| first + bit) {
                let digit = self.cells[cell as u16];
                if digit == 0 {
                    return Err(Contradiction::One(cell));
                }
                for &peer in model.peers.of(cell) {
                    struck |= self.cells.keep(peer, !digit);
                }
            }
            for bit in (changed & model.pairs.paired[first / 64]).ones() {
                struck |= model.pairs.strike_from(first + bit, &mut self.cells);
            }
        }
        Ok(struck != 0)
    }

    /// Of the 64 cells from `first`, a bit for each that has changed, and for each that has at most
    /// one candidate. They then count as seen.
    #[inline(always)]
    fn compare<S: Simd>(&mut self, simd: S, first: usize, area: usize) -> (u64, u64) {
        let mut changed = 0;
        let mut settled = 0;
        let groups = first / GROUP..area.min(first + 64).div_ceil(GROUP);
        let now = &self.cells.0.as_chunks::<GROUP>().0[groups.clone()];
        for (now, seen) in now.iter().zip(&mut self.seen.0.as_chunks_mut().0[groups]).rev() {
            let before = u32x16::load_array(simd, std::mem::replace(seen, *now));
            let now = u32x16::load_array(simd, *now);
            changed = changed << GROUP | now.simd_ne(before).to_bitmask();
            settled = settled << GROUP | (now & (now - 1)).simd_eq(0).to_bitmask();
        }
        (changed, settled)
    }
}
