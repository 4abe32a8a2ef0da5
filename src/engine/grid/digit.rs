//! Digits, and sets of them.

use std::{
    fmt,
    num::NonZeroU8,
    ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign},
};

/// A value that a cell can take, from 1 to 25.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digit(NonZeroU8);

impl Digit {
    /// The digit `value`, if it is between 1 and 25.
    pub fn new(value: u8) -> Option<Self> {
        NonZeroU8::new(value).filter(|_| usize::from(value) <= Digits::MOST).map(Self)
    }

    /// The digit as a number, from 1.
    pub fn get(self) -> u8 {
        self.0.get()
    }

    pub(crate) fn from_index(index: usize) -> Self {
        debug_assert!(index < Digits::MOST);
        Self(NonZeroU8::MIN.saturating_add(index as u8))
    }

    pub(crate) fn index(self) -> usize {
        usize::from(self.get() - 1)
    }
}

impl fmt::Display for Digit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A set of digits, such as the pencil marks of a cell.
///
/// `&`, `|` and `-` are intersection, union and difference.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Digits(u32);

impl Digits {
    /// The set with no digit in it.
    pub const NONE: Self = Self(0);

    /// The most digits that a grid can have.
    pub(crate) const MOST: usize = 25;

    /// Whether `digit` is in the set.
    pub fn contains(self, digit: Digit) -> bool {
        !(self & digit.into()).is_empty()
    }

    /// How many digits are in the set.
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether the set has no digit.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The digits, smallest first.
    pub fn iter(self) -> impl Iterator<Item = Digit> + Clone {
        self.into_iter()
    }

    /// Whether the set has exactly one digit.
    #[inline]
    pub(crate) fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    /// All its digits but the lowest.
    #[inline]
    pub(crate) fn beyond_lowest(self) -> Self {
        Self(self.0 & self.0.wrapping_sub(1))
    }

    /// The only digit, if there is exactly one.
    pub(crate) fn single(self) -> Option<Digit> {
        self.is_single().then(|| Digit::from_index(self.0.trailing_zeros() as usize))
    }

    /// The digit of a cell with this value; none for a blank.
    #[inline]
    pub(crate) fn of_value(value: u8) -> Self {
        Self((1 << value) >> 1)
    }

    /// Bit 0 stands for the digit 1.
    pub(crate) fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    pub(crate) fn bits(self) -> u32 {
        self.0
    }
}

/// The digits of a set, smallest first.
#[derive(Clone, Debug)]
pub struct DigitsIter(u32);

impl Iterator for DigitsIter {
    type Item = Digit;

    #[inline]
    fn next(&mut self) -> Option<Digit> {
        let lowest = (self.0 != 0).then_some(self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(Digit::from_index(lowest))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.0.count_ones() as usize;
        (left, Some(left))
    }
}

impl ExactSizeIterator for DigitsIter {}

impl IntoIterator for Digits {
    type Item = Digit;
    type IntoIter = DigitsIter;

    #[inline]
    fn into_iter(self) -> DigitsIter {
        DigitsIter(self.0)
    }
}

impl From<Digit> for Digits {
    fn from(digit: Digit) -> Self {
        Self(1 << digit.index())
    }
}

impl FromIterator<Digit> for Digits {
    fn from_iter<I: IntoIterator<Item = Digit>>(digits: I) -> Self {
        digits.into_iter().fold(Self::NONE, |set, digit| set | digit.into())
    }
}

impl fmt::Debug for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Digit::get)).finish()
    }
}

macro_rules! set_operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, $bits:expr) => {
        impl $op for Digits {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self($bits(self.0, other.0))
            }
        }

        impl $assign for Digits {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

set_operator!(BitAnd::bitand, BitAndAssign::bitand_assign, |a: u32, b: u32| a & b);
set_operator!(BitOr::bitor, BitOrAssign::bitor_assign, |a: u32, b: u32| a | b);
set_operator!(Sub::sub, SubAssign::sub_assign, |a: u32, b: u32| a & !b);
