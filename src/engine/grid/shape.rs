//! The size of a grid and of its boxes, and the names of its parts.

use std::fmt;

use super::{Digits, Geometry, UnitTable};

/// The size of a grid's boxes, which fixes the size of the grid: boxes of 2x3 make a 6x6.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    box_rows: u8,
    box_columns: u8,
}

/// A grid or box size that no Sudoku here can have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// The side is prime, or not between 4 and 25.
    #[error("a side of {0} is not supported; it must be {SIDES}")]
    Side(usize),
    /// The box is a single row or column, or has more than 25 cells.
    #[error("a box of {0}x{1} is not supported; it needs 2 rows, 2 columns and at most 25 cells")]
    Box(usize, usize),
}

pub(crate) const SIDES: &str = "4, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 22, 24 or 25";

impl Shape {
    /// The 9x9 grid.
    pub const CLASSIC: Self = Self { box_rows: 3, box_columns: 3 };

    pub(crate) const MAX_SIDE: usize = 25;

    /// The shape whose boxes are `box_rows` tall and `box_columns` wide.
    pub fn new(box_rows: usize, box_columns: usize) -> Result<Self, ShapeError> {
        if box_rows.min(box_columns) < 2 || box_rows.saturating_mul(box_columns) > Self::MAX_SIDE {
            return Err(ShapeError::Box(box_rows, box_columns));
        }
        Ok(Self { box_rows: box_rows as u8, box_columns: box_columns as u8 })
    }

    /// The usual shape for a side: the most nearly square box, wider than tall.
    pub fn with_side(side: usize) -> Result<Self, ShapeError> {
        Self::all_with_side(side)
            .take_while(|shape| shape.box_rows <= shape.box_columns)
            .last()
            .ok_or(ShapeError::Side(side))
    }

    /// Every shape that has this side, the flattest box first.
    pub fn all_with_side(side: usize) -> impl Iterator<Item = Self> {
        (2..=(side / 2).min(Self::MAX_SIDE))
            .filter(move |&rows| side.is_multiple_of(rows))
            .filter_map(move |rows| Self::new(rows, side / rows).ok())
    }

    /// The height of a box.
    pub fn box_rows(self) -> usize {
        self.box_rows.into()
    }

    /// The width of a box.
    pub fn box_columns(self) -> usize {
        self.box_columns.into()
    }

    /// The number of rows, of columns, of boxes and of digits.
    pub fn side(self) -> usize {
        self.box_rows() * self.box_columns()
    }

    /// The number of cells.
    pub fn area(self) -> usize {
        self.side() * self.side()
    }

    /// The digits from 1 to the side.
    pub fn digits(self) -> Digits {
        Digits::from_bits((1 << self.side()) - 1)
    }

    /// Every cell, in reading order.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.area()).map(move |index| self.cell(index))
    }

    /// Every unit: the rows, then the columns, then the boxes.
    pub fn units(self) -> impl Iterator<Item = Unit> {
        (0..3 * self.side()).map(move |index| self.unit(index))
    }

    /// The cells of `unit` in reading order; none if the grid has no such unit.
    pub fn cells_of(self, unit: Unit) -> impl Iterator<Item = Cell> {
        let (kind, number) = match unit {
            Unit::Row(number) => (0, number),
            Unit::Column(number) => (1, number),
            Unit::Box(number) => (2, number),
        };
        let cells =
            self.unit_table().units[kind * self.side()..][..self.side()].get(usize::from(number));
        cells.into_iter().flatten().map(move |&index| self.cell(index))
    }

    /// The row, the column and the box of `cell`; none if it is outside the grid.
    pub fn units_of(self, cell: Cell) -> impl Iterator<Item = Unit> {
        let units = self.index(cell).map(|index| self.unit_table().units_of[index]);
        units.into_iter().flatten().map(move |unit| self.unit(unit))
    }

    /// The other cells that share a unit with `cell`, each once; none if it is outside the grid.
    pub fn peers(self, cell: Cell) -> impl Iterator<Item = Cell> {
        let peers = self.index(cell).map(|index| self.unit_table().peers(index));
        peers.into_iter().flatten().map(move |&index| self.cell(index))
    }

    /// The cell at a position in reading order.
    pub(crate) fn cell(self, index: usize) -> Cell {
        Cell::new((index / self.side()) as u8, (index % self.side()) as u8)
    }

    /// The position of `cell` in reading order, if it is on the grid.
    pub(crate) fn index(self, cell: Cell) -> Option<usize> {
        let side = self.side();
        (cell.row() < side && cell.column() < side).then(|| cell.row() * side + cell.column())
    }

    /// The name of a unit, numbered as in [`UnitTable`].
    pub(crate) fn unit(self, index: usize) -> Unit {
        let number = (index % self.side()) as u8;
        match index / self.side() {
            0 => Unit::Row(number),
            1 => Unit::Column(number),
            _ => Unit::Box(number),
        }
    }

    pub(crate) fn unit_table(self) -> &'static UnitTable {
        Geometry::of(self).unit_table()
    }
}

/// Writes the box, rows first: `2x3`.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.box_rows, self.box_columns)
    }
}

/// A place on the grid. It counts from 0, and is displayed from 1: `r1c1` is the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    row: u8,
    column: u8,
}

impl Cell {
    /// The first row and the number of rows that some cells span, and the same for the columns.
    pub(crate) fn bounds(cells: impl Iterator<Item = Self> + Clone) -> [(usize, usize); 2] {
        [Self::row, Self::column].map(|line| {
            let lines = cells.clone().map(line);
            lines
                .clone()
                .min()
                .zip(lines.max())
                .map_or((0, 0), |(first, last)| (first, last + 1 - first))
        })
    }

    /// The places that have a side in common with it, in any grid.
    pub(crate) fn beside(self) -> impl Iterator<Item = Self> {
        [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter().filter_map(move |(down, across)| {
            Some(Self::new(
                self.row.checked_add_signed(down)?,
                self.column.checked_add_signed(across)?,
            ))
        })
    }

    /// Whether the cells have a side or a corner in common.
    pub(crate) fn touches(self, other: Self) -> bool {
        self.row().abs_diff(other.row()).max(self.column().abs_diff(other.column())) == 1
    }

    /// Whether they are four cells around one corner.
    pub(crate) fn are_a_square(cells: &[Self]) -> bool {
        cells.len() == 4 && (0..4).all(|at| cells[..at].iter().all(|it| it.touches(cells[at])))
    }

    /// The cell in this row and column, both from 0.
    pub const fn new(row: u8, column: u8) -> Self {
        Self { row, column }
    }

    /// The same for a row and a column that are known to be under 256.
    pub(crate) fn at(row: usize, column: usize) -> Self {
        Self::new(row as u8, column as u8)
    }

    /// The row, from 0.
    pub fn row(self) -> usize {
        self.row.into()
    }

    /// The column, from 0.
    pub fn column(self) -> usize {
        self.column.into()
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}c{}", self.row() + 1, self.column() + 1)
    }
}

/// Cells that must hold every digit once. Units count from 0, and are displayed from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// A row, from the top.
    Row(u8),
    /// A column, from the left.
    Column(u8),
    /// A box, in reading order.
    Box(u8),
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, number) = match *self {
            Self::Row(number) => ("row", number),
            Self::Column(number) => ("column", number),
            Self::Box(number) => ("box", number),
        };
        write!(f, "{kind} {}", usize::from(number) + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_box_is_nearly_square_and_wider_than_tall() {
        let boxes: Vec<_> =
            (0..40).filter_map(|side| Some(Shape::with_side(side).ok()?.to_string())).collect();
        assert_eq!(boxes.join(" "), "2x2 2x3 2x4 3x3 2x5 3x4 2x7 3x5 4x4 3x6 4x5 3x7 2x11 4x6 5x5");
    }

    #[test]
    fn peers_are_the_other_cells_of_a_cells_units() {
        let (shape, cell) = (Shape::new(2, 3).unwrap(), Cell::new(3, 4));
        assert!(shape.units_of(cell).eq([Unit::Row(3), Unit::Column(4), Unit::Box(3)]));
        let shares = |&other: &Cell| {
            let mut cells = shape.units_of(cell).flat_map(|unit| shape.cells_of(unit));
            other != cell && cells.any(|member| member == other)
        };
        let mut peers: Vec<_> = shape.peers(cell).collect();
        peers.sort();
        assert_eq!(peers, shape.cells().filter(shares).collect::<Vec<_>>());
        assert_eq!((peers.len(), shape.units().count()), (12, 18));
        assert_eq!(shape.cells_of(Unit::Row(6)).chain(shape.peers(Cell::new(6, 0))).count(), 0);
    }

    #[test]
    fn impossible_sizes_are_errors() {
        assert_eq!(Shape::new(1, 9), Err(ShapeError::Box(1, 9)));
        assert!(Shape::new(usize::MAX, 2).is_err());
        assert!(Shape::with_side(usize::MAX).is_err());
    }
}
