//! A quick guess at how hard a 9x9 is, where it is harder than any pattern.
//!
//! Each candidate is supposed true, and the singles that follow are placed. In the hardest puzzles
//! hardly any supposition leads far, and none to a contradiction.

use std::sync::LazyLock;

use super::{Position, ladder};
use crate::engine::board::Board;
use crate::engine::grid::{Digit, Shape};

/// A bit for each cell.
type CellMask = u128;

struct Masks {
    peers: [CellMask; 81],
    units: [CellMask; 27],
}

static MASKS: LazyLock<Masks> = LazyLock::new(|| {
    let table = Shape::CLASSIC.unit_table();
    let mask = |cells: &[usize]| cells.iter().map(|&cell| 1 << cell).sum();
    let peers = std::array::from_fn(|cell| mask(table.peers(cell)));
    Masks { peers, units: std::array::from_fn(|unit| mask(&table.units[unit])) }
});

/// How many times the false candidates are struck out, and the rest tried again.
const ROUNDS: u32 = 8;

/// The share of the candidates that a supposition leaves, in thousandths and on average over all the
/// rounds. A contradiction leaves none. From an ER of about 9.5 it is over 850.
///
/// Once it is clear that the result is under `floor`, any such number may be returned.
pub(crate) fn resistance(puzzle: &Board, floor: u32) -> u32 {
    let mut position = Position::new(puzzle);
    let mut total = 0;
    for rounds_left in (1..=ROUNDS).rev() {
        // Otherwise a puzzle that one pair unlocks would pass for one of the hardest.
        ladder::apply_patterns(&mut position);
        let (share, false_ones) = probe(&position);
        if total + share * rounds_left < floor * ROUNDS {
            return (total + share) / ROUNDS;
        } else if false_ones.is_empty() {
            return (total + share * rounds_left) / ROUNDS;
        }
        total += share;
        for (cell, digit) in false_ones {
            position.strike(cell, digit);
        }
    }
    total / ROUNDS
}

/// That share for one round, and the candidates that lead to a contradiction.
fn probe(position: &Position) -> (u32, Vec<(usize, Digit)>) {
    let masks = &*MASKS;
    let mut start = Probe { digits: [0; 9], blanks: 0 };
    let candidates = || {
        position
            .blanks()
            .flat_map(|cell| position.candidates[cell].iter().map(move |digit| (cell, digit)))
    };
    for (cell, digit) in candidates() {
        start.digits[digit.index()] |= 1 << cell;
        start.blanks |= 1 << cell;
    }
    let needed = start.digits.map(|places| masks.units.map(|unit| unit & places));
    let mut left = 0;
    let mut false_ones = Vec::new();
    for (cell, digit) in candidates() {
        let mut supposed = start;
        supposed.place(cell, digit.index(), masks);
        match supposed.with_singles(start.digits, &needed, masks) {
            Some(after) => left += after.candidates(),
            None => false_ones.push((cell, digit)),
        }
    }
    ((1000 * left).checked_div(start.candidates().pow(2)).unwrap_or(0), false_ones)
}

#[derive(Clone, Copy)]
struct Probe {
    /// Where each digit can go, or has been placed since the start.
    digits: [CellMask; 9],
    blanks: CellMask,
}

impl Probe {
    fn candidates(&self) -> u32 {
        self.digits.iter().map(|places| (places & self.blanks).count_ones()).sum()
    }

    fn place(&mut self, cell: usize, digit: usize, masks: &Masks) {
        let own = self.digits[digit] & !masks.peers[cell];
        for places in &mut self.digits {
            *places &= !(1 << cell);
        }
        self.digits[digit] = own;
        self.blanks &= !(1 << cell);
    }

    /// `None` at a contradiction. The places in `searched` have no hidden single, and `needed` has
    /// each digit's places in each unit at the start.
    fn with_singles(
        mut self,
        mut searched: [CellMask; 9],
        needed: &[[CellMask; 27]; 9],
        masks: &Masks,
    ) -> Option<Self> {
        loop {
            let (once, twice) = self
                .digits
                .iter()
                .fold((0, 0), |(once, twice), places| (once | places, twice | once & places));
            if self.blanks & !once != 0 {
                return None;
            }
            let blanks = self.blanks;
            for (digit, searched) in searched.iter_mut().enumerate() {
                let places = self.digits[digit];
                let mut singles = !twice;
                let lost = std::mem::replace(searched, places) & !places;
                for unit in needed[digit].iter().filter(|&unit| lost != 0 && unit & lost != 0) {
                    let left = unit & places;
                    singles |= if left & left.checked_sub(1)? == 0 { left } else { 0 };
                }
                for cell in cells(singles & places & self.blanks) {
                    (self.digits[digit] >> cell & 1 == 1).then_some(())?;
                    self.place(cell, digit, masks);
                }
            }
            if self.blanks == blanks {
                return Some(self);
            }
        }
    }
}

fn cells(mask: CellMask) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
