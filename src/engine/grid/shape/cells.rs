//! The cells and the units of a shape.
//!
//! The public iterators borrow nothing, so that a board can be changed in a loop over its cells.

use itertools::Itertools;

use super::{BoxSize, Shape, ShapeError};
use crate::engine::grid::{Cell, Unit, UnitTable};

impl Shape {
    /// Every cell in reading order, which is the order of [`Board::values`](crate::Board::values).
    /// The extra cells come last.
    pub fn cells(
        &self,
    ) -> impl ExactSizeIterator<Item = Cell> + DoubleEndedIterator + Clone + use<> {
        let shape = self.clone();
        (0..self.area()).map(move |index| shape.cell(index))
    }

    /// The cells of the grid, and then the extra ones.
    #[inline]
    pub(crate) fn every_cell(&self) -> &[Cell] {
        &self.layout().cells
    }

    /// The cells of the grid itself.
    pub fn grid_cells(&self) -> &[Cell] {
        self.layout().grid_cells()
    }

    /// The cells outside the grid.
    pub fn extra_cells(&self) -> &[Cell] {
        &self.outline().extra_cells
    }

    /// The cell at a position in reading order.
    #[inline]
    pub(crate) fn cell(&self, index: usize) -> Cell {
        self.layout().cells[index]
    }

    /// The position of `cell` in [`cells`](Self::cells), if it is there.
    #[inline]
    pub fn index(&self, cell: Cell) -> Option<usize> {
        let Some(side) = self.classic_box().map(BoxSize::side) else {
            return self.layout().index(cell);
        };
        (cell.row() < side && cell.column() < side).then(|| cell.row() * side + cell.column())
    }

    /// The cell so far down and across, if both are cells of the grid itself.
    pub(crate) fn step(&self, cell: Cell, (down, across): (isize, isize)) -> Option<Cell> {
        let row = cell.row().checked_add_signed(down)?.try_into().ok()?;
        let other = Cell::new(row, cell.column().checked_add_signed(across)?.try_into().ok()?);
        (cell.row().max(other.row()) < self.rows() && self.index(other).is_some()).then_some(other)
    }

    /// A cell, and those that one [step](Self::step) after another leads to.
    pub(crate) fn ray(&self, start: Cell, by: (isize, isize)) -> Vec<Cell> {
        std::iter::successors(Some(start), |&cell| self.step(cell, by)).take(self.area()).collect()
    }

    /// The cells of the grid that have a side in common with `cell`.
    pub(crate) fn neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter().filter_map(move |by| self.step(cell, by))
    }

    /// The positions of the neighbours of the cell at a position.
    pub(crate) fn beside(&self, index: usize) -> impl Iterator<Item = usize> {
        self.neighbours(self.cell(index)).filter_map(|cell| self.index(cell))
    }

    /// Every unit: the rows, then the columns, then the boxes.
    ///
    /// Where grids stand side by side, a row of each has the same name.
    /// [`Board::groups`](crate::Board::groups) tells those apart.
    pub fn units(&self) -> impl Iterator<Item = Unit> + use<> {
        self.unit_table().names.clone().into_iter()
    }

    /// The cells of the first unit of this name, in reading order; none if there is no such unit.
    pub fn cells_of(&self, unit: Unit) -> impl Iterator<Item = Cell> + use<> {
        let table = self.unit_table();
        let found = table.names.iter().position(|&name| name == unit);
        self.cells_at(found.map_or(&[], |index| &table.units[index]))
    }

    /// The rows, the columns and the box that `cell` is in; none if it is outside the grid.
    pub fn units_of(&self, cell: Cell) -> impl Iterator<Item = Unit> + use<> {
        let units = self.index(cell).map_or(&[][..], |index| self.unit_table().units_at(index));
        units.iter().map(|&unit| self.unit(unit)).collect_vec().into_iter()
    }

    /// The other cells that share a unit with `cell`, each once; none if it is outside the grid.
    pub fn peers(&self, cell: Cell) -> impl Iterator<Item = Cell> + use<> {
        self.cells_at(self.index(cell).map_or(&[], |index| self.unit_table().peers(index)))
    }

    fn cells_at(&self, positions: &[usize]) -> std::vec::IntoIter<Cell> {
        positions.iter().map(|&index| self.cell(index)).collect_vec().into_iter()
    }

    /// The name of a unit, numbered as in [`UnitTable`].
    pub(crate) fn unit(&self, index: usize) -> Unit {
        self.unit_table().names[index]
    }

    /// The box of each cell, from 1; 0 if it is in none.
    pub(crate) fn box_labels(&self) -> Vec<u8> {
        self.layout().box_labels()
    }

    #[inline]
    pub(crate) fn unit_table(&self) -> &UnitTable {
        self.layout().unit_table()
    }

    /// The units if these regions take the place of the boxes. A cell with the label 0 is in none.
    pub(crate) fn units_with(&self, labels: &[u8]) -> Vec<(Unit, Vec<usize>)> {
        self.layout().units_with(labels)
    }

    /// The extra cell that says which region a cell of the grid is in, under [chaos
    /// construction](crate::rule::Kind::ChaosConstruction). The label cells are a copy of the grid,
    /// one row below it.
    #[doc(hidden)]
    pub fn label_cell(&self, cell: Cell) -> Option<Cell> {
        let label = (cell.row() < self.rows()).then(|| self.below(cell))?;
        self.index(label).map(|_| label)
    }

    fn below(&self, cell: Cell) -> Cell {
        Cell::at(cell.row() + self.rows() + 1, cell.column())
    }

    pub(crate) fn has_label_cells(&self) -> bool {
        self.grid_cells().iter().all(|&cell| self.label_cell(cell).is_some())
    }

    pub(crate) fn with_label_cells(&self) -> Result<Self, ShapeError> {
        self.with_extra_cells(self.grid_cells().iter().map(|&cell| self.below(cell)))
    }

    pub(crate) fn without_label_cells(&self) -> Self {
        let labels = self.grid_cells().iter().map(|&cell| self.below(cell)).collect_vec();
        let mut outline = self.outline().clone();
        outline.extra_cells.retain(|cell| labels.binary_search(cell).is_err());
        Self::of(outline.layout())
    }
}
