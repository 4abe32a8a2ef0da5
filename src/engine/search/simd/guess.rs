//! This module chooses where a stalled lane branches. It works on one grid at a time, with a byte
//! for each cell of a band.
//!
//! It takes the cell with the fewest candidates and the most open peers. Going by the peers that share
//! its digits saves a sixth of the guesses on hard puzzles, but takes a fifth to a half more time.

use fearless_simd::{prelude::*, u8x32, u32x16};

use super::layout::{ALL, FIELD, GUARDS, ONES, Packed, STRIDE, WORDS};

/// A digit to try in a cell: one bit of one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LaneGuess {
    pub word: usize,
    /// The position of the cell's field.
    pub shift: u32,
    /// The candidate, in place.
    pub bit: u32,
}

/// The lowest digit of the open cell with the fewest candidates and, among those, the most open
/// peers. `None` if no cell is open.
#[inline(always)]
pub(super) fn choose<S: Simd>(simd: S, grid: &Packed) -> Option<LaneGuess> {
    let (low, high) = sizes(simd, grid, 0).saturating_narrow(sizes(simd, grid, 16)).split();
    // Two bits for each band, so that one addition counts in all three.
    let flags = low.saturating_narrow(high);
    let open = flags & 0b01_01_01;
    let (row_triad, column_triad) = (open + others::<S, 1>(open), open + others::<S, 9>(open));
    let outer = row_and_box(row_triad & 0x33);
    let middle = row_and_box(row_triad >> 2 & 3);
    let in_column = [column_triad & 3, column_triad >> 2 & 3, column_triad >> 4];
    let column = in_column[0] + in_column[1] + in_column[2];

    // The smallest key wins: candidates less two, then peers that are not open.
    let mut keys = [outer & 0xf, middle, outer >> 4];
    let mut has_a_pair = keys;
    for band in 0..3 {
        keys[band] = in_column[band] - column - keys[band] + 31;
        has_a_pair[band] = (flags & (3 << (2 * band)))
            .simd_eq(1 << (2 * band))
            .select(keys[band], u8x32::splat(simd, u8::MAX));
    }
    let mut best = has_a_pair[0].min(has_a_pair[1]).min(has_a_pair[2]).reduce_min();
    if best < u8::MAX {
        keys = has_a_pair;
    } else {
        for (band, key) in keys.iter_mut().enumerate() {
            let (low, high) = grid.fields(simd, band).count_ones().split();
            let size = low.saturating_narrow(high);
            *key = size.simd_lt(2).select(u8x32::splat(simd, u8::MAX), ((size - 2) << 5) + *key);
        }
        best =
            Some(keys[0].min(keys[1]).min(keys[2]).reduce_min()).filter(|&best| best < u8::MAX)?;
    }
    let mut winners = 0;
    for (band, key) in keys.iter().enumerate() {
        winners |= u128::from(key.simd_eq(best).to_bitmask()) << (32 * band);
    }
    let first = winners.trailing_zeros();
    let word = first as usize % 32;
    let shift = first / 32 * STRIDE;
    let cell = grid.0[word] & FIELD << shift;
    Some(LaneGuess { word, shift, bit: cell & cell.wrapping_neg() })
}

/// For 16 words, two bits a band: whether the cell has a second candidate, and whether a third.
#[inline(always)]
fn sizes<S: Simd>(simd: S, grid: &Packed, start: usize) -> u32x16<S> {
    let cells = u32x16::from_slice(simd, &grid.0[start..][..16]);
    let second = cells & ((cells | GUARDS) - ONES);
    let third = second & ((second | GUARDS) - ONES);
    let flags = ((second + ALL) & GUARDS) >> 9 | ((third + ALL) & GUARDS) >> 8;
    (flags | flags >> 8 | flags >> 16) & 0x3f
}

/// From the open cells of each row triad, those of its row and its box: at most 15.
#[inline(always)]
fn row_and_box<S: Simd>(row_triad: u8x32<S>) -> u8x32<S> {
    row_triad + others::<S, 3>(row_triad) + others::<S, 9>(row_triad)
}

/// For each word, the sum of the two others that differ from it by a multiple of `STEP` in one
/// ternary place: the rest of its row triad (1), the other boxes (3) or the other rows (9).
#[inline(always)]
fn others<S: Simd, const STEP: usize>(counts: u8x32<S>) -> u8x32<S> {
    let (next, last) = const { (rotation(STEP, 1), rotation(STEP, 2)) };
    counts.swizzle_dyn(next) + counts.swizzle_dyn(last)
}

const fn rotation(step: usize, turns: usize) -> [u8; 32] {
    // The padding is empty, and stays so.
    let mut sources = [31; 32];
    let mut word = 0;
    while word < WORDS {
        let place = word / step % 3;
        sources[word] = (word - place * step + (place + turns) % 3 * step) as u8;
        word += 1;
    }
    sources
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::super::layout::locate;
    use super::*;
    use crate::engine::grid::Shape;

    #[test]
    fn the_choice_is_that_of_a_plain_scan() {
        let mut rng = fastrand::Rng::with_seed(1);
        let unit_table = Shape::CLASSIC.unit_table();
        for round in 0..500 {
            let mut grid = Packed::ZERO;
            for (word, shift) in (0..81).map(locate) {
                let more = if rng.usize(..100) < round % 100 { rng.u32(..=FIELD) } else { 0 };
                grid.0[word] |= (1 << rng.u32(..9) | more) << shift;
            }
            let size = |cell: usize| grid.candidates(cell).count_ones();
            let settled_peers =
                |cell: usize| unit_table.peers(cell).iter().filter(|&&p| size(p) < 2).count();
            let open = (0..81).filter(|&cell| size(cell) > 1);
            let expected = open.min_by_key(|&cell| (size(cell), settled_peers(cell))).map(locate);
            let guess = dispatch!(Level::new(), simd => choose(simd, &grid));
            assert_eq!(guess.map(|guess| (guess.word, guess.shift)), expected);
        }
    }
}
