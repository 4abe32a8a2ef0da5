//! Patterns of clues.

use std::fmt;
use std::str::FromStr;

use crate::engine::board::Board;
use crate::support::names::{self, UnknownName};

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

    /// Whether the pattern of the board's clues has this symmetry.
    pub fn holds_for(self, board: &Board) -> bool {
        let (values, side) = (board.values(), board.shape().side());
        self == Self::None
            || (0..values.len())
                .all(|cell| values[cell] == 0 || values[self.image(cell, side)] != 0)
    }

    /// Whether a pattern can have just so many clues.
    pub(super) fn allows(self, clues: usize, side: usize) -> bool {
        let fixed = (0..side * side).filter(|&cell| self.image(cell, side) == cell).count();
        let size = if self == Self::Rotate90 { 4 } else { 2 };
        (0..=fixed.min(clues)).any(|alone| (clues - alone).is_multiple_of(size))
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
