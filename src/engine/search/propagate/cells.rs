//! The candidates of every cell, with bit 0 for the digit 1.

use std::ops::{Index, IndexMut};

/// More cells than any model has, and a power of two, so that an index needs no check.
pub(super) const ROOM: usize = 2048;
/// The words that a bit for each of those takes.
pub(super) const MOST_WORDS: usize = ROOM / 64;

#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct Cells(pub(super) [u32; ROOM]);

impl Cells {
    /// Strikes a cell's other digits, and returns those that it had.
    #[inline(always)]
    pub(super) fn keep(&mut self, cell: u16, digits: u32) -> u32 {
        let struck = self[cell] & !digits;
        self[cell] ^= struck;
        struck
    }
}

impl Default for Cells {
    fn default() -> Self {
        Self([0; ROOM])
    }
}

/// Whether a cell has at most one candidate.
#[inline(always)]
pub(super) fn is_settled(digits: u32) -> bool {
    digits & digits.wrapping_sub(1) == 0
}

/// Whether each cell has one candidate, in a form that is done in vectors.
#[inline(always)]
pub(super) fn are_settled(cells: &[u32]) -> bool {
    cells.iter().fold(0, |open, digits| open | digits & digits.wrapping_sub(1)) == 0
}

impl Index<u16> for Cells {
    type Output = u32;

    #[inline(always)]
    fn index(&self, cell: u16) -> &u32 {
        &self.0[usize::from(cell) % ROOM]
    }
}

impl IndexMut<u16> for Cells {
    #[inline(always)]
    fn index_mut(&mut self, cell: u16) -> &mut u32 {
        &mut self.0[usize::from(cell) % ROOM]
    }
}
