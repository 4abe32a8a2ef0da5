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
        let (table, values) = (self.unit_table(), self.values());
        table.units.iter().enumerate().flat_map(move |(unit, cells)| {
            let mut seen = Digits::NONE;
            cells.iter().filter_map(move |&cell| {
                let digit = Digit::new(values[cell])?;
                if !seen.contains(digit) {
                    seen |= digit.into();
                    return None;
                }
                let &first = cells.iter().find(|&&other| values[other] == values[cell])?;
                let cells = [self.cell(first), self.cell(cell)];
                Some(Clash { digit, unit: table.names[unit], cells })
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
        for (cell, &value) in self.values().iter().enumerate() {
            let Some(clue) = Digit::new(value).map(Digits::from) else { continue };
            for &unit in unit_table.units_at(cell) {
                twice[unit] |= once[unit] & clue;
                once[unit] |= clue;
            }
        }
        let all = self.digits();
        // A unit with more cells than there are digits can never be filled.
        for (unit, _) in unit_table.units.iter().enumerate().filter(|unit| unit.1.len() > all.len())
        {
            (once[unit], twice[unit]) = (all, all);
        }
        let remaining = |(cell, &value): (usize, &u8)| {
            let taken = if value == 0 { &once } else { &twice };
            let units = unit_table.units_at(cell).iter();
            units.fold(self.candidates_at(cell), |left, &unit| left - taken[unit])
        };
        self.values().iter().enumerate().map(remaining).collect()
    }
}
