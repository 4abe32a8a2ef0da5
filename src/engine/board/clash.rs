//! The rule of the game: no digit twice in a unit.

use super::Board;
use crate::engine::grid::{Cell, Digit, Digits, Unit};

/// A digit that stands twice in a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clash {
    /// The repeated digit.
    pub digit: Digit,
    /// The unit that holds both cells.
    pub unit: Unit,
    /// The two cells, in reading order.
    pub cells: [Cell; 2],
}

impl Board {
    /// Every repeat of a digit: in rows, then columns, then boxes or the regions of a jigsaw.
    pub fn clashes(&self) -> impl Iterator<Item = Clash> {
        let (shape, values) = (self.shape(), self.values());
        self.unit_table().units.iter().enumerate().flat_map(move |(unit, cells)| {
            let mut seen = Digits::NONE;
            cells.iter().filter_map(move |&cell| {
                let digit = Digit::new(values[cell])?;
                if !seen.contains(digit) {
                    seen |= digit.into();
                    return None;
                }
                let &first = cells.iter().find(|&&other| values[other] == values[cell])?;
                let cells = [shape.cell(first), shape.cell(cell)];
                Some(Clash { digit, unit: shape.unit(unit), cells })
            })
        })
    }

    /// Whether this board is full, and keeps the classic rule and the clues, marks and rules of `puzzle`.
    pub fn solves(&self, puzzle: &Board) -> bool {
        let keeps = |(index, &value): (usize, &u8)| {
            Digit::new(value).is_some_and(|digit| puzzle.candidates_at(index).contains(digit))
        };
        self.under_rules_of(puzzle).is_some_and(|grid| {
            grid.values().iter().enumerate().all(keeps)
                && grid.clashes().next().is_none()
                && grid.broken_rule().is_none()
        })
    }

    /// The candidates of each cell once the clues are struck from the cells that they see.
    /// Clues that clash strike each other, and are left with none.
    pub(crate) fn candidates_after_clues(&self) -> Vec<Digits> {
        let unit_table = self.unit_table();
        let mut once = vec![Digits::NONE; unit_table.units.len()];
        let mut twice = once.clone();
        for (units, &value) in unit_table.units_of.iter().zip(self.values()) {
            let clue = Digit::new(value).map_or(Digits::NONE, Digits::from);
            for &unit in units {
                twice[unit] |= once[unit] & clue;
                once[unit] |= clue;
            }
        }
        let remaining = |(cell, &[row, column, square]): (usize, &[usize; 3])| {
            let taken = if self.values()[cell] == 0 { &once } else { &twice };
            self.candidates_at(cell) - (taken[row] | taken[column] | taken[square])
        };
        unit_table.units_of.iter().enumerate().map(remaining).collect()
    }
}
