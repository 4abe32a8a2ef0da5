//! The walls of a grid in text: around it, and between its boxes or regions.

use crate::Board;

/// By the walls that meet there: 1 above, 2 below, 4 to the left and 8 to the right.
const CORNERS: [char; 16] =
    [' ', '╵', '╷', '│', '╴', '┘', '┐', '┤', '╶', '└', '┌', '├', '─', '┴', '┬', '┼'];

/// Where the walls of one board stand. A *gap* is the place before a row or a column, or after the
/// last, and has the number of the one that follows it.
pub(super) struct Walls {
    columns: usize,
    /// The region of each place, row by row, with a rim all round. It is `None` outside the grid.
    regions: Vec<Option<u8>>,
    /// A jigsaw has room for a wall in every gap, and other grids only where they have one.
    is_jigsaw: bool,
    has_room: Vec<bool>,
}

impl Walls {
    pub(super) fn of(board: &Board) -> Self {
        let shape = board.shape();
        let columns = shape.columns();
        let found = board.found_regions();
        let is_jigsaw = found.is_some() || board.jigsaw().is_some();
        let labels = found.unwrap_or_else(|| board.regions());
        let mut regions = vec![None; (shape.rows() + 2) * (columns + 2)];
        for (cell, &label) in shape.grid_cells().iter().zip(labels.iter()) {
            regions[(cell.row() + 1) * (columns + 2) + cell.column() + 1] = Some(label);
        }
        let mut walls = Self { columns, regions, is_jigsaw, has_room: Vec::new() };
        let has_room = |gap| is_jigsaw || (1..=shape.rows()).any(|row| walls.stands(row, gap));
        walls.has_room = (0..=columns).map(has_room).collect();
        walls
    }

    /// Here the row and the column count the rim too.
    fn region(&self, row: usize, column: usize) -> Option<u8> {
        self.regions[row * (self.columns + 2) + column]
    }

    fn stands(&self, row: usize, gap: usize) -> bool {
        self.region(row, gap) != self.region(row, gap + 1)
    }

    fn lies(&self, gap: usize, column: usize) -> bool {
        self.region(gap, column) != self.region(gap + 1, column)
    }

    /// Whether this gap between columns takes a character.
    pub(super) fn has_room(&self, gap: usize) -> bool {
        self.has_room[gap]
    }

    /// Appends what stands in a gap between the columns of a row.
    pub(super) fn write_upright(&self, row: usize, gap: usize, text: &mut String) {
        if self.has_room[gap] {
            text.push(if self.stands(row + 1, gap) { '│' } else { ' ' });
        }
    }

    /// Appends the line in a gap between rows, if it has one, for columns of these widths.
    pub(super) fn write_level(
        &self,
        gap: usize,
        margin: usize,
        widths: &[usize],
        text: &mut String,
    ) {
        if !self.is_jigsaw && !(1..=self.columns).any(|column| self.lies(gap, column)) {
            return;
        }
        text.extend(std::iter::repeat_n(' ', margin));
        for column in 0..=self.columns {
            let goes_on = self.lies(gap, column + 1);
            if self.has_room[column] {
                let corner = usize::from(self.stands(gap, column))
                    + 2 * usize::from(self.stands(gap + 1, column))
                    + 4 * usize::from(self.lies(gap, column))
                    + 8 * usize::from(goes_on);
                text.push(CORNERS[corner]);
            }
            let width = widths.get(column).copied().unwrap_or(0);
            text.extend(std::iter::repeat_n(if goes_on { '─' } else { ' ' }, width));
        }
        text.push('\n');
    }
}
