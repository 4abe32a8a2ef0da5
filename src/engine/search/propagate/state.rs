//! Candidates, and striking them until nothing more follows.
//!
//! Constraints do not say what they have struck. Comparing all the cells with a copy finds that out,
//! and is quicker.

use fearless_simd::{prelude::*, u32x16};

use super::cells::{Cells, ROOM};
use super::model::{Model, Tier};
use crate::engine::board::Board;
use crate::engine::grid::set_bits;

/// The cells that are compared at once.
const GROUP: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) cells: Box<Cells>,
    /// The cells as they were when their changes were last followed up.
    seen: Box<Cells>,
    /// A bit for each constraint that has a changed cell.
    waiting: Vec<u128>,
    scratch: Vec<[u32; 2]>,
}

/// The cells in which a contradiction showed.
#[derive(Clone, Copy)]
pub(super) enum Conflict<'a> {
    One(usize),
    All(&'a [u16]),
}

impl Default for State {
    fn default() -> Self {
        let (cells, seen) = (Box::new(Cells([0; ROOM])), Box::new(Cells([0; ROOM])));
        Self { cells, seen, waiting: Vec::new(), scratch: Vec::new() }
    }
}

impl State {
    #[inline(always)]
    pub(super) fn load(&mut self, model: &Model, board: &Board) {
        let (area, every) = (board.shape().area(), board.shape().digits().bits());
        let padded = area.next_multiple_of(GROUP);
        self.seen.0[..padded].fill(every);
        self.cells.0[area..padded].fill(every);
        for (cell, &value) in self.cells.0.iter_mut().zip(board.values()) {
            *cell = if value == 0 { every } else { (1 << value) >> 1 };
        }
        if board.has_marks() || !model.is_classic() {
            (0..area).for_each(|cell| {
                self.cells.0[cell] = board.candidates_at(cell).bits() & model.allowed[cell]
            });
            self.seen.0[..area].fill(!0);
        }
        self.waiting.clear();
        self.waiting.resize(model.words, 0);
    }

    /// Goes back to cells whose changes have been followed up.
    #[inline(always)]
    pub(super) fn restore(&mut self, cells: &[u32]) {
        self.cells.0[..cells.len()].copy_from_slice(cells);
        self.seen.0[..cells.len()].copy_from_slice(cells);
        self.waiting.iter_mut().filter(|word| **word != 0).for_each(|word| *word = 0);
    }

    #[inline(always)]
    pub(super) fn propagate<'a, S: Simd>(
        &mut self,
        simd: S,
        model: &'a Model,
    ) -> Result<(), Conflict<'a>> {
        let (area, mut has_derived) = (model.shape.area(), false);
        loop {
            let mut is_moving = false;
            if let Some(boxes) = &model.boxes {
                // Under rules each takes a turn, as the others would soon undo the quiet of one.
                let rounds = if model.is_classic() { usize::MAX } else { 1 };
                is_moving = boxes.settle(simd, &mut self.cells, rounds).ok_or_else(|| {
                    let empty = self.cells.0[..area].iter().position(|&digits| digits == 0);
                    empty.map_or(Conflict::All(&[]), Conflict::One)
                })?;
                if model.is_classic() {
                    return Ok(());
                }
            }
            // Singles come first, as they are cheap and often leave nothing else to do.
            while self.follow_changes(simd, model)? {
                is_moving = model.boxes.is_some();
            }
            if self.run_waiting(simd, model, Tier::Needed)? || is_moving {
                continue;
            } else if has_derived || !self.run_waiting(simd, model, Tier::Derived)? {
                return Ok(());
            }
            has_derived = true;
        }
    }

    /// Says whether they struck anything.
    #[inline(always)]
    fn run_waiting<'a, S: Simd>(
        &mut self,
        simd: S,
        model: &'a Model,
        tier: Tier,
    ) -> Result<bool, Conflict<'a>> {
        let area = model.shape.area();
        if model.is_classic()
            && self.cells.0[..area].iter().fold(0, |open, digits| open | digits & (digits - 1)) == 0
        {
            return Ok(false);
        }
        let mut has_run = false;
        for (word, waiting) in self.waiting.iter_mut().enumerate() {
            let due = *waiting
                & if tier == Tier::Needed { model.needed[word] } else { !model.needed[word] };
            *waiting ^= due;
            for index in set_bits(due as u64)
                .chain(set_bits((due >> 64) as u64).map(|bit| 64 + bit))
                .map(|index| 128 * word + index)
            {
                let constraint = &model.constraints[index];
                if !constraint.propagate(simd, &mut self.cells, &mut self.scratch) {
                    return Err(Conflict::All(&constraint.cells));
                }
                has_run = true;
            }
        }
        Ok(has_run && self.cells.0[..area] != self.seen.0[..area])
    }

    /// Passes each change on to peers and pairs, and wakes its constraints. Says whether that struck
    /// anything.
    #[inline(always)]
    fn follow_changes<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
    ) -> Result<bool, Conflict<'static>> {
        let (area, mut struck) = (model.shape.area(), 0);
        for start in (0..area).step_by(64) {
            let (mut changed, mut settled) = (0, 0);
            let groups = start / GROUP..area.min(start + 64).div_ceil(GROUP);
            let now = &self.cells.0.as_chunks::<GROUP>().0[groups.clone()];
            for (now, seen) in now.iter().zip(&mut self.seen.0.as_chunks_mut().0[groups]).rev() {
                let before = u32x16::load_array(simd, std::mem::replace(seen, *now));
                let now = u32x16::load_array(simd, *now);
                changed = changed << GROUP | now.simd_ne(before).to_bitmask();
                settled = settled << GROUP | (now & (now - 1)).simd_eq(0).to_bitmask();
            }
            for (waiting, watchers) in
                self.waiting.iter_mut().zip(model.watchers.chunks_exact(area))
            {
                *waiting =
                    set_bits(changed).fold(*waiting, |all, cell| all | watchers[start + cell]);
            }
            for cell in set_bits(changed & settled).map(|cell| start + cell) {
                let digit = self.cells.0[cell % ROOM];
                if digit == 0 {
                    return Err(Conflict::One(cell));
                }
                for &peer in model.peers.of(cell) {
                    struck |= self.cells.keep(peer, !digit);
                }
            }
            for cell in set_bits(changed & model.has_arcs[start / 64]).map(|cell| start + cell) {
                let digits = self.cells.0[cell % ROOM];
                for &(other, table) in &model.arcs[cell] {
                    struck |= self.cells.keep(other, model.partners(table, digits));
                }
            }
        }
        Ok(struck != 0)
    }
}
