//! The rating of Sudoku Explainer 1.2.1.
//!
//! The order in which it meets patterns defines its ratings, so its techniques stand apart from those
//! that explain a puzzle. A family of techniques is a file, and the `ladder` puts them in order.

mod bug;
mod exclusion;
mod forcing;
mod ladder;
mod locked;
mod loops;
mod position;
mod probing;
mod singles;
mod subsets;
mod wings;

pub(crate) use self::ladder::rate as rate_se;
use self::position::{Deduction, Position};
pub(crate) use self::probing::resistance;

/// The first pattern of one technique that places or removes anything.
type Finder = fn(&Position) -> Option<Deduction>;

/// A deduction, and the tenths that it adds to its technique's rating.
type Graded = (u8, Deduction);
