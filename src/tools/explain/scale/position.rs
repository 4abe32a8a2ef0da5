//! A position is a puzzle part-way through, as a person has it on paper. Techniques read it, and
//! return a deduction that changes it.

use crate::support::Bits;
use std::ops::Range;

use crate::engine::board::Board;
use crate::engine::grid::{Digit, Digits, Shape, UnitTable};

#[derive(Clone, Debug)]
pub(super) struct Position {
    pub(super) shape: &'static Shape,
    pub(super) unit_table: &'static UnitTable,
    /// None for a filled cell.
    pub(super) candidates: Vec<Digits>,
    /// For each unit and digit, a bit for each of the unit's cells where the digit can go.
    places: Vec<u32>,
    /// For each unit, a bit for each blank cell.
    blank_places: Vec<u32>,
}

/// What a technique finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Deduction {
    pub(super) placed: Option<(usize, Digit)>,
    pub(super) removed: Vec<(usize, Digit)>,
}

impl Deduction {
    pub(super) fn placing(cell: usize, digit: Digit) -> Self {
        Self { placed: Some((cell, digit)), removed: Vec::new() }
    }
}

impl Position {
    pub(super) fn new(puzzle: &Board) -> Self {
        let shape = puzzle.box_size().shape();
        let unit_table = shape.unit_table();
        let side = shape.side();
        let mut candidates = puzzle.candidates_after_clues();
        let mut places = vec![0; 3 * side * side];
        let mut blank_places = vec![0; 3 * side];
        for (cell, digits) in candidates.iter_mut().enumerate() {
            if puzzle.values()[cell] != 0 {
                *digits = Digits::NONE;
                continue;
            }
            for (unit, place) in
                unit_table.units_of[cell].into_iter().zip(unit_table.places_of[cell])
            {
                blank_places[unit] |= 1 << place;
                for digit in digits.iter() {
                    places[unit * side + digit.index()] |= 1 << place;
                }
            }
        }
        Self { shape, unit_table, candidates, places, blank_places }
    }

    pub(super) fn blanks(&self) -> impl Iterator<Item = usize> + Clone {
        self.rows().flat_map(|row| self.cells_at(row, self.blank_places[row]))
    }

    /// A bit for each blank cell of `unit`.
    pub(super) fn blanks_in(&self, unit: usize) -> u32 {
        self.blank_places[unit]
    }

    fn rows(&self) -> Range<usize> {
        0..self.shape.side()
    }

    /// The rows, and then the columns.
    pub(super) fn lines(&self) -> Range<usize> {
        0..2 * self.shape.side()
    }

    pub(super) fn boxes(&self) -> Range<usize> {
        2 * self.shape.side()..3 * self.shape.side()
    }

    /// Every unit, in the order that people look at them: boxes, rows, columns.
    pub(super) fn units(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        self.boxes().chain(self.lines())
    }

    /// The units that hold all of these cells, in the same order.
    pub(super) fn shared_units(&self, cells: &[usize]) -> impl Iterator<Item = usize> + Clone {
        let units_of = &self.unit_table.units_of;
        let is_shared = move |&kind: &usize| {
            cells.iter().all(|&cell| units_of[cell][kind] == units_of[cells[0]][kind])
        };
        [2, 0, 1].into_iter().filter(is_shared).map(move |kind| units_of[cells[0]][kind])
    }

    /// The other cells that see all of these.
    pub(super) fn seeing(&self, cells: &[usize]) -> impl Iterator<Item = usize> {
        let sees_all =
            move |&peer: &usize| cells[1..].iter().all(|&cell| self.unit_table.sees(peer, cell));
        self.unit_table.peers(cells[0]).iter().copied().filter(sees_all)
    }

    /// Where in `unit` the digit can go: a bit for each of its cells.
    pub(super) fn places(&self, unit: usize, digit: Digit) -> u32 {
        self.places_by_digit(unit)[digit.index()]
    }

    pub(super) fn places_by_digit(&self, unit: usize) -> &[u32] {
        &self.places[unit * self.shape.side()..][..self.shape.side()]
    }

    /// The bits of the candidates of each cell of `unit`.
    pub(super) fn digits_by_place(&self, unit: usize) -> [u32; Shape::MAX_SIDE] {
        let mut digits = [0; Shape::MAX_SIDE];
        let cells = &self.unit_table.units[unit];
        for (bits, &cell) in digits.iter_mut().zip(cells) {
            *bits = self.candidates[cell].bits();
        }
        digits
    }

    /// The bit of a cell in one of its units.
    pub(super) fn place_of(&self, cell: usize, unit: usize) -> u32 {
        let kind = usize::from(unit >= self.lines().end) + usize::from(unit >= self.rows().end);
        1 << self.unit_table.places_of[cell][kind]
    }

    /// The cells of `unit` at `places`.
    pub(super) fn cells_at(
        &self,
        unit: usize,
        places: u32,
    ) -> impl Iterator<Item = usize> + Clone + use<> {
        let cells = &self.unit_table.units[unit];
        places.ones().map(|place| cells[place])
    }

    /// The deduction that takes the given digits from `victims`, unless none of them has any to lose.
    pub(super) fn removing(
        &self,
        victims: impl IntoIterator<Item = (usize, Digits)>,
    ) -> Option<Deduction> {
        let mut removed = Vec::new();
        for (cell, digits) in victims {
            for digit in self.candidates[cell] & digits {
                removed.push((cell, digit));
            }
        }
        (!removed.is_empty()).then_some(Deduction { placed: None, removed })
    }

    pub(super) fn apply(&mut self, deduction: &Deduction) {
        for &(cell, digit) in &deduction.removed {
            self.strike(cell, digit);
        }
        let Some((cell, digit)) = deduction.placed else { return };
        for own in self.candidates[cell].iter() {
            self.strike(cell, own);
        }
        for unit in self.unit_table.units_of[cell] {
            self.blank_places[unit] &= !self.place_of(cell, unit);
            for peer in self.cells_at(unit, self.places(unit, digit)) {
                self.strike(peer, digit);
            }
        }
    }

    pub(super) fn strike(&mut self, cell: usize, digit: Digit) {
        self.candidates[cell] -= digit.into();
        for (unit, place) in
            self.unit_table.units_of[cell].into_iter().zip(self.unit_table.places_of[cell])
        {
            self.places[unit * self.shape.side() + digit.index()] &= !(1 << place);
        }
    }
}
