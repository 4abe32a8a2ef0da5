//! The names of cells. Besides the grid, a puzzle may have groups of cells with names of their own,
//! which become extra cells below it.

use rustc_hash::FxHashMap;

use crate::engine::grid::{Cell, Shape};
use crate::read::error::unexpected;
use crate::read::rules::draft::Fallible;

/// Groups are drawn apart from each other, unless that takes more rows than this.
const MOST_ROWS: usize = 80;

/// Cells in rows of one length. The grid itself is the first group.
pub(super) struct CellBlock {
    /// The letters that the names of its cells start with.
    pub(super) prefix: String,
    pub(super) count: usize,
    pub(super) columns: usize,
}

/// A cell, by its group and its place in that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupCell {
    pub(super) group: usize,
    pub(super) index: usize,
}

pub(super) struct CellNames {
    groups: Vec<(CellBlock, Vec<Cell>)>,
    by_prefix: FxHashMap<String, usize>,
    /// Whether cells that are beside each other in a group are so in the grid too.
    pub(super) are_in_shape: bool,
    /// Each `Replicate` that is under way moves cells from its origin to a target. The innermost is last.
    pub(super) shifts: Vec<[GroupCell; 2]>,
}

impl CellNames {
    pub(super) fn new(grid: &Shape, others: Vec<CellBlock>) -> Self {
        let own = CellBlock { prefix: String::new(), count: grid.area(), columns: grid.columns() };
        let mut laid = apart(&others, grid);
        let top = grid.rows() + 1;
        let are_in_shape = laid.iter().flatten().all(|&(row, _)| row < MOST_ROWS);
        if !are_in_shape {
            for (at, place) in laid.iter_mut().flatten().enumerate() {
                *place = (at / 25, at % 25);
            }
        }
        let cells = |places: Vec<(usize, usize)>| {
            places.iter().map(|place| Cell::at(top + place.0, place.1)).collect()
        };
        let others = others.into_iter().zip(laid.into_iter().map(cells));
        let groups = Vec::from_iter([(own, grid.cells().collect())].into_iter().chain(others));
        let by_prefix = groups.iter().map(|group| group.0.prefix.clone()).zip(0..).collect();
        Self { groups, by_prefix, are_in_shape, shifts: Vec::new() }
    }

    pub(super) fn extra(&self) -> impl Iterator<Item = Cell> {
        self.groups[1..].iter().flat_map(|group| group.1.iter().copied())
    }

    /// The cells of the group that has this prefix, which is empty for the grid.
    pub(super) fn group(&self, prefix: &str) -> Option<&[Cell]> {
        Some(&self.groups[*self.by_prefix.get(prefix)?].1)
    }

    pub(super) fn all(&self, names: &[&str]) -> Fallible<Vec<Cell>> {
        names.iter().map(|name| self.place(name).map(|place| self.at(place))).collect()
    }

    pub(super) fn at(&self, place: GroupCell) -> Cell {
        self.groups[place.group].1[place.index]
    }

    /// Where a name points, once any `Replicate` has moved it.
    pub(super) fn place(&self, name: &str) -> Fallible<GroupCell> {
        let shift = |place: GroupCell, &[origin, target]: &[GroupCell; 2]| {
            let [down, across] = self.position(place);
            let from = self.position(origin);
            let moved = self
                .step(target, [down - from[0], across - from[1]])
                .filter(|_| place.group == origin.group);
            moved.ok_or_else(|| unexpected(name, "a cell that Replicate keeps within its group"))
        };
        self.shifts.iter().rev().try_fold(self.unmoved(name)?, shift)
    }

    pub(super) fn unmoved(&self, name: &str) -> Fallible<GroupCell> {
        let place = match *name.as_bytes() {
            [b'R' | b'r', row, b'C' | b'c', column] => self.step(
                GroupCell { group: 0, index: 0 },
                [row, column].map(|line| coordinate(line) as isize - 1),
            ),
            _ => {
                let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
                self.by_prefix.get(prefix).filter(|_| !prefix.is_empty()).and_then(|&group| {
                    // The cell of a group of one has no number.
                    let index = match (&name[prefix.len()..], self.groups[group].0.count) {
                        ("", 1) => 0,
                        (number, _) => number.parse::<usize>().ok()?.checked_sub(1)?,
                    };
                    self.later(GroupCell { group, index: 0 }, index)
                })
            }
        };
        place.ok_or_else(|| unexpected(name, "a cell of the grid"))
    }

    /// The cell so many places on in the same group.
    pub(super) fn later(
        &self,
        GroupCell { group, index }: GroupCell,
        by: usize,
    ) -> Option<GroupCell> {
        let index = index.checked_add(by).filter(|&index| index < self.groups[group].0.count)?;
        Some(GroupCell { group, index })
    }

    /// The cell so far down and across in the same group.
    pub(super) fn step(&self, place: GroupCell, [down, across]: [isize; 2]) -> Option<GroupCell> {
        let [row, column] = self.position(place);
        let columns = self.groups[place.group].0.columns;
        let column = usize::try_from(column + across).ok().filter(|&column| column < columns)?;
        self.later(
            GroupCell { index: 0, ..place },
            usize::try_from(row + down).ok()? * columns + column,
        )
    }

    fn position(&self, place: GroupCell) -> [isize; 2] {
        let columns = self.groups[place.group].0.columns;
        [place.index / columns, place.index % columns].map(|line| line as isize)
    }
}

/// The row and the column of each cell of each group, with the groups side by side where they fit.
fn apart(groups: &[CellBlock], grid: &Shape) -> Vec<Vec<(usize, usize)>> {
    let mut top = 0;
    let mut left = 0;
    let mut bottom = 0;
    let lay = |group: &CellBlock| {
        let width = group.columns.min(group.count);
        if left > 0 && left + width > grid.columns().max(9) {
            (top, left) = (bottom + 1, 0);
        }
        let places = (0..group.count).map(|at| (top + at / width, left + at % width)).collect();
        (left, bottom) = (left + width + 1, bottom.max(top + group.count.div_ceil(width)));
        places
    };
    groups.iter().map(lay).collect()
}

pub(super) fn coordinate(symbol: u8) -> i32 {
    char::from(symbol).to_digit(36).unwrap_or(0) as i32
}
