//! Small things that know nothing of Sudoku.

pub(crate) mod base64;
mod bits;
pub(crate) mod names;
mod random;
pub(crate) mod threads;

pub(crate) use bits::{BitSet, Bits};
pub(crate) use names::list;
pub(crate) use random::Rng;

/// An error says what is needed and lacking.
pub(crate) fn require(holds: bool, need: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(need) }
}
