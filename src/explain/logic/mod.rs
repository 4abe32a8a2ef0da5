//! Solving as a person does: at each turn, the easiest technique that gets anywhere.
//!
//! A family of techniques is a file. Two ladders put them in order: `steps` for our own levels and
//! explanations, and `scale` for Sudoku Explainer's ratings.

mod chain;
mod links;
mod locked;
mod opening;
mod position;
mod singles;
mod steps;
mod subsets;
mod wings;

use self::position::{Deduction, Position};
pub use self::steps::Steps;
pub(crate) use self::steps::{hardest_needed, tally};

/// The first pattern of one technique that places or removes anything.
type Finder = fn(&Position) -> Option<Deduction>;

#[cfg(test)]
mod tests;
