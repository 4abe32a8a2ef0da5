//! A board that is being put together, for the formats that state one piece by piece.

use std::collections::BTreeMap;

use crate::engine::board::{Board, BoardError};
use crate::engine::grid::{Cell, Digit, Digits, Shape};
use crate::engine::rule::{Kind, Rule};
use crate::text::read::error::{ErrorKind, Position, quote};
use crate::text::read::record::{Reading, Record};
use crate::text::symbols::Symbols;

pub(super) type Step<T = ()> = Result<T, ErrorKind>;

pub(super) fn unexpected(found: &str, expected: &str) -> ErrorKind {
    ErrorKind::unexpected(quote(found.chars()), expected)
}

pub(super) fn number<T: std::str::FromStr>(text: &str) -> Step<T> {
    text.parse().map_err(|_| unexpected(text, "a number"))
}

pub(super) struct Draft(pub(super) Board);

impl Draft {
    pub(super) fn new(shape: Shape) -> Self {
        Self(Board::empty(shape))
    }

    /// Makes a record of what `build` does to an empty board.
    pub(super) fn record(
        shape: Shape,
        at: Position,
        build: impl FnOnce(&mut Self) -> Step,
    ) -> Record {
        let mut draft = Self::new(shape);
        build(&mut draft).map_err(|kind| kind.at(at))?;
        Ok(draft.finish(at))
    }

    pub(super) fn finish(self, at: Position) -> Reading {
        Reading::new(self.0, Symbols::default(), at)
    }

    pub(super) fn shape(&self) -> Shape {
        self.0.shape()
    }

    pub(super) fn side(&self) -> usize {
        self.shape().side()
    }

    /// The cell in this row and column, both from 1, if the grid has one.
    pub(super) fn cell(&self, row: i32, column: i32) -> Option<Cell> {
        let fit = |place: i32| (1..=self.side() as i32).contains(&place).then(|| place as u8 - 1);
        Some(Cell::new(fit(row)?, fit(column)?))
    }

    /// The cells from a place to the edge of the grid, in steps of so many rows and columns.
    pub(super) fn ray(&self, (row, column): (i32, i32), (down, right): (i32, i32)) -> Vec<Cell> {
        (0..self.side() as i32)
            .map_while(|n| self.cell(row + n * down, column + n * right))
            .collect()
    }

    pub(super) fn digit(&self, value: u64) -> Step<Digit> {
        let digit = (value <= self.side() as u64).then(|| Digit::new(value as u8)).flatten();
        digit.ok_or_else(|| unexpected(&value.to_string(), &format!("1 to {}", self.side())))
    }

    /// Leaves only these values in a cell. A single one is a clue.
    pub(super) fn allow(&mut self, cell: Cell, values: &[u64]) -> Step {
        let digits: Vec<_> = values.iter().map(|&value| self.digit(value)).collect::<Step<_>>()?;
        match digits[..] {
            [clue] if self.0.get(cell).is_none_or(|old| old == clue) => {
                self.0.set(cell, Some(clue))
            }
            _ => self
                .0
                .restrict(cell, digits.into_iter().fold(Digits::NONE, |all, d| all | d.into())),
        }
        .map_err(unfit)
    }

    pub(super) fn add(&mut self, kind: Kind, cells: impl IntoIterator<Item = Cell>) -> Step {
        self.0.add_rule(Rule::new(kind, cells)).map_err(unfit)
    }

    pub(super) fn add_diagonals(&mut self) -> Step {
        self.add(Kind::FallingDiagonal, [])?;
        self.add(Kind::RisingDiagonal, [])
    }

    /// A label for each cell in reading order, and `None` for a cell in no region.
    pub(super) fn add_jigsaw<L: Ord>(
        &mut self,
        labels: impl IntoIterator<Item = Option<L>>,
    ) -> Step {
        let mut names = BTreeMap::new();
        let name = |label: Option<L>| {
            let next = u8::try_from(names.len() + 1).unwrap_or(u8::MAX);
            label.map_or(0, |label| *names.entry(label).or_insert(next))
        };
        let labels = labels.into_iter().map(name).collect();
        self.add(Kind::Jigsaw(labels), [])
    }

    /// The cells that have each label, given one for each cell in reading order.
    pub(super) fn groups<L: Ord>(
        &self,
        labels: impl IntoIterator<Item = L>,
    ) -> BTreeMap<L, Vec<Cell>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (cell, label) in self.shape().cells().zip(labels) {
            groups.entry(label).or_default().push(cell);
        }
        groups
    }

    /// Makes a cage of each area. One of its cells may have its sum, and the others have 0.
    pub(super) fn add_cages(&mut self, areas: &[usize], sums: &[u32]) -> Step {
        for cells in self.groups(areas).into_values() {
            let side = self.side();
            let mut sums = cells.iter().map(|cell| sums[cell.row() * side + cell.column()]);
            let sum = sums.find(|&sum| sum > 0);
            if sums.any(|sum| sum > 0) {
                return Err(ErrorKind::unexpected(
                    format!("two sums in the cage at {}", cells[0]),
                    "one",
                ));
            }
            self.add(Kind::Cage(sum), cells)?;
        }
        Ok(())
    }

    /// For each cell, the first of the area that it is in, if neighbours are joined as the test says.
    pub(super) fn areas(&self, are_joined: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let (shape, unseen) = (self.shape(), usize::MAX);
        let mut areas = vec![unseen; shape.area()];
        for first in 0..shape.area() {
            let mut waiting = vec![first];
            while let Some(cell) = waiting.pop() {
                if areas[cell] == unseen {
                    areas[cell] = first;
                    let beside = self
                        .0
                        .geometry()
                        .neighbours(shape.cell(cell))
                        .filter_map(|next| shape.index(next));
                    waiting
                        .extend(beside.filter(|&next| are_joined(cell.min(next), cell.max(next))));
                }
            }
        }
        areas
    }
}

fn unfit(error: BoardError) -> ErrorKind {
    ErrorKind::Rule(error)
}
