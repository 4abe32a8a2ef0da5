//! What follows from the clues without any choice.
//!
//! Exact cover and SAT would find the same by themselves, but only after paying to state it.

use crate::{Board, Digit, Digits, engine::grid::UnitTable};

/// A board with every single filled in. Of its rules, only a jigsaw plays a part.
pub(crate) struct Settled<'a> {
    pub board: Board,
    /// None for a filled cell, and at least two for a blank one.
    pub candidates: Vec<Digits>,
    /// The digits that each unit lacks. In a house, each has at least two places.
    pub(super) missing: Vec<Digits>,
    pub(super) unit_table: &'a UnitTable,
}

impl<'a> Settled<'a> {
    /// Fills in hidden and naked singles until there is none. `None` on a contradiction.
    pub(crate) fn new(puzzle: &'a Board) -> Option<Self> {
        let unit_table = puzzle.unit_table();
        let candidates = puzzle.candidates_after_clues();
        if candidates.contains(&Digits::NONE) {
            return None;
        }
        let missing = vec![puzzle.digits(); unit_table.units.len()];
        let mut settled = Self { board: puzzle.without_marks(), candidates, missing, unit_table };
        for (cell, &value) in puzzle.values().iter().enumerate() {
            if let Some(clue) = Digit::new(value) {
                settled.fill(cell, clue);
            }
        }
        while settled.place_hidden_singles()? + settled.place_naked_singles()? > 0 {}
        Some(settled)
    }

    /// The candidates of each cell, where a filled one has its digit.
    pub(super) fn into_candidates(mut self) -> Vec<Digits> {
        for (digits, &value) in self.candidates.iter_mut().zip(self.board.values()) {
            *digits |= Digits::of_value(value);
        }
        self.candidates
    }

    fn place_hidden_singles(&mut self) -> Option<usize> {
        let mut placed = 0;
        let digits = self.board.digits().len();
        let units = self.unit_table.units.iter().enumerate();
        for (unit, cells) in units.filter(|unit| unit.1.len() == digits) {
            let mut once = Digits::NONE;
            let mut twice = Digits::NONE;
            for &cell in cells {
                twice |= once & self.candidates[cell];
                once |= self.candidates[cell];
            }
            if once != self.missing[unit] {
                return None;
            }
            for digit in (once - twice).iter() {
                let &cell = cells.iter().find(|&&cell| self.candidates[cell].contains(digit))?;
                self.place(cell, digit);
                placed += 1;
            }
        }
        Some(placed)
    }

    fn place_naked_singles(&mut self) -> Option<usize> {
        let mut placed = 0;
        for cell in 0..self.candidates.len() {
            let bits = self.candidates[cell].bits();
            // One branch that is seldom taken, in place of two that cannot be predicted.
            if bits & bits.wrapping_sub(1) | u32::from(self.board.values()[cell]) == 0 {
                self.place(cell, self.candidates[cell].single()?);
                placed += 1;
            }
        }
        Some(placed)
    }

    fn place(&mut self, cell: usize, digit: Digit) {
        self.fill(cell, digit);
        let candidates = &mut self.candidates[..];
        for &peer in self.unit_table.peers(cell) {
            candidates[peer] -= digit.into();
        }
    }

    fn fill(&mut self, cell: usize, digit: Digit) {
        self.board.values_mut()[cell] = digit.get();
        self.candidates[cell] = Digits::NONE;
        for &unit in self.unit_table.units_at(cell) {
            self.missing[unit] -= digit.into();
        }
    }
}
