//! The parts of a grid: its digits, its cells and its units. This module knows nothing of rules, of
//! text or of search.

mod digit;
mod geometry;
mod shape;
mod unit_table;

pub(crate) use digit::set_bits;
pub use digit::{Digit, Digits, DigitsIter};
pub use geometry::{Geometry, GeometryError};
pub(crate) use shape::SIDES;
pub use shape::{Cell, Shape, ShapeError, Unit};
pub(crate) use unit_table::UnitTable;
