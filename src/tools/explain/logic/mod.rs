//! Solving as a person does: at each turn, the easiest technique that gets anywhere.
//!
//! A family of techniques is a file. Two ladders put them in order: `steps` for our own levels and
//! explanations, and `scale` for Sudoku Explainer's ratings. Variants have theirs in `ruled`.

mod bug;
mod chain;
mod exclusion;
mod forcing;
mod links;
mod locked;
mod loops;
mod opening;
mod path;
mod position;
mod probing;
mod ruled;
mod scale;
mod singles;
mod steps;
mod subsets;
mod uniqueness;
mod wings;

use self::position::{Deduction, Position};
pub(crate) use self::probing::resistance;
pub(crate) use self::scale::rate as rate_se;
pub use self::steps::Steps;
pub(crate) use self::steps::{hardest_needed, is_on_the_ladder, tally};

/// The first pattern of one technique that places or removes anything.
type Finder = fn(&Position) -> Option<Deduction>;

/// A deduction, and the tenths that it adds to its technique's rating on Sudoku Explainer's scale.
type Graded = (u8, Deduction);

#[cfg(test)]
mod tests;
