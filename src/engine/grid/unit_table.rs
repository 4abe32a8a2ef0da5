//! Which cells share a unit, worked out once for each grid.

use std::sync::OnceLock;

use super::Unit;

/// Look-up tables over cells in reading order, and over units: rows, then columns, then boxes or
/// the regions of a jigsaw.
///
/// No digit repeats in a unit. A unit with a cell for every digit is a *house*.
#[derive(Debug)]
pub(crate) struct UnitTable {
    /// The cells of each unit.
    pub units: Vec<Vec<usize>>,
    pub names: Vec<Unit>,
    /// The row, column and box of each cell. This is empty unless each cell has just those three.
    pub units_of: Vec<[usize; 3]>,
    /// Where each cell comes in each of those.
    pub places_of: Vec<[u8; 3]>,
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
    /// The table of so many cells, from each unit with its name.
    pub(crate) fn new(area: usize, units: Vec<(Unit, Vec<usize>)>) -> Self {
        let (names, units): (Vec<_>, Vec<_>) = units.into_iter().unzip();
        let mut starts = vec![0; area + 1];
        for &cell in units.iter().flatten() {
            starts[cell + 1] += 1;
        }
        let are_threes = starts[1..].iter().all(|&count| count == 3);
        for cell in 0..area {
            starts[cell + 1] += starts[cell];
        }
        let mut next = starts.clone();
        let mut items = vec![0; starts[area]];
        let mut places = vec![0; starts[area]];
        for (unit, cells) in units.iter().enumerate() {
            for (place, &cell) in cells.iter().enumerate() {
                items[next[cell]] = unit;
                places[next[cell]] = place as u8;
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
        let mut peers = Lists { items: Vec::new(), starts: vec![0] };
        let mut own = Vec::new();
        for cell in 0..self.area() {
            let others = self.units_at(cell).iter().flat_map(|&unit| &self.units[unit]);
            own.extend(others.filter(|&&other| other != cell));
            own.sort_unstable();
            own.dedup();
            peers.items.append(&mut own);
            peers.starts.push(peers.items.len());
        }
        peers
    }

    fn area(&self) -> usize {
        self.units_at.starts.len() - 1
    }

    /// The units that a cell is in.
    #[inline]
    pub(crate) fn units_at(&self, cell: usize) -> &[usize] {
        self.units_at.of(cell)
    }

    /// The other cells in the units of a cell, in reading order.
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
