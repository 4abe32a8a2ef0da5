//! Where a stalled lane branches. One grid at a time, with a byte for each cell of a band.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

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

/// The lowest digit of the open cell with the fewest candidates and, among those, the most open
/// peers. `None` if no cell is open.
#[inline(always)]
pub(super) fn choose<S: Simd>(simd: S, grid: &Grid) -> Option<Guess> {
    let zero = u8x32::splat(simd, 0);
    let (mut sizes, mut near, mut in_column) = ([zero; 3], [zero; 3], zero);
    for band in 0..3 {
        let (low, high) = grid.fields(simd, band).count_ones().split();
        sizes[band] = low.saturating_narrow(high);
        let open = sizes[band].saturating_sub(1).min(1);
        let (row_triad, column_triad) = (open + others::<S, 1>(open), open + others::<S, 9>(open));
        // The row and the box, less the column, which is counted for all bands together.
        near[band] =
            row_triad + others::<S, 3>(row_triad) + others::<S, 9>(row_triad) - column_triad;
        in_column += column_triad;
    }

    // The smallest key wins: candidates less two, then peers that are not open.
    let mut keys = [zero; 3];
    for band in 0..3 {
        let key = ((sizes[band] - 2) << 5) + 31 - near[band] - in_column;
        keys[band] = sizes[band].simd_lt(2).select(!zero, key);
    }
    let best = keys[0].min(keys[1]).min(keys[2]).reduce_min();
    if best == u8::MAX {
        return None;
    }
    let mut winners = 0;
    for (band, key) in keys.iter().enumerate() {
        winners |= u128::from(key.simd_eq(best).to_bitmask()) << (32 * band);
    }
    let first = winners.trailing_zeros();
    let (word, shift) = (first as usize % 32, first / 32 * STRIDE);
    let cell = grid.0[word] & FIELD << shift;
    Some(Guess { word, shift, bit: cell & cell.wrapping_neg() })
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
    let (mut sources, mut word) = ([31; 32], 0);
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
    use crate::board::Shape;

    #[test]
    fn the_choice_is_that_of_a_plain_scan() {
        let (mut rng, peers) = (fastrand::Rng::with_seed(1), &Shape::CLASSIC.geometry().peers);
        for round in 0..500 {
            let mut grid = Grid::ZERO;
            for (word, shift) in (0..81).map(locate) {
                let more = if rng.usize(..100) < round % 100 { rng.u32(..=FIELD) } else { 0 };
                grid.0[word] |= (1 << rng.u32(..9) | more) << shift;
            }
            let size = |cell: usize| grid.candidates(cell).count_ones();
            let settled_peers = |cell: usize| peers[cell].iter().filter(|&&p| size(p) < 2).count();
            let open = (0..81).filter(|&cell| size(cell) > 1);
            let expected = open.min_by_key(|&cell| (size(cell), settled_peers(cell))).map(locate);
            let guess = dispatch!(Level::new(), simd => choose(simd, &grid));
            assert_eq!(guess.map(|guess| (guess.word, guess.shift)), expected);
        }
    }
}
