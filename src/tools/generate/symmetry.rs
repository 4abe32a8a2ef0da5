//! Patterns of clues.

use std::fmt;
use std::str::FromStr;

use crate::engine::board::Board;
use crate::engine::grid::{Cell, Geometry};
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
    pub(super) fn orbits(self, grid: &Geometry) -> Vec<Vec<usize>> {
        let orbit = |first: usize| {
            let next = |&cell: &usize| self.image(cell, grid).filter(|&image| image != first);
            std::iter::successors(Some(first), next).collect::<Vec<_>>()
        };
        (0..grid.cells().len())
            .map(orbit)
            .filter(|cells| cells.iter().all(|&cell| cell >= cells[0]))
            .collect()
    }

    /// Whether the pattern of the board's clues has this symmetry.
    pub fn holds_for(self, board: &Board) -> bool {
        let (values, grid) = (board.values(), board.geometry());
        let is_matched =
            |cell: usize| self.image(cell, grid).is_some_and(|image| values[image] != 0);
        self == Self::None || (0..values.len()).all(|cell| values[cell] == 0 || is_matched(cell))
    }

    /// Whether the grid itself has this symmetry.
    pub(super) fn fits(self, grid: &Geometry) -> bool {
        (0..grid.cells().len()).all(|cell| self.image(cell, grid).is_some())
    }

    /// Whether a pattern can have a number of clues in this range.
    pub(super) fn allows(self, (fewest, most): (usize, usize), grid: &Geometry) -> bool {
        let fixed =
            (0..grid.cells().len()).filter(|&cell| self.image(cell, grid) == Some(cell)).count();
        let size = if self == Self::Rotate90 { 4 } else { 2 };
        let can_be =
            |clues: usize| (0..=fixed.min(clues)).any(|alone| (clues - alone).is_multiple_of(size));
        self.fits(grid) && (fewest..=most).any(can_be)
    }

    /// An extra cell is its own image.
    fn image(self, index: usize, grid: &Geometry) -> Option<usize> {
        let Some(cell) = grid.grid_cells().get(index) else { return Some(index) };
        let (row, column) = (cell.row(), cell.column());
        let (flipped_row, flipped_column) = (grid.rows() - 1 - row, grid.columns() - 1 - column);
        let (row, column) = match self {
            Self::None => (row, column),
            Self::Rotate180 => (flipped_row, flipped_column),
            Self::Rotate90 => (column, flipped_row),
            Self::Mirror => (row, flipped_column),
            Self::Diagonal => (column, row),
        };
        grid.index(Cell::at(row, column)).filter(|_| row < grid.rows())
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
