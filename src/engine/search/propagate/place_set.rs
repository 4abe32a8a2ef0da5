//! Sets of cells, with a bit for each.

use std::{
    array,
    ops::{BitAnd, BitOr, BitXor, Sub},
};

use crate::support::Bits;

/// Places are numbered in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PlaceSet<const WORDS: usize>(pub(super) [u64; WORDS]);

impl<const WORDS: usize> PlaceSet<WORDS> {
    pub(super) const NONE: Self = Self([0; WORDS]);

    #[inline(always)]
    pub(super) fn one(place: usize) -> Self {
        Self(array::from_fn(|at| u64::from(at == place / 64) << (place % 64)))
    }

    #[inline(always)]
    pub(super) fn has(self, place: usize) -> bool {
        !(self & Self::one(place)).is_empty()
    }

    #[inline(always)]
    pub(super) fn lowest(self) -> Option<usize> {
        let at = self.0.iter().position(|&word| word != 0)?;
        Some(64 * at + self.0[at].lowest())
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The first place alone, if there is any.
    #[inline(always)]
    pub(super) fn first(self) -> Self {
        let mut wanted = !0;
        Self(self.0.map(|word| {
            let first = word & word.wrapping_neg() & wanted;
            wanted = if word == 0 { wanted } else { 0 };
            first
        }))
    }

    #[inline(always)]
    pub(super) fn for_each(self, mut take: impl FnMut(usize)) {
        for (at, word) in self.0.into_iter().enumerate() {
            word.ones().for_each(|bit| take(64 * at + bit));
        }
    }

    /// `by` is from 1 to 63.
    #[inline(always)]
    pub(super) fn later(self, by: u32) -> Self {
        let carry = |at: usize| at.checked_sub(1).map_or(0, |before| self.0[before] >> (64 - by));
        Self(array::from_fn(|at| self.0[at] << by | carry(at)))
    }

    #[inline(always)]
    pub(super) fn earlier(self, by: u32) -> Self {
        let carry = |at: usize| self.0.get(at + 1).map_or(0, |after| after << (64 - by));
        Self(array::from_fn(|at| self.0[at] >> by | carry(at)))
    }
}

impl<const WORDS: usize> FromIterator<usize> for PlaceSet<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(places: I) -> Self {
        places.into_iter().fold(Self::NONE, |all, place| all | Self::one(place))
    }
}

macro_rules! by_word {
    ($($operator:ident $method:ident $word:expr;)*) => {$(
        impl<const WORDS: usize> $operator for PlaceSet<WORDS> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(array::from_fn(|at| $word(self.0[at], other.0[at])))
            }
        }
    )*};
}

by_word! {
    BitAnd bitand u64::bitand;
    BitOr bitor u64::bitor;
    BitXor bitxor u64::bitxor;
    Sub sub |a: u64, b: u64| a & !b;
}
