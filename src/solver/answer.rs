//! What a [`Solver`](super::Solver) has to say.

use crate::{
    Board, Unsolved,
    explain::{Level, Tally, Technique},
};

/// A solution, and whether it is the only one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// The first solution.
    pub solution: Board,
    /// `None` if the budget ran out in the search for a second.
    pub is_unique: Option<bool>,
}

/// How hard a puzzle is for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rating {
    /// The level of the hardest technique.
    pub level: Level,
    /// The hardest technique that it needs; `None` if it has no blank.
    pub technique: Option<Technique>,
}

impl Rating {
    pub(super) fn of(technique: Option<Technique>) -> Self {
        Self { level: technique.map_or(Level::Easy, Technique::level), technique }
    }
}

impl From<&Tally> for Rating {
    fn from(tally: &Tally) -> Self {
        Self::of(tally.hardest())
    }
}

/// A piece of a list of solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Listed {
    /// The next solution.
    Solution {
        /// Its place in the list, from 1.
        number: u128,
        /// The solution.
        board: Board,
    },
    /// The list has ended, after this many solutions.
    End(Result<u128, Unsolved>),
}
