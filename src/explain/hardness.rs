//! Whether a puzzle is as hard as someone wants, for no more work than that takes to tell.

use std::cmp::Ordering;

use super::{Level, Technique, logic};
use crate::board::Board;
use crate::budget::Meter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hardness {
    Level(Level),
    /// The hardest that is needed.
    Technique(Technique),
}

impl Hardness {
    /// How a classic puzzle with one solution compares: `Less` if it is too easy. `None` if the
    /// budget runs out.
    pub(crate) fn judge(self, puzzle: &Board, meter: &Meter<'_>) -> Option<Ordering> {
        Some(match self {
            Self::Level(level) => {
                let hardest = logic::hardest_needed(puzzle, level.hardest(), meter)?;
                hardest.map_or(Level::Easy, Technique::level).cmp(&level)
            }
            Self::Technique(wanted) => {
                logic::hardest_needed(puzzle, wanted, meter)?.cmp(&Some(wanted))
            }
        })
    }
}
