//! The rule of the game: no digit twice in a unit.

use super::Board;
use crate::{Cell, Digit, Digits, Unit};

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
        let table = self.unit_table();
        let values = self.values();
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
        let values = self.values();
        let all = self.digits();
        let digit_count = all.len();
        // For each unit, the digits that its blanks cannot have, and those that its clues cannot.
        let taken_in = |cells: &Vec<usize>| {
            let mut once = Digits::NONE;
            let mut twice = Digits::NONE;
            for clue in cells.iter().map(|&cell| Digits::of_value(values[cell])) {
                twice |= once & clue;
                once |= clue;
            }
            // A unit with more cells than there are digits can never be filled.
            if cells.len() > digit_count { [all; 2] } else { [once, twice] }
        };
        let taken = Vec::from_iter(unit_table.units.iter().map(taken_in));
        let mut candidates = self.own_candidates();
        for (cell, (digits, &value)) in candidates.iter_mut().zip(values).enumerate() {
            for &unit in unit_table.units_at(cell) {
                *digits -= taken[unit][usize::from(value != 0)];
            }
        }
        candidates
    }
}
