//! Where a stalled lane branches.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::layout::{FIELD, Grid, STRIDE, WORDS};

/// A digit to try in a cell: one bit of one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Guess {
    pub(super) word: usize,
    /// The position of the cell's field.
    pub(super) shift: u32,
    /// The candidate, in place.
    pub(super) bit: u32,
}

/// For each word, a bit for each word of the same column, or else of the same row or box.
const fn neighbours(same_column: bool) -> [u32; 32] {
    let mut masks = [0; 32];
    let mut pair = 0;
    while pair < WORDS * WORDS {
        let (a, b) = (pair / WORDS, pair % WORDS);
        let near = a / 9 == b / 9 || a % 9 / 3 == b % 9 / 3;
        if near && (a % 9 == b % 9) == same_column {
            masks[a] |= 1 << b;
        }
        pair += 1;
    }
    masks
}

const COLUMN: [u32; 32] = neighbours(true);
const ROW_OR_BOX: [u32; 32] = neighbours(false);

/// The lowest digit of the open cell with the fewest candidates and, among those, the most open
/// peers. `None` if no cell is open.
#[inline(always)]
pub(super) fn choose<S: Simd>(simd: S, grid: &Grid) -> Option<Guess> {
    let zero = u32x16::splat(simd, 0);
    let mut sizes = [[zero; 3]; 2];
    let mut open = [0; 3];
    for (half, sizes) in sizes.iter_mut().enumerate() {
        let words = u32x16::from_slice(simd, &grid.0[16 * half..][..16]);
        for band in 0..3 {
            sizes[band] = (words & (FIELD << (band as u32 * STRIDE))).count_ones();
            open[band] |= (sizes[band].simd_gt(1).to_bitmask() as u32) << (16 * half);
        }
    }

    // The smallest key wins. From the top: candidates less two, which wraps around for a cell
    // that is not open; peers that are not open; band; word.
    let mut best = !zero;
    for (half, sizes) in sizes.iter().enumerate() {
        let column = u32x16::from_slice(simd, &COLUMN[16 * half..][..16]);
        let row_or_box = u32x16::from_slice(simd, &ROW_OR_BOX[16 * half..][..16]);
        // A column's words are nine apart, so three bands fit one word if each moves over a bit.
        let in_column = (column & open[0]) | (column & open[1]) << 1 | (column & open[2]) << 2;
        let in_column = in_column.count_ones();
        let word = u32x16::from_fn(simd, |i| (16 * half + i) as u32);
        for band in 0..3 {
            let peers = in_column + (row_or_box & open[band]).count_ones();
            let base = word + ((31u32 << 7 | (band as u32) << 5).wrapping_sub(2 << 12));
            best = best.min((sizes[band] << 12) + base - (peers << 7));
        }
    }
    let key = best.reduce_min();
    if key >> 12 > 9 {
        return None;
    }
    let (word, shift) = (key as usize & 31, (key >> 5 & 3) * STRIDE);
    let cell = grid.0[word] & FIELD << shift;
    Some(Guess { word, shift, bit: cell & cell.wrapping_neg() })
}
