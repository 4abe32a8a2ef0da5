//! Sentences that are made before it is known in which symbols their digits are to be spelled.
//!
//! Until then, a digit is a character of Unicode's private area.

use crate::engine::grid::{Cell, Digit, Digits, set_bits};
use crate::support::names::list;
use crate::text::symbols::Symbols;

const BEFORE_ONE: u32 = 0xe000;

/// A step that is already in words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Told {
    /// What it is called, if not by its technique.
    pub(super) name: Option<String>,
    pub(super) clauses: Vec<String>,
    /// Where to look for it, and the cells of that place.
    pub(super) place: String,
    pub(super) area: Vec<Cell>,
    /// In a classic puzzle, the candidates that must be gone for it to hold.
    pub(super) premises: Vec<(Cell, Digits)>,
}

/// Each of a set of digits, with bit 0 for the first.
pub(super) fn each(digits: u32) -> impl Iterator<Item = char> {
    set_bits(digits.into()).filter_map(|at| char::from_u32(BEFORE_ONE + 1 + at as u32))
}

/// The digits as a list, with this word before the last.
pub(super) fn digits(digits: u32, last: &str) -> String {
    list(each(digits), last)
}

pub(super) fn spelled(text: &str, symbols: Symbols) -> String {
    let digit = |c: char| Digit::new(u32::from(c).checked_sub(BEFORE_ONE)?.try_into().ok()?);
    text.chars().map(|c| digit(c).map_or(c.into(), |it| symbols.spell(it).to_owned())).collect()
}
