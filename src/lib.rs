//! Sudoku solving with pluggable search.

mod board;
mod budget;
mod handler;

pub mod cover;
pub mod search;

pub use board::{Board, BoardError, Cell, Clash, Digit, Digits, Shape, ShapeError, Unit};
pub use budget::{Budget, End, Meter, Report};
pub use handler::{Collect, Count, First, Handler, Unique};
pub use search::Search;
