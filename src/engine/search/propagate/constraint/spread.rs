//! Some cells, seen digit by digit.

use fearless_simd::{prelude::*, u32x16};

use super::PlaceSet;
use crate::{Shape, support::Bits};

/// The places of each digit of some cells, and those of the cells that are settled.
pub(super) struct Spread<const WORDS: usize> {
    pub by_digit: [PlaceSet<WORDS>; Shape::MAX_SIDE],
    pub settled: PlaceSet<WORDS>,
}

impl<const WORDS: usize> Spread<WORDS> {
    #[inline(always)]
    pub(super) fn new<S: Simd>(
        simd: S,
        area: usize,
        digits: usize,
        at: impl Fn(usize) -> u32,
    ) -> Self {
        let mut spread =
            Self { by_digit: [PlaceSet::NONE; Shape::MAX_SIDE], settled: PlaceSet::NONE };
        for first in (0..area).step_by(16) {
            let mut group = [0; 16];
            for (own, place) in group.iter_mut().zip(first..area) {
                *own = at(place);
            }
            let group = u32x16::load_array(simd, group);
            let word = first / 64;
            let shift = first % 64;
            spread.settled.0[word] |= (group & (group - 1)).simd_eq(0).to_bitmask() << shift;
            for (digit, places) in spread.by_digit[..digits].iter_mut().enumerate() {
                let bit = 1_u32 << digit;
                places.0[word] |= (group & bit).simd_eq(bit).to_bitmask() << shift;
            }
        }
        spread
    }

    /// The places of any of these digits.
    #[inline(always)]
    pub(super) fn with_any(&self, digits: u32) -> PlaceSet<WORDS> {
        digits.ones().fold(PlaceSet::NONE, |all, digit| all | self.by_digit[digit])
    }
}
