//! Keeps marks apart where they share a cell.
//!
//! Lines that meet get different *lanes*. A wide line in a later lane is narrower and lies on top, and a
//! thin one is moved aside. Bulbs, ends and parity marks in one cell become *rings* within each other.

use std::{collections::HashMap, mem::discriminant};

use sudoku_search::{Cell, rule::Look, write::Mark};

pub(super) const WIDE_LANES: usize = 3;
/// With more marks than this in a cell, later ones are listed in the legend too.
const MOST_IN_A_CELL: usize = 12;
const LONE_RADIUS: f32 = 0.39;
const RADII: [f32; 4] = [0.45, 0.36, 0.28, 0.21];

/// A line or a parity mark.
#[derive(Clone)]
struct Stroke {
    look: Look,
    cells: Vec<Cell>,
    lane: usize,
}

#[derive(Default)]
pub(super) struct MarkLanes {
    marks: Vec<Stroke>,
    /// The marks in each cell, in the order of their painting.
    in_cell: HashMap<Cell, Vec<usize>>,
}

impl Stroke {
    fn is_wide(&self) -> bool {
        matches!(
            self.look,
            Look::Line(..) | Look::Branching(..) | Look::Directed(_) | Look::Thermo { .. }
        )
    }

    fn is_thin(&self) -> bool {
        matches!(self.look, Look::Arrow(_) | Look::Ended { .. })
    }

    fn has_ring_in(&self, cell: Cell) -> bool {
        match self.look {
            Look::Thermo { .. } => self.cells[0] == cell,
            Look::Arrow(bulb) => self.cells[..bulb].contains(&cell),
            Look::Ended { .. } => self.cells[0] == cell || self.cells.last() == Some(&cell),
            _ => !self.is_wide(),
        }
    }

    /// Whether the two would hide each other in a cell. Branches of one bulb do not, as far as they
    /// run together, and nor do two lines that end in one circle.
    fn meets(&self, other: &Self, cell: Cell) -> bool {
        let has_bulb = matches!(self.look, Look::Thermo { .. } | Look::Arrow(_));
        let mut stem = self.cells.iter().zip(&other.cells).take_while(|(a, b)| a == b);
        let are_one = has_bulb && stem.any(|pair| *pair.0 == cell)
            || self.has_ring_in(cell) && other.has_ring_in(cell);
        self.look != other.look || !are_one && !matches!(self.look, Look::Branching(..))
    }
}

impl MarkLanes {
    pub(super) fn of<'a>(marks: impl Iterator<Item = &'a Mark>) -> Self {
        let mut lanes = Self::default();
        for Mark { look, cells, .. } in marks {
            let mut mark = Stroke { look: look.clone(), cells: cells.to_vec(), lane: 0 };
            if mark.is_wide() || mark.is_thin() || matches!(look, Look::Odd | Look::Even) {
                let rivals = lanes.met_by(&mark).filter(|rival| {
                    [rival.is_wide(), rival.is_thin()] == [mark.is_wide(), mark.is_thin()]
                });
                let taken = Vec::from_iter(rivals.map(|rival| rival.lane));
                mark.lane = (0..).find(|lane| !taken.contains(lane)).unwrap_or(0);
                for &cell in cells {
                    let own = lanes.in_cell.entry(cell).or_default();
                    own.extend((own.len() < MOST_IN_A_CELL).then_some(lanes.marks.len()));
                }
                lanes.marks.push(mark);
            }
        }
        lanes
    }

    fn within(&self, cell: Cell) -> impl Iterator<Item = &Stroke> + Clone {
        self.in_cell.get(&cell).into_iter().flatten().map(|&at| &self.marks[at])
    }

    fn met_by<'a>(&'a self, mark: &'a Stroke) -> impl Iterator<Item = &'a Stroke> {
        let others = move |&cell: &Cell| {
            self.within(cell)
                .filter(move |&other| !std::ptr::eq(other, mark) && other.meets(mark, cell))
        };
        mark.cells.iter().flat_map(others)
    }

    /// The lane of a line, and whether it meets any other mark. `None` if its cells are too crowded.
    pub(super) fn lane(&self, look: &Look, cells: &[Cell]) -> Option<(usize, bool)> {
        let mark =
            self.within(cells[0]).find(|other| other.look == *look && other.cells == cells)?;
        (mark.lane < WIDE_LANES).then(|| (mark.lane, self.met_by(mark).next().is_some()))
    }

    /// The radius of the ring that this look has in a cell, and whether another look is there too.
    pub(super) fn ring(&self, cell: Cell, look: &Look) -> (f32, bool) {
        let mut rings = Vec::new();
        for mark in self.within(cell).filter(|other| other.has_ring_in(cell)) {
            rings.extend((!rings.contains(&&mark.look)).then_some(&mark.look));
        }
        let is_shared = rings.len() > 1
            || self.within(cell).any(|other| discriminant(&other.look) != discriminant(look));
        let place = rings.iter().position(|&ring| ring == look).unwrap_or(0).min(RADII.len() - 1);
        let is_parity = matches!(look, Look::Odd | Look::Even);
        (
            if rings.len() > 1 || is_shared && is_parity { RADII[place] } else { LONE_RADIUS },
            is_shared,
        )
    }
}
