//! Patterns of clues.

use std::{ops::RangeInclusive, str::FromStr};

use strum::{Display, VariantArray};

use crate::{Board, Cell, Shape, UnknownName, support::names};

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

/// One way to turn or mirror a grid is some of these three, a bit for each. Rows and columns swap first.
type Move = u8;

const MIRROR: Move = 1;
const FLIP: Move = 2;
const SWAP: Move = 4;

/// Where a move takes a cell. An extra cell is its own image.
fn image(own: Move, index: usize, grid: &Shape) -> Option<usize> {
    let Some(cell) = grid.grid_cells().get(index) else { return Some(index) };
    let mut place = [cell.row(), cell.column()];
    place.rotate_left(usize::from(own & SWAP != 0));
    let reversed = |by: Move, line: usize, lines: usize| {
        lines.checked_sub(line + 1).map(|other| if own & by != 0 { other } else { line })
    };
    grid.index(Cell::at(
        reversed(FLIP, place[0], grid.rows())?,
        reversed(MIRROR, place[1], grid.columns())?,
    ))
}

impl Symmetry {
    /// Every symmetry.
    pub const ALL: &[Self] = Self::VARIANTS;

    fn moves(self) -> &'static [Move] {
        match self {
            Self::None => &[0],
            Self::Rotate180 => &[0, FLIP | MIRROR],
            Self::Rotate90 => &[0, SWAP | MIRROR, FLIP | MIRROR, SWAP | FLIP],
            Self::Mirror => &[0, MIRROR],
            Self::Diagonal => &[0, SWAP],
            Self::AntiDiagonal => &[0, SWAP | FLIP | MIRROR],
            Self::MirrorBoth => &[0, MIRROR, FLIP, FLIP | MIRROR],
            Self::Dihedral => &[0, 1, 2, 3, 4, 5, 6, 7],
        }
    }

    /// For each of its moves, the image of each cell. The grid must [fit](Self::fits) it.
    pub(super) fn images(self, grid: &Shape) -> Vec<Vec<usize>> {
        let all =
            |&own: &Move| (0..grid.area()).filter_map(|cell| image(own, cell, grid)).collect();
        self.moves().iter().map(all).collect()
    }

    /// The groups of cells that are clues or blanks together.
    pub(super) fn orbits(self, grid: &Shape) -> Vec<Vec<usize>> {
        let orbit = |first: usize| {
            let mut cells =
                Vec::from_iter(self.moves().iter().filter_map(|&own| image(own, first, grid)));
            cells.sort_unstable();
            cells.dedup();
            (cells[0] == first).then_some(cells)
        };
        (0..grid.area()).filter_map(orbit).collect()
    }

    /// Whether the pattern of the board's clues has this symmetry.
    pub fn holds_for(self, board: &Board) -> bool {
        let values = board.values();
        let is_matched = |cell: usize| {
            self.moves()
                .iter()
                .all(|&own| image(own, cell, board.shape()).is_some_and(|image| values[image] != 0))
        };
        self == Self::None || (0..values.len()).all(|cell| values[cell] == 0 || is_matched(cell))
    }

    /// Whether the grid itself has this symmetry.
    pub(super) fn fits(self, grid: &Shape) -> bool {
        self.images(grid).iter().all(|image| image.len() == grid.area())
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
