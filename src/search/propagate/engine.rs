//! The search. Constraints only ever strike candidates; the engine finds out what they have changed
//! by comparing all the cells with a copy, which is quicker than having them say so.

use std::ops::ControlFlow;

use fearless_simd::{prelude::*, u32x16};

use super::model::Model;
use crate::board::{Board, set_bits};
use crate::budget::{End, Meter};

/// The cells that are compared at once.
const GROUP: usize = 16;
/// More cells than any grid has, and a power of two, so that an index needs no check.
const ROOM: usize = 1024;

/// The candidates of every cell, with bit 0 for the digit 1.
type Cells = [u32; ROOM];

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
        let (cells, seen) = (Box::new([0; ROOM]), Box::new([0; ROOM]));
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
                    found(&self.cells[..area]).map_break(|()| End::Stopped)?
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
            self.cells[..area].copy_from_slice(before);
            self.seen[..area].copy_from_slice(before);
            self.saved.truncate(self.guesses.len() * area);
            self.cells[cell] ^= digit;
            self.open = open;
        }
    }

    #[inline(always)]
    fn load(&mut self, board: &Board) {
        let (area, every) = (board.shape().area(), board.shape().digits().bits());
        let padded = area.next_multiple_of(GROUP);
        self.seen[..padded].fill(every);
        self.cells[area..padded].fill(every);
        for (cell, &value) in self.cells.iter_mut().zip(board.values()) {
            *cell = if value == 0 { every } else { (1 << value) >> 1 };
        }
        if board.has_marks() {
            (0..area).for_each(|cell| self.cells[cell] = board.candidates_at(cell).bits());
        }
        (self.open, self.bump) = (area, 1.0);
        self.saved.clear();
        self.guesses.clear();
        self.blame.clear();
    }

    /// Strikes candidates until nothing more follows. A contradiction gives the cells to blame.
    #[inline(always)]
    fn propagate<'a, S: Simd>(&mut self, simd: S, model: &'a Model) -> Result<(), Culprits<'a>> {
        let mut waiting = 0_u128;
        loop {
            while self.follow_changes(simd, model, &mut waiting)? {}
            let mut has_changed = false;
            while waiting != 0 && self.open > 0 {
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
                let now = u32x16::from_slice(simd, &self.cells[at..][..GROUP]);
                let seen = &mut self.seen[at..][..GROUP];
                changed |= now.simd_ne(u32x16::from_slice(simd, seen)).to_bitmask() << (at - start);
                settled |= (now & (now - 1)).simd_eq(0).to_bitmask() << (at - start);
                now.store_slice(seen);
            }
            set_bits(changed).for_each(|cell| *waiting |= model.watchers[start + cell]);
            for cell in set_bits(changed & settled).map(|cell| start + cell) {
                let digit = self.cells[cell % ROOM];
                if digit == 0 {
                    return Err(Culprits::One(cell));
                }
                model.peers[cell]
                    .iter()
                    .for_each(|&peer| self.cells[usize::from(peer) % ROOM] &= !digit);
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
            let score = if choices > 1.0 { blame / choices } else { 0.0 };
            // Positive floats are in the order of their bits, and the last of those can be spared.
            (score.to_bits() | (ROOM as u32 - 1)) - cell as u32
                + u32::from(choices > 1.0) * ROOM as u32
        };
        let best = self.cells.iter().zip(&self.blame).enumerate().map(score).fold(0, u32::max);
        let cell = !best as usize % ROOM;
        let digit = self.cells[cell] & self.cells[cell].wrapping_neg();
        self.guesses.push(Guess { cell, digit, open: self.open });
        self.saved.extend_from_slice(&self.cells[..area]);
        self.cells[cell] = digit;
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

/// Gives each digit that has one place in a house that place, and says whether any needed it.
/// `None` if a digit has no place.
#[inline(always)]
fn hidden_singles(cells: &mut Cells, house: &[u16]) -> Option<bool> {
    let (mut once, mut twice, mut in_open_cells) = (0, 0, 0);
    for &cell in house {
        let digits = cells[usize::from(cell) % ROOM];
        twice |= once & digits;
        once |= digits;
        in_open_cells |= if digits & digits.wrapping_sub(1) == 0 { 0 } else { digits };
    }
    if once.count_ones() as usize != house.len() {
        return None;
    }
    let singles = in_open_cells & !twice;
    if singles != 0 {
        for &cell in house {
            let digits = &mut cells[usize::from(cell) % ROOM];
            let own = *digits & singles;
            // A cell cannot take two digits.
            *digits = if own == 0 { *digits } else { own * u32::from(own.is_power_of_two()) };
        }
    }
    Some(singles != 0)
}
