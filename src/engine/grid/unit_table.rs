//! Which cells share a unit, worked out once for each grid.

use std::sync::OnceLock;

use super::{Cell, Geometry, Unit};

/// Look-up tables over cells in reading order, and over units: rows, then columns, then boxes or
/// the regions of a jigsaw.
///
/// No digit repeats in a unit. A unit with a cell for every digit is a *house*.
#[derive(Debug)]
pub(crate) struct UnitTable {
    /// The cells of each unit.
    pub(crate) units: Vec<Vec<usize>>,
    pub(crate) names: Vec<Unit>,
    /// The row, column and box of each cell. This is empty unless each cell has just those three.
    pub(crate) units_of: Vec<[usize; 3]>,
    /// Where each cell comes in each of those.
    pub(crate) places_of: Vec<[u8; 3]>,
    units_at: Lists,
    /// The usual search of a jigsaw does without these.
    peers: OnceLock<Lists>,
}

/// A list for each cell, end to end.
#[derive(Debug)]
struct Lists {
    items: Vec<usize>,
    starts: Vec<usize>,
}

impl Lists {
    #[inline]
    fn of(&self, cell: usize) -> &[usize] {
        &self.items[self.starts[cell]..self.starts[cell + 1]]
    }
}

impl UnitTable {
    /// `labels` has the box or region of each cell, from 1, and 0 for a cell in none.
    pub(crate) fn new(geometry: &Geometry, labels: &[u8]) -> Self {
        let (names, units): (Vec<_>, Vec<_>) = Self::units(geometry, labels).unzip();
        let area = geometry.cells().len();
        let mut starts = vec![0; area + 1];
        units.iter().flatten().for_each(|&cell| starts[cell + 1] += 1);
        let are_threes = starts[1..].iter().all(|&count| count == 3);
        (0..area).for_each(|cell| starts[cell + 1] += starts[cell]);
        let (mut next, mut items, mut places) =
            (starts.clone(), vec![0; starts[area]], vec![0; starts[area]]);
        for (unit, cells) in units.iter().enumerate() {
            for (place, &cell) in cells.iter().enumerate() {
                (items[next[cell]], places[next[cell]]) = (unit, place as u8);
                next[cell] += 1;
            }
        }
        let (units_of, places_of) = match are_threes {
            true => (items.as_chunks().0.to_vec(), places.as_chunks().0.to_vec()),
            false => Default::default(),
        };
        Self {
            units,
            names,
            units_of,
            places_of,
            units_at: Lists { items, starts },
            peers: OnceLock::new(),
        }
    }

    fn list_peers(&self) -> Lists {
        let (area, mut peers) = (self.area(), Lists { items: Vec::new(), starts: vec![0] });
        let mut listed_for = vec![usize::MAX; area];
        for cell in 0..area {
            listed_for[cell] = cell;
            // A peer in two units is listed with the later one. The puzzles of a seed depend on that.
            let others = self.units_at(cell).iter().flat_map(|&unit| &self.units[unit]).rev();
            peers.items.extend(
                others.filter(|&&other| std::mem::replace(&mut listed_for[other], cell) != cell),
            );
            peers.items[peers.starts[cell]..].reverse();
            peers.starts.push(peers.items.len());
        }
        peers
    }

    fn area(&self) -> usize {
        self.units_at.starts.len() - 1
    }

    /// The units of such a table, with their names.
    pub(crate) fn units(
        geometry: &Geometry,
        labels: &[u8],
    ) -> impl Iterator<Item = (Unit, Vec<usize>)> {
        lines(geometry).chain(regions(labels))
    }

    /// The units that a cell is in.
    #[inline]
    pub(crate) fn units_at(&self, cell: usize) -> &[usize] {
        self.units_at.of(cell)
    }

    /// The other cells in the units of a cell.
    #[inline]
    pub(crate) fn peers(&self, cell: usize) -> &[usize] {
        self.peers.get_or_init(|| self.list_peers()).of(cell)
    }

    /// Whether two different cells share a unit, where each cell has three.
    pub(crate) fn sees(&self, a: usize, b: usize) -> bool {
        a != b && (0..3).any(|kind| self.units_of[a][kind] == self.units_of[b][kind])
    }

    /// Every cell once: box by box, and then those that are in no box.
    pub(crate) fn cells_by_box(&self) -> impl Iterator<Item = usize> {
        let is_box = |&unit: &usize| matches!(self.names[unit], Unit::Box(_));
        let boxed = (0..self.units.len()).filter(is_box).flat_map(|unit| &self.units[unit]);
        let cells = 0..self.area();
        boxed.copied().chain(cells.filter(move |&cell| !self.units_at(cell).iter().any(is_box)))
    }
}

/// The rows of every grid, and then their columns.
fn lines(geometry: &Geometry) -> impl Iterator<Item = (Unit, Vec<usize>)> {
    let (rows, columns) = geometry.grid_size();
    let corners = if geometry.is_free() { &[] } else { geometry.corners() };
    let spans = corners.iter().map(move |corner| {
        (corner.row()..corner.row() + rows, corner.column()..corner.column() + columns)
    });
    let index = |row, column| geometry.index(Cell::at(row, column));
    let across = spans.clone().flat_map(move |(rows, columns)| {
        rows.map(move |row| {
            (Unit::Row(row as u8), columns.clone().filter_map(|at| index(row, at)).collect())
        })
    });
    across.chain(spans.flat_map(move |(rows, columns)| {
        columns.map(move |column| {
            (Unit::Column(column as u8), rows.clone().filter_map(|at| index(at, column)).collect())
        })
    }))
}

/// The cells of each label, in the order of the labels.
fn regions(labels: &[u8]) -> impl Iterator<Item = (Unit, Vec<usize>)> {
    let mut lists = vec![Vec::new(); labels.iter().max().map_or(0, |&last| usize::from(last) + 1)];
    for (cell, &label) in labels.iter().enumerate() {
        lists[usize::from(label)].push(cell);
    }
    (0..=u8::MAX).map(Unit::Box).zip(lists.into_iter().skip(1).filter(|list| !list.is_empty()))
}
