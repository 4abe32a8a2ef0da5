//! Small things that know nothing of Sudoku.

pub(crate) mod base64;
pub(crate) mod bits;
pub(crate) mod names;
pub(crate) mod random;
pub(crate) mod threads;
