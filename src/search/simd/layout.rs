//! How a 9x9 grid lies in 27 words, and arithmetic on three cells at once.
//!
//! Word `9 * row + column` (row 0 to 2) holds that place in each of the three bands. A cell is a
//! *field* of nine candidate bits, with a spare *guard* bit above it:
//!
//! ```text
//!  bit  29 28       20 19 18       10  9 8         0
//!      [ g | band 2   | g | band 1   | g | band 0   ]
//!            987654321      987654321      987654321
//! ```
//!
//! Guards are zero between operations. They catch the carry of an addition, so one addition
//! tests three cells.

use fearless_simd::prelude::*;
use fearless_simd::{u16x32, u32x16};

use crate::board::Board;

pub(super) const WORDS: usize = 27;
pub(super) const STRIDE: u32 = 10;
/// Every candidate of band 0.
pub(super) const FIELD: u32 = 0x1FF;
/// The lowest bit of each field.
pub(super) const ONES: u32 = 1 | 1 << STRIDE | 1 << (2 * STRIDE);
/// Every candidate of all three fields.
pub(super) const ALL: u32 = FIELD * ONES;
pub(super) const GUARDS: u32 = ONES << 9;

/// Fills each field that has any bit, and leaves the others empty.
#[inline(always)]
pub(super) fn fill_nonempty<S: Simd>(fields: S::u32s) -> S::u32s {
    let carries = (fields + ALL) & GUARDS;
    carries - (carries >> 9)
}

/// One grid on its own, padded with empty words to a whole number of vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Grid(pub(super) [u32; 32]);

impl Grid {
    pub(super) const ZERO: Self = Self([0; 32]);

    /// The candidates of a board, which must be a 9x9.
    #[inline(always)]
    pub(super) fn from_board<S: Simd>(simd: S, board: &Board) -> Self {
        let mut grid = Self::ZERO;
        if board.has_marks() {
            for cell in 0..81 {
                let (word, shift) = locate(cell);
                grid.0[word] |= board.candidates_at(cell).bits() << shift;
            }
            return grid;
        }
        let values = &board.values()[..81];
        // Two overlapping halves cover the 27 words without reading past the values.
        for start in [0, WORDS - 16] {
            let mut words = u32x16::splat(simd, 0);
            for band in 0..3 {
                let bytes = &values[band * WORDS + start..][..16];
                let value = u32x16::from_fn(simd, |i| bytes[i].into());
                let clue = (u32x16::splat(simd, 1) << value) >> 1;
                let field = value.simd_eq(0).select(u32x16::splat(simd, FIELD), clue);
                words |= field << (band as u32 * STRIDE);
            }
            words.store_slice(&mut grid.0[start..][..16]);
        }
        grid
    }

    /// The cells of one band, by word.
    #[inline(always)]
    pub(super) fn fields<S: Simd>(&self, simd: S, band: usize) -> u16x32<S> {
        self.half(simd, 0, band).saturating_narrow(self.half(simd, 16, band))
    }

    #[inline(always)]
    fn half<S: Simd>(&self, simd: S, start: usize, band: usize) -> u32x16<S> {
        (u32x16::from_slice(simd, &self.0[start..][..16]) >> (band as u32 * STRIDE)) & FIELD
    }

    /// The board of a grid that has one candidate in each cell.
    #[inline(always)]
    pub(super) fn to_solution<S: Simd>(self, simd: S) -> Board {
        // Each band's padding is overwritten by the next.
        let mut values = [0; 2 * WORDS + 32];
        for band in 0..3 {
            // The digit of a lone bit is the number of bits up to it.
            let bit = self.fields(simd, band);
            let (low, high) = (bit + bit - 1).count_ones().split();
            low.saturating_narrow(high).store_slice(&mut values[band * WORDS..][..32]);
        }
        Board::classic(std::array::from_fn(|cell| values[cell]))
    }

    /// The candidates of a cell, by its position in reading order.
    #[inline(always)]
    pub(super) fn candidates(&self, cell: usize) -> u32 {
        let (word, shift) = locate(cell);
        self.0[word] >> shift & FIELD
    }
}

/// The word of a cell, and the position of its field there.
#[inline(always)]
pub(super) fn locate(cell: usize) -> (usize, u32) {
    (cell % WORDS, (cell / WORDS) as u32 * STRIDE)
}
