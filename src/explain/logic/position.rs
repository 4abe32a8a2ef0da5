//! A puzzle part-way through, as a person has it on paper.

use crate::board::{Board, Digit, Digits, Geometry, Shape, set_bits};
use crate::explain::step::Reason;
use crate::explain::{Step, Technique};

#[derive(Clone, Debug)]
pub(super) struct Position {
    pub(super) shape: Shape,
    pub(super) geometry: &'static Geometry,
    /// None for a filled cell.
    pub(super) candidates: Vec<Digits>,
    is_filled: Vec<bool>,
}

impl Position {
    pub(super) fn new(puzzle: &Board) -> Self {
        let is_filled: Vec<_> = puzzle.values().iter().map(|&value| value != 0).collect();
        let open = |(digits, &is_filled)| if is_filled { Digits::NONE } else { digits };
        let candidates =
            puzzle.candidates_after_clues().into_iter().zip(&is_filled).map(open).collect();
        Self { shape: puzzle.shape(), geometry: puzzle.shape().geometry(), candidates, is_filled }
    }

    pub(super) fn blanks(&self) -> impl Iterator<Item = usize> {
        (0..self.is_filled.len()).filter(|&cell| !self.is_filled[cell])
    }

    /// Every unit, in the order that people look at them: boxes, rows, columns.
    pub(super) fn units(&self) -> impl Iterator<Item = usize> + use<> {
        let side = self.shape.side();
        (2 * side..3 * side).chain(0..2 * side)
    }

    /// Where in `unit` the digit can go: a bit for each of its cells.
    pub(super) fn places(&self, unit: usize, digit: Digit) -> u32 {
        let cells = self.geometry.units[unit].iter().enumerate();
        cells.map(|(place, &cell)| u32::from(self.candidates[cell].contains(digit)) << place).sum()
    }

    /// The cells of `unit` at `places`.
    pub(super) fn cells_at(
        &self,
        unit: usize,
        places: u32,
    ) -> impl Iterator<Item = usize> + Clone + use<> {
        let cells = &self.geometry.units[unit];
        set_bits(places.into()).map(|place| cells[place])
    }

    pub(super) fn placing(
        &self,
        technique: Technique,
        cell: usize,
        digit: Digit,
        reason: Reason,
    ) -> Step {
        let cell = self.shape.cell(cell);
        Step {
            technique,
            cells: vec![cell],
            placed: Some((cell, digit)),
            removed: Vec::new(),
            reason,
        }
    }

    /// The step in which the cells of `pattern` take the given digits from `victims`, unless none
    /// of them has any to lose.
    pub(super) fn removing(
        &self,
        technique: Technique,
        pattern: impl IntoIterator<Item = usize>,
        victims: impl IntoIterator<Item = (usize, Digits)>,
        reason: impl FnOnce() -> Reason,
    ) -> Option<Step> {
        let lost = |(cell, digits): (usize, Digits)| {
            (self.candidates[cell] & digits).iter().map(move |digit| (self.shape.cell(cell), digit))
        };
        let removed: Vec<_> = victims.into_iter().flat_map(lost).collect();
        (!removed.is_empty()).then(|| {
            let cells = pattern.into_iter().map(|cell| self.shape.cell(cell)).collect();
            Step { technique, cells, placed: None, removed, reason: reason() }
        })
    }

    pub(super) fn apply(&mut self, step: &Step) {
        let located =
            |&(cell, digit): &(_, Digit)| Some((self.shape.index(cell)?, Digits::from(digit)));
        for (cell, digit) in step.removed.iter().filter_map(located) {
            self.candidates[cell] -= digit;
        }
        if let Some((cell, digit)) = step.placed.as_ref().and_then(located) {
            (self.is_filled[cell], self.candidates[cell]) = (true, Digits::NONE);
            self.geometry.peers(cell).iter().for_each(|&peer| self.candidates[peer] -= digit);
        }
    }
}
