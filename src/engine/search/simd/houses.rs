//! Singles in the further houses of a variant, such as its diagonals, in every lane at once.

use fearless_simd::prelude::*;

use super::layout::{FIELD, WORDS, locate};
use crate::engine::vector::out_of_line;

/// The word of each cell, and the position of its field there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct House([(usize, u32); 9]);

impl House {
    /// `None` unless there are nine cells.
    pub(super) fn of(cells: &[usize]) -> Option<Self> {
        Some(Self(<[usize; 9]>::try_from(cells).ok()?.map(locate)))
    }
}

/// Each field has a bit for each lane.
pub(super) struct Verdict {
    pub dead: u64,
    pub changed: u64,
}

/// It must follow the sweep of the rows, columns and boxes, to judge a grid which that has just filled.
#[inline(never)]
pub(super) fn sweep<S: Simd>(simd: S, words: &mut [S::u32s; WORDS], houses: &[House]) -> Verdict {
    out_of_line!(simd, {
        let zero = S::u32s::splat(simd, 0);
        let mut faults = zero;
        let mut struck = zero;
        for House(places) in houses {
            let mut cells = [zero; 9];
            let [mut once, mut twice, mut placed] = [zero; 3];
            for (cell, &(word, shift)) in cells.iter_mut().zip(places) {
                *cell = (words[word] >> shift) & FIELD;
                let single = (*cell & (*cell - 1)).simd_eq(0).select(*cell, zero);
                faults |= placed & single;
                placed |= single;
                twice |= once & *cell;
                once |= *cell;
            }
            faults |= once ^ FIELD;
            for (&cell, &(word, shift)) in cells.iter().zip(places) {
                let free = (cell & (cell - 1)).simd_eq(0).select(cell, cell & !placed);
                let hidden = free & !twice;
                let lost = cell ^ hidden.simd_eq(0).select(free, hidden);
                struck |= lost;
                words[word] ^= lost << shift;
            }
        }
        Verdict { dead: faults.simd_ne(0).to_bitmask(), changed: struck.simd_ne(0).to_bitmask() }
    })
}
