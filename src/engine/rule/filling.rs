//! What the plain test of a rule looks at.

use crate::{Cell, Digit, Shape};

/// A grid that may still have blanks.
#[derive(Clone, Copy)]
pub(crate) struct PartialGrid<'a> {
    pub shape: &'a Shape,
    pub values: &'a [u8],
    /// The box or region of each cell, from 1.
    pub regions: &'a [u8],
}

/// The cells of one rule in a grid, and the numbers that they have so far.
pub(super) struct Filling<'a> {
    pub grid: PartialGrid<'a>,
    pub cells: &'a [Cell],
    pub numbers: Vec<Option<u32>>,
}

impl<'a> PartialGrid<'a> {
    pub(super) fn at_cells(self, cells: &'a [Cell]) -> Filling<'a> {
        Filling { grid: self, cells, numbers: cells.iter().map(|&cell| self.at(cell)).collect() }
    }

    pub(super) fn digit(self, cell: Cell) -> Option<Digit> {
        Digit::new(self.values[self.shape.index(cell)?])
    }

    /// The number in a cell.
    pub(super) fn at(self, cell: Cell) -> Option<u32> {
        self.digit(cell).map(|digit| self.shape.number(digit).into())
    }

    /// The numbers in some cells, if none is blank.
    pub(super) fn all_at(self, cells: impl IntoIterator<Item = Cell>) -> Option<Vec<u32>> {
        cells.into_iter().map(|cell| self.at(cell)).collect()
    }

    /// 0 for a cell that is in no box or region.
    pub(super) fn region(self, cell: Cell) -> u8 {
        self.shape.index(cell).map_or(0, |index| self.regions[index])
    }

    pub(super) fn region_mates(self, cell: Cell) -> impl Iterator<Item = Cell> {
        let own = self.region(cell);
        let cells = self.shape.cells().zip(self.regions);
        cells.filter(move |&(_, &region)| own > 0 && region == own).map(|(mate, _)| mate)
    }

    /// Whether no two cells of the grid itself that are so related have the same digit.
    pub(super) fn differ(self, are_related: impl Fn(Cell, Cell) -> bool) -> bool {
        let cells = self.shape.grid_cells();
        let values = self.values;
        let is_repeat =
            |a: usize, b: usize| values[a] == values[b] && are_related(cells[a], cells[b]);
        (0..cells.len()).all(|a| values[a] == 0 || !(0..a).any(|b| is_repeat(a, b)))
    }

    /// Whether the test holds of a cell and each that is beside it, where both are filled.
    pub(super) fn beside(self, cell: Cell, test: impl Fn(Cell, [u32; 2]) -> bool) -> bool {
        let holds =
            |other| self.at(cell).zip(self.at(other)).is_none_or(|(a, b)| test(other, [a, b]));
        self.shape.neighbours(cell).all(holds)
    }
}

impl Filling<'_> {
    /// The numbers of the cells that are filled.
    pub(super) fn so_far(&self) -> Vec<u32> {
        self.numbers.iter().flatten().copied().collect()
    }

    /// Judges only once every cell is filled.
    pub(super) fn when_full(&self, test: impl FnOnce(&[u32]) -> bool) -> bool {
        self.numbers.contains(&None) || test(&self.so_far())
    }

    /// Whether the test holds of the cells at two places, or one of them is blank.
    pub(super) fn pair(&self, a: usize, b: usize, test: impl Fn(u32, u32) -> bool) -> bool {
        self.numbers[a].zip(self.numbers[b]).is_none_or(|(a, b)| test(a, b))
    }

    /// Whether the test holds of each cell with those up to `reach` after it, where both are filled.
    pub(super) fn within(&self, reach: usize, test: impl Fn(u32, u32) -> bool) -> bool {
        let count = self.cells.len();
        (0..count).all(|a| (a + 1..count).take(reach).all(|b| self.pair(a, b, &test)))
    }

    pub(super) fn are_distinct(&self) -> bool {
        self.within(usize::MAX, |a, b| a != b)
    }
}
