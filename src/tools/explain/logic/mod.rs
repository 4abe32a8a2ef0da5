//! Solving as a person does, on any grid and under any rules.
//!
//! The `facts` of a puzzle are its `groups`, in which cells differ, and its `pieces`: the cages, the other
//! rules, and what follows at their `borders`. Each deduction has a reason, a `why`, which `trial` tries on
//! any `position`. The `ladder` lists where to look for reasons, and a `sheet` has the candidates as
//! they change. When no pattern is left, a digit is refuted by `suppose`.
//!
//! A `solve` looks ahead on a copy of its sheet until it sees a digit. Then `prune` keeps only the moves
//! that this digit rests on, and `tell` puts those into words.
//!
//! Throughout, a cell is its position in reading order, and a digit is its bit in a set of digits.

mod borders;
mod chains;
mod facts;
mod finder;
mod groups;
mod guide;
mod ladder;
mod links;
mod opening;
mod patterns;
mod pieces;
mod position;
mod prune;
mod sheet;
mod solve;
mod steps;
mod suppose;
mod tell;
#[cfg(test)]
mod tests;
mod trial;
mod ways;
mod why;

pub(crate) use guide::{fills, first_long_wait};
pub use steps::Steps;
pub(crate) use steps::{Extent, hardest_needed, tally};
