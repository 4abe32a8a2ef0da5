//! Patterns of clues.

use std::fmt;
use std::str::FromStr;

use crate::names::{self, UnknownName};

/// How the pattern of the clues maps onto itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// Each clue stands alone.
    #[default]
    None,
    /// By a half turn.
    Rotate180,
    /// By a quarter turn.
    Rotate90,
    /// Left to right.
    Mirror,
    /// Across the diagonal from the top left.
    Diagonal,
}

impl Symmetry {
    /// Every symmetry.
    pub const ALL: &[Self] =
        &[Self::None, Self::Rotate180, Self::Rotate90, Self::Mirror, Self::Diagonal];

    /// The groups of cells that are clues or blanks together.
    pub(super) fn orbits(self, side: usize) -> Vec<Vec<usize>> {
        let orbit = |first: usize| {
            let next = |&cell: &usize| Some(self.image(cell, side)).filter(|&image| image != first);
            std::iter::successors(Some(first), next).collect::<Vec<_>>()
        };
        (0..side * side)
            .map(orbit)
            .filter(|cells| cells.iter().all(|&cell| cell >= cells[0]))
            .collect()
    }

    fn image(self, cell: usize, side: usize) -> usize {
        let (row, column, last) = (cell / side, cell % side, side - 1);
        let (row, column) = match self {
            Self::None => (row, column),
            Self::Rotate180 => (last - row, last - column),
            Self::Rotate90 => (column, last - row),
            Self::Mirror => (row, last - column),
            Self::Diagonal => (column, row),
        };
        row * side + column
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::None => "none",
            Self::Rotate180 => "rotate180",
            Self::Rotate90 => "rotate90",
            Self::Mirror => "mirror",
            Self::Diagonal => "diagonal",
        })
    }
}

/// Reads a symmetry as it is displayed.
impl FromStr for Symmetry {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find(name, Self::ALL)
    }
}
