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

mod engine;
mod solver;
mod support;
mod text;
mod tools;

pub use engine::board::{Board, BoardError, Clash};
pub use engine::budget::{Budget, End, Meter, Report};
pub use engine::constant::solve_const;
pub use engine::count::{Estimate, Magnitude};
pub use engine::grid::{Cell, Digit, Digits, DigitsIter, Shape, ShapeError, Unit};
pub use engine::handler::{Collect, Count, First, Handler, Unique};
pub use engine::search::Search;
pub use engine::unsolved::Unsolved;
pub use engine::{cover, rule, search};
pub use solver::{Checked, Listed, Progress, Rating, Solutions, Solver, Strategy, ask, stream};
pub use support::names::UnknownName;
pub use text::symbols::{Alphabet, Symbols};
pub use text::{read, write};
pub use tools::{collection, explain, generate};

/// Runs the README's example as a doc test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Manual;
