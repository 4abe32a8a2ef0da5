//! The search. Constraints only ever strike candidates; the engine finds out what they have changed
//! by comparing all the cells with a copy, which is quicker than having them say so.

use std::ops::ControlFlow;

use fearless_simd::{prelude::*, u32x16};

use super::cells::{Cells, ROOM};
use super::houses::hidden_singles;
use super::model::Model;
use crate::board::{Board, set_bits};
use crate::budget::{End, Meter};

/// The cells that are compared at once.
const GROUP: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Engine {
    cells: Box<Cells>,
    /// The cells as they were when their changes were last followed up.
    seen: Box<Cells>,
    /// The cells with more than one candidate.
    open: usize,
    /// The cells before each guess on the way here, end to end.
    saved: Vec<u32>,
    guesses: Vec<Guess>,
    /// How much each cell has had to do with contradictions, lately.
    blame: Vec<f32>,
    /// What the next contradiction counts for. It grows, so that old ones fade.
    bump: f32,
}

#[derive(Clone, Copy, Debug)]
struct Guess {
    cell: usize,
    digit: u32,
    open: usize,
}

impl Default for Engine {
    fn default() -> Self {
        let (cells, seen) = (Box::new(Cells([0; ROOM])), Box::new(Cells([0; ROOM])));
        Self {
            cells,
            seen,
            open: 0,
            saved: Vec::new(),
            guesses: Vec::new(),
            blame: Vec::new(),
            bump: 1.0,
        }
    }
}

impl Engine {
    /// Calls `found` with the cells of each solution.
    #[inline(always)]
    pub(super) fn explore<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
        board: &Board,
        meter: &mut Meter<'_>,
        found: &mut dyn FnMut(&[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<End> {
        let area = model.shape.area();
        self.load(board);
        loop {
            match self.propagate(simd, model) {
                Ok(()) if self.open == 0 => {
                    found(&self.cells.0[..area]).map_break(|()| End::Stopped)?
                }
                Ok(()) => {
                    meter.guess()?;
                    self.guess(area);
                    continue;
                }
                Err(_) if self.guesses.is_empty() => {}
                Err(culprits) => self.blame(culprits),
            }
            let Some(Guess { cell, digit, open }) = self.guesses.pop() else {
                return ControlFlow::Continue(());
            };
            let before = &self.saved[self.guesses.len() * area..];
            self.cells.0[..area].copy_from_slice(before);
            self.seen.0[..area].copy_from_slice(before);
            self.saved.truncate(self.guesses.len() * area);
            self.cells.0[cell] ^= digit;
            self.open = open;
        }
    }

    #[inline(always)]
    fn load(&mut self, board: &Board) {
        let (area, every) = (board.shape().area(), board.shape().digits().bits());
        let padded = area.next_multiple_of(GROUP);
        self.seen.0[..padded].fill(every);
        self.cells.0[area..padded].fill(every);
        for (cell, &value) in self.cells.0.iter_mut().zip(board.values()) {
            *cell = if value == 0 { every } else { (1 << value) >> 1 };
        }
        if board.has_marks() {
            (0..area).for_each(|cell| self.cells.0[cell] = board.candidates_at(cell).bits());
        }
        (self.open, self.bump) = (area, 1.0);
        self.saved.clear();
        self.guesses.clear();
        self.blame.clear();
    }

    /// Strikes candidates until nothing more follows. A contradiction gives the cells to blame.
    #[inline(always)]
    fn propagate<'a, S: Simd>(&mut self, simd: S, model: &'a Model) -> Result<(), Culprits<'a>> {
        if let Some(boxes) = &model.boxes {
            let cells = ..model.shape.area();
            if !boxes.settle(simd, &mut self.cells) {
                return Err(self.cells.0[cells]
                    .iter()
                    .position(|&digits| digits == 0)
                    .map_or(Culprits::All(&[]), Culprits::One));
            }
            self.open =
                self.cells.0[cells].iter().filter(|&&digits| digits & (digits - 1) != 0).count();
            return Ok(());
        }
        let mut waiting = 0_u128;
        loop {
            while self.follow_changes(simd, model, &mut waiting)? {}
            let mut has_changed = false;
            while waiting != 0 && self.open > 0 && !has_changed {
                let house = &model.houses[waiting.trailing_zeros() as usize];
                waiting &= waiting - 1;
                has_changed |=
                    hidden_singles(&mut self.cells, house).ok_or(Culprits::All(house))?;
            }
            if !has_changed {
                return Ok(());
            }
        }
    }

    /// Strikes the digit of each newly settled cell from its peers, and says whether there was any.
    #[inline(always)]
    fn follow_changes<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
        waiting: &mut u128,
    ) -> Result<bool, Culprits<'static>> {
        let (area, before) = (model.shape.area(), self.open);
        for start in (0..area).step_by(64) {
            let (mut changed, mut settled) = (0, 0);
            for at in (start..area.min(start + 64)).step_by(GROUP) {
                let now = u32x16::from_slice(simd, &self.cells.0[at..][..GROUP]);
                let seen = &mut self.seen.0[at..][..GROUP];
                changed |= now.simd_ne(u32x16::from_slice(simd, seen)).to_bitmask() << (at - start);
                settled |= (now & (now - 1)).simd_eq(0).to_bitmask() << (at - start);
                now.store_slice(seen);
            }
            set_bits(changed).for_each(|cell| *waiting |= model.watchers[start + cell]);
            for cell in set_bits(changed & settled).map(|cell| start + cell) {
                let digit = self.cells.0[cell % ROOM];
                if digit == 0 {
                    return Err(Culprits::One(cell));
                }
                model.peers[cell].iter().for_each(|&peer| self.cells[peer] &= !digit);
                self.open -= 1;
            }
        }
        Ok(self.open < before)
    }

    /// Tries the lowest digit of the cell that has the most blame for each candidate.
    #[inline(always)]
    fn guess(&mut self, area: usize) {
        self.blame.resize(area, 1.0);
        let score = |(cell, (&digits, &blame)): (usize, (&u32, &f32))| {
            let choices = digits.count_ones() as f32;
            let score = if choices > 1.0 { blame / (choices * choices) } else { 0.0 };
            // Positive floats are in the order of their bits, and the last of those can be spared.
            (score.to_bits() | (ROOM as u32 - 1)) - cell as u32
                + u32::from(choices > 1.0) * ROOM as u32
        };
        let best = self.cells.0.iter().zip(&self.blame).enumerate().map(score).fold(0, u32::max);
        let cell = !best as usize % ROOM;
        let digit = self.cells.0[cell] & self.cells.0[cell].wrapping_neg();
        self.guesses.push(Guess { cell, digit, open: self.open });
        self.saved.extend_from_slice(&self.cells.0[..area]);
        self.cells.0[cell] = digit;
    }

    fn blame(&mut self, culprits: Culprits<'_>) {
        match culprits {
            Culprits::One(cell) => self.blame[cell] += self.bump,
            Culprits::All(cells) => {
                cells.iter().for_each(|&cell| self.blame[usize::from(cell)] += self.bump / 4.0)
            }
        }
        self.guesses.last().inspect(|guess| self.blame[guess.cell] += self.bump);
        self.bump *= 1.01;
        if self.bump > 1e20 {
            self.blame.iter_mut().for_each(|blame| *blame = (*blame / 1e20).max(1e-20));
            self.bump /= 1e20;
        }
    }
}

enum Culprits<'a> {
    One(usize),
    All(&'a [u16]),
}
