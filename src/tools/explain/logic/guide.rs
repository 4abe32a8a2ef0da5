//! Tells a generator whether a player could do without some clues.

use std::rc::Rc;

use super::ladder::Ladder;
use super::sheet::Sheet;
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::tools::explain::technique::Technique;

/// The techniques up to one, for puzzles that differ only in their clues.
pub(crate) struct Guide {
    ladder: Rc<Ladder>,
    most: Technique,
}

impl Guide {
    /// Every puzzle that it is asked about must have the rules and the clues of `frame`.
    pub(crate) fn new(frame: &Board, most: Technique) -> Self {
        Self { ladder: Ladder::of(frame), most }
    }

    /// Whether the techniques fill these cells. None of them assumes that there is one solution, so a
    /// puzzle that had one with clues in those cells is proved to have one without them.
    pub(crate) fn fills(&self, puzzle: &Board, cells: &[usize], meter: &Meter<'_>) -> bool {
        let mut sheet = Sheet::new(&self.ladder, puzzle, &[]);
        let is_known = |sheet: &Sheet<'_>, cell: usize| {
            let is_a_label = cell >= self.ladder.facts.first_label;
            sheet.is_placed[cell] || is_a_label && sheet.candidates[cell].is_power_of_two()
        };
        while !cells.iter().all(|&cell| is_known(&sheet, cell)) {
            let used = sheet.sweep(Technique::HiddenSingle..=self.most, false);
            if used.is_none() || used > Some(Technique::NakedSingle) && meter.is_spent() {
                return false;
            }
            sheet.moves.clear();
        }
        true
    }
}
