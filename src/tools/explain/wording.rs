//! Sentences that are made before it is known in which symbols their digits are to be spelled.
//!
//! Until then, a digit is a character of Unicode's private area.

use crate::engine::grid::Digit;
use crate::support::Bits;
use crate::support::list;
use crate::text::symbols::Symbols;

const BEFORE_ONE: u32 = 0xe000;

/// Each of a set of digits, with bit 0 for the first.
pub(super) fn each(digits: u32) -> impl Iterator<Item = char> {
    digits.ones().filter_map(|at| char::from_u32(BEFORE_ONE + 1 + at as u32))
}

/// The digits as a list, with this word before the last.
pub(super) fn digits(digits: u32, last: &str) -> String {
    list(each(digits), last)
}

pub(super) fn spelled(text: &str, symbols: Symbols) -> String {
    let digit = |c: char| Digit::new(u32::from(c).checked_sub(BEFORE_ONE)?.try_into().ok()?);
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars() {
        match digit(character) {
            Some(digit) => spelled.push_str(symbols.spell(digit)),
            None => spelled.push(character),
        }
    }
    spelled
}
