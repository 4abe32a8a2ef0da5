//! The names of cells. Besides the grid, a puzzle may have groups of cells with names of their own,
//! which become extra cells below it.

use rustc_hash::FxHashMap;

use crate::{
    Cell, Shape,
    read::{
        error::{Fallible, unexpected},
        text::Text,
    },
};

/// Groups are drawn apart from each other, unless that takes more rows than this.
const MOST_ROWS: usize = 80;

/// Cells in rows of one length. The grid itself is the first group.
pub(super) struct CellBlock {
    /// The letters that the names of its cells start with.
    pub prefix: String,
    pub count: usize,
    pub columns: usize,
}

/// A cell, by its group and its place in that.
pub(super) type GroupCell = (usize, usize);

pub(super) struct CellNames {
    groups: Vec<(CellBlock, Vec<Cell>)>,
    by_prefix: FxHashMap<String, usize>,
    /// Whether cells that are beside each other in a group are so in the grid too.
    pub are_in_shape: bool,
    /// Each `Replicate` that is under way moves cells from its origin to a target. The innermost is last.
    pub shifts: Vec<[GroupCell; 2]>,
}

impl CellNames {
    pub(super) fn new(grid: &Shape, others: Vec<CellBlock>) -> Self {
        let laid = apart(&others, grid);
        let are_in_shape = laid.iter().all(|&(row, _)| row < MOST_ROWS);
        let place = |(at, place)| if are_in_shape { place } else { (at / 25, at % 25) };
        let mut cells = laid
            .into_iter()
            .enumerate()
            .map(place)
            .map(|(row, column)| Cell::at(grid.rows() + 1 + row, column));
        let mut groups = vec![(
            CellBlock { prefix: String::new(), count: grid.area(), columns: grid.columns() },
            grid.cells().collect(),
        )];
        for group in others {
            let own = cells.by_ref().take(group.count).collect();
            groups.push((group, own));
        }
        let by_prefix = groups.iter().map(|group| group.0.prefix.clone()).zip(0..).collect();
        Self { groups, by_prefix, are_in_shape, shifts: Vec::new() }
    }

    pub(super) fn extra(&self) -> impl Iterator<Item = Cell> {
        self.groups[1..].iter().flat_map(|group| group.1.clone())
    }

    /// The cells of the group that has this prefix, which is empty for the grid.
    pub(super) fn group(&self, prefix: &str) -> Option<&[Cell]> {
        Some(&self.groups[*self.by_prefix.get(prefix)?].1)
    }

    pub(super) fn one(&self, name: &str) -> Fallible<Cell> {
        Ok(self.at(self.place(name)?))
    }

    pub(super) fn all(&self, names: &[&str]) -> Fallible<Vec<Cell>> {
        names.iter().map(|name| self.one(name)).collect()
    }

    pub(super) fn at(&self, (group, index): GroupCell) -> Cell {
        self.groups[group].1[index]
    }

    /// Where a name points, once any `Replicate` has moved it.
    pub(super) fn place(&self, name: &str) -> Fallible<GroupCell> {
        let shift = |place: GroupCell, &[origin, target]: &[GroupCell; 2]| {
            let [to, from] = [place, origin].map(|cell| self.position(cell));
            let moved = self
                .step(target, [to[0] - from[0], to[1] - from[1]])
                .filter(|_| place.0 == origin.0);
            moved.ok_or_else(|| unexpected(name, "a cell that Replicate keeps within its group"))
        };
        self.shifts.iter().rev().try_fold(self.unmoved(name)?, shift)
    }

    pub(super) fn unmoved(&self, name: &str) -> Fallible<GroupCell> {
        let in_a_group = || {
            let (prefix, number) = name.split_while(u8::is_ascii_alphabetic);
            let group = *self.by_prefix.get(prefix).filter(|_| !prefix.is_empty())?;
            // The cell of a group of one has no number.
            let is_alone = number.is_empty() && self.groups[group].0.count == 1;
            self.later(
                (group, 0),
                if is_alone { 0 } else { number.parse::<usize>().ok()?.checked_sub(1)? },
            )
        };
        let place = match *name.as_bytes() {
            [b'R' | b'r', row, b'C' | b'c', column] => {
                self.step((0, 0), [row, column].map(|line| coordinate(line) as isize - 1))
            }
            _ => in_a_group(),
        };
        place.ok_or_else(|| unexpected(name, "a cell of the grid"))
    }

    /// The cell so many places on in the same group.
    pub(super) fn later(&self, (group, index): GroupCell, by: usize) -> Option<GroupCell> {
        Some((group, index.checked_add(by).filter(|&index| index < self.groups[group].0.count)?))
    }

    /// The cell so far down and across in the same group.
    pub(super) fn step(
        &self,
        place @ (group, _): GroupCell,
        [down, across]: [isize; 2],
    ) -> Option<GroupCell> {
        let [row, column] = self.position(place);
        let columns = self.groups[group].0.columns as isize;
        let index = usize::try_from((row + down) * columns + column + across).ok()?;
        self.later((group, 0), index).filter(|_| (0..columns).contains(&(column + across)))
    }

    fn position(&self, (group, index): GroupCell) -> [isize; 2] {
        let columns = self.groups[group].0.columns;
        [index / columns, index % columns].map(|line| line as isize)
    }
}

/// The row and the column of each cell of each group, with the groups side by side where they fit.
fn apart(groups: &[CellBlock], grid: &Shape) -> Vec<(usize, usize)> {
    let mut places = Vec::new();
    let mut top = 0;
    let mut left = 0;
    let mut bottom = 0;
    for &CellBlock { count, columns, .. } in groups {
        let width = columns.min(count);
        if left > 0 && left + width > grid.columns().max(9) {
            top = bottom + 1;
            left = 0;
        }
        places.extend((0..count).map(|at| (top + at / width, left + at % width)));
        left += width + 1;
        bottom = bottom.max(top + count.div_ceil(width));
    }
    places
}

pub(super) fn coordinate(symbol: u8) -> i32 {
    char::from(symbol).to_digit(36).unwrap_or(0) as i32
}
