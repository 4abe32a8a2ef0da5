//! Which cells share a unit, worked out once for each shape.

use std::sync::OnceLock;

use super::{Cell, Shape};

/// Look-up tables over cells in reading order, and over units: rows, then columns, then boxes.
#[derive(Debug)]
pub(crate) struct UnitTable {
    /// The cells of each unit.
    pub(crate) units: Vec<Vec<usize>>,
    /// The row, column and box of each cell.
    pub(crate) units_of: Vec<[usize; 3]>,
    /// Where each cell comes in each of those.
    pub(crate) places_of: Vec<[u8; 3]>,
    /// The peers of every cell, end to end, and where those of each begin.
    peers: Vec<usize>,
    starts: Vec<usize>,
}

impl UnitTable {
    pub(super) fn of(shape: Shape) -> &'static Self {
        const EDGES: usize = Shape::MAX_SIDE / 2 + 1;
        static CACHE: [[OnceLock<UnitTable>; EDGES]; EDGES] =
            [const { [const { OnceLock::new() }; EDGES] }; EDGES];
        CACHE[shape.box_rows()][shape.box_columns()].get_or_init(|| Self::of_boxes(shape))
    }

    fn of_boxes(shape: Shape) -> Self {
        let (tall, wide) = (shape.box_rows(), shape.box_columns());
        Self::new(shape, |cell| cell.row() / tall * tall + cell.column() / wide)
    }

    /// Regions stand in for the boxes if each has every digit. Otherwise the rows do, once more.
    pub(crate) fn of_jigsaw(shape: Shape, labels: &[u8]) -> Self {
        let (side, mut names) = (shape.side(), labels.to_vec());
        names.sort_unstable();
        let are_houses =
            names[0] > 0 && names.chunk_by(|a, b| a == b).all(|region| region.len() == side);
        Self::new(shape, |cell| match are_houses {
            true => {
                names.partition_point(|&name| name < labels[cell.row() * side + cell.column()])
                    / side
            }
            false => cell.row(),
        })
    }

    fn new(shape: Shape, box_of: impl Fn(Cell) -> usize) -> Self {
        let side = shape.side();
        let units = |cell: Cell| [cell.row(), side + cell.column(), 2 * side + box_of(cell)];
        let units_of: Vec<_> = shape.cells().map(units).collect();
        let mut units: Vec<_> = (0..3 * side).map(|_| Vec::with_capacity(side)).collect();
        let enter = |(cell, its_units): (usize, &[usize; 3])| {
            its_units.map(|unit| {
                units[unit].push(cell);
                units[unit].len() as u8 - 1
            })
        };
        let places_of = units_of.iter().enumerate().map(enter).collect();
        let (mut peers, mut starts) = (Vec::with_capacity(3 * side * units_of.len()), vec![0]);
        for (cell, &[row, column, square]) in units_of.iter().enumerate() {
            for line in [row, column] {
                peers.extend(units[line].iter().filter(|&&other| units_of[other][2] != square));
            }
            peers.extend(units[square].iter().filter(|&&other| other != cell));
            starts.push(peers.len());
        }
        Self { units, units_of, places_of, peers, starts }
    }

    /// The other cells in the units of a cell.
    #[inline]
    pub(crate) fn peers(&self, cell: usize) -> &[usize] {
        &self.peers[self.starts[cell]..self.starts[cell + 1]]
    }

    /// Whether two different cells share a unit.
    pub(crate) fn sees(&self, a: usize, b: usize) -> bool {
        a != b && (0..3).any(|kind| self.units_of[a][kind] == self.units_of[b][kind])
    }
}
