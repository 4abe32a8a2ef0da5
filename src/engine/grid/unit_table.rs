//! Which cells share a unit, worked out once for each grid.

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
    peers: Lists,
}

/// A list for each cell, end to end.
#[derive(Debug)]
struct Lists {
    items: Vec<usize>,
    starts: Vec<usize>,
}

impl Lists {
    /// `fill` appends the list of a cell.
    fn new(cells: usize, mut fill: impl FnMut(usize, &mut Vec<usize>)) -> Self {
        let (mut items, mut starts) = (Vec::new(), vec![0]);
        for cell in 0..cells {
            fill(cell, &mut items);
            starts.push(items.len());
        }
        Self { items, starts }
    }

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
        let mut places = vec![Vec::new(); area];
        for (unit, cells) in units.iter().enumerate() {
            for (place, &cell) in cells.iter().enumerate() {
                places[cell].push((unit, place as u8));
            }
        }
        let units_at =
            Lists::new(area, |cell, list| list.extend(places[cell].iter().map(|it| it.0)));
        let as_three = |own: &Vec<(usize, u8)>| {
            let own: [_; 3] = own[..].try_into().ok()?;
            Some((own.map(|it| it.0), own.map(|it| it.1)))
        };
        let (units_of, places_of) =
            places.iter().map(as_three).collect::<Option<_>>().unwrap_or_default();
        let mut listed_for = vec![usize::MAX; area];
        // A peer in two units is listed with the later one. The puzzles of a seed depend on that.
        let peers = Lists::new(area, |cell, list| {
            let start = list.len();
            listed_for[cell] = cell;
            let others = units_at.of(cell).iter().flat_map(|&unit| &units[unit]).rev();
            list.extend(
                others.filter(|&&other| std::mem::replace(&mut listed_for[other], cell) != cell),
            );
            list[start..].reverse();
        });
        Self { units, names, units_of, places_of, units_at, peers }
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
        self.peers.of(cell)
    }

    /// Whether two different cells share a unit, where each cell has three.
    pub(crate) fn sees(&self, a: usize, b: usize) -> bool {
        a != b && (0..3).any(|kind| self.units_of[a][kind] == self.units_of[b][kind])
    }

    /// Every cell once: box by box, and then those that are in no box.
    pub(crate) fn cells_by_box(&self) -> impl Iterator<Item = usize> {
        let is_box = |&unit: &usize| matches!(self.names[unit], Unit::Box(_));
        let boxed = (0..self.units.len()).filter(is_box).flat_map(|unit| &self.units[unit]);
        let cells = 0..self.peers.starts.len() - 1;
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
