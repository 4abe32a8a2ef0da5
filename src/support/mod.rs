//! Small things that know nothing of Sudoku.

pub(crate) mod base64;
mod bits;
pub(crate) mod names;
mod random;
pub(crate) mod threads;

pub(crate) use bits::{BitSet, Bits};
pub(crate) use names::list;
pub(crate) use random::Rng;
