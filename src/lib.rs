//! A very fast Sudoku solver with pluggable search, for grids from 4x4 to 25x25.
//!
//! A [`Solver`] solves, counts, lists, rates and explains, one puzzle or millions:
//!
//! ```
//! let puzzle = "1.3./.4.2/.14./4.2.".parse()?;
//! let solution = sudoku_search::Solver::new().solve(&puzzle)?;
//! assert_eq!(solution.to_string(), "1234341221434321");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Behind it, a [`Search`] strategy explores a [`Board`], and a [`Handler`] decides what becomes of
//! the solutions. Any strategy goes with any handler, and both traits are open to your own.
//!
//! ```
//! use sudoku_search::search::{Auto, ExactCover};
//! use sudoku_search::{Board, Count, First, Search};
//!
//! let puzzle: Board = "..2./...1/.1../4...".parse()?;
//!
//! let mut first = First::new();
//! Auto::new().search(&puzzle, &mut first)?;
//! assert!(first.solution().is_some_and(|solution| solution.solves(&puzzle)));
//!
//! let mut count = Count::new();
//! ExactCover::new().search(&puzzle, &mut count)?;
//! assert_eq!(count.get(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod board;
mod budget;
mod constant;
mod count;
mod handler;
mod names;
mod random;
mod solver;
mod symbols;
mod threads;
mod vector;

pub mod batch;
pub mod collection;
pub mod cover;
pub mod explain;
pub mod generate;
pub mod read;
pub mod search;
pub mod write;

pub use board::rule;
pub use board::{
    Board, BoardError, Cell, Clash, Digit, Digits, DigitsIter, Shape, ShapeError, Unit,
};
pub use budget::{Budget, End, Meter, Report};
pub use constant::solve_const;
pub use count::{Estimate, Magnitude};
pub use handler::{Collect, Count, First, Handler, Unique};
pub use names::UnknownName;
pub use search::Search;
pub use solver::{Checked, Listed, Progress, Rating, Solutions, Solver, Strategy, Unsolved, ask};
pub use symbols::{Alphabet, Symbols};

/// Runs the manual's examples as doc tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../README.md"), include_str!("../docs/strategies.md"))]
struct Manual;
