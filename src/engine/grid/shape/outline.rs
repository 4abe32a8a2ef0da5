//! A shape is stated by its outline. Its cells and its units follow from that, and are its layout.

use std::sync::OnceLock;

use itertools::Itertools;

use crate::{
    engine::grid::{Cell, Digits, Unit, UnitTable},
    support::require,
};

/// The most cells that the grids of a puzzle have together.
const MOST_GRID_CELLS: usize = 625;
pub(super) const MOST_EXTRA_CELLS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Outline {
    /// The rows and columns of one grid.
    pub size: (usize, usize),
    /// The number that the first digit stands for.
    pub lowest: u8,
    pub digit_count: usize,
    pub boxes: Option<(usize, usize)>,
    pub is_free: bool,
    pub corners: Vec<Cell>,
    pub extra_cells: Vec<Cell>,
}

#[derive(Debug)]
pub(super) struct Layout {
    pub outline: Outline,
    /// The rows and columns that all the grids span.
    pub extent: (usize, usize),
    /// The cells in reading order, which puts the extra cells last.
    pub cells: Vec<Cell>,
    box_labels: OnceLock<Vec<u8>>,
    unit_table: OnceLock<UnitTable>,
}

impl Outline {
    /// One grid, with as many digits as its longer side has cells.
    pub(super) fn rectangle(size: (usize, usize), boxes: Option<(usize, usize)>) -> Self {
        Self {
            size,
            lowest: 1,
            digit_count: size.0.max(size.1),
            boxes,
            is_free: false,
            corners: vec![Cell::new(0, 0)],
            extra_cells: Vec::new(),
        }
    }

    /// Whether it is one square, in which each row, column and box has every digit from 1.
    pub(super) fn is_classic(&self) -> bool {
        self.boxes.is_some_and(|(tall, wide)| {
            let side = tall * wide;
            *self == Self::rectangle((side, side), self.boxes)
        })
    }

    /// Its layout, or else what it needs and lacks.
    pub(super) fn checked_layout(self) -> Result<Layout, &'static str> {
        let (rows, columns) = self.size;
        let is_in_range = |count: usize| (1..=Digits::MOST).contains(&count);
        require(is_in_range(rows) && is_in_range(columns), "1 to 25 rows, and 1 to 25 columns")?;
        let has_digits = self.lowest <= 1 && is_in_range(self.digit_count);
        require(has_digits, "1 to 25 digits, which start from 0 or 1")?;
        let touches = |edge: fn(Cell) -> usize| self.corners.iter().any(|&cell| edge(cell) == 0);
        let is_near = |corner: &Cell| corner.row().max(corner.column()) < 50;
        require(
            touches(Cell::row) && touches(Cell::column),
            "one of its grids in row 1, and one in column 1",
        )?;
        require(
            self.corners.len() <= 25 && self.corners.iter().all(is_near),
            "at most 25 grids, which start within 50 rows and columns",
        )?;
        if let Some((tall, wide)) = self.boxes {
            let lines_up = |row: usize, column: usize| row % tall + column % wide == 0;
            require(
                tall.min(wide) >= 2
                    && lines_up(rows, columns)
                    && self.corners.iter().all(|corner| lines_up(corner.row(), corner.column())),
                "boxes of at least 2x2 that tile it",
            )?;
        }
        require(self.extra_cells.len() <= MOST_EXTRA_CELLS, "at most 1,000 extra cells")?;
        let layout = self.layout();
        require(layout.grid_cells().len() <= MOST_GRID_CELLS, "at most 625 cells")?;
        let is_below = |cell: &Cell| cell.row() >= layout.extent.0;
        let extra_cells = &layout.outline.extra_cells;
        require(extra_cells.iter().all(is_below), "its extra cells below its last row")?;
        Ok(layout)
    }

    /// The layout of an outline that is known to be sound.
    pub(super) fn layout(self) -> Layout {
        let (rows, columns) = self.size;
        let grid = |corner: &Cell| {
            let top = corner.row();
            let left = corner.column();
            (0..rows * columns).map(move |at| Cell::at(top + at / columns, left + at % columns))
        };
        let mut cells = in_reading_order(self.corners.iter().flat_map(grid));
        let span = |line: fn(Cell) -> usize| cells.iter().map(|&cell| line(cell) + 1).max();
        let extent = (span(Cell::row).unwrap_or(0), span(Cell::column).unwrap_or(0));
        cells.extend(&self.extra_cells);
        Layout {
            outline: self,
            extent,
            cells,
            box_labels: OnceLock::new(),
            unit_table: OnceLock::new(),
        }
    }
}

impl Layout {
    pub(super) fn grid_cells(&self) -> &[Cell] {
        &self.cells[..self.cells.len() - self.outline.extra_cells.len()]
    }

    /// The position of `cell` in reading order, if it is there.
    pub(super) fn index(&self, cell: Cell) -> Option<usize> {
        let in_a_rectangle = cell.row() * self.extent.1 + cell.column();
        if self.cells.get(in_a_rectangle) == Some(&cell) {
            return Some(in_a_rectangle);
        }
        self.cells.binary_search(&cell).ok()
    }

    /// The box of each cell, from 1; 0 if it is in none.
    pub(super) fn box_labels(&self) -> Vec<u8> {
        self.box_labels.get_or_init(|| self.label_boxes()).clone()
    }

    fn label_boxes(&self) -> Vec<u8> {
        let mut labels = vec![0; self.cells.len()];
        if let Some((tall, wide)) = self.outline.boxes {
            let box_of = |cell: &Cell| (cell.row() / tall, cell.column() / wide);
            let boxes = in_reading_order(self.grid_cells().iter().map(box_of));
            for (label, cell) in labels.iter_mut().zip(self.grid_cells()) {
                *label = boxes.partition_point(|&other| other <= box_of(cell)) as u8;
            }
        }
        labels
    }

    #[inline]
    pub(super) fn unit_table(&self) -> &UnitTable {
        self.unit_table.get_or_init(|| {
            let mut units = self.lines();
            units.extend(boxes(&self.box_labels()));
            UnitTable::new(self.cells.len(), units)
        })
    }

    /// `labels` has the box or region of each cell, from 1, and 0 for a cell in none.
    pub(super) fn units_with(&self, labels: &[u8]) -> Vec<(Unit, Vec<usize>)> {
        let UnitTable { names, units, .. } = self.unit_table();
        let lines = names.iter().zip(units).take_while(|(name, _)| !matches!(name, Unit::Box(_)));
        let mut units = Vec::with_capacity(names.len());
        units.extend(lines.map(|(&name, cells)| (name, cells.clone())));
        units.extend(boxes(labels));
        units
    }

    /// The rows of every grid, and then their columns.
    fn lines(&self) -> Vec<(Unit, Vec<usize>)> {
        let Outline { size: (rows, columns), is_free, ref corners, .. } = self.outline;
        let index = |row, column| self.index(Cell::at(row, column));
        let mut across = Vec::new();
        let mut down = Vec::new();
        for corner in corners.iter().filter(|_| !is_free) {
            let rows = corner.row()..corner.row() + rows;
            let columns = corner.column()..corner.column() + columns;
            for row in rows.clone() {
                let cells = columns.clone().filter_map(|column| index(row, column));
                across.push((Unit::Row(row as u8), cells.collect()));
            }
            for column in columns {
                let cells = rows.clone().filter_map(|row| index(row, column));
                down.push((Unit::Column(column as u8), cells.collect()));
            }
        }
        across.append(&mut down);
        across
    }
}

fn boxes(labels: &[u8]) -> impl Iterator<Item = (Unit, Vec<usize>)> {
    (0..=u8::MAX).map(Unit::Box).zip(regions(labels))
}

/// The positions that have each label but 0, in the order of the labels.
pub(crate) fn regions(labels: &[u8]) -> impl Iterator<Item = Vec<usize>> + use<> {
    let count = labels.iter().max().map_or(0, |&last| usize::from(last) + 1);
    let mut lists = (0..count).map(|_| Vec::with_capacity(labels.len().isqrt())).collect_vec();
    for (cell, &label) in labels.iter().enumerate() {
        lists[usize::from(label)].push(cell);
    }
    lists.into_iter().skip(1).filter(|list| !list.is_empty())
}

pub(super) fn in_reading_order<T: Ord>(places: impl IntoIterator<Item = T>) -> Vec<T> {
    places.into_iter().sorted_unstable().dedup().collect()
}
