//! Sentences that are made before it is known in which symbols their digits are to be spelled.
//!
//! Until then, a digit is a character of Unicode's private area.

use crate::{
    Digit, Symbols,
    support::{Bits, list},
};

const BEFORE_ONE: u32 = 0xe000;

/// `1`, or `1, 2 and 3`. Bit 0 is the first digit.
pub(super) fn spell(digits: u32) -> String {
    list(each(digits), "and")
}

/// `1, 2 or 3`.
pub(super) fn spell_any(digits: u32) -> String {
    list(each(digits), "or")
}

fn each(digits: u32) -> impl Iterator<Item = char> {
    digits.ones().filter_map(|at| char::from_u32(BEFORE_ONE + 1 + at as u32))
}

pub(super) fn spelled(text: &str, symbols: Symbols) -> String {
    let digit = |c: char| Digit::new(u32::from(c).checked_sub(BEFORE_ONE)?.try_into().ok()?);
    text.matches(|_| true)
        .zip(text.chars())
        .map(|(own, c)| digit(c).map_or(own, |digit| symbols.spell(digit)))
        .collect()
}
