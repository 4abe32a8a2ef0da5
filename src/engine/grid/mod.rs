//! The parts of a grid: its digits, its cells and its units. This module knows nothing of rules, of
//! text or of search.

mod cell;
mod digit;
mod shape;
mod unit_table;

pub use cell::{Cell, Unit};
pub use digit::{Digit, Digits, DigitsIter};
pub(crate) use shape::{BoxSize, SIDES, regions};
pub use shape::{Shape, ShapeError};
pub(crate) use unit_table::UnitTable;
