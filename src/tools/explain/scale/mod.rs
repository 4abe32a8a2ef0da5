//! The rating of Sudoku Explainer 1.2.1, for a 9x9.
//!
//! The order in which it meets patterns defines its ratings, so its techniques stand apart from those
//! that explain a puzzle. A family of techniques is a file, and the `ladder` puts them in order.

mod bug;
mod exclusion;
mod forcing;
mod ladder;
mod loops;
mod patterns;
mod position;
mod probing;

pub(crate) use ladder::rate as rate_se;
pub(crate) use probing::resistance;
