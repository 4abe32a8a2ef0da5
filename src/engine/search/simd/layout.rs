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
//!
//! Keeping cells, and not digits, in the words halves the operations of a sweep.

use fearless_simd::{prelude::*, u8x32, u16x32, u32x8, u32x16};

use crate::Board;

pub(super) const WORDS: usize = 27;
pub(super) const STRIDE: u32 = 10;
/// Every candidate of band 0.
pub(super) const FIELD: u32 = 0x1FF;
/// The lowest bit of each field.
pub(super) const ONES: u32 = 1 | 1 << STRIDE | 1 << (2 * STRIDE);
/// Every candidate of all three fields.
pub(super) const ALL: u32 = FIELD * ONES;
pub(super) const GUARDS: u32 = ONES << 9;

/// For each band, the two bytes of a word that its field has a part in, by the cell's value.
const FIELD_BYTES: [[[u8; 32]; 2]; 3] = {
    let mut table = [[[0; 32]; 2]; 3];
    let mut index = 0;
    while index < 3 * 32 {
        let band = index / 32;
        let at = index % 32;
        let field = if at % 16 == 0 { FIELD } else { 1 << (at % 16 - 1) & FIELD };
        let bytes = (field << (band as u32 * STRIDE)).to_le_bytes();
        (table[band][0][at], table[band][1][at]) = (bytes[band], bytes[band + 1]);
        index += 1;
    }
    table
};

/// Fills each field that has any bit, and leaves the others empty.
#[inline(always)]
pub(super) fn fill_nonempty<S: Simd>(fields: S::u32s) -> S::u32s {
    let carries = (fields + ALL) & GUARDS;
    carries - (carries >> 9)
}

/// One grid on its own, padded with empty words to a whole number of vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Packed(pub(super) [u32; 32]);

impl Packed {
    pub(super) const ZERO: Self = Self([0; 32]);

    /// The candidates of a board, which must be a 9x9. The padding may not be empty.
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
        // The last band's 32 bytes would reach past the values.
        let last = u8x32::from_slice(simd, &values[81 - 32..]).slide::<{ 32 - WORDS }>(0);
        let bands = [
            u8x32::from_slice(simd, &values[..32]),
            u8x32::from_slice(simd, &values[WORDS..][..32]),
            last,
        ];
        // A field lies across two bytes of its word, and each of those is looked up.
        let mut bytes = [u8x32::splat(simd, 0); 4];
        for (band, values) in bands.into_iter().enumerate() {
            for half in 0..2 {
                let table = u8x32::load_array(simd, FIELD_BYTES[band][half]);
                bytes[band + half] |= table.swizzle_dyn_within_blocks(values);
            }
        }
        let even = bytes[0].interleave(bytes[2]);
        let odd = bytes[1].interleave(bytes[3]);
        let first = even.0.interleave(odd.0);
        let second = even.1.interleave(odd.1);
        for (words, bytes) in
            grid.0.as_chunks_mut().0.iter_mut().zip([first.0, first.1, second.0, second.1])
        {
            bytes.bitcast::<u32x8<S>>().store_array(words);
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

    /// The values of a grid that has one candidate in each cell.
    #[inline(always)]
    pub(super) fn solution<S: Simd>(&self, simd: S) -> [u8; 81] {
        let mut digits = [u8x32::splat(simd, 0); 3];
        for (band, digits) in digits.iter_mut().enumerate() {
            // The digit of a lone bit is one more than the bits below it.
            let (low, high) = (self.fields(simd, band) - 1).split();
            *digits = low.saturating_narrow(high).count_ones() + 1;
        }
        // Joined in registers, as reading back stores that overlap stalls the processor.
        let at_end = [digits[0].slide::<WORDS>(digits[0]), digits[1].slide::<WORDS>(digits[1])];
        let mut values = [[0; 32]; 3];
        at_end[0].slide::<{ 32 - WORDS }>(digits[1]).store_array(&mut values[0]);
        at_end[1].slide::<{ 2 * (32 - WORDS) }>(digits[2]).store_array(&mut values[1]);
        digits[2].slide::<{ 2 * (32 - WORDS) }>(0).store_array(&mut values[2]);
        *values.as_flattened().first_chunk().expect("96 bytes")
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
