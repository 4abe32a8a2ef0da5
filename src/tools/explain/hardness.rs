//! This module tells whether a puzzle is as hard as someone wants. It stops as soon as the puzzle
//! proves too hard.

use std::cmp::Ordering;

use super::{Level, Score, Technique, logic, scale};
use crate::{Board, Meter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hardness {
    Level(Level),
    /// The hardest that is needed.
    Technique(Technique),
    /// The lowest and the highest ER, for a 9x9.
    Rating(Score, Score),
}

impl Hardness {
    /// How a puzzle with one solution compares: `Less` if it is too easy. `None` if the budget runs
    /// out.
    pub(crate) fn judge(self, puzzle: &Board, meter: &Meter<'_>) -> Option<Ordering> {
        Some(match self {
            Self::Level(level) => {
                let hardest = logic::hardest_needed(puzzle, level.hardest(), meter)?;
                hardest.map_or(Level::Easy, Technique::level).cmp(&level)
            }
            Self::Rating(lowest, highest) => {
                // With no upper end, the first step that is hard enough settles it.
                let just_under = Score::from_tenths(lowest.tenths().saturating_sub(1));
                let ceiling = if highest == Score::MAX { just_under } else { highest };
                let er = scale::rate_se(puzzle, ceiling, meter)?.er;
                er.cmp(&lowest).min(Ordering::Equal).then(er.cmp(&highest).max(Ordering::Equal))
            }
            Self::Technique(wanted) => {
                logic::hardest_needed(puzzle, wanted, meter)?.cmp(&Some(wanted))
            }
        })
    }
}
