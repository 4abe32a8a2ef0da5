//! The cells that have some digits form one area.

use super::{
    Cells, PlaceSet,
    area::{Adjacency, AnyPlane, Area},
};
use crate::Cell;

#[derive(Clone, Debug)]
pub(super) struct Connected {
    plane: AnyPlane,
    /// The cell at each place of the plane, if there is one.
    cells: Vec<Option<u16>>,
    digits: u32,
    size: Option<usize>,
}

impl Connected {
    /// Takes each cell with its position.
    pub(super) fn new(own: &[(Cell, usize)], digits: u32, size: Option<usize>) -> Self {
        let [(top, rows), (left, columns)] = Cell::bounds(own.iter().map(|entry| entry.0));
        let plane = AnyPlane::new(rows, columns);
        let mut cells = vec![None; rows * columns];
        for &(cell, index) in own {
            cells[(cell.row() - top) * columns + cell.column() - left] = Some(index as u16);
        }
        Self { plane, cells, digits, size }
    }

    /// False on a contradiction.
    pub(super) fn propagate(&self, cells: &mut Cells) -> bool {
        match &self.plane {
            AnyPlane::Small(plane) => self.propagate_in(plane, cells),
            AnyPlane::Large(plane) => self.propagate_in(plane, cells),
        }
    }

    fn propagate_in<const WORDS: usize>(
        &self,
        plane: &Adjacency<WORDS>,
        cells: &mut Cells,
    ) -> bool {
        let mut before = Area { sure: PlaceSet::NONE, possible: PlaceSet::NONE };
        for (word, own) in self.cells.chunks(64).enumerate() {
            let mut inside = 0;
            let mut outside = 0;
            for cell in own.iter().rev() {
                let digits = cell.map_or(0, |cell| cells[cell]);
                inside = inside << 1 | u64::from(digits & self.digits != 0);
                outside = outside << 1 | u64::from(digits & !self.digits != 0);
            }
            (before.possible.0[word], before.sure.0[word]) = (inside, inside & !outside);
        }
        let Some(after) = plane.narrow(before, self.size) else { return false };
        let mut keep = |places: PlaceSet<WORDS>, digits| {
            places.for_each(|place| {
                self.cells[place].into_iter().for_each(|cell| cells[cell] &= digits)
            });
        };
        keep(before.possible - after.possible, !self.digits);
        keep(after.sure - before.sure, self.digits);
        true
    }
}
