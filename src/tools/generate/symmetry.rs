//! Patterns of clues.

use std::ops::RangeInclusive;
use std::str::FromStr;

use strum::{Display, VariantArray};

use crate::engine::board::Board;
use crate::engine::grid::{Cell, Shape};
use crate::support::names::{self, UnknownName};

/// How the pattern of the clues maps onto itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "kebab-case")]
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
    /// Across the diagonal from the top right.
    AntiDiagonal,
    /// Left to right, and top to bottom.
    MirrorBoth,
    /// By every turn and every mirror of a square.
    Dihedral,
}

/// One way to turn or mirror a grid. It swaps rows with columns first, if at all.
#[derive(Clone, Copy)]
struct Move {
    transposes: bool,
    flips_rows: bool,
    flips_columns: bool,
}

impl Move {
    const STAY: Self = Self { transposes: false, flips_rows: false, flips_columns: false };
    const MIRROR: Self = Self { flips_columns: true, ..Self::STAY };
    const FLIP: Self = Self { flips_rows: true, ..Self::STAY };
    const HALF_TURN: Self = Self { flips_rows: true, ..Self::MIRROR };
    const DIAGONAL: Self = Self { transposes: true, ..Self::STAY };
    const TURN_RIGHT: Self = Self { transposes: true, ..Self::MIRROR };
    const TURN_LEFT: Self = Self { transposes: true, ..Self::FLIP };
    const ANTI_DIAGONAL: Self = Self { transposes: true, ..Self::HALF_TURN };

    /// An extra cell is its own image.
    fn image(self, index: usize, grid: &Shape) -> Option<usize> {
        let Some(cell) = grid.grid_cells().get(index) else { return Some(index) };
        let (row, column) =
            if self.transposes { (cell.column(), cell.row()) } else { (cell.row(), cell.column()) };
        let flipped = |flips, line: usize, lines: usize| {
            lines.checked_sub(line + 1).map(|other| if flips { other } else { line })
        };
        grid.index(Cell::at(
            flipped(self.flips_rows, row, grid.rows())?,
            flipped(self.flips_columns, column, grid.columns())?,
        ))
    }
}

impl Symmetry {
    /// Every symmetry.
    pub const ALL: &[Self] = Self::VARIANTS;

    fn moves(self) -> &'static [Move] {
        match self {
            Self::None => &[Move::STAY],
            Self::Rotate180 => &[Move::STAY, Move::HALF_TURN],
            Self::Rotate90 => &[Move::STAY, Move::TURN_RIGHT, Move::HALF_TURN, Move::TURN_LEFT],
            Self::Mirror => &[Move::STAY, Move::MIRROR],
            Self::Diagonal => &[Move::STAY, Move::DIAGONAL],
            Self::AntiDiagonal => &[Move::STAY, Move::ANTI_DIAGONAL],
            Self::MirrorBoth => &[Move::STAY, Move::MIRROR, Move::FLIP, Move::HALF_TURN],
            Self::Dihedral => &[
                Move::STAY,
                Move::MIRROR,
                Move::FLIP,
                Move::HALF_TURN,
                Move::DIAGONAL,
                Move::TURN_RIGHT,
                Move::TURN_LEFT,
                Move::ANTI_DIAGONAL,
            ],
        }
    }

    /// For each of its moves, the image of each cell. The grid must [fit](Self::fits) it.
    pub(super) fn images(self, grid: &Shape) -> Vec<Vec<usize>> {
        let all = |own: &Move| (0..grid.area()).filter_map(|cell| own.image(cell, grid)).collect();
        self.moves().iter().map(all).collect()
    }

    /// The groups of cells that are clues or blanks together.
    pub(super) fn orbits(self, grid: &Shape) -> Vec<Vec<usize>> {
        let orbit = |first: usize| {
            let mut cells = Vec::new();
            for image in self.moves().iter().filter_map(|own| own.image(first, grid)) {
                cells.extend((!cells.contains(&image)).then_some(image));
            }
            cells
        };
        (0..grid.area())
            .map(orbit)
            .filter(|cells| cells.iter().all(|&cell| cell >= cells[0]))
            .collect()
    }

    /// Whether the pattern of the board's clues has this symmetry.
    pub fn holds_for(self, board: &Board) -> bool {
        let (values, grid) = (board.values(), board.shape());
        let is_matched = |cell: usize| {
            self.moves()
                .iter()
                .all(|own| own.image(cell, grid).is_some_and(|image| values[image] != 0))
        };
        self == Self::None || (0..values.len()).all(|cell| values[cell] == 0 || is_matched(cell))
    }

    /// Whether the grid itself has this symmetry.
    pub(super) fn fits(self, grid: &Shape) -> bool {
        self.moves().iter().all(|own| (0..grid.area()).all(|cell| own.image(cell, grid).is_some()))
    }

    /// Whether a pattern can have a number of clues in this range.
    pub(super) fn allows(self, wanted: RangeInclusive<usize>, grid: &Shape) -> bool {
        let mut can_be = vec![true];
        for orbit in self.orbits(grid) {
            can_be.resize(can_be.len() + orbit.len(), false);
            for clues in (orbit.len()..can_be.len()).rev() {
                can_be[clues] |= can_be[clues - orbit.len()];
            }
        }
        (0..can_be.len()).any(|clues| can_be[clues] && wanted.contains(&clues))
    }
}

/// Reads a symmetry as it is displayed.
impl FromStr for Symmetry {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::find(name, Self::ALL)
    }
}
